import type { CellObject } from '@e965/xlsx';
import { InputError } from '../../engine/input-error';
import { MOST, countIn, walkMarkup } from './markup';
import type { Book, Sheet } from './sheet';

type Attributes = Record<string, string | undefined>;

const NAMED_FORMATS = new Map([
  ['Percent', '0.00%'],
  ['Euro Currency', '€0.00'],
  ...['General', 'Long', 'Medium', 'Short'].map((length) => [`${length} Date`, 'yyyy-mm-dd'] as const),
  ...['General Number', 'Currency', 'Fixed', 'Standard', 'Scientific'].map((name) => [name, '0'] as const),
]);

const unprefixed = (name: string): string => name.slice(name.indexOf(':') + 1);

function valueOf(text: string, type: string | undefined): Pick<CellObject, 't' | 'v'> {
  if (type === 'Error') return { t: 'e' };
  if (type === 'DateTime') return { t: 's', v: text.replace(/T.*/s, '') };
  // Exports also call "--" and "1,234.5" numbers; those are read as any text is.
  const isNumber = type === 'Number' && text.trim() !== '' && Number.isFinite(Number(text));
  return isNumber ? { t: 'n', v: Number(text) } : { t: 's', v: text };
}

/** XML Spreadsheet 2003, with any prefixes, and with the bare ampersands that fund companies leave in it. */
export function readXmlWorkbook(file: string, xml: string, onProgress: (fraction: number) => void): Book {
  if (!/<\/(?:\w+:)?workbook\s*>/i.test(xml))
    throw new InputError(`${file} cannot be opened: it is damaged or incomplete. Download or save it again.`);
  const book: Book = { sheets: [], from1904: false };
  const formats = new Map<string | undefined, string | undefined>();
  const at = { row: -1, column: 0, inComment: false };
  let sheet: Sheet = { name: '', hidden: false, rows: [] };
  let [style, rowStyle, type]: (string | undefined)[] = [];
  let columnStyles: (string | undefined)[] = [];
  let cell: CellObject = { t: 'z' };
  let text = '';

  function start(tag: string, attributes: Attributes): void {
    const indexUpTo = (most: number): number => (countIn(attributes.index, most) ?? 0) - 1;
    if (tag === 'cell') {
      at.column = Math.max(at.column, indexUpTo(MOST.columns));
      const z = formats.get(attributes.styleid ?? rowStyle ?? columnStyles[at.column]);
      (sheet.rows[Math.max(0, at.row)] ??= [])[at.column] = cell = { t: 'z', f: attributes.formula, z };
      at.column = Math.min(
        MOST.columns,
        at.column + 1 + (countIn(attributes.mergeacross, MOST.columns) ?? 0),
      );
    } else if (tag === 'data' || tag === 'visible') [text, type] = ['', attributes.type];
    else if (tag === 'row') {
      [at.row, at.column] = [Math.max(at.row + 1, indexUpTo(MOST.rows)), 0];
      rowStyle = attributes.styleid;
    } else if (tag === 'column') {
      const first = Math.max(columnStyles.length, indexUpTo(MOST.columns));
      columnStyles.length = Math.min(MOST.columns, first + 1 + (countIn(attributes.span, MOST.columns) ?? 0));
      columnStyles.fill(attributes.styleid, first);
    } else if (tag === 'worksheet') {
      sheet = { name: attributes.name ?? `Sheet${book.sheets.length + 1}`, hidden: false, rows: [] };
      book.sheets.push(sheet);
      [at.row, columnStyles] = [-1, []];
    } else if (tag === 'style') formats.set((style = attributes.id ?? ''), formats.get(attributes.parent));
    else if (tag === 'numberformat')
      formats.set(style ?? '', NAMED_FORMATS.get(attributes.format ?? '') ?? attributes.format);
    else if (tag === 'date1904') book.from1904 = true;
    else if (tag === 'comment') at.inComment = true;
  }

  function end(tag: string): void {
    if (tag === 'data' && !at.inComment) Object.assign(cell, valueOf(text, type), { f: undefined });
    else if (tag === 'visible') sheet.hidden = /hidden/i.test(text);
    else if (tag === 'comment') at.inComment = false;
    if (tag === 'data') text = '';
  }

  walkMarkup(
    xml,
    {
      onopentag(tag, attributes) {
        const plain = Object.entries(attributes).map(([name, value]) => [unprefixed(name), value]);
        start(unprefixed(tag), Object.fromEntries(plain));
      },
      ontext: (piece) => void (text += piece),
      onclosetag: (tag) => end(unprefixed(tag)),
    },
    true,
    onProgress,
  );
  return book;
}
