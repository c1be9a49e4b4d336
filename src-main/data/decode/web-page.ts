import { enforceLimit } from '../limits';
import { MOST, countIn, walkMarkup } from './markup';
import type { Book, SheetRows } from './sheet';

interface OpenTable {
  rows: SheetRows;
  column: number;
  /** For each column, the first row that no cell from above reaches into. */
  freeFrom: number[];
  cell?: { t: 's'; v: string };
}

const UNSEEN = new Set(['style', 'script']);
const BREAKS = new Set(['br', 'p', 'div']);

/** The tables of a web page or of a fragment of one, each as a sheet. */
export function readWebPage(file: string, html: string, onProgress: (fraction: number) => void): Book {
  const tables: OpenTable[] = [];
  const open: OpenTable[] = [];
  let isUnseen = false;
  let cells = 0;

  const startRow = (table: OpenTable): void => {
    table.rows.push([]);
    table.column = 0;
  };
  const startCell = (table: OpenTable, { colspan, rowspan }: Record<string, string>): void => {
    if (table.rows.length === 0) startRow(table);
    const row = table.rows.length - 1;
    while (table.freeFrom[table.column] > row) table.column++;
    table.rows[row][table.column] = table.cell = { t: 's', v: '' };
    const width = countIn(colspan, MOST.columns) || 1;
    enforceLimit('cells', (cells += width), file);
    for (let covered = 0; covered < width; covered++)
      table.freeFrom[table.column++] = row + (countIn(rowspan, MOST.rows) || 1);
  };
  const write = (text: string): void => {
    const cell = open.at(-1)?.cell;
    if (cell && !isUnseen) cell.v += text;
  };

  walkMarkup(
    html,
    {
      onopentag(tag, attributes) {
        const table = open.at(-1);
        if (tag === 'table') open.push(tables[tables.push({ rows: [], column: 0, freeFrom: [] }) - 1]);
        else if (table && tag === 'tr') startRow(table);
        else if (table && (tag === 'td' || tag === 'th')) startCell(table, attributes);
        else if (UNSEEN.has(tag)) isUnseen = true;
        else if (BREAKS.has(tag)) write(' ');
      },
      ontext: write,
      onclosetag(tag) {
        const table = open.at(-1);
        if (tag === 'table') open.pop();
        else if (table && (tag === 'td' || tag === 'th')) table.cell = undefined;
        else if (UNSEEN.has(tag)) isUnseen = false;
      },
    },
    false,
    onProgress,
  );
  return {
    from1904: false,
    sheets: tables.map(({ rows }, index) => ({ name: `Sheet${index + 1}`, hidden: false, rows })),
  };
}
