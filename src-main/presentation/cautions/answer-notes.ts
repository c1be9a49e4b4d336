import type { EstimateResult, Note } from '../../analysis/contract';
import { RANK, warning } from '../../shared/notes';
import { ruleLabel } from '../../shared/rules/rule-names';
import type { Settings } from '../../shared/settings/schema';
import { listedLimits } from '../../shared/wording';
import { meansFinding } from '../portfolio/findings';
import { rankedForAnswer } from './rank';

/** The portfolio that the findings describe, and the one that the trades lead to, must not break the mandate unremarked. */
export function yardstickCautions(result: EstimateResult, tradeTo?: string): Note[] {
  return result.portfolios
    .filter(
      ({ rule, breaches }) =>
        breaches.length > 0 && rule !== 'current' && (rule === result.lead || rule === tradeTo),
    )
    .map(({ rule, breaches }) =>
      warning(
        'yardstick-leads',
        `${ruleLabel(rule)} is a yardstick that ignores the goal and the limits, and it breaks ${listedLimits(breaches)}. To keep the mandate, use a rule that optimises, such as the adaptive one.`,
        { rank: RANK.decision },
      ),
    );
}

/** All that there is to say of an estimate and of its data, each ranked by what it does to this answer. */
export function answerNotes(result: EstimateResult, dataNotes: Note[], { holdings }: Settings): Note[] {
  const noisyMeans = meansFinding(result);
  return [
    ...yardstickCautions(result, holdings.rule),
    ...(noisyMeans ? [warning('noisy-means', noisyMeans, { rank: RANK.decision })] : []),
    ...rankedForAnswer([...result.notes, ...dataNotes], result),
  ];
}
