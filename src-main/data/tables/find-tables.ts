import { CellKind, isNumber } from '../cells/cell-kind';
import type { Grid } from '../cells/grid';
import type { Findings } from '../findings';
import { enforceLimit } from '../limits';
import { readCalendarGrid } from '../shapes/calendar-grid';
import type { Shape } from '../shapes/column';
import { type DateColumn, findDateColumns, hasDateHeading } from '../shapes/date-columns';
import { unreadableDate } from '../shapes/dated-rows';
import { readHeader } from '../shapes/header';
import { readLong } from '../shapes/long';
import { countsRows } from '../shapes/value-columns';
import { readWide } from '../shapes/wide';
import { range } from '../statistics';
import { findFrames } from './find-frames';
import { type Frame, kindAt, tallyColumns, textAt, transposed, valueRows } from './frame';

export interface Table {
  grid: Grid;
  /** The line above the header, or nothing. */
  title: string;
  dated: boolean;
  rowCount: number;
  /** Deferred, so that a fault in one table does not keep another from being read. */
  readShape(findings: Findings): Shape;
}

const ROWS_SEARCHED_FOR_DATES = 6;
const FEWEST_DATES_ACROSS = 3;

function hasNumber(frame: Frame, row: number, except: readonly DateColumn[]): boolean {
  for (let column = 0; column < frame.columnCount; column++) {
    if (isNumber(kindAt(frame, row, column)) && !except.some(({ uses }) => uses.includes(column))) return true;
  }
  return false;
}

function tableOf(frame: Frame, rows: number[], dates: DateColumn | undefined, readShape: Table['readShape']): Table {
  const labelled = range(0, frame.columnCount).filter((column) => column !== (dates?.column ?? -1));
  const { title } = readHeader(frame, rows[0], dates?.column ?? -1, labelled);
  return { grid: frame.grid, title, dated: dates !== undefined, rowCount: rows.length, readShape };
}

function datedTable(frame: Frame, dateColumns: DateColumn[], isTransposed: boolean): Table | undefined {
  const rows = valueRows(frame).filter((row) => dateColumns.some((dates) => dates.textAt(row) !== undefined));
  let withValues = 0;
  if (!rows.some((row) => hasNumber(frame, row, dateColumns) && ++withValues > 1)) return undefined;
  return tableOf(frame, rows, dateColumns[0], (findings) => {
    if (isTransposed) return { layout: 'a row for each asset', columns: readWide(frame, dateColumns, rows, findings) };
    const byMonth = readCalendarGrid(frame, dateColumns[0], rows);
    if (byMonth) return { layout: 'a row for each year and a column for each month', columns: byMonth };
    const long = readLong(frame, dateColumns, rows, findings);
    if (long) return { layout: 'a row for each date and asset', columns: long };
    const columns = readWide(frame, dateColumns, rows, findings);
    const hasOwnDates = new Set(columns.map(({ axis }) => axis)).size > 1;
    return { layout: hasOwnDates ? 'a column of dates for each asset' : 'a row for each date', columns };
  });
}

/** A table whose dates run along one of its first rows. */
function tableAcross(frame: Frame, spelledOnly: boolean): Table | undefined {
  const lastRow = Math.min(frame.rowCount - 1, frame.firstValueRow + ROWS_SEARCHED_FOR_DATES);
  for (const row of range(frame.firstValueRow, lastRow)) {
    const [own, next] = [row, row + 1].map((at) => range(0, frame.columnCount).filter((column) => kindAt(frame, at, column) === CellKind.date).length);
    if (spelledOnly && (own < FEWEST_DATES_ACROSS || 2 * next > own || hasNumber(frame, row, []))) continue;
    const turned = transposed(frame, row);
    const [dates] = findDateColumns({ ...turned, columnCount: 1 });
    if (dates) return datedTable(turned, [dates], true);
  }
  return undefined;
}

function undatedTable(frame: Frame): Table | undefined {
  const rows = valueRows(frame).filter((row) => hasNumber(frame, row, []) || kindAt(frame, row, 0) === CellKind.missing);
  if (rows.length < 2) return undefined;
  const labelsAreRows = tallyColumns(frame, rows)[0].texts === rows.length;
  return tableOf(frame, rows, undefined, (findings) => {
    // Dates that cannot be read must not pass for a table without dates.
    const headed = range(0, frame.columnCount).find((column) => hasDateHeading(frame, column) && !countsRows(frame, column, rows));
    if (headed !== undefined) throw unreadableDate(frame, rows[0], headed);
    enforceLimit('periods', rows.length, frame.grid.name);
    const namesAssets = labelsAreRows && frame.columnCount > rows.length && !/\d/.test(textAt(frame, rows[0], 0));
    if (!namesAssets) return { layout: 'a row for each period, without dates', columns: readWide(frame, [], rows, findings) };
    const turned = transposed(frame, rows[0]);
    return { layout: 'a row for each asset, without dates', columns: readWide(turned, [], range(1, turned.rowCount), findings) };
  });
}

/** The tables of numbers in a grid, from top to bottom. */
export function findTables(grid: Grid): Table[] {
  return findFrames(grid).flatMap((frame) => {
    // A few long rows among many short ones would otherwise cost far more than their cells.
    enforceLimit('cells', (frame.rowCount * frame.columnCount) / 4, grid.name);
    const across = tableAcross(frame, true);
    if (across) return [across];
    const dateColumns = findDateColumns(frame);
    return (dateColumns.length > 0 ? datedTable(frame, dateColumns, false) : (tableAcross(frame, false) ?? undatedTable(frame))) ?? [];
  });
}
