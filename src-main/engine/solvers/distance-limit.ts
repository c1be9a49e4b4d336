import { dot, sum, sumAbs, tabulate } from '../linalg/vector';
import type { NormLimit } from './constraints';
import type { NormBlockPlan } from './interior-point/block';
import { DistanceBlock } from './interior-point/distance-block';
import type { LinearProgram } from './linear-program';
import { TOLERANCES } from './tolerances';

/**
 * sum |weight - centre| + tilt x sum(weight - centre) <= bound. Gross exposure is the distance from zero, and turnover
 * that from the holdings. A tilt of 1 counts only purchases, twice over, and one of -1 only sales.
 */
export class DistanceLimit implements NormLimit {
  constructor(
    readonly label: string,
    readonly centre: Float64Array,
    readonly bound: number,
    readonly tilt = 0,
  ) {}

  slack(weights: Float64Array): number {
    return this.bound - this.lengthOf(this.offCentre(weights));
  }

  faceAt(weights: Float64Array): { normal: Float64Array; bound: number } {
    const normal = this.offCentre(weights).map((offset) => (offset < 0 ? -1 : 1) + this.tilt);
    return { normal, bound: this.bound + dot(normal, this.centre) };
  }

  pinned(weights: Float64Array): number[] {
    const offsets = this.offCentre(weights);
    return Array.from(offsets.keys()).filter((asset) => Math.abs(offsets[asset]) <= TOLERANCES.binding);
  }

  restrictedTo(assets: number[], weights: Float64Array): NormLimit {
    const others = this.offCentre(weights);
    for (const asset of assets) others[asset] = 0;
    const centre = tabulate(assets.length, (k) => this.centre[assets[k]]);
    return new DistanceLimit(this.label, centre, this.bound - this.lengthOf(others), this.tilt);
  }

  addRowsTo({ rows }: LinearProgram, name: string): void {
    const sides = Array.from(this.centre, (_, i) => [`${name}above${i}`, `${name}below${i}`]);
    sides.forEach(([above, below], i) => {
      const terms = [
        { name: `w${i}`, coef: 1 },
        { name: above, coef: -1 },
        { name: below, coef: 1 },
      ];
      rows.push({ name: `${name}_${i}`, terms, lower: this.centre[i], upper: this.centre[i] });
    });
    const terms = sides.flat().map((side, k) => ({ name: side, coef: 1 + (k % 2 ? -this.tilt : this.tilt) }));
    rows.push({ name, terms, lower: -Infinity, upper: this.bound });
  }

  blockPlan(): NormBlockPlan {
    const assets = this.centre.length;
    return {
      rows: assets + 1,
      cells: 3 * assets,
      build: (stack, { basis, origin, unit }, guess) =>
        new DistanceBlock(
          stack,
          { basis, limit: this.bound, tilt: this.tilt },
          this.offCentre(origin),
          unit,
          guess,
        ),
    };
  }

  private lengthOf(offsets: Float64Array): number {
    return sumAbs(offsets) + this.tilt * sum(offsets);
  }

  private offCentre(weights: Float64Array): Float64Array {
    return tabulate(weights.length, (i) => weights[i] - this.centre[i]);
  }
}
