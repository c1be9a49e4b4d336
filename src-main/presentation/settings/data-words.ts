/** The settings of the data in words. */
import { groupBy } from '../../shared/lists';
import { type Settings } from '../../shared/settings/schema';
import { counted, listed, percentText } from '../../shared/wording';
import { frequencyName } from '../format';
import { capitalised, linesOf, MOST_NAMES, optional, type Line, type Words } from './lines';

const MOST_GROUPED = 8;

type Reading = Settings['data']['read'];

function readingWords(read: Reading): Words<Reading> {
  const orders = { dmy: 'Day first', mdy: 'Month first' };
  return {
    kind: optional('The files hold', read.kind, capitalised),
    unit: optional('Unit', read.unit, capitalised),
    periodsPerYear: optional(
      'Periods',
      read.periodsPerYear,
      (count) => `${capitalised(frequencyName(count))}, ${count} a year`,
    ),
    dateOrder: optional('Dates', read.dateOrder, (order) => orders[order]),
    decimalMark: optional('Decimal mark', read.decimalMark, capitalised),
    table: optional('Table', read.table),
    encoding: optional('Encoding', read.encoding),
    field: optional('Field', read.field),
    minPeriods: optional('Least history', read.minPeriods, (count) => counted(count, 'period')),
    headingRows: optional('Heading rows', read.headingRows),
    headingShift: optional('Headings', read.headingShift, (shift) =>
      shift === 'right' ? 'Moved one column right' : 'Not moved',
    ),
    dateColumn: optional('Column of dates', read.dateColumn),
    columnRoles: read.columnRoles && [
      'Roles of columns',
      read.columnRoles.map(({ column, role }) => `${column}: ${role}`),
    ],
    layoutFile: optional('That layout is for', read.layoutFile),
  };
}

function riskFreeWords({
  source,
  annualRate,
  read,
}: Settings['data']['riskFree']): Words<Settings['data']['riskFree']> {
  const sources = {
    none: 'None',
    rate: `${percentText(annualRate, 4)} a year`,
    column: 'A column of the data',
    file: 'From a file',
  };
  const { column, kind, ...parsing } = read;
  const lines = [
    optional('Column', column),
    optional('It holds', kind, capitalised),
    ...linesOf(readingWords(parsing)),
  ];
  return {
    source: ['Risk-free rate', sources[source]],
    annualRate: { within: 'source' },
    read: ['The rate is read with', lines.flatMap((line) => (line ? `${line[0]}: ${line[1]}` : []))],
  };
}

/** A line for each value, with the assets that have it. */
function grouped<Value>(label: string, values: Record<string, Value>, text: (value: Value) => string): Line {
  const pairs = Object.entries(values).map(([asset, value]) => ({ asset, words: text(value) }));
  const groups = [...groupBy(pairs, ({ words }) => words)];
  return [
    label,
    groups.map(
      ([words, own]) =>
        `${listed(
          own.map(({ asset }) => asset),
          MOST_GROUPED,
        )} ${words}`,
    ),
    pairs.map(({ asset, words }) => `${asset} ${words}`),
  ];
}

function currencyWords({
  base,
  assets,
  others,
  hedged,
  quotes,
  read,
}: Settings['data']['currency']): Words<Settings['data']['currency']> {
  const isUsed = base !== undefined;
  return {
    base: optional('Base currency', base),
    assets: isUsed && grouped('Currencies', assets, (code) => `in ${code}`),
    others: isUsed && optional('Other assets are in', others),
    hedged: isUsed && grouped('Hedged', hedged, (cost) => `at ${percentText(cost)} a year`),
    quotes: isUsed && grouped('Rates read', quotes, (pair) => `as ${pair}`),
    read: isUsed && [
      'The rates are read with',
      linesOf(readingWords(read)).map(([label, text]) => `${label}: ${text}`),
    ],
  };
}

export function dataLines({ data }: Settings): Line[] {
  const { assets, from, to, frequency, history, proxies, currency, riskFree, read } = data;
  const filledFor = { stress: 'for the stress tests and the projection', longest: 'for every result' };
  const words: Words<Omit<Settings['data'], 'read' | 'riskFree' | 'currency'>> = {
    assets: ['Assets', assets ? listed(assets, MOST_NAMES) : 'All in the files'],
    from: ['Dates used', `From ${from ?? 'the first'} to ${to ?? 'the last'}`],
    to: { within: 'from' },
    frequency: optional('Returns compounded to', frequency, capitalised),
    history: history !== 'common' && ['Past of young assets', `Filled in ${filledFor[history]}`],
    proxies: history !== 'common' && grouped('Proxies', proxies, (old) => `from ${old}`),
  };
  return [
    ...linesOf(words),
    ...linesOf(currencyWords(currency)),
    ...linesOf(riskFreeWords(riskFree)),
    ...linesOf(readingWords(read)),
  ];
}
