/** Finds a table of assets in a grid, by where the assets' names are. */
import { sum } from '../../engine/linalg/vector';
import { range } from '../../shared/lists';
import { ISIN } from '../../shared/register/entries';
import { keptApart, type AssetRegister, type Match } from '../../shared/register/register';
import { CellKind, isNumber } from '../cells/cell-kind';
import type { Cell, Grid } from '../cells/grid';
import type { AssetRow, AssetTable, TableColumn } from './asset-table';
import { headingsOf } from './headings';
import { linesOf } from './matrices/sheet';

export const NAME_HEADING =
  /^(?:asset(?: class| name)?|ticker|symbol|name|security|instrument|fund|country|code|isin)s?$/i;
const TOTAL = /^(?:(?:grand|sub|portfolio|account)[ -]?)?(?:totals?|sum|summe|gesamt|totale|average)\b/i;
export const CASH_LINE =
  /^\W*(?:[a-z]{3} )?cash\b|money market|^(?:liquidity|barbestand|usd|eur|gbp|chf|jpy)$/i;
/** With more dated rows than this, names across the top head a history and not a table of assets. */
const MOST_DATED_FIGURES = 5;

/** A column of tickers outranks one of descriptions, which two classes of a share have in common. */
const EVIDENCE = { name: 1, alias: 1, ticker: 0.9, details: 0.4 };

type Lines = Cell[][];

export interface Found extends Omit<AssetTable, 'names' | 'notes' | 'otherSheets'> {
  /** How many assets it names and says something of. */
  matches: number;
}

function matchAt(grid: Grid, cell: Cell, names: AssetRegister): Match {
  const [kind, name] = [grid.kind(cell), grid.text(cell)];
  // Codes such as 7203 are names, but a number with decimals is not.
  if (kind === CellKind.empty || kind > CellKind.exact) return { name };
  const match = names.resolve(name);
  const isOutright = match.by === 'name' || match.by === 'alias';
  // "Cash" is not the fund CASH.TO.
  return !isOutright && /^[a-z]+$/i.test(name) && (CASH_LINE.test(name) || TOTAL.test(name))
    ? { name }
    : match;
}

export function countAssets(grid: Grid, cells: Cell[], names: AssetRegister): number {
  const evidence = new Map<string, number>();
  for (const cell of cells) {
    // Spelling a figure out takes time, and it could name nothing.
    if (grid.kind(cell) > CellKind.exact) continue;
    const { by = 'ticker', candidates, asset = candidates?.[0] } = matchAt(grid, cell, names);
    if (asset !== undefined) evidence.set(asset, Math.max(evidence.get(asset) ?? 0, EVIDENCE[by]));
  }
  return sum([...evidence.values()]);
}

export function matchRows(grid: Grid, lines: Lines, nameColumn: number, names: AssetRegister): Match[] {
  return keptApart(
    lines.map((cells) =>
      confirmed(
        matchAt(grid, cells[nameColumn] ?? 0, names),
        cells.map((cell) => (grid.kind(cell) === CellKind.text ? grid.text(cell) : '')),
        names,
      ),
    ),
  );
}

/** `lines` may leave out cells that have been read as something else. */
export function findTable(grid: Grid, names: AssetRegister, lines: Lines = linesOf(grid)): Found | undefined {
  const tableOf = (all: Lines, nameColumn: number): Found | undefined =>
    tableIn(grid, all, nameColumn, matchRows(grid, all, nameColumn, names));
  const turned = range(
    0,
    lines.reduce((most, cells) => Math.max(most, cells.length), 0),
  ).map((column) => lines.map((cells) => cells[column] ?? 0));
  const [down, across] = [turned, lines].map((all) =>
    fullest(all.map((cells) => countAssets(grid, cells, names))),
  );
  if (down.count === 0) return undefined;
  if (down.count >= across.count) return tableOf(lines, down.index);
  const dated = lines.filter((cells) => cells.some((cell) => grid.kind(cell) === CellKind.date));
  return dated.length > MOST_DATED_FIGURES ? undefined : tableOf(turned, across.index);
}

/** An ISIN in the row settles what its name leaves open. A description only stands in for a name that is missing. */
function confirmed(match: Match, texts: string[], names: AssetRegister): Match {
  if (match.by === 'name' || match.by === 'alias') return match;
  const isin = texts.find((text) => ISIN.test(text));
  const expected = match.asset && names.detailsOf(match.asset).isin;
  const own = isin && expected && expected !== isin ? { name: match.name, isApart: true } : match;
  if (own.asset !== undefined) return own;
  const clues = isin ? [isin] : match.name === '' ? texts.filter(Boolean) : [];
  const found = clues
    .map((text) => names.resolve(text))
    .find(({ asset, by }) => asset && (isin || by === 'details'));
  return found ? { name: match.name || found.name, asset: found.asset, by: 'details' } : own;
}

function fullest(counts: number[]): { index: number; count: number } {
  const count = counts.reduce((most, own) => Math.max(most, own), 0);
  return { index: counts.indexOf(count), count };
}

function tableIn(grid: Grid, lines: Lines, nameColumn: number, rowMatches: Match[]): Found | undefined {
  const isFilled = (cell: Cell = 0): boolean => grid.kind(cell) !== CellKind.empty;
  const saysSomething = ({ cells }: AssetRow): boolean =>
    cells.some((cell, index) => index > nameColumn && isFilled(cell)) || cells.filter(isFilled).length > 1;
  const all = lines
    .map((cells, position): AssetRow => {
      const match = rowMatches[position];
      return { label: grid.text(cells[nameColumn] ?? 0), asset: match.asset, match, cells };
    })
    .filter((row) => row.asset !== undefined || saysSomething(row));
  const matched = all.filter(({ match }) => (match.asset ?? match.candidates) !== undefined);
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
  const first = body.find((row) => !isRemark(row)) ?? matched[0];
  const headings = headingsOf(grid, lines.slice(0, lines.indexOf(first.cells)), header?.cells, numeric);
  const columnAt = (index: number): TableColumn => {
    const heading = headings[index] ?? '';
    return {
      index,
      heading,
      name: heading || `Column ${index + 1}`,
      isNumeric: numeric.includes(index),
    };
  };
  const matches = new Set(matched.filter(saysSomething).map(({ label, asset = label }) => asset)).size;
  return { grid, columns: used.map(columnAt), lines, rows, matches };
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
