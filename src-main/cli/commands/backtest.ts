import { InputError } from '../../engine/input-error';
import { withInputNotes } from '../../library/asset-inputs';
import { backtestJob } from '../../library/jobs';
import { backtestDetails, backtestSummary } from '../../presentation/backtest/summary';
import { PRINT } from '../../presentation/look';
import { parseRule, ruleName } from '../../shared/rules/rule-names';
import type { BacktestSettings } from '../../shared/settings/schema';
import { nameOf } from '../flags/flag';
import { ACCOUNT_FLAG, COST_FLAGS, HOLDING_FLAGS } from '../flags/holdings';
import { BACKTEST_FLAGS } from '../flags/long-runs';
import { RUN_FLAGS } from '../flags/output';
import { ruleFlags } from '../flags/portfolio';

import { PROBLEM_FLAGS, type CommandSpec, type Invocation, type Output } from './command';

/** A stored baseline may have left the rules, and another then stands in; one that is asked for now must be there. */
export function requireBaseline(settings: BacktestSettings): void {
  const baseline = parseRule(settings.baseline ?? '');
  if ('problem' in baseline || !settings.rules.includes(ruleName(baseline))) {
    throw new InputError(
      `--baseline cannot be "${settings.baseline}": it must be one of the rules tested, ${settings.rules.join(', ')}.`,
    );
  }
  settings.baseline = ruleName(baseline);
}

async function backtest(invocation: Invocation): Promise<Output> {
  if (invocation.given.has('--baseline')) requireBaseline(invocation.project.settings.backtest);
  const { result, ...answer } = await backtestJob(invocation);
  return {
    ...answer,
    blocks: () => [...backtestSummary(result, PRINT), ...backtestDetails(result, PRINT)],
  };
}

export const BACKTEST: CommandSpec = {
  syntax: 'backtest [files...]',
  summary: 'a rolling out-of-sample comparison',
  flags: [
    ...PROBLEM_FLAGS,
    ...HOLDING_FLAGS.filter((flag) => nameOf(flag).startsWith('--holdings')),
    ACCOUNT_FLAG,
    ...COST_FLAGS,
    ...ruleFlags(['backtest'], 'portfolio'),
    ...BACKTEST_FLAGS,
    ...RUN_FLAGS,
  ],
  run: withInputNotes(backtest),
};
