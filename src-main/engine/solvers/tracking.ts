/** The risk of the difference from a benchmark, and the limit on it. */
import { combineRows, timesVector, type Matrix } from '../linalg/matrix';
import type { Scatter } from '../linalg/scatter';
import { addScaled, dot, scaled, sum } from '../linalg/vector';

/** The variance of the difference is w' scatter w - 2 covariances . w + variance. */
export interface ActiveRisk {
  scatter: Scatter;
  covariances: Float64Array;
  variance: number;
}

/** As the sample measures it. Both kinds of return are centred. */
export interface SampleActiveRisk extends ActiveRisk {
  assetReturns: Matrix;
  benchmarkReturns: Float64Array;
}

/** The tracking error is at most `bound`: a ball, in whitened coordinates. */
export interface TrackingLimit extends SampleActiveRisk {
  label: string;
  bound: number;
}

export function sampleActiveRisk(
  scatter: Scatter,
  assetReturns: Matrix,
  benchmarkReturns: Float64Array,
): SampleActiveRisk {
  const shares = scaled(benchmarkReturns, 1 / benchmarkReturns.length);
  const [covariances, variance] = [combineRows(assetReturns, shares), dot(benchmarkReturns, shares)];
  return { scatter, covariances, variance, assetReturns, benchmarkReturns };
}

export function activeVariance(
  { scatter, covariances, variance }: ActiveRisk,
  weights: Float64Array,
): number {
  return Math.max(0, dot(weights, scatter.times(weights)) - 2 * dot(covariances, weights) + variance);
}

/** Of half the variance. */
export function activeGradient({ scatter, covariances }: ActiveRisk, weights: Float64Array): Float64Array {
  const gradient = scatter.times(weights);
  addScaled(gradient, -1, covariances);
  return gradient;
}

/** Each period's return, less the benchmark's if there is one. */
export function activeReturns(
  returns: Matrix,
  weights: Float64Array,
  benchmarkReturns?: Float64Array,
): Float64Array {
  const active = timesVector(returns, weights);
  if (benchmarkReturns) addScaled(active, -1, benchmarkReturns);
  return active;
}

/** The distance to the bound, as a weight in an asset of average risk; negative when the limit is broken. */
export function trackingSlack(limit: TrackingLimit, weights: Float64Array): number {
  const { diagonal } = limit.scatter;
  const typical = Math.sqrt(sum(diagonal) / diagonal.length) || 1;
  return (limit.bound - Math.sqrt(activeVariance(limit, weights))) / typical;
}
