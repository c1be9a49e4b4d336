import { quoted } from '../../shared/wording';
import { CellKind, CellMark, isNumber } from '../cells/cell-kind';
import type { Grid } from '../cells/grid';
import type { Column } from '../shapes/column';
import { type DecimalMark, valueUnder } from './decimal-mark';

export interface ParsedValues {
  /** In the order of the file; NaN where missing or unreadable. */
  values: Float64Array;
  hasPercent: boolean;
  hasCurrency: boolean;
  /** The vendors' codes that were taken for missing values, and where they stand. */
  codes: Map<string, number[]>;
  unreadable: { index: number; explain(): string }[];
  /** How many of those are formulas without a value. */
  uncalculated: number;
}

export const UNCALCULATED =
  'is a formula that was saved without its value. Open the workbook in a spreadsheet, recalculate it and save it';

/** Kenneth French's, CRSP's and other common codes for a missing value. */
const MISSING_CODES = new Set([-99.99, -999, -999.99, -9999, -99999]);
const CRSP_RETURN_CODES = new Set([-44, -55, -66, -77, -88, -99]);
const ABOVE_ALL_CODES = -40;
const CRSP_RETURN = /^(?:mth|dly)?retx?$/i;
const LETTER_CODE = /^\.?[A-EST]$/i;

/** In a sheet a bare 0.05 is 5%, whatever its format. In text it could be either, so the fewer sort is refused. */
function oddInPercent(grid: Grid, column: Column, values: Float64Array, signedAreOdd: boolean): number[] {
  return Array.from(values.keys()).filter((index) => {
    const marks = grid.marks(column.cellAt(index));
    if (Number.isNaN(values[index]) || marks & CellMark.percentFormat) return false;
    return marks & CellMark.percentSign ? signedAreOdd : !signedAreOdd && values[index] !== 0;
  });
}

/** Copies the leading cells that need no thought, and counts them. So small a loop is compiled before a file is half read. */
function copyPlainNumbers(grid: Grid, column: Column, plainKind: number, values: Float64Array): number {
  for (let index = 0; index < values.length; index++) {
    const cell = column.cellAt(index);
    if (grid.kind(cell) !== plainKind || grid.marks(cell) || grid.value(cell) < ABOVE_ALL_CODES) return index;
    values[index] = grid.value(cell);
  }
  return values.length;
}

/** Reads one column's cells as numbers. */
export function parseValues(grid: Grid, column: Column, name: string, mark: DecimalMark): ParsedValues {
  const values = new Float64Array(column.length).fill(NaN);
  const parsed: ParsedValues = {
    values,
    hasPercent: false,
    hasCurrency: false,
    codes: new Map(),
    unreadable: [],
    uncalculated: 0,
  };
  const refuse = (index: number, cause: string): void => {
    const cell = column.cellAt(index);
    const explain = (): string => {
      const value = grid.uncalculated.has(cell) ? '' : `${quoted(grid.text(cell))} `;
      return `${grid.place(cell)}: the value ${value}of ${name} ${cause}.`;
    };
    values[index] = NaN;
    parsed.unreadable.push({ index, explain });
  };
  const takeAsMissing = (index: number, code: string): void => {
    if (!parsed.codes.get(code)?.push(index)) parsed.codes.set(code, [index]);
  };
  const otherMark = mark === 'point' ? CellKind.comma : CellKind.point;
  const isCrspReturn = CRSP_RETURN.test(column.field ?? '');
  const plain = copyPlainNumbers(grid, column, mark === 'point' ? CellKind.point : CellKind.comma, values);
  if (plain === column.length) return parsed;
  let [signed, formatted, bare] = [0, 0, values.subarray(0, plain).filter(Boolean).length];

  for (let index = plain; index < column.length; index++) {
    const cell = column.cellAt(index);
    const kind = grid.kind(cell);
    if (!isNumber(kind)) {
      if (kind === CellKind.missing && grid.uncalculated.has(cell)) {
        parsed.uncalculated++;
        refuse(index, UNCALCULATED);
      } else if (kind <= CellKind.missing) continue;
      else if (LETTER_CODE.test(grid.text(cell))) takeAsMissing(index, grid.text(cell));
      else refuse(index, 'is not a number. Correct it, or empty the cell');
      continue;
    }
    const value = valueUnder(mark, grid, cell);
    const marks = grid.marks(cell);
    if (
      value < ABOVE_ALL_CODES &&
      (MISSING_CODES.has(value) || (isCrspReturn && CRSP_RETURN_CODES.has(value)))
    ) {
      takeAsMissing(index, String(value));
    } else if (marks & CellMark.percentSign && value === -99.99 / 100) takeAsMissing(index, '-99.99%');
    else if (kind === otherMark)
      refuse(index, `does not have a decimal ${mark}. Use one decimal mark throughout, and choose that one`);
    else {
      values[index] = value;
      if (marks & CellMark.currency) parsed.hasCurrency = true;
      if (marks & CellMark.percentSign) signed++;
      else if (marks & CellMark.percentFormat) formatted++;
      else if (value !== 0) bare++;
    }
  }
  if (signed > 0 && bare > 0) {
    const cause = `has ${bare > signed ? 'a' : 'no'} percent sign, unlike the rest of its column. Write them all alike`;
    for (const index of oddInPercent(grid, column, values, bare > signed)) refuse(index, cause);
  }
  parsed.hasPercent = signed + formatted > 0 && signed + formatted >= bare + Number(signed === 0);
  return parsed;
}
