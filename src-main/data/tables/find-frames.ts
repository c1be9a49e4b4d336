import { range } from '../../shared/lists';
import { CellKind, isNumber } from '../cells/cell-kind';
import type { Grid } from '../cells/grid';
import { type Frame, filledWidth, frameOfRows } from './frame';

const MOST_ROWS_ABOVE = 30;
const MOST_ROWS_OF_CODES = 3;
const FEWEST_DATES_ACROSS = 3;

const isValue = (kind: number): boolean => kind >= CellKind.date;

function hasValue(grid: Grid, row: number): boolean {
  for (let column = 0; column < grid.width(row); column++)
    if (isValue(grid.kind(grid.at(row, column)))) return true;
  return false;
}

/** A row such as "As of, 2024-12-31", which belongs to no table. */
function isLoneValue(grid: Grid, row: number): boolean {
  const isValueAt = (column: number): boolean => isValue(grid.kind(grid.at(row, column)));
  return !isValueAt(0) && range(1, grid.width(row)).filter(isValueAt).length === 1;
}

function holdsOnlyNames(grid: Grid, row: number): boolean {
  const cells = range(0, grid.width(row)).map((column) => grid.at(row, column));
  return cells.every((cell) => grid.kind(cell) !== CellKind.date && Number.isInteger(grid.value(cell)));
}

/** Whether a row of a date and numbers has a date that the table has had already. */
function restartsDates(grid: Grid, row: number, body: readonly number[]): boolean {
  const cells = range(0, grid.width(row)).map((column) => grid.at(row, column));
  if (cells.some((cell) => grid.kind(cell) === CellKind.text)) return false;
  const column = cells.findIndex((cell) => grid.kind(cell) === CellKind.date);
  return (
    column >= 0 && body.some((earlier) => grid.text(grid.at(earlier, column)) === grid.text(cells[column]))
  );
}

function rowText(grid: Grid, row: number): string {
  return Array.from({ length: filledWidth(grid, row) }, (_, column) => grid.text(grid.at(row, column))).join(
    '\t',
  );
}

/** Whether `row` has names, or a run of dates, where the last row of values had values. */
function isHeader(grid: Grid, row: number, lastValueRow: number, afterBlank: boolean): boolean {
  const count = { above: 0, named: 0, kept: 0, newDates: 0, textsBeyondFirst: 0 };
  let first = -1;
  for (let column = 0; column < Math.max(grid.width(row), grid.width(lastValueRow)); column++) {
    const kind = grid.kind(grid.at(row, column));
    const above = grid.kind(grid.at(lastValueRow, column));
    if (kind === CellKind.date && above === CellKind.date) return false;
    if (first < 0 && above !== CellKind.empty) first = column;
    if (kind === CellKind.text && column !== first) count.textsBeyondFirst++;
    if (!isValue(above)) continue;
    count.above++;
    if (kind === CellKind.text) count.named++;
    else if (kind === CellKind.date) count.newDates++;
    else if (isNumber(kind) && (kind !== CellKind.integer || column === first)) count.kept++;
  }
  if (count.newDates >= FEWEST_DATES_ACROSS) return true;
  if (count.kept > 0 || count.textsBeyondFirst === 0 || grid.text(grid.at(row, 0)).startsWith('#'))
    return false;
  const isAllText = !hasValue(grid, row);
  return (
    (isAllText && (afterBlank || isLoneValue(grid, lastValueRow))) ||
    2 * count.named >= count.above + (isAllText ? 0 : 1)
  );
}

/**
 * Cuts a grid into tables. A table runs on over blank rows, remarks and repeats of its own header, and ends
 * where another header begins.
 */
export function findFrames(grid: Grid, firstRow = 0): Frame[] {
  const frames: Frame[] = [];
  let above: number[] = [];
  let body: number[] = [];
  /** Rows of text since the last row of values. */
  let pending: number[] = [];
  let headerPending = false;
  let afterBlank = false;

  const close = (): void => {
    if (body.length > 1) frames.push(frameOfRows(grid, [...above, ...body], above.length));
  };
  const repeatsHeader = (): boolean =>
    pending.length <= above.length &&
    pending.every(
      (row, index) => rowText(grid, row) === rowText(grid, above[above.length - pending.length + index]),
    );

  for (let row = firstRow; row < grid.rowCount; row++) {
    if (filledWidth(grid, row) === 0) {
      afterBlank = true;
      continue;
    }
    const isNewHeader: boolean =
      body.length > 0 && !headerPending && isHeader(grid, row, body[body.length - 1], afterBlank);
    if (!hasValue(grid, row)) {
      pending.push(row);
      headerPending ||= isNewHeader;
      continue;
    }
    if (
      body.length === 0 ||
      isNewHeader ||
      (headerPending && (!repeatsHeader() || (afterBlank && restartsDates(grid, row, body))))
    ) {
      // Names that are codes, such as 7203, make the first rows of a header look like a small table.
      const wasHeader =
        body.length <= MOST_ROWS_OF_CODES && body.every((earlier) => holdsOnlyNames(grid, earlier));
      if (!wasHeader) close();
      above = (wasHeader ? [...above, ...body, ...pending] : pending).slice(-MOST_ROWS_ABOVE);
      body = [];
    } else if (!headerPending) {
      for (const remark of pending) body.push(remark);
    }
    body.push(row);
    pending = [];
    headerPending = afterBlank = false;
  }
  close();
  return frames;
}
