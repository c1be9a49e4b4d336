import { count, list, type Flag } from './flag';

const PARSING = [
  ['unit <percent|decimal>', 'unit', 'the unit of returns'],
  ['date-order <dmy|mdy>', 'dateOrder', 'day or month first'],
  ['decimal-mark <point|comma>', 'decimalMark', 'the decimal mark'],
  ['table <name>', 'table', 'the table or sheet, by name or number'],
  ['encoding <name>', 'encoding', 'the text encoding, such as windows-1252'],
] as const;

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
    help: '252, 52, 12, 4 or 1',
  },
  { syntax: '--assets <A,B>', setting: 'data.assets', read: list, help: 'the assets to use' },
  { syntax: '--from <date>', setting: 'data.from', help: 'the first return, YYYY-MM or YYYY-MM-DD' },
  { syntax: '--to <date>', setting: 'data.to', help: 'the last return' },
  {
    syntax: '--frequency <weekly|monthly>',
    setting: 'data.frequency',
    help: 'compound to a lower frequency',
  },
  { syntax: '--risk-free <file|rate>', help: 'subtract a series, or an annual rate such as 3%' },
  {
    syntax: '--risk-free-column <name>',
    setting: 'data.riskFree.read.column',
    help: "its column; alone, a column of the assets' file",
  },
  {
    syntax: '--risk-free-kind <returns|yield>',
    setting: 'data.riskFree.read.kind',
    help: 'returns per period, or annual yields',
  },
  ...PARSING.map(([syntax, key]): Flag => ({
    syntax: `--risk-free-${syntax}`,
    setting: `data.riskFree.read.${key}`,
    help: 'the same, for the risk-free file',
  })),
];
