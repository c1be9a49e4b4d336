import { InputError } from '../input-error';
import { combineRows } from '../linalg/matrix';
import { dot, scaled, sum, unitVector } from '../linalg/vector';
import type { Constraints, LinearRow } from '../solvers/constraints';
import { demeaned } from '../statistics/summary';
import { percentText } from '../../shared/wording';
import type { Sample } from './sample';

/** One limit as the user states it. Either bound may be infinite. */
export interface Limit {
  /** Names it in messages and results. */
  label: string;
  lower: number;
  upper: number;
  on:
    | { kind: 'each'; assets: number[] }
    | { kind: 'sum'; coefficients: Float64Array }
    | { kind: 'beta'; benchmark: string };
}

/** What is asked of a portfolio, whatever the sample. */
export interface Mandate {
  /** Expected excess return per period. `average` is the mean of the assets' means. */
  target: number | 'average' | 'none';
  atLeast: boolean;
  /** Free borrowing and lending, so the weights need not total 1. */
  riskFreeAsset: boolean;
  limits: Limit[];
  gross?: number;
}

export interface MandateRow extends LinearRow {
  /** The `mean` and `beta` rows are estimated, so they carry sampling error. */
  role: 'budget' | 'mean' | 'weight' | 'sum' | 'beta';
  lowerLabel: string;
  upperLabel: string;
  asset?: number;
  /** For `beta`: the benchmark, demeaned and divided by its variance. */
  regressor?: Float64Array;
}

export const BUDGET_LABEL = 'Weights total 100%';
export const grossLabel = (gross: number): string => `Gross exposure at most ${percentText(gross)}`;
const TARGET_LABEL = 'Target return';

export function resolveTarget({ target }: Mandate, mean: Float64Array): number | null {
  if (target === 'none') return null;
  return target === 'average' ? sum(mean) / mean.length : target;
}

export function isEstimated(row: MandateRow): boolean {
  return row.role === 'mean' || row.role === 'beta';
}

/**
 * The mandate's rows on one sample. Estimated rows come last, so that where rows are redundant it is they that are
 * left out, and their sampling error does not move a portfolio that fixed limits already pin.
 */
export function buildConstraints(
  mandate: Mandate,
  sample: Sample,
  mean: Float64Array,
): Constraints<MandateRow> {
  const assets = mean.length;
  const rows: MandateRow[] = [];
  const add = (
    role: MandateRow['role'],
    coefficients: Float64Array,
    limit: Omit<Limit, 'on'>,
  ): MandateRow => {
    const { label, lower, upper } = limit;
    const row = { role, coefficients, lower, upper, lowerLabel: label, upperLabel: label };
    rows.push(row);
    return row;
  };
  if (!mandate.riskFreeAsset)
    add('budget', new Float64Array(assets).fill(1), { label: BUDGET_LABEL, lower: 1, upper: 1 });

  const weightRows = new Map<number, MandateRow>();
  for (const limit of mandate.limits) {
    if (limit.on.kind === 'sum') add('sum', limit.on.coefficients, limit);
    if (limit.on.kind !== 'each') continue;
    for (const asset of limit.on.assets) {
      const row =
        weightRows.get(asset) ?? Object.assign(add('weight', unitVector(assets, asset), limit), { asset });
      weightRows.set(asset, row);
      if (limit.lower > row.lower) [row.lower, row.lowerLabel] = [limit.lower, limit.label];
      if (limit.upper < row.upper) [row.upper, row.upperLabel] = [limit.upper, limit.label];
    }
  }
  for (const limit of mandate.limits) {
    if (limit.on.kind !== 'beta') continue;
    const regressor = regressorFor(sample, limit.on.benchmark);
    add('beta', combineRows(sample.moments.centred, scaled(regressor, 1 / sample.periods)), limit).regressor =
      regressor;
  }
  const target = resolveTarget(mandate, mean);
  if (target !== null)
    add('mean', mean, { label: TARGET_LABEL, lower: target, upper: mandate.atLeast ? Infinity : target });
  return { rows, gross: mandate.gross };
}

function regressorFor(sample: Sample, benchmark: string): Float64Array {
  const series = sample.observations.benchmarks.get(benchmark);
  if (!series)
    throw new InputError(`There is no series named ${benchmark} to measure beta against. Choose another.`);
  const centred = demeaned(series);
  const variance = dot(centred, centred) / centred.length;
  if (variance <= 1e-18 * series[0] ** 2) {
    throw new InputError(
      `${benchmark} is constant over these dates, so a beta to it has no meaning. Choose another series.`,
    );
  }
  return scaled(centred, 1 / variance);
}
