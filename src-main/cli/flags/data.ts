import type { ColumnRole } from '../../analysis/contract';
import { InputError } from '../../engine/input-error';
import { COLUMN_ROLES } from '../../shared/settings/data';
import { folded } from '../../shared/wording';
import { count, list, type Flag } from './flag';

const PARSING = [
  ['unit <percent|decimal>', 'unit', 'the unit of returns'],
  ['date-order <dmy|mdy>', 'dateOrder', 'day or month first'],
  ['decimal-mark <point|comma>', 'decimalMark', 'the decimal mark'],
  ['table <name>', 'table', 'the table or sheet, by name or number'],
  ['encoding <name>', 'encoding', 'the text encoding, such as windows-1252'],
] as const;

function columnRoles(text: string, flag: string): { column: string; role: ColumnRole }[] {
  return list(text).map((item) => {
    const [, column, word] = /^(.+?)\s*=\s*(\w+)$/.exec(item) ?? [];
    const role = COLUMN_ROLES.find((known) => known === word);
    if (role) return { column, role };
    throw new InputError(
      `${flag} cannot hold "${item}". Write COLUMN=ROLE, such as Ticker=names, with one of ${COLUMN_ROLES.join(', ')}.`,
    );
  });
}

export function aliasesIn(text: string): Record<string, string> {
  const aliases = new Map<string, [string, string]>();
  for (const item of list(text)) {
    // A future such as GC=F has the sign in its own name, and is likelier to be the data's.
    const [, name, asset] = /^(.+?)\s*=\s*(.*)$/.exec(item) ?? [];
    if (!name) throw new InputError(`--alias cannot hold "${item}". Write NAME=ASSET, such as FB=META.`);
    if (aliases.has(folded(name)))
      throw new InputError(`--alias has ${name} twice. Give each name one asset.`);
    aliases.set(folded(name), [name, asset]);
  }
  return Object.fromEntries(aliases.values());
}

const LAYOUT_FLAGS: Flag[] = [
  {
    syntax: '--heading-rows <rows>',
    setting: 'data.read.headingRows',
    help: 'the rows of headings: 3, 1-4 or none',
  },
  {
    syntax: '--heading-shift <right|none>',
    setting: 'data.read.headingShift',
    help: 'right if the first column has no heading',
  },
  {
    syntax: '--date-column <column>',
    setting: 'data.read.dateColumn',
    help: 'by heading, number or letter; or none',
  },
  {
    syntax: '--column-roles <C=role,…>',
    setting: 'data.read.columnRoles',
    read: columnRoles,
    help: 'asset, price, names or ignore',
  },
  {
    syntax: '--layout-file <name>',
    setting: 'data.read.layoutFile',
    help: 'apply the four flags above to this file only',
  },
];

const HISTORY_FLAGS: Flag[] = [
  {
    syntax: '--history <common|stress|longest>',
    setting: 'data.history',
    help: 'fill in the time before an asset began: never, for stress tests and the projection, or for everything',
  },
  { syntax: '--proxy <YOUNG=OLD,…>', help: 'fill from this series, and not from all the older ones' },
];

const CURRENCY_FLAGS: Flag[] = [
  {
    syntax: '--base-currency <code>',
    setting: 'data.currency.base',
    help: 'convert everything to this currency',
  },
  { syntax: '--currencies <A=JPY,…|file>', help: 'the assets’ currencies; a code alone is that of the rest' },
  {
    syntax: '--fx <files...>',
    help: 'exchange rates: the ECB’s file, pairs such as EURUSD=X, or FRED’s series',
  },
  { syntax: '--fx-quote <NAME=EUR/USD,…>', help: 'which way round a rate is: here, dollars for one euro' },
  {
    syntax: '--fx-field <name>',
    setting: 'data.currency.read.field',
    help: 'the measure to take from the rates',
  },
  ...PARSING.flatMap(([syntax, key, help]): Flag[] =>
    key === 'unit'
      ? []
      : [{ syntax: `--fx-${syntax}`, setting: `data.currency.read.${key}`, help: `${help}, for the rates` }],
  ),
  { syntax: '--hedged <A,B=1.5%>', help: 'assets whose currency is hedged, each with any cost of its own' },
  { syntax: '--hedge-cost <rate>', help: 'the yearly cost of the other hedges, such as 1%; by default none' },
];

export const DATA_FLAGS: Flag[] = [
  { syntax: '--kind <prices|returns|log-returns>', setting: 'data.read.kind', help: 'what the numbers are' },
  ...PARSING.map(([syntax, key, help]): Flag => ({
    syntax: `--${syntax}`,
    setting: `data.read.${key}`,
    help,
  })),
  { syntax: '--field <name>', setting: 'data.read.field', help: 'the measure to take, such as Close' },
  {
    syntax: '--periods-per-year <n>',
    setting: 'data.read.periodsPerYear',
    read: count,
    help: '365, 252, 52, 12, 4 or 1',
  },
  ...LAYOUT_FLAGS,
  { syntax: '--assets <A,B>', setting: 'data.assets', read: list, help: 'the assets to use' },
  { syntax: '--alias <NAME=ASSET,…>', help: 'another name for an asset, in every table and flag' },
  {
    syntax: '--min-periods <n>',
    setting: 'data.read.minPeriods',
    read: count,
    help: 'keep the most assets that share this many periods',
  },
  { syntax: '--from <date>', setting: 'data.from', help: 'the first return, YYYY-MM or YYYY-MM-DD' },
  { syntax: '--to <date>', setting: 'data.to', help: 'the last return' },
  {
    syntax: '--frequency <daily|weekly|monthly>',
    setting: 'data.frequency',
    help: 'compound to a lower frequency',
  },
  ...HISTORY_FLAGS,
  ...CURRENCY_FLAGS,
  { syntax: '--risk-free <file|rate>', help: 'subtract a series, or an annual rate such as 3%' },
  {
    syntax: '--risk-free-column <name>',
    setting: 'data.riskFree.read.column',
    help: "its column; alone, a column of the assets' file",
  },
  {
    syntax: '--risk-free-kind <returns|yield|prices>',
    setting: 'data.riskFree.read.kind',
    help: 'returns per period, annual yields, or the prices of a bill fund',
  },
  ...PARSING.map(([syntax, key]): Flag => ({
    syntax: `--risk-free-${syntax}`,
    setting: `data.riskFree.read.${key}`,
    help: 'the same, for the risk-free file',
  })),
];
