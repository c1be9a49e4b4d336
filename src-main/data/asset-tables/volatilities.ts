import { InputError } from '../../engine/input-error';
import { warning } from '../../shared/notes';
import { LARGEST_VOLATILITY } from '../../shared/thresholds';
import { percentText, quoted } from '../../shared/wording';
import { isNumber } from '../cells/cell-kind';
import type { Note } from '../contract';
import type { AssetTable, TableColumn } from './asset-table';
import type { ColumnRole } from './choose-column';
import { columnsHeaded } from './choose-column';
import { tidied } from './column-numbers';
import type { TableOptions } from './contract';
import { readRates } from './shares';

/** A column of volatilities. */
export const VOLATILITIES: ColumnRole = {
  noun: 'volatilities',
  heading:
    /\bvol(?:s|a|\b|_)|_vol\b|\bst(?:an)?d(?:ard)?[ ._]*(?:dev|$)|stdev|^s\.?d\.?(?:$|\W)|sigma|σ|écart|standardabw|\brisk\b/i,
  unless:
    /histor|\bpast\b|trailing|reali[sz]ed|\bused\b|downside|active|tracking|share of|at risk|risk[ -]?(?:free|adj|contrib|level|rating|score|class)|premi|ratio|sharpe|^(?:expected )?returns?\b.*\/|low[ -]vol|min(?:imum)?[ -]vol/i,
  isNumeric: true,
};

/** The largest volatility is a decimal below the first, and a percentage from the second. */
const LARGEST = { decimal: 1, percent: 3 };
const PERIODS_PER_YEAR = { daily: 252, weekly: 52, monthly: 12, quarterly: 4 };

/** What makes a year's volatility of one that `heading` says is a shorter period's. */
export function annualFactor(heading: string, subject: string, notes: Note[]): number {
  const [word, periods] =
    Object.entries(PERIODS_PER_YEAR).find(([own]) => heading.toLowerCase().includes(own)) ?? [];
  if (!periods || /\bann|year|p\.a\./i.test(heading)) return 1;
  notes.push(
    warning(
      'annualised',
      `${subject} are headed as ${word}, so they are annualised at ${periods} periods a year. If they are annual already, say so in the heading.`,
    ),
  );
  return Math.sqrt(periods);
}

/** A year's, as decimals, one for each row; NaN where missing. */
export function readVolatilities(table: AssetTable, column: TableColumn, options: TableOptions): number[] {
  const { grid, rows, notes } = table;
  const values = readRates(table, column, options, (largest, isHeadedPercent) => {
    if (largest >= (isHeadedPercent ? LARGEST.decimal : LARGEST.percent)) return 'percent';
    return largest < LARGEST.decimal && !isHeadedPercent ? 'decimal' : undefined;
  });
  const factor = annualFactor(column.heading, `The figures under ${quoted(column.name)}`, notes);
  return values.map((value, position) => {
    if (value < 0 || factor * value > LARGEST_VOLATILITY)
      throw new InputError(
        `${grid.name} gives ${rows[position].label} a volatility of ${percentText(factor * value)} a year. Check the column and its unit.`,
        'bad-value',
      );
    return tidied(factor * value);
  });
}

/** Returns beside volatilities in percent are in percent too. */
export function hasPercentVolatilities(table: AssetTable): boolean {
  return columnsHeaded(table, VOLATILITIES).some(({ index }) =>
    table.rows.some(
      ({ cells }) =>
        isNumber(table.grid.kind(cells[index] ?? 0)) && table.grid.value(cells[index]) >= LARGEST.percent,
    ),
  );
}
