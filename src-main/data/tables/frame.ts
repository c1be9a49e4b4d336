import { range } from '../../shared/lists';
import { CellKind, isNumber } from '../cells/cell-kind';
import type { Cell, Grid } from '../cells/grid';
import type { ColumnRole, LayoutOptions } from '../contract';
import { isTickerHeading } from './vocabulary';

const PREAMBLE_ROWS = 10;

/** What the user has said of a frame. Columns count from 0. */
export interface FrameLayout extends Pick<LayoutOptions, 'headingShift'> {
  /** Whether the rows above the values are the headings, no more and no fewer. */
  hasOwnHeadings?: boolean;
  dates?: number | 'none';
  roles: ReadonlyMap<number, ColumnRole>;
}

/** A table's cells without the blank rows, headed by the rows of text that lie above them. */
export interface Frame {
  grid: Grid;
  rowCount: number;
  columnCount: number;
  /** The first row that holds a number or a date. */
  firstValueRow: number;
  at(row: number, column: number): Cell;
  layout: FrameLayout;
  isTransposed?: boolean;
  gridRow(row: number): number;
  followsBlankRow(row: number): boolean;
  /** The name in a line such as "Security, ALFA" that begins in this column, a little above the values. */
  declaredAsset(column: number): string | undefined;
}

/** How many cells of each sort a column holds. */
export interface CellCounts {
  numbers: number;
  integers: number;
  dates: number;
  texts: number;
}

export function frameOfRows(grid: Grid, rows: number[], firstValueRow: number): Frame {
  return {
    grid,
    rowCount: rows.length,
    columnCount: rows.reduce((widest, row) => Math.max(widest, filledWidth(grid, row)), 0),
    firstValueRow,
    at: (row, column) => grid.at(rows[row], column),
    layout: { roles: new Map() },
    gridRow: (row) => rows[row],
    followsBlankRow: (row) => row > 0 && rows[row] > rows[row - 1] + 1,
    declaredAsset(column) {
      const valuesStart = rows[firstValueRow];
      const textIn = (row: number, offset: number): string => grid.text(grid.at(row, column + offset));
      const row = range(Math.max(0, valuesStart - PREAMBLE_ROWS), valuesStart)
        .reverse()
        .find((above) => isTickerHeading(textIn(above, 0)) && textIn(above, 1) !== '');
      return row === undefined ? undefined : textIn(row, 1);
    },
  };
}

export function filledWidth(grid: Grid, row: number): number {
  let width = grid.width(row);
  while (width > 0 && grid.kind(grid.at(row, width - 1)) === CellKind.empty) width--;
  return width;
}

/** The frame from `topRow` down, turned so that this row becomes the first column. */
export function transposed(frame: Frame, topRow: number): Frame {
  return {
    grid: frame.grid,
    rowCount: frame.columnCount,
    columnCount: frame.rowCount - topRow,
    firstValueRow: 0,
    at: (row, column) =>
      column < 0 || topRow + column >= frame.rowCount ? 0 : frame.at(topRow + column, row),
    layout: { roles: new Map() },
    isTransposed: true,
    gridRow: (row) => row,
    followsBlankRow: () => false,
    declaredAsset: () => undefined,
  };
}

export const kindAt = (frame: Frame, row: number, column: number): number =>
  frame.grid.kind(frame.at(row, column));
export const textAt = (frame: Frame, row: number, column: number): string =>
  frame.grid.text(frame.at(row, column));
export const valueRows = (frame: Frame): number[] => range(frame.firstValueRow, frame.rowCount);

export const columnWithRole = ({ layout }: Frame, role: ColumnRole): number | undefined =>
  [...layout.roles].find(([, own]) => own === role)?.[0];

export function tallyColumns(frame: Frame, rows: readonly number[]): CellCounts[] {
  const tallies = range(0, frame.columnCount).map(() => ({ numbers: 0, integers: 0, dates: 0, texts: 0 }));
  for (const row of rows) {
    for (let column = 0; column < frame.columnCount; column++) {
      const cell = frame.at(row, column);
      const kind = frame.grid.kind(cell);
      const tally = tallies[column];
      if (isNumber(kind)) {
        tally.numbers++;
        if (kind <= CellKind.exact && Number.isInteger(frame.grid.value(cell))) tally.integers++;
      } else if (kind === CellKind.date) tally.dates++;
      else if (kind === CellKind.text) tally.texts++;
    }
  }
  return tallies;
}
