/** How much say each period has: less if it was wild, and less if it is old and volatility clusters. */
import { cholesky, solveRows, timesTransposed, weightedGram } from '../linalg/dense';
import { identity, scaleRows, squaredRowNorms, type Matrix } from '../linalg/matrix';
import { dot, dotAt, scaled, tabulate } from '../linalg/vector';
import { fitRadialLaw } from '../radial/fit-radial-law';
import { demeaned, mean, quantileOfSorted } from '../statistics/summary';

const LAGS = 5;
/** In standard errors of the autocorrelation: ageing begins at the first, and is whole at the 1% level. */
const FIRST_EVIDENCE = 1;
const FULL_EVIDENCE = 2.33;
/** Under an elliptical law 1 is best. Real storms have correlations of their own, which are worth some attention. */
const TEMPERING = 0.75;
/** Times the median. A holiday that was filled with zeros is calm, but not informative. */
const LARGEST_PRECISION = 10;

/**
 * Each row's squared distance from the other rows, in their covariance plus a ridge. Measured in a fit that has seen
 * it, a wild period would hide, and with more assets than periods all would lie equally far out.
 */
export function leftOutRadii(values: Matrix, masses: Float64Array): Float64Array {
  const { rows, cols } = values;
  const ridge = cols / rows;
  const ridgedFactor = (products: Matrix): Matrix => {
    for (let i = 0; i < products.rows; i++) products.data[i * products.cols + i] += ridge;
    return cholesky(products, 0).factor;
  };
  let distances: Float64Array;
  if (cols < rows) {
    distances = squaredRowNorms(solveRows(ridgedFactor(weightedGram(values, masses)), values));
  } else {
    const weighted = scaleRows(values, masses.map(Math.sqrt));
    const inverse = solveRows(ridgedFactor(timesTransposed(weighted, weighted)), identity(rows));
    distances = squaredRowNorms(inverse).map((entry, row) => Math.max(0, 1 - ridge * entry) / masses[row]);
  }
  return distances.map((distance, row) => {
    const others = 1 - masses[row];
    return distance / (others * Math.max(others - masses[row] * distance, Number.EPSILON));
  });
}

export interface Precisions {
  /** E[1 / lambda^2], given each period's radius, and tempered. */
  expected: Float64Array;
  /** The share of a change in the true shape that reaches the weighted scatter, since the weights lean against it. */
  response: number;
}

export function precisionsOf(squaredRadii: Float64Array, assets: number, radialPoints: number): Precisions {
  const radii = scaled(squaredRadii, assets / mean(squaredRadii));
  const { variances, masses } = fitRadialLaw(radii, assets, radialPoints);
  const offsets = variances.map(
    (variance, atom) => Math.log(masses[atom]) - (assets / 2) * Math.log(variance),
  );
  let leaning = 0;
  const expected = radii.map((radius) => {
    const logs = offsets.map((offset, atom) => offset - radius / (2 * variances[atom]));
    const peak = Math.max(...logs);
    let [total, first, second] = [0, 0, 0];
    variances.forEach((variance, atom) => {
      const likelihood = Math.exp(logs[atom] - peak);
      total += likelihood;
      first += likelihood / variance;
      second += likelihood / variance ** 2;
    });
    const precision = (first / total) ** TEMPERING;
    leaning += TEMPERING * precision * (second / first - first / total) * radius ** 2;
    return precision;
  });
  const largest = LARGEST_PRECISION * quantileOfSorted(expected.slice().sort(), 0.5);
  return {
    expected: expected.map((precision) => Math.min(precision, largest)),
    // No weights lean harder than Tyler's, which are the reciprocals of the radii.
    response: 1 - Math.min(2, leaning / dot(expected, radii)) / (assets + 2),
  };
}

/** From 0 to 1, by the evidence that the log radii are autocorrelated. A sharp switch would make weights jump. */
export function clusteringStrength(squaredRadii: Float64Array): number {
  const floor = 0.01 * mean(squaredRadii);
  const logs = demeaned(squaredRadii.map((radius) => Math.log(radius + floor)));
  let [total, variance] = [0, 0];
  for (let lag = 1; lag <= Math.min(LAGS, logs.length / 4); lag++) {
    const weight = LAGS + 1 - lag;
    total += weight * dotAt(logs, lag, logs, logs.length - lag);
    variance += weight ** 2 / logs.length;
  }
  const evidence = total / (dot(logs, logs) + Number.EPSILON) / Math.sqrt(variance);
  return Math.max(0, Math.min(1, (evidence - FIRST_EVIDENCE) / (FULL_EVIDENCE - FIRST_EVIDENCE)));
}

/** The newest period counts 1. */
export function ageWeights(periods: number, halfLife: number): Float64Array {
  return tabulate(periods, (period) => 0.5 ** ((periods - 1 - period) / halfLife));
}
