import { range } from '../../shared/lists';
import { CellKind } from '../cells/cell-kind';
import { thinned } from '../statistics';
import { type Frame, kindAt, textAt } from '../tables/frame';
import { isDateHeading, isTellingCorner, meaningOfField } from '../tables/vocabulary';

const SAMPLE_ROWS = 30;

/** Cells up to the last that is not empty. */
function filledCount(frame: Frame, row: number): number {
  let count = frame.columnCount;
  while (count > 0 && kindAt(frame, row, count - 1) === CellKind.empty) count--;
  return count;
}

/**
 * R and space-aligned files leave out the heading of the first column, so that every name stands one place too far
 * left. Such a row is one cell shorter than the rows of values, whatever their last column holds.
 */
export function isShifted(frame: Frame, row: number, firstDataRow: number, cornerColumn: number): boolean {
  const { headingShift } = frame.layout;
  if (headingShift) return headingShift === 'right';
  const count = filledCount(frame, row);
  const labels = range(0, count).map((column) => textAt(frame, row, column).replace(/^# /, ''));
  if (cornerColumn < 0 || count < 2 || !labels.every(Boolean) || isDateHeading(labels[cornerColumn] ?? ''))
    return false;

  const below = thinned(range(firstDataRow, frame.rowCount), SAMPLE_ROWS).filter(
    (other) => filledCount(frame, other) > 1,
  );
  const kindsIn = (column: number): number[] => below.map((other) => kindAt(frame, other, column));
  const [extra, beyond] = [kindsIn(count), kindsIn(count + 1)];
  if (extra.every((kind) => kind === CellKind.empty) || beyond.some((kind) => kind > CellKind.text))
    return false;
  if (cornerColumn > 0 && isDateHeading(labels[cornerColumn - 1] ?? '')) return true;
  // A sheet has no separators to count, and its last column may merely lack a name.
  if (frame.grid.source.isSheet)
    return meaningOfField(labels[0]) !== undefined && !isTellingCorner(labels[0]);

  const isLonger = (other: number): boolean =>
    frame.grid.width(frame.gridRow(other)) > frame.grid.width(frame.gridRow(row));
  const isNearestAndShort = row === firstDataRow - 1 && below.every(isLonger);
  // Remarks at the end of some lines are no column.
  if (extra.includes(CellKind.text)) return isNearestAndShort && !beyond.includes(CellKind.text);
  const startsLonger = [firstDataRow, Math.min(firstDataRow + 1, frame.rowCount - 1)].some(isLonger);
  return isNearestAndShort || (cornerColumn === 0 && startsLonger && !isTellingCorner(labels[0]));
}
