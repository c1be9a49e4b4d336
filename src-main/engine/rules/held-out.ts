import { squaredRowNorms, timesVector } from '../linalg/matrix';
import type { Scatter } from '../linalg/scatter';
import { scaled } from '../linalg/vector';
import type { Forecast } from '../portfolio/forecast';
import { targetRow } from '../portfolio/mandate';
import type { Sample } from '../portfolio/sample';
import type { Constraints } from '../solvers/constraints';
import { FreeDirections, holdsAt } from '../solvers/free-directions';
import { activeReturns } from '../solvers/tracking';
import { trackingStrength } from './relative';
import type { Leverage, Optimum } from './rule';

/** How much of each period's return the fit could have hedged, in the directions that it was free to move in. */
export function leveragesOf(
  sample: Sample,
  weights: Float64Array,
  constraints: Constraints,
  scatter: Scatter,
): Float64Array {
  const free = new FreeDirections(scatter, holdsAt(constraints, weights));
  if (!free.isDetermined) return new Float64Array(sample.periods);
  const isWhitened = free.assets.length === weights.length && scatter === sample.scatter && sample.isFullRank;
  const slopes = isWhitened ? free.space.freeParts(sample.whitened) : free.slopesOf(sample.moments.centred);
  return scaled(squaredRowNorms(slopes), 1 / sample.periods);
}

/** What a fitted period's residual is divided by, to give what it would have been had the period been left out. */
export function unhedgedShare(leverage: number, share: number): number {
  return Math.max(0.01, 1 - share * leverage);
}

/**
 * Each period's return under weights fitted without it. A portfolio looks better on its own sample than it is: the
 * optimiser has hedged noise, and leant on means that were high by luck. This is a regression's leave-one-out
 * formula, on the directions that the fit's binding constraints leave free. `pulls` are the periods' slopes in the
 * scaled objective, per unit of their own returns.
 */
export function heldOutReturns(
  sample: Sample,
  weights: Float64Array,
  forecast: Forecast,
  optimum: Optimum,
  { scatter, shares }: Leverage,
  pulls: Float64Array,
): Float64Array {
  const { constraints, multipliers, varianceScale, meanReward } = optimum;
  const returns = timesVector(sample.observations.returns, weights);
  const leverages = leveragesOf(sample, weights, constraints, scatter);
  const targetMultiplier = multipliers.rows[targetRow(constraints)] ?? 0;
  const pullOfMeans = forecast.estimated ? varianceScale * (meanReward - targetMultiplier) : 0;
  // A limit on the tracking error mixes the active variance into the objective.
  const { tracking } = constraints;
  const strength = trackingStrength(optimum);
  const active = tracking && activeReturns(tracking.assetReturns, weights, tracking.benchmarkReturns);
  return returns.map((value, t) => {
    const leverage = leverages[t];
    const pull = (pulls[t] - pullOfMeans + strength * (active?.[t] ?? 0)) / (1 + strength);
    return value + (leverage * pull) / unhedgedShare(leverage, shares[t]);
  });
}
