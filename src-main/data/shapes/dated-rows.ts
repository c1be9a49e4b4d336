import { InputError } from '../../engine/input-error';
import { listed, quoted } from '../../shared/wording';
import { CellKind, isNumber } from '../cells/cell-kind';
import type { Findings } from '../findings';
import { type Frame, kindAt, textAt } from '../tables/frame';
import type { DateAxis } from './column';
import type { DateColumn } from './date-columns';

const SUMMARY = /\b(?:(?:sub)?total|sum|summe|average|avg|mean|median|ytd|min|max|st\.?d|count)/i;
const ATTEMPTED_DATE = /^[\d.]+$|\d[-/.]\w+[-/.]\d|^\d{4}[-/]/;

export function unreadableDate(frame: Frame, row: number, column: number): InputError {
  const cell = frame.at(row, column);
  return new InputError(
    `${frame.grid.place(cell)}: ${quoted(frame.grid.text(cell))} is not a date that can be read. ` +
      'Write it as 2024-12-31, or remove the row.',
  );
}

/**
 * The rows from `firstRow` down that have a date. A row with values but no date is a summary if it lies outside
 * the dated rows or says so, and otherwise an error: skipping it would lose a period.
 */
export function datedRows(
  frame: Frame,
  dates: DateColumn,
  valueColumns: readonly number[],
  firstRow: number,
  findings: Findings,
): number[] {
  const dated: number[] = [];
  const undated: { row: number; cell: number }[] = [];
  for (let row = firstRow; row < frame.rowCount; row++) {
    if (dates.textAt(row) !== undefined) dated.push(row);
    else {
      const column = valueColumns.find((column) => isNumber(kindAt(frame, row, column)));
      if (column !== undefined) undated.push({ row, cell: frame.at(row, column) });
    }
  }
  const skipped = undated.map(({ row, cell }) => {
    const label = textAt(frame, row, dates.column);
    const isInside = row > dated[0] && row < dated[dated.length - 1];
    if (!SUMMARY.test(label) && (isInside || ATTEMPTED_DATE.test(label))) {
      if (kindAt(frame, row, dates.column) !== CellKind.empty) throw unreadableDate(frame, row, dates.column);
      throw new InputError(
        `${frame.grid.place(cell)} has values but no date. Add the date, or remove the row.`,
      );
    }
    return { label, cell };
  });
  if (skipped.length > 0) {
    const names = skipped.map(({ label, cell }, index) =>
      index >= 5 ? '' : label ? quoted(label) : frame.grid.place(cell),
    );
    findings.warn(`Left out of ${frame.grid.name}, for want of a date: ${listed(names)}.`);
  }
  return dated;
}

export function axisOf(frame: Frame, dates: DateColumn, rows: readonly number[]): DateAxis {
  return {
    texts: rows.map((row) => dates.textAt(row) ?? ''),
    cellAt: (index) => frame.at(rows[index], dates.column),
  };
}
