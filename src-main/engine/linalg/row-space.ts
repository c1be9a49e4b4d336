import { solveLower, solveLowerTransposed, timesTransposed } from './dense';
import { identity, rowOf, transpose, zeros, type Matrix } from './matrix';
import { addScaled, dot, norm, tabulate } from './vector';

/** Beyond this many, one matrix product is faster than reflecting each row. */
const FEW_REFLECTIONS = 12;

/**
 * Splits a space into the span of some rows and its orthogonal complement, by Householder reflections.
 * A row that the earlier rows already span is left out, so callers put the rows that matter most first.
 */
export class RowSpace {
  /** The rows that were kept. */
  readonly independent: number[] = [];
  private readonly reflectors: Float64Array[] = [];
  /** The kept rows in the rotated coordinates, where they form a lower triangle. */
  private readonly triangle: Matrix;

  constructor(
    private readonly source: Matrix,
    tolerance: number,
  ) {
    const most = Math.min(source.rows, source.cols);
    this.triangle = zeros(most, most);
    for (let i = 0; i < source.rows && this.rank < source.cols; i++) {
      const rank = this.rank;
      const rotated = this.rotate(rowOf(source, i).slice());
      const remainder = norm(rotated.subarray(rank));
      if (!(remainder > tolerance * norm(rotated))) continue;
      const pivot = rotated[rank] > 0 ? -remainder : remainder;
      this.triangle.data.set(rotated.subarray(0, rank), rank * most);
      this.triangle.data[rank * most + rank] = pivot;
      rotated.fill(0, 0, rank);
      rotated[rank] -= pivot;
      const scale = Math.SQRT2 / norm(rotated);
      this.reflectors.push(rotated.map((value) => value * scale));
      this.independent.push(i);
    }
  }

  get rank(): number {
    return this.reflectors.length;
  }

  get freeDimensions(): number {
    return this.source.cols - this.rank;
  }

  /** Each row's coordinates in the complement. */
  freeParts(matrix: Matrix): Matrix {
    const { cols, data } = matrix;
    const { rank, freeDimensions } = this;
    if (rank > FEW_REFLECTIONS && matrix.rows > cols) {
      return timesTransposed(matrix, transpose(this.freeParts(identity(cols))));
    }
    const result = zeros(matrix.rows, freeDimensions);
    const row = new Float64Array(cols);
    for (let i = 0; i < matrix.rows; i++) {
      for (let j = 0; j < cols; j++) row[j] = data[i * cols + j];
      this.rotate(row);
      for (let j = 0; j < freeDimensions; j++) result.data[i * freeDimensions + j] = row[rank + j];
    }
    return result;
  }

  freePart(vector: Float64Array): Float64Array {
    return this.rotate(vector.slice()).slice(this.rank);
  }

  /** The point at which the rows take `values` (one for each row of the source) and the free coordinates `free`. */
  pointAt(values: Float64Array, free?: Float64Array): Float64Array {
    const point = new Float64Array(this.source.cols);
    const kept = tabulate(this.rank, (k) => values[this.independent[k]]);
    point.set(solveLower(this.triangle, kept));
    if (free) point.set(free, this.rank);
    for (let k = this.rank - 1; k >= 0; k--) reflect(point, this.reflectors[k]);
    return point;
  }

  /** The combination of the source's rows that lies nearest to `vector`; rows left out get zero. */
  coefficientsOf(vector: Float64Array): Float64Array {
    const kept = solveLowerTransposed(this.triangle, this.rotate(vector.slice()).subarray(0, this.rank));
    const coefficients = new Float64Array(this.source.rows);
    this.independent.forEach((row, k) => (coefficients[row] = kept[k]));
    return coefficients;
  }

  private rotate(vector: Float64Array): Float64Array {
    for (const reflector of this.reflectors) reflect(vector, reflector);
    return vector;
  }
}

function reflect(vector: Float64Array, reflector: Float64Array): void {
  addScaled(vector, -dot(reflector, vector), reflector);
}
