import { percentText } from '../../shared/wording';
import { ifPossible, InputError } from '../input-error';
import { dot, maxAbs } from '../linalg/vector';
import type { Mandate } from '../portfolio/mandate';
import { volatilityAtRisk } from '../rules/least-variance';
import type { Rule } from '../rules/rule';
import { spectralObjective } from '../rules/spectral-objective';
import { isInfeasible, searchObjectiveOf, type OptimisedFit, type Subject } from './objectives';
import { requestLabels } from './request';
import { search, type SearchPlan, type Standing } from './search';
import { changed, subjectOf } from './subject';

/** How much more return is asked for each time, as a share of the largest mean. */
const RISE = 1e-6;

/**
 * The highest return at which the rule's portfolio is calm enough. It climbs the frontier: holdings are pushed as far as
 * the volatility allows, and then the search looks for others that earn a little more at less risk. The verdict is that
 * of the last search, which found none.
 */
export function searchAtVolatility(subject: Subject, rule: Rule, wanted: number, plan: SearchPlan): Standing {
  const { problem, choices, first } = subject;
  const { means } = first.forecast;
  const { spectral } = first.optimum;
  const centred = spectral ? { ...rule, objective: spectralObjective(spectral.measure, false) } : rule;
  const leastRisk = (target: Mandate['target'], isQuick: boolean): Standing => {
    try {
      const own = subjectOf(changed(problem, { target, atLeast: true, costs: undefined }), centred, choices);
      return search(searchObjectiveOf(own, plan.budget), choices, { ...plan, isQuick });
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      return isInfeasible(error) ? { proved: true, gap: 0 } : { proved: false, gap: null };
    }
  };
  const pushed = ({ weights }: Standing): OptimisedFit | undefined =>
    weights && ifPossible(() => subject.fit(choices.of(weights)));

  let best: Float64Array | undefined;
  for (let isQuick = true; ;) {
    const earned = best ? dot(means, best) : -Infinity;
    // With cash, the least risk is to hold nothing, so the climb starts from a token return.
    const floor = Math.max(earned, problem.mandate.riskFreeAsset ? 0 : -Infinity);
    const standing = leastRisk(floor > -Infinity ? floor + RISE * maxAbs(means) : 'none', isQuick);
    const next = pushed(standing)?.weights;
    const hasRisen = next !== undefined && dot(means, next) > earned + (RISE * maxAbs(means)) / 2;
    if (hasRisen) best = next;
    if (plan.budget.isSpent || (!hasRisen && (standing.proved || !isQuick))) {
      if (!best && standing.weights) throw tooCalmError(subject, wanted, standing.weights, standing.proved);
      if (hasRisen) return { weights: best, proved: false, gap: null };
      // Under another covariance the least risky holdings need not be the calmest, so others may climb higher.
      return best && first.optimum.scatter !== problem.sample.scatter
        ? { weights: best, proved: false, gap: null, isExhausted: standing.proved }
        : { ...standing, weights: best };
    }
    isQuick = hasRisen;
  }
}

function tooCalmError(
  { problem, choices }: Subject,
  wanted: number,
  calmest: Float64Array,
  proved: boolean,
): InputError {
  const { scatter, observations } = problem.sample;
  const root = Math.sqrt(observations.periodsPerYear);
  const least = percentText(Math.ceil(1e4 * root * volatilityAtRisk(problem, scatter, calmest)) / 1e4);
  const limits = requestLabels(choices.request).map((label) => `"${label}"`);
  return new InputError(
    `A ${problem.mandate.relative ? 'tracking error' : 'volatility'} of ${percentText(root * wanted)} a year is out of reach under ${limits.join(' and ')}: the least that ` +
      `${proved ? 'this rule gives' : 'the search found'} is ${least}. Choose a higher one or least risk, or allow more holdings.`,
    'target-out-of-range',
  );
}
