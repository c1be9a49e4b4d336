/**
 * The nearest correlation matrix in the Frobenius norm: Higham (2002), "Computing the nearest correlation matrix - a
 * problem from finance", by alternating projections with Dykstra's correction.
 */

import { range } from '../../shared/lists';
import { cholesky, symmetricEigensystem, weightedGram } from '../linalg/dense';
import { diagonalOf, selectRows, type Matrix } from '../linalg/matrix';
import { addScaled, maxAbs, tabulate } from '../linalg/vector';

/** The nearest matrix is singular, and the solvers need a factor. This moves no correlation visibly. */
export const LEAST_EIGENVALUE = 1e-6;
const TOLERANCE = 1e-10;
const MOST_STEPS = 2000;

function isPossible({ rows, cols, data }: Matrix): boolean {
  const lowered = data.slice();
  for (let i = 0; i < rows; i++) lowered[i * cols + i] -= LEAST_EIGENVALUE / 2;
  return cholesky({ rows, cols, data: lowered }, 0).dependent.length === 0;
}

/** The nearest matrix with no eigenvalue under the least. */
function withFloor(matrix: Matrix): Matrix {
  const { values, vectors } = symmetricEigensystem(matrix);
  const low = range(0, values.length).filter((k) => values[k] < LEAST_EIGENVALUE);
  if (low.length === 0) return matrix;
  const raised = weightedGram(
    selectRows(vectors, low),
    tabulate(low.length, (k) => LEAST_EIGENVALUE - values[low[k]]),
  );
  addScaled(raised.data, 1, matrix.data);
  return raised;
}

/** `given` is symmetric, with ones on its diagonal. It is itself the answer if it is possible. */
export function nearestCorrelation(given: Matrix, tolerance = TOLERANCE): Matrix {
  if (isPossible(given)) return given;
  const size = given.rows;
  // Dykstra's corrected iterate differs from `given` only on its diagonal.
  const corrected = { ...given, data: given.data.slice() };
  let floored = withFloor(corrected);
  for (let step = 0; step < MOST_STEPS; step++) {
    const misses = diagonalOf(floored).map((value) => 1 - value);
    if (maxAbs(misses) <= tolerance) break;
    misses.forEach((miss, i) => (corrected.data[i * size + i] += miss));
    floored = withFloor(corrected);
  }
  // Scaling, unlike a last projection, keeps it positive definite however early the steps end.
  const roots = diagonalOf(floored).map(Math.sqrt);
  const data = floored.data.map((value, k) => {
    const [i, j] = [Math.floor(k / size), k % size];
    return i === j ? 1 : value / (roots[i] * roots[j]);
  });
  return { ...given, data };
}
