import { InputError } from '../../engine/input-error';
import { groupBy } from '../../shared/lists';
import { counted, listed, quoted } from '../../shared/wording';
import type { Grid } from '../cells/grid';
import { Findings, namedChoices } from '../findings';
import type { Shape } from '../shapes/column';
import { type FoundTable, findTables } from './find-tables';
import { matchName } from './match-name';

export interface ChosenTable extends Shape {
  grid: Grid;
  /** The title and the names of the sheet and file, which may say what the values are. */
  context: string;
  /** The asset's name where the header gives none. */
  defaultAsset: string;
}

/** A shorter table above a longer one is taken for a summary. */
const SUBSTANTIAL_ROWS = 12;
const UNNAMED_SHEET =
  /^(?:sheet|tabelle|feuil|hoja|foglio|blad|planilha|worksheet|data|daten|prices?|returns?|daily|weekly|monthly|history)\s*\d*$/i;

function assetNamedByFile(name: string): string {
  const stem = name.replace(/(?:\.(?:csv|tsv|txt|tab|dat|prn|xls[xmb]?|ods|zip|gz))+$/i, '');
  return (
    stem
      .replace(/ \(\d+\)$/, '')
      .replace(/[ _-]+(?:stock price history|historical[ _]?(?:data|prices))$/i, '')
      .trim() || name
  );
}

function nameTables(tables: readonly FoundTable[]): string[] {
  const byGrid = groupBy(tables, ({ grid }) => grid);
  const names = tables.map(({ grid, title }, index) => {
    const part = byGrid.size > 1 || grid.source.isSheet ? grid.source.part : undefined;
    if (part !== undefined && byGrid.get(grid)?.length === 1) return part;
    return [part, title || `Table ${index + 1}`].filter(Boolean).join(': ');
  });
  const namesakes = groupBy(names, (name) => name);
  return names.map((name, index) => (namesakes.get(name)?.length === 1 ? name : `${name} (${index + 1})`));
}

/** `all` are the tables that are read together, which titles and sheets' names must then tell apart. */
function read(table: FoundTable, all: readonly FoundTable[], findings: Findings): ChosenTable {
  const { grid, title } = table;
  const { file, part, isSheet } = grid.source;
  const sharesGrid = all.some((other) => other !== table && other.grid === grid);
  const isNamedByPart = part !== undefined && (!isSheet || (all.length > 1 && !UNNAMED_SHEET.test(part)));
  const defaultAsset = sharesGrid && title ? title : assetNamedByFile(isNamedByPart ? part : file);
  return { ...table.readShape(findings), grid, context: `${title} | ${part ?? ''} | ${file}`, defaultAsset };
}

/** Sheets, packed files or stacked tables that each hold one asset of their own belong together. */
function holdOneAssetEach(tables: readonly FoundTable[]): boolean {
  const assets: string[] = [];
  for (const table of tables) {
    try {
      const { columns, defaultAsset } = read(table, tables, new Findings('assets'));
      const [asset, another] = new Set(columns.map(({ asset }) => asset ?? defaultAsset));
      if (another !== undefined || assets.includes(asset)) return false;
      assets.push(asset);
    } catch (error) {
      // The sound tables decide. If they belong together, the fault is raised when this one is read.
      if (!(error instanceof InputError)) throw error;
    }
  }
  return assets.length > 1 || !tables[0].grid.source.isSheet;
}

function findNamed(file: string, names: string[], wanted: string, findings: Findings): string {
  const byNumber = /^\d+$/.test(wanted) && !names.includes(wanted) ? names[Number(wanted) - 1] : undefined;
  const matches = byNumber ? [byNumber] : matchName(names, wanted, true);
  if (matches.length === 1) return matches[0];
  const options = listed((matches.length > 0 ? matches : names).map(quoted), 12);
  const cause = matches.length > 0 ? 'more than one table that matches' : 'no table named';
  throw findings.question(
    'table',
    namedChoices(names),
    `${file} has ${cause} ${quoted(wanted)}. Choose among ${options}.`,
  );
}

/** The table that is wanted from a file, or all of them where each holds one asset. */
export function chooseTables(
  file: string,
  grids: Grid[],
  wanted: string | undefined,
  findings: Findings,
): ChosenTable[] {
  const found = grids.flatMap(findTables);
  // Beside dated tables, undated ones are statistics, unless they have a sheet to themselves.
  const datedGrids = new Set(found.filter(({ dated }) => dated).map(({ grid }) => grid));
  const tables = found.filter(({ dated, grid }) => dated || !datedGrids.has(grid));
  if (tables.length === 0) {
    throw new InputError(
      `${file} has no table of numbers with two rows or more. It needs a column of dates and a column of prices or returns for each asset.`,
    );
  }
  const histories = tables.filter(({ dated, isList }) => dated && !isList);
  const candidates = histories.length > 0 ? histories : tables;
  if (wanted === undefined && candidates.length > 1 && holdOneAssetEach(candidates)) {
    findings.inform(`Each of the ${candidates.length} tables in ${file} holds one asset, so all were read.`);
    const used = new Set(candidates.map(({ grid }) => grid));
    const unused = grids
      .filter((grid) => !used.has(grid) && grid.cellCount > 0)
      .map(({ source }) => source.part ?? file);
    if (unused.length > 0)
      findings.warn(`Left out of ${file}, for want of a dated table: ${listed(unused)}.`);
    return candidates.map((table) => read(table, candidates, findings));
  }
  if (tables.length === 1 && wanted === undefined) return [read(tables[0], tables, findings)];

  const names = nameTables(tables);
  const override = wanted === undefined ? undefined : findNamed(file, names, wanted, findings);
  const name = findings.settle('table', namedChoices(names), override, () => {
    const first = candidates.find(({ rowCount }) => rowCount >= SUBSTANTIAL_ROWS) ?? candidates[0];
    const value = names[tables.indexOf(first)];
    const others = names.filter((other) => other !== value).map(quoted);
    findings.inform(
      `${file} has ${counted(tables.length, 'table')}. ${quoted(value)} was read, and not ${listed(others, 8)}.`,
    );
    return { value, reason: `It is the first full table of the ${tables.length} in ${file}.` };
  });
  return [read(tables[names.indexOf(name)], [], findings)];
}
