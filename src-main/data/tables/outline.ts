import { range } from '../../shared/lists';
import { CellKind } from '../cells/cell-kind';
import type { Grid } from '../cells/grid';
import type { Outline } from '../contract';
import type { Column, Placement } from '../shapes/column';
import { filledWidth } from './frame';

const MOST = { rows: 14, columns: 60, characters: 60, rowsSearched: 500 };
const ROWS_ABOVE = 4;
const ROWS_OF_VALUES = 5;

function firstRowOfValues(grid: Grid): number {
  const valuesIn = (row: number): number =>
    range(0, Math.min(grid.width(row), MOST.columns)).filter(
      (column) => grid.kind(grid.at(row, column)) >= CellKind.date,
    ).length;
  return range(0, Math.min(grid.rowCount, MOST.rowsSearched)).find((row) => valuesIn(row) > 1) ?? 0;
}

/** The top left corner of a table, and what was made of it as far as the reading got. */
export function outlineOf(
  file: string,
  grid: Grid,
  placement?: Placement,
  read?: readonly Column[],
): Outline {
  const headingRows = placement?.headingRows ?? [];
  const values = headingRows.length > 0 ? Math.max(...headingRows) + 1 : firstRowOfValues(grid);
  const first = Math.max(0, (headingRows[0] ?? values - 1) - ROWS_ABOVE);
  const rows = range(first, Math.min(grid.rowCount, values + ROWS_OF_VALUES, first + MOST.rows));
  const columnCount = Math.max(0, ...rows.map((row) => filledWidth(grid, row)));
  const columns = range(0, Math.min(columnCount, MOST.columns));
  const readAt = new Map(read?.map((column) => [column.position, column]));

  function roleOf(column: number): Outline['roles'][number] {
    if (!placement) return null;
    if (placement.dateColumns.includes(column)) return 'dates';
    if (column === placement.nameColumn) return 'names';
    const used = readAt.get(column);
    return !read ? null : !used ? 'ignore' : used.field === undefined ? 'asset' : 'price';
  }

  return {
    file,
    place: grid.name,
    firstRow: first + 1,
    cells: rows.map((row) =>
      columns.map((column) => grid.text(grid.at(row, column)).slice(0, MOST.characters)),
    ),
    columnCount,
    headingRows: headingRows.map((row) => row + 1),
    isShifted: placement?.isShifted ?? false,
    roles: columns.map(roleOf),
  };
}
