/** The mean-variance portfolio at the mandate's goal, with the costs of trading in the objective. See docs/trades.md. */
import { InputError } from '../input-error';
import type { Scatter } from '../linalg/scatter';
import { dot, maxAbs, scaled } from '../linalg/vector';
import type { Forecast } from '../portfolio/forecast';
import type { MandateRow } from '../portfolio/limits';
import { isSearched, withTarget, type WeighedCosts } from '../portfolio/mandate';
import { TrackedProgram } from '../solvers/active-set/tracked-program';
import { largestViolation, type Constraints } from '../solvers/constraints';
import { findPositiveCrossing, type Probe } from '../solvers/find-crossing';
import { TOLERANCES } from '../solvers/tolerances';
import { flatTariff, TradeCosts } from '../solvers/trade-costs';
import { goalTolerance, meanVarianceAtGoal, usualPriceOfReturn } from './goals';
import {
  averageVariance,
  linearTerm,
  unsolvedError,
  volatilityAtRisk,
  volatilityOf,
  type LeastVariance,
} from './least-variance';
import { baselineReturn } from './relative';
import type { Problem } from './rule';

const PRICE_TOLERANCE = 1e-10;
/** Under this share of the first price tried, the risk that is left is too small to measure. */
const LEAST_PRICE = 1e-4;
/** A cost of this many times the largest mean, over the horizon, stops every trade. */
const PROHIBITIVE = 1e3;
/** Net returns this close, as a share of the largest mean, are the same. A curved limit is only ever approached. */
const SAME_RETURN = { flat: 1e-9, curved: 1e-6 };

/** Per period, after the costs have been spread over the horizon. */
export function netReturn(
  { term, inReturn }: WeighedCosts,
  means: Float64Array,
  weights: Float64Array,
): number {
  return dot(means, weights) - inReturn * term.of(weights);
}

export function sameReturnWithin({ limits }: Problem, means: Float64Array): number {
  return SAME_RETURN[limits.tracking ? 'curved' : 'flat'] * maxAbs(means);
}

/** Minimises variance / 2 - reward . weights + price x costs, each time from the last answer. */
function pricedSolver(
  problem: Problem,
  scatter: Scatter,
  limits: Constraints<MandateRow>,
  { term }: WeighedCosts,
): (costPrice: number, reward?: Float64Array) => LeastVariance {
  const constraints = { ...limits, costs: term };
  const program = new TrackedProgram(scatter, constraints);
  return (costPrice, reward) => {
    // The same limits have been met without the costs.
    if (program.solve(linearTerm(problem, scatter, reward), costPrice) !== 'solved')
      throw unsolvedError('stalled');
    const weights = term.snapped(program.weights);
    const volatility = volatilityAtRisk(problem, scatter, weights);
    return { weights, volatility, multipliers: program.multipliers(), constraints };
  };
}

/** The least of volatility + costs. It is the least of variance / 2 + costs, at a price that is the volatility itself. */
function leastNetVolatility(
  problem: Problem,
  scatter: Scatter,
  constraints: Constraints<MandateRow>,
  costs: WeighedCosts,
): LeastVariance {
  const solve = pricedSolver(problem, scatter, constraints, costs);
  const held = costs.term.held;
  const usual = volatilityAtRisk(problem, scatter, held) || volatilityOf(scatter, held);
  const start = costs.inVolatility * (usual || Math.sqrt(averageVariance(scatter)));
  const probe = (at: number): Probe<LeastVariance> => {
    const price = Math.max(at, LEAST_PRICE * start);
    const found = solve(price);
    const due = costs.inVolatility * found.volatility;
    return { at: price, value: (price - due) / (price + due), found };
  };
  const { crosses, found } = findPositiveCrossing(probe, start, PRICE_TOLERANCE);
  return crosses ? found : solve(0);
}

/** The portfolios with the least variance for their net return: one for each price of that return. */
export function netFrontier(
  problem: Problem,
  scatter: Scatter,
  means: Float64Array,
  costs: WeighedCosts,
): (price: number) => LeastVariance {
  const solve = pricedSolver(problem, scatter, problem.limits, costs);
  return (price) => {
    const { weights, constraints, multipliers, volatility } = solve(
      price * costs.inReturn,
      scaled(means, price),
    );
    const target = dot(means, weights);
    return {
      weights,
      volatility,
      constraints: withTarget(constraints, means, target, target),
      multipliers: { ...multipliers, rows: Float64Array.of(...multipliers.rows, -price) },
    };
  };
}

/**
 * A rule that has its own measure of risk can come to a volatility with less net return than the holdings have there, or
 * fail to be as calm. It then keeps them, by `solve` with costs that stop every trade.
 */
export function orHoldings<Point extends { weights: Float64Array }>(
  problem: Problem,
  means: Float64Array,
  costs: WeighedCosts,
  wanted: number,
  found: Point | undefined,
  solve: (prohibitive: WeighedCosts) => Point,
): Point | undefined {
  const least = found ? netReturn(costs, means, found.weights) + sameReturnWithin(problem, means) : -Infinity;
  const { held } = costs.term;
  const isBetter =
    dot(means, held) > least &&
    largestViolation(problem.limits, held) <= TOLERANCES.pinnedFeasibility &&
    volatilityAtRisk(problem, problem.sample.scatter, held) <= (1 + TOLERANCES.binding) * wanted;
  if (!isBetter) return found;
  const rate = (PROHIBITIVE * maxAbs(means)) / costs.inReturn;
  return solve({
    ...costs,
    term: TradeCosts.from(
      held,
      Array.from(held, () => flatTariff(rate)),
    ),
  });
}

export function noNetRatioError(): InputError {
  return new InputError(
    'There is no best ratio after costs: what any portfolio within the limits is expected to earn does not cover the trades to it. Lengthen the horizon, or choose least risk.',
    'no-best-ratio',
  );
}

function atSearchedGoal(
  problem: Problem,
  scatter: Scatter,
  means: Float64Array,
  costs: WeighedCosts,
  goal: 'max-sharpe' | { volatility: number },
): LeastVariance {
  const pointAt = netFrontier(problem, scatter, means, costs);
  const baseline = baselineReturn(problem, means);
  const earned = ({ weights }: LeastVariance): number => netReturn(costs, means, weights) - baseline;
  const probe = (at: number): Probe<LeastVariance> => {
    const found = pointAt(at);
    const value =
      goal === 'max-sharpe'
        ? (at * earned(found) - found.volatility ** 2) / averageVariance(scatter)
        : volatilityAtRisk(problem, problem.sample.scatter, found.weights) / goal.volatility - 1;
    return { at, value, found };
  };
  const start = usualPriceOfReturn(scatter, means);
  const { at, crosses, found } = findPositiveCrossing(probe, start, goalTolerance(problem));
  if (goal === 'max-sharpe') {
    if (crosses && earned(found) > 0) return found;
    throw noNetRatioError();
  }
  let point = found;
  // The highest net return is calm enough. The least price that reaches it gives multipliers of a usual size.
  for (let price = start; !crosses && price < at; price *= 4) {
    const nearer = pointAt(price);
    if (earned(nearer) < earned(found) - sameReturnWithin(problem, means)) continue;
    point = nearer;
    break;
  }
  const calmEnough = crosses || at > 0 ? point : undefined;
  return (
    orHoldings(problem, means, costs, goal.volatility, calmEnough, (prohibitive) =>
      netFrontier(problem, scatter, means, prohibitive)(start),
    ) ?? point
  );
}

/** The same as `meanVarianceAtGoal` where the mandate weighs no costs. Whatever that refuses is refused. */
export function netMeanVariance(problem: Problem, scatter: Scatter, forecast: Forecast): LeastVariance {
  const blind = meanVarianceAtGoal(problem, scatter, forecast);
  const { costs, target } = problem.mandate;
  if (!costs) return blind;
  return problem.once(blind, () =>
    isSearched(target)
      ? atSearchedGoal(problem, scatter, forecast.means, costs, target)
      : leastNetVolatility(problem, scatter, blind.constraints, costs),
  );
}
