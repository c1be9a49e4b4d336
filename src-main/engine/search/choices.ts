/** What a search decides about each asset, and the bounds that follow. */
import type { Limit } from '../portfolio/limits';
import { assetBounds, type Constraints } from '../solvers/constraints';
import { positionLabel, requestLabels, type SearchRequest } from './request';

/** A held asset has a side only where there is a least position to keep it from zero. */
export const Status = { open: 0, out: 1, held: 2, long: 3, short: 4 } as const;

/** Each asset's status. */
export type Choice = Uint8Array;

/** A portfolio with the value of the objective, which is minimised. */
export interface Point {
  weights: Float64Array;
  value: number;
}

/** The convex problem that is left when open assets may take any weight. `unknown` means that it gave no answer. */
export interface Relaxation<Found extends Point = Point> {
  solve(choice: Choice): Found | 'infeasible' | 'unknown';
}

/** A weight this near to zero, or to the least position, is on it. */
const ROUNDING = 1e-9;

export const isIn = (status: number): boolean => status > Status.out;
export const isHeld = (weight: number): boolean => Math.abs(weight) > ROUNDING;

export function countIn(choice: Choice): number {
  let count = 0;
  for (let i = 0; i < choice.length; i++) if (isIn(choice[i])) count++;
  return count;
}

export class Choices {
  readonly most: number;
  readonly least: number;
  /** The mandate's own bounds. */
  readonly lower: Float64Array;
  readonly upper: Float64Array;
  /** What those bounds alone settle. */
  readonly start: Choice;

  constructor(
    readonly request: SearchRequest,
    limits: Constraints,
    readonly size: number,
  ) {
    this.most = request.maxHoldings ?? size;
    this.least = request.minPosition ?? 0;
    ({ lower: this.lower, upper: this.upper } = assetBounds(limits, size));
    this.start = Uint8Array.from(this.lower, (lower, i) => {
      if (lower > 0 || this.upper[i] < 0) return this.statusAt(lower);
      return this.mayTake(i, 1) || this.mayTake(i, -1) ? Status.open : Status.out;
    });
  }

  /** Whether the asset can be held long (1) or short (-1). */
  mayTake(asset: number, side: number): boolean {
    const room = side > 0 ? this.upper[asset] : -this.lower[asset];
    return room > 0 && room >= this.least;
  }

  /** The status of an asset that is held with this sign. */
  statusAt(weight: number): number {
    if (this.least === 0) return Status.held;
    return weight < 0 ? Status.short : Status.long;
  }

  /** The ways to hold an asset, the one nearest to `weight` first. */
  waysIn(asset: number, weight: number): number[] {
    const sides = (weight < 0 ? [-1, 1] : [1, -1]).filter((side) => this.mayTake(asset, side));
    return [...new Set(sides.map((side) => this.statusAt(side)))];
  }

  floorOf(asset: number, status: number): number {
    if (status === Status.out) return 0;
    return status === Status.long ? Math.max(this.least, this.lower[asset]) : this.lower[asset];
  }

  ceilingOf(asset: number, status: number): number {
    if (status === Status.out) return 0;
    return status === Status.short ? Math.min(-this.least, this.upper[asset]) : this.upper[asset];
  }

  isTooSmall(weight: number): boolean {
    return isHeld(weight) && Math.abs(weight) < this.least - ROUNDING;
  }

  allows(weights: Float64Array): boolean {
    let count = 0;
    for (let i = 0; i < weights.length; i++) {
      if (this.isTooSmall(weights[i])) return false;
      if (isHeld(weights[i]) || isIn(this.start[i])) count++;
    }
    return count <= this.most;
  }

  /** The choice that holds just what an allowed portfolio holds. */
  of(weights: Float64Array): Choice {
    return this.start.map((status, i) => {
      if (isIn(status)) return status;
      return isHeld(weights[i]) ? this.statusAt(weights[i]) : Status.out;
    });
  }

  /** Once the cap is reached, the assets still open are out. */
  closed(choice: Choice): Choice {
    return countIn(choice) < this.most ? choice : choice.map((status) => status || Status.out);
  }

  /** A choice as ordinary limits, under which any rule can be fitted. */
  limitsOf(choice: ArrayLike<number>): Limit[] {
    const limit = (status: number, label: string, lower: number, upper: number): Limit[] => {
      const assets = Array.from(this.start.keys()).filter((asset) => choice[asset] === status);
      return assets.length > 0 ? [{ id: 'search', label, lower, upper, on: { kind: 'each', assets } }] : [];
    };
    return [
      ...limit(Status.out, requestLabels(this.request)[0], 0, 0),
      ...limit(Status.long, positionLabel(this.least), this.least, Infinity),
      ...limit(Status.short, positionLabel(this.least), -Infinity, -this.least),
    ];
  }
}
