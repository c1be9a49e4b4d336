import { dotAt } from '../../linalg/vector';

/** A vector depends on the rows when this share of its squared length, or less, is new. */
const DEPENDENCE = 1e-22;

/** A thin QR factorisation of the few binding rows, built afresh at each step in memory that is reused. */
export class RowBasis {
  count = 0;
  private length = 0;
  private readonly vectors: Float64Array[];
  /** Row k on the orthonormal vectors. */
  private readonly triangle: Float64Array[];

  constructor(mostRows: number, mostLength: number) {
    this.vectors = Array.from({ length: mostRows }, () => new Float64Array(mostLength));
    this.triangle = Array.from({ length: mostRows }, () => new Float64Array(mostRows));
  }

  clear(length: number): void {
    this.count = 0;
    this.length = length;
  }

  /** False, and not added, if the row depends on those before it. */
  add(row: Float64Array): boolean {
    const { count, length } = this;
    const vector = this.vectors[count];
    for (let i = 0; i < length; i++) vector[i] = row[i];
    const remainder = this.split(vector, this.triangle[count]);
    if (remainder === 0) return false;
    for (let i = 0; i < length; i++) vector[i] /= remainder;
    this.triangle[count][count] = remainder;
    this.count++;
    return true;
  }

  /** Leaves in `vector` its part outside the rows' span, and returns that part's length, or 0 if it is mere rounding. */
  split(vector: Float64Array, inside: Float64Array): number {
    const { count, length, vectors } = this;
    const whole = dotAt(vector, 0, vector, length);
    let left = whole;
    for (let k = 0; k < count; k++) inside[k] = 0;
    // Gram-Schmidt loses orthogonality when little is left, and a second pass restores it.
    for (let pass = 0; pass < 2 && count > 0; pass++) {
      for (let k = 0; k < count; k++) {
        const unit = vectors[k];
        const part = dotAt(unit, 0, vector, length);
        inside[k] += part;
        for (let i = 0; i < length; i++) vector[i] -= part * unit[i];
      }
      left = dotAt(vector, 0, vector, length);
      if (left > 0.01 * whole) break;
    }
    return count < length && left > DEPENDENCE * whole ? Math.sqrt(left) : 0;
  }

  /** Turns products with the rows into the coordinates of the shortest vector that has them, and adds it to `vector`. */
  addShortest(products: Float64Array, vector: Float64Array): void {
    for (let k = 0; k < this.count; k++) {
      const part = (products[k] =
        (products[k] - dotAt(this.triangle[k], 0, products, k)) / this.triangle[k][k]);
      const unit = this.vectors[k];
      for (let i = 0; i < this.length; i++) vector[i] += part * unit[i];
    }
  }

  /** Turns coordinates into the combination of the rows that has them. */
  combine(coordinates: Float64Array): void {
    for (let k = this.count - 1; k >= 0; k--) {
      const value = (coordinates[k] /= this.triangle[k][k]);
      for (let j = 0; j < k; j++) coordinates[j] -= value * this.triangle[k][j];
    }
  }
}
