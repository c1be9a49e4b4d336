import { dot, maxAbs, sumAbs } from '../linalg/vector';

/** lower <= coefficients . weights <= upper. Either bound may be infinite, and equal bounds make an equality. */
export interface LinearRow {
  coefficients: Float64Array;
  lower: number;
  upper: number;
}

export interface Constraints<Row extends LinearRow = LinearRow> {
  rows: Row[];
  /** A cap on the sum of absolute weights. */
  gross?: number;
}

/** At the optimum, the objective's gradient + sum(rows[j] x coefficients[j]) + grossGradient = 0. */
export interface Multipliers {
  /** Positive at an upper bound, negative at a lower one. */
  rows: Float64Array;
  gross: number;
  /** `gross` times a subgradient of the sum of absolute weights. */
  grossGradient: Float64Array;
}

export function isEquality(row: LinearRow): boolean {
  return row.lower === row.upper;
}

/** Dividing by this puts a row in units of portfolio weight. */
export function rowScale(row: LinearRow): number {
  return maxAbs(row.coefficients) || 1;
}

/** The distance to the nearer bound, in portfolio weight; negative when the row is broken. */
export function rowSlack(row: LinearRow, weights: Float64Array): number {
  const value = dot(row.coefficients, weights);
  return Math.min(value - row.lower, row.upper - value) / rowScale(row);
}

export function largestViolation({ rows, gross = Infinity }: Constraints, weights: Float64Array): number {
  return rows.reduce(
    (worst, row) => Math.max(worst, -rowSlack(row, weights)),
    Math.max(0, sumAbs(weights) - gross),
  );
}
