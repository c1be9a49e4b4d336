import { InputError } from '../../engine/input-error';
import { quoted } from '../../shared/wording';
import { dayOf, isRealDate, monthEnd, spacingOf, typicalStep, type Day } from '../calendar';
import { readDate, type SpelledDate } from '../cells/date-spelling';
import type { Grid } from '../cells/grid';
import type { ReadOptions } from '../contract';
import { CHOICES, type Findings, type Guess } from '../findings';
import type { DateAxis } from '../shapes/column';

type DateOrder = NonNullable<ReadOptions['dateOrder']>;
/** Year first is possible only for dates such as 24-12-31. */
type Order = DateOrder | 'ymd';

export interface ParsedDates {
  dayOfText: Map<string, Day>;
  /** Whether every date names a month, a quarter or a year, and no day. */
  namesMonths: boolean;
}

type Spellings = Map<string, SpelledDate | undefined>;

/** The latest year that two digits can stand for. */
const LATEST_SHORT_YEAR = 2049;
/** One order wins when its dates fill their span this many times better. */
const CLEARLY_MORE_EVEN = 1.5;

function partsOf(date: SpelledDate, order: Order): [year: number, month: number, day: number | undefined] {
  if (date.form !== 'unordered') return [date.year, date.month, date.form === 'day' ? date.day : undefined];
  const [first, second, third] = date.parts;
  if (order === 'ymd') return [first, second, third];
  return order === 'dmy' ? [third, second, first] : [third, first, second];
}

/** Two-digit years are read as one unbroken run, which ends before the longest stretch of absent years. */
function centuryRule(years: number[]): (year: number) => number {
  const short = [...new Set(years.filter((year) => year < 100))].sort((a, b) => a - b);
  const gapAfter = (index: number): number => (short[index + 1] ?? short[0] + 100) - short[index];
  const last =
    short[short.reduce((widest, _, index) => (gapAfter(index) > gapAfter(widest) ? index : widest), 0)];
  const latest = last + (last + 2000 <= LATEST_SHORT_YEAR ? 2000 : 1900);
  return (year) => (year >= 100 ? year : latest - ((last - year + 100) % 100));
}

/** Every date under one order, or the first text that the order makes impossible. */
function readAll(spellings: Spellings, order: Order): Map<string, Day> | string {
  const fullYear = centuryRule(
    [...spellings.values()].flatMap((date) => (date ? [partsOf(date, order)[0]] : [])),
  );
  const days = new Map<string, Day>();
  for (const [text, date] of spellings) {
    if (!date) return text;
    const [shortYear, month, day] = partsOf(date, order);
    const year = fullYear(shortYear);
    if (!isRealDate(year, month, day ?? 1)) return text;
    days.set(text, day === undefined ? monthEnd(year, month) : dayOf(year, month, day));
  }
  return days;
}

/** The share of their span that the dates would fill at their usual step: near 1 for a regular series. */
function evenness(dayOfText: Map<string, Day>): number {
  const days = Int32Array.from(new Set(dayOfText.values())).sort();
  if (days.length < 2) return 1;
  const filled = (typicalStep(days) * (days.length - 1)) / (days[days.length - 1] - days[0]);
  // Trading days fill five sevenths of their span, and are no less even for it.
  return Math.min(filled, 1 / filled, 0.7) * (spacingOf(days) === 'irregular' ? 0.5 : 1);
}

/** A spreadsheet in another locale converts 03/01/2024 with day and month swapped, and leaves 13/01/2024 as text. */
function halfConverted(spellings: Spellings): string | undefined {
  const converted = [...spellings.values()].filter((date) => date?.form === 'day');
  const left = [...spellings].flatMap(([text, date]) =>
    date?.form === 'unordered' ? [{ text, parts: date.parts }] : [],
  );
  const isSplitAtTwelve =
    converted.every(({ day }) => day <= 12) && left.every(({ parts }) => Math.max(parts[0], parts[1]) > 12);
  return isSplitAtTwelve && converted.length > 1 && left.length > 1 ? left[0].text : undefined;
}

/** Such as 2024-01-30 19:00-05:00: a plain date that a program has turned into an instant and shown in its own zone. */
function isUtcMidnightShownEarly(text: string): boolean {
  const parts = /[T ](\d\d):(\d\d)(?::00(?:\.0+)?)? ?-(\d\d):?(\d\d)$/.exec(text)?.map(Number);
  return parts !== undefined && 60 * (parts[1] + parts[3]) + parts[2] + parts[4] === 24 * 60;
}

/** Reads all the dates of a table in one order of day and month. */
export function parseDates(
  grid: Grid,
  axes: DateAxis[],
  wanted: DateOrder | undefined,
  findings: Findings,
): ParsedDates {
  const spellings: Spellings = new Map();
  for (const { texts } of axes)
    for (const text of texts) if (!spellings.has(text)) spellings.set(text, readDate(text));
  const locate = (text: string): string => {
    const axis = axes.find(({ texts }) => texts.includes(text)) ?? axes[0];
    return `${grid.place(axis.cellAt(axis.texts.indexOf(text)))}: ${quoted(text)}`;
  };
  const leftAsText = halfConverted(spellings);
  if (leftAsText) {
    throw new InputError(
      `${locate(leftAsText)} is written unlike the dates up to the 12th, so a spreadsheet has probably swapped their day and month. ` +
        'Use the original file, before it was opened and saved.',
    );
  }
  const namesMonths = [...spellings.values()].every((date) => date?.form === 'month');
  const example = [...spellings].find(
    ([, date]) => date?.form === 'unordered' && date.parts[0] !== date.parts[1],
  )?.[0];
  const readings = new Map<Order, Map<string, Day> | string>([['dmy', readAll(spellings, 'dmy')]]);
  if (example !== undefined)
    for (const order of ['mdy', 'ymd'] as const) readings.set(order, readAll(spellings, order));
  const possible = [...readings].flatMap(([order, days]) =>
    typeof days === 'string' || (order === 'ymd' && !/^\d\d\D/.test(example ?? ''))
      ? []
      : [{ order, days, evenness: evenness(days) }],
  );

  if (possible.length === 0) {
    const texts = [...spellings.keys()];
    const faults = [readings.get('dmy'), readings.get('mdy')].filter((text) => typeof text === 'string');
    // The order that holds out longer is the file's, so its first failure is the faulty date.
    const fault = faults.sort((a, b) => texts.indexOf(b) - texts.indexOf(a))[0];
    throw new InputError(
      `${locate(fault)} is not a date, or not in the same order of day and month as the others. Correct it.`,
    );
  }
  if (example === undefined) {
    const { days } = possible[0];
    if (![...days.keys()].every(isUtcMidnightShownEarly)) return { dayOfText: days, namesMonths };
    findings.inform(
      'utc-dates',
      'Every time is midnight UTC shown in another zone, so the dates in UTC were taken.',
    );
    return { dayOfText: new Map([...days].map(([text, day]) => [text, day + 1])), namesMonths };
  }

  possible.sort((a, b) => b.evenness - a.evenness);
  const rival = possible.slice(1).find(({ order }) => order !== 'ymd');
  const isClear = !rival || possible[0].evenness >= CLEARLY_MORE_EVEN * rival.evenness;
  if (wanted === undefined && isClear && possible[0].order === 'ymd') {
    findings.inform(
      'year-first',
      `Dates such as ${quoted(example)} were read with the year first, the only evenly spaced reading.`,
    );
    return { dayOfText: possible[0].days, namesMonths };
  }
  const order = findings.settle('dateOrder', CHOICES.dateOrder, wanted, (): Guess<DateOrder> => {
    if (!isClear) {
      const message = `${locate(example)} could have the day or the month first, and no other date settles it. Choose the date order.`;
      throw findings.question('dateOrder', CHOICES.dateOrder, message);
    }
    const value = possible[0].order === 'dmy' ? 'dmy' : 'mdy';
    const other = readings.get(value === 'dmy' ? 'mdy' : 'dmy');
    const reason =
      typeof other === 'string'
        ? `${quoted(other)} is not a date in the other order.`
        : 'Only this order spaces the dates evenly.';
    return { value, reason };
  });
  const days = readings.get(order) ?? example;
  if (typeof days !== 'string') return { dayOfText: days, namesMonths };
  const message = `${locate(days)} is not a date with the ${order === 'dmy' ? 'day' : 'month'} first. Choose the other date order.`;
  throw findings.question('dateOrder', CHOICES.dateOrder, message);
}
