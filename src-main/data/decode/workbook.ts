import type { CellObject } from '@e965/xlsx';
import { dayOf, isoDate } from '../calendar';
import { CellKind, CellMark } from '../cells/cell-kind';
import { Grid } from '../cells/grid';
import { unlessDamaged } from './unpack';

const LAST_SERIAL = 400_000;
/** Half a second: a serial that falls just short of midnight through rounding belongs to the next day. */
const SERIAL_ROUNDING = 0.5 / 86_400;

/** Excel counts a 29 February 1900 that never was, so its epoch holds from March 1900. */
export function serialToIsoDate(serial: number, from1904 = false): string {
  const epoch = from1904 ? dayOf(1904, 1, 1) : dayOf(1899, 12, 30);
  return isoDate(epoch + Math.floor(serial + SERIAL_ROUNDING));
}

type NumberStyle = 'date' | 'percent' | 'plain';

function addCell(grid: Grid, cell: CellObject | undefined, style: NumberStyle, from1904: boolean): void {
  const value = cell?.v;
  if (cell?.t === 'e') grid.addText('#N/A');
  else if (value instanceof Date) grid.addText(value.toISOString().slice(0, 10));
  else if (typeof value !== 'number' || !Number.isFinite(value)) grid.addText(String(value ?? ''));
  else if (style === 'date' && Math.abs(value) < LAST_SERIAL) grid.addText(serialToIsoDate(value, from1904));
  else if (style === 'percent') grid.add(CellKind.exact + CellMark.percentFormat, value);
  else grid.add(Number.isInteger(value) ? CellKind.integer : CellKind.exact, value);
}

/** One grid for each sheet, the visible ones first. Text is a web page or XML that was saved as a spreadsheet. */
export async function readWorkbook(file: string, content: Uint8Array | string): Promise<Grid[]> {
  const { read, SSF } = await import('@e965/xlsx');
  const type = typeof content === 'string' ? 'string' : 'array';
  const book = unlessDamaged(file, () =>
    read(content, {
      type,
      dense: true,
      raw: true,
      cellNF: true,
      cellText: false,
      cellHTML: false,
      cellFormula: false,
    }),
  );
  const from1904 = Boolean(book.Workbook?.WBProps?.date1904);
  const styles = new Map<string, NumberStyle>();
  const styleOf = (format: string): NumberStyle => {
    if (!styles.has(format)) {
      const isPercent = format.replace(/"[^"]*"|\\./g, '').includes('%');
      styles.set(format, SSF.is_date(format) ? 'date' : isPercent ? 'percent' : 'plain');
    }
    return styles.get(format) ?? 'plain';
  };
  const hidden = book.SheetNames.filter((_, index) => book.Workbook?.Sheets?.[index]?.Hidden);

  return [...book.SheetNames.filter((name) => !hidden.includes(name)), ...hidden].map((part) => {
    const rows: (CellObject[] | undefined)[] = book.Sheets[part]?.['!data'] ?? [];
    const grid = new Grid({
      file,
      part,
      isSheet: true,
      describeRow: (row) => `row ${row + 1}`,
      spelling: (row, column) => String(rows[row]?.[column]?.v ?? ''),
    });
    for (const row of rows) {
      for (const cell of row ?? []) addCell(grid, cell, styleOf(String(cell?.z ?? 'General')), from1904);
      grid.endRow();
    }
    return grid;
  });
}
