import { solveLower, solveLowerTransposed, timesTransposed } from './dense';
import { identity, rowOf, transpose, zeros, type Matrix } from './matrix';
import { norm, tabulate } from './vector';
import { Workspace } from './workspace';

const workspace = new Workspace();
const SLICE_ROWS = 256;
/** Beyond this many, one matrix product is faster than reflecting each row of a tall matrix. */
const FEW_REFLECTIONS = 40;

/**
 * Splits a space into the span of some rows and its orthogonal complement, by Householder reflections.
 * A row that the earlier rows already span is left out, so callers put the rows that matter most first.
 */
export class RowSpace {
  /** The rows that were kept. */
  readonly independent: number[] = [];
  /** One for each kept row, end to end. */
  private readonly reflectors: Float64Array;
  /** The kept rows in the rotated coordinates, where they form a lower triangle. */
  private readonly triangle: Matrix;

  constructor(
    private readonly source: Matrix,
    tolerance: number,
  ) {
    const { rows, cols } = source;
    const most = Math.min(rows, cols);
    this.triangle = zeros(most, most);
    workspace.reset((most + 1) * cols);
    const reflectors = workspace.zeros(most * cols);
    const rotated = workspace.zeros(cols);
    for (let i = 0; i < rows && this.rank < cols; i++) {
      const { rank } = this;
      rotated.set(rowOf(source, i));
      workspace.kernels.reflectRows(rotated.byteOffset, 1, cols, reflectors.byteOffset, rank);
      const remainder = norm(rotated.subarray(rank));
      if (!(remainder > tolerance * norm(rotated))) continue;
      const pivot = rotated[rank] > 0 ? -remainder : remainder;
      this.triangle.data.set(rotated.subarray(0, rank), rank * most);
      this.triangle.data[rank * most + rank] = pivot;
      rotated[rank] -= pivot;
      const scale = Math.SQRT2 / norm(rotated.subarray(rank));
      for (let j = rank; j < cols; j++) reflectors[rank * cols + j] = scale * rotated[j];
      this.independent.push(i);
    }
    this.reflectors = reflectors.slice(0, this.rank * cols);
  }

  get rank(): number {
    return this.independent.length;
  }

  get freeDimensions(): number {
    return this.source.cols - this.rank;
  }

  /** Each row's coordinates in the complement. */
  freeParts(matrix: Matrix, result = zeros(matrix.rows, this.freeDimensions)): Matrix {
    if (this.rank > FEW_REFLECTIONS && matrix.rows > 2 * matrix.cols) {
      result.data.set(timesTransposed(matrix, transpose(this.freeParts(identity(matrix.cols)))).data);
      return result;
    }
    return this.rotatedColumns(matrix, this.rank, result);
  }

  freePart(vector: Float64Array): Float64Array {
    return this.freeParts({ rows: 1, cols: vector.length, data: vector }).data;
  }

  /** The point at which the rows take `values` (one for each row of the source) and the free coordinates `free`. */
  pointAt(values: Float64Array, free?: Float64Array): Float64Array {
    const { reflectors, rank } = this;
    const { cols } = this.source;
    const point = new Float64Array(cols);
    point.set(
      solveLower(
        this.triangle,
        tabulate(rank, (k) => values[this.independent[k]]),
      ),
    );
    if (free) point.set(free, rank);
    for (let k = rank - 1; k >= 0; k--) {
      let along = 0;
      for (let j = k; j < cols; j++) along += reflectors[k * cols + j] * point[j];
      for (let j = k; j < cols; j++) point[j] -= along * reflectors[k * cols + j];
    }
    return point;
  }

  /** For each row of `vectors`, the combination of the source's rows that lies nearest; rows left out get zero. */
  coefficientsOf(vectors: Matrix): Matrix {
    const inSpan = this.rotatedColumns(vectors, 0, zeros(vectors.rows, this.rank));
    const coefficients = zeros(vectors.rows, this.source.rows);
    for (let i = 0; i < vectors.rows; i++) {
      const kept = solveLowerTransposed(this.triangle, rowOf(inSpan, i));
      this.independent.forEach((row, k) => (coefficients.data[i * coefficients.cols + row] = kept[k]));
    }
    return coefficients;
  }

  /** Fills `result` with the rotated rows' columns from `first` on. */
  private rotatedColumns({ rows, cols, data }: Matrix, first: number, result: Matrix): Matrix {
    const [target, width] = [result.data, result.cols];
    workspace.reset(this.reflectors.length + SLICE_ROWS * cols);
    const reflectors = workspace.copyOf(this.reflectors);
    const slice = workspace.zeros(Math.min(rows, SLICE_ROWS) * cols);
    for (let start = 0; start < rows; start += SLICE_ROWS) {
      const count = Math.min(rows - start, SLICE_ROWS);
      slice.set(data.subarray(start * cols, (start + count) * cols));
      workspace.kernels.reflectRows(slice.byteOffset, count, cols, reflectors.byteOffset, this.rank);
      for (let i = 0; i < count; i++) slice.copyWithin(i * width, i * cols + first, i * cols + first + width);
      target.set(slice.subarray(0, count * width), start * width);
    }
    return result;
  }
}
