/** The quadratic program at the heart of every optimised rule, by whichever solver suits the problem's shape. */
import { InputError } from '../input-error';
import type { Scatter } from '../linalg/scatter';
import { addScaled, dot, maxAbs, scaled, sum } from '../linalg/vector';
import { explainInfeasibility } from '../portfolio/feasibility';
import type { MandateRow } from '../portfolio/limits';
import { singularError } from '../portfolio/singular';
import { TrackedProgram } from '../solvers/active-set/tracked-program';
import {
  assetBounds,
  isEquality,
  rowScale,
  type Constraints,
  type Multipliers,
} from '../solvers/constraints';
import { FreeDirections, holdsAt } from '../solvers/free-directions';
import { minimiseVariance, type VarianceSolution } from '../solvers/minimise-variance';
import { activeVariance } from '../solvers/tracking';
import { relativeRisk, relativeRiskUnder } from './relative';
import type { Problem } from './rule';

export interface LeastVariance {
  weights: Float64Array;
  /** Under the scatter that was minimised, and from the benchmark if the mandate is relative. */
  volatility: number;
  /** For the objective variance / 2. */
  multipliers: Multipliers;
  constraints: Constraints<MandateRow>;
  /** Present when all the assets were solved for at once, so that the spectral solver can start from it. */
  whole?: VarianceSolution;
}

/** Up to this many assets, nothing is gained by working only with those that are held. */
const FEW_ASSETS = 60;
/** A multiplier under this share of the average variance holds nothing in place. */
const IDLE_MULTIPLIER = 1e-9;
/** A volatility under this share of the average asset's is rounding. */
const NO_RISK = 1e-7;

export function averageVariance({ diagonal }: Scatter): number {
  return sum(diagonal) / diagonal.length;
}

export function volatilityOf(scatter: Scatter, weights: Float64Array): number {
  return rootOf(scatter, dot(weights, scatter.times(weights)));
}

/** The volatility that the mandate cares about: the portfolio's own, or that of its difference from the benchmark. */
export function volatilityAtRisk(problem: Problem, scatter: Scatter, weights: Float64Array): number {
  const relative = relativeRiskUnder(problem, scatter);
  return relative ? rootOf(scatter, activeVariance(relative, weights)) : volatilityOf(scatter, weights);
}

/** The linear term that makes variance / 2 the mandate's objective, less `reward` for each unit of weight. */
export function linearTerm(
  problem: Problem,
  scatter: Scatter,
  reward: Float64Array = new Float64Array(scatter.size),
): Float64Array {
  const linear = scaled(reward, -1);
  const relative = relativeRiskUnder(problem, scatter);
  if (relative) addScaled(linear, -1, relative.covariances);
  return linear;
}

function rootOf(scatter: Scatter, variance: number): number {
  return variance > NO_RISK ** 2 * averageVariance(scatter) ? Math.sqrt(variance) : 0;
}

/** The assets that have no bound or centre to rest on. */
function looseAssets(constraints: Constraints, count: number): number[] {
  if (constraints.norms.length > 0) return [];
  const { lower, upper } = assetBounds(constraints, count);
  return Array.from(lower.keys()).filter((i) => lower[i] === -Infinity && upper[i] === Infinity);
}

/** A program on the problem's limits. It is refused at once if it leaves more assets loose than the periods can place. */
export function programFor({ sample }: Problem, scatter: Scatter, constraints: Constraints): TrackedProgram {
  if (scatter === sample.scatter && looseAssets(constraints, scatter.size).length + 2 > sample.periods)
    throw singularError(sample.assets, scatter, sample.periods);
  return new TrackedProgram(scatter, constraints);
}

export function leastVariance(
  problem: Problem,
  scatter: Scatter,
  constraints: Constraints<MandateRow>,
): LeastVariance {
  const { sample } = problem;
  const isRegular = (): boolean =>
    scatter === sample.scatter ? sample.isFullRank : scatter.factor !== undefined;
  const suitsWhole =
    scatter.size <= FEW_ASSETS || 2 * looseAssets(constraints, scatter.size).length > scatter.size;
  const hasBenchmark = (constraints.tracking ?? relativeRisk(problem)) !== undefined;
  if (hasBenchmark || !(suitsWhole && isRegular())) {
    const program = programFor(problem, scatter, constraints);
    const status = program.solve(linearTerm(problem, scatter));
    if (status === 'infeasible') throw explainInfeasibility(problem, constraints);
    if (status === 'solved') {
      const { weights } = program;
      const found = {
        weights,
        volatility: volatilityAtRisk(problem, scatter, weights),
        multipliers: program.multipliers(),
        constraints,
      };
      refuseUndetermined(problem, scatter, found);
      return found;
    }
    if (!isRegular()) throw singularError(sample.assets, scatter, sample.periods);
    if (hasBenchmark) throw unsolvedError(status);
  }
  const whole = minimiseVariance(scatter.cholesky.factor, constraints);
  if (!whole) throw explainInfeasibility(problem, constraints);
  return {
    weights: whole.weights,
    volatility: whole.volatility,
    multipliers: whole.multipliers,
    constraints,
    whole,
  };
}

/** A singular scatter does no harm unless some move is open that changes no period's return. */
function refuseUndetermined({ sample }: Problem, scatter: Scatter, found: LeastVariance): void {
  const { weights, multipliers, constraints } = found;
  const idle = IDLE_MULTIPLIER * averageVariance(scatter) * maxAbs(weights);
  const pressing = {
    rows: constraints.rows.filter(
      (row, j) => isEquality(row) || Math.abs(multipliers.rows[j]) * rowScale(row) > idle,
    ),
    norms: constraints.norms.filter((_, k) => multipliers.norms[k].price > idle),
  };
  const holds = holdsAt(pressing, weights);
  // An asset on a centre is held there only while the limit's price exceeds the pull on it.
  for (const asset of holds.pinned) {
    const margins = multipliers.norms.map(
      ({ price, pull }, k) => price - Math.abs(pull[asset] - constraints.norms[k].tilt * price),
    );
    if (sum(margins) <= idle && !pressing.rows.some((row) => row.asset === asset)) holds.pinned.delete(asset);
  }
  const open = scatter.size - holds.pinned.size;
  if (scatter === sample.scatter && open > sample.periods + holds.normals.length)
    throw singularError(sample.assets, scatter, sample.periods);
  const { isDetermined, assets } = new FreeDirections(scatter, holds);
  if (isDetermined || maxAbs(weights) === 0) return;
  if (assets.length + 2 > sample.periods) throw singularError(sample.assets, scatter, sample.periods);
  throw singularError(
    assets.map((i) => sample.assets[i]),
    scatter.among(assets),
    sample.periods,
  );
}

export function unsolvedError(status: 'unbounded' | 'stalled'): InputError {
  return new InputError(
    status === 'unbounded'
      ? 'The problem is unbounded: in this sample some long-short position gains more on average than this ' +
          'rule counts as its risk, so more leverage always looks better. Set an exact target, limit the weights ' +
          'or the gross exposure, or use a higher CVaR level.'
      : 'Neither solver could certify an answer. Look for assets that nearly duplicate each other and for limits ' +
          'that leave almost no room, or use fewer levels.',
    status,
  );
}

/** Removes rounding error from weights that sit on a bound, so that a long-only weight is never -1e-17. */
export function snapToBounds(weights: Float64Array, { rows }: Constraints<MandateRow>): Float64Array {
  const snapped = weights.slice();
  const reach = 1e-10 / weights.length;
  for (const { asset, lower, upper } of rows) {
    if (asset === undefined) continue;
    if (snapped[asset] < lower + reach) snapped[asset] = lower;
    if (snapped[asset] > upper - reach) snapped[asset] = upper;
  }
  return snapped;
}
