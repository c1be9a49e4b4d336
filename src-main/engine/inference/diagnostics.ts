/** Tests of what the intervals assume. Each keeps its level under heavy tails. */
import gammainc from '@stdlib/math-base-special-gammainc';
import { combineRows, squaredRowNorms, type Matrix } from '../linalg/matrix';
import { dot, dotAt } from '../linalg/vector';
import { demeaned, mean, standardDeviation } from '../statistics/summary';

export interface Diagnostic {
  /** A familiar figure for the size of the effect: a skewness, or a first-order autocorrelation. */
  effect: number;
  pValue: number;
}

function chiSquaredTail(statistic: number, degrees: number): number {
  return Number.isFinite(statistic) ? gammainc(statistic / 2, degrees / 2, true, true) : 1;
}

/**
 * Under any elliptical law, far periods lie no more in one direction than in another, so the whitened returns
 * weighted by their length have mean zero. Centring the weight allows for the estimated mean.
 */
export function testSymmetry(whitened: Matrix, portfolioReturns: Float64Array): Diagnostic {
  const assets = whitened.cols;
  const radii = squaredRowNorms(whitened).map(Math.sqrt);
  const centre = (mean(radii) * (assets + 1)) / assets;
  const weights = radii.map((radius) => radius - centre);
  const drift = combineRows(whitened, weights);
  const lengths = radii.map((radius, i) => radius * weights[i]);
  const spread = standardDeviation(portfolioReturns);
  return {
    effect: mean(demeaned(portfolioReturns).map((value) => (value / spread) ** 3)),
    pValue: chiSquaredTail((assets * dot(drift, drift)) / dot(lengths, lengths), assets),
  };
}

/** Box and Pierce's test, with each lag scaled by its own variance so that changing volatility does not trip it. */
export function testAutocorrelation(series: Float64Array): Diagnostic {
  const centred = demeaned(series);
  const squares = centred.map((value) => value * value);
  const lagged = (values: Float64Array, lag: number): number =>
    dotAt(values, lag, values, values.length - lag);
  const lags = Math.max(1, Math.min(5, Math.floor(series.length / 10)));
  let statistic = 0;
  for (let lag = 1; lag <= lags; lag++) statistic += lagged(centred, lag) ** 2 / lagged(squares, lag);
  return { effect: lagged(centred, 1) / lagged(centred, 0) || 0, pValue: chiSquaredTail(statistic, lags) };
}

/** Autocorrelation in the logarithm of the radii, which is light-tailed even when the returns are not. */
export function testVolatilityClustering(squaredRadii: Float64Array): Diagnostic {
  const floor = 0.01 * mean(squaredRadii);
  return testAutocorrelation(squaredRadii.map((squaredRadius) => Math.log(squaredRadius + floor)));
}
