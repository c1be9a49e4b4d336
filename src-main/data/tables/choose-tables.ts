import { InputError } from '../../engine/input-error';
import { groupBy } from '../../shared/lists';
import { RANK } from '../../shared/notes';
import { counted, listed, quoted } from '../../shared/wording';
import type { Grid } from '../cells/grid';
import type { ReadOptions } from '../contract';
import { Findings, namedChoices } from '../findings';
import type { Shape } from '../shapes/column';
import { findTables, type FoundTable } from './find-tables';
import { matchName } from './match-name';
import { asMeasures, samplerOf } from './measures';

export interface ChosenTable extends Shape {
  grid: Grid;
  /** The title and the names of the sheet and file, which may say what the values are. */
  context: string;
  /** The asset's name where the header gives none. */
  defaultAsset: string;
}

/** A table that is wanted, and whose faults show only when it is read. */
export interface WantedTable extends Pick<ChosenTable, 'grid' | 'defaultAsset'> {
  read(findings: Findings): ChosenTable;
}

/** A shorter table above a longer one is taken for a summary. */
const SUBSTANTIAL_ROWS = 12;
const UNNAMED_SHEET =
  /^(?:sheet|tabelle|feuil|hoja|foglio|blad|planilha|worksheet|data|daten|prices?|returns?|daily|weekly|monthly|history)\s*\d*$/i;

export function assetNamedByFile(name: string): string {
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
function want(table: FoundTable, all: readonly FoundTable[]): WantedTable {
  const { grid, title } = table;
  const { file, part, isSheet } = grid.source;
  const sharesGrid = all.some((other) => other !== table && other.grid === grid);
  const isNamedByPart = part !== undefined && (!isSheet || (all.length > 1 && !UNNAMED_SHEET.test(part)));
  const defaultAsset = sharesGrid && title ? title : assetNamedByFile(isNamedByPart ? part : file);
  const context = `${title} | ${part ?? ''} | ${file}`;
  return {
    grid,
    defaultAsset,
    read: (findings) => ({ ...table.readShape(findings), grid, context, defaultAsset }),
  };
}

/** Sheets, packed files or stacked tables that each hold one asset of their own belong together. */
function holdOneAssetEach(tables: readonly FoundTable[], options: ReadOptions): boolean {
  const assets: string[] = [];
  for (const table of tables) {
    try {
      const { grid, defaultAsset, ...shape } = want(table, tables).read(new Findings('assets'));
      const columns = asMeasures(shape.columns, options.field, samplerOf(grid, undefined, options));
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
  options: ReadOptions,
  findings: Findings,
): WantedTable[] {
  const wanted = options.table;
  const found = grids.flatMap((grid) => findTables(grid, options));
  // Beside dated tables, undated ones are statistics, unless they have a sheet to themselves.
  const datedGrids = new Set(found.filter(({ dated }) => dated).map(({ grid }) => grid));
  const tables = found.filter(({ dated, grid }) => dated || !datedGrids.has(grid));
  if (tables.length === 0) {
    throw new InputError(
      `${file} has no table of numbers with two rows or more. It needs a column of dates, and a column of prices, returns or rates for each series.`,
    );
  }
  const histories = tables.filter(({ dated, isList }) => dated && !isList);
  const candidates = histories.length > 0 ? histories : tables;
  if (wanted === undefined && candidates.length > 1 && holdOneAssetEach(candidates, options)) {
    findings.inform(
      'tables-read',
      `Each of the ${candidates.length} tables in ${file} holds one asset, so all were read.`,
    );
    const used = new Set(candidates.map(({ grid }) => grid));
    const unused = grids
      .filter((grid) => !used.has(grid) && grid.cellCount > 0)
      .map(({ source }) => source.part ?? file);
    if (unused.length > 0)
      findings.warn('tables-unread', `Left out of ${file}, for want of a dated table: ${listed(unused)}.`, {
        rank: RANK.minor,
      });
    return candidates.map((table) => want(table, candidates));
  }
  if (tables.length === 1 && wanted === undefined) return [want(tables[0], tables)];

  const names = nameTables(tables);
  const override = wanted === undefined ? undefined : findNamed(file, names, wanted, findings);
  const name = findings.settle('table', namedChoices(names), override, () => {
    const visible = candidates.filter(({ grid }) => !grid.source.hidden);
    const first = visible.find(({ rowCount }) => rowCount >= SUBSTANTIAL_ROWS) ?? visible[0] ?? candidates[0];
    const value = names[tables.indexOf(first)];
    const others = names.flatMap((other, index) =>
      other === value ? [] : `${quoted(other)}${tables[index].grid.source.hidden ? ' (hidden)' : ''}`,
    );
    findings.inform(
      'tables-read',
      `${file} has ${counted(tables.length, 'table')}. ${quoted(value)} was read, and not ${listed(others, 8)}.`,
    );
    return { value, reason: `It is the first full table of the ${tables.length} in ${file}.` };
  });
  return [want(tables[names.indexOf(name)], [])];
}
