/** Decides what a block from a spreadsheet is: one value, cells by position, or a table with the assets' names. */
import Papa from 'papaparse';
import type { AssetRegister } from '@main/shared/register/register';
import { counted } from '@main/shared/wording';
import type { GridColumn } from './columns';

export type Paste =
  | { kind: 'value'; text: string }
  /** `text` is for the importer. Cells by position have been given their names and headings. */
  | { kind: 'table' | 'cells'; text: string }
  | { kind: 'refused'; problem: string };

export const asBlock = (lines: string[][]): string => Papa.unparse(lines, { delimiter: '\t' });

/** `assets` and `columns` are those from the selection's corner onwards. */
export function planPaste(
  text: string,
  assets: string[],
  columns: GridColumn[],
  names: AssetRegister,
): Paste {
  const lines = Papa.parse<string[]>(text.replace(/[\r\n]+$/, ''), { delimiter: '\t' }).data;
  const width = lines.reduce((most, cells) => Math.max(most, cells.length), 0);
  if (lines.length <= 1 && width <= 1) return { kind: 'value', text: lines[0]?.[0] ?? '' };

  const isName = (cell: string): boolean => names.match(cell) !== undefined;
  const isOwnRows = width === columns.length && lines.every(([name], row) => name === assets[row]);
  // Groups may be called after assets, so only their column can take a list of names by position.
  const takesNames = columns[0].editable && columns[0].type.name === 'text';
  const namesAssets = lines.some((cells) =>
    cells.length > 1 ? cells.some(isName) : isName(cells[0].split(/[,;]/)[0]),
  );
  const takesNumbers = columns[0].type.name === 'percent' || columns[0].type.name === 'number';
  const startsWithWords = takesNumbers && lines.every(([first]) => /^\p{L}/u.test(first));
  const isTable =
    columns[0].key === 'asset' || startsWithWords || (namesAssets && !(takesNames && width === 1));
  if (isTable && !isOwnRows) return { kind: 'table', text };

  const hasHeading = takesNumbers && lines.length === assets.length + 1;
  const body = hasHeading && /\p{L}{4}/u.test(lines[0][0]) ? lines.slice(1) : lines;
  const refuse = (has: number, room: number, noun: string): Paste => ({
    kind: 'refused',
    problem: `The block has ${counted(has, noun)}, and there is room for ${room} from the selected cell. Select the cell where it starts, or copy the assets’ names with it.`,
  });
  if (body.length > assets.length) return refuse(body.length, assets.length, 'row');
  if (width > columns.length) return refuse(width, columns.length, 'column');
  const targets = columns
    .slice(0, width)
    .flatMap((column, index) => (column.editable ? { column, index } : []));
  if (targets.length === 0)
    return {
      kind: 'refused',
      problem: `${columns[0].label} is calculated. Select a cell that you can edit.`,
    };
  const headings = targets.map(({ column }) => column.label + (column.type.name === 'percent' ? ' (%)' : ''));
  const rows = body.map((cells, row) => [assets[row], ...targets.map(({ index }) => cells[index] ?? '')]);
  return { kind: 'cells', text: asBlock([['Asset', ...headings], ...rows]) };
}
