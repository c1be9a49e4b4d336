import { withInputNotes } from '../../library/asset-inputs';
import { reportJob } from '../../library/report-job';
import { withComparisons } from '../../shared/rules/comparisons';
import { AHEAD_FLAGS } from '../flags/ahead';
import { nameOf, textOf } from '../flags/flag';
import { HOLDING_FLAGS } from '../flags/holdings';
import { LEAD_FLAG, requireLead } from '../flags/lead';
import { BACKTEST_FLAGS } from '../flags/long-runs';
import { REPORT_FLAGS, RUN_FLAGS } from '../flags/output';
import { REVIEW_FLAG, ruleFlags } from '../flags/portfolio';
import { orderTrades } from '../output/write-trades';
import { dressReport } from './dress-report';

import { requireBaseline } from './backtest';
import { PROBLEM_FLAGS, type CommandSpec, type Invocation, type Output } from './command';

async function report(invocation: Invocation): Promise<Output> {
  const { project, given } = invocation;
  const out = textOf(given, '--out') ?? '';
  if (given.has('--baseline') && project.settings.report.sections.includes('backtest'))
    requireBaseline(project.settings.backtest);
  requireLead(project.settings, given);
  const needsBacktest = BACKTEST_FLAGS.some((flag) => given.has(nameOf(flag)));
  const writeTrades = await orderTrades(invocation, given);
  // --rules also sets the backtest's, where today's holdings have no place.
  const tested = project.settings.backtest.rules.filter((rule) => rule !== 'current');
  if (tested.length > 0) project.settings.backtest.rules = tested;
  const notes = await dressReport(project.settings.report, given, out);
  const answer = await reportJob(invocation, { out, needsBacktest });
  await writeTrades(withComparisons(project));
  return {
    ...answer,
    notes: [...answer.notes, ...notes],
    blocks: () => [{ kind: 'paragraph', text: `Wrote ${out}.` }],
    wrote: true,
  };
}

export const REPORT: CommandSpec = {
  syntax: 'report [files...]',
  summary: 'the comparison report, as .pdf, .html or .xlsx',
  flags: [
    ...PROBLEM_FLAGS,
    ...AHEAD_FLAGS,
    ...HOLDING_FLAGS,
    ...ruleFlags(['portfolio', 'backtest'], 'portfolio'),
    LEAD_FLAG,
    REVIEW_FLAG,
    ...BACKTEST_FLAGS,
    ...REPORT_FLAGS,
    ...RUN_FLAGS,
  ],
  run: withInputNotes(report),
};
