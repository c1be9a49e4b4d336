/** A section of a statement as a table of assets, with a role for each of its columns. */
import { groupBy, range } from '../../shared/lists';
import type { AssetTable, TableColumn } from '../asset-tables/asset-table';
import type { TableOptions } from '../asset-tables/contract';
import { countAssets, matchRows } from '../asset-tables/find-table';
import { CellKind, isNumber } from '../cells/cell-kind';
import { assignColumns, type Assignment } from './column-roles';
import { columnsGiven } from './corrections';
import { isIdentifier, roleOfHeading } from './headings';
import { hasNumber, type Section, type SectionTable, type Sheet } from './sections';

export type PositionTable = SectionTable & Assignment;

function columnsOf({ grid }: AssetTable, { headings, rows }: Section): TableColumn[] {
  const figured = rows.filter(({ cells }) => hasNumber(grid, cells));
  const width = figured.reduce((most, { cells }) => Math.max(most, cells.length), 0);
  return range(0, width).flatMap((index) => {
    const kinds = figured.map(({ cells }) => grid.kind(cells[index] ?? 0)).filter(Boolean);
    const numbers = kinds.filter(isNumber).length;
    const words = kinds.filter((kind) => kind === CellKind.text || kind === CellKind.date).length;
    const heading = headings[index] ?? '';
    const name = heading || `Column ${index + 1}`;
    return kinds.length > 0 ? { index, heading, name, isNumeric: numbers >= Math.max(1, words) } : [];
  });
}

/** The one that names most assets; failing that, by its heading. */
function nameColumnOf(
  { grid, names }: AssetTable,
  section: Section,
  columns: TableColumn[],
): TableColumn | undefined {
  const headed = columns.filter(({ heading }) => roleOfHeading(heading) === 'name');
  const preferred = [...headed.filter(({ heading }) => isIdentifier(heading)), ...headed];
  const counts = new Map(
    columns.map((column) => [
      column,
      countAssets(
        grid,
        section.rows.map(({ cells }) => cells[column.index] ?? 0),
        names,
      ),
    ]),
  );
  const most = Math.max(...counts.values());
  return most > 0 ? [...preferred, ...columns].find((column) => counts.get(column) === most) : preferred[0];
}

/** Sections under the same headings have the same columns, which all their rows help to tell. */
function tablesOf(sheet: Sheet, sections: Section[], options: TableOptions): PositionTable[] {
  const { grid, names } = sheet;
  const joined = { ...sections[0], rows: sections.flatMap(({ rows }) => rows) };
  const columns = columnsOf(sheet, joined);
  const given = columnsGiven(columns, options);
  const nameColumn =
    columns.find((column) => given.get(column) === 'name') ??
    nameColumnOf(
      sheet,
      joined,
      columns.filter((column) => !given.has(column)),
    );
  if (!nameColumn || columns.length < 2) return [];
  const matches = matchRows(
    grid,
    joined.rows.map(({ cells }) => cells),
    nameColumn.index,
    names,
  );
  const rows = joined.rows.map((row, at) => ({
    ...row,
    label: grid.text(row.cells[nameColumn.index] ?? 0),
    asset: matches[at].asset,
    match: matches[at],
  }));
  const table = { ...sheet, section: joined, columns, nameColumn, rows };
  const assignment = assignColumns(table, given, options);
  let end = 0;
  return sections.map((section) => ({
    ...table,
    ...assignment,
    section,
    rows: rows.slice(end, (end += section.rows.length)),
  }));
}

/** Those that have names and figures, in the order of the file. */
export function positionTablesOf(sheet: Sheet, sections: Section[], options: TableOptions): PositionTable[] {
  return [...groupBy(sections, ({ headings }) => headings.join('\n').trimEnd()).values()]
    .flatMap((alike) => tablesOf(sheet, alike, options))
    .sort((a, b) => a.rows[0].number - b.rows[0].number);
}
