import { InputError } from '../../engine/input-error';
import { range } from '../../shared/lists';
import { quoted } from '../../shared/wording';
import { CellKind, isNumber } from '../cells/cell-kind';
import type { Findings } from '../findings';
import { thinned } from '../statistics';
import { kindAt, textAt, type CellCounts, type Frame } from '../tables/frame';
import type { Header } from './header-rows';

const SAMPLE_ROWS = 50;
const BEGINS_LIKE_NUMBER = /^[-+(\p{Sc}\s]*\d[\d.,\s]*\D{0,4}$/u;

/**
 * Whether a column is meant to hold values. One with a few numbers, or with numbers in a spelling that is not
 * known, is, so that it is refused with its cause and not passed over.
 */
export function holdsValues(
  frame: Frame,
  column: number,
  tally: CellCounts,
  rows: readonly number[],
): boolean {
  const role = frame.layout.roles.get(column);
  if (role) return role === 'asset' || role === 'price';
  if (tally.texts <= 4 * tally.numbers) return true;
  const texts = thinned(rows, SAMPLE_ROWS).filter((row) => kindAt(frame, row, column) === CellKind.text);
  return 2 * texts.filter((row) => BEGINS_LIKE_NUMBER.test(textAt(frame, row, column))).length > texts.length;
}

/** A column of row numbers, as pandas and R write one. */
export function countsRows(frame: Frame, column: number, rows: readonly number[]): boolean {
  const valueAt = (index: number): number => frame.grid.value(frame.at(rows[index], column));
  if (rows.length < 3 || rows.some((row) => kindAt(frame, row, column) !== CellKind.integer)) return false;
  const step = valueAt(1) - valueAt(0);
  return Math.abs(step) === 1 && range(1, rows.length).every((at) => valueAt(at) - valueAt(at - 1) === step);
}

/** More cells than headings mean that a separator has split a number, and that the row's values are misplaced. */
export function checkRowWidths(
  frame: Frame,
  header: Header,
  rows: readonly number[],
  findings: Findings,
): void {
  if (frame.grid.source.isSheet || header.rows.length === 0) return;
  const width = Math.max(...header.rows.map((row) => row.width));
  for (const row of rows) {
    const extra = range(width, frame.columnCount).find(
      (column) => isNumber(kindAt(frame, row, column)) && !frame.layout.roles.has(column),
    );
    if (extra === undefined) continue;
    throw new InputError(
      `${frame.grid.place(frame.at(row, extra))} has more values than the header has names; the first of them is ` +
        `${quoted(textAt(frame, row, extra))}. Name every column, and put quotes around numbers that contain the separator.`,
    );
  }
  const short = rows.filter((row) => frame.at(row, Math.min(width, frame.columnCount) - 1) === 0);
  if (short.length > 0) {
    findings.warn(
      'short-lines',
      `${frame.grid.place(frame.at(short[0], 0))}${short.length > 1 ? ' and later lines have' : ' has'} fewer cells ` +
        'than the header. The last columns were taken to be the missing ones; check that no value has slipped left.',
    );
  }
}
