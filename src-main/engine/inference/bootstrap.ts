import type { FailureCode } from '../../shared/failure-codes';
import { InputError } from '../input-error';
import { fromRows } from '../linalg/matrix';
import { attainableReturns } from '../portfolio/feasibility';
import { statedTarget, type Goal } from '../portfolio/mandate';
import type { PortfolioProblem } from '../portfolio/portfolio-problem';
import { Sample, selectPeriods } from '../portfolio/sample';
import { ruleUnder } from '../risk/risk-model';
import type { Fit, Rule } from '../rules/rule';
import { varianceForecast } from '../rules/variance-objective';
import type { SearchOutcome } from '../search/request';
import { circularBlocks, Random } from '../statistics/random';
import type { WeightUncertainty } from './error-model';
import { uncertaintyOfDraws } from './percentiles';

/** A rule's weights on a resample, or why it has none. Out of reach of its goal, it holds the nearest portfolio allowed. */
export type Refit = { weights: Float64Array; outOfReach: boolean } | { failure: FailureCode | undefined };

/** How far inside the attainable returns, as a share of the distance to the target, the nearest portfolio is taken. */
const INSET = 1e-4;

/** The cube root of the length is the usual rate for estimating a variance (Hall, Horowitz and Jing, 1995). */
export function defaultBlockLength(periods: number): number {
  return Math.ceil(Math.cbrt(periods));
}

/** Runs each rule on one circular block resample, just as it was run on the sample, but within any holdings `searches` chose. */
export function refitOnResample(
  problem: PortfolioProblem,
  rules: Rule[],
  {
    seed,
    blockLength,
    searches = [],
  }: { seed: number; blockLength: number; searches?: (SearchOutcome | undefined)[] },
  replication: number,
): Refit[] {
  const sample = problem.sample.past ?? problem.sample;
  const periods = circularBlocks(sample.periods, blockLength, new Random(seed, replication));
  const drawn = selectPeriods(sample.observations, periods);
  drawn.returns = sample.evidence?.refilled(drawn.returns, periods) ?? drawn.returns;
  const whole = problem.on(new Sample(drawn, sample));
  return rules.map((rule, index) => {
    const resampled = whole.holding(searches[index]);
    const first = attempt(resampled, rule, false);
    const target =
      'failure' in first && first.failure === 'target-out-of-range'
        ? nearestGoal(resampled, rule)
        : undefined;
    return target === undefined ? first : attempt(resampled.with({ target }), rule, true);
  });
}

function attempt(problem: PortfolioProblem, rule: Rule, outOfReach: boolean): Refit {
  try {
    return { weights: problem.fit(rule).weights, outOfReach };
  } catch (error) {
    if (error instanceof InputError) return { failure: error.code };
    throw error;
  }
}

function nearestGoal(problem: PortfolioProblem, rule: Rule): Goal | undefined {
  const { estimator } = ruleUnder(problem.mandate, rule);
  const { target } = problem.mandate;
  if (typeof target === 'object') return 'none';
  const { means } = varianceForecast(problem, estimator.estimate(problem.sample, problem.numerics));
  const wanted = statedTarget(problem.mandate, means);
  const range = attainableReturns(problem, means);
  if (!range || wanted === null) return undefined;
  const nearest = Math.min(range.highest, Math.max(range.lowest, wanted));
  return nearest + INSET * (nearest - wanted);
}

/** Undefined when most resamples could not be solved. */
export function uncertaintyOfRefits(
  fit: Fit,
  refits: Refit[],
  allowForBias: boolean,
): (WeightUncertainty & { draws: number; outOfReach: number }) | undefined {
  const solved = refits.filter((refit) => 'weights' in refit);
  if (solved.length < refits.length / 2) return undefined;
  return {
    ...uncertaintyOfDraws(fromRows(solved.map(({ weights }) => weights)), fit, allowForBias),
    draws: solved.length,
    outOfReach: solved.filter(({ outOfReach }) => outOfReach).length,
  };
}
