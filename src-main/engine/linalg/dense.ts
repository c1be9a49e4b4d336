/** Products and factorisations, on the WebAssembly kernels. */
import { diagonalOf, zeros, type Matrix } from './matrix';
import { dotAt, maxAbs, scaled, tabulate } from './vector';
import { Workspace } from './workspace';

const workspace = new Workspace();
/** Tall matrices pass through in slices, because WebAssembly memory is never given back. */
const SLICE_ROWS = 1024;
/** The kernel marks a dropped pivot with a value above this. */
const DROPPED_PIVOT = 1e149;

/** The sum over rows of weight x row row'. Weights may be negative. */
export function weightedGram({ rows, cols, data }: Matrix, weights: Float64Array | number = 1): Matrix {
  workspace.reset(cols * cols + SLICE_ROWS * (cols + 1));
  const gram = workspace.zeros(cols * cols);
  const slice = workspace.zeros(Math.min(rows, SLICE_ROWS) * cols);
  const sliceWeights = workspace.zeros(Math.min(rows, SLICE_ROWS));
  for (let start = 0; start < rows; start += SLICE_ROWS) {
    const end = Math.min(rows, start + SLICE_ROWS);
    slice.set(data.subarray(start * cols, end * cols));
    if (typeof weights === 'number') sliceWeights.fill(weights);
    else sliceWeights.set(weights.subarray(start, end));
    addLowerGram(workspace, gram, slice, sliceWeights, end - start, cols);
  }
  return symmetricFromLower(gram, cols);
}

/** A copy of the matrix whose lower triangle a kernel has left at the start of `cells`. */
export function symmetricFromLower(cells: Float64Array, size: number): Matrix {
  const data = cells.slice(0, size * size);
  for (let i = 0; i < size; i++) for (let j = 0; j < i; j++) data[j * size + i] = data[i * size + j];
  return { rows: size, cols: size, data };
}

/** The lower triangle of a weighted Gram product, on arrays that already lie in `home`. */
export function addLowerGram(
  home: Workspace,
  gram: Float64Array,
  data: Float64Array,
  weights: Float64Array,
  rows: number,
  cols: number,
): void {
  const stride = 8 * cols;
  const source = [data.byteOffset, 8, stride] as const;
  home.kernels.addProduct(
    gram.byteOffset,
    stride,
    cols,
    cols,
    rows,
    ...source,
    ...source,
    weights.byteOffset,
    1,
    true,
  );
}

/** left right' */
export function timesTransposed(left: Matrix, right: Matrix): Matrix {
  const result = zeros(left.rows, right.rows);
  const depth = left.cols;
  for (let start = 0; start < left.rows; start += SLICE_ROWS) {
    const rows = Math.min(left.rows - start, SLICE_ROWS);
    workspace.reset(right.data.length + rows * (depth + right.rows));
    const slice = workspace.copyOf(left.data.subarray(start * depth, (start + rows) * depth));
    const out = workspace.zeros(rows * right.rows);
    workspace.kernels.addProduct(
      ...([out.byteOffset, 8 * right.rows, rows, right.rows, depth] as const),
      ...([slice.byteOffset, 8 * depth, 8] as const),
      ...([workspace.copyOf(right.data).byteOffset, 8 * depth, 8] as const),
      0,
      1,
      false,
    );
    result.data.set(out, start * right.rows);
  }
  return result;
}

export interface Cholesky {
  /** factor factor' is the matrix. The column of a dependent row is zero. */
  factor: Matrix;
  /** Rows that the rows before them explain, to within the tolerance. */
  dependent: number[];
}

/** Factors a positive semidefinite matrix. `tolerance` is the share of a diagonal entry that counts as nothing. */
export function cholesky(matrix: Matrix, tolerance: number): Cholesky {
  const size = matrix.rows;
  workspace.reset(size * size + size);
  const data = workspace.copyOf(matrix.data);
  const floors = workspace.copyOf(scaled(diagonalOf(matrix), tolerance));
  workspace.kernels.factor(data.byteOffset, 8 * size, size, floors.byteOffset);
  const dependent: number[] = [];
  for (let i = 0; i < size; i++) {
    data.fill(0, i * size + i + 1, (i + 1) * size);
    if (data[i * size + i] < DROPPED_PIVOT) continue;
    dependent.push(i);
    for (let below = i; below < size; below++) data[below * size + i] = 0;
  }
  return { factor: { rows: size, cols: size, data: data.slice() }, dependent };
}

/** Solves factor z = row for every row. */
export function solveRows(factor: Matrix, { rows, cols, data }: Matrix): Matrix {
  const result = zeros(rows, cols);
  workspace.reset(cols * cols + SLICE_ROWS * cols);
  const resident = workspace.copyOf(factor.data);
  const slice = workspace.zeros(Math.min(rows, SLICE_ROWS) * cols);
  for (let start = 0; start < rows; start += SLICE_ROWS) {
    const count = Math.min(rows - start, SLICE_ROWS);
    slice.set(data.subarray(start * cols, (start + count) * cols));
    workspace.kernels.solveRows(slice.byteOffset, 8 * cols, count, resident.byteOffset, 8 * cols, cols);
    result.data.set(slice.subarray(0, count * cols), start * cols);
  }
  return result;
}

/** Solves factor x = vector in place, with the leading block of `factor` if the vector is shorter. */
export function solveLower({ cols, data }: Matrix, vector: Float64Array): Float64Array {
  for (let i = 0; i < vector.length; i++) {
    vector[i] = (vector[i] - dotAt(data, i * cols, vector, i)) / data[i * cols + i];
  }
  return vector;
}

/** Solves factor' x = vector in place, likewise. */
export function solveLowerTransposed({ cols, data }: Matrix, vector: Float64Array): Float64Array {
  for (let i = vector.length - 1; i >= 0; i--) {
    const value = (vector[i] /= data[i * cols + i]);
    for (let j = 0; j < i; j++) vector[j] -= value * data[i * cols + j];
  }
  return vector;
}

export interface Eigensystem {
  /** Largest first. */
  values: Float64Array;
  /** One in each row, of unit length. */
  vectors: Matrix;
}

/** The kernel builds the vectors in strips of this many columns. */
const STRIP = 8;

export function symmetricEigensystem({ rows: size, data }: Matrix): Eigensystem {
  const paddedSize = STRIP * Math.ceil(size / STRIP);
  const unit = maxAbs(data) || 1;
  workspace.reset(size * (size + paddedSize + 2));
  const matrix = workspace.copyOf(data);
  for (let cell = 0; cell < matrix.length; cell++) matrix[cell] /= unit;
  const [values, scratch] = [workspace.zeros(size), workspace.zeros(size)];
  const strips = workspace.zeros(size * paddedSize);
  const converged = workspace.kernels.decomposeSymmetric(
    matrix.byteOffset,
    size,
    values.byteOffset,
    scratch.byteOffset,
    strips.byteOffset,
  );
  if (!converged) throw new Error('The eigenvalues did not converge.');
  const order = Array.from(values.keys()).sort((a, b) => values[b] - values[a]);
  const vectors = zeros(size, size);
  order.forEach((source, i) => {
    for (let j = 0; j < size; j++) {
      const within = j % STRIP;
      vectors.data[i * size + j] = strips[(j - within) * size + source * STRIP + within];
    }
  });
  return { values: tabulate(size, (i) => unit * values[order[i]]), vectors };
}
