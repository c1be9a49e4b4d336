import { range } from '../../shared/lists';
import { quoted } from '../../shared/wording';
import { CellKind } from '../cells/cell-kind';
import { CHOICES, type Findings } from '../findings';
import { thinned } from '../statistics';
import { kindAt, textAt, type Frame } from '../tables/frame';
import { isDateHeading, isTellingCorner, meaningOfField } from '../tables/vocabulary';
import type { Header } from './header-rows';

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
  if (frame.isTransposed) return false;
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

/**
 * Records how headings were matched with columns, where there is one too few. A spreadsheet pads such a header at
 * its end, and then nothing tells it from one whose last column merely lacks a name.
 */
export function settleShift(frame: Frame, header: Header, rows: readonly number[], findings: Findings): void {
  const nearest = header.rows.at(-1);
  if (!nearest || frame.isTransposed) return;
  const { grid, layout } = frame;
  const count = filledCount(frame, nearest.row);
  const first = quoted(nearest.labels.find(Boolean) ?? '');
  const settle = (value: 'right' | 'none', reason: string): void =>
    void findings.settle('headingShift', CHOICES.headingShift, layout.headingShift, () => ({
      value,
      reason,
    }));
  if (nearest.isShifted || layout.headingShift)
    return settle('right', `There is one heading fewer than columns, so ${first} heads the second.`);
  if (isTellingCorner(nearest.corner) || count < 2 || !nearest.labels.slice(0, count).every(Boolean)) return;

  const sample = thinned(rows, SAMPLE_ROWS);
  const doubt = `In ${grid.name}, ${first} stands above the first column, and the last column has no heading.`;
  if (count + 1 === frame.columnCount && sample.every((row) => filledCount(frame, row) > count)) {
    const message = `${doubt} If ${first} belongs to the second, every heading stands one column too far left. Choose which.`;
    throw findings.question('headingShift', CHOICES.headingShift, message);
  }
  const widthOf = (row: number): number => grid.width(frame.gridRow(row));
  if (grid.source.isSheet || !sample.every((row) => widthOf(row) === widthOf(nearest.row) + 1)) return;
  settle('none', 'The rows are one cell longer than the header, but that cell is empty.');
  findings.warn(
    'shifted-headings',
    `${doubt} It is empty, and was ignored. If ${first} belongs to the second column, shift the headings right.`,
  );
}
