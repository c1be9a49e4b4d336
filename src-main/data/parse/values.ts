import { InputError } from '../../engine/input-error';
import { quoted } from '../../shared/wording';
import { CellKind, CellMark, isNumber } from '../cells/cell-kind';
import type { Cell, Grid } from '../cells/grid';
import type { Column } from '../shapes/column';
import { type DecimalMark, valueUnder } from './decimal-mark';

export interface ParsedValues {
  /** In the order of the file; NaN where missing. */
  values: Float64Array;
  hasPercent: boolean;
  hasCurrency: boolean;
  /** The vendors' codes that were taken for missing values. */
  codes: Set<string>;
  fault?: InputError;
}

/** Kenneth French's, CRSP's and other common codes for a missing value. */
const MISSING_CODES = new Set([-99.99, -999, -999.99, -9999, -99999]);
const CRSP_RETURN_CODES = new Set([-44, -55, -66, -77, -88, -99]);
const CRSP_RETURN = /^(?:mth|dly)?retx?$/i;
const LETTER_CODE = /^\.?[A-EST]$/i;

/** Reads one column's cells as numbers. The first cell that cannot be read becomes the column's fault. */
export function parseValues(grid: Grid, column: Column, name: string, mark: DecimalMark): ParsedValues {
  const parsed: ParsedValues = {
    values: new Float64Array(column.length).fill(NaN),
    hasPercent: false,
    hasCurrency: false,
    codes: new Set(),
  };
  const refuse = (cell: Cell, cause: string): void => {
    parsed.fault ??= new InputError(
      `${grid.place(cell)}: the value ${quoted(grid.text(cell))} of ${name} ${cause}.`,
    );
  };
  const otherMark = mark === 'point' ? CellKind.comma : CellKind.point;
  const isCrspReturn = CRSP_RETURN.test(column.field ?? '');
  const count = { signed: 0, formatted: 0, bare: 0 };
  let firstBare: Cell = 0;
  let firstSigned: Cell = 0;

  for (let index = 0; index < column.length; index++) {
    const cell = column.cellAt(index);
    const kind = grid.kind(cell);
    if (kind <= CellKind.missing) continue;
    if (!isNumber(kind)) {
      if (LETTER_CODE.test(grid.text(cell))) parsed.codes.add(grid.text(cell));
      else refuse(cell, 'is not a number. Correct it, or empty the cell');
      continue;
    }
    const value = valueUnder(mark, grid, cell);
    if (value < -40 && (MISSING_CODES.has(value) || (isCrspReturn && CRSP_RETURN_CODES.has(value)))) {
      parsed.codes.add(String(value));
      continue;
    }
    if (grid.marks(cell) & CellMark.percentSign && value === -99.99 / 100) {
      parsed.codes.add('-99.99%');
      continue;
    }
    if (kind === otherMark)
      refuse(cell, `does not have a decimal ${mark}. Use one decimal mark throughout, and choose that one`);
    parsed.values[index] = value;
    const marks = grid.marks(cell);
    if (marks & CellMark.currency) parsed.hasCurrency = true;
    if (marks & CellMark.percentSign) {
      count.signed++;
      firstSigned ||= cell;
    } else if (marks & CellMark.percentFormat) count.formatted++;
    else if (value !== 0 && count.bare++ === 0) firstBare = cell;
  }
  // In a sheet a bare 0.05 is 5%, whatever its format. In text it could be either.
  if (count.signed > 0 && count.bare > 0) {
    if (count.bare > count.signed)
      refuse(firstSigned, 'has a percent sign, unlike the rest of its column. Write them all alike');
    else refuse(firstBare, 'has no percent sign, unlike the rest of its column. Write them all alike');
  }
  parsed.hasPercent = count.signed + count.formatted > count.bare;
  return parsed;
}
