import { cholesky, solveRows, timesTransposed } from '../linalg/dense';
import { identity, selectColumns, squaredRowNorms, type Matrix } from '../linalg/matrix';
import type { Scatter } from '../linalg/scatter';
import { scaled, sum } from '../linalg/vector';
import { linearShrinkage, type Moments } from './moments';

/** Squared Mahalanobis distances from the mean, which average `dimensions`. */
export interface Radii {
  squared: Float64Array;
  dimensions: number;
  /** The returns that they are the lengths of; absent when there are too few periods to whiten them. */
  whitened?: Matrix;
}

const LEAST_INTENSITY = 1e-3;

/** Assets that others explain add nothing to a distance, and are left out. `whitened` saves the work when there are none. */
export function radiiOf(moments: Moments, scatter: Scatter, whitened?: Matrix): Radii {
  const { centred } = moments;
  if (whitened) return { squared: squaredRowNorms(whitened), dimensions: whitened.cols, whitened };
  if (centred.rows < centred.cols + 2) return heldOutRadii(moments);
  const dependent = new Set(scatter.cholesky.dependent);
  const spanning = Array.from(scatter.diagonal.keys()).filter((asset) => !dependent.has(asset));
  if (spanning.length === 0) return { squared: new Float64Array(centred.rows).fill(1), dimensions: 1 };
  return radiiOf(
    moments,
    scatter,
    solveRows(scatter.among(spanning).cholesky.factor, selectColumns(centred, spanning)),
  );
}

/**
 * With more assets than periods, every period lies equally far from the mean in the sample's own metric. So each is
 * measured in the shrunk covariance of the other periods, which the periods x periods products give in closed form.
 */
function heldOutRadii(moments: Moments): Radii {
  const { centred } = moments;
  const { rows: periods, cols: assets } = centred;
  const { intensity, averageVariance } = linearShrinkage(moments);
  const products = timesTransposed(centred, centred);
  const ridge = Math.max(intensity, LEAST_INTENSITY) * (averageVariance || 1) * periods;
  // The constant undoes the centring, which would otherwise let the other periods predict each one exactly.
  const constant = 1e3 * (assets * averageVariance + ridge);
  products.data = products.data.map((product) => (1 - intensity) * product + constant);
  for (let t = 0; t < periods; t++) products.data[t * periods + t] += ridge;
  const precisions = squaredRowNorms(solveRows(cholesky(products, 0).factor, identity(periods)));
  const distances = precisions.map((precision) => Math.max(1 / precision - ridge, 1e-12 * ridge));
  return { squared: scaled(distances, (assets * periods) / sum(distances)), dimensions: assets };
}
