import { weightedGram } from '../linalg/dense';
import { combineRows, diagonalOf, squaredRowNorms, zeros, type Matrix } from '../linalg/matrix';
import { dot, scaled, sum } from '../linalg/vector';

export interface Moments {
  mean: Float64Array;
  /** Periods x assets, less the mean. */
  centred: Matrix;
  /** Divided by the number of periods. */
  covariance: Matrix;
}

export function centreRows({ rows, cols, data }: Matrix, centre: Float64Array): Matrix {
  const centred = zeros(rows, cols);
  for (let i = 0; i < rows; i++) {
    for (let j = 0; j < cols; j++) centred.data[i * cols + j] = data[i * cols + j] - centre[j];
  }
  return centred;
}

export function sampleMoments(returns: Matrix): Moments {
  const mean = combineRows(returns, new Float64Array(returns.rows).fill(1 / returns.rows));
  const centred = centreRows(returns, mean);
  return { mean, centred, covariance: weightedGram(centred, 1 / returns.rows) };
}

export interface ShrunkCovariance {
  covariance: Matrix;
  /** The weight on the scaled identity. */
  intensity: number;
}

/** Ledoit and Wolf (2004): shrinkage towards the identity times the average variance. */
export function shrinkCovariance({ centred, covariance }: Moments): ShrunkCovariance {
  const { rows: periods, cols: assets } = centred;
  const averageVariance = sum(diagonalOf(covariance)) / assets;
  const squaredSize = dot(covariance.data, covariance.data);
  const distance = squaredSize - assets * averageVariance ** 2;
  const squaredNorms = squaredRowNorms(centred);
  const noise = (dot(squaredNorms, squaredNorms) / periods - squaredSize) / periods;
  const intensity = distance > 0 ? Math.min(1, Math.max(0, noise / distance)) : 0;
  const data = scaled(covariance.data, 1 - intensity);
  for (let i = 0; i < assets; i++) data[i * assets + i] += intensity * averageVariance;
  return { covariance: { rows: assets, cols: assets, data }, intensity };
}
