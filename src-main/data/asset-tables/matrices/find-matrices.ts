/** The matrices on a sheet, and what is left of the sheet without them. */

import { range } from '../../../shared/lists';
import type { AssetRegister } from '../../../shared/register/register';
import { isNumber } from '../../cells/cell-kind';
import type { Cell, Grid } from '../../cells/grid';
import { blocksByHeadings } from './by-headings';
import { blocksByShape } from './by-shape';
import { linesOf, type MatrixBlock } from './sheet';

/** How far above a matrix its headings may stand, and how far below it a row of volatilities. */
const REACH = { above: 8, below: 4 };

const lastOf = (values: number[]): number => values[values.length - 1];

const overlap = (one: MatrixBlock, other: MatrixBlock): boolean =>
  (['rows', 'columns'] as const).every(
    (side) => one[side][0] <= lastOf(other[side]) && other[side][0] <= lastOf(one[side]),
  );

const sizeOf = ({ rows, columns }: MatrixBlock): number => Math.min(rows.length, columns.length);

/** Of two readings of the same cells the larger holds, then that by headings, and then that whose names are nearer on the left. */
export function findMatrices(grid: Grid, names: AssetRegister): MatrixBlock[] {
  const nearness = ({ nameColumn, columns }: MatrixBlock): number =>
    nameColumn < columns[0] ? nameColumn : -nameColumn;
  const headed = blocksByHeadings(grid).sort(
    (a, b) => nearness(b) - nearness(a) || b.headingRow - a.headingRow,
  );
  const kept: MatrixBlock[] = [];
  for (const block of [...headed, ...blocksByShape(grid, names)].sort((a, b) => sizeOf(b) - sizeOf(a)))
    if (!kept.some((other) => overlap(block, other))) kept.push(block);
  return kept.sort((a, b) => a.rows[0] - b.rows[0] || a.columns[0] - b.columns[0]);
}

/** The sheet's lines with the matrices rubbed out. Their names stay where they also name other figures. */
export function linesWithout(grid: Grid, blocks: MatrixBlock[]): Cell[][] {
  const lines = linesOf(grid);
  const isFigure = (cell: Cell = 0): boolean => isNumber(grid.kind(cell));
  const rubOut = (rows: number[], first: number, last: number): void =>
    rows.forEach((row) => lines[row]?.fill(0, first, last + 1));
  for (const { rows, columns } of blocks) rubOut(rows, columns[0], lastOf(columns));
  for (const { rows, columns, nameColumn, headingRow } of blocks) {
    const hasFiguresBeside = rows.some((row) =>
      lines[row].slice(nameColumn < columns[0] ? nameColumn + 1 : 0).some((cell) => isFigure(cell)),
    );
    const isFull = (row: number): boolean => columns.every((column) => isFigure(lines[row]?.[column]));
    const hasFiguresUnder = range(headingRow + 1, lastOf(rows) + REACH.below).some(isFull);
    if (hasFiguresBeside) {
      rubOut(range(Math.min(headingRow, rows[0] - REACH.above), rows[0]), columns[0], lastOf(columns));
      continue;
    }
    const isAlone = rows.every((row) => !lines[row].slice(1, nameColumn).some(isFigure));
    rubOut(
      hasFiguresUnder ? rows : [headingRow, ...rows],
      isAlone ? 0 : nameColumn,
      Math.max(nameColumn, lastOf(columns)),
    );
  }
  return lines;
}
