import Papa from 'papaparse';
import { ifPossible, InputError } from '../../engine/input-error';
import { range } from '../../shared/lists';
import type { AssetRegister } from '../../shared/register/register';
import { describeDoubts, matchNotes } from '../../shared/register/words';
import { listed, quoted } from '../../shared/wording';
import { AmbiguityError } from '../ambiguity-error';
import { CellKind, isNumber } from '../cells/cell-kind';
import { Grid } from '../cells/grid';
import type { Note, SourceFile } from '../contract';
import { openFile } from '../decode/open-file';
import { isGzip, isLegacyWorkbook, isZip } from '../decode/signatures';
import { decodeText } from '../decode/text';
import { Findings, namedChoices } from '../findings';
import { enforceLimit } from '../limits';
import { matchName } from '../tables/match-name';
import { TableNamesError, TableQuestionError, type AssetTable } from './asset-table';
import type { ColumnRole } from './choose-column';
import { columnsHeaded } from './choose-column';
import type { TableOptions } from './contract';
import { findTable, type Found } from './find-table';
import { findMatrices, linesWithout } from './matrices/find-matrices';

const DELIMITERS = ['\t', ';', ',', '|'];

/** A file's sheets, or its one text in each way that it may be split. */
export interface OpenedTables {
  file: SourceFile;
  grids: Grid[];
  splits: Grid[];
  notes: Note[];
}

const adviceOn = ({ all }: AssetRegister): string =>
  `It needs a row for each asset, with the name${all.length > 0 ? ` as in the data (${listed(all, 3)})` : ''} and its figures beside it.`;

/** A long history may share a workbook with the table. */
export const smallEnough = (grids: Grid[]): Grid[] =>
  grids.filter((grid) => ifPossible(() => withinLimits(grid)));

/** Opens any file that the importer does. */
export async function openTables(
  file: SourceFile,
  names: AssetRegister,
  encoding?: string,
): Promise<OpenedTables> {
  if (file.bytes.length === 0) throw new InputError(`${file.name} is empty. ${adviceOn(names)}`);
  enforceLimit('tableBytes', file.bytes.length, file.name);
  if (!isZip(file.bytes) && !isGzip(file.bytes) && !isLegacyWorkbook(file.bytes) && !isMarkup(file.bytes))
    enforceLimit('tableRows', countLines(file.bytes), file.name);
  const findings = new Findings('assets');
  const grids = await openFile(file, encoding, findings, () => {}).catch((error: unknown) => {
    if (!(error instanceof AmbiguityError)) throw error;
    throw new TableQuestionError(error.message, 'encoding', error.question.choices);
  });
  const splits = smallEnough(grids).length === 0 ? [] : await otherSplits(file, grids, encoding, findings);
  return { file, grids, splits: smallEnough(splits), notes: findings.notes };
}

/** Reads a table with a row, or a column, for each asset. */
export async function readAssetTable(
  file: SourceFile,
  names: AssetRegister,
  options: TableOptions = {},
): Promise<AssetTable> {
  return tableAmong(await openTables(file, names, options.encoding), names, options);
}

/** The tables that stand beside any matrices. */
export function tablesBeside(grids: Grid[], names: AssetRegister): Found[] {
  return grids.flatMap((grid) => findTable(grid, names, linesWithout(grid, findMatrices(grid, names))) ?? []);
}

export const hasColumnFor =
  (role: ColumnRole) =>
  (table: Pick<Found, 'columns'>): boolean =>
    columnsHeaded(table, role).some(({ isNumeric }) => isNumeric === role.isNumeric);

/** With a `role`, which a matrix may accompany, the sheets that have such a column come first. */
export function tableAmong(
  { file, grids, splits, notes }: OpenedTables,
  names: AssetRegister,
  options: TableOptions = {},
  role?: ColumnRole,
): AssetTable {
  const advice = adviceOn(names);
  const wanted = wantedSheets(grids, options.table, file);
  const sheets = smallEnough(wanted);
  const all = role
    ? tablesBeside([...sheets, ...splits], names)
    : [...sheets, ...splits].flatMap((grid) => findTable(grid, names) ?? []);
  const headed =
    role && !isText(file, grids) && options.column === undefined ? all.filter(hasColumnFor(role)) : [];
  const found = headed.length > 0 ? headed : all;
  if (found.length === 0) wanted.forEach(withinLimits);
  if (found.length === 0)
    throw new TableNamesError(
      `${file.name} names none of the assets, has nothing beside them, or is a history of many dates. ${advice}`,
      names.resolveAll(sheets.slice(0, 1).flatMap(likelyNames)).filter(({ asset }) => asset === undefined),
    );
  if (!isText(file, grids)) refuseRivals(found, file);
  const [{ grid, columns, lines, rows }, ...others] = found.sort(
    (a, b) => b.matches - a.matches || spacing(a) - spacing(b),
  );
  const matches = rows.map(({ match }) => match);
  const doubts = describeDoubts(matches);
  if (doubts) throw new TableNamesError(`${grid.name}: ${doubts}`, matches);
  return {
    grid,
    columns,
    lines,
    otherSheets: isText(file, grids) ? [] : others.map((own) => sheetName(own.grid)),
    rows,
    names,
    notes: [...notes, ...matchNotes(grid.name, matches)],
  };
}

const spacing = ({ grid }: Found): number => Number(grid.source.isSpaced ?? false);

const isMarkup = (bytes: Uint8Array): boolean => bytes.subarray(0, 1000).includes('<'.charCodeAt(0));

function countLines(bytes: Uint8Array): number {
  let count = 0;
  for (let at = bytes.indexOf(10); at >= 0; at = bytes.indexOf(10, at + 1)) count++;
  return count;
}

function withinLimits(grid: Grid): Grid {
  enforceLimit('tableRows', grid.rowCount, grid.name);
  const widest = range(0, grid.rowCount).reduce((most, row) => Math.max(most, grid.width(row)), 0);
  enforceLimit('tableCells', grid.rowCount * widest, grid.name);
  return grid;
}

/** With no asset to go by: the words that start a row of numbers. */
function likelyNames(grid: Grid): string[] {
  return range(0, grid.rowCount).flatMap((row) => {
    const [first = 0, ...rest] = range(0, grid.width(row)).map((column) => grid.at(row, column));
    const isEntry = grid.kind(first) === CellKind.text && rest.some((cell) => isNumber(grid.kind(cell)));
    return isEntry ? grid.text(first) : [];
  });
}

const isText = ({ bytes }: SourceFile, grids: Grid[]): boolean =>
  grids.length === 1 && !grids[0].source.isSheet && !isZip(bytes) && !isGzip(bytes);

/**
 * The importer takes the separator that yields most numbers. A table of words has none, and a name such as
 * "Russell 2000" misleads it, so here the split that finds most assets wins.
 */
export async function otherSplits(
  file: SourceFile,
  grids: Grid[],
  encoding: string | undefined,
  findings: Findings,
): Promise<Grid[]> {
  const text = isText(file, grids) ? await decodeText(file, encoding, findings) : '';
  return DELIMITERS.filter((delimiter) => text.includes(delimiter)).map((delimiter) => {
    const lines = Papa.parse<string[]>(text, { delimiter, newline: '\n' }).data;
    const grid = new Grid({
      file: file.name,
      isSheet: false,
      describeRow: (row) => `line ${row + 1}`,
      spelling: (row, column) => lines[row][column],
    });
    for (const cells of lines) {
      for (const cell of cells) grid.addText(cell);
      grid.endRow();
    }
    return grid;
  });
}

export const sheetName = ({ source }: Grid): string => source.part ?? source.file;

export function wantedSheets(grids: Grid[], wanted: string | undefined, file: SourceFile): Grid[] {
  if (wanted === undefined) return grids;
  const sheets = grids.map(sheetName);
  const named = matchName(sheets, wanted, !/^\d+$/.test(wanted));
  const grid = grids[named.length === 1 ? sheets.indexOf(named[0]) : Number(wanted) - 1];
  if (grid) return [grid];
  const message = `${file.name} has no one sheet named ${quoted(wanted)}. Choose the sheet.`;
  throw new TableQuestionError(message, 'table', namedChoices(sheets));
}

function refuseRivals(found: Found[], file: SourceFile): void {
  const most = Math.max(...found.map(({ matches }) => matches));
  const rivals = found.filter(({ matches }) => 2 * matches >= most);
  if (rivals.length < 2) return;
  const message = `${file.name} has several sheets that list the assets. Choose the sheet.`;
  throw new TableQuestionError(message, 'table', namedChoices(rivals.map(({ grid }) => sheetName(grid))));
}
