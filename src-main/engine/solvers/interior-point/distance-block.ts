import type { Matrix } from '../../linalg/matrix';
import { addScaled, sum, tabulate } from '../../linalg/vector';
import type { Crowding, Measures, NormBlock, NormMultiplier } from './block';
import type { RowStack } from './row-stack';
import { Slacks, startingClearances } from './slacks';

/**
 * A distance limit in split variables: -size_i <= w_i <= size_i and sum(size + tilt x w) <= limit, with w measured from
 * the centre. The sizes are eliminated, which leaves a row of the stack for each asset and one for their total.
 * Slack 2i is asset i's long side, slack 2i + 1 its short side, and the last one the total.
 */
export class DistanceBlock implements NormBlock {
  readonly size: number;
  private readonly assets: number;
  private readonly slacks: Slacks;
  private readonly sizes: Float64Array;
  private readonly sizeSteps: Float64Array;
  /** How a size follows its weight: 1 when clearly long, -1 when clearly short. */
  private readonly leaning: Float64Array;
  /** How the total follows each weight. */
  private readonly slopes: Float64Array;
  private readonly assetRows: Int32Array;
  private readonly totalRow: number;
  private totalResponse = 0;
  private totalLoad = 0;

  constructor(
    private readonly stack: RowStack,
    private readonly distance: { basis: Matrix; limit: number; tilt: number },
    private readonly origin: Float64Array,
    private readonly unit: number,
    private readonly guess: NormMultiplier,
  ) {
    const assets = (this.assets = origin.length);
    this.size = 2 * assets + 1;
    this.slacks = new Slacks(this.size);
    this.sizes = new Float64Array(assets);
    this.sizeSteps = new Float64Array(assets);
    this.leaning = new Float64Array(assets);
    this.slopes = stack.floats(assets);
    this.assetRows = stack.indices(assets);
    const firstRow = stack.claim(assets, distance.basis.data, unit);
    for (let i = 0; i < assets; i++) this.assetRows[i] = firstRow + i;
    this.totalRow = stack.claim(1);
  }

  multiplier(): NormMultiplier {
    const { multiplier } = this.slacks;
    return { price: multiplier[this.size - 1], pull: tabulate(this.assets, (i) => this.pullOn(i)) };
  }

  start(barrier: number): void {
    const { price, pull } = this.guess;
    const clearance = sum(startingClearances(this.distance.basis, this.unit)) / this.assets;
    for (let i = 0; i < this.assets; i++) this.sizes[i] = Math.abs(this.weightOf(i)) + clearance;
    this.updateActual();
    const guess = (j: number): number =>
      j === this.size - 1
        ? price
        : (price + (j % 2 ? -1 : 1) * (pull[j >> 1] - this.distance.tilt * price)) / 2;
    this.slacks.start(barrier, () => clearance, guess);
  }

  measure(measures: Measures): void {
    this.updateActual();
    this.slacks.measure(measures);
    const { multiplier } = this.slacks;
    for (let i = 0; i < this.assets; i++) {
      this.stack.loads[this.assetRows[i]] = this.pullOn(i);
      measures.infeasibility +=
        Math.abs(multiplier[2 * i] + multiplier[2 * i + 1] - multiplier[this.size - 1]) / this.assets;
    }
  }

  weigh(): void {
    this.slacks.weigh();
    const { response } = this.slacks;
    let compliance = 1 / response[this.size - 1];
    for (let i = 0; i < this.assets; i++) {
      const [long, short] = [response[2 * i], response[2 * i + 1]];
      this.leaning[i] = (long - short) / (long + short);
      this.slopes[i] = this.leaning[i] + this.distance.tilt;
      this.stack.weights[this.assetRows[i]] = (4 * long * short) / (long + short);
      compliance += 1 / (long + short);
    }
    this.stack.setToCombination(this.totalRow, this.assetRows, this.slopes, 0, this.assets);
    this.stack.weights[this.totalRow] = this.totalResponse = 1 / compliance;
  }

  load(barrier: number, corrector: boolean): void {
    this.slacks.load(barrier, corrector);
    const { loads, response } = this.slacks;
    let stretch = loads[this.size - 1] / response[this.size - 1];
    for (let i = 0; i < this.assets; i++) {
      const both = loads[2 * i] + loads[2 * i + 1];
      this.stack.loads[this.assetRows[i]] = loads[2 * i] - loads[2 * i + 1] - this.leaning[i] * both;
      stretch += both / (response[2 * i] + response[2 * i + 1]);
    }
    this.stack.loads[this.totalRow] = this.totalLoad = this.totalResponse * stretch;
  }

  recover(crowding: Crowding): void {
    const { slacks, stack, sizeSteps } = this;
    const { loads, response } = slacks;
    const total = this.totalLoad + this.totalResponse * stack.changes[this.totalRow];
    let netChange = 0;
    for (let i = 0; i < this.assets; i++) {
      const row = this.assetRows[i];
      const change = stack.changes[row];
      netChange += change;
      const lift = (loads[2 * i] + loads[2 * i + 1] - total) / (response[2 * i] + response[2 * i + 1]);
      sizeSteps[i] = lift + this.leaning[i] * change;
      // Taken from the eliminated system: a huge response times a tiny change would lose these to rounding.
      const net = stack.loads[row] + stack.weights[row] * change + this.leaning[i] * total;
      const short = loads[2 * i + 1] - response[2 * i + 1] * (change + sizeSteps[i]);
      const long = loads[2 * i] + response[2 * i] * (change - sizeSteps[i]);
      const isLong = this.leaning[i] > 0;
      slacks.recover(2 * i, change - sizeSteps[i], crowding, isLong ? (total + net) / 2 : long);
      slacks.recover(2 * i + 1, -change - sizeSteps[i], crowding, isLong ? short : (total - net) / 2);
    }
    slacks.recover(this.size - 1, sum(sizeSteps) + this.distance.tilt * netChange, crowding, total);
  }

  complementarityAfter(primalStep: number, dualStep: number): number {
    return this.slacks.complementarityAfter(primalStep, dualStep);
  }

  advance(primalStep: number, dualStep: number): void {
    this.slacks.advance(primalStep, dualStep);
    addScaled(this.sizes, primalStep, this.sizeSteps);
  }

  private pullOn(asset: number): number {
    const { multiplier } = this.slacks;
    return multiplier[2 * asset] - multiplier[2 * asset + 1] + this.distance.tilt * multiplier[this.size - 1];
  }

  private weightOf(asset: number): number {
    return this.origin[asset] + this.stack.values[this.assetRows[asset]];
  }

  private updateActual(): void {
    const { actual } = this.slacks;
    let net = 0;
    for (let i = 0; i < this.assets; i++) {
      net += this.weightOf(i);
      actual[2 * i] = this.sizes[i] - this.weightOf(i);
      actual[2 * i + 1] = this.sizes[i] + this.weightOf(i);
    }
    actual[this.size - 1] = this.distance.limit - sum(this.sizes) - this.distance.tilt * net;
  }
}
