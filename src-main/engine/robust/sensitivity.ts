/** How much one period moves the robust covariance, to first order. The shrinkage is taken as the nearest linear one. */
import { timesTransposed } from '../linalg/dense';
import {
  combineRows,
  rowOf,
  scaleColumns,
  scaleColumnsInPlace,
  selectRows,
  squaredRowNorms,
  timesVector,
  type Matrix,
} from '../linalg/matrix';
import type { Scatter } from '../linalg/scatter';
import { addScaled, dot, scaled, sum, tabulate } from '../linalg/vector';
import { placeColumns, RECENT_PART, type RobustFit } from './robust-fit';
import { leftOutVariances } from './spectrum';
import { meanSquares } from './standardise';

/** A period that was clipped is not in the scatter as it stands, so nothing else keeps its leverage under 1. */
const LARGEST_LEVERAGE = 0.9;

/**
 * How much of the weighted scatter the shrinkage keeps. It is set so that a regression's leave-one-out formula gives
 * an optimised portfolio the same rise in risk out of sample as the left-out variances do.
 */
export function keptShare({ periods, spectrum, shrunk, weights, scales }: RobustFit): number {
  const leftOut = leftOutVariances(spectrum, periods.massesOf(weights), 'unbiased');
  const { values } = spectrum;
  const exposures = shrunk.along.map((variance) => variance ** -2);
  const unseen = ((scales.length - values.length) * leftOut.elsewhere) / shrunk.elsewhere ** 2;
  const optimism = Math.sqrt(dot(values, exposures) / (dot(leftOut.along, exposures) + unseen));
  const leverage = sum(values.map((value, i) => value / shrunk.along[i])) / weights.length;
  return Math.max(0, 1 - optimism) / leverage;
}

function distancesOf(values: Matrix, { spectrum, shrunk }: RobustFit): Float64Array {
  const projections = timesTransposed(values, spectrum.vectors);
  projections.data = projections.data.map((value) => value * value);
  const savings = timesVector(
    projections,
    shrunk.along.map((variance) => 1 / shrunk.elsewhere - 1 / variance),
  );
  return squaredRowNorms(values).map((square, row) => square / shrunk.elsewhere - savings[row]);
}

/** How much the square of each period of `centred`, the returns as they came, counts in the scatter. */
export function sharesOf(fit: RobustFit, kept: number, centred: Matrix): Float64Array {
  const { periods, weights, response, scales } = fit;
  const entered = periods.byPeriod(distancesOf(fit.values, fit));
  const reciprocals = scales.map((scale) => 1 / scale);
  const distances = distancesOf(scaleColumns(centred, reciprocals), fit);
  return distances.map((distance, period) => {
    const hold = Math.min(
      (kept / response) * weights[period] * entered[period],
      LARGEST_LEVERAGE * weights.length,
    );
    return distance > 0 ? hold / distance : 0;
  });
}

/** Periods x assets: how each period moves `scatter` times the portfolio. The fit's assets stand at `places`. */
export function influenceOn(
  fit: RobustFit,
  kept: number,
  scatter: Scatter,
  places: number[],
  portfolio: Float64Array,
  { weights, recentWeights }: Pick<RobustFit, 'weights' | 'recentWeights'> = fit,
): Matrix {
  const { periods, response, scales } = fit;
  const entered = scaleColumnsInPlace(selectRows(fit.values, periods.rowOfPeriod), scales);
  const moves = placeColumns(entered, places, scatter.size);
  const variances = meanSquares(
    moves,
    fit.weights.map((weight) => weight / weights.length),
  );
  // Volatilities are not shrunk, so what the shrinkage takes from a period's square still counts on the diagonal.
  const ownPulls = portfolio.map(
    (weight, i) => variances[i] && weight * Math.max(0, scatter.diagonal[i] / variances[i] - kept),
  );
  const gradient = scatter.times(portfolio);
  const returns = timesVector(moves, portfolio);
  weights.forEach((weight, period) => {
    const row = rowOf(moves, period);
    const recency = (RECENT_PART * (recentWeights[period] - weight)) / 2;
    const stretches = tabulate(row.length, (i) => recency * (row[i] ** 2 / variances[i] - 1) || 0);
    for (let i = 0; i < row.length; i++) {
      const move = row[i] * (kept * returns[period] + row[i] * ownPulls[i]);
      // A period's weight alone rescales the scatter, which moves no portfolio.
      row[i] = (weight * (move - gradient[i])) / response + stretches[i] * gradient[i];
    }
    if (recency !== 0)
      addScaled(row, 1, scatter.times(stretches.map((stretch, i) => stretch * portfolio[i])));
  });
  return moves;
}

/** How `scatter` times the portfolio would change if old periods had as much say as new ones. */
export function driftOf(
  fit: RobustFit,
  kept: number,
  scatter: Scatter,
  places: number[],
  portfolio: Float64Array,
): Float64Array {
  const ageless = fit.weights.map((weight, period) => weight / fit.ageing[period]);
  const weights = scaled(ageless, ageless.length / sum(ageless));
  const each = new Float64Array(weights.length).fill(1 / weights.length);
  const [drift, asFitted] = [{ weights, recentWeights: weights }, fit].map((says) =>
    combineRows(influenceOn(fit, kept, scatter, places, portfolio, says), each),
  );
  addScaled(drift, -1, asFitted);
  return drift;
}
