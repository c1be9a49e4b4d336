import { range } from '../../shared/lists';
import { CellKind } from '../cells/cell-kind';
import { type Frame, kindAt, textAt } from '../tables/frame';
import { isTellingCorner } from '../tables/vocabulary';
import type { Placement } from './column';
import type { Header, HeaderRow } from './header-rows';
import { isShifted } from './shifted-headings';

const LONGEST_TITLE = 80;
const MOST_ROWS = 40;
/** What pandas calls a column that had no name. */
const PLACEHOLDER = /^Unnamed: \d+(?:_level_\d+)?$/;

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

function readRow(frame: Frame, row: number, cornerColumn: number, firstDataRow: number): HeaderRow {
  const labels = range(0, frame.columnCount).map((column) =>
    textAt(frame, row, column).replace(PLACEHOLDER, ''),
  );
  const width = widthOf(frame, row);
  if (labels[0].startsWith('# ')) labels[0] = labels[0].slice(2);
  const shifted = isShifted(frame, row, firstDataRow, cornerColumn);
  if (shifted) labels.unshift('');
  return {
    row,
    corner: labels[cornerColumn] ?? '',
    labels,
    width: width + Number(shifted),
    isShifted: shifted,
  };
}

/** The labels just above the values, by which the user may name a column. */
export function nearestHeadings(frame: Frame): string[] {
  const { firstValueRow } = frame;
  return firstValueRow > 0 ? readRow(frame, firstValueRow - 1, 0, firstValueRow).labels : [];
}

export function placementOf(frame: Frame, { rows }: Header, dateColumns: number[]): Placement {
  return {
    headingRows: rows.map(({ row }) => frame.gridRow(row)),
    isShifted: rows.some((row) => row.isShifted),
    dateColumns,
  };
}

function titleAbove(frame: Frame, row: number): string {
  if (row < 1) return '';
  const texts = range(0, frame.columnCount).map((column) => textAt(frame, row - 1, column));
  const title = texts.filter(Boolean).join(' ');
  const isProse = title.length > LONGEST_TITLE || (frame.followsBlankRow(row) && title.endsWith('.'));
  return isProse ? '' : title;
}

function needsRowAbove(rows: readonly HeaderRow[], columns: readonly number[], labelsAbove: number): boolean {
  const areDistinct = (some: readonly HeaderRow[]): boolean =>
    new Set(columns.map((column) => some.map(({ labels }) => labels[column]).join('\t'))).size ===
    columns.length;
  const isTall = rows.length > 1 && labelsAbove > 1 && !rows.some((row) => areDistinct([row]));
  return rows.length > 0 && (isTall || (!areDistinct(rows) && labelsAbove > 0));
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
  if (frame.layout.hasOwnHeadings) {
    const own = range(0, frame.firstValueRow).map((row) => readRow(frame, row, cornerColumn, firstDataRow));
    return { rows: own, end: frame.firstValueRow, title: '' };
  }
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
    const candidate = readRow(frame, row, cornerColumn, firstDataRow);
    const filled = columns.filter((column) => candidate.labels[column] !== '').length;
    const isNumeric = columns.every((column) => kindAt(frame, row, column) !== CellKind.text);
    const overhangs = !frame.grid.source.isSheet && candidate.labels.slice(dataWidth).some(Boolean);
    const isFull = filled === columns.length && filled > 1 && !isNumeric && !overhangs;
    const isNearest = rows.length === 0 && !isNumeric;
    const namesDates = laterDates.length > 0 && laterDates.every((column) => candidate.labels[column] !== '');
    // The top of a tall header may share its row with a title, and label only the longest names.
    const topsOut = row === top - 1 && !isNumeric && !overhangs && needsRowAbove(rows, columns, filled);
    if (
      (filled === 0 && !namesDates) ||
      !(isNearest || isFull || namesDates || topsOut || isTellingCorner(candidate.corner))
    )
      continue;
    rows.unshift(candidate);
    top = row;
    end = Math.max(end, row + 1);
  }
  return { rows, end: Math.min(end, firstDataRow), title: titleAbove(frame, top) };
}
