import { squaredRowNorms, timesVector } from '../linalg/matrix';
import type { Forecast } from '../portfolio/forecast';
import { targetRow } from '../portfolio/mandate';
import type { Sample } from '../portfolio/sample';
import { FreeDirections, holdsAt } from '../solvers/free-directions';
import type { Leverage, Optimum } from './rule';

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
  { constraints, multipliers, varianceScale, meanReward }: Optimum,
  { scatter, shares }: Leverage,
  pulls: Float64Array,
): Float64Array {
  const returns = timesVector(sample.observations.returns, weights);
  const free = new FreeDirections(scatter, holdsAt(constraints, weights));
  if (!free.isDetermined) return returns;
  const isWhitened = free.assets.length === weights.length && scatter === sample.scatter && sample.isFullRank;
  const distances = squaredRowNorms(
    isWhitened ? free.space.freeParts(sample.whitened) : free.slopesOf(sample.moments.centred),
  );
  const targetMultiplier = multipliers.rows[targetRow(constraints)] ?? 0;
  const pullOfMeans = forecast.estimated ? varianceScale * (meanReward - targetMultiplier) : 0;
  return returns.map((value, t) => {
    const leverage = distances[t] / sample.periods;
    return value + (leverage * (pulls[t] - pullOfMeans)) / Math.max(0.01, 1 - shares[t] * leverage);
  });
}
