/** One row of a statement, with what it says and what it is taken for. */
import { totalOf } from '../../shared/holdings/book';
import type { RowRole } from '../../shared/holdings/roles';
import { quoted } from '../../shared/wording';
import type { AssetRow } from '../asset-tables/asset-table';
import type { PositionTable } from './position-table';

/** A figure that is not given is NaN. */
export interface Line {
  /** Both are absent for a figure that is stated outside the tables. */
  table?: PositionTable;
  row?: AssetRow;
  /** In the file, from 1. */
  number: number;
  label: string;
  /** The asset, or else what the statement calls it. */
  name: string;
  asset?: string;
  /** All the text in its row. */
  words: string[];
  account: string;
  /** Such as "Equity" or "Option". */
  kind: string;
  shares: number;
  price: number;
  value: number;
  weight: number;
  rate: number;
  /** What was paid for it all, in the currency of its value; and for one share, in that of its price. */
  basis: number;
  unitBasis: number;
  /** The row's only number, in whatever column. Cash and totals are often out of line. */
  lone: number;
  currency?: string;
  /** What one of its currency is worth in the portfolio's. */
  toBase: number;
  role: RowRole;
  /** For a row that may only repeat others: its role if it does, and if it does not. */
  doubt?: { once: RowRole; add: RowRole };
}

export const has = (figure: number): boolean => !Number.isNaN(figure);

export function newLine(own: Pick<Line, 'number' | 'label' | 'role'> & Partial<Line>): Line {
  const figures = {
    shares: NaN,
    price: NaN,
    value: NaN,
    weight: NaN,
    rate: NaN,
    basis: NaN,
    unitBasis: NaN,
    lone: NaN,
  };
  return { name: own.label, words: [own.label], account: '', kind: '', toBase: 1, ...figures, ...own };
}

/** In its own currency, or a weight as it is written. */
export function amountOf({ table, role, shares, price, value, weight, lone }: Line): number {
  if (table?.isInWeights) return weight;
  if (role === 'total') return has(value) ? value : lone;
  const worth = value === 0 && shares * price ? shares * price : has(value) ? value : shares * price;
  return role === 'cash' ? ([worth, shares, price, lone].find(has) ?? NaN) : worth;
}

/** In the portfolio's currency, and 0 where it is not known. */
export const worthOf = (line: Line): number => amountOf(line) * line.toBase || 0;
export const worthOfAll = (lines: Line[]): number => totalOf(lines.map(worthOf));

/** Whether `total` is the sum of so many rounded figures, closely enough to show that it is meant as one. */
export function isSum(total: number, sum: number, count: number): boolean {
  const rounding = (Number.isInteger(total) && Number.isInteger(sum) ? 0.5 : 0.005) * (count + 1);
  return total !== 0 && Math.abs(total - sum) <= Math.min(rounding, 2e-4 * Math.abs(total));
}

export const describeLine = ({ label, name, number }: Line): string =>
  `${quoted(label || name)} (row ${number})`;

export const moneyText = (amount: number): string =>
  (Math.abs(amount) < 0.005 ? 0 : amount).toLocaleString('en-US', {
    minimumFractionDigits: 2,
    maximumFractionDigits: 2,
  });
