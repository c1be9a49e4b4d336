import { addScaled, dot, maxAbs, scaled } from '../linalg/vector';
import type { NormBlockPlan, NormMultiplier } from './interior-point/block';
import type { LinearProgram } from './linear-program';
import { trackingSlack, type TrackingLimit } from './tracking';
import type { TradeCosts } from './trade-costs';

/** lower <= coefficients . weights <= upper. Either bound may be infinite, and equal bounds make an equality. */
export interface LinearRow {
  /** Never written to: rows may share their memory. */
  coefficients: Float64Array;
  lower: number;
  upper: number;
  /** Set when the row is this one asset's weight. */
  asset?: number;
}

/** A convex limit that no single row can state. It tells each solver what that solver needs to know of it. */
export interface NormLimit {
  readonly label: string;
  /** The limit keeps the weights within `bound` of `centre`. */
  readonly centre: Float64Array;
  readonly bound: number;
  /** Added to its slope in every weight. */
  readonly tilt: number;
  /** The distance to the bound, in portfolio weight; negative when the limit is broken. */
  slack(weights: Float64Array): number;
  /** A plane normal . w <= bound that all allowed weights meet, and that touches the limit where `weights` press on it. */
  faceAt(weights: Float64Array): { normal: Float64Array; bound: number };
  /** The assets that the limit holds still while it binds. */
  pinned(weights: Float64Array): number[];
  /** The same limit on some of the assets, with the others fixed at `weights`. */
  restrictedTo(assets: number[], weights: Float64Array): NormLimit;
  /** Adds its rows. The one called `name` carries its multiplier, and `${name}_${asset}` its pull on each asset. */
  addRowsTo(program: LinearProgram, name: string): void;
  blockPlan(): NormBlockPlan;
}

export interface Constraints<Row extends LinearRow = LinearRow> {
  rows: Row[];
  norms: NormLimit[];
  /** The one limit that is curved. `TrackedProgram` and the spectral solvers meet it; the other solvers ignore it. */
  tracking?: TrackingLimit;
  /** No limit, but a term of the objective that holds weights in place as limits do. Each solve is given its price. */
  costs?: TradeCosts;
}

/** At the optimum, the objective's gradient + sum(rows[j] x coefficients[j]) + sum(pull) = 0. */
export interface Multipliers {
  /** Positive at an upper bound, negative at a lower one. */
  rows: Float64Array;
  norms: NormMultiplier[];
  tracking?: NormMultiplier;
  /** The objective's gradient leaves them out. Their price is given, and not found. */
  costs?: NormMultiplier;
}

export function scaleMultipliers({ rows, norms, tracking, costs }: Multipliers, scale: number): Multipliers {
  const times = ({ price, pull }: NormMultiplier): NormMultiplier => ({
    price: scale * price,
    pull: scaled(pull, scale),
  });
  return {
    rows: scaled(rows, scale),
    norms: norms.map(times),
    tracking: tracking && times(tracking),
    costs: costs && times(costs),
  };
}

/** The objective's gradient at the optimum, as the multipliers give it. */
export function gradientOf({ rows }: Constraints, multipliers: Multipliers, assets: number): Float64Array {
  const gradient = new Float64Array(assets);
  for (const own of [...multipliers.norms, multipliers.tracking, multipliers.costs])
    if (own) addScaled(gradient, -1, own.pull);
  rows.forEach(({ asset, coefficients }, j) => {
    if (asset === undefined) addScaled(gradient, -multipliers.rows[j], coefficients);
    else gradient[asset] -= multipliers.rows[j];
  });
  return gradient;
}

export function isEquality(row: LinearRow): boolean {
  return row.lower === row.upper;
}

/** Dividing by this puts a row in units of portfolio weight. */
export function rowScale(row: LinearRow): number {
  return row.asset === undefined ? maxAbs(row.coefficients) || 1 : 1;
}

export function rowValue({ asset, coefficients }: LinearRow, weights: Float64Array): number {
  return asset === undefined ? dot(coefficients, weights) : weights[asset];
}

/** The distance to the nearer bound, in portfolio weight; negative when the row is broken. */
export function rowSlack(row: LinearRow, weights: Float64Array): number {
  const value = rowValue(row, weights);
  return Math.min(value - row.lower, row.upper - value) / rowScale(row);
}

export function largestViolation({ rows, norms, tracking }: Constraints, weights: Float64Array): number {
  const slacks = [...rows.map((row) => rowSlack(row, weights)), ...norms.map((norm) => norm.slack(weights))];
  if (tracking) slacks.push(trackingSlack(tracking, weights));
  return slacks.reduce((worst, slack) => Math.max(worst, -slack), 0);
}

/** Each asset's own bounds, from the rows on single weights. */
export function assetBounds({ rows }: Constraints, assets: number): Record<'lower' | 'upper', Float64Array> {
  const [lower, upper] = [-Infinity, Infinity].map((open) => new Float64Array(assets).fill(open));
  for (const row of rows) {
    if (row.asset === undefined) continue;
    lower[row.asset] = Math.max(lower[row.asset], row.lower);
    upper[row.asset] = Math.min(upper[row.asset], row.upper);
  }
  return { lower, upper };
}
