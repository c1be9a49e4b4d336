/** Tests of what the intervals assume. Each keeps its level under heavy tails. */
import gammainc from '@stdlib/math-base-special-gammainc';
import { range } from '../../shared/lists';
import { cholesky, solveRows, timesTransposed, weightedGram } from '../linalg/dense';
import {
  combineRows,
  identity,
  selectColumns,
  squaredRowNorms,
  timesVector,
  type Matrix,
} from '../linalg/matrix';
import { COLLINEARITY } from '../linalg/scatter';
import { dot, dotAt, tabulate } from '../linalg/vector';
import type { Sample } from '../portfolio/sample';
import { normalCdf } from '../statistics/normal';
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
    effect: mean(demeaned(portfolioReturns).map((value) => (value / spread) ** 3)) || 0,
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

/** Part of an elliptical law is elliptical, so a few assets will do, and keep the test quick. */
const MOST_ASSETS_TESTED = 24;
const TYLER_STEPS = 8;

function someAssets(centred: Matrix): Matrix {
  const count = Math.max(1, Math.min(MOST_ASSETS_TESTED, centred.cols, Math.floor(centred.rows / 5)));
  const some = selectColumns(
    centred,
    range(0, count).map((k) => Math.floor((k * centred.cols) / count)),
  );
  const { dependent } = cholesky(weightedGram(some), COLLINEARITY);
  return selectColumns(
    some,
    range(0, count).filter((k) => !dependent.includes(k)),
  );
}

/** Tyler's shape, under which the directions do not depend on how heavy the tails are. */
function tylerWhitening(centred: Matrix): { whitened: Matrix; factor: Matrix } {
  let weights: Float64Array | number = 1;
  for (let step = 0; ; step++) {
    const { factor } = cholesky(weightedGram(centred, weights), 0);
    const whitened = solveRows(factor, centred);
    if (step === TYLER_STEPS) return { whitened, factor };
    const radii = squaredRowNorms(whitened);
    const floor = 1e-3 * mean(radii);
    weights = radii.map((radius) => 1 / (radius + floor));
  }
}

/**
 * Under any elliptical law a period's direction is uniform, however far out it lies. Assets that jump on their own
 * instead point periods along their own axes: the part of each asset that the others do not explain. The effect is
 * the kurtosis along those axes, over that of uniform directions.
 */
export function testOwnJumps(centred: Matrix): Diagnostic {
  const periods = centred.rows;
  const { whitened, factor } = tylerWhitening(someAssets(centred));
  const assets = whitened.cols;
  const axes = solveRows(factor, identity(assets));
  const [lengths, radii] = [axes, whitened].map(squaredRowNorms);
  const along = timesTransposed(whitened, axes);
  const kurtoses = tabulate(periods, (t) => {
    let total = 0;
    for (let i = 0; i < assets; i++) total += (along.data[t * assets + i] ** 2 / lengths[i]) ** 2;
    return radii[t] > 0 ? (total * (assets + 2)) / (3 * radii[t] ** 2) : 1;
  });
  const score = ((mean(kurtoses) - 1) * Math.sqrt(periods)) / standardDeviation(kurtoses);
  return {
    effect: mean(kurtoses) || 1,
    pValue: assets > 1 && Number.isFinite(score) ? normalCdf(-score) : 1,
  };
}

export interface Diagnostics {
  skewness: Diagnostic;
  ownJumps: Diagnostic;
  autocorrelation: Diagnostic;
  volatilityClustering: Diagnostic;
}

export function diagnose(sample: Sample, weights: Float64Array): Diagnostics {
  const returns = timesVector(sample.observations.returns, weights);
  const { squared, whitened } = sample.radii;
  // Without a covariance to whiten by, only the portfolio's own symmetry can be tested.
  const spread = standardDeviation(returns) || 1;
  const alone = { rows: returns.length, cols: 1, data: demeaned(returns).map((value) => value / spread) };
  return {
    skewness: testSymmetry(whitened ?? alone, returns),
    ownJumps: sample.once('own jumps', () => testOwnJumps(sample.moments.centred)),
    autocorrelation: testAutocorrelation(returns),
    volatilityClustering: testVolatilityClustering(squared),
  };
}
