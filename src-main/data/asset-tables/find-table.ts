/** Finds a table of assets in a grid, by where the assets' names are. */
import { range } from '../../shared/lists';
import { CellKind, isNumber } from '../cells/cell-kind';
import type { Cell, Grid } from '../cells/grid';
import type { AssetRow, AssetTable, NameIndex, TableColumn } from './asset-table';

const NAME_HEADING =
  /^(?:asset(?: class| name)?|ticker|symbol|name|security|instrument|fund|country|code|isin)s?$/i;
const TOTAL = /^(?:(?:grand|sub|portfolio|account)[ -]?)?(?:totals?|sum|summe|gesamt|totale|average)\b/i;
export const CASH_LINE =
  /^\W*(?:[a-z]{3} )?cash\b|money market|^(?:liquidity|barbestand|usd|eur|gbp|chf|jpy)$/i;
/** With more dated rows than this, names across the top head a history and not a table of assets. */
const MOST_DATED_FIGURES = 5;

type Lines = Cell[][];

export interface Found extends Omit<AssetTable, 'names' | 'notes'> {
  /** How many assets it names and says something of. */
  matches: number;
}

export function findTable(grid: Grid, names: NameIndex): Found | undefined {
  const lines = range(0, grid.rowCount).map((row) =>
    range(0, grid.width(row)).map((column) => grid.at(row, column)),
  );
  const assetAt = (cell: Cell): string | undefined => {
    const kind = grid.kind(cell);
    // Codes such as 7203 are names, but a number with decimals is not.
    return kind === CellKind.empty || kind > CellKind.exact ? undefined : names.match(grid.text(cell));
  };
  const countAssets = (cells: Cell[]): number => new Set(cells.map(assetAt).filter(Boolean)).size;
  const turned = range(
    0,
    lines.reduce((most, cells) => Math.max(most, cells.length), 0),
  ).map((column) => lines.map((cells) => cells[column] ?? 0));
  const [down, across] = [turned, lines].map((all) => fullest(all.map(countAssets)));
  if (down.count === 0) return undefined;
  if (down.count >= across.count) return tableIn(grid, lines, down.index, assetAt);
  const dated = lines.filter((cells) => cells.some((cell) => grid.kind(cell) === CellKind.date));
  return dated.length > MOST_DATED_FIGURES ? undefined : tableIn(grid, turned, across.index, assetAt);
}

function fullest(counts: number[]): { index: number; count: number } {
  const count = counts.reduce((most, own) => Math.max(most, own), 0);
  return { index: counts.indexOf(count), count };
}

function tableIn(
  grid: Grid,
  lines: Lines,
  nameColumn: number,
  assetAt: (cell: Cell) => string | undefined,
): Found | undefined {
  const isFilled = (cell: Cell = 0): boolean => grid.kind(cell) !== CellKind.empty;
  const saysSomething = ({ cells }: AssetRow): boolean =>
    cells.some((cell, index) => index > nameColumn && isFilled(cell)) || cells.filter(isFilled).length > 1;
  const all = lines
    .map((cells): AssetRow => {
      const name = cells[nameColumn] ?? 0;
      return { label: grid.text(name), asset: assetAt(name), cells };
    })
    .filter((row) => row.asset !== undefined || saysSomething(row));
  const matched = all.filter(({ asset }) => asset !== undefined);
  const count = (index: number, test: (kind: number) => boolean): number =>
    matched.filter(({ cells }) => test(grid.kind(cells[index] ?? 0))).length;
  const width = all.reduce((most, { cells }) => Math.max(most, cells.length), 0);
  const used = range(0, width).filter((index) => index !== nameColumn && count(index, Boolean) > 0);
  if (used.length === 0) return undefined;
  const isWord = (kind: number): boolean => kind === CellKind.text || kind === CellKind.date;
  const numeric = used.filter((index) => count(index, isNumber) >= Math.max(1, count(index, isWord)));

  const header = headerAmong(grid, all.slice(0, all.indexOf(matched[0])), numeric, used);
  const body = all.slice(header ? all.indexOf(header) + 1 : 0);
  const isTotal = ({ label, cells }: AssetRow, position: number): boolean =>
    label === ''
      ? (position === body.length - 1 && !cells.some((cell) => grid.kind(cell) === CellKind.text)) ||
        cells.some((cell) => TOTAL.test(grid.text(cell)))
      : TOTAL.test(label) && label.split(' ').length <= 2;
  const strayed = range(0, width).filter(
    (index) =>
      index !== nameColumn &&
      !used.includes(index) &&
      isFilled(header?.cells[index]) &&
      body.some(({ cells }) => isNumber(grid.kind(cells[index] ?? 0))),
  );
  const isRemark = ({ cells }: AssetRow): boolean =>
    numeric.length > 0 && ![...numeric, ...strayed].some((index) => isNumber(grid.kind(cells[index] ?? 0)));
  const rows = body.filter(
    (row, position) => row.asset !== undefined || !(isTotal(row, position) || isRemark(row)),
  );
  const columnAt = (index: number): TableColumn => {
    const heading = grid.text(header?.cells[index] ?? 0);
    return {
      index,
      heading,
      name: heading || `Column ${index + 1}`,
      isNumeric: numeric.includes(index) || strayed.includes(index),
    };
  };
  const matches = new Set(matched.filter(saysSomething).map(({ asset }) => asset)).size;
  return { grid, columns: used.map(columnAt), strayColumns: strayed.map(columnAt), rows, matches };
}

/** Above the first known asset there may be titles, the headings, and names that are not known. */
function headerAmong(grid: Grid, above: AssetRow[], numeric: number[], used: number[]): AssetRow | undefined {
  const nearestFirst = [...above].reverse();
  const kindsOf = ({ cells }: AssetRow, columns: number[]): number[] =>
    columns.map((index) => grid.kind(cells[index] ?? 0));
  const hasWordsOverNumbers = (row: AssetRow): boolean =>
    kindsOf(row, numeric).includes(CellKind.text) && !kindsOf(row, numeric).some(isNumber);
  return (
    nearestFirst.find(({ label }) => NAME_HEADING.test(label)) ??
    nearestFirst.find(hasWordsOverNumbers) ??
    nearestFirst.find(({ label }) => label === '') ??
    (numeric.length === 0 ? (above.find((row) => kindsOf(row, used).every(Boolean)) ?? above[0]) : undefined)
  );
}
