/** A list of names that comes among the files of prices. */
import { range } from '../../shared/lists';
import { mergedDetails, type DetailsByAsset } from '../../shared/register/entries';
import type { AssetRegister } from '../../shared/register/register';
import { matchNotes } from '../../shared/register/words';
import { listed, quoted } from '../../shared/wording';
import { CellKind, isNumber } from '../cells/cell-kind';
import type { Grid } from '../cells/grid';
import type { SourceFile } from '../contract';
import { Findings } from '../findings';
import { describeDetails, DETAIL_HEADINGS, readDetails } from './details';
import { findTable, NAME_HEADING } from './find-table';
import { otherSplits } from './read-table';

const MOST_TITLE_ROWS = 10;
const LARGEST_LIST_BYTES = 5 * 2 ** 20;

const isDetail = (heading: string): boolean =>
  Object.values(DETAIL_HEADINGS).some((patterns) => patterns.some((own) => own.test(heading)));

/** The table of a file that only describes assets, if it is one. */
export async function nameListIn(
  file: SourceFile,
  grids: Grid[],
  encoding: string | undefined,
): Promise<Grid | undefined> {
  if (grids.length !== 1 || file.bytes.length > LARGEST_LIST_BYTES) return undefined;
  // Dates show the importer the right separator.
  const splits = grids[0].holds(CellKind.date)
    ? []
    : await otherSplits(file, grids, encoding, new Findings('assets'));
  return [...splits, ...grids].find(listsNames);
}

/** It has words for headings, a column of names, and details beside it. In a history the names would recur. */
function listsNames(grid: Grid): boolean {
  return range(0, Math.min(MOST_TITLE_ROWS, grid.rowCount)).some((top) => {
    const cells = range(0, grid.width(top)).map((column) => grid.at(top, column));
    if (cells.some((cell) => grid.kind(cell) > CellKind.text)) return false;
    const headings = cells.map((cell) => grid.text(cell));
    return headings.some((heading, column) => {
      if (!NAME_HEADING.test(heading) || !headings.some((other, k) => k !== column && isDetail(other)))
        return false;
      const names = range(top + 1, grid.rowCount)
        .filter((row) => column < grid.width(row))
        .map((row) => grid.text(grid.at(row, column)))
        .filter(Boolean);
      return new Set(names).size > names.length / 2;
    });
  });
}

/** One day's prices of many assets look like a list of names too. */
export function mayBeHistory(grid: Grid): boolean {
  return (
    grid.holds(CellKind.date) && Object.values(CellKind).some((kind) => isNumber(kind) && grid.holds(kind))
  );
}

export function readNameLists(lists: Grid[], register: AssetRegister, findings: Findings): DetailsByAsset {
  let all: DetailsByAsset = {};
  for (const grid of lists) {
    const table = findTable(grid, register);
    const rows = table?.rows.filter(({ asset }) => asset !== undefined) ?? [];
    const { details, used } = readDetails({ grid, rows, columns: table?.columns ?? [] });
    if (!table || Object.keys(details).length === 0) {
      findings.warn(
        'names-unused',
        `${grid.name} is a list of names, but describes none of the assets. It is not used.`,
      );
      continue;
    }
    const unread = table.columns.filter((column) => !used.includes(column)).map(({ name }) => quoted(name));
    findings.inform(
      'names-read',
      `${grid.name} is a list of names: read ${describeDetails(details)}.${unread.length > 0 ? ` Not read: ${listed(unread)}.` : ''}`,
    );
    for (const note of matchNotes(
      grid.name,
      rows.map(({ match }) => match),
    ))
      findings.add(note);
    all = mergedDetails(all, details);
  }
  return all;
}
