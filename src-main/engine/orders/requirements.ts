/** What the portfolio after the orders has to meet, in pieces that can be given up one at a time. */
import { IDLE_CASH } from '../../shared/thresholds';
import { sum } from '../linalg/vector';
import type { MandateRow } from '../portfolio/limits';
import { capLabel, positionLabel, type SearchRequest } from '../search/request';
import { rowSlack, type Constraints, type LinearRow, type NormLimit } from '../solvers/constraints';
import { TOLERANCES } from '../solvers/tolerances';
import { trackingSlack, type TrackingLimit } from '../solvers/tracking';
import type { TradeCosts } from '../solvers/trade-costs';
import type { Dealing } from './steps';

export interface Requirement {
  label: string;
  isMetBy(weights: Float64Array): boolean;
  /** The one of these that it has says what it is. */
  row?: LinearRow;
  norm?: NormLimit;
  tracking?: TrackingLimit;
  leastCash?: number;
  mostCash?: number;
  maxHoldings?: number;
  minPosition?: number;
}

/** What the trades cost, and what is paid beside them out of the same cash. */
export interface Purse {
  fees: TradeCosts;
  otherFees: number;
}

const MOST_SPARE_CASH = 0.1;
const PAID_LABEL = 'The cash covers the orders';
/** A share of the portfolio by which cash may fall short, for rounding's sake. */
const CASH_ROUNDING = 5e-11;

export function cashAfter({ fees, otherFees }: Purse, weights: Float64Array): number {
  return 1 - sum(weights) - fees.of(weights) - otherFees;
}

/** Only what the aim itself borrows may be borrowed. */
export function paidFor(purse: Purse, aim: Float64Array): Requirement {
  const leastCash = Math.min(0, 1 - sum(aim));
  return {
    label: PAID_LABEL,
    leastCash,
    isMetBy: (weights) => cashAfter(purse, weights) >= leastCash - CASH_ROUNDING,
  };
}

/** The cash that a fully invested portfolio may be left with: a little, or too little for the least order towards the aim. */
export function spareCash(dealings: Dealing[], aim: Float64Array): number {
  const orders = dealings.flatMap(({ lot, least }, i) =>
    aim[i] > TOLERANCES.binding ? Math.max(lot, least) : [],
  );
  return Math.max(
    IDLE_CASH,
    orders.reduce((smallest, size) => Math.min(smallest, size), MOST_SPARE_CASH),
  );
}

function sidesOf(row: MandateRow, purse: Purse, mostCash: number): Requirement[] {
  if (row.role === 'budget')
    return [
      {
        label: row.lowerLabel,
        mostCash,
        isMetBy: (weights) => cashAfter(purse, weights) <= mostCash + CASH_ROUNDING,
      },
    ];
  const sides: [string, LinearRow][] = [
    [row.lowerLabel, { ...row, upper: Infinity }],
    [row.upperLabel, { ...row, lower: -Infinity }],
  ];
  return sides
    .filter(([, { lower, upper }]) => Number.isFinite(lower) || Number.isFinite(upper))
    .map(([label, side]) => ({
      label,
      row: side,
      isMetBy: (weights) => rowSlack(side, weights) >= -TOLERANCES.binding,
    }));
}

function searchRequirements({ maxHoldings, minPosition }: SearchRequest = {}): Requirement[] {
  const sizesIn = (weights: Float64Array): Float64Array =>
    weights.map(Math.abs).filter((size) => size > TOLERANCES.binding);
  const all: Requirement[] = [];
  if (maxHoldings !== undefined)
    all.push({
      label: capLabel(maxHoldings),
      maxHoldings,
      isMetBy: (weights) => sizesIn(weights).length <= maxHoldings,
    });
  if (minPosition)
    all.push({
      label: positionLabel(minPosition),
      minPosition,
      isMetBy: (weights) => sizesIn(weights).every((size) => size >= minPosition - TOLERANCES.binding),
    });
  return all;
}

/** A mandate's limits. Its goal is no limit. */
export function requirementsOf(
  { rows, norms, tracking }: Constraints<MandateRow>,
  search: SearchRequest | undefined,
  purse: Purse,
  mostCash: number,
): Requirement[] {
  return [
    ...rows.flatMap((row) => sidesOf(row, purse, mostCash)),
    ...norms.map((norm): Requirement => ({
      label: norm.label,
      norm,
      isMetBy: (weights) => norm.slack(weights) >= -TOLERANCES.binding,
    })),
    ...(tracking
      ? [
          {
            label: tracking.label,
            tracking,
            isMetBy: (weights: Float64Array) => trackingSlack(tracking, weights) >= -TOLERANCES.binding,
          },
        ]
      : []),
    ...searchRequirements(search),
  ];
}
