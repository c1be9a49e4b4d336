import { InputError } from '../../../engine/input-error';
import { sum } from '../../../engine/linalg/vector';
import { groupBy, range } from '../../../shared/lists';
import { information } from '../../../shared/notes';
import { LARGEST_CORRELATION } from '../../../shared/thresholds';
import { folded, listed, percentText, quoted } from '../../../shared/wording';
import { CellKind, isNumber } from '../../cells/cell-kind';
import type { Cell, Grid } from '../../cells/grid';
import type { Note } from '../../contract';
import { enforceLimit } from '../../limits';
import { valueUnder } from '../../parse/decimal-mark';
import { TableQuestionError } from '../asset-table';
import { PERCENT_MARKS, provenMark, tidied } from '../column-numbers';
import type { TableOptions } from '../contract';
import { annualFactor } from '../volatilities';
import { cellAt, cellsOfRow, type MatrixBlock, type Place } from './sheet';

/** Reads a square of figures as correlations, or as covariances. */
export interface RiskMatrix {
  names: string[];
  /** Row `i` has the figures of asset `i` with assets 0 to `i`. Null is one that the table lacks. */
  correlations: (number | null)[][];
  /** A year's, where the diagonal has them. */
  volatilities?: number[];
  notes: Note[];
}

export type MatrixKind = 'correlations' | 'covariances' | 'volatilities on the diagonal';

/** The two sides of a matrix that was typed to two decimals may differ in the last. */
const ROUNDING = 0.0101;
/** The largest variance is a decimal below the first, and in squared percentage points from the second. */
const VARIANCE = { decimal: 0.5, percent: 25 };
const TITLE_ROWS = 3;

const cellOf = ({ grid }: MatrixBlock, one: Place, other: Place): Cell => cellAt(grid, one.row, other.column);

/** The words over the matrix, or else the name of its sheet or file, whichever first says what it is. */
function titleOf({ grid, headingRow, nameColumn, columns }: MatrixBlock): string {
  const above = range(Math.max(0, headingRow - TITLE_ROWS), headingRow + 1).reverse();
  const titles = above.map((row) =>
    cellsOfRow(grid, row)
      .slice(row === headingRow ? nameColumn : 0, columns[columns.length - 1] + 1)
      .map((cell) => grid.text(cell))
      .join(' '),
  );
  return (
    [...titles, grid.source.part ?? '', grid.source.file].find((text) => /[ck]orr|[ck]ov/i.test(text)) ?? ''
  );
}

function diagonalOf(block: MatrixBlock): number[] {
  const cells = block.places.map((place) => cellOf(block, place, place));
  return cells.filter((cell) => isNumber(block.grid.kind(cell))).map((cell) => block.grid.value(cell));
}

/** 1 or 100, if most of the diagonal is that, or if it is left blank. */
function unitOf(block: MatrixBlock): number | undefined {
  const diagonal = diagonalOf(block);
  const count = (unit: number): number =>
    diagonal.filter((value) => Math.abs(value / unit - 1) < 1e-6).length;
  return diagonal.length === 0 ? 1 : [1, 100].find((unit) => count(unit) > diagonal.length / 2);
}

export function kindOf(block: MatrixBlock): MatrixKind {
  const title = titleOf(block);
  const isCovariance = /[ck]ov/i.test(title) && !/[ck]orr/i.test(title);
  const unit = unitOf(block);
  if (unit === 1 || (unit && !isCovariance)) return 'correlations';
  return /[ck]orr/i.test(title) && !/[ck]ov/i.test(title) ? 'volatilities on the diagonal' : 'covariances';
}

/** Assets x assets, as they stand; NaN where there is none. */
function figuresOf(block: MatrixBlock, { decimalMark }: TableOptions): number[][] {
  const { grid, places } = block;
  const cells = places.map((one) => places.map((other) => cellOf(block, one, other)));
  const all = cells.flat();
  const hasCommas = all.some((cell) => grid.kind(cell) === CellKind.commaOrThousands);
  const mark = decimalMark ?? provenMark(grid, all) ?? (hasCommas ? 'comma' : 'point');
  const otherMark = mark === 'point' ? CellKind.comma : CellKind.point;
  return cells.map((row, i) =>
    row.map((cell, j) => {
      const kind = grid.kind(cell);
      // The empty half of a triangle may hold its headings, or remarks.
      const isAside = i === j || isNumber(grid.kind(cells[j][i]));
      if (kind === otherMark || (kind > CellKind.missing && !isNumber(kind) && !isAside))
        throw new InputError(
          `${grid.place(cell)}: the value ${quoted(grid.text(cell))} of ${places[i].name} with ${places[j].name} is not a number with a decimal ${mark}. Correct it.`,
          'bad-value',
        );
      return isNumber(kind) ? tidied(valueUnder(mark, grid, cell)) : NaN;
    }),
  );
}

/** A triangle is often saved with zeros in its other half. */
function withoutPadding(figures: number[][], places: Place[]): number[][] {
  const isAbove = (i: number, j: number): boolean =>
    (places[j].column ?? Infinity) > (places[i].column ?? Infinity);
  const isZero = (side: boolean): boolean =>
    figures.every((row, i) => row.every((value, j) => i === j || isAbove(i, j) !== side || value === 0));
  const hasFigures = (side: boolean): boolean =>
    figures.some((row, i) => row.some((value, j) => i !== j && isAbove(i, j) === side && Boolean(value)));
  const padded = [true, false].find((side) => isZero(side) && hasFigures(!side));
  return figures.map((row, i) => row.map((value, j) => (i !== j && isAbove(i, j) === padded ? NaN : value)));
}

function refuse(grid: Grid, problem: string, cases: string[], remedy: string): void {
  if (cases.length > 0)
    throw new InputError(`${grid.name} ${problem}: ${listed(cases, 4)}. ${remedy}`, 'bad-value');
}

/** `spreads` are what each side of a figure is divided by. An asset with no risk is correlated with nothing. */
function correlationsOf(
  { grid, places }: MatrixBlock,
  figures: number[][],
  spreads: number[],
): RiskMatrix['correlations'] {
  const [unequal, beyond]: string[][] = [[], []];
  const correlations = figures.map((_, i) =>
    range(0, i + 1).map((j) => {
      const scale = spreads[i] * spreads[j];
      if (i === j || scale === 0) return Number(i === j);
      const sides = [figures[i][j], figures[j][i]].filter((value) => !Number.isNaN(value));
      if (sides.length === 0) return null;
      const value = sum(sides) / sides.length / scale;
      const pair = `${places[j].name} with ${places[i].name}`;
      if (Math.abs(sides[0] - sides[sides.length - 1]) > ROUNDING * scale)
        unequal.push(`${pair} (${sides.join(' and ')})`);
      else if (Math.abs(value) > LARGEST_CORRELATION)
        beyond.push(`${pair} (${Number(value.toPrecision(3))})`);
      return tidied(value) + 0;
    }),
  );
  refuse(
    grid,
    'gives two figures for',
    unequal,
    'Make the two sides of the matrix agree, or empty one side.',
  );
  refuse(grid, 'has correlations beyond 1 or −1', beyond, 'Correct them.');
  return correlations;
}

/** What the root of a variance is divided by. */
function varianceUnit(block: MatrixBlock, variances: number[], { unit }: TableOptions): number {
  const { grid, places } = block;
  const isMarked = places.some((place) => grid.marks(cellOf(block, place, place)) & PERCENT_MARKS);
  const largest = Math.max(...variances);
  const isSmall = largest < VARIANCE.decimal && !titleOf(block).includes('%');
  if (isMarked || (unit ? unit === 'decimal' : isSmall)) return 1;
  if (unit || largest >= VARIANCE.percent) return 100;
  const [asPercent, asDecimal] = [100, 1].map((own) => percentText(Math.sqrt(largest) / own));
  throw new TableQuestionError(
    `${grid.name}: the variance ${largest} could be a volatility of ${asPercent} or of ${asDecimal}. Choose the unit.`,
    'unit',
    [
      { value: 'percent', label: `Squared percentage points (${asPercent})` },
      { value: 'decimal', label: `Decimal (${asDecimal})` },
    ],
  );
}

export function readMatrix(block: MatrixBlock, options: TableOptions): RiskMatrix {
  const { grid, places } = block;
  enforceLimit('matrixAssets', places.length, grid.name);
  const names = places.map(({ name }) => name);
  const repeated = [...groupBy(names, folded).values()].filter((same) => same.length > 1);
  refuse(
    grid,
    'has more than one row of its matrix for',
    repeated.map(([name]) => name),
    'Keep one for each.',
  );
  const figures = withoutPadding(figuresOf(block, options), places);
  const diagonal = figures.map((row, i) => row[i]);
  const offending = (isWrong: (value: number) => boolean): string[] =>
    diagonal.flatMap((value, i) =>
      isWrong(value) ? `${names[i]} (${Number.isNaN(value) ? 'none' : value})` : [],
    );
  const kind = kindOf(block);
  const notes: Note[] = [];
  if (kind === 'correlations') {
    const unit = unitOf(block) ?? 1;
    // Cash with no risk is often given a row of zeros.
    const wrong = offending((value) => value !== 0 && Math.abs(value / unit - 1) > 1e-6);
    refuse(
      grid,
      'does not give a correlation of 1 with itself for',
      wrong,
      'Check that the rows and the columns line up.',
    );
    return {
      names,
      correlations: correlationsOf(
        block,
        figures,
        names.map(() => Math.sqrt(unit)),
      ),
      notes,
    };
  }
  const wrong = offending((value) => !(value >= 0));
  refuse(
    grid,
    'has no variance, or a negative one, on its diagonal for',
    wrong,
    'Check that the rows and the columns line up.',
  );
  if (kind === 'volatilities on the diagonal') {
    const correlations = correlationsOf(
      block,
      figures,
      names.map(() => 1),
    );
    const isPercent = options.unit ? options.unit === 'percent' : Math.max(...diagonal) > 1;
    notes.push(
      information(
        'matrix-read',
        `${grid.name} is headed as correlations, so its diagonal is taken as the volatilities.`,
      ),
    );
    return {
      names,
      correlations,
      volatilities: diagonal.map((value) => tidied(value / (isPercent ? 100 : 1))),
      notes,
    };
  }
  const spreads = diagonal.map(Math.sqrt);
  const correlations = correlationsOf(block, figures, spreads);
  const factor =
    annualFactor(titleOf(block), `The covariances of ${grid.name}`, notes) /
    varianceUnit(block, diagonal, options);
  return { names, correlations, volatilities: spreads.map((spread) => tidied(factor * spread)), notes };
}
