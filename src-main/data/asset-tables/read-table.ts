import Papa from 'papaparse';
import { ifPossible, InputError } from '../../engine/input-error';
import { range } from '../../shared/lists';
import type { AssetRegister } from '../../shared/register/register';
import { describeDoubts, matchNotes } from '../../shared/register/words';
import { listed, quoted } from '../../shared/wording';
import { AmbiguityError } from '../ambiguity-error';
import { CellKind, isNumber } from '../cells/cell-kind';
import { Grid } from '../cells/grid';
import type { SourceFile } from '../contract';
import { openFile } from '../decode/open-file';
import { isGzip, isLegacyWorkbook, isZip } from '../decode/signatures';
import { decodeText } from '../decode/text';
import { Findings, namedChoices } from '../findings';
import { enforceLimit } from '../limits';
import { matchName } from '../tables/match-name';
import { TableNamesError, TableQuestionError, type AssetTable } from './asset-table';
import type { TableOptions } from './contract';
import { findTable, type Found } from './find-table';

const DELIMITERS = ['\t', ';', ',', '|'];

/** Reads a table with a row, or a column, for each asset, from any file that the importer opens. */
export async function readAssetTable(
  file: SourceFile,
  names: AssetRegister,
  options: TableOptions = {},
): Promise<AssetTable> {
  const advice = `It needs a row for each asset, with the name as in the data (${listed(names.all, 3)}) and its figures beside it.`;
  if (file.bytes.length === 0) throw new InputError(`${file.name} is empty. ${advice}`);
  enforceLimit('tableBytes', file.bytes.length, file.name);
  if (!isZip(file.bytes) && !isGzip(file.bytes) && !isLegacyWorkbook(file.bytes) && !isMarkup(file.bytes))
    enforceLimit('tableRows', countLines(file.bytes), file.name);
  const findings = new Findings('assets');
  const grids = await openFile(file, options.encoding, findings, () => {}).catch((error: unknown) => {
    if (!(error instanceof AmbiguityError)) throw error;
    throw new TableQuestionError(error.message, 'encoding', error.question.choices);
  });
  const wanted = wantedSheets(grids, options.table, file);
  // A long history may share a workbook with the table.
  const sheets = wanted.filter((grid) => ifPossible(() => withinLimits(grid)));
  const splits = sheets.length === 0 ? [] : await otherSplits(file, grids, options.encoding, findings);
  const found = [...sheets, ...splits.filter((grid) => ifPossible(() => withinLimits(grid)))].flatMap(
    (grid) => findTable(grid, names) ?? [],
  );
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
    notes: [...findings.notes, ...matchNotes(grid.name, matches)],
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

const sheetName = ({ source }: Grid): string => source.part ?? source.file;

function wantedSheets(grids: Grid[], wanted: string | undefined, file: SourceFile): Grid[] {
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
