import { quoted } from '../../shared/wording';
import { CellKind, CellMark, isNumber } from '../cells/cell-kind';
import type { Cell, Grid } from '../cells/grid';
import type { ReadOptions } from '../contract';
import { CHOICES, type Findings, type Guess } from '../findings';
import type { Column } from '../shapes/column';

export type DecimalMark = NonNullable<ReadOptions['decimalMark']>;

/** What a column's cells show of its decimal mark. */
interface Witnesses {
  /** The first cell of each `CellKind`, or zero. */
  first: Cell[];
  /** The mark that most of the cells which allow only one have. */
  proven?: DecimalMark;
}

/** A number read a thousand times too large costs about 3 on the scale of `jumpiness`. */
const CLEAR_DIFFERENCE = 1.5;

function findWitnesses(grid: Grid, column: Column): Witnesses {
  const first: Cell[] = new Array(CellKind.commaOrThousands + 1).fill(0);
  const counts = first.slice();
  // Where the grid has only one of the marks, its first appearance settles the column.
  const decisive = !grid.holds(CellKind.comma)
    ? CellKind.point
    : grid.holds(CellKind.point)
      ? -1
      : CellKind.comma;
  for (let index = 0; index < column.length; index++) {
    const cell = column.cellAt(index);
    const kind = grid.kind(cell);
    if (counts[kind]++ === 0) first[kind] = cell;
    if (kind === decisive) break;
  }
  const [points, commas] = [counts[CellKind.point], counts[CellKind.comma]];
  return { first, proven: points + commas === 0 ? undefined : points >= commas ? 'point' : 'comma' };
}

export function valueUnder(mark: DecimalMark, grid: Grid, cell: Cell): number {
  const value = grid.value(cell);
  if (grid.kind(cell) !== (mark === 'point' ? CellKind.commaOrThousands : CellKind.pointOrThousands))
    return value;
  return grid.marks(cell) & CellMark.percentSign ? Math.round(value * 1e5) / 100 : Math.round(value * 1000);
}

/** Orders of magnitude crossed from each value to the next. */
function jumpiness(mark: DecimalMark, grid: Grid, column: Column): number {
  let [total, previous] = [0, 0];
  for (let index = 0; index < column.length; index++) {
    const cell = column.cellAt(index);
    const size = isNumber(grid.kind(cell)) ? Math.abs(valueUnder(mark, grid, cell)) : 0;
    if (size > 0 && previous > 0) total += Math.abs(Math.log10(size / previous));
    previous = size || previous;
  }
  return total;
}

/**
 * The decimal mark of each column: that which its own cells prove; where they are all like 1.234, that under which
 * its values do not leap a thousandfold; else that of the table.
 */
export function decideDecimalMarks(
  grid: Grid,
  columns: readonly Column[],
  wanted: DecimalMark | undefined,
  findings: Findings,
): DecimalMark[] {
  const witnesses = columns.map((column) => findWitnesses(grid, column));
  const first = (kind: number): Cell => witnesses.find((own) => own.first[kind])?.first[kind] ?? 0;
  const [point, comma] = [first(CellKind.point), first(CellKind.comma)];
  const [likePoint, likeComma] = [first(CellKind.pointOrThousands), first(CellKind.commaOrThousands)];
  const leads = columns.map((column, index) =>
    witnesses[index].proven ? 0 : jumpiness('comma', grid, column) - jumpiness('point', grid, column),
  );
  if (!point && !comma && !likePoint && !likeComma) return columns.map(() => 'point');

  const tableMark = findings.settle('decimalMark', CHOICES.decimalMark, wanted, (): Guess<DecimalMark> => {
    if (Boolean(point) !== Boolean(comma)) {
      return {
        value: point ? 'point' : 'comma',
        reason: `${quoted(grid.text(point || comma))} can be read no other way.`,
      };
    }
    const difference = leads.reduce((sum, lead) => sum + lead, 0);
    if (Math.abs(difference) > CLEAR_DIFFERENCE) {
      return {
        value: difference > 0 ? 'point' : 'comma',
        reason: 'With the other mark, values would leap a thousandfold.',
      };
    }
    if (point) return { value: 'point', reason: 'Columns differ, and each was read with its own mark.' };
    if (Math.abs(difference) < 1e-6 && !(likePoint && likeComma)) {
      const reason =
        'Every number has three decimals. As thousands, they would give prices the same returns.';
      return { value: likePoint ? 'point' : 'comma', reason };
    }
    const cell = likePoint || likeComma;
    const message = `${grid.place(cell)}: the mark in ${quoted(grid.text(cell))} could part decimals or thousands. Choose the decimal mark.`;
    throw findings.question('decimalMark', CHOICES.decimalMark, message);
  });
  return witnesses.map(({ proven }, index) => {
    const smoother = leads[index] > 0 ? 'point' : 'comma';
    return wanted ?? proven ?? (Math.abs(leads[index]) > CLEAR_DIFFERENCE ? smoother : tableMark);
  });
}
