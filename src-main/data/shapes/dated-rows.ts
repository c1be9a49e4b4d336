import { InputError } from '../../engine/input-error';
import { listed, quoted } from '../../shared/wording';
import { lastUpTo } from '../calendar';
import { CellKind, isNumber } from '../cells/cell-kind';
import type { Findings } from '../findings';
import { kindAt, textAt, type Frame } from '../tables/frame';
import type { DateAxis } from './column';
import type { DateColumn } from './date-columns';

const SUMMARY = /\b(?:(?:sub)?total|sum|summe|average|avg|mean|median|ytd|min|max|st\.?d|count)/i;
const ATTEMPTED_DATE = /^[\d.]+$|\d[-/.]\w+[-/.]\d|^\d{4}[-/]/;

export interface DatedRows {
  rows: number[];
  /** Rows with values but no date. Skipping one would lose a period. */
  undated: { row: number; explain(): string }[];
}

export function unreadableDate(frame: Frame, row: number, column: number): InputError {
  const cell = frame.at(row, column);
  return new InputError(
    `${frame.grid.place(cell)}: ${quoted(frame.grid.text(cell))} is not a date that can be read. ` +
      'Write it as 2024-12-31, or remove the row.',
  );
}

/**
 * The rows from `firstRow` down that have a date. A row with values but no date is a summary if it lies outside
 * the dated rows or says so, and otherwise a fault.
 */
export function datedRows(
  frame: Frame,
  dates: DateColumn,
  valueColumns: readonly number[],
  firstRow: number,
  findings: Findings,
): DatedRows {
  const rows: number[] = [];
  const others: { row: number; cell: number }[] = [];
  for (let row = firstRow; row < frame.rowCount; row++) {
    if (dates.textAt(row) !== undefined) rows.push(row);
    else {
      const column = valueColumns.find((column) => isNumber(kindAt(frame, row, column)));
      if (column !== undefined) others.push({ row, cell: frame.at(row, column) });
    }
  }
  const undated: DatedRows['undated'] = [];
  const skipped = others.flatMap(({ row, cell }) => {
    const label = textAt(frame, row, dates.column);
    const isInside = row > rows[0] && row < rows[rows.length - 1];
    if (SUMMARY.test(label) || !(isInside || ATTEMPTED_DATE.test(label))) return { label, cell };
    const explain = (): string =>
      kindAt(frame, row, dates.column) === CellKind.empty
        ? `${frame.grid.place(cell)} has values but no date. Add the date, or remove the row.`
        : unreadableDate(frame, row, dates.column).message;
    undated.push({ row, explain });
    return [];
  });
  if (skipped.length > 0) {
    const names = skipped.map(({ label, cell }, index) =>
      index >= 5 ? '' : label ? quoted(label) : frame.grid.place(cell),
    );
    findings.warn('undated-rows', `Left out of ${frame.grid.name}, for want of a date: ${listed(names)}.`);
  }
  return { rows, undated };
}

export function axisOf(frame: Frame, dates: DateColumn, { rows, undated }: DatedRows): DateAxis {
  const ascending = Int32Array.from(undated.length > 0 ? rows : []);
  return {
    texts: rows.map((row) => dates.textAt(row) ?? ''),
    cellAt: (index) => frame.at(rows[index], dates.column),
    undated: undated.map(({ row, explain }) => ({ rowsAbove: lastUpTo(ascending, row) + 1, explain })),
  };
}
