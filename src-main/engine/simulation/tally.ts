import { EigenvalueDecomposition, Matrix as LibraryMatrix } from 'ml-matrix';
import { addOuter, fromRows, timesVector, type Matrix } from '../linalg/matrix';
import { dot, maxAbs, scaled, sum } from '../linalg/vector';
import { normalQuantile } from '../statistics/normal';

/** Running sums for one rule. Their size does not depend on the number of replications, and two tallies add. */
export interface Tally {
  count: number;
  failures: number;
  /** Sums of the squared weight error, the rule's own and sample MVO's on the same samples. */
  own: number;
  reference: number;
  ownSquares: number;
  referenceSquares: number;
  crossProducts: number;
  /** Replications that had intervals, and sums of the share of weights that they covered. */
  intervals: number;
  coverage: number;
  coverageSquares: number;
  errors: Float64Array;
  errorProducts: Float64Array;
  /** Counts of standardised errors, for the normal Q-Q plot. */
  histogram: Float64Array;
}

/** A Monte Carlo figure and its standard error. */
export interface Measured {
  value: number;
  error: number;
}

export interface TallySummary {
  replications: number;
  failures: number;
  /** The root of the mean squared error of one weight. */
  weightError: Measured | null;
  relativeMse: Measured | null;
  coverage: Measured | null;
  /** Relative, in operator norm. */
  covarianceError: Measured | null;
  /** Pairs of a normal quantile and the simulated one. */
  quantiles: [number, number][];
}

const BINS = { count: 600, reach: 7.5 };

export function emptyTally(assets: number): Tally {
  return {
    count: 0,
    failures: 0,
    own: 0,
    reference: 0,
    ownSquares: 0,
    referenceSquares: 0,
    crossProducts: 0,
    intervals: 0,
    coverage: 0,
    coverageSquares: 0,
    errors: new Float64Array(assets),
    errorProducts: new Float64Array(assets * assets),
    histogram: new Float64Array(assets > 0 ? BINS.count : 0),
  };
}

function eigen({ rows, cols, data }: Matrix): { values: Float64Array; vectors: Float64Array[] } {
  const solved = new EigenvalueDecomposition(LibraryMatrix.from1DArray(rows, cols, data), {
    assumeSymmetric: true,
  });
  const vectors = solved.realEigenvalues.map((_, k) =>
    Float64Array.from(solved.eigenvectorMatrix.getColumn(k)),
  );
  return { values: Float64Array.from(solved.realEigenvalues), vectors };
}

/** Maps an error with this covariance to independent standard normal coordinates. */
export function standardiser(covariance: Matrix): Matrix {
  const { values, vectors } = eigen(covariance);
  const floor = 1e-10 * maxAbs(values);
  return fromRows(
    vectors.flatMap((vector, k) => (values[k] > floor ? [scaled(vector, 1 / Math.sqrt(values[k]))] : [])),
    covariance.cols,
  );
}

export function countStandardised({ histogram }: Tally, coordinates: Float64Array): void {
  for (const value of coordinates) {
    const bin = Math.floor(((value + BINS.reach) * BINS.count) / (2 * BINS.reach));
    histogram[Math.min(BINS.count - 1, Math.max(0, bin))]++;
  }
}

export function summariseTally(tally: Tally, assets: number, theory?: Matrix): TallySummary {
  const { count, failures, own, reference } = tally;
  const enough = count > 1;
  const average = (total: number, squares: number, size: number): Measured => ({
    value: total / size,
    error: Math.sqrt(Math.max(0, squares - total ** 2 / size) / (size * (size - 1))),
  });
  const squared = average(own, tally.ownSquares, count);
  const rootError = Math.sqrt(squared.value / assets);
  // The delta method for a ratio of paired means.
  const ratio = own / reference;
  const spread = Math.max(
    0,
    tally.ownSquares - 2 * ratio * tally.crossProducts + ratio ** 2 * tally.referenceSquares,
  );
  return {
    replications: count,
    failures,
    weightError: enough
      ? { value: rootError, error: rootError > 0 ? squared.error / (2 * assets * rootError) : 0 }
      : null,
    relativeMse:
      enough && reference > 1e-20
        ? { value: ratio, error: Math.sqrt((spread * count) / (count - 1)) / reference }
        : null,
    coverage: tally.intervals > 1 ? average(tally.coverage, tally.coverageSquares, tally.intervals) : null,
    covarianceError: enough && theory ? covarianceDistance(simulatedCovariance(tally), theory, count) : null,
    quantiles: quantilePairs(tally.histogram),
  };
}

export function simulatedCovariance({ errors, errorProducts, count }: Tally): Matrix {
  const covariance = {
    rows: errors.length,
    cols: errors.length,
    data: scaled(errorProducts, 1 / (count - 1)),
  };
  addOuter(covariance, -1 / (count * (count - 1)), errors, errors);
  return covariance;
}

/** The standard error is that of the simulated variance in the worst direction, were the errors normal. */
export function covarianceDistance(simulated: Matrix, reference: Matrix, count: number): Measured {
  const { values, vectors } = eigen({
    ...reference,
    data: simulated.data.map((value, cell) => value - reference.data[cell]),
  });
  const size = maxAbs(eigen(reference).values);
  const worst = vectors[values.map(Math.abs).indexOf(maxAbs(values))];
  return {
    value: maxAbs(values) / size,
    error: (Math.sqrt(2 / (count - 1)) * dot(worst, timesVector(simulated, worst))) / size,
  };
}

function quantilePairs(histogram: Float64Array): [number, number][] {
  const total = sum(histogram);
  const pairs: [number, number][] = [];
  let below = 0;
  histogram.forEach((count, bin) => {
    below += count;
    if (bin % 4 !== 3 || Math.min(below, total - below) < 5) return;
    pairs.push([normalQuantile(below / total), ((bin + 1) * 2 * BINS.reach) / BINS.count - BINS.reach]);
  });
  return pairs;
}
