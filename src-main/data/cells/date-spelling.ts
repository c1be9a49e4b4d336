import { dayOf, isoDate, periodEnd, periodOf } from '../calendar';
import { narrowed } from './number-spelling';

/** A date as written, before the order of its parts and its century are decided for the whole file. */
export type SpelledDate =
  | { form: 'day'; year: number; month: number; day: number }
  | { form: 'month'; year: number; month: number }
  /** Such as 01/02/2024 or 01-02-24. */
  | { form: 'unordered'; parts: [number, number, number] };

/** English, German, French, Spanish, Italian, Portuguese, Dutch and Nordic names. Any unambiguous start will do. */
const MONTH_NAMES = [
  'january januar janner janvier enero gennaio janeiro januari',
  'february februar fevrier febrero febbraio fevereiro februari',
  'march marz maerz mrz mars marzo marco maart mrt marts',
  'april avril abril aprile',
  'may mai mayo maggio maio mei maj',
  'june juni juin junio giugno junho',
  'july juli juillet julio luglio julho',
  'august aout agosto augustus augusti',
  'september septembre septiembre settembre setembro',
  'october oktober octobre octubre ottobre outubro',
  'november novembre noviembre novembro',
  'december dezember decembre diciembre dicembre dezembro desember',
].map((names) => names.split(' '));

const TIME =
  /(?:t|,?\s+(?:at\s+)?|:)\d{1,2}:\d{2}(?::\d{2}(?:[.,]\d+)?)?\s*(?:[ap]\.?m\.?)?\s*(?:[a-z]{1,4})?\s*(?:[-+]\d{2}(?::?\d{2})?)?$/;
const WEEKDAY = /^(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*\.?,?\s+/;
const LONGEST_DATE = 60;

export function monthNamed(word: string): number | undefined {
  const start = word
    .normalize('NFD')
    .toLowerCase()
    .replace(/[\p{M}.]/gu, '');
  if (start.length < 3) return undefined;
  const matches = MONTH_NAMES.filter((names) => names.some((name) => name.startsWith(start)));
  return matches.length === 1 ? MONTH_NAMES.indexOf(matches[0]) + 1 : undefined;
}

const isFullYear = (digits: string): boolean => /^[12]\d{3}$/.test(digits);
const isYear = (digits: string): boolean => isFullYear(digits) || digits.length === 2;

const day = (year: string, month: string | number, dayOfMonth: string): SpelledDate => ({
  form: 'day',
  year: Number(year),
  month: Number(month),
  day: Number(dayOfMonth),
});

const month = (year: string, number: string | number): SpelledDate => ({
  form: 'month',
  year: Number(year),
  month: Number(number),
});

function readDigitsOnly(text: string): SpelledDate | undefined {
  let parts = /^([12]\d{3})([-/. ])\s?(\d{1,2})\2\s?(\d{1,2})\.?$/.exec(text);
  if (parts) return day(parts[1], parts[3], parts[4]);
  parts = /^(\d{1,2})([-/. ])\s?(\d{1,2})\2\s?([12]\d{3}|\d{2})\.?$/.exec(text);
  if (parts) return { form: 'unordered', parts: [Number(parts[1]), Number(parts[3]), Number(parts[4])] };
  parts = /^([12]\d{3})(\d{2})(\d{2})$/.exec(text);
  if (parts) return day(parts[1], parts[2], parts[3]);
  parts = /^([12]\d{3})(?:[-/:]|[- ]?m)(\d{1,2})$/.exec(text);
  if (parts) return month(parts[1], parts[2]);
  parts = /^(\d{1,2})[-/]([12]\d{3})$/.exec(text);
  return parts ? month(parts[2], parts[1]) : undefined;
}

function readQuarter(text: string): SpelledDate | undefined {
  const yearFirst = /^([12]\d{3})[-/: ]?q([1-4])$/.exec(text);
  if (yearFirst) return month(yearFirst[1], 3 * Number(yearFirst[2]));
  const yearLast = /^(?:q([1-4])|([1-4])q)[-/' ]?([12]\d{3}|\d{2})$/.exec(text);
  return yearLast ? month(yearLast[3], 3 * Number(yearLast[1] ?? yearLast[2])) : undefined;
}

/** A numbered week stands for its Friday. The first week is the one that holds 4 January. */
function readIsoWeek(text: string): SpelledDate | undefined {
  const parts = /^([12]\d{3})-?w(0[1-9]|[1-4]\d|5[0-3])$/.exec(text);
  if (!parts) return undefined;
  const week = periodOf(dayOf(Number(parts[1]), 1, 4), 'weekly') + Number(parts[2]) - 1;
  return readDigitsOnly(isoDate(periodEnd(week, 'weekly') - 2));
}

function readWithMonthName(text: string): SpelledDate | undefined {
  const tokens =
    text.replace(/(\d)(?:st|nd|rd|th|er)\b|\s(?:de|of)\s/g, '$1 ').match(/\d+|[\p{L}\p{M}]+/gu) ?? [];
  const words = tokens.filter((token) => !/^\d/.test(token));
  const named = words.length === 1 ? monthNamed(words[0]) : undefined;
  if (!named) return undefined;
  const numbers = tokens.filter((token) => token !== words[0]);
  const [first, second] = numbers;
  if (numbers.length === 1) return isYear(first) ? month(first, named) : undefined;
  if (numbers.length !== 2) return undefined;
  if (isFullYear(first) && second.length <= 2) return day(first, named, second);
  return first.length <= 2 && isYear(second) ? day(second, named, first) : undefined;
}

/** Reads the calendar date as it is written. A time of day and its zone are dropped, never applied. */
export function readDate(text: string): SpelledDate | undefined {
  if (text.length > LONGEST_DATE || !/[\d０-９]/.test(text)) return undefined;
  const plain = readDigitsOnly(text);
  if (plain) return plain;
  const date = narrowed(text)
    .toLowerCase()
    .replace(/\s+/g, ' ')
    .replace(TIME, '')
    .replace(WEEKDAY, '')
    .replace(/^(\d{4})[年년] ?(\d+)[月월] ?(?:(\d+)[日일])?$/, (_, ...parts) =>
      parts.slice(0, 3).filter(Boolean).join('-'),
    )
    // A span of days, as pandas and Morningstar write one, stands for its last.
    .replace(/^(?:return )?\d{4}-\d\d-\d\d(?:\/| to )(\d{4}-\d\d-\d\d)(?: [a-z]{3})?$/, '$1')
    // R puts an X before a column name that begins with a digit.
    .replace(/^x(?=\d{4}\.)/, '');
  return readDigitsOnly(date) ?? readQuarter(date) ?? readIsoWeek(date) ?? readWithMonthName(date);
}
