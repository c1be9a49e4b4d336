import type { Note } from '../../data/contract';
import { information, RANK, warning } from '../../shared/notes';
import { ruleLabel } from '../../shared/rules/rule-names';
import type { Settings } from '../../shared/settings/schema';
import { listed, percentText } from '../../shared/wording';
import type { RuleBacktest } from './result';

/** On what was done to trade less, and what could not be. */
export function costNotes(
  results: RuleBacktest[],
  rebalances: number,
  { holdings, backtest: { driftBand } }: Settings,
  isCostly: boolean,
): Note[] {
  const notes: Note[] = [];
  if (holdings.weighCosts && !isCostly) {
    const charge = { label: 'Charge 10 bp', flags: '--cost-bps 10', change: { backtest: { costBps: 10 } } };
    notes.push(
      warning('no-backtest-cost', 'The backtest charges no cost, so the rules had none to weigh.', {
        rank: RANK.minor,
        remedies: [charge],
      }),
    );
  }
  if (holdings.gainsTax > 0)
    notes.push(information('backtest-untaxed', 'A backtest counts no tax on gains.'));
  if (driftBand) {
    const counts = results.map(({ rule, skipped }) => `${skipped} for ${ruleLabel(rule)}`);
    notes.push(
      information(
        'drift-band',
        `Of ${rebalances} rebalances, the drift band of ${percentText(driftBand)} skipped ${listed(counts, 8)}. Holdings that are kept may be past a limit by as much as they have drifted.`,
      ),
    );
  }
  return notes;
}
