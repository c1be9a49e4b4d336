/**
 * How much less a filled sample knows than its length suggests. Taken oldest first, each asset's return is what the
 * older ones predict plus an innovation. All that involves an asset's innovation was learnt from its real periods
 * alone, so each of those moves the estimate by periods / real periods times as much as in a sample without filling.
 */

import { range } from '../../shared/lists';
import { cholesky, solveRows, timesTransposed } from '../linalg/dense';
import {
  columnOf,
  combineRows,
  rowOf,
  scaleRows,
  selectColumns,
  selectRows,
  timesVector,
  transpose,
  zeros,
  type Matrix,
} from '../linalg/matrix';
import { DenseScatter, type Scatter } from '../linalg/scatter';
import { addScaled, dot, sum } from '../linalg/vector';
import type { Moments } from '../statistics/moments';
import { demeaned, mean, standardDeviation } from '../statistics/summary';

/** Where the covariance is singular, this share of each variance is taken for the asset's own. */
const OWN_SHARE = 0.1;
/** A resample without the wild periods must still leave an innovation some of its variance. */
const LEAST_VARIANCE_KEPT = 0.1;

/** What each period moves, beyond what it would in a sample that is all real. */
export interface ExtraInfluence {
  /** Periods x assets: the covariance times the weights. */
  onCovariance: Matrix;
  /** The variance of the portfolio. */
  onVariance: Float64Array;
}

export class Evidence {
  /** Assets x innovations, the oldest innovation first. */
  private readonly loadings: Matrix;
  /** Periods x innovations. */
  private readonly innovations: Matrix;
  /** Likewise: their extra pull in each real period, and zero in the others. */
  private readonly pulls: Matrix;
  /** The same for their squares. */
  private readonly squarePulls: Matrix;
  /** Periods over real periods, for each innovation. */
  private readonly ratios: number[];

  /** `filled` counts each asset's first periods that are not real. */
  constructor({ centred, covariance }: Moments, filled: number[]) {
    const { rows: periods, cols: size } = centred;
    const order = range(0, size).sort((a, b) => filled[a] - filled[b]);
    const factor = factorOf(new DenseScatter(covariance).among(order), periods);
    const places = order.map((_, asset) => order.indexOf(asset));
    this.loadings = selectRows(factor, places);
    this.innovations = solveRows(factor, selectColumns(centred, order));
    this.ratios = order.map((asset) => periods / (periods - filled[asset]));
    [this.pulls, this.squarePulls] = [zeros(periods, size), zeros(periods, size)];
    order.forEach((asset, k) => {
      const start = filled[asset];
      if (start === 0) return;
      const all = columnOf(this.innovations, k);
      const real = demeaned(all.subarray(start));
      const spread = standardDeviation(real);
      if (!(spread > 0)) return;
      // The fit flatters its own periods, whereas the filled ones have residuals of the honest size.
      const honest = Math.max(1, standardDeviation(all) / spread);
      const fitted = Math.sqrt(real.length / Math.max(real.length - k, real.length / 2));
      const weight = this.ratios[k] * honest * fitted * driftOf(this.innovations, k, real) - 1;
      real.forEach((value, t) => {
        this.pulls.data[(start + t) * size + k] = weight * value;
        this.squarePulls.data[(start + t) * size + k] = weight * (value * value - spread * spread);
      });
    });
  }

  /** Periods x assets. */
  get onMeans(): Matrix {
    return timesTransposed(this.pulls, this.loadings);
  }

  influenceOn(weights: Float64Array): ExtraInfluence {
    const exposures = combineRows(this.loadings, weights);
    const { rows: periods, cols: size } = this.pulls;
    const moves = zeros(periods, size);
    for (let t = 0; t < periods; t++) {
      const [own, pulls, squares, row] = [this.innovations, this.pulls, this.squarePulls, moves].map((part) =>
        rowOf(part, t),
      );
      // The product of two innovations is known for as long as the younger is.
      let [older, younger] = [0, dot(exposures, pulls)];
      for (let k = 0; k < size; k++) {
        younger -= exposures[k] * pulls[k];
        row[k] = pulls[k] * older + own[k] * younger + exposures[k] * squares[k];
        older += exposures[k] * own[k];
      }
    }
    return { onCovariance: timesTransposed(moves, this.loadings), onVariance: timesVector(moves, exposures) };
  }

  /** How many times wider the intervals of a portfolio's return and risk are than its periods alone suggest. */
  widening(weights: Float64Array): number {
    const squares = combineRows(this.loadings, weights).map((exposure) => exposure ** 2);
    const total = sum(squares);
    let [known, ratio] = [0, 0];
    squares.forEach((square, k) => {
      ratio += this.ratios[k] * ((known + square / total) ** 2 - known ** 2);
      known += square / total;
    });
    return Math.sqrt(ratio) || 1;
  }

  /** The returns of a resample, as if the regressions had been fitted to its real periods and the past filled again. */
  refilled(resample: Matrix, drawn: ArrayLike<number>): Matrix {
    const { rows: periods, cols: size } = resample;
    const surplus = new Float64Array(periods).fill(-1 / periods);
    for (let t = 0; t < periods; t++) surplus[drawn[t]] += 1 / periods;
    const slopes = timesTransposed(transpose(scaleRows(this.pulls, surplus)), transpose(this.innovations));
    combineRows(this.squarePulls, surplus).forEach((change, k) => {
      rowOf(slopes, k).fill(0, k);
      rowOf(slopes, k)[k] = Math.sqrt(Math.max(LEAST_VARIANCE_KEPT, 1 + change)) - 1;
    });
    const moved = timesTransposed(
      selectRows(this.innovations, drawn),
      timesTransposed(this.loadings, transpose(slopes)),
    );
    const shift = timesVector(this.loadings, combineRows(this.pulls, surplus));
    for (let cell = 0; cell < moved.data.length; cell++)
      moved.data[cell] += resample.data[cell] + shift[cell % size];
    return moved;
  }
}

/**
 * Slopes that differ between the two halves of the real periods, by more than chance, will have differed before them
 * too. Returns how many times their error that makes; at least 1. `real` are the last periods of innovation `k`.
 */
function driftOf({ rows, cols, data }: Matrix, k: number, real: Float64Array): number {
  const contrast = new Float64Array(k);
  let byChance = 0;
  real.forEach((value, t) => {
    const start = (rows - real.length + t) * cols;
    const older = data.subarray(start, start + k);
    addScaled(contrast, 2 * t < real.length ? value : -value, older);
    byChance += value * value * dot(older, older);
  });
  return Math.sqrt(Math.max(1, (dot(contrast, contrast) / byChance || 0) - Math.sqrt(2 / k)));
}

function factorOf(scatter: Scatter, periods: number): Matrix {
  const factor = periods >= scatter.size + 2 ? scatter.factor : undefined;
  if (factor) return factor;
  const { matrix, diagonal, size } = scatter;
  const data = matrix.data.slice();
  const usual = mean(diagonal);
  diagonal.forEach((variance, i) => (data[i * size + i] += OWN_SHARE * (variance || usual)));
  return cholesky({ ...matrix, data }, 0).factor;
}
