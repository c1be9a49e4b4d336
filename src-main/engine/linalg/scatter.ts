import { cholesky, weightedGram, type Cholesky } from './dense';
import { combineRows, diagonalOf, rowOf, timesVector, transpose, type Matrix } from './matrix';
import { dot, tabulate } from './vector';

/** An asset is a combination of others when this share of its variance, or less, is its own. */
export const COLLINEARITY = 1e-10;

/** A positive semidefinite matrix over the assets, such as a covariance. It is written out and factored only on demand. */
export abstract class Scatter {
  private factored?: Cholesky;

  abstract readonly diagonal: Float64Array;
  abstract readonly matrix: Matrix;
  /** Quick when few of the values are not zero. */
  abstract times(vector: Float64Array): Float64Array;
  abstract entry(row: number, column: number): number;

  get size(): number {
    return this.diagonal.length;
  }

  get cholesky(): Cholesky {
    return (this.factored ??= cholesky(this.matrix, COLLINEARITY));
  }

  /** The Cholesky factor; undefined when the matrix is singular. */
  get factor(): Matrix | undefined {
    return this.cholesky.dependent.length === 0 ? this.cholesky.factor : undefined;
  }

  /** The rows and columns of some assets. */
  among(assets: number[]): Scatter {
    const count = assets.length;
    const data = new Float64Array(count * count);
    for (let i = 0; i < count; i++) {
      for (let j = 0; j <= i; j++)
        data[i * count + j] = data[j * count + i] = this.entry(assets[i], assets[j]);
    }
    return new DenseScatter({ rows: count, cols: count, data });
  }
}

export class DenseScatter extends Scatter {
  readonly diagonal: Float64Array;

  constructor(readonly matrix: Matrix) {
    super();
    this.diagonal = diagonalOf(matrix);
  }

  times(vector: Float64Array): Float64Array {
    return combineRows(this.matrix, vector);
  }

  entry(row: number, column: number): number {
    return this.matrix.data[row * this.matrix.cols + column];
  }
}

/** diag(own) + loadings loadings', which for thousands of assets is far smaller than the matrix itself. */
export class LowRankScatter extends Scatter {
  readonly diagonal: Float64Array;
  private written?: Matrix;

  /** `loadings` is assets x factors. */
  constructor(
    readonly own: Float64Array,
    readonly loadings: Matrix,
  ) {
    super();
    this.diagonal = tabulate(own.length, (i) => this.entry(i, i));
  }

  get matrix(): Matrix {
    if (this.written) return this.written;
    const matrix = weightedGram(transpose(this.loadings));
    this.own.forEach((variance, i) => (matrix.data[i * matrix.cols + i] += variance));
    return (this.written = matrix);
  }

  override get factor(): Matrix | undefined {
    const ownDirections = this.own.filter((variance) => variance > 0).length;
    return ownDirections + this.loadings.cols < this.size ? undefined : super.factor;
  }

  times(vector: Float64Array): Float64Array {
    const product = this.sharedTimes(vector);
    for (let i = 0; i < product.length; i++) product[i] += this.own[i] * vector[i];
    return product;
  }

  entry(row: number, column: number): number {
    const shared = dot(rowOf(this.loadings, row), rowOf(this.loadings, column));
    return row === column ? shared + this.own[row] : shared;
  }

  protected sharedTimes(vector: Float64Array): Float64Array {
    return timesVector(this.loadings, combineRows(this.loadings, vector));
  }
}
