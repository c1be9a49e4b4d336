import { groupBy, range } from '../../shared/lists';
import { listed } from '../../shared/wording';
import type { Findings } from '../findings';
import { enforceLimit } from '../limits';
import { columnWithRole, tallyColumns, type Frame } from '../tables/frame';
import { isDateHeading } from '../tables/vocabulary';
import type { Shape } from './column';
import { currencyBeside, headedCurrency } from './column-currency';
import { nameColumns, stackedNames, type ColumnName } from './column-names';
import type { DateColumn } from './date-columns';
import { axisOf, datedRows } from './dated-rows';
import { placementOf, readHeader } from './header';
import type { Header } from './header-rows';
import { settleShift } from './shifted-headings';
import { checkRowWidths, countsRows, holdsValues } from './value-columns';

/** Fields of one asset, such as open, high, low and close, that a table may have beside the one that is read. */
const MOST_FIELDS = 20;

/** Each column belongs to the nearest dates on its left, or failing that to the first. */
function datesOf(column: number, dateColumns: readonly DateColumn[]): DateColumn | undefined {
  return dateColumns.reduce<DateColumn | undefined>(
    (nearest, dates) => (dates.column < column ? dates : nearest),
    dateColumns[0],
  );
}

function namesFrom(
  frame: Frame,
  header: Header,
  columns: number[],
  dateColumns: readonly DateColumn[],
): ColumnName[] {
  const rows = header.rows.map(({ corner, labels }) => ({
    corner,
    labels: columns.map((column) => {
      if (labels[column] || dateColumns.length < 2) return labels[column];
      const aboveDates = labels[datesOf(column, dateColumns)?.column ?? column];
      return isDateHeading(aboveDates) ? '' : aboveDates;
    }),
  }));
  const names = nameColumns(rows, columns.length);
  const { roles, hasOwnHeadings } = frame.layout;
  const headings = rows.length > 0 ? stackedNames(rows) : [];
  const price = columnWithRole(frame, 'price');
  const hasAssets = columnWithRole(frame, 'asset') !== undefined;
  return names.map((name, index) => {
    const heading = headings[index] || `Column ${columns[index] + 1}`;
    if (columns[index] === price) return { asset: name.field && name.asset, field: name.field ?? heading };
    if (price !== undefined && !roles.has(columns[index])) return {};
    if (roles.has(columns[index])) return { asset: (!name.field && name.asset) || heading };
    // Once one column of an asset's measures is declared an asset, the rest are no longer its measures.
    if (hasAssets && name.field) return { asset: heading };
    return hasOwnHeadings && rows.length > 1 && !name.field && headings[index]
      ? { ...name, asset: heading }
      : name;
  });
}

/** A table with one column for each asset or measure. `rows` are those with a date, or all if there are no dates. */
export function readWide(
  frame: Frame,
  dateColumns: DateColumn[],
  rows: number[],
  findings: Findings,
): Omit<Shape, 'layout'> {
  const { roles } = frame.layout;
  enforceLimit('assets', frame.columnCount / MOST_FIELDS, frame.grid.name);
  const tallies = tallyColumns(frame, rows);
  const taken = new Set(dateColumns.flatMap(({ uses }) => uses));
  const firstDates = dateColumns[0]?.column;
  const others = range(0, frame.columnCount).filter((column) =>
    roles.has(column)
      ? roles.get(column) !== 'ignore'
      : !taken.has(column) && !(column < (firstDates ?? 1) && countsRows(frame, column, rows)),
  );
  const candidates = others.filter((column) => holdsValues(frame, column, tallies[column], rows));
  const filled = candidates.filter((column) => tallies[column].numbers + tallies[column].texts > 0);
  const laterDates = dateColumns.slice(1).map(({ column }) => column);
  const header = readHeader(frame, rows[0], firstDates ?? (filled[0] > 0 ? 0 : -1), filled, laterDates);
  checkRowWidths(frame, header, rows, findings);
  settleShift(frame, header, rows, findings);

  const headingOf = (column: number): string => header.rows.at(-1)?.labels[column] ?? '';
  const ofText = others.filter((column) => !candidates.includes(column) && headingOf(column) !== '');
  if (ofText.length > 0)
    findings.inform('text-columns', `Columns of text were left out: ${listed(ofText.map(headingOf))}.`);

  const columns = candidates.filter(
    (column) => tallies[column].numbers + tallies[column].texts > 0 || headingOf(column),
  );
  const names = namesFrom(frame, header, columns, dateColumns);
  const hasPrice = columnWithRole(frame, 'price') !== undefined;
  const isNumbered = header.rows.length === 0 && columns.length > 1 && !hasPrice;
  if (isNumbered) names.forEach((name, index) => (name.asset = `Asset ${index + 1}`));
  const entries = columns.map((column, index) => ({ column, name: names[index] }));
  const isNamed = ({ name }: (typeof entries)[number]): boolean =>
    Boolean(name.asset ?? name.field) || columns.length === 1;
  const unnamed = entries.filter((entry) => !isNamed(entry)).map(({ column }) => String(column + 1));
  if (unnamed.length > 0 && !hasPrice) {
    findings.warn(
      'unnamed-columns',
      `Left out of ${frame.grid.name}, for want of a name: the values in column ${listed(unnamed)}.`,
    );
  }

  const currency = currencyBeside(frame, rows[0], ofText);
  const groups = [...groupBy(entries.filter(isNamed), ({ column }) => datesOf(column, dateColumns))];
  const read = groups.flatMap(([dates, group]) => {
    const positions = group.map(({ column }) => column);
    const dated = dates && datedRows(frame, dates, positions, header.end, findings);
    const own = dated?.rows ?? rows;
    const axis = dates && dated && axisOf(frame, dates, dated);
    const isOneAsset = new Set(group.flatMap(({ name }) => name.field ?? [])).size === group.length;
    const declared = dates && isOneAsset ? frame.declaredAsset(dates.column) : undefined;
    return group.map(({ column, name }) => ({
      ...name,
      asset: declared ?? name.asset,
      axis,
      position: column,
      currency: headedCurrency(header, column, name.asset) ?? currency,
      isAsset: roles.get(column) === 'asset',
      isNumbered,
      length: own.length,
      cellAt: (index: number) => frame.at(own[index], column),
    }));
  });
  return {
    columns: read,
    placement: placementOf(
      frame,
      header,
      dateColumns.map(({ column }) => column),
    ),
  };
}
