/** Stands in for older assets that are too many to regress on: their common movements, and the few that an asset follows beyond those. */

import { range } from '../../shared/lists';
import { timesTransposed } from '../linalg/dense';
import { combineRows, fromRows, rowOf, timesVector, transpose, type Matrix } from '../linalg/matrix';
import { addScaled, dot, norm, scaled, tabulate } from '../linalg/vector';
import { Random } from '../statistics/random';
import { demeaned, mean, standardDeviation } from '../statistics/summary';

const COMPONENTS = 30;
const ITERATIONS = 3;
const MOST_NEIGHBOURS = 8;

/** Gram and Schmidt's, in place. A row that the others span becomes zero. */
function orthonormalised(matrix: Matrix): Matrix {
  for (let i = 0; i < matrix.rows; i++) {
    const row = rowOf(matrix, i);
    const length = norm(row);
    for (let j = 0; j < i; j++) addScaled(row, -dot(row, rowOf(matrix, j)), rowOf(matrix, j));
    row.set(scaled(row, norm(row) > 1e-9 * length ? 1 / norm(row) : 0));
  }
  return matrix;
}

/** Components x periods, by subspace iteration. Each series counts alike, and the result keeps the size of returns. */
function principalComponents(series: Float64Array[]): Matrix {
  const spreads = series.map((own) => standardDeviation(own));
  const usual = mean(spreads);
  const byAsset = fromRows(
    series.map((own, i) => scaled(demeaned(own), spreads[i] > 0 ? usual / spreads[i] : 0)),
  );
  if (series.length <= COMPONENTS) return byAsset;
  const byPeriod = transpose(byAsset);
  const random = new Random(0);
  let axes: Matrix = {
    rows: COMPONENTS,
    cols: series.length,
    data: tabulate(COMPONENTS * series.length, () => random.normal()),
  };
  for (let pass = 0; pass < ITERATIONS; pass++)
    axes = orthonormalised(timesTransposed(timesTransposed(axes, byPeriod), byAsset));
  return timesTransposed(axes, byPeriod);
}

export class MarketSummary {
  /** One value for every period in each. */
  readonly components: Float64Array[];
  private readonly basis: Matrix;
  private readonly remainders = new Map<Float64Array, Float64Array>();

  /** `whole` are the series that have every period. */
  constructor(whole: Float64Array[]) {
    const components = principalComponents(whole);
    this.components = range(0, components.rows).map((k) => rowOf(components, k));
    this.basis = orthonormalised({ ...components, data: components.data.slice() });
  }

  /** Those of the `older` whose own part goes with the `residuals` of the last periods by more than the luckiest would. */
  neighbours(older: Float64Array[], residuals: Float64Array): Float64Array[] {
    const periods = residuals.length;
    const luck = Math.sqrt((2 * Math.log(20 * older.length)) / periods);
    const length = norm(residuals);
    return older
      .map((series) => {
        const own = this.remainderOf(series).subarray(-periods);
        return { series, size: Math.abs(dot(own, residuals)) / (norm(own) * length) };
      })
      .filter(({ size }) => size > luck)
      .sort((a, b) => b.size - a.size)
      .slice(0, MOST_NEIGHBOURS)
      .map(({ series }) => series);
  }

  private remainderOf(series: Float64Array): Float64Array {
    let remainder = this.remainders.get(series);
    if (!remainder) {
      remainder = demeaned(series);
      addScaled(remainder, -1, combineRows(this.basis, timesVector(this.basis, remainder)));
      this.remainders.set(series, remainder);
    }
    return remainder;
  }
}
