import { InputError } from '../../engine/input-error';
import { groupBy, range } from '../../shared/lists';
import { RANK } from '../../shared/notes';
import { listed } from '../../shared/wording';
import { CellKind } from '../cells/cell-kind';
import type { Findings } from '../findings';
import { enforceLimit } from '../limits';
import { thinned } from '../statistics';
import { columnWithRole, kindAt, tallyColumns, textAt, type Frame } from '../tables/frame';
import { areFields, isPermanentIdHeading, meaningOfField, nameRank } from '../tables/vocabulary';
import type { Shape } from './column';
import { currencyBeside, headedCurrency } from './column-currency';
import type { DateColumn } from './date-columns';
import { axisOf, datedRows } from './dated-rows';
import { placementOf, readHeader } from './header';
import { settleShift } from './shifted-headings';
import { checkRowWidths, holdsValues } from './value-columns';

/** Dates count as repeating when there are fewer distinct ones than this share of the rows. */
const REPEATING_SHARE = 0.8;
/** A key may leave this share of the rows in doubt; they are reported later as repeated dates. */
const CLASHING_SHARE = 0.1;
const SAMPLE_ROWS = 200;
const ROWS_FOR_KEY = 200_000;

/** Whether each date occurs once for each value of the key columns. */
function tellsRowsApart(frame: Frame, dates: DateColumn, rows: readonly number[], keys: number[]): boolean {
  const sample = rows.slice(0, ROWS_FOR_KEY);
  const keyOf = (row: number): string => keys.map((column) => textAt(frame, row, column)).join('\t');
  const pairs = new Set(sample.map((row) => `${dates.textAt(row)}\t${keyOf(row)}`));
  return (
    pairs.size >= (1 - CLASHING_SHARE) * sample.length && 2 * new Set(sample.map(keyOf)).size <= sample.length
  );
}

/** Whether each value fills one unbroken run of rows, as a name does and a price under a heading like Stock does not. */
function comesInRuns(frame: Frame, rows: readonly number[], column: number): boolean {
  const texts = rows.map((row) => textAt(frame, row, column)).filter(Boolean);
  const runs = texts.filter((text, index) => text !== texts[index - 1]);
  return runs.length > 0 && new Set(runs).size === runs.length;
}

/** Tickers change and are used again, so a permanent identifier groups the rows and its last ticker names them. */
function rowsByAsset(
  frame: Frame,
  rows: number[],
  key: number,
  permanentId: number | undefined,
): Map<string, number[]> {
  const groups = groupBy(rows, (row) => textAt(frame, row, permanentId ?? key));
  const nameless = groups.get('');
  if (nameless) {
    const place = frame.grid.place(frame.at(nameless[0], 0));
    throw new InputError(`${place} does not name its asset. Fill in the name, or remove the row.`);
  }
  if (permanentId === undefined) return groups;
  const named = [...groups].map(([id, own]) => ({
    id,
    own,
    name: own.reduce((name, row) => textAt(frame, row, key) || name, id),
  }));
  const namesakes = groupBy(named, ({ name }) => name);
  return new Map(
    named.map(({ id, own, name }) => [namesakes.get(name)?.length === 1 ? name : `${name} (${id})`, own]),
  );
}

/** A table with one row for each date and asset, or undefined if no column names the assets. */
export function readLong(
  frame: Frame,
  dates: DateColumn,
  dateColumns: DateColumn[],
  rows: number[],
  findings: Findings,
): Omit<Shape, 'layout'> | undefined {
  const { roles } = frame.layout;
  const [chosenKey, price] = [columnWithRole(frame, 'names'), columnWithRole(frame, 'price')];
  const sample = thinned(rows, SAMPLE_ROWS);
  const tallies = tallyColumns(frame, sample);
  const taken = new Set(dateColumns.flatMap(({ uses }) => uses));
  const others = range(0, frame.columnCount).filter(
    (column) => !taken.has(column) && roles.get(column) !== 'ignore',
  );
  const header = readHeader(frame, rows[0], dates.column, others);
  const headingOf = (column: number): string => header.rows.at(-1)?.labels[column] ?? '';
  const isText = (column: number): boolean => tallies[column].texts > 0 && !meaningOfField(headingOf(column));
  const isCode = (column: number): boolean =>
    tallies[column].integers === sample.length && !meaningOfField(headingOf(column));

  const isHeadedAsName = (column: number): boolean =>
    nameRank(headingOf(column)) < Infinity && tallies[column].numbers === tallies[column].integers;

  const datesRepeat = new Set(rows.map((row) => dates.textAt(row))).size < REPEATING_SHARE * rows.length;
  const fieldColumn = others.find(
    (column) =>
      !roles.has(column) &&
      tallies[column].numbers === 0 &&
      nameRank(headingOf(column)) === Infinity &&
      areFields(sample.map((row) => textAt(frame, row, column))),
  );
  const keyRank = (column: number): number => Math.min(nameRank(headingOf(column)), isText(column) ? 3 : 4);
  const keys = others
    .filter(
      (column) =>
        column !== fieldColumn &&
        !roles.has(column) &&
        (isText(column) || isCode(column) || isHeadedAsName(column)),
    )
    .filter((column) => datesRepeat || (isHeadedAsName(column) && comesInRuns(frame, rows, column)))
    .sort((a, b) => keyRank(a) - keyRank(b));
  const key =
    chosenKey ??
    keys.find((column) =>
      tellsRowsApart(frame, dates, rows, fieldColumn === undefined ? [column] : [column, fieldColumn]),
    );
  if (key === undefined) return undefined;

  checkRowWidths(frame, header, rows, findings);
  settleShift(frame, header, rows, findings);
  const allTallies = tallyColumns(frame, rows);
  const valueColumns =
    price !== undefined
      ? [price]
      : others.filter(
          (column) =>
            column !== key &&
            (roles.has(column) || !isHeadedAsName(column)) &&
            allTallies[column].numbers > 0 &&
            (headingOf(column) !== '' || header.rows.length === 0) &&
            holdsValues(frame, column, allTallies[column], rows),
        );
  const permanentId = others.find(
    (column) => chosenKey === undefined && column !== key && isPermanentIdHeading(headingOf(column)),
  );
  const dated = datedRows(frame, dates, valueColumns, header.end, findings);
  const filledRows = dated.rows.filter(
    (row) =>
      kindAt(frame, row, key) !== CellKind.empty ||
      valueColumns.some((column) => kindAt(frame, row, column) > CellKind.missing),
  );
  const assets = rowsByAsset(frame, filledRows, key, permanentId);
  enforceLimit('assets', assets.size, frame.grid.name);
  const variants = [...groupBy(assets.keys(), (name) => name.toLowerCase()).values()].filter(
    (names) => names.length > 1,
  );
  if (variants.length > 0) {
    findings.warn(
      'case-variants',
      `Names that differ only in letter case were kept as separate assets: ${listed(variants.flat())}.`,
      { rank: RANK.minor },
    );
  }

  const idAt = (row: number): string => textAt(frame, row, permanentId ?? key);
  const undated = groupBy(dated.undated, ({ row }) => idAt(row));
  const known = new Set([...assets.values()].map(([row]) => idAt(row)));
  const stray = dated.undated.find(({ row }) => !known.has(idAt(row)));
  if (stray) throw new InputError(stray.explain());

  const besides = others.filter((column) => column !== key);
  const columns = [...assets].flatMap(([asset, assetRows]) =>
    [
      ...groupBy(assetRows, (row) => (fieldColumn === undefined ? '' : textAt(frame, row, fieldColumn))),
    ].flatMap(([field, own]) => {
      const axis = axisOf(frame, dates, { rows: own, undated: undated.get(idAt(own[0])) ?? [] });
      const currency = currencyBeside(frame, own[0], besides);
      return valueColumns.map((column) => ({
        asset,
        field: field || headingOf(column) || `Column ${column + 1}`,
        axis,
        position: column,
        currency: headedCurrency(header, column) ?? currency,
        length: own.length,
        cellAt: (index: number) => frame.at(own[index], column),
      }));
    }),
  );
  return { columns, placement: { ...placementOf(frame, header, [dates.column]), nameColumn: key } };
}
