import { groupBy, range } from '../../shared/lists';
import { monthNamed } from '../cells/date-spelling';
import { type Frame, tallyColumns, textAt } from '../tables/frame';
import type { Column } from './column';
import type { DateColumn } from './date-columns';

const MONTHS = 12;

/** A fact sheet's table: a row for each year and a column for each month. Undefined for any other table. */
export function readCalendarGrid(frame: Frame, years: DateColumn, rows: number[]): Column[] | undefined {
  if (rows[0] === 0) return undefined;
  const columns = range(0, frame.columnCount);
  const months = columns.flatMap((column) => {
    const month = monthNamed(textAt(frame, rows[0] - 1, column));
    return month ? [{ column, month }] : [];
  });
  const isYear = (row: number): boolean => /^\d{4}$/.test(textAt(frame, row, years.column));
  if (months.length !== MONTHS || !rows.every(isYear)) return undefined;

  const tallies = tallyColumns(frame, rows);
  const nameColumn = columns.find((column) => tallies[column].texts === rows.length);
  const assets = groupBy(rows, (row) =>
    nameColumn === undefined ? undefined : textAt(frame, row, nameColumn),
  );
  return [...assets].map(([asset, own]) => {
    const cellAt = (index: number): number =>
      frame.at(own[Math.floor(index / MONTHS)], months[index % MONTHS].column);
    const texts = own.flatMap((row) =>
      months.map(({ month }) => `${textAt(frame, row, years.column)}-${month}`),
    );
    return { asset, length: texts.length, axis: { texts, cellAt }, cellAt };
  });
}
