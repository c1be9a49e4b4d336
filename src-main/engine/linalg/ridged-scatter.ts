import type { Matrix } from './matrix';
import { Scatter } from './scatter';
import { addScaled } from './vector';

/** A scatter with `ridge` added to each variance, so that no move is free of risk. */
export class RidgedScatter extends Scatter {
  readonly diagonal: Float64Array;

  constructor(
    private readonly plain: Scatter,
    private readonly ridge: number,
  ) {
    super();
    this.diagonal = plain.diagonal.map((variance) => variance + ridge);
  }

  get matrix(): Matrix {
    const { size } = this;
    const data = this.plain.matrix.data.slice();
    for (let i = 0; i < size; i++) data[i * size + i] = this.diagonal[i];
    return { rows: size, cols: size, data };
  }

  times(vector: Float64Array): Float64Array {
    const product = this.plain.times(vector);
    addScaled(product, this.ridge, vector);
    return product;
  }

  entry(row: number, column: number): number {
    return row === column ? this.diagonal[row] : this.plain.entry(row, column);
  }
}
