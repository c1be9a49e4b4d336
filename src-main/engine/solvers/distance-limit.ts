import { sumAbs, tabulate } from '../linalg/vector';
import type { NormLimit } from './constraints';
import type { NormBlockPlan } from './interior-point/block';
import { DistanceBlock } from './interior-point/distance-block';
import type { LinearProgram } from './linear-program';
import { TOLERANCES } from './tolerances';

/** sum |weight - centre| <= bound. Gross exposure is the distance from zero, and turnover that from the holdings. */
export class DistanceLimit implements NormLimit {
  constructor(
    readonly label: string,
    readonly centre: Float64Array,
    readonly bound: number,
  ) {}

  slack(weights: Float64Array): number {
    return this.bound - sumAbs(this.offCentre(weights));
  }

  faceAt(weights: Float64Array): { normal: Float64Array; bound: number } {
    const normal = this.offCentre(weights).map((offset) => (offset < 0 ? -1 : 1));
    return { normal, bound: normal.reduce((total, sign, i) => total + sign * this.centre[i], this.bound) };
  }

  pinned(weights: Float64Array): number[] {
    const offsets = this.offCentre(weights);
    return Array.from(offsets.keys()).filter((asset) => Math.abs(offsets[asset]) <= TOLERANCES.binding);
  }

  restrictedTo(assets: number[], weights: Float64Array): NormLimit {
    const others = this.offCentre(weights);
    for (const asset of assets) others[asset] = 0;
    const centre = tabulate(assets.length, (k) => this.centre[assets[k]]);
    return new DistanceLimit(this.label, centre, this.bound - sumAbs(others));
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
    const terms = sides.flat().map((side) => ({ name: side, coef: 1 }));
    rows.push({ name, terms, lower: -Infinity, upper: this.bound });
  }

  blockPlan(): NormBlockPlan {
    const assets = this.centre.length;
    return {
      rows: assets + 1,
      cells: 2 * assets,
      build: (stack, { basis, origin, unit }, guess) =>
        new DistanceBlock(stack, { basis, limit: this.bound }, this.offCentre(origin), unit, guess),
    };
  }

  private offCentre(weights: Float64Array): Float64Array {
    return tabulate(weights.length, (i) => weights[i] - this.centre[i]);
  }
}
