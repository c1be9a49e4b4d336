/** The robust rule's covariance, step by step. docs/robust.md gives the reasons and the figures. */
import { weightedGram } from '../linalg/dense';
import { scaleRows, transpose, zeros, type Matrix } from '../linalg/matrix';
import { DenseScatter, LowRankScatter, type Scatter } from '../linalg/scatter';
import { dot, scaled, sum, tabulate } from '../linalg/vector';
import { mean } from '../statistics/summary';
import { DistinctPeriods } from './distinct-periods';
import {
  ageWeights,
  clusteringStrength,
  leftOutRadii,
  precisionsOf,
  type Precisions,
} from './period-weights';
import { leftOutVariances, lifted, spectrumOf, type Spectrum, type Variances } from './spectrum';
import { stalePeriods } from './stale-prices';
import { clipRows, evenOwnRisks, meanSquares, scaleColumns, standardise } from './standardise';

/** Half-lives as shares of the sample, when volatility clearly clusters. Volatilities move faster than correlations. */
const HALF_LIFE = 0.4;
const RECENT_HALF_LIFE = 0.1;
/** The part of each variance that has the shorter half-life. */
export const RECENT_PART = 0.5;
/** In standard deviations, at the period's own scale. */
const CLIP = 3;
/** Over the root of the periods: how far small eigenvalues are lifted, since the calmest directions do not stay so. */
const LIFT = 2.5;
const LARGEST_LIFT = 0.5;

export interface RobustFit {
  periods: DistinctPeriods;
  /** For each period, averaging 1: in all, for its age alone, and in the recent part of the variances. */
  weights: Float64Array;
  ageing: Float64Array;
  recentWeights: Float64Array;
  /** In periods; infinite if there is no ageing. */
  halfLife: number;
  response: number;
  clippedShare: number;
  stalePeriods: number[][];
  /** Distinct periods x assets, as they enter the scatter, and the spectrum of that scatter. */
  values: Matrix;
  spectrum: Spectrum;
  shrunk: Variances;
  unseenVariances: Float64Array;
  /** Turn those units into returns, so that the variances total the sample's. */
  scales: Float64Array;
}

const averagingOne = (weights: Float64Array): Float64Array => scaled(weights, 1 / mean(weights));
const product = (left: Float64Array, right: Float64Array): Float64Array =>
  left.map((value, i) => value * right[i]);

/** `variances` are the sample's, and none may be zero. */
export function fitRobust(returns: Matrix, variances: Float64Array, radialPoints: number): RobustFit {
  const { rows: count, cols: assets } = returns;
  const periods = new DistinctPeriods(returns);
  const stale = stalePeriods(returns, variances.map(Math.sqrt));
  const staleRows = stale.map((list) => [...new Set(list.map((period) => periods.rowOfPeriod[period]))]);

  const reweigh = (weights: Float64Array): Precisions & { strength: number; ageing: Float64Array } => {
    const masses = periods.massesOf(weights);
    const { values } = standardise(periods.returns, masses, staleRows);
    const radii = periods.byPeriod(leftOutRadii(values, masses));
    const strength = clusteringStrength(radii);
    const ageing = averagingOne(ageWeights(count, (HALF_LIFE * count) / strength));
    return { ...precisionsOf(radii, assets, radialPoints), strength, ageing };
  };
  const first = reweigh(new Float64Array(count).fill(1));
  const { expected, response, strength, ageing } = reweigh(product(first.expected, first.ageing));
  const weights = averagingOne(product(expected, ageing));
  const masses = periods.massesOf(weights);

  const raw = standardise(periods.returns, masses, staleRows);
  const limits = new Float64Array(masses.length);
  const usualPrecision = dot(expected, ageing) / count;
  periods.rowOfPeriod.forEach(
    (row, period) => (limits[row] = CLIP * Math.sqrt(usualPrecision / expected[period])),
  );
  const clippedShare = mean(periods.byPeriod(clipRows(raw.values, limits))) / assets;
  const clipped = standardise(raw.values, masses, staleRows);

  const recentWeights = averagingOne(
    product(expected, ageWeights(count, (RECENT_HALF_LIFE * count) / strength)),
  );
  const recentScales = meanSquares(clipped.values, periods.massesOf(recentWeights)).map((variance, asset) =>
    stale[asset].length > 0 ? 1 : Math.sqrt(1 + RECENT_PART * (variance - 1)),
  );

  const { values, scales: evenScales, unseenVariances } = evenOwnRisks(clipped.values, masses, staleRows);
  const spectrum = spectrumOf(values, masses);
  const leftOut = leftOutVariances(spectrum, masses, 'steady');
  const shrunk = lifted(leftOut, 1, Math.min(LARGEST_LIFT, LIFT / Math.sqrt(count)));

  const scales = [raw.scales, clipped.scales, recentScales, evenScales].reduce(product);
  const shared = meanSquares(
    spectrum.vectors,
    shrunk.along.map((variance) => variance - shrunk.elsewhere),
  );
  const total = sum(shared.map((part, i) => (part + shrunk.elsewhere + unseenVariances[i]) * scales[i] ** 2));
  return {
    periods,
    weights,
    ageing,
    recentWeights,
    halfLife: (HALF_LIFE * count) / strength,
    response,
    clippedShare,
    stalePeriods: stale,
    values,
    spectrum,
    shrunk,
    unseenVariances,
    scales: scaled(scales, Math.sqrt(sum(variances) / total)),
  };
}

/** Spreads the columns of `matrix` out to `places` among `cols`, with zeros between. */
export function placeColumns(matrix: Matrix, places: number[], cols: number): Matrix {
  if (places.length === cols) return matrix;
  const result = zeros(matrix.rows, cols);
  for (let row = 0, cell = 0; row < matrix.rows; row++)
    for (const place of places) result.data[row * cols + place] = matrix.data[cell++];
  return result;
}

/** The fit's assets stand at `places` among `size`; the others have no risk. */
export function scatterOf(fit: RobustFit, places: number[], size: number): Scatter {
  const { spectrum, shrunk, scales, unseenVariances } = fit;
  const lengths = tabulate(shrunk.along.length, (i) => Math.sqrt(shrunk.along[i] - shrunk.elsewhere));
  const factors = placeColumns(scaleColumns(scaleRows(spectrum.vectors, lengths), scales), places, size);
  // Eigenvalues that were pooled with the least add nothing to the diagonal part.
  factors.rows = lengths.filter((length) => length > 0).length;
  factors.data = factors.data.subarray(0, factors.rows * size);
  const own = new Float64Array(size);
  places.forEach((place, i) => (own[place] = (shrunk.elsewhere + unseenVariances[i]) * scales[i] ** 2));
  if (size > fit.weights.length) return new LowRankScatter(own, transpose(factors));
  const matrix = weightedGram(factors);
  own.forEach((variance, i) => (matrix.data[i * size + i] += variance));
  return new DenseScatter(matrix);
}
