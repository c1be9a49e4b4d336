import type { PooledLosses } from '../pooling';
import type { SolverBlock, Crowding, Measures } from './block';
import type { RowStack } from './row-stack';

/** The arrays of `assembly/pairs.ts`, in its order; it keeps five more of its own. */
const PAIR_ARRAYS = { weight: 0, room: 1, excess: 2, shortfall: 3, response: 4, count: 10 };

/**
 * The CVaR terms. Each pair of a row and a level has loss - threshold = excess - shortfall, and a dual `weight`
 * between 0 and its capacity, with `room` the rest of that capacity; excess x room and shortfall x weight go to zero.
 * The thresholds form a diagonal block, and each is eliminated through one extra row of the stack.
 */
export class TailBlock implements SolverBlock {
  readonly size: number;
  readonly weight: Float64Array;
  private readonly pairs: Float64Array;
  private readonly pairCount: number;
  private readonly response: Float64Array;
  private readonly pairRows: Int32Array;
  private readonly crowding: Float64Array;
  /** Where each level's pairs lie, as the kernels take it. */
  private readonly spans: { pairs: number; rows: number; count: number }[];
  private readonly thresholds: Float64Array;
  private readonly thresholdSteps: Float64Array;
  private readonly levelResponses: Float64Array;
  private readonly levelSurpluses: Float64Array;
  private readonly firstLevelRow: number;

  static rowsFor(pooled: PooledLosses): number {
    return pooled.offsets.length + pooled.masses.length;
  }

  static cellsFor(pooled: PooledLosses): number {
    return (PAIR_ARRAYS.count + 1) * pooled.capacities.length;
  }

  /** Must be the first block on the stack, because pairs name their rows by index. */
  constructor(
    private readonly stack: RowStack,
    private readonly pooled: PooledLosses,
  ) {
    const { levelStarts, masses } = pooled;
    this.pairCount = pooled.capacities.length;
    this.size = 2 * this.pairCount;
    pooled.writeRows(stack.data);
    stack.claim(pooled.offsets.length);
    this.firstLevelRow = stack.claim(masses.length);
    this.pairRows = stack.indices(this.pairCount);
    this.pairRows.set(pooled.pairRows);
    this.pairs = stack.floats(PAIR_ARRAYS.count * this.pairCount);
    this.weight = this.array('weight');
    this.response = this.array('response');
    this.crowding = stack.floats(2);
    this.spans = masses.map((_, k) => ({
      pairs: this.pairs.byteOffset + 8 * levelStarts[k],
      rows: this.pairRows.byteOffset + 4 * levelStarts[k],
      count: levelStarts[k + 1] - levelStarts[k],
    }));
    this.thresholds = pooled.thresholds.slice();
    this.thresholdSteps = new Float64Array(masses.length);
    this.levelResponses = new Float64Array(masses.length);
    this.levelSurpluses = new Float64Array(masses.length);
  }

  start(barrier: number): void {
    const { levelStarts, capacities, offsets } = this.pooled;
    const { pairRows, thresholds, weight } = this;
    const [room, excess, shortfall] = [this.array('room'), this.array('excess'), this.array('shortfall')];
    const { values } = this.stack;
    for (let k = 0; k < thresholds.length; k++) {
      for (let p = levelStarts[k]; p < levelStarts[k + 1]; p++) {
        const difference = offsets[pairRows[p]] + values[pairRows[p]] - thresholds[k];
        const base = barrier / capacities[p];
        const middle = base + Math.sqrt(base * base + (difference * difference) / 4);
        excess[p] = middle + difference / 2;
        shortfall[p] = middle - difference / 2;
        weight[p] = barrier / shortfall[p];
        room[p] = barrier / excess[p];
      }
    }
  }

  measure(measures: Measures): void {
    const { masses, offsets } = this.pooled;
    const { kernels, values, loads } = this.stack;
    let lagrangian = 0;
    for (let k = 0; k < masses.length; k++) {
      const { pairs, rows, count } = this.spans[k];
      const missing = masses[k] - kernels.scatterWeights(pairs, rows, count, loads.byteOffset);
      lagrangian += missing * this.thresholds[k];
      measures.infeasibility += Math.abs(missing);
    }
    for (let row = 0; row < offsets.length; row++) lagrangian += loads[row] * (offsets[row] + values[row]);
    measures.lagrangian += lagrangian;
    measures.complementarity += this.complementarityAfter(0, 0);
  }

  weigh(): void {
    const { stack, pairRows, response, firstLevelRow } = this;
    const { levelStarts } = this.pooled;
    for (let k = 0; k < this.spans.length; k++) {
      const { pairs, rows, count } = this.spans[k];
      const total = stack.kernels.weighPairs(
        pairs,
        8 * this.pairCount,
        rows,
        count,
        stack.weights.byteOffset,
      );
      this.levelResponses[k] = total;
      stack.setToCombination(firstLevelRow + k, pairRows, response, levelStarts[k], levelStarts[k + 1]);
      stack.weights[firstLevelRow + k] = -1 / total;
    }
  }

  load(barrier: number, corrector: boolean): void {
    const { kernels, loads } = this.stack;
    for (let k = 0; k < this.spans.length; k++) {
      const { pairs, rows, count } = this.spans[k];
      const total = kernels.loadPairs(
        pairs,
        8 * this.pairCount,
        rows,
        count,
        loads.byteOffset,
        barrier,
        Number(corrector),
      );
      this.levelSurpluses[k] = total - this.pooled.masses[k];
      loads[this.firstLevelRow + k] = -this.levelSurpluses[k] / this.levelResponses[k];
    }
  }

  recover(crowding: Crowding): void {
    const { kernels, changes } = this.stack;
    const found = this.crowding.fill(0);
    for (let k = 0; k < this.spans.length; k++) {
      const { pairs, rows, count } = this.spans[k];
      const step = (changes[this.firstLevelRow + k] + this.levelSurpluses[k]) / this.levelResponses[k];
      this.thresholdSteps[k] = step;
      kernels.recoverPairs(
        pairs,
        8 * this.pairCount,
        rows,
        count,
        changes.byteOffset,
        step,
        found.byteOffset,
      );
    }
    crowding.primal = Math.max(crowding.primal, found[0]);
    crowding.dual = Math.max(crowding.dual, found[1]);
  }

  complementarityAfter(primalStep: number, dualStep: number): number {
    return this.stack.kernels.complementarityAfter(
      this.pairs.byteOffset,
      8 * this.pairCount,
      this.pairCount,
      primalStep,
      dualStep,
    );
  }

  advance(primalStep: number, dualStep: number): void {
    this.stack.kernels.advancePairs(
      this.pairs.byteOffset,
      8 * this.pairCount,
      this.pairCount,
      primalStep,
      dualStep,
    );
    for (let k = 0; k < this.thresholds.length; k++)
      this.thresholds[k] += primalStep * this.thresholdSteps[k];
  }

  private array(name: Exclude<keyof typeof PAIR_ARRAYS, 'count'>): Float64Array {
    return this.pairs.subarray(PAIR_ARRAYS[name] * this.pairCount, (PAIR_ARRAYS[name] + 1) * this.pairCount);
  }
}
