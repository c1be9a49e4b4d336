import type { PooledLosses } from '../pooling';
import type { Block, Crowding, Measures } from './block';
import type { RowStack } from './row-stack';

/**
 * The CVaR terms. Each pair of a row and a level has loss - threshold = excess - shortfall, and a dual `weight`
 * between 0 and its capacity, with `room` the rest of that capacity. The thresholds form a diagonal block; each
 * is eliminated through one extra row of the stack.
 */
export class TailBlock implements Block {
  readonly size: number;
  readonly weight: Float64Array;
  private readonly room: Float64Array;
  private readonly excess: Float64Array;
  private readonly shortfall: Float64Array;
  private readonly weightStep: Float64Array;
  private readonly excessStep: Float64Array;
  private readonly shortfallStep: Float64Array;
  /** The targets of the two products, each over its dual variable. */
  private readonly excessAim: Float64Array;
  private readonly shortfallAim: Float64Array;
  /** How fast the weight answers to a change in the loss. */
  private readonly response: Float64Array;
  private readonly inverseWeight: Float64Array;
  private readonly inverseRoom: Float64Array;
  private readonly pairRows: Int32Array;
  private readonly thresholds: Float64Array;
  private readonly thresholdSteps: Float64Array;
  private readonly levelResponses: Float64Array;
  private readonly levelSurpluses: Float64Array;
  private readonly firstLevelRow: number;

  static rowsFor(pooled: PooledLosses): number {
    return pooled.offsets.length + pooled.masses.length;
  }

  static cellsFor(pooled: PooledLosses): number {
    return 13 * pooled.capacities.length;
  }

  /** Must be the first block on the stack, because pairs name their rows by index. */
  constructor(
    private readonly stack: RowStack,
    private readonly pooled: PooledLosses,
  ) {
    const pairs = pooled.capacities.length;
    const levels = pooled.masses.length;
    this.size = 2 * pairs;
    pooled.writeRows(stack.data);
    stack.claim(pooled.offsets.length);
    this.firstLevelRow = stack.claim(levels);
    this.pairRows = stack.indices(pairs);
    this.pairRows.set(pooled.pairRows);
    this.weight = stack.floats(pairs);
    this.room = stack.floats(pairs);
    this.excess = stack.floats(pairs);
    this.shortfall = stack.floats(pairs);
    this.weightStep = stack.floats(pairs);
    this.excessStep = stack.floats(pairs);
    this.shortfallStep = stack.floats(pairs);
    this.excessAim = stack.floats(pairs);
    this.shortfallAim = stack.floats(pairs);
    this.response = stack.floats(pairs);
    this.inverseWeight = stack.floats(pairs);
    this.inverseRoom = stack.floats(pairs);
    this.thresholds = pooled.thresholds.slice();
    this.thresholdSteps = new Float64Array(levels);
    this.levelResponses = new Float64Array(levels);
    this.levelSurpluses = new Float64Array(levels);
  }

  start(barrier: number): void {
    const { levelStarts, capacities, offsets } = this.pooled;
    const { pairRows, thresholds, weight, room, excess, shortfall } = this;
    const { values } = this.stack;
    for (let k = 0; k < thresholds.length; k++) {
      for (let p = levelStarts[k]; p < levelStarts[k + 1]; p++) {
        const difference = offsets[pairRows[p]] + values[pairRows[p]] - thresholds[k];
        const base = barrier / capacities[p];
        const middle = base + Math.sqrt(base * base + (difference * difference) / 4);
        excess[p] = middle + difference / 2;
        shortfall[p] = middle - difference / 2;
        weight[p] = (capacities[p] * excess[p]) / (2 * middle);
        room[p] = (capacities[p] * shortfall[p]) / (2 * middle);
      }
    }
  }

  measure(measures: Measures): void {
    const { levelStarts, masses, offsets } = this.pooled;
    const { pairRows, weight, room, excess, shortfall } = this;
    const { values, loads } = this.stack;
    let lagrangian = 0;
    let complementarity = 0;
    for (let k = 0; k < masses.length; k++) {
      let missing = masses[k];
      for (let p = levelStarts[k], end = levelStarts[k + 1]; p < end; p++) {
        const row = pairRows[p];
        loads[row] += weight[p];
        missing -= weight[p];
        lagrangian += weight[p] * (offsets[row] + values[row]);
        complementarity += excess[p] * room[p] + shortfall[p] * weight[p];
      }
      lagrangian += missing * this.thresholds[k];
      measures.infeasibility += Math.abs(missing);
    }
    measures.lagrangian += lagrangian;
    measures.complementarity += complementarity;
  }

  weigh(): void {
    const { stack, pairRows, response, weight, room, excess, shortfall, inverseWeight, inverseRoom } = this;
    const { levelStarts } = this.pooled;
    const { weights } = stack;
    for (let k = 0; k < this.thresholds.length; k++) {
      let total = 0;
      for (let p = levelStarts[k], end = levelStarts[k + 1]; p < end; p++) {
        const inverseProduct = 1 / (weight[p] * room[p]);
        inverseWeight[p] = room[p] * inverseProduct;
        inverseRoom[p] = weight[p] * inverseProduct;
        response[p] = 1 / (excess[p] * inverseRoom[p] + shortfall[p] * inverseWeight[p]);
        weights[pairRows[p]] += response[p];
        total += response[p];
      }
      this.levelResponses[k] = total;
      stack.setToCombination(this.firstLevelRow + k, pairRows, response, levelStarts[k], levelStarts[k + 1]);
      weights[this.firstLevelRow + k] = -1 / total;
    }
  }

  load(barrier: number, corrector: boolean): void {
    const { levelStarts, masses } = this.pooled;
    const { pairRows, response, weight, excess, shortfall, excessAim, shortfallAim } = this;
    const { weightStep, excessStep, shortfallStep, inverseWeight, inverseRoom } = this;
    const { loads } = this.stack;
    for (let k = 0; k < masses.length; k++) {
      let surplus = -masses[k];
      for (let p = levelStarts[k], end = levelStarts[k + 1]; p < end; p++) {
        excessAim[p] = corrector ? (barrier + excessStep[p] * weightStep[p]) * inverseRoom[p] : 0;
        shortfallAim[p] = corrector ? (barrier - shortfallStep[p] * weightStep[p]) * inverseWeight[p] : 0;
        weightStep[p] = response[p] * (excess[p] - shortfall[p] - excessAim[p] + shortfallAim[p]);
        const load = weight[p] + weightStep[p];
        loads[pairRows[p]] += load;
        surplus += load;
      }
      this.levelSurpluses[k] = surplus;
      loads[this.firstLevelRow + k] = -surplus / this.levelResponses[k];
    }
  }

  recover(crowding: Crowding): void {
    const { levelStarts } = this.pooled;
    const { pairRows, response, excess, shortfall, excessAim, shortfallAim } = this;
    const { weightStep, excessStep, shortfallStep, inverseWeight, inverseRoom } = this;
    const { changes } = this.stack;
    let { primal, dual } = crowding;
    for (let k = 0; k < this.thresholds.length; k++) {
      const thresholdStep = (changes[this.firstLevelRow + k] + this.levelSurpluses[k]) / this.levelResponses[k];
      this.thresholdSteps[k] = thresholdStep;
      for (let p = levelStarts[k], end = levelStarts[k + 1]; p < end; p++) {
        const step = (weightStep[p] += response[p] * (changes[pairRows[p]] - thresholdStep));
        const roomUsed = step * inverseRoom[p];
        const weightUsed = -step * inverseWeight[p];
        excessStep[p] = excessAim[p] + excess[p] * (roomUsed - 1);
        shortfallStep[p] = shortfallAim[p] + shortfall[p] * (weightUsed - 1);
        if (roomUsed > dual) dual = roomUsed;
        if (weightUsed > dual) dual = weightUsed;
        if (-excessStep[p] > primal * excess[p]) primal = -excessStep[p] / excess[p];
        if (-shortfallStep[p] > primal * shortfall[p]) primal = -shortfallStep[p] / shortfall[p];
      }
    }
    crowding.primal = primal;
    crowding.dual = dual;
  }

  complementarityAfter(primalStep: number, dualStep: number): number {
    const { weight, room, excess, shortfall, weightStep, excessStep, shortfallStep } = this;
    let total = 0;
    for (let p = 0; p < weight.length; p++) {
      const step = dualStep * weightStep[p];
      total +=
        (excess[p] + primalStep * excessStep[p]) * (room[p] - step) +
        (shortfall[p] + primalStep * shortfallStep[p]) * (weight[p] + step);
    }
    return total;
  }

  advance(primalStep: number, dualStep: number): void {
    const { weight, room, excess, shortfall, weightStep, excessStep, shortfallStep } = this;
    for (let p = 0; p < weight.length; p++) {
      weight[p] += dualStep * weightStep[p];
      room[p] -= dualStep * weightStep[p];
      excess[p] += primalStep * excessStep[p];
      shortfall[p] += primalStep * shortfallStep[p];
    }
    for (let k = 0; k < this.thresholds.length; k++) this.thresholds[k] += primalStep * this.thresholdSteps[k];
  }
}
