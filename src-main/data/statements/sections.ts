/** Parts a sheet into its tables, each under its own headings. */
import type { AssetRow, AssetTable, TableColumn } from '../asset-tables/asset-table';
import { CellKind, isNumber } from '../cells/cell-kind';
import type { Cell, Grid } from '../cells/grid';
import type { DecimalMark } from '../parse/decimal-mark';
import { roleOfHeading } from './headings';
import { isCashBalance } from './labels';

export interface Sheet extends AssetTable {
  /** That of most of it, for figures that are not read as a column. */
  decimalMark: DecimalMark;
}

export interface SheetRow {
  /** In the file, from 1. */
  number: number;
  cells: Cell[];
}

export interface Section {
  /** None above the first table, or in a table without them. */
  headings: string[];
  /** The table's name, where each of its rows starts with that. */
  tag?: string;
  /** Those that hold anything. */
  rows: SheetRow[];
}

export interface SectionTable extends Omit<Sheet, 'rows'> {
  section: Section;
  /** Also among the `columns`. */
  nameColumn: TableColumn;
  rows: (AssetRow & { number: number })[];
}

const isYear = (value: number): boolean => Number.isInteger(value) && value > 1900 && value < 2200;

export const wordsIn = (grid: Grid, cells: Cell[]): string[] =>
  cells.filter((cell) => grid.kind(cell) === CellKind.text).map((cell) => grid.text(cell));

export const hasNumber = (grid: Grid, cells: Cell[]): boolean =>
  cells.some((cell) => isNumber(grid.kind(cell)));

const countKnown = (headings: string[]): number => new Set(headings.map(roleOfHeading).filter(Boolean)).size;

export function findSections(grid: Grid, lines: Cell[][], isAsset: (text: string) => boolean): Section[] {
  const rows = lines
    .map((cells, index) => ({ number: index + 1, cells }))
    .filter(({ cells }) => cells.some((cell) => grid.kind(cell) !== CellKind.empty));
  const nextFigures: Cell[][] = [];
  for (let at = rows.length - 1, next: Cell[] = []; at >= 0; at--) {
    nextFigures[at] = next;
    if (hasNumber(grid, rows[at].cells)) next = rows[at].cells;
  }
  const isWordAt = (cells: Cell[], index: number): boolean =>
    grid.kind(cells[index] ?? 0) === CellKind.text || grid.kind(cells[index] ?? 0) === CellKind.date;

  let section: Section = { headings: [], rows: [] };
  const sections = [section];
  /** Whether the section is surely a table, which only clear headings may end. */
  let isSettled = false;
  let lastInTable = 0;

  function isHeading({ number, cells }: SheetRow, at: number): boolean {
    const numbers = cells.filter((cell) => isNumber(grid.kind(cell)));
    if (numbers.length > 0 && (isSettled || !numbers.every((cell) => isYear(grid.value(cell))))) return false;
    const words = wordsIn(grid, cells);
    if (numbers.length > 0) return words.some((word) => roleOfHeading(word) === 'name' && !isAsset(word));
    const figures = nextFigures[at].flatMap((cell, index) => (isNumber(grid.kind(cell)) ? index : []));
    if (!figures.some((index) => isWordAt(cells, index))) return false;
    if (countKnown(words) > 1) return true;
    if (words.some(isAsset) || words[0]?.endsWith(':')) return false;
    const standsApart = number > (rows[at - 1]?.number ?? 0) + 1;
    return (
      !isSettled || (standsApart && words.length > 1 && figures.every((index) => isWordAt(cells, index)))
    );
  }

  /** Below a gap, such as "Cash:, 200" over the next account's table: its figure is not in the column that it seems. */
  function isStatedApart({ number, cells }: SheetRow): boolean {
    const filled = cells.filter((cell) => grid.kind(cell) !== CellKind.empty);
    const label = grid.text(cells[0] ?? 0);
    const role = roleOfHeading(section.headings[filled.length - 1] ?? '');
    const isPair =
      filled.length <= 3 &&
      filled.every((cell, index) => cell === cells[index]) &&
      section.headings.length > 2;
    return (
      isPair &&
      number > lastInTable + 1 &&
      filled.filter((cell) => isNumber(grid.kind(cell))).length === 1 &&
      role !== 'value' &&
      role !== 'weight' &&
      role !== 'amount' &&
      (/:$| value$/i.test(label) || isCashBalance(label)) &&
      !isAsset(label)
    );
  }

  rows.forEach((row, at) => {
    if (isSettled && section.tag === undefined && isStatedApart(row)) {
      if (sections.at(-1) === section) sections.push({ headings: [], rows: [] });
      sections.at(-1)?.rows.push(row);
      return;
    }
    const texts = (): string[] => row.cells.map((cell) => grid.text(cell));
    const mark = row.cells
      .slice(0, 2)
      .findIndex((cell) => isWordAt([cell], 0) && /^header$/i.test(grid.text(cell)));
    if (mark < 0 && !isHeading(row, at)) {
      section.rows.push(row);
      if (hasNumber(grid, row.cells)) lastInTable = row.number;
      isSettled ||=
        hasNumber(grid, row.cells) &&
        (countKnown(section.headings) > 0 || wordsIn(grid, row.cells).some(isAsset));
      return;
    }
    const isStacked = mark < 0 && section.rows.length === 0 && rows[at - 1]?.number === row.number - 1;
    const filled = (headings: string[]): number => headings.filter(Boolean).length;
    // "Market" above "Value", or "USD" below it. A title has fewer cells.
    const above =
      isStacked && 2 * filled(section.headings) > filled(texts()) && filled(section.headings) > 2
        ? section.headings
        : [];
    const headings = Array.from({ length: Math.max(above.length, row.cells.length) }, (_, index) =>
      `${above[index] ?? ''} ${grid.text(row.cells[index] ?? 0)}`.trim(),
    );
    sections.push((section = { headings, tag: mark < 0 ? undefined : headings[1 - mark], rows: [] }));
    isSettled = mark >= 0;
  });
  return sections.filter((own) => own.rows.length > 0);
}
