import { InputError } from '../../engine/input-error';
import { quoted } from '../../shared/wording';
import { CellKind, CellMark, isNumber } from '../cells/cell-kind';
import type { Cell, Grid } from '../cells/grid';
import { CHOICES } from '../findings';
import { valueUnder, type DecimalMark } from '../parse/decimal-mark';
import { TableQuestionError, type AssetTable, type TableColumn } from './asset-table';

export interface ColumnNumbers {
  /** One for each of the table's rows; NaN where missing. Percentages are decimals. */
  values: number[];
  /** The first cell with a percent sign, the first with a sheet's percent format, and the first other but zero. */
  signed?: Cell;
  formatted?: Cell;
  bare?: Cell;
}

export interface NumberOptions {
  decimalMark?: DecimalMark;
  /** Whether values are believable when the mark in a number such as 1,234 is taken to part decimals. */
  areBelievable?(values: number[], mark: DecimalMark): boolean;
}

export const PERCENT_MARKS = CellMark.percentSign | CellMark.percentFormat;

/** Rounds away what a division by 100 leaves in the last digit. */
export const tidied = (value: number): number => Number(value.toPrecision(15));

export function columnNumbers(
  table: AssetTable,
  column: TableColumn,
  options: NumberOptions = {},
): ColumnNumbers {
  const { grid, rows } = table;
  const cells = rows.map((row) => row.cells[column.index] ?? 0);
  const valuesUnder = (mark: DecimalMark): number[] =>
    cells.map((cell) => (isNumber(grid.kind(cell)) ? tidied(valueUnder(mark, grid, cell)) : NaN));
  const mark = options.decimalMark ?? decimalMarkOf(table, cells, valuesUnder, options);
  const otherMark = mark === 'point' ? CellKind.comma : CellKind.point;
  cells.forEach((cell, position) => {
    const kind = grid.kind(cell);
    const refuse = (problem: string): InputError =>
      new InputError(
        `${grid.place(cell)}: the value ${quoted(grid.text(cell))} of ${rows[position].label} ${problem}.`,
        'bad-value',
      );
    if (kind === otherMark) throw refuse(`does not have a decimal ${mark}. Use one decimal mark throughout`);
    if (kind > CellKind.missing && !isNumber(kind))
      throw refuse('is not a number. Correct it, or empty the cell');
  });
  const numbers = cells.filter((cell) => isNumber(grid.kind(cell)));
  const first = (marks: number): Cell | undefined => numbers.find((cell) => grid.marks(cell) & marks);
  return {
    values: valuesUnder(mark),
    signed: first(CellMark.percentSign),
    formatted: first(CellMark.percentFormat),
    bare: numbers.find((cell) => !(grid.marks(cell) & PERCENT_MARKS) && grid.value(cell) !== 0),
  };
}

/** That of most of the cells which allow only one. */
export function provenMark(grid: Grid, cells: Cell[]): DecimalMark | undefined {
  const [points, commas] = [CellKind.point, CellKind.comma].map(
    (kind) => cells.filter((cell) => grid.kind(cell) === kind).length,
  );
  return points + commas === 0 ? undefined : points >= commas ? 'point' : 'comma';
}

/** Unlike a history, a list of assets need not run smoothly, so only spellings are evidence. */
function decimalMarkOf(
  { grid, rows, columns }: AssetTable,
  cells: Cell[],
  valuesUnder: (mark: DecimalMark) => number[],
  { areBelievable }: NumberOptions,
): DecimalMark {
  const ofKind = (among: Cell[], kind: number): Cell[] => among.filter((cell) => grid.kind(cell) === kind);
  const proven =
    provenMark(grid, cells) ??
    provenMark(
      grid,
      rows.flatMap((row) => columns.map(({ index }) => row.cells[index] ?? 0)),
    );
  if (proven) return proven;
  const [[likePoint], [likeComma]] = [CellKind.pointOrThousands, CellKind.commaOrThousands].map((kind) =>
    ofKind(cells, kind),
  );
  if (!likePoint && !likeComma) return 'point';
  const mark = likePoint ? 'point' : 'comma';
  if (!(likePoint && likeComma) && areBelievable?.(valuesUnder(mark), mark)) return mark;
  const cell = likePoint || likeComma;
  throw new TableQuestionError(
    `${grid.place(cell)}: the mark in ${quoted(grid.text(cell))} could part decimals or thousands.`,
    'decimalMark',
    CHOICES.decimalMark,
  );
}
