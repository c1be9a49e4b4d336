import type { CellObject } from '@e965/xlsx';
import { dayOf, isoDate } from '../calendar';
import { CellKind, CellMark } from '../cells/cell-kind';
import { currencyIn } from '../cells/currency';
import { Grid } from '../cells/grid';

export type SheetRows = (CellObject | undefined)[][];

export interface Sheet {
  name: string;
  hidden: boolean;
  /** Rows and cells may be absent. */
  rows: SheetRows;
}

export interface Book {
  sheets: Sheet[];
  from1904: boolean;
}

type NumberStyle = 'date' | 'percent' | 'plain';

const LAST_SERIAL = 400_000;
/** Half a second: a serial that falls just short of midnight through rounding belongs to the next day. */
const SERIAL_ROUNDING = 0.5 / 86_400;
/** Quoted and escaped text, and the characters after `_` and `*`, which only pad. */
const LITERALS = /"[^"]*"|[\\_*]./g;
const ROWS_PER_REPORT = 500;
/** So many formulas that all give zero were written by a script, with zero for a placeholder. */
const FEWEST_PLACEHOLDERS = 6;

/** Excel counts a 29 February 1900 that never was, so its epoch holds from March 1900. */
export function serialToIsoDate(serial: number, from1904 = false): string {
  const epoch = from1904 ? dayOf(1904, 1, 1) : dayOf(1899, 12, 30);
  return isoDate(epoch + Math.floor(serial + SERIAL_ROUNDING));
}

function addCell(grid: Grid, cell: CellObject | undefined, style: NumberStyle, from1904: boolean): void {
  const value = cell?.t === 'z' ? undefined : cell?.v;
  if (cell?.t === 'e') grid.addText('#N/A');
  else if (value instanceof Date) grid.addText(value.toISOString().slice(0, 10));
  else if (typeof value !== 'number' || !Number.isFinite(value)) grid.addText(String(value ?? ''));
  else if (style === 'date' && Math.abs(value) < LAST_SERIAL) grid.addText(serialToIsoDate(value, from1904));
  else if (style === 'percent') grid.add(CellKind.exact + CellMark.percentFormat, value);
  else grid.add(Number.isInteger(value) ? CellKind.integer : CellKind.exact, value);
}

const hasNoValue = ({ t, v }: CellObject): boolean => t === 'z' || v === undefined;

function holdsPlaceholders({ rows }: Sheet): boolean {
  let zeros = 0;
  for (const row of rows) {
    for (const cell of row ?? []) {
      if (cell?.f === undefined || hasNoValue(cell)) continue;
      if (cell.v !== 0) return false;
      zeros++;
    }
  }
  return zeros >= FEWEST_PLACEHOLDERS;
}

/** `[$€-407]` is a currency with its locale, and `[$-409]` a locale alone. */
const currencyOfFormat = (format: string): string | undefined =>
  currencyIn(format.replace(/\[\$([^\]-]*)[^\]]*\]/g, ' $1 ').replace(/[_*].|\[[^\]]*\]/g, ''));

/** One grid for each sheet, the visible ones first. */
export async function gridsOf(
  file: string,
  { sheets, from1904 }: Book,
  onProgress: (fraction: number) => void,
): Promise<Grid[]> {
  const { SSF } = await import('@e965/xlsx');
  const styles = new Map<string, NumberStyle>();
  const styleOf = (format: string): NumberStyle => {
    if (!styles.has(format)) {
      const bare = format.replace(LITERALS, '');
      styles.set(format, SSF.is_date(bare) ? 'date' : bare.includes('%') ? 'percent' : 'plain');
    }
    return styles.get(format) ?? 'plain';
  };
  const allRows = sheets.reduce((sum, { rows }) => sum + rows.length, 0);
  let rowsDone = 0;

  return [...sheets]
    .sort((a, b) => Number(a.hidden) - Number(b.hidden))
    .map((sheet) => {
      const { name: part, hidden, rows } = sheet;
      const grid = new Grid({
        file,
        part,
        isSheet: true,
        hidden,
        from1904,
        describeRow: (row) => `row ${row + 1}`,
        spelling: (row, column) => String(rows[row]?.[column]?.v ?? ''),
        currency: (row, column) => currencyOfFormat(String(rows[row]?.[column]?.z ?? '')),
      });
      const hasPlaceholders = holdsPlaceholders(sheet);
      for (const row of rows) {
        for (const cell of row ?? []) {
          if (cell?.f !== undefined && (hasNoValue(cell) || hasPlaceholders)) grid.addUncalculated();
          else addCell(grid, cell, styleOf(String(cell?.z ?? 'General')), from1904);
        }
        grid.endRow();
        if (++rowsDone % ROWS_PER_REPORT === 0) onProgress(rowsDone / allRows);
      }
      return grid;
    });
}
