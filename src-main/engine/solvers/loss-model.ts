import { timesVector, type Matrix } from '../linalg/matrix';
import { ResidentMatrix } from '../linalg/resident-matrix';
import { addScaled, dot, scaled } from '../linalg/vector';
import { Workspace } from '../linalg/workspace';
import { rankWeights, type SpectralMeasure } from '../spectral/spectral-measure';
import { ascendingOrder } from '../statistics/order';
import { Ball } from './ball';
import type { ReducedSpace } from './reduced-space';
import { activeReturns } from './tracking';

const workspace = new Workspace();
/** Beyond every kink of the costs. */
const FAR = 1e9;

/** Centred returns of a benchmark: one that the losses are measured from, and one that they must stay near. */
export interface Benchmarks {
  relativeTo?: Float64Array;
  /** It has `whitenedReturns` of its own if it is measured on other periods than the losses. */
  tracking?: { benchmarkReturns: Float64Array; bound: number; whitenedReturns?: Matrix };
}

/** The losses at one point, in order. */
export interface Ranking {
  losses: Float64Array;
  order: Int32Array;
  objective: number;
}

/**
 * The spectral risk as a function of x, free of the returns' unit: period i loses offsets[i] + rows[i] . x, the rows
 * have mean zero and unit covariance, and one unit of loss or of x is `unit`. The mean loss, where it counts, is
 * constant + slope . x. Only the newest model is valid.
 */
export class LossModel {
  readonly offsets: Float64Array;
  readonly rows: ResidentMatrix;
  readonly slope: Float64Array;
  readonly constant: number;
  /** The levels above 0. Level 0 is the mean of centred losses, which is zero. */
  readonly tails: SpectralMeasure;
  /** The limit on the tracking error. */
  readonly ball?: Ball;
  private readonly weightsByRank: Float64Array;

  constructor(
    readonly space: ReducedSpace,
    whitenedReturns: Matrix,
    whitenedMean: Float64Array,
    measure: SpectralMeasure,
    readonly unit: number,
    { relativeTo, tracking }: Benchmarks = {},
    /** Of the costs among the constraints, if there are any. */
    readonly costPrice = 0,
  ) {
    this.offsets = scaled(timesVector(whitenedReturns, space.whitenedOrigin), -1 / unit);
    this.rows = new ResidentMatrix(workspace, whitenedReturns.rows, space.dimensions);
    const { data } = space.equalities.freeParts(whitenedReturns, this.rows);
    for (let j = 0; j < data.length; j++) data[j] = -data[j];
    if (tracking) {
      const { whitenedReturns: own = whitenedReturns, benchmarkReturns, bound } = tracking;
      const behind = activeReturns(own, space.whitenedOrigin, benchmarkReturns);
      const gains = space.equalities.freeParts(own);
      this.ball = new Ball(
        { ...gains, data: scaled(gains.data, -1) },
        scaled(behind, -1 / unit),
        bound / unit,
      );
    }
    if (relativeTo) addScaled(this.offsets, 1 / unit, relativeTo);
    this.slope = scaled(space.equalities.freePart(whitenedMean), -1);
    this.constant = -dot(whitenedMean, space.whitenedOrigin) / unit;
    const first = measure.levels[0] === 0 ? 1 : 0;
    this.tails = { levels: measure.levels.slice(first), masses: measure.masses.slice(first) };
    this.weightsByRank = rankWeights(this.tails, whitenedReturns.rows);
  }

  rank(x: Float64Array): Ranking {
    const losses = this.rows.timesVector(x);
    addScaled(losses, 1, this.offsets);
    const order = ascendingOrder(losses);
    let objective = this.constant + dot(this.slope, x) + this.costAt(x);
    for (let rank = 0; rank < order.length; rank++)
      objective += this.weightsByRank[rank] * losses[order[rank]];
    return { losses, order, objective };
  }

  costAt(x: Float64Array): number {
    const { space, unit, costPrice } = this;
    const { costs } = space.constraints;
    return costs ? (costPrice * costs.of(space.weightsAt(scaled(x, unit)))) / unit : 0;
  }

  periodWeights({ order }: Ranking): Float64Array {
    const weights = new Float64Array(order.length);
    for (let rank = 0; rank < order.length; rank++) weights[order[rank]] = this.weightsByRank[rank];
    return weights;
  }

  subgradient(ranking: Ranking): Float64Array {
    const gradient = this.rows.combineRows(this.periodWeights(ranking));
    addScaled(gradient, 1, this.slope);
    return gradient;
  }

  /** The objective's rate of change far out along a direction. */
  recession(direction: Float64Array): number {
    const risk = dot(this.weightsByRank, this.rows.timesVector(direction).sort());
    return dot(this.slope, direction) + risk + this.costAt(scaled(direction, FAR)) / FAR;
  }
}
