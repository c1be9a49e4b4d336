import { addScaled } from '../linalg/vector';
import type { LossModel, Ranking } from './loss-model';

/** Ranks from `start` up to, but not including, `end`. */
interface RankRange {
  start: number;
  end: number;
}

/** The starting barrier, as a share of a typical pair's capacity times its distance from the threshold. */
const BARRIER_SHARE = 0.15;

/**
 * Portnoy and Koenker's preprocessing. Each level keeps the periods ranked within `halfWidth` of its threshold; those
 * above are averaged into one row, and those below into another. By Jensen's inequality the pooled objective is never
 * above the true one, and they are equal wherever no pooled period has crossed its threshold.
 */
export class PooledLosses {
  /** Each row's loss at x = 0. The single periods come first, in order of rank. */
  readonly offsets: Float64Array;
  /** Level k owns the pairs from levelStarts[k] up to levelStarts[k + 1]. */
  readonly levelStarts: Int32Array;
  readonly pairRows: Int32Array;
  readonly capacities: Float64Array;
  readonly masses: number[];
  readonly thresholds: Float64Array;
  readonly startingBarrier: number;
  private readonly keptRanks: number[] = [];
  private readonly pools: RankRange[] = [];
  private readonly order: Int32Array;

  constructor(
    private readonly model: LossModel,
    { losses, order }: Ranking,
    halfWidth: number,
  ) {
    const periods = order.length;
    const { levels, masses } = model.tails;
    this.order = order;
    this.masses = masses;
    const boundaries = levels.map((level) => Math.min(periods - 1, Math.floor(level * periods)));
    this.thresholds = Float64Array.from(boundaries, (rank) => losses[order[rank]]);
    const bands = boundaries.map((rank) => ({
      start: Math.max(0, rank - halfWidth),
      end: Math.min(periods, rank + halfWidth + 1),
    }));
    const firstRows = bands.map(({ start, end }) => {
      for (let rank = Math.max(start, (this.keptRanks.at(-1) ?? -1) + 1); rank < end; rank++)
        this.keptRanks.push(rank);
      return this.keptRanks.length - (end - start);
    });

    const mostPairs = bands.reduce((total, { start, end }) => total + end - start + 3, 0);
    const pairRows = new Int32Array(mostPairs);
    const capacities = new Float64Array(mostPairs);
    this.levelStarts = new Int32Array(levels.length + 1);
    let pairs = 0;
    let spread = 0;
    bands.forEach(({ start, end }, k) => {
      const capacity = masses[k] / ((1 - levels[k]) * periods);
      for (let rank = start; rank < end; rank++) {
        pairRows[pairs] = firstRows[k] + rank - start;
        capacities[pairs++] = capacity;
        spread += capacity * (Math.abs(losses[order[rank]] - this.thresholds[k]) + 1 / periods);
      }
      for (const pool of [
        { start: 0, end: start },
        { start: end, end: periods },
      ]) {
        if (pool.end === pool.start) continue;
        pairRows[pairs] = this.keptRanks.length + this.pools.push(pool) - 1;
        capacities[pairs++] = capacity * (pool.end - pool.start);
      }
      // The kernels take two pairs at a time, and halving one changes nothing.
      if (pairs % 2 === 1) {
        pairRows[pairs] = pairRows[pairs - 1];
        capacities[pairs] = capacities[pairs - 1] /= 2;
        pairs++;
      }
      this.levelStarts[k + 1] = pairs;
    });
    this.pairRows = pairRows.subarray(0, pairs);
    this.capacities = capacities.subarray(0, pairs);
    this.startingBarrier = (BARRIER_SHARE * spread) / pairs;
    this.offsets = new Float64Array(this.keptRanks.length + this.pools.length);
    const totals = new Float64Array(periods + 1);
    for (let rank = 0; rank < periods; rank++) totals[rank + 1] = totals[rank] + model.offsets[order[rank]];
    this.keptRanks.forEach((rank, row) => (this.offsets[row] = model.offsets[order[rank]]));
    this.pools.forEach(
      ({ start, end }, index) =>
        (this.offsets[this.keptRanks.length + index] = (totals[end] - totals[start]) / (end - start)),
    );
  }

  /** Copies the kept periods and averages the pools, in one pass over the ranks however many pools there are. */
  writeRows(target: Float64Array): void {
    const { order, keptRanks, pools } = this;
    const { cols: width, data: source } = this.model.rows;
    for (let row = 0; row < keptRanks.length; row++) {
      const from = order[keptRanks[row]] * width;
      for (let j = 0; j < width; j++) target[row * width + j] = source[from + j];
    }
    // The rows are centred, so the total above a rank is minus the total below it.
    const cuts = pools.map(({ start, end }, index) => ({
      index,
      rank: start || end,
      scale: (start ? -1 : 1) / (end - start),
    }));
    const below = new Float64Array(width);
    let rank = 0;
    for (const cut of cuts.sort((a, b) => a.rank - b.rank)) {
      for (; rank < cut.rank; rank++) addScaled(below, 1, source, order[rank] * width);
      for (let j = 0; j < width; j++)
        target[(keptRanks.length + cut.index) * width + j] = cut.scale * below[j];
    }
  }

  /** Shares the pairs' dual weights out over the periods. */
  periodWeights(pairWeights: Float64Array): Float64Array {
    const { order, keptRanks, pools } = this;
    const steps = new Float64Array(order.length + 1);
    const weights = new Float64Array(order.length);
    for (let p = 0; p < pairWeights.length; p++) {
      const row = this.pairRows[p];
      if (row < keptRanks.length) {
        weights[order[keptRanks[row]]] += pairWeights[p];
        continue;
      }
      const { start, end } = pools[row - keptRanks.length];
      steps[start] += pairWeights[p] / (end - start);
      steps[end] -= pairWeights[p] / (end - start);
    }
    for (let rank = 0, height = 0; rank < order.length; rank++) weights[order[rank]] += height += steps[rank];
    return weights;
  }
}
