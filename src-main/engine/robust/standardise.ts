/** Returns in units of each asset's own volatility. Rows are distinct periods, and their masses total 1. */
import { combineRows, scaleColumnsInPlace, timesVector, type Matrix } from '../linalg/matrix';
import { dot, tabulate } from '../linalg/vector';
import { centreRows } from '../statistics/moments';
import { mean } from '../statistics/summary';

export interface Standardised {
  /** Their weighted mean is zero. */
  values: Matrix;
  /** Turns each column back into returns. */
  scales: Float64Array;
}

/** Keeps the unit positive when the market explains every asset. */
const LEAST_OWN_SHARE = 1e-4;

export function meanSquares({ rows, cols, data }: Matrix, masses: Float64Array): Float64Array {
  const totals = new Float64Array(cols);
  for (let row = 0, cell = 0; row < rows; row++) {
    const mass = masses[row];
    for (let asset = 0; asset < cols; asset++, cell++) totals[asset] += mass * data[cell] * data[cell];
  }
  return totals;
}

export function massOf(rows: number[], masses: Float64Array): number {
  return rows.reduce((total, row) => total + masses[row], 0);
}

/** Each asset's volatility is that of the rows in which it is not quiet. */
export function standardise(returns: Matrix, masses: Float64Array, quietRows: number[][]): Standardised {
  const centred = centreRows(returns, combineRows(returns, masses));
  const scales = meanSquares(centred, masses).map((variance, asset) =>
    Math.sqrt(variance / (1 - massOf(quietRows[asset], masses))),
  );
  const reciprocals = scales.map((scale) => 1 / scale);
  return { values: scaleColumnsInPlace(centred, reciprocals), scales };
}

/** Cuts each row's entries back to its limit, in place, and counts those that were cut. */
export function clipRows({ rows, cols, data }: Matrix, limits: Float64Array): Float64Array {
  return tabulate(rows, (row) => {
    const limit = limits[row];
    let count = 0;
    for (let cell = row * cols; cell < (row + 1) * cols; cell++) {
      if (Math.abs(data[cell]) <= limit) continue;
      data[cell] = Math.sign(data[cell]) * limit;
      count++;
    }
    return count;
  });
}

/**
 * Shrinkage pulls towards equal variance in all directions, which is nearer the truth when the assets' own risks, beyond
 * the market's, are alike. This rescales them half way to that. A quiet asset is taken to have moved with the market,
 * and `unseenVariances` is the risk of its own that is then missing.
 */
export function evenOwnRisks(
  values: Matrix,
  masses: Float64Array,
  quietRows: number[][],
): Standardised & { unseenVariances: Float64Array } {
  const { cols } = values;
  const market = timesVector(values, new Float64Array(cols).fill(1 / cols));
  const pulls = market.map((move, row) => masses[row] * move);
  const volatility = Math.sqrt(dot(pulls, market) + Number.EPSILON);
  const quietShares = tabulate(cols, (asset) => massOf(quietRows[asset], masses));
  const correlations = combineRows(values, pulls).map((covariance, asset) =>
    Math.max(-1, Math.min(1, covariance / volatility / (1 - quietShares[asset]))),
  );
  const filled = { ...values, data: values.data.slice() };
  quietRows.forEach((rows, asset) => {
    for (const row of rows)
      filled.data[row * cols + asset] = (correlations[asset] * market[row]) / volatility;
  });
  const ownShares = correlations.map((correlation) => 1 - correlation ** 2);
  const usualShare = mean(ownShares) + LEAST_OWN_SHARE;
  const precisions = ownShares.map((share) => 1 / (share + usualShare));
  const usualPrecision = mean(precisions);
  const factors = precisions.map((precision) => Math.sqrt(precision / usualPrecision));
  return {
    values: scaleColumnsInPlace(centreRows(filled, combineRows(filled, masses)), factors),
    scales: factors.map((factor) => 1 / factor),
    unseenVariances: ownShares.map((share, asset) => share * quietShares[asset] * factors[asset] ** 2),
  };
}
