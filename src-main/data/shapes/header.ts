import { range } from '../../shared/lists';
import { CellKind } from '../cells/cell-kind';
import { type Frame, kindAt, textAt } from '../tables/frame';
import { isDateHeading, isFieldHeading, nameRank } from '../tables/vocabulary';

export interface HeaderRow {
  /** The label above the dates, which says what the row holds. */
  corner: string;
  /** One for each column of the frame. */
  labels: string[];
  /** Cells in the row, empty ones included. */
  width: number;
}

export interface Header {
  /** From top to bottom. */
  rows: HeaderRow[];
  /** The first row of the frame that belongs neither to the header nor to the text above it. */
  end: number;
  /** The line that names the table, or nothing. */
  title: string;
}

const LONGEST_TITLE = 80;
const MOST_ROWS = 40;
/** What pandas calls a column that had no name. */
const PLACEHOLDER = /^Unnamed: \d+(?:_level_\d+)?$/;

const isTellingCorner = (corner: string): boolean =>
  corner === '' || isDateHeading(corner) || isFieldHeading(corner) || nameRank(corner) < Infinity;

/** Names may be codes such as 7203, but never fractions. */
function couldHoldNames(frame: Frame, row: number, columns: readonly number[]): boolean {
  return columns.every((column) => {
    const cell = frame.at(row, column);
    const kind = frame.grid.kind(cell);
    return kind <= CellKind.integer || (kind === CellKind.exact && Number.isInteger(frame.grid.value(cell)));
  });
}

const widthOf = (frame: Frame, row: number): number =>
  range(0, frame.columnCount).filter((column) => frame.at(row, column) !== 0).length;

function readRow(frame: Frame, row: number, cornerColumn: number, dataWidth: number): HeaderRow {
  const columns = range(0, frame.columnCount);
  const labels = columns.map((column) => textAt(frame, row, column).replace(PLACEHOLDER, ''));
  const width = widthOf(frame, row);
  if (labels[0].startsWith('# ')) labels[0] = labels[0].slice(2);
  // R and space-aligned files leave out the heading of the dates, so that every name stands one place too far left.
  const isShifted =
    cornerColumn === 0 &&
    !frame.grid.source.isSheet &&
    width === dataWidth - 1 &&
    width > 1 &&
    labels.slice(0, width).every(Boolean) &&
    !isTellingCorner(labels[0]);
  if (isShifted) return { corner: '', labels: ['', ...labels.slice(0, width)], width: width + 1 };
  return { corner: labels[cornerColumn] ?? '', labels, width };
}

function titleAbove(frame: Frame, row: number): string {
  if (row < 1) return '';
  const texts = range(0, frame.columnCount).map((column) => textAt(frame, row - 1, column));
  const title = texts.filter(Boolean).join(' ');
  const isProse = title.length > LONGEST_TITLE || (frame.followsBlankRow(row) && title.endsWith('.'));
  return isProse ? '' : title;
}

/**
 * The rows above `firstDataRow` that label `columns`. The nearest such row always counts; one further up counts if
 * no blank row parts it from a complete header and it does not look like a remark. Where each asset has its own dates, names may stand above `laterDates`.
 */
export function readHeader(
  frame: Frame,
  firstDataRow: number,
  cornerColumn: number,
  columns: readonly number[],
  laterDates: readonly number[] = [],
): Header {
  const rows: HeaderRow[] = [];
  const dataWidth = Math.max(
    ...[firstDataRow, Math.min(firstDataRow + 1, frame.rowCount - 1)].map((row) => widthOf(frame, row)),
  );
  const tellsColumnsApart = ({ labels }: HeaderRow): boolean => {
    const filled = columns.map((column) => labels[column]).filter(Boolean);
    return new Set(filled).size === filled.length;
  };
  let top = firstDataRow;
  let end = frame.firstValueRow;
  for (let row = firstDataRow - 1; row >= Math.max(0, firstDataRow - MOST_ROWS); row--) {
    if (frame.followsBlankRow(row + 1) && rows.some(tellsColumnsApart)) break;
    if (!couldHoldNames(frame, row, columns)) continue;
    const candidate = readRow(frame, row, cornerColumn, Math.min(dataWidth, (columns.at(-1) ?? 0) + 1));
    const filled = columns.filter((column) => candidate.labels[column] !== '').length;
    const isNumeric = columns.every((column) => kindAt(frame, row, column) !== CellKind.text);
    const overhangs = !frame.grid.source.isSheet && candidate.labels.slice(dataWidth).some(Boolean);
    const isFull = filled === columns.length && filled > 1 && !isNumeric && !overhangs;
    const isNearest = rows.length === 0 && !isNumeric;
    const namesDates = laterDates.length > 0 && laterDates.every((column) => candidate.labels[column] !== '');
    if (
      (filled === 0 && !namesDates) ||
      !(isNearest || isFull || namesDates || isTellingCorner(candidate.corner))
    )
      continue;
    rows.unshift(candidate);
    top = row;
    end = Math.max(end, row + 1);
  }
  return { rows, end: Math.min(end, firstDataRow), title: titleAbove(frame, top) };
}
