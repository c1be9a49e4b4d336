import { InputError } from '../../engine/input-error';
import { range } from '../../shared/lists';
import { CellKind, isNumber } from '../cells/cell-kind';
import type { Grid } from '../cells/grid';
import type { LayoutOptions } from '../contract';
import type { Findings } from '../findings';
import { LIMITS, enforceLimit } from '../limits';
import { readCalendarGrid } from '../shapes/calendar-grid';
import type { Shape } from '../shapes/column';
import { type DateColumn, findDateColumns, hasDateHeading } from '../shapes/date-columns';
import { unreadableDate } from '../shapes/dated-rows';
import { readHeader } from '../shapes/header';
import { readLong } from '../shapes/long';
import { readWide } from '../shapes/wide';
import { thinned } from '../statistics';
import { type Frame, kindAt, tallyColumns, textAt, transposed, valueRows } from './frame';
import { framesOf, withRoles } from './manual-layout';
import { nameRank } from './vocabulary';

export interface FoundTable {
  grid: Grid;
  /** The line above the header, or nothing. */
  title: string;
  dated: boolean;
  rowCount: number;
  /** Whether each row is another asset, as in a list of holdings with their purchase dates. */
  isList: boolean;
  /** Deferred, so that a fault in one table does not keep another from being read. */
  readShape(findings: Findings): Shape;
}

const ROWS_SEARCHED_FOR_DATES = 6;
const FEWEST_DATES_ACROSS = 3;
const DATES_TRIED_AS_KEY = 3;
const CODE_TO_VALUE = 10;

function hasNumber(frame: Frame, row: number, except: readonly DateColumn[]): boolean {
  for (let column = 0; column < frame.columnCount; column++) {
    if (isNumber(kindAt(frame, row, column)) && !except.some(({ uses }) => uses.includes(column)))
      return true;
  }
  return false;
}

function tableOf(
  frame: Frame,
  rows: number[],
  dates: DateColumn | undefined,
  readShape: FoundTable['readShape'],
): FoundTable {
  const labelled = range(0, frame.columnCount).filter((column) => column !== (dates?.column ?? -1));
  const header = readHeader(frame, rows[0], dates?.column ?? -1, labelled);
  const isList = labelled.some(
    (column) =>
      nameRank(header.rows.at(-1)?.labels[column] ?? '') < Infinity &&
      rows.length <= LIMITS.assets &&
      kindAt(frame, rows[0], column) === CellKind.text &&
      new Set(rows.map((row) => textAt(frame, row, column))).size === rows.length,
  );
  return {
    grid: frame.grid,
    title: header.title,
    dated: dates !== undefined,
    rowCount: rows.length,
    isList,
    readShape,
  };
}

function datedTable(frame: Frame, dateColumns: DateColumn[], isTransposed: boolean): FoundTable | undefined {
  const rows = valueRows(frame).filter((row) => dateColumns.some((dates) => dates.textAt(row) !== undefined));
  let withValues = 0;
  if (!rows.some((row) => hasNumber(frame, row, dateColumns) && ++withValues > 1)) return undefined;
  return tableOf(frame, rows, dateColumns[0], (findings) => {
    if (isTransposed)
      return {
        layout: 'a row for each asset',
        columns: readWide(frame, dateColumns, rows, findings).columns,
      };
    const byMonth = readCalendarGrid(frame, dateColumns[0], rows);
    if (byMonth) return { layout: 'a row for each year and a column for each month', columns: byMonth };
    // A long table may have other dates, such as that of each asset's listing.
    for (const dates of dateColumns.slice(0, DATES_TRIED_AS_KEY)) {
      const long = readLong(frame, dates, dateColumns, rows, findings);
      if (long) return { layout: 'a row for each date and asset', ...long };
    }
    const wide = readWide(frame, dateColumns, rows, findings);
    const hasOwnDates = new Set(wide.columns.map(({ axis }) => axis)).size > 1;
    return { layout: hasOwnDates ? 'a column of dates for each asset' : 'a row for each date', ...wide };
  });
}

/** A table whose dates run along one of its first rows. */
function tableAcross(frame: Frame, spelledOnly: boolean): FoundTable | undefined {
  // Dates down the first column order the table, and a row of dates is then a fact about each asset.
  const lowerRows = thinned(valueRows(frame), ROWS_SEARCHED_FOR_DATES);
  const first =
    range(0, frame.columnCount).find((column) =>
      lowerRows.some((row) => kindAt(frame, row, column) !== CellKind.empty),
    ) ?? 0;
  if (
    2 * lowerRows.filter((row) => kindAt(frame, row, first) === CellKind.date).length >
    lowerRows.length + 1
  )
    return undefined;
  const lastRow = Math.min(frame.rowCount - 1, frame.firstValueRow + ROWS_SEARCHED_FOR_DATES);
  for (const row of range(frame.firstValueRow, lastRow)) {
    const [own, next] = [row, row + 1].map(
      (at) =>
        range(0, frame.columnCount).filter((column) => kindAt(frame, at, column) === CellKind.date).length,
    );
    if (spelledOnly && (own < FEWEST_DATES_ACROSS || 2 * next > own || hasNumber(frame, row, []))) continue;
    const turned = transposed(frame, row);
    const [dates] = findDateColumns({ ...turned, columnCount: 1 });
    if (dates) return datedTable(turned, [dates], true);
  }
  return undefined;
}

/** Whether the first row of numbers is a header: codes far larger than the values below, or 1, 2, 3… */
function holdsCodes(frame: Frame, [first, second]: number[]): boolean {
  const columns = range(0, frame.columnCount).filter((column) => isNumber(kindAt(frame, second, column)));
  const valueAt = (row: number, column: number): number => frame.grid.value(frame.at(row, column));
  if (
    first > 0 ||
    columns.length < 2 ||
    columns.some((column) => kindAt(frame, first, column) !== CellKind.integer)
  )
    return false;
  return (
    columns.every((column) => valueAt(first, column) > CODE_TO_VALUE * Math.abs(valueAt(second, column))) ||
    columns.every(
      (column, index) => index === 0 || valueAt(first, column) === valueAt(first, columns[index - 1]) + 1,
    )
  );
}

function undatedTable(frame: Frame): FoundTable | undefined {
  const rows = valueRows(frame).filter(
    (row) => hasNumber(frame, row, []) || kindAt(frame, row, 0) === CellKind.missing,
  );
  const hasCodes = rows.length > 2 && !frame.layout.hasOwnHeadings && holdsCodes(frame, rows);
  if (hasCodes) rows.shift();
  if (rows.length < 2) return undefined;
  const labelsAreRows = tallyColumns(frame, rows)[0].texts === rows.length;
  return tableOf(frame, rows, undefined, (findings) => {
    // Dates that cannot be read must not pass for a table without dates.
    const headed = range(0, frame.columnCount).find(
      (column) => hasDateHeading(frame, column) && /\d{4}|\d\D+\d/.test(textAt(frame, rows[0], column)),
    );
    if (headed !== undefined && frame.layout.dates !== 'none') throw unreadableDate(frame, rows[0], headed);
    enforceLimit('periods', rows.length, frame.grid.name);
    const namesAssets =
      labelsAreRows && frame.columnCount > rows.length && !/\d/.test(textAt(frame, rows[0], 0));
    if (!namesAssets)
      return { layout: 'a row for each period, without dates', ...readWide(frame, [], rows, findings) };
    const turned = transposed(frame, rows[0]);
    return {
      layout: 'a row for each asset, without dates',
      columns: readWide(turned, [], range(1, turned.rowCount), findings).columns,
    };
  });
}

function tableIn(frame: Frame): FoundTable | undefined {
  const { dates } = frame.layout;
  if (dates === 'none') return undatedTable(frame);
  const across = dates === undefined ? tableAcross(frame, true) : undefined;
  if (across) return across;
  const dateColumns = findDateColumns(frame);
  return dateColumns.length > 0
    ? datedTable(frame, dateColumns, false)
    : (tableAcross(frame, false) ?? undatedTable(frame));
}

/** The tables of numbers in a grid, from top to bottom. */
export function findTables(grid: Grid, layout: LayoutOptions = {}): FoundTable[] {
  return framesOf(grid, layout).flatMap((frame) => {
    // A few long rows among many short ones would otherwise cost far more than their cells.
    enforceLimit('cells', (frame.rowCount * frame.columnCount) / 4, grid.name);
    try {
      return tableIn(withRoles(frame, layout)) ?? [];
    } catch (error) {
      // The user's corrections may be meant for another table of the file.
      if (!(error instanceof InputError)) throw error;
      const readShape = (): never => {
        throw error;
      };
      return { grid, title: '', dated: false, rowCount: frame.rowCount, isList: false, readShape };
    }
  });
}
