/** From a mandate's goal to the mean-variance portfolio that meets it. */
import { percentText } from '../../shared/wording';
import { InputError } from '../input-error';
import type { Scatter } from '../linalg/scatter';
import { dot, maxAbs, scaled } from '../linalg/vector';
import { benchmarkWeights } from '../portfolio/benchmark';
import { explainInfeasibility } from '../portfolio/feasibility';
import type { Forecast } from '../portfolio/forecast';
import { isNearEnough, isSearched, statedConstraints, targetRow, withTarget } from '../portfolio/mandate';
import { largestViolation } from '../solvers/constraints';
import { findPositiveCrossing, type Probe } from '../solvers/find-crossing';
import { TOLERANCES } from '../solvers/tolerances';
import {
  averageVariance,
  leastVariance,
  linearTerm,
  programFor,
  unsolvedError,
  volatilityAtRisk,
  type LeastVariance,
} from './least-variance';
import { baselineReturn } from './relative';
import type { Problem } from './rule';

/** Means this close, as a share of a mean's standard error, differ only by rounding. */
const INDISTINCT_MEANS = 1e-4;
const GOAL_TOLERANCE = 1e-14;
/** Under a limit on the tracking error each probe is itself a search, and less exact. */
const TRACKED_GOAL_TOLERANCE = 1e-10;
/** One portfolio alone has the highest return on a ball, which leaves a solver no room; so this share of it is given up. */
const TOP_INSET = 1e-6;

/** The mean-variance portfolio at the mandate's goal, whatever it costs. Rules with the same scatter and means share it. */
export function meanVarianceAtGoal(problem: Problem, scatter: Scatter, { means }: Forecast): LeastVariance {
  const known = problem.once(scatter, () => new Map<Float64Array, LeastVariance>());
  const found = known.get(means) ?? solve(problem, scatter, means);
  known.set(means, found);
  return found;
}

export function meanVarianceAt(
  problem: Problem,
  scatter: Scatter,
  means: Float64Array,
  target: number,
): LeastVariance {
  return leastVariance(problem, scatter, withTarget(problem.limits, means, target, target));
}

/** The paper's c: how hard the target pulls on the portfolio, per unit of its volatility. Only sample means have one. */
export function targetIndexOf(
  { constraints, multipliers, volatility }: LeastVariance,
  { estimated }: Forecast,
): number {
  const pull = -multipliers.rows[targetRow(constraints)];
  return estimated && pull && volatility > 0 ? pull / volatility : 0;
}

function solve(problem: Problem, scatter: Scatter, means: Float64Array): LeastVariance {
  const { mandate, limits } = problem;
  if (mandate.relative && mandate.target === 'max-sharpe') refuseUndefinedInformationRatio(problem);
  refuseUninformativeMeans(problem, means);
  const found = isSearched(mandate.target)
    ? meanVarianceAt(problem, scatter, means, searchedTarget(problem, scatter, means, mandate.target))
    : leastVariance(problem, scatter, statedConstraints(mandate, limits, means));
  if (maxAbs(found.weights) > 0) return found;
  throw new InputError(
    'With a risk-free asset and a target that is zero, absent or met by cash alone, the least risky portfolio ' +
      'holds nothing but cash. Set a target above zero, or turn off the risk-free asset.',
    'all-cash',
  );
}

/** Where a search for the price of return begins. */
export function usualPriceOfReturn(scatter: Scatter, means: Float64Array): number {
  return averageVariance(scatter) / (maxAbs(means) || 1) / 4;
}

export function goalTolerance({ limits }: Problem): number {
  return limits.tracking ? TRACKED_GOAL_TOLERANCE : GOAL_TOLERANCE;
}

/** Each price of return picks one point of the frontier, and none is out of reach, so the search is over that price. */
function searchedTarget(
  problem: Problem,
  scatter: Scatter,
  means: Float64Array,
  goal: 'max-sharpe' | { volatility: number },
): number {
  const { sample, limits } = problem;
  const program = programFor(problem, scatter, limits);
  const baseline = baselineReturn(problem, means);
  const probe = (price: number): Probe<{ target: number; volatility: number }> => {
    const status = program.solve(linearTerm(problem, scatter, scaled(means, price)));
    if (status !== 'solved')
      throw status === 'stalled' ? unsolvedError(status) : explainInfeasibility(problem, limits);
    const { weights } = program;
    const target = dot(means, weights);
    const volatility = volatilityAtRisk(problem, goal === 'max-sharpe' ? scatter : sample.scatter, weights);
    // The ratio is best where the frontier's tangent passes through cash, or through the benchmark.
    const value =
      goal === 'max-sharpe'
        ? (price * (target - baseline) - volatility ** 2) / averageVariance(scatter)
        : volatility / goal.volatility - 1;
    return { at: price, value, found: { target, volatility } };
  };
  const { at, crosses, found } = findPositiveCrossing(
    probe,
    usualPriceOfReturn(scatter, means),
    goalTolerance(problem),
  );
  if (goal !== 'max-sharpe' && at === 0 && !crosses) {
    if (isNearEnough(problem.mandate, goal.volatility, found.volatility)) return found.target;
    throw tooCalmError(problem, goal.volatility, found.volatility);
  }
  if (goal !== 'max-sharpe' && !crosses && program.strength > 0)
    return found.target - TOP_INSET * (found.target - probe(0).found.target);
  if (goal !== 'max-sharpe' || (found.target > baseline && crosses)) return found.target;
  if (problem.mandate.relative) {
    throw new InputError(
      found.target > baseline
        ? 'There is no best information ratio: it keeps rising with leverage. Limit the weights, as by long-only, or choose a target volatility, which is then the tracking error to spend.'
        : 'There is no best information ratio: no portfolio within the limits is expected to beat the benchmark. Choose least risk, or change the expected returns.',
      'no-best-ratio',
    );
  }
  throw new InputError(
    found.target > 0
      ? 'There is no best Sharpe ratio: the least risky portfolio is expected to earn less than cash, so the ratio ' +
          'keeps rising with leverage. Limit the weights, as by long-only, or choose a target volatility.'
      : 'There is no best Sharpe ratio: no portfolio within the limits is expected to earn more than cash. Choose ' +
          'least risk, or change the expected returns.',
    'no-best-ratio',
  );
}

/** From the benchmark, the best ratio is the information ratio. */
function refuseUndefinedInformationRatio({ mandate, sample, limits }: Problem): void {
  const weights = mandate.benchmark && benchmarkWeights(mandate.benchmark, sample);
  const isHeld = weights && largestViolation(limits, weights) <= TOLERANCES.pinnedFeasibility;
  if (!isHeld && (weights ?? (mandate.beliefs?.source.kind ?? 'history') === 'history')) return;
  throw new InputError(
    (isHeld
      ? 'No one portfolio has the best information ratio: the limits allow the benchmark itself, so a smaller bet has the same ratio as a larger. '
      : 'An information ratio needs the benchmark’s expected return, and a series has one only when expected returns come from history. ') +
      'Choose a target volatility, which is then the tracking error to spend.',
  );
}

export function tooCalmError({ sample, mandate }: Problem, wanted: number, least: number): InputError {
  const root = Math.sqrt(sample.observations.periodsPerYear);
  // Rounded up, so that the figure quoted can be used as a target.
  return new InputError(
    `A ${mandate.relative ? 'tracking error' : 'volatility'} of ${percentText(root * wanted)} a year cannot be reached: the least that this rule gives within the ` +
      `limits is ${percentText(Math.ceil(1e4 * root * least) / 1e4)}. Choose a higher one or least risk, or ${mandate.relative ? 'relax the limits' : 'allow cash'}.`,
    'target-out-of-range',
  );
}

function refuseUninformativeMeans({ mandate, sample }: Problem, mean: Float64Array): void {
  if (
    mandate.target === 'none' ||
    ((mandate.atLeast || isSearched(mandate.target)) && !mandate.riskFreeAsset)
  )
    return;
  const variances = sample.scatter.diagonal.filter((variance) => variance > 0);
  const leastError = variances.length > 0 ? Math.sqrt(Math.min(...variances) / sample.periods) : 0;
  const spread = mandate.riskFreeAsset ? maxAbs(mean) : Math.max(...mean) - Math.min(...mean);
  if (spread > INDISTINCT_MEANS * leastError) return;
  throw new InputError(
    mandate.riskFreeAsset
      ? "All the assets' mean excess returns are zero, so no holding reaches a target. Turn off the risk-free " +
          'asset and set the target to none, or use returns that have not been demeaned.'
      : "All the assets' mean returns are equal, so every portfolio has the same expected return and a target " +
          'cannot choose among them. Set the target to none for the minimum-risk portfolio.',
    'equal-means',
  );
}
