import type { Region } from '../least-distance';
import type { SolverBlock, Crowding, Measures } from './block';
import type { RowStack } from './row-stack';
import { Slacks, startingClearances } from './slacks';

/** The linear inequalities. Both sides of a row share one row of the stack. */
export class LimitBlock implements SolverBlock {
  readonly size: number;
  private readonly sides: { row: number; sign: 1 | -1; headroom: number }[] = [];
  private readonly slacks: Slacks;
  private readonly firstRow: number;

  /** One unit of the stack's x is `unit` of the region's. */
  constructor(
    private readonly stack: RowStack,
    private readonly region: Region,
    offsets: Float64Array,
    private readonly unit: number,
    private readonly guess: Float64Array,
  ) {
    this.firstRow = stack.claim(region.rows.rows, region.rows.data, unit);
    offsets.forEach((offset, k) => {
      const row = this.firstRow + k;
      if (region.upper[k] < Infinity) this.sides.push({ row, sign: 1, headroom: region.upper[k] - offset });
      if (region.lower[k] > -Infinity) this.sides.push({ row, sign: -1, headroom: offset - region.lower[k] });
    });
    this.size = this.sides.length;
    this.slacks = new Slacks(this.size);
  }

  multipliers(): Float64Array {
    const multipliers = new Float64Array(this.region.rows.rows);
    this.sides.forEach(
      ({ row, sign }, j) => (multipliers[row - this.firstRow] += sign * this.slacks.multiplier[j]),
    );
    return multipliers;
  }

  start(barrier: number): void {
    this.updateActual();
    const clearances = startingClearances(this.region.rows, this.unit);
    this.slacks.start(
      barrier,
      (j) => clearances[this.sides[j].row - this.firstRow],
      (j) => this.sides[j].sign * this.guess[this.sides[j].row - this.firstRow],
    );
  }

  measure(measures: Measures): void {
    this.updateActual();
    this.slacks.measure(measures);
    this.addLoads(this.slacks.multiplier);
  }

  weigh(): void {
    this.slacks.weigh();
    for (let j = 0; j < this.size; j++) this.stack.weights[this.sides[j].row] += this.slacks.response[j];
  }

  load(barrier: number, corrector: boolean): void {
    this.slacks.load(barrier, corrector);
    this.addLoads(this.slacks.loads);
  }

  recover(crowding: Crowding): void {
    for (let j = 0; j < this.size; j++) {
      this.slacks.recover(j, this.sides[j].sign * this.stack.changes[this.sides[j].row], crowding);
    }
  }

  complementarityAfter(primalStep: number, dualStep: number): number {
    return this.slacks.complementarityAfter(primalStep, dualStep);
  }

  advance(primalStep: number, dualStep: number): void {
    this.slacks.advance(primalStep, dualStep);
  }

  private updateActual(): void {
    for (let j = 0; j < this.size; j++) {
      const { row, sign, headroom } = this.sides[j];
      this.slacks.actual[j] = headroom - sign * this.stack.values[row];
    }
  }

  private addLoads(forces: Float64Array): void {
    for (let j = 0; j < this.size; j++) this.stack.loads[this.sides[j].row] += this.sides[j].sign * forces[j];
  }
}
