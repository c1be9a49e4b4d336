import { range } from '../../../shared/lists';
import { isNumber } from '../../cells/cell-kind';
import type { Cell, Grid } from '../../cells/grid';

/** Where an asset's figures stand in a matrix. A triangle without its diagonal may lack one row and one column. */
export interface Place {
  name: string;
  row?: number;
  column?: number;
}

/** A square of figures on a sheet, with the same assets down and across. */
export interface MatrixBlock {
  grid: Grid;
  places: Place[];
  /** Those of the places, in the sheet's order. */
  rows: number[];
  columns: number[];
  nameColumn: number;
  /** -1 if it stands at the very top. */
  headingRow: number;
}

export function blockOf(grid: Grid, places: Place[], nameColumn: number, headingRow: number): MatrixBlock {
  const [rows, columns] = (['row', 'column'] as const).map((side) =>
    places.flatMap((place) => place[side] ?? []).sort((a, b) => a - b),
  );
  return { grid, places, rows, columns, nameColumn, headingRow };
}

/** The empty cell wherever the sheet has none. */
export function cellAt(grid: Grid, row = -1, column = -1): Cell {
  return row >= 0 && row < grid.rowCount ? grid.at(row, column) : 0;
}

export const hasNumber = (grid: Grid, row?: number, column?: number): boolean =>
  isNumber(grid.kind(cellAt(grid, row, column)));

export const linesOf = (grid: Grid): Cell[][] => range(0, grid.rowCount).map((row) => cellsOfRow(grid, row));

export const cellsOfRow = (grid: Grid, row: number): Cell[] =>
  range(0, grid.width(row)).map((column) => grid.at(row, column));
