import type { EstimateResult, Note } from '../../analysis/contract';
import { RANK, warning, type Remedy } from '../../shared/notes';
import { ruleLabel } from '../../shared/rules/rule-names';
import type { Settings } from '../../shared/settings/schema';
import { SHORT_PERIODS_PER_ASSET } from '../../shared/thresholds';
import { listedLimits } from '../../shared/wording';
import { percent } from '../format';
import { meansFinding } from '../portfolio/findings';
import { ranked, rankedForAnswer } from './rank';

const WITHIN_LIMITS: Remedy = {
  label: 'Trade to the nearest within the limits',
  flags: '--within-limits',
  change: { holdings: { withinLimits: true } },
};

/** The portfolio that the findings describe, and the one that the trades lead to, must not break the mandate unremarked. */
export function yardstickCautions(result: EstimateResult, tradeTo?: string): Note[] {
  const traded = result.portfolios.some(({ rule }) => rule === tradeTo) ? tradeTo : result.lead;
  return result.portfolios.flatMap(({ rule, breaches }) => {
    const nearest = result.orders?.find((own) => own.rule === rule && rule === traded)?.nearest;
    const isFollowed = rule === result.lead || (rule === traded && !nearest?.isAim);
    if (breaches.length === 0 || rule === 'current' || !isFollowed) return [];
    const apart =
      nearest &&
      `a tracking error of ${percent(Math.sqrt(result.periodsPerYear) * nearest.distance)} a year from it`;
    const advice = nearest
      ? `${nearest.isAim ? 'The trades go to the nearest portfolio within them, which' : 'The nearest portfolio within them'} has ${apart}.`
      : 'To keep the mandate, use a rule that optimises, such as the adaptive one.';
    return warning(
      'yardstick-leads',
      `${ruleLabel(rule)} is a yardstick that ignores the goal and the limits, and it breaks ${listedLimits(breaches)}. ${advice}`,
      { rank: RANK.decision, remedies: nearest && !nearest.isAim ? [WITHIN_LIMITS] : [] },
    );
  });
}

/** All that there is to say of an estimate and of its data, each ranked by what it does to this answer. */
export function answerNotes(result: EstimateResult, dataNotes: Note[], { holdings, data }: Settings): Note[] {
  // A young asset costs little where the shared periods are many, and the stress tests reach back beyond them.
  const isWindowAmple =
    data.history !== 'common' && result.periods >= SHORT_PERIODS_PER_ASSET * result.assets.length;
  const ofData = dataNotes.map((note) =>
    note.id === 'window-limited' && isWindowAmple ? ranked(note, RANK.aside) : note,
  );
  const noisyMeans = meansFinding(result);
  return [
    ...yardstickCautions(result, holdings.rule),
    ...(noisyMeans ? [warning('noisy-means', noisyMeans, { rank: RANK.decision })] : []),
    ...rankedForAnswer([...result.notes, ...ofData], result),
  ];
}
