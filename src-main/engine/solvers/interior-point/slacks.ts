import { squaredRowNorms, type Matrix } from '../../linalg/matrix';
import type { Crowding, Measures } from './block';

/**
 * How far inside each limit the method starts: a short step in x, but never much in weight, since between two
 * near-duplicate assets a short step in x is an enormous trade.
 */
export function startingClearances(rows: Matrix, unit: number): Float64Array {
  return squaredRowNorms(rows).map((squaredLength) =>
    Math.min(0.01, 0.003 * unit * Math.sqrt(squaredLength)),
  );
}

/**
 * Slacks and multipliers of one-sided inequalities. The owner keeps `actual`, the true distance to each bound,
 * which `slack` meets only in the limit, so the start need not be feasible.
 * After a step, multiplier = loads + response x (the fall in the actual slack).
 */
export class Slacks {
  readonly actual: Float64Array;
  readonly multiplier: Float64Array;
  readonly response: Float64Array;
  readonly loads: Float64Array;
  private readonly slack: Float64Array;
  /** actual - slack. It is carried rather than recomputed, because a huge response would amplify its rounding. */
  private readonly miss: Float64Array;
  private readonly slackStep: Float64Array;
  private readonly multiplierStep: Float64Array;

  constructor(readonly size: number) {
    this.actual = new Float64Array(size);
    this.multiplier = new Float64Array(size);
    this.response = new Float64Array(size);
    this.loads = new Float64Array(size);
    this.slack = new Float64Array(size);
    this.miss = new Float64Array(size);
    this.slackStep = new Float64Array(size);
    this.multiplierStep = new Float64Array(size);
  }

  start(barrier: number, leastSlack: (index: number) => number, guess: (index: number) => number): void {
    for (let j = 0; j < this.size; j++) {
      this.slack[j] = Math.max(this.actual[j], leastSlack(j));
      this.miss[j] = this.actual[j] - this.slack[j];
      this.multiplier[j] = Math.max(0, guess(j)) + barrier / this.slack[j];
    }
  }

  measure(measures: Measures): void {
    for (let j = 0; j < this.size; j++) {
      measures.lagrangian -= this.multiplier[j] * this.actual[j];
      measures.complementarity += this.multiplier[j] * this.slack[j];
      measures.infeasibility += Math.max(0, -this.actual[j]);
    }
  }

  weigh(): void {
    for (let j = 0; j < this.size; j++) this.response[j] = this.multiplier[j] / this.slack[j];
  }

  load(barrier: number, corrector: boolean): void {
    for (let j = 0; j < this.size; j++) {
      const aim = corrector ? barrier - this.slackStep[j] * this.multiplierStep[j] : 0;
      this.loads[j] = aim / this.slack[j] - this.response[j] * this.miss[j];
    }
  }

  recover(
    j: number,
    fall: number,
    crowding: Crowding,
    newMultiplier = this.loads[j] + this.response[j] * fall,
  ): void {
    this.slackStep[j] = this.miss[j] - fall;
    this.multiplierStep[j] = newMultiplier - this.multiplier[j];
    crowding.primal = Math.max(crowding.primal, -this.slackStep[j] / this.slack[j]);
    crowding.dual = Math.max(crowding.dual, -this.multiplierStep[j] / this.multiplier[j]);
  }

  complementarityAfter(primalStep: number, dualStep: number): number {
    let total = 0;
    for (let j = 0; j < this.size; j++) {
      total +=
        (this.slack[j] + primalStep * this.slackStep[j]) *
        (this.multiplier[j] + dualStep * this.multiplierStep[j]);
    }
    return total;
  }

  advance(primalStep: number, dualStep: number): void {
    for (let j = 0; j < this.size; j++) {
      this.slack[j] += primalStep * this.slackStep[j];
      this.miss[j] *= 1 - primalStep;
      this.multiplier[j] += dualStep * this.multiplierStep[j];
    }
  }
}
