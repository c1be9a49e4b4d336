import { addScaled } from '../../linalg/vector';
import type { TradeCosts } from '../trade-costs';
import type { Crowding, Measures, NormMultiplier, SolverBlock, WeightFrame } from './block';
import type { RowStack } from './row-stack';
import { Slacks } from './slacks';

/**
 * The costs of trading, as each asset's first slope and a hinge at each kink: jump x excess, where the excess is at least
 * 0 and at least weight - kink. The excesses are eliminated, which leaves a row of the stack for each asset.
 * Slack 2k is hinge k's excess over weight - kink, and slack 2k + 1 the excess itself.
 */
export class CostBlock implements SolverBlock {
  readonly size: number;
  private readonly hinges: { asset: number; kink: number; jump: number }[];
  private readonly firstSlopes: Float64Array;
  /** Makes the cost zero at the holdings. */
  private readonly constant: number;
  private readonly slacks: Slacks;
  private readonly excesses: Float64Array;
  private readonly excessSteps: Float64Array;
  private readonly origin: Float64Array;
  private readonly firstRow: number;

  /** `price` is in the units of the objective. */
  constructor(
    private readonly stack: RowStack,
    { basis, origin, unit }: WeightFrame,
    { lines, held }: TradeCosts,
    private readonly price: number,
  ) {
    this.hinges = lines.flatMap(({ kinks, slopes }, asset) =>
      kinks.map((kink, k) => ({ asset, kink, jump: price * (slopes[k + 1] - slopes[k]) })),
    );
    this.firstSlopes = Float64Array.from(lines, ({ slopes }) => price * slopes[0]);
    this.constant = this.hinges.reduce(
      (total, { asset, kink, jump }) => total - jump * Math.max(0, held[asset] - kink),
      held.reduce((total, weight, asset) => total - this.firstSlopes[asset] * weight, 0),
    );
    this.size = 2 * this.hinges.length;
    this.slacks = new Slacks(this.size);
    this.excesses = new Float64Array(this.hinges.length);
    this.excessSteps = new Float64Array(this.hinges.length);
    this.origin = origin;
    this.firstRow = stack.claim(origin.length, basis.data, unit);
  }

  multiplier(): NormMultiplier {
    const pull = this.firstSlopes.slice();
    this.hinges.forEach(({ asset }, k) => (pull[asset] += this.slacks.multiplier[2 * k]));
    return { price: this.price, pull };
  }

  /** Each excess starts where its two multipliers add up to the jump. */
  start(barrier: number): void {
    this.hinges.forEach(({ asset, kink, jump }, k) => {
      const [beyond, width] = [this.weightOf(asset) - kink, (2 * barrier) / jump];
      this.excesses[k] = (beyond + width + Math.hypot(beyond, width)) / 2;
    });
    this.updateActual();
    this.slacks.start(
      barrier,
      (j) => barrier / this.hinges[j >> 1].jump,
      () => 0,
    );
  }

  measure(measures: Measures): void {
    const { slacks, stack, hinges, firstRow, firstSlopes } = this;
    const { multiplier } = slacks;
    this.updateActual();
    slacks.measure(measures);
    measures.lagrangian += this.constant;
    stack.loads.set(firstSlopes, firstRow);
    firstSlopes.forEach((slope, asset) => (measures.lagrangian += slope * this.weightOf(asset)));
    hinges.forEach(({ asset, jump }, k) => {
      stack.loads[firstRow + asset] += multiplier[2 * k];
      measures.lagrangian += jump * this.excesses[k];
      measures.infeasibility += Math.abs(multiplier[2 * k] + multiplier[2 * k + 1] - jump) / hinges.length;
    });
  }

  weigh(): void {
    this.slacks.weigh();
    this.hinges.forEach(({ asset }, k) => (this.stack.weights[this.firstRow + asset] += this.weightAt(k)));
  }

  load(barrier: number, corrector: boolean): void {
    this.slacks.load(barrier, corrector);
    this.stack.loads.set(this.firstSlopes, this.firstRow);
    this.hinges.forEach(({ asset }, k) => (this.stack.loads[this.firstRow + asset] += this.loadOn(2 * k)));
  }

  recover(crowding: Crowding): void {
    const { slacks } = this;
    const { loads, response } = slacks;
    this.hinges.forEach(({ asset, jump }, k) => {
      const change = this.stack.changes[this.firstRow + asset];
      const [over, own] = [2 * k, 2 * k + 1];
      const both = response[over] + response[own];
      const spare = loads[over] + loads[own] - jump;
      this.excessSteps[k] = (spare + response[over] * change) / both;
      // Taken from the eliminated system: a huge response times a tiny change would lose these to rounding.
      const shift = this.weightAt(k) * change;
      slacks.recover(over, (response[own] * change - spare) / both, crowding, this.loadOn(over) + shift);
      slacks.recover(own, -this.excessSteps[k], crowding, this.loadOn(own) - shift);
    });
  }

  complementarityAfter(primalStep: number, dualStep: number): number {
    return this.slacks.complementarityAfter(primalStep, dualStep);
  }

  advance(primalStep: number, dualStep: number): void {
    this.slacks.advance(primalStep, dualStep);
    addScaled(this.excesses, primalStep, this.excessSteps);
  }

  /** A hinge's part of its row's weight in the Gram product. */
  private weightAt(hinge: number): number {
    const { response } = this.slacks;
    return (response[2 * hinge] * response[2 * hinge + 1]) / (response[2 * hinge] + response[2 * hinge + 1]);
  }

  /** A slack's multiplier after a step that leaves its asset's weight alone. */
  private loadOn(slack: number): number {
    const { loads, response } = this.slacks;
    const other = slack ^ 1;
    return (
      (response[other] * loads[slack] - response[slack] * (loads[other] - this.hinges[slack >> 1].jump)) /
      (response[slack] + response[other])
    );
  }

  private weightOf(asset: number): number {
    return this.origin[asset] + this.stack.values[this.firstRow + asset];
  }

  private updateActual(): void {
    const { actual } = this.slacks;
    this.hinges.forEach(({ asset, kink }, k) => {
      actual[2 * k] = this.excesses[k] - (this.weightOf(asset) - kink);
      actual[2 * k + 1] = this.excesses[k];
    });
  }
}
