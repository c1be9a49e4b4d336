import { InputError } from '../../engine/input-error';
import { range } from '../../shared/lists';
import { simplified } from '../../shared/wording';
import { isRealDate, isoDate, spacingOf } from '../calendar';
import { CellKind, isNumber } from '../cells/cell-kind';
import { monthNamed } from '../cells/date-spelling';
import { serialToIsoDate } from '../decode/sheet';
import { thinned } from '../statistics';
import { type Frame, kindAt, tallyColumns, textAt, valueRows } from '../tables/frame';
import { isDateHeading } from '../tables/vocabulary';

export interface DateColumn {
  column: number;
  /** Every column that a part of the date comes from. */
  uses: number[];
  /** The date in a spelling that `readDate` knows, if the row has one. */
  textAt(row: number): string | undefined;
}

/** A way of writing a date as a number. */
interface NumericStyle {
  spell(value: number, from1904?: boolean): string | undefined;
  /** For styles that ordinary numbers often fit: how many units make a day. */
  unitsPerDay?: number;
  needsHeading?: boolean;
}

const SAMPLE_ROWS = 400;
const LEADING_COLUMNS = 4;
const CONFORMING_SHARE = 0.8;
const CALENDAR_PART = /^(?:[Yy]ear|[Qq]uarter|[Mm]onth|[Ww]eek(?:day)?|[Dd]ay|YEAR|MONTH)$/;

const isLikelyYear = (year: number): boolean => Number.isInteger(year) && year >= 1600 && year <= 2200;

function spell(year: number, month: number, day?: number): string | undefined {
  const isValid =
    isLikelyYear(year) && Number.isInteger(month + (day ?? 0)) && isRealDate(year, month, day ?? 1);
  return isValid ? [year, month, ...(day === undefined ? [] : [day])].join('-') : undefined;
}

/** The digits after the decimal mark, if there are no more than `count` of them. */
function decimals(value: number, count: number): number {
  const digits = (value % 1) * 10 ** count;
  return Math.abs(digits - Math.round(digits)) < 1e-6 ? Math.round(digits) : NaN;
}

/** Such as 31122024, whose order of day and month is decided later. */
function spellYearLast(value: number): string | undefined {
  const [first, second, year] = [Math.floor(value / 1e6), Math.floor(value / 1e4) % 100, value % 1e4];
  return (spell(year, first, second) ?? spell(year, second, first)) && `${first}/${second}/${year}`;
}

const unixTime = (unitsPerDay: number): NumericStyle => ({
  spell: (time) =>
    time / unitsPerDay > 1200 && time / unitsPerDay < 50_000
      ? isoDate(Math.floor(time / unitsPerDay))
      : undefined,
  unitsPerDay,
});

const NUMERIC_STYLES: NumericStyle[] = [
  { spell: (value) => spell(Math.floor(value / 1e4), Math.floor(value / 100) % 100, value % 100) },
  { spell: (value) => spell(Math.floor(value / 100), value % 100) },
  { spell: (value) => spell(value, 12), unitsPerDay: 1 / 365 },
  { spell: (value) => spell(Math.floor(value), decimals(value, 2)), needsHeading: true },
  { spell: (value) => spell(decimals(value, 4), Math.floor(value)), needsHeading: true },
  {
    spell: (value, from1904) =>
      value > 9000 && value < 75_000 ? serialToIsoDate(value, from1904) : undefined,
    unitsPerDay: 1,
  },
  { spell: spellYearLast, needsHeading: true },
  unixTime(86_400),
  unixTime(86_400_000),
];

/** The texts that may head a column: the nearest rows above the values, and a first row of values. */
function headings(frame: Frame, column: number): string[] {
  const rows = range(Math.max(0, frame.firstValueRow - 3), Math.min(frame.rowCount, frame.firstValueRow + 1));
  return rows
    .filter((row) => kindAt(frame, row, column) === CellKind.text)
    .map((row) => textAt(frame, row, column));
}

export const hasDateHeading = (frame: Frame, column: number): boolean =>
  headings(frame, column).some(isDateHeading);

function advancesLikeDates(values: number[], unitsPerDay: number): boolean {
  const days = values
    .slice(0, SAMPLE_ROWS)
    .map((value) => (value / unitsPerDay) * Math.sign(values[1] - values[0]));
  const advances = days.every((day, index) => index === 0 || day > days[index - 1]);
  return days.length > 2 && advances && spacingOf(days) !== 'irregular';
}

function columnInStyle(frame: Frame, column: number, style?: NumericStyle): DateColumn {
  const spellings = new Map<number, string | undefined>();
  return {
    column,
    uses: [column],
    textAt(row) {
      const cell = frame.at(row, column);
      const kind = frame.grid.kind(cell);
      if (kind === CellKind.date) return frame.grid.text(cell);
      if (!style || !isNumber(kind)) return undefined;
      const value = frame.grid.value(cell);
      if (!spellings.has(value)) spellings.set(value, style.spell(value, frame.grid.source.from1904));
      return spellings.get(value);
    },
  };
}

function numericStyle(
  frame: Frame,
  column: number,
  rows: number[],
  isHeaded: boolean,
): NumericStyle | undefined {
  const cells = rows.map((row) => frame.at(row, column)).filter((cell) => isNumber(frame.grid.kind(cell)));
  const values = cells.map((cell) => frame.grid.value(cell));
  const sample = thinned(values, SAMPLE_ROWS);
  return NUMERIC_STYLES.find(({ spell, unitsPerDay, needsHeading }) => {
    if (sample.filter((value) => spell(value)).length < Math.max(1, CONFORMING_SHARE * sample.length))
      return false;
    return isHeaded || (!needsHeading && (!unitsPerDay || advancesLikeDates(values, unitsPerDay)));
  });
}

/** A date spread over columns headed Year, Month or Quarter, and perhaps Day. */
function splitDate(frame: Frame): DateColumn | undefined {
  const [year, month, quarter, day] = [
    /^(?:year|yr|jahr)$/,
    /^(?:month|mo|monat)$/,
    /^(?:quarter|qtr)$/,
    /^(?:day|tag)$/,
  ].map((word) =>
    range(0, frame.columnCount).findIndex((column) =>
      headings(frame, column).some((text) => word.test(simplified(text))),
    ),
  );
  if (year < 0 || (month < 0 && quarter < 0)) return undefined;
  const monthAt = (row: number): number =>
    month < 0
      ? 3 * Number(textAt(frame, row, quarter).replace(/q/i, ''))
      : (monthNamed(textAt(frame, row, month)) ?? Number(textAt(frame, row, month)));
  return {
    column: year,
    uses: [year, month, quarter, day].filter((column) => column >= 0),
    textAt: (row) =>
      spell(
        Number(textAt(frame, row, year)),
        monthAt(row),
        day < 0 ? undefined : Number(textAt(frame, row, day)),
      ),
  };
}

/** Drops a date that is the same in every row, such as that of the export. */
function withoutFixedDates(found: DateColumn[], rows: number[]): DateColumn[] {
  const varying = found.filter((dates) => {
    let first: string | undefined;
    return rows.some((row) => (first ??= dates.textAt(row)) !== (dates.textAt(row) ?? first));
  });
  return varying.length > 0 ? varying : found;
}

function detectDateColumns(frame: Frame): DateColumn[] {
  const rows = valueRows(frame);
  // The first rows count as well, since a short history beside long ones fills only those.
  const tallies = tallyColumns(frame, [...new Set([...rows.slice(0, 20), ...thinned(rows, SAMPLE_ROWS)])]);
  const columns = range(0, frame.columnCount);
  const isSpelled = (column: number): boolean => {
    const { dates, numbers, texts } = tallies[column];
    return dates > 0 && (2 * dates > numbers + texts || hasDateHeading(frame, column));
  };
  const spelled = columns.filter(isSpelled);
  const split = splitDate(frame);
  if (split && spelled.length === 0) return [split];

  // Beside a full date, columns such as Year and Month are neither dates nor values.
  const isHelper = (column: number): boolean =>
    spelled.length > 0 &&
    column !== spelled[0] &&
    headings(frame, column).some((text) => CALENDAR_PART.test(text));
  const found = columns.flatMap((column) => {
    if (isHelper(column) || (!hasDateHeading(frame, column) && !spelled.includes(column))) return [];
    const style = numericStyle(frame, column, rows, true);
    return style || spelled.includes(column) ? [columnInStyle(frame, column, style)] : [];
  });
  if (found.length > 0) {
    const kept = withoutFixedDates(found, rows);
    kept[0].uses.push(
      ...columns.filter(isHelper),
      ...found.filter((dates) => !kept.includes(dates)).map(({ column }) => column),
    );
    return kept;
  }

  const unheaded = columns.slice(0, LEADING_COLUMNS).flatMap((column) => {
    const style =
      tallies[column].numbers > tallies[column].texts ? numericStyle(frame, column, rows, false) : undefined;
    return style ? [{ column, style }] : [];
  });
  const best = unheaded.find(({ style }) => !style.unitsPerDay) ?? unheaded[0];
  return best ? [columnInStyle(frame, best.column, best.style)] : [];
}

/** Every column of dates, from left to right, or the one that the user has named. */
export function findDateColumns(frame: Frame): DateColumn[] {
  const { dates: wanted, roles } = frame.layout;
  const detected = detectDateColumns(frame)
    .filter(({ column }) => !roles.has(column))
    .map((dates) => ({ ...dates, uses: dates.uses.filter((column) => !roles.has(column)) }));
  if (typeof wanted !== 'number') return detected;
  const rows = valueRows(frame);
  const dates =
    detected.find(({ column }) => column === wanted) ??
    columnInStyle(frame, wanted, numericStyle(frame, wanted, rows, true));
  if (rows.filter((row) => dates.textAt(row) !== undefined).length < 2) {
    throw new InputError(
      `Column ${wanted + 1} of ${frame.grid.name} holds no dates that can be read. Choose another date column.`,
    );
  }
  const spelled = detected.filter((other) =>
    rows.some((row) => kindAt(frame, row, other.column) === CellKind.date),
  );
  return [{ ...dates, uses: [...dates.uses, ...spelled.flatMap(({ uses }) => uses)] }];
}
