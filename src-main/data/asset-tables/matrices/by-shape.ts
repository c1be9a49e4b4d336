/** Finds a matrix whose columns are numbered, abbreviated or not headed, by its diagonal and its symmetry. */

import { range } from '../../../shared/lists';
import type { AssetRegister } from '../../../shared/register/register';
import { CellKind } from '../../cells/cell-kind';
import type { Cell, Grid } from '../../cells/grid';
import { countAssets } from '../find-table';
import { blockOf, cellsOfRow, hasNumber, type MatrixBlock, type Place } from './sheet';

/** A smaller square may be symmetric by chance. */
const LEAST_SIZE = 3;
/** Titles of sections, and empty columns, may part the matrix by this much. */
const WIDEST_GAP = 3;

type Spot = Required<Omit<Place, 'name'>>;

const valueAt = (grid: Grid, row: number, column: number): number =>
  hasNumber(grid, row, column) ? grid.value(grid.at(row, column)) : NaN;

function nextSpot(grid: Grid, [first]: Spot[], { row, column }: Spot): Spot | undefined {
  const steps = range(1, WIDEST_GAP + 1);
  const isOfFigures = (own: number): boolean =>
    hasNumber(grid, own, first.column) || steps.some((step) => hasNumber(grid, own, column + step));
  const down = steps.find((step) => isOfFigures(row + step));
  const across = down && steps.find((step) => hasNumber(grid, row + down, column + step));
  return down && across ? { row: row + down, column: column + across } : undefined;
}

/** Whether a pair's figure stands below the diagonal, above it, or alike on both sides. */
function shapeOf(grid: Grid, one: Spot, other: Spot): 'lower' | 'upper' | 'both' | undefined {
  const [lower, upper] = [valueAt(grid, other.row, one.column), valueAt(grid, one.row, other.column)];
  if (Number.isNaN(lower)) return Number.isNaN(upper) ? undefined : 'upper';
  if (Number.isNaN(upper)) return 'lower';
  return Math.abs(lower - upper) <= 1e-9 * Math.abs(lower) ? 'both' : undefined;
}

/** The diagonal of the matrix that has this corner. One of ones is evidence enough, so that a slip beside it is reported. */
function diagonalFrom(grid: Grid, corner: Spot): Spot[] {
  const diagonalAt = ({ row, column }: Spot): number => valueAt(grid, row, column);
  const unit = diagonalAt(corner);
  const isUnit = (spot: Spot): boolean => (unit === 1 || unit === 100) && diagonalAt(spot) === unit;
  const spots = [corner];
  const fits = (spot: Spot): boolean => {
    if (isUnit(spot)) return true;
    const shape = shapeOf(grid, corner, spots[1] ?? spot);
    return shape !== undefined && spots.every((earlier) => shapeOf(grid, earlier, spot) === shape);
  };
  for (let next = nextSpot(grid, spots, corner); next && fits(next); next = nextSpot(grid, spots, next))
    spots.push(next);
  if (spots.length < LEAST_SIZE) return [];
  const isBounded = (one: Spot, other: Spot): boolean =>
    [valueAt(grid, other.row, one.column), valueAt(grid, one.row, other.column)].some(
      (value) => value ** 2 < diagonalAt(one) * diagonalAt(other),
    );
  const bounded = spots.slice(1).filter((spot, k) => isBounded(spots[k], spot)).length;
  const { row, column } = spots[spots.length - 1];
  const isWhole =
    spots.filter(isUnit).length > spots.length / 2 ||
    !(hasNumber(grid, row + 1, column) || hasNumber(grid, row + 1, corner.column));
  return isWhole && 2 * bounded >= spots.length ? spots : [];
}

/** The column to the left that names most of the assets, or else the nearest with most names. */
function nameColumnOf(grid: Grid, spots: Spot[], names: AssetRegister): number | undefined {
  const scores = range(0, spots[0].column).map((column) => {
    const cells = spots.map(({ row }) => grid.at(row, column));
    const texts = cells.filter((cell) => grid.kind(cell) === CellKind.text).map((cell) => grid.text(cell));
    const distinct = texts.length === cells.length ? new Set(texts).size : 0;
    return distinct > cells.length / 2 ? countAssets(grid, cells, names) * cells.length + distinct : 0;
  });
  const best = Math.max(0, ...scores);
  return best > 0 ? scores.lastIndexOf(best) : undefined;
}

export function blocksByShape(grid: Grid, names: AssetRegister): MatrixBlock[] {
  const blocks: MatrixBlock[] = [];
  const taken = new Set<Cell>();
  for (let row = 0; row < grid.rowCount; row++) {
    // A row of a history has no name, and there may be very many.
    if (!cellsOfRow(grid, row).some((cell) => grid.kind(cell) === CellKind.text)) continue;
    for (let column = 1; column < grid.width(row); column++) {
      if (!(valueAt(grid, row, column) > 0) || taken.has(grid.at(row, column))) continue;
      const spots = diagonalFrom(grid, { row, column });
      for (const spot of spots) taken.add(grid.at(spot.row, spot.column));
      const nameColumn = spots.length > 0 ? nameColumnOf(grid, spots, names) : undefined;
      if (nameColumn === undefined) continue;
      const places = spots.map((spot) => ({ ...spot, name: grid.text(grid.at(spot.row, nameColumn)) }));
      blocks.push(blockOf(grid, places, nameColumn, row - 1));
    }
  }
  return blocks;
}
