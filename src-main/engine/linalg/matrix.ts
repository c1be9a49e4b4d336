import { addScaled, dotAt, tabulate } from './vector';

/** Dense and row-major. Plain data, so that it can cross to another process. */
export interface Matrix {
  rows: number;
  cols: number;
  data: Float64Array;
}

export function zeros(rows: number, cols: number): Matrix {
  return { rows, cols, data: new Float64Array(rows * cols) };
}

export function identity(size: number): Matrix {
  const matrix = zeros(size, size);
  for (let i = 0; i < size; i++) matrix.data[i * size + i] = 1;
  return matrix;
}

export function fromRows(rows: ArrayLike<number>[], cols: number = rows[0].length): Matrix {
  const matrix = zeros(rows.length, cols);
  rows.forEach((values, i) => matrix.data.set(values, i * cols));
  return matrix;
}

/** A view: writing to it changes the matrix. */
export function rowOf(matrix: Matrix, index: number): Float64Array {
  return matrix.data.subarray(index * matrix.cols, (index + 1) * matrix.cols);
}

export function selectRows(matrix: Matrix, indices: ArrayLike<number>): Matrix {
  const { cols, data } = matrix;
  const result = zeros(indices.length, cols);
  // A run of neighbouring rows, as in a block of a resample, is one copy.
  for (let start = 0, end = 1; start < indices.length; start = end++) {
    while (end < indices.length && indices[end] === indices[end - 1] + 1) end++;
    result.data.set(data.subarray(indices[start] * cols, (indices[end - 1] + 1) * cols), start * cols);
  }
  return result;
}

export function columnOf(matrix: Matrix, index: number): Float64Array {
  return tabulate(matrix.rows, (i) => matrix.data[i * matrix.cols + index]);
}

export function diagonalOf(matrix: Matrix): Float64Array {
  return tabulate(matrix.rows, (i) => matrix.data[i * matrix.cols + i]);
}

export function transpose({ rows, cols, data }: Matrix): Matrix {
  const result = zeros(cols, rows);
  for (let i = 0; i < rows; i++)
    for (let j = 0; j < cols; j++) result.data[j * rows + i] = data[i * cols + j];
  return result;
}

export function timesVector({ rows, cols, data }: Matrix, vector: Float64Array): Float64Array {
  const result = new Float64Array(rows);
  for (let i = 0; i < rows; i++) result[i] = dotAt(data, i * cols, vector, cols);
  return result;
}

/** The sum of the rows, each times its weight. */
export function combineRows({ rows, cols, data }: Matrix, weights: Float64Array): Float64Array {
  const result = new Float64Array(cols);
  for (let i = 0; i < rows; i++) if (weights[i] !== 0) addScaled(result, weights[i], data, i * cols);
  return result;
}

export function squaredRowNorms({ rows, cols, data }: Matrix): Float64Array {
  const result = new Float64Array(rows);
  for (let i = 0; i < rows; i++) {
    let total = 0;
    for (let j = i * cols; j < (i + 1) * cols; j++) total += data[j] * data[j];
    result[i] = total;
  }
  return result;
}

/** matrix += scale * left right' */
export function addOuter(matrix: Matrix, scale: number, left: Float64Array, right: Float64Array): void {
  const { rows, cols, data } = matrix;
  for (let i = 0; i < rows; i++) {
    const factor = scale * left[i];
    for (let j = 0; j < cols; j++) data[i * cols + j] += factor * right[j];
  }
}

export function scaleRows({ rows, cols, data }: Matrix, factors: Float64Array): Matrix {
  const result = zeros(rows, cols);
  for (let i = 0; i < rows; i++)
    for (let j = i * cols; j < (i + 1) * cols; j++) result.data[j] = factors[i] * data[j];
  return result;
}

export function selectColumns(matrix: Matrix, indices: number[]): Matrix {
  const { rows, cols, data } = matrix;
  const result = zeros(rows, indices.length);
  for (let i = 0, cell = 0; i < rows; i++)
    for (let k = 0; k < indices.length; k++) result.data[cell++] = data[i * cols + indices[k]];
  return result;
}

export function scaleColumns(matrix: Matrix, factors: Float64Array): Matrix {
  return scaleColumnsInPlace({ ...matrix, data: matrix.data.slice() }, factors);
}

export function scaleColumnsInPlace(matrix: Matrix, factors: Float64Array): Matrix {
  const { rows, cols, data } = matrix;
  for (let row = 0, cell = 0; row < rows; row++)
    for (let asset = 0; asset < cols; asset++, cell++) data[cell] *= factors[asset];
  return matrix;
}
