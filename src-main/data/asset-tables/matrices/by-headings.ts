import { groupBy } from '../../../shared/lists';
import { simplified } from '../../../shared/wording';
import { CellKind } from '../../cells/cell-kind';
import type { Grid } from '../../cells/grid';
import { blockOf, cellAt, cellsOfRow, hasNumber, type MatrixBlock, type Place } from './sheet';

/** Finds a matrix by the names that head both its rows and its columns, in any order. */
/** How the label of a row of other figures begins, which "Absolute return" and "Low volatility" do not. */
const STATISTIC =
  /^(?:(?:expected|exp|ann\w*|arithmetic|compound|geometric|\d+\W*y\w*)\W+)*(?:vol|st\w*\W*dev|sd\b|std|sigma|return|mean|average|weight|variance|risk$|sharpe|yield|beta|skew|kurt)/i;
const TOTAL = /^(?:sub)?total|^sum$/i;
/** A word that recurs more often than this, such as a currency, names no row of a matrix. */
const MOST_RECURRENCES = 16;
/** A whole number is a name only if it is as long as a stock's code. */
const LEAST_CODE = 1000;

interface Label {
  name: string;
  row: number;
  column: number;
}

/** By the form in which they are compared, which forgives a footnote's star, or R's dots for spaces. */
function labelsIn(grid: Grid): Label[][] {
  const labels: Label[] = [];
  for (let row = 0; row < grid.rowCount; row++) {
    cellsOfRow(grid, row).forEach((cell, column) => {
      const kind = grid.kind(cell);
      const isCode =
        kind === CellKind.integer && grid.value(cell) >= LEAST_CODE && (row === 0 || column === 0);
      if (kind === CellKind.text || isCode) labels.push({ name: grid.text(cell), row, column });
    });
  }
  return [...groupBy(labels, ({ name }) => simplified(name)).values()].filter(
    (same) => same.length > 1 && same.length <= MOST_RECURRENCES && !TOTAL.test(same[0].name),
  );
}

interface Pairing {
  heading: Label;
  side: Label;
}

/** A heading with the nearest row of its name, in each column that has one. */
function pairingsOf(heading: Label, same: Label[]): Pairing[] {
  const below = same.filter(({ row }) => row > heading.row);
  return [...groupBy(below, ({ column }) => column).values()].map((sides) => ({
    heading,
    side: sides.find(({ name }) => name === heading.name) ?? sides[0],
  }));
}

/** One row may head two matrices, side by side. */
function inRuns(pairings: Pairing[]): Pairing[][] {
  const runs: Map<Label, Pairing>[] = [];
  for (const pairing of pairings.sort((a, b) => a.heading.column - b.heading.column)) {
    if (runs.at(-1)?.has(pairing.side) ?? true) runs.push(new Map());
    runs[runs.length - 1].set(pairing.side, pairing);
  }
  return runs.map((run) => [...run.values()]);
}

/** Rows among or next to the block's that no heading names, and the first column of a triangle that has no row for it. */
function unpaired({ grid, places, rows, columns, nameColumn, headingRow }: MatrixBlock): Place[] {
  const nameAt = (row: number, column: number): string => {
    const cell = cellAt(grid, row, column);
    return grid.kind(cell) === CellKind.text && !STATISTIC.test(grid.text(cell)) ? grid.text(cell) : '';
  };
  const hasFigures = (row: number): boolean => columns.some((column) => hasNumber(grid, row, column));
  const paired = new Set(rows);
  const found: Place[] = [];
  for (let row = headingRow + 1; row <= rows[rows.length - 1] || hasFigures(row); row++) {
    const name = nameAt(row, nameColumn);
    if (name && !TOTAL.test(name) && !paired.has(row) && hasFigures(row)) found.push({ name, row });
  }
  const first = columns[0] - 1;
  const lacksDiagonal = places.every(({ row, column }) => !hasNumber(grid, row, column));
  const name =
    lacksDiagonal && first > nameColumn && hasNumber(grid, rows[0], first) && nameAt(headingRow, first);
  return name && found.length > 0 ? [{ name, column: first }, ...found] : found;
}

function blockFrom(grid: Grid, run: Pairing[]): MatrixBlock[] {
  const [{ heading, side }] = run;
  // With no heading over the names, as R writes it, each belongs one column further right.
  const shift = Number(heading.column === side.column);
  const places = run.map(({ heading, side }) => ({
    name: side.name,
    row: side.row,
    column: heading.column + shift,
  }));
  const paired = blockOf(grid, places, side.column, heading.row);
  const isFilled = (one: Place, other: Place): boolean =>
    hasNumber(grid, one.row, other.column) || hasNumber(grid, other.row, one.column);
  const filled = places.slice(1).filter((place, k) => isFilled(place, places[k])).length;
  if (2 * filled < places.length - 1) return [];
  const all = [...places, ...unpaired(paired)].sort((a: Place, b: Place) => (a.row ?? -1) - (b.row ?? -1));
  return [blockOf(grid, all, side.column, heading.row)];
}

export function blocksByHeadings(grid: Grid): MatrixBlock[] {
  const pairings = labelsIn(grid).flatMap((same) => same.flatMap((heading) => pairingsOf(heading, same)));
  return [...groupBy(pairings, ({ heading, side }) => `${heading.row} ${side.column}`).values()]
    .flatMap(inRuns)
    .filter((run) => run.length > 1)
    .flatMap((run) => blockFrom(grid, run));
}
