/** Tells the exchange rates among the columns of files, and which way round each is. */

import { isCurrency, rateText, USUAL_CURRENCIES } from '../../shared/currencies';
import { folded } from '../../shared/wording';
import { dayOf, type Day } from '../calendar';
import type { FileSeries, RawSeries } from '../series';
import { isCurrencyCode } from '../statements/labels';
import { assetNamedByFile } from '../tables/choose-tables';
import { inverted, pairNamed, pairText, type NamedPair, type Pair } from './pairs';
import { CLEAR, directionOf, GROSS } from './sizes';

/** One way to read a column, or a whole table. */
export interface QuoteReading {
  /** What an answer in `quotes` calls it: the column, or the file of a table. */
  key: string;
  value: string;
  pair: Pair;
}

export interface Quote {
  series: RawSeries;
  /** Where there is a `doubt`, only the currencies are likely to be right. */
  pair: Pair;
  /** The reading that was taken comes first. */
  readings: QuoteReading[];
  reason: string;
  isChosen: boolean;
  doubt?: string;
}

/** In an answer about a table, it stands for each column's own currency. */
const EACH = '*';
/** AMD, COP and ALL are shares as well as currencies, so a table of rates must have two of these. */
const MAJORS = new Set(USUAL_CURRENCIES.slice(0, 7));
const ECB = /eurofxref|(?<![a-z])(?:ecb|ezb|bce)(?![a-z])/i;
const SIZES_HOLD_FROM = dayOf(2005, 1, 1);

const codeOf = ({ name }: RawSeries): string | undefined => {
  const code = name.trim().toUpperCase();
  return isCurrency(code) ? code : undefined;
};

export function lastValue({ days, values }: RawSeries): { day: Day; rate: number } | undefined {
  let index = values.length - 1;
  while (index >= 0 && !(values[index] > 0)) index--;
  return index < 0 ? undefined : { day: days[index], rate: values[index] };
}

function directionIn(series: RawSeries, { unit, money }: Pair, margins = CLEAR): number {
  const last = lastValue(series);
  return last ? directionOf(unit, money, last.rate, last.day < SIZES_HOLD_FROM ? GROSS : margins) : 0;
}

/** A lone column may be headed "Rate", and leave the name to its file. */
function pairOf(series: RawSeries, { series: all, file }: FileSeries): NamedPair | undefined {
  return pairNamed(series.name) ?? (all.length === 1 ? pairNamed(assetNamedByFile(file)) : undefined);
}

function isTableOfRates({ series }: FileSeries): boolean {
  return series.every(codeOf) && series.filter((own) => MAJORS.has(codeOf(own) ?? '')).length >= 2;
}

/** The columns of a file of prices that are exchange rates by their names. */
export function ratesAmong(file: FileSeries): RawSeries[] {
  if (isTableOfRates(file)) return file.series;
  return file.series.filter((series) => {
    const pair = pairOf(series, file);
    // "BND USD" is a fund in dollars, and not Brunei's money.
    return (
      pair && (/=X$|^DEX/i.test(series.name) || (isCurrencyCode(pair.unit) && isCurrencyCode(pair.money)))
    );
  });
}

export function bothWays(key: string, pair: Pair): QuoteReading[] {
  return [pair, inverted(pair)].map((own) => ({ key, value: pairText(own), pair: own }));
}

function namedQuote(series: RawSeries, named: NamedPair): Quote {
  const pair = { unit: named.unit, money: named.money };
  const quote = {
    series,
    pair,
    readings: bothWays(series.name, pair),
    reason: 'Its name says so.',
    isChosen: false,
  };
  const direction = directionIn(series, pair, named.isLoose ? CLEAR : GROSS);
  if (direction < 0) return { ...quote, doubt: 'Its name says one thing, and its size the other.' };
  return named.isLoose && direction === 0 ? { ...quote, doubt: 'Such a name is used for both.' } : quote;
}

/** `pattern` has `EACH` on one side. */
const filledIn = ({ unit, money }: Pair, code: string): Pair =>
  unit === EACH ? { unit: code, money } : { unit, money: code };

/** Columns that are headed by one currency each. The table leaves the other side of every pair unsaid. */
function tableQuotes(file: FileSeries, columns: RawSeries[], base: string, answer?: Pair): Quote[] {
  const codes = columns.map((series) => codeOf(series) ?? '');
  const ones = columns.find(
    ({ values }) => values.includes(1) && values.every((value) => value === 1 || Number.isNaN(value)),
  );
  const anchors = ones
    ? [codeOf(ones) ?? '']
    : [...new Set(['EUR', base, 'USD'])].filter((code) => !codes.includes(code));
  const patterns = anchors.flatMap((anchor) => [
    { unit: anchor, money: EACH },
    { unit: EACH, money: anchor },
  ]);
  const fits = (pattern: Pair): boolean => {
    const votes = columns.map((series, k) => directionIn(series, filledIn(pattern, codes[k])));
    // A few of the currencies that the euro replaced were larger than it.
    return votes.filter((vote) => vote > 0).length > 4 * votes.filter((vote) => vote < 0).length;
  };
  const isEcb = anchors[0] === 'EUR' && ECB.test(file.context);
  const mayBeEcb = anchors[0] === 'EUR' && (base === 'EUR' || codes.includes(base));
  const found = isEcb ? patterns[0] : patterns.slice(0, ones ? 2 : Number(mayBeEcb)).find(fits);
  const taken = answer ?? found ?? patterns[0] ?? { unit: base, money: EACH };
  const reason = ones
    ? `The column of ${anchors[0]} is all ones.`
    : `The file is laid out as the European Central Bank’s.`;
  return columns.flatMap((series, k) => {
    const readings = [taken, ...patterns.filter((own) => pairText(own) !== pairText(taken))].map(
      (pattern) => ({
        key: file.file,
        value: pairText(pattern),
        pair: filledIn(pattern, codes[k]),
      }),
    );
    const [{ pair }] = readings;
    const doubt = answer || found ? undefined : 'The headings give only one currency of each pair.';
    return pair.unit === pair.money
      ? []
      : { series, pair, readings, reason, isChosen: answer !== undefined, doubt };
  });
}

/** `unnamed` are the `columns` whose currencies nothing tells. */
export function quotesIn(
  file: FileSeries,
  columns: RawSeries[],
  { base, quotes: answers }: { base: string; quotes: Record<string, string> },
): { quotes: Quote[]; unnamed: RawSeries[] } {
  const answerTo = (key: string, isTable: boolean): Pair | undefined => {
    const text = Object.entries(answers).find(([own]) => folded(own) === folded(key))?.[1];
    const [unit, money] = text?.split('/') ?? [];
    return text && text.includes(EACH) === isTable ? { unit, money } : undefined;
  };
  const [quotes, coded, unnamed]: [Quote[], RawSeries[], RawSeries[]] = [[], [], []];
  for (const series of columns) {
    const [chosen, named] = [answerTo(series.name, false), pairOf(series, file)];
    if (series.fault) unnamed.push(series);
    else if (!lastValue(series)) continue;
    else if (chosen)
      quotes.push({
        series,
        pair: chosen,
        readings: bothWays(series.name, chosen),
        reason: '',
        isChosen: true,
      });
    else if (named) quotes.push(namedQuote(series, named));
    else (codeOf(series) ? coded : unnamed).push(series);
  }
  return { quotes: [...quotes, ...tableQuotes(file, coded, base, answerTo(file.file, true))], unnamed };
}

/** Such as "1 EUR = 1.1252 USD", at the series' last rate. */
export function checkText(series: RawSeries, { unit, money }: Pair): string {
  return `1 ${unit} = ${rateText(lastValue(series)?.rate ?? 1)} ${money}`;
}
