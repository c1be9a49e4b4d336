import type { Matrix } from './matrix';
import { Scatter } from './scatter';
import { addScaled, scaled } from './vector';

/** The first scatter, moved `share` of the way to the second. */
export class BlendedScatter extends Scatter {
  readonly diagonal: Float64Array;

  constructor(
    private readonly first: Scatter,
    private readonly second: Scatter,
    private readonly share: number,
  ) {
    super();
    this.diagonal = this.blend(first.diagonal, second.diagonal);
  }

  get matrix(): Matrix {
    return { ...this.first.matrix, data: this.blend(this.first.matrix.data, this.second.matrix.data) };
  }

  times(vector: Float64Array): Float64Array {
    return this.blend(this.first.times(vector), this.second.times(vector));
  }

  entry(row: number, column: number): number {
    return (1 - this.share) * this.first.entry(row, column) + this.share * this.second.entry(row, column);
  }

  private blend(first: Float64Array, second: Float64Array): Float64Array {
    const blended = scaled(first, 1 - this.share);
    addScaled(blended, this.share, second);
    return blended;
  }
}
