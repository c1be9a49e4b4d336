/** The user's corrections to the layout of a table. */
import { InputError } from '../../engine/input-error';
import { range } from '../../shared/lists';
import { listed, quoted } from '../../shared/wording';
import { CellKind } from '../cells/cell-kind';
import type { Grid } from '../cells/grid';
import type { ColumnRole, LayoutOptions } from '../contract';
import { nearestHeadings } from '../shapes/header';
import { findFrames } from './find-frames';
import { type Frame, filledWidth, frameOfRows, valueRows } from './frame';
import { matchName } from './match-name';

const FEWEST_DATES_ACROSS = 3;

/** The rows of the grid that "3", "1-4" or "none" stands for. */
export function rowsNamed(headingRows: string): number[] {
  const [first, last = first] = headingRows.split('-').map(Number);
  return headingRows === 'none' ? [] : range(Math.min(first, last) - 1, Math.max(first, last));
}

function frameUnder(grid: Grid, headingRows: string): Frame[] {
  const named = rowsNamed(headingRows);
  const [below] = findFrames(grid, (named.at(-1) ?? -1) + 1);
  if (!below) return [];
  const headings = named.filter((row) => filledWidth(grid, row) > 0);
  const holdsDates = (row: number): boolean =>
    range(0, grid.width(row)).filter((column) => grid.kind(grid.at(row, column)) === CellKind.date).length >=
    FEWEST_DATES_ACROSS;
  const across = headings.findIndex(holdsDates);
  const rows = [...headings, ...valueRows(below).map(below.gridRow)];
  return [frameOfRows(grid, rows, across < 0 ? headings.length : across)];
}

export function framesOf(grid: Grid, { headingRows, headingShift }: LayoutOptions): Frame[] {
  const frames = headingRows === undefined ? findFrames(grid) : frameUnder(grid, headingRows);
  const layout = { hasOwnHeadings: headingRows !== undefined, headingShift };
  return frames.map((frame) => ({ ...frame, layout: { ...frame.layout, ...layout } }));
}

/** A column by its number from 1, its heading, or its letter in a spreadsheet. `#3` is always the third. */
function findColumn(frame: Frame, wanted: string): number {
  const headings = nearestHeadings(frame);
  const [heading] = matchName(headings, wanted, false);
  const byLetter = [...wanted].reduce((sum, letter) => 26 * sum + letter.charCodeAt(0) - 64, 0);
  const column =
    heading && !/^#\d+$/.test(wanted)
      ? headings.indexOf(heading)
      : (/^[A-Z]{1,3}$/.test(wanted) ? byLetter : Number(wanted.replace('#', ''))) - 1;
  if (Number.isInteger(column) && column >= 0 && column < frame.columnCount) return column;
  const named = headings.filter(Boolean).map(quoted);
  throw new InputError(
    `${frame.grid.name} has no column ${quoted(wanted)}. Give a number from 1 to ${frame.columnCount}` +
      `${named.length > 0 ? `, or one of ${listed(named, 12)}` : ''}.`,
  );
}

export function withRoles(frame: Frame, { dateColumn, columnRoles = [] }: LayoutOptions): Frame {
  const roles = new Map<number, ColumnRole>(
    columnRoles.map(({ column, role }) => [findColumn(frame, column), role]),
  );
  const dates =
    dateColumn === undefined || dateColumn === 'none' ? dateColumn : findColumn(frame, dateColumn);
  if (typeof dates === 'number') roles.delete(dates);
  for (const role of ['names', 'price'] as const) {
    if ([...roles.values()].filter((own) => own === role).length > 1)
      throw new InputError(
        `Only one column can have the role ${quoted(role)}. Give the others another role.`,
      );
  }
  return { ...frame, layout: { ...frame.layout, roles, dates } };
}
