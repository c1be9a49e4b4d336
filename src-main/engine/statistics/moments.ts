import { weightedGram } from '../linalg/dense';
import { combineRows, squaredRowNorms, transpose, zeros, type Matrix } from '../linalg/matrix';
import { DenseScatter, LowRankScatter, type Scatter } from '../linalg/scatter';
import { dot, scaled, sum } from '../linalg/vector';

export interface Moments {
  mean: Float64Array;
  /** Periods x assets, less the mean. */
  centred: Matrix;
  /** Divided by the number of periods, and computed when first read. */
  readonly covariance: Matrix;
}

export function centreRows({ rows, cols, data }: Matrix, centre: Float64Array): Matrix {
  const centred = zeros(rows, cols);
  for (let i = 0; i < rows; i++) {
    for (let j = 0; j < cols; j++) centred.data[i * cols + j] = data[i * cols + j] - centre[j];
  }
  return centred;
}

/** A column that moves by less than this share of its mean is constant, apart from rounding. */
const CONSTANT = 1e-9;

export function sampleMoments(returns: Matrix): Moments {
  const { rows, cols } = returns;
  const mean = combineRows(returns, new Float64Array(rows).fill(1 / rows));
  const centred = centreRows(returns, mean);
  for (let j = 0; j < cols; j++) {
    let moving = 0;
    while (moving < rows && Math.abs(centred.data[moving * cols + j]) <= CONSTANT * Math.abs(mean[j]))
      moving++;
    if (moving === rows) for (let i = 0; i < rows; i++) centred.data[i * cols + j] = 0;
  }
  let covariance: Matrix | undefined;
  return {
    mean,
    centred,
    get covariance() {
      return (covariance ??= weightedGram(centred, 1 / rows));
    },
  };
}

/** Whether the periods are so few that the returns themselves are the smaller way to hold their covariance. */
function isWide({ rows, cols }: Matrix): boolean {
  return cols > 2 * rows;
}

/** `share` of the sample covariance, plus `ridge` on its diagonal. */
export function sampleScatter(moments: Moments, share = 1, ridge = 0): Scatter {
  const { centred } = moments;
  if (isWide(centred)) {
    const loadings = transpose({ ...centred, data: scaled(centred.data, Math.sqrt(share / centred.rows)) });
    return new LowRankScatter(new Float64Array(centred.cols).fill(ridge), loadings);
  }
  if (share === 1 && ridge === 0) return new DenseScatter(moments.covariance);
  const data = scaled(moments.covariance.data, share);
  for (let i = 0; i < centred.cols; i++) data[i * centred.cols + i] += ridge;
  return new DenseScatter({ ...moments.covariance, data });
}

export interface Shrinkage {
  /** The weight on the scaled identity. */
  intensity: number;
  averageVariance: number;
}

/** Ledoit and Wolf (2004): shrinkage towards the identity times the average variance. */
export function linearShrinkage(moments: Moments): Shrinkage {
  const { centred } = moments;
  const { rows: periods, cols: assets } = centred;
  const squaredNorms = squaredRowNorms(centred);
  const averageVariance = sum(squaredNorms) / (periods * assets);
  // The periods' products with each other have the same sum of squares as the covariance.
  const { data } = isWide(centred) ? weightedGram(transpose(centred), 1 / periods) : moments.covariance;
  const squaredSize = dot(data, data);
  const distance = squaredSize - assets * averageVariance ** 2;
  const noise = (dot(squaredNorms, squaredNorms) / periods - squaredSize) / periods;
  return { intensity: distance > 0 ? Math.min(1, Math.max(0, noise / distance)) : 0, averageVariance };
}
