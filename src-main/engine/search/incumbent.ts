import type { Point } from './choices';

/** Values this close, as a share of their size, are the same: it is a little more than the solvers can tell apart. */
const TIE = 1e-8;

/** The best allowed portfolio so far. */
export class Incumbent<Found extends Point> {
  best?: Found;

  /** Only a value below this is an improvement. */
  get cutoff(): number {
    return this.best ? this.best.value - TIE * Math.abs(this.best.value) : Infinity;
  }

  offer(point: Found): void {
    if (point.value < this.cutoff) this.best = point;
  }
}
