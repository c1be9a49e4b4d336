import type { Scatter } from '../../linalg/scatter';
import { dotAt } from '../../linalg/vector';

/**
 * The Cholesky factor L of a scatter among the free assets, updated as they come and go. It also keeps L^-1 v for a
 * few carried vectors v, so that a step of the active-set method needs only one triangular solve.
 */
export class FreeFactor {
  /** In the order of the factor's rows. */
  assets: number[] = [];
  readonly carried: Float64Array[];
  /** Row i starts at i (i + 1) / 2. */
  private packed = new Float64Array(64);
  private readonly cosines: Float64Array;
  private readonly sines: Float64Array;

  /** A squared pivot is raised to `floor`, which lends a singular scatter a trace of curvature. */
  constructor(
    private readonly scatter: Scatter,
    carriedCount: number,
    private readonly floor: number,
  ) {
    const blank = (): Float64Array => new Float64Array(scatter.size);
    this.carried = Array.from({ length: carriedCount }, blank);
    [this.cosines, this.sines] = [blank(), blank()];
  }

  copyFrom(other: FreeFactor): void {
    this.assets = other.assets.slice();
    this.reserve(this.assets.length);
    this.packed.set(other.packed.subarray(0, startOf(this.assets.length)));
    other.carried.forEach((values, k) => this.carried[k].set(values));
  }

  /** `vectors` are the carried ones, over all assets. */
  add(asset: number, vectors: Float64Array[]): void {
    const { assets, scatter, cosines: row } = this;
    const count = assets.length;
    this.reserve(count + 1);
    for (let i = 0; i < count; i++) row[i] = scatter.entry(asset, assets[i]);
    this.forward(row);
    const pivot = Math.sqrt(Math.max(this.floor, scatter.diagonal[asset] - dotAt(row, 0, row, count)));
    const start = startOf(count);
    for (let i = 0; i < count; i++) this.packed[start + i] = row[i];
    this.packed[start + count] = pivot;
    for (let k = 0; k < vectors.length; k++)
      this.carried[k][count] = (vectors[k][asset] - dotAt(row, 0, this.carried[k], count)) / pivot;
    assets.push(asset);
  }

  /** Givens rotations restore the triangle. */
  remove(position: number): void {
    const { packed, cosines, sines } = this;
    const count = this.assets.length;
    for (let i = position + 1; i < count; i++) {
      const [from, to] = [startOf(i), startOf(i - 1)];
      for (let j = 0; j < position; j++) packed[to + j] = packed[from + j];
      const last = this.rotate(packed, from, to, position, i - 1);
      const length = Math.sqrt(last * last + packed[from + i] ** 2);
      cosines[i - 1] = last / length;
      sines[i - 1] = packed[from + i] / length;
      packed[to + i - 1] = length;
    }
    for (const values of this.carried) this.rotate(values, 0, 0, position, count - 1);
    this.assets.splice(position, 1);
  }

  /** Starts carrying another vector in one of the places. */
  carry(index: number, vector: Float64Array): void {
    const values = this.carried[index];
    for (let i = 0; i < this.assets.length; i++) values[i] = vector[this.assets[i]];
    this.forward(values);
  }

  /** Solves L x = values in place. The values before `first` must be zero. */
  forward(values: Float64Array, first = 0): void {
    const { packed } = this;
    for (let i = first; i < this.assets.length; i++) {
      const start = startOf(i);
      let value = values[i];
      for (let j = first; j < i; j++) value -= packed[start + j] * values[j];
      values[i] = value / packed[start + i];
    }
  }

  /** Solves L' x = values in place. */
  backward(values: Float64Array): void {
    const { packed } = this;
    for (let i = this.assets.length - 1; i >= 0; i--) {
      const start = startOf(i);
      const value = (values[i] /= packed[start + i]);
      for (let j = 0; j < i; j++) values[j] -= value * packed[start + j];
    }
  }

  /** Applies the rotations from `first` up to `end` along one row, and returns what is left in its last place. */
  private rotate(values: Float64Array, from: number, to: number, first: number, end: number): number {
    const { cosines, sines } = this;
    let left = values[from + first];
    for (let j = first; j < end; j++) {
      const right = values[from + j + 1];
      values[to + j] = cosines[j] * left + sines[j] * right;
      left = cosines[j] * right - sines[j] * left;
    }
    return left;
  }

  private reserve(count: number): void {
    if (startOf(count) <= this.packed.length) return;
    const larger = new Float64Array(2 * startOf(count));
    larger.set(this.packed);
    this.packed = larger;
  }
}

function startOf(row: number): number {
  return (row * (row + 1)) >>> 1;
}
