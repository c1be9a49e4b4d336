/** The kinds of limit, and what each adds to a problem's constraints. */
import { InputError } from '../input-error';
import { addOuter, combineRows, scaleRows, type Matrix } from '../linalg/matrix';
import { dot, scaled } from '../linalg/vector';
import type { Constraints, LinearRow, NormLimit } from '../solvers/constraints';
import { DistanceLimit } from '../solvers/distance-limit';
import type { TrackingLimit } from '../solvers/tracking';
import { demeaned } from '../statistics/summary';
import { activeRiskOf, type Benchmark } from './benchmark';
import type { Sample } from './sample';

/** What each kind of limit is on. */
interface Subjects {
  each: { assets: number[] };
  sum: { coefficients: Float64Array };
  beta: { series: string };
  /**
   * The sum of absolute differences from `centre`, which is zero if absent. With `withCash` the change in the weights'
   * total counts too, and so do trades `beside` these assets. Only the upper bound applies.
   */
  distance: { centre?: Float64Array; withCash?: boolean; beside?: { bought: number; sold: number } };
  /** The volatility per period of the difference from the mandate's benchmark. Only the upper bound applies. */
  tracking: object;
}

/** One limit as the user states it. Either bound may be infinite. */
export interface Limit<Kind extends keyof Subjects = keyof Subjects> {
  /** The setting that it comes from. */
  id: string;
  /** Names it in messages and results. */
  label: string;
  lower: number;
  upper: number;
  on: { [Each in Kind]: { kind: Each } & Subjects[Each] }[Kind];
}

export interface MandateRow extends LinearRow {
  role: 'budget' | 'mean' | 'weight' | 'sum' | 'beta';
  lowerLabel: string;
  upperLabel: string;
  /** For a limit whose coefficients are estimated: periods x assets, how each period moves them. */
  influence?: () => Matrix;
}

export function rowFor(
  role: MandateRow['role'],
  coefficients: Float64Array,
  limit: Omit<Limit, 'id' | 'on'>,
): MandateRow {
  const { label, lower, upper } = limit;
  return { role, coefficients, lower, upper, lowerLabel: label, upperLabel: label };
}

export type Betas = Required<Pick<MandateRow, 'coefficients' | 'influence'>>;
/** Estimates the assets' betas to a centred series. */
export type BetaEstimator = (sample: Sample, returns: Float64Array) => Betas;

class ConstraintsBuilder {
  readonly rows: MandateRow[] = [];
  readonly norms: NormLimit[] = [];
  tracking?: TrackingLimit;
  private readonly weightRows = new Map<number, MandateRow>();
  /** Every unit vector is a window on this, so that thousands of bounds take no room. */
  private readonly units: Float64Array;

  constructor(
    readonly sample: Sample,
    readonly betas: BetaEstimator,
    readonly benchmark?: Benchmark,
  ) {
    this.units = new Float64Array(2 * sample.assets.length);
    this.units[sample.assets.length] = 1;
  }

  /** An asset has one row, which takes the tightest bound on each side. */
  bound(asset: number, limit: Limit): void {
    const count = this.sample.assets.length;
    let row = this.weightRows.get(asset);
    if (!row) {
      row = rowFor('weight', this.units.subarray(count - asset, 2 * count - asset), limit);
      row.asset = asset;
      this.weightRows.set(asset, row);
      this.rows.push(row);
    }
    if (limit.lower > row.lower) [row.lower, row.lowerLabel] = [limit.lower, limit.label];
    if (limit.upper < row.upper) [row.upper, row.upperLabel] = [limit.upper, limit.label];
  }
}

const KINDS: { [Kind in keyof Subjects]: (limit: Limit<Kind>, into: ConstraintsBuilder) => void } = {
  each: (limit, into) => limit.on.assets.forEach((asset) => into.bound(asset, limit)),
  sum: (limit, { rows }) => rows.push(rowFor('sum', limit.on.coefficients, limit)),
  beta: (limit, { rows, sample, betas }) => {
    const { coefficients, influence } = betas(sample, centredSeries(sample, limit.on.series));
    rows.push({ ...rowFor('beta', coefficients, limit), influence });
  },
  distance: ({ label, upper, on }, { norms, sample }) => {
    const centre = on.centre ?? new Float64Array(sample.assets.length);
    // With cash the distance is twice the greater of the purchases and the sales.
    const { bought = 0, sold = 0 } = on.beside ?? {};
    if (on.withCash)
      norms.push(
        new DistanceLimit(label, centre, upper - 2 * bought, 1),
        new DistanceLimit(label, centre, upper - 2 * sold, -1),
      );
    else norms.push(new DistanceLimit(label, centre, upper));
  },
  tracking: ({ label, upper }, into) => {
    if (upper < (into.tracking?.bound ?? Infinity))
      into.tracking = { ...activeRiskOf(into.benchmark, into.sample), label, bound: upper };
  },
};

function addLimit<Kind extends keyof Subjects>(limit: Limit<Kind>, into: ConstraintsBuilder): void {
  KINDS[limit.on.kind as Kind](limit, into);
}

/**
 * Estimated rows come last, so that where rows are redundant it is they that are left out, and their sampling error
 * does not move a portfolio that fixed limits already pin.
 */
export function constraintsOf(
  limits: Limit[],
  sample: Sample,
  betas: BetaEstimator = covarianceBetas,
  benchmark?: Benchmark,
): Constraints<MandateRow> {
  const builder = new ConstraintsBuilder(sample, betas, benchmark);
  for (const limit of limits) addLimit(limit, builder);
  const { rows, norms, tracking } = builder;
  return {
    rows: [...rows.filter((row) => !row.influence), ...rows.filter((row) => row.influence)],
    norms,
    tracking,
  };
}

function covarianceBetas(sample: Sample, returns: Float64Array): Betas {
  const { centred } = sample.moments;
  const regressor = scaled(returns, returns.length / dot(returns, returns));
  const betas = combineRows(centred, scaled(regressor, 1 / sample.periods));
  const influence = (): Matrix => {
    const moves = scaleRows(centred, regressor);
    const squares = regressor.map((value) => value * value);
    addOuter(moves, -regressor.length / dot(regressor, regressor), squares, betas);
    return moves;
  };
  return { coefficients: betas, influence };
}

function centredSeries(sample: Sample, name: string): Float64Array {
  const series = sample.observations.references.get(name);
  if (!series)
    throw new InputError(`There is no series named ${name} to measure beta against. Choose another.`);
  const centred = demeaned(series);
  const variance = dot(centred, centred) / centred.length;
  if (variance <= 1e-18 * series[0] ** 2) {
    throw new InputError(
      `${name} is constant over these dates, so a beta to it has no meaning. Choose another series.`,
    );
  }
  return centred;
}
