/** The headings of a table whose columns are not all named in one row. */
import { groupBy } from '../../shared/lists';
import { CellKind } from '../cells/cell-kind';
import type { Cell, Grid } from '../cells/grid';

/**
 * In a staircase each heading has a row of its own and runs on until it turns down into its column, so the lowest is
 * that of the first column. `above` are the lines over the first row of figures.
 */
function staircase(grid: Grid, above: Cell[][], bare: number[]): string[] | undefined {
  const steps = above.slice(-bare.length).reverse();
  const headings = steps.flatMap((cells, at) => {
    const texts = cells.slice(0, bare[at] + 1).filter((cell) => grid.kind(cell) === CellKind.text);
    return texts.length === 1 ? grid.text(texts[0]) : [];
  });
  return bare.length > 1 && headings.length === bare.length ? headings : undefined;
}

/** Whether the last lines are a step for each column, and nothing else. A word further up then heads none of them. */
function isWholeStaircase(grid: Grid, above: Cell[][], numeric: number[]): boolean {
  const starts = above
    .slice(-numeric.length)
    .map((cells) => cells.flatMap((cell, index) => (grid.kind(cell) === CellKind.empty ? [] : index)));
  const isStep = ([start, more]: number[]): boolean =>
    more === undefined && start === starts[0][0] && start < numeric[0];
  return numeric.length > 2 && starts.length === numeric.length && starts.every(isStep);
}

/** By column. `header` is the row that was taken for the headings, and `numeric` the columns of figures. */
export function headingsOf(
  grid: Grid,
  above: Cell[][],
  header: Cell[] | undefined,
  numeric: number[],
): string[] {
  const headings = (header ?? []).map((cell) => grid.text(cell));
  const filled = above.filter((cells) => cells.some((cell) => grid.kind(cell) !== CellKind.empty));
  const isStepped = isWholeStaircase(grid, filled, numeric);
  const bare = numeric.filter((index) => isStepped || !headings[index]);
  const nearestIn = (index: number): string | undefined =>
    filled
      .map((cells) => cells[index] ?? 0)
      .reverse()
      .filter((cell) => grid.kind(cell) === CellKind.text)
      .map((cell) => grid.text(cell))[0];
  const own = bare.map(nearestIn);
  const found = header && !isStepped && own.every(Boolean) ? own : staircase(grid, filled, bare);
  found?.forEach((heading = '', at) => (headings[bare[at]] = heading));

  // "10 year" may stand under both "Expected returns" and "Lower range".
  const groups = header ? (filled[filled.indexOf(header) - 1] ?? []) : [];
  const groupOf = (index: number): string =>
    groups
      .slice(numeric[0], index + 1)
      .map((cell) => grid.text(cell))
      .filter(Boolean)
      .at(-1) ?? '';
  for (const [heading, indices] of groupBy(numeric, (index) => headings[index])) {
    if (!heading || indices.length < 2 || new Set(indices.map(groupOf)).size < 2) continue;
    for (const index of indices) headings[index] = `${groupOf(index)} ${heading}`.trim();
  }
  return headings;
}
