import type { ParsingOptions } from '@e965/xlsx';
import { strFromU8, strToU8, zipSync } from 'fflate';
import type { Book, SheetRows } from './sheet';
import { unlessDamaged } from './unpack';
import { unpackedSize, type ZipEntry } from './zip';

const WORKSHEET = /^xl\/worksheets\/[^/]+\.xml$/i;
/** A formula followed by no value, an empty one or zero. */
const DOUBTFUL_FORMULA = /<\/(?:\w+:)?f>\s*(?:<\/|<(?:\w+:)?v\s*(?:\/>|>0?<))/;
/** A cell that shares a formula written elsewhere, perhaps in another slice. */
const SHARED_FORMULA = /<((?:\w+:)?f)\s[^>]*\bt="shared"[^>]*\/>/g;
const SLICE_BYTES = 2 ** 21;
const MOST_SLICES = 25;
const UNPACKING_SHARE = 0.15;

/** Any workbook that SheetJS knows. */
export async function readWorkbook(
  file: string,
  content: Uint8Array | string,
  options: ParsingOptions = {},
): Promise<Book> {
  const { read } = await import('@e965/xlsx');
  const book = unlessDamaged(file, () =>
    read(content, {
      type: typeof content === 'string' ? 'string' : 'array',
      dense: true,
      raw: true,
      cellNF: true,
      cellText: false,
      cellHTML: false,
      cellFormula: false,
      ...options,
    }),
  );
  return {
    from1904: Boolean(book.Workbook?.WBProps?.date1904),
    sheets: book.SheetNames.map((name, index) => ({
      name,
      hidden: Boolean(book.Workbook?.Sheets?.[index]?.Hidden),
      rows: book.Sheets[name]?.['!data'] ?? [],
    })),
  };
}

/** Makes the sheet with only one of `count` runs of its rows. Rows that do not state their number stay in the first. */
function slicerOf(xml: string, count: number): (slice: number) => string {
  const start = xml.search(/<(?:\w+:)?row[\s>]/);
  const end = xml.search(/<\/(?:\w+:)?sheetData>/);
  if (start < 0 || end < 0) return () => xml;
  const cutBefore = (slice: number): number => {
    if (slice === 0) return start;
    const numberedRow = /<(?:\w+:)?row\s(?:[^>]*\s)?r="/g;
    numberedRow.lastIndex = start + Math.floor(((end - start) * slice) / count);
    return Math.min(end, numberedRow.exec(xml)?.index ?? end);
  };
  return (slice) => xml.slice(0, start) + xml.slice(cutBefore(slice), cutBefore(slice + 1)) + xml.slice(end);
}

/** A comment, a link or a merge makes a blank cell in every slice, which must not replace what another slice read. */
function addSlice(rows: SheetRows, slice: SheetRows): void {
  slice.forEach((cells, row) => {
    const own = (rows[row] ??= cells);
    if (own === cells) return;
    cells.forEach((cell, column) => {
      if (cell && (cell.t !== 'z' || cell.f !== undefined)) own[column] = cell;
    });
  });
}

/** SheetJS verifies no checksum and reports no progress, so it is given verified parts, some rows at a time. */
export async function readZippedWorkbook(
  file: string,
  entries: readonly ZipEntry[],
  onProgress: (fraction: number) => void,
): Promise<Book> {
  const parts: Record<string, Uint8Array> = {};
  const worksheets = new Map<string, string>();
  let [sheetBytes, unpacked] = [0, 0];
  const size = unpackedSize(entries);
  for (const entry of entries) {
    const path = strFromU8(entry.path).replaceAll('\\', '/');
    const bytes = entry.unpack();
    const isUtf16 = bytes[0] >= 0xfe;
    if (WORKSHEET.test(path) && !isUtf16) {
      worksheets.set(path, strFromU8(bytes));
      sheetBytes += entry.size;
    } else if (!path.endsWith('/')) parts[path] = bytes;
    onProgress((UNPACKING_SHARE * (unpacked += entry.size)) / (size || 1));
  }
  // The other parts are read again with every slice, so they must be small beside it.
  const sliceBytes = Math.max(SLICE_BYTES, 4 * (size - sheetBytes));
  const count = Math.min(MOST_SLICES, Math.ceil(sheetBytes / sliceBytes) || 1);
  const isDoubtful = [...worksheets.values()].some((xml) => DOUBTFUL_FORMULA.test(xml));
  const slicers = [...worksheets].map(([path, xml]) => ({
    path,
    // Only whether a cell has a formula matters, and not which.
    sliceOf: slicerOf(isDoubtful ? xml.replace(SHARED_FORMULA, '<$1>0</$1>') : xml, count),
  }));

  const readSlice = async (slice: number): Promise<Book> => {
    for (const { path, sliceOf } of slicers) parts[path] = strToU8(sliceOf(slice));
    const options = { cellFormula: isDoubtful, sheetStubs: isDoubtful };
    const book = await readWorkbook(file, zipSync(parts, { level: 0 }), options);
    onProgress(UNPACKING_SHARE + ((1 - UNPACKING_SHARE) * (slice + 1)) / count);
    return book;
  };
  const book = await readSlice(0);
  for (let slice = 1; slice < count; slice++) {
    const { sheets } = await readSlice(slice);
    sheets.forEach(({ rows }, index) => addSlice(book.sheets[index].rows, rows));
  }
  return book;
}
