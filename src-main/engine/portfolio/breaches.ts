import type { Problem } from '../rules/rule';
import { capLabel, positionLabel } from '../search/request';
import { rowSlack, rowValue, type Constraints } from '../solvers/constraints';
import { TOLERANCES } from '../solvers/tolerances';
import { trackingSlack } from '../solvers/tracking';
import type { MandateRow } from './limits';

/** The labels of the limits that some weights break, each once. Cash left over is no breach. */
export function breachesOf(
  { rows, norms, tracking }: Constraints<MandateRow>,
  weights: Float64Array,
): string[] {
  const isBroken = (slack: number): boolean => slack < -TOLERANCES.binding;
  return [
    ...new Set([
      ...rows
        .filter((row) => row.role !== 'budget' && isBroken(rowSlack(row, weights)))
        .map((row) => (rowValue(row, weights) < row.lower ? row.lowerLabel : row.upperLabel)),
      ...norms.filter((norm) => isBroken(norm.slack(weights))).map(({ label }) => label),
      ...(tracking && isBroken(trackingSlack(tracking, weights)) ? [tracking.label] : []),
    ]),
  ];
}

/** The same for all of a mandate's limits, with those that only a search meets. Its goal is no limit. */
export function brokenLimits({ limits, mandate: { search } }: Problem, weights: Float64Array): string[] {
  const { maxHoldings = Infinity, minPosition = 0 } = search ?? {};
  const sizes = weights.map(Math.abs).filter((size) => size > TOLERANCES.binding);
  return [
    ...breachesOf(limits, weights),
    ...(sizes.length > maxHoldings ? [capLabel(maxHoldings)] : []),
    ...(sizes.some((size) => size < minPosition - TOLERANCES.binding) ? [positionLabel(minPosition)] : []),
  ];
}
