/** The robust covariance, step by step. docs/robust.md gives the reasons and the figures. */
import { weightedGram } from '../linalg/dense';
import { scaleColumnsInPlace, scaleRows, timesVector, transpose, zeros, type Matrix } from '../linalg/matrix';
import { DenseScatter, LowRankScatter, type Scatter } from '../linalg/scatter';
import { addScaled, dot, scaled, sum, tabulate } from '../linalg/vector';
import { mean, quantileOfSorted } from '../statistics/summary';
import { DistinctPeriods } from './distinct-periods';
import {
  ageWeights,
  clusteringStrength,
  leftOutRadii,
  precisionsOf,
  type Precisions,
} from './period-weights';
import { leftOutVariances, lifted, spectrumOf, type Spectrum, type Variances } from './spectrum';
import { clipRows, evenOwnRisks, massOf, meanSquares, standardise } from './standardise';
import { quietPeriods } from './vanished-risk';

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
/** Where an asset seldom moved, the usual asset's volatility counts as this many periods of its own. */
const PRIOR_PERIODS = 20;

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
  quietPeriods: number[][];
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
  const quiet = quietPeriods(returns, variances.map(Math.sqrt));
  const quietRows = quiet.map((list) => [...new Set(list.map((period) => periods.rowOfPeriod[period]))]);

  const reweigh = (weights: Float64Array): Precisions & { strength: number; ageing: Float64Array } => {
    const masses = periods.massesOf(weights);
    const { values } = standardise(periods.returns, masses, quietRows);
    const radii = periods.byPeriod(leftOutRadii(values, masses));
    const strength = clusteringStrength(radii);
    const ageing = averagingOne(ageWeights(count, (HALF_LIFE * count) / strength));
    return { ...precisionsOf(radii, assets, radialPoints), strength, ageing };
  };
  const first = reweigh(new Float64Array(count).fill(1));
  const { expected, response, strength, ageing } = reweigh(product(first.expected, first.ageing));
  const weights = averagingOne(product(expected, ageing));
  const masses = periods.massesOf(weights);

  const raw = standardise(periods.returns, masses, quietRows);
  const limits = new Float64Array(masses.length);
  const usualPrecision = dot(expected, ageing) / count;
  periods.rowOfPeriod.forEach(
    (row, period) => (limits[row] = CLIP * Math.sqrt(usualPrecision / expected[period])),
  );
  const clippedShare = mean(periods.byPeriod(clipRows(raw.values, limits))) / assets;
  const clipped = standardise(raw.values, masses, quietRows);

  const recentWeights = averagingOne(
    product(expected, ageWeights(count, (RECENT_HALF_LIFE * count) / strength)),
  );
  const recentMasses = periods.massesOf(recentWeights);
  const recentScales = meanSquares(clipped.values, recentMasses).map((variance, asset) =>
    Math.sqrt(1 + RECENT_PART * (variance + massOf(quietRows[asset], recentMasses) - 1)),
  );

  const { values, scales: evenScales, unseenVariances } = evenOwnRisks(clipped.values, masses, quietRows);
  const spectrum = spectrumOf(values, masses);
  const leftOut = leftOutVariances(spectrum, masses, 'steady');
  const shrunk = lifted(leftOut, 1, Math.min(LARGEST_LIFT, LIFT / Math.sqrt(count)));

  const volatilities = [raw.scales, clipped.scales, recentScales].reduce(product);
  const usual = quantileOfSorted(volatilities.slice().sort(), 0.5);
  const bounded = volatilities.map((volatility, asset) => {
    const doubt = quiet[asset].length / count;
    const share = (doubt * PRIOR_PERIODS) / (PRIOR_PERIODS + count - quiet[asset].length);
    return volatility * Math.max(1, usual / volatility) ** share;
  });
  const scales = product(bounded, evenScales);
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
    quietPeriods: quiet,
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

/** The fit's assets stand at `places` among `size`. A `frozen` one is given the usual asset's risk, and any other has none. */
export function scatterOf(fit: RobustFit, places: number[], frozen: number[], size: number): Scatter {
  const { spectrum, shrunk, scales, unseenVariances } = fit;
  const lengths = tabulate(shrunk.along.length, (i) => Math.sqrt(shrunk.along[i] - shrunk.elsewhere));
  const factors = placeColumns(
    scaleColumnsInPlace(scaleRows(spectrum.vectors, lengths), scales),
    places,
    size,
  );
  // Eigenvalues that were pooled with the least add nothing to the diagonal part.
  factors.rows = lengths.filter((length) => length > 0).length;
  factors.data = factors.data.subarray(0, factors.rows * size);
  const own = new Float64Array(size);
  places.forEach((place, i) => (own[place] = (shrunk.elsewhere + unseenVariances[i]) * scales[i] ** 2));
  if (frozen.length > 0) likeTheOthers(factors, own, places, frozen);
  if (size > fit.weights.length) return new LowRankScatter(own, transpose(factors));
  const matrix = weightedGram(factors);
  own.forEach((variance, i) => (matrix.data[i * size + i] += variance));
  return new DenseScatter(matrix);
}

/** In place: the median variance, and the others' average correlation with each of their factors. */
function likeTheOthers(factors: Matrix, own: Float64Array, places: number[], frozen: number[]): void {
  const variances = meanSquares(factors, new Float64Array(factors.rows).fill(1));
  addScaled(variances, 1, own);
  const usual = quantileOfSorted(Float64Array.from(places, (place) => variances[place]).sort(), 0.5);
  const loadings = timesVector(
    factors,
    variances.map((variance) => variance && Math.sqrt(usual / variance) / places.length),
  );
  for (const asset of frozen) {
    loadings.forEach((loading, k) => (factors.data[k * factors.cols + asset] = loading));
    own[asset] = usual - dot(loadings, loadings);
  }
}
