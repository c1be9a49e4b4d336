import { annualRate, count, type Flag } from './flag';

/** The end of each flag that answers a question about a table, by the option that it sets. */
export const TABLE_ANSWERS = {
  column: 'column <name>',
  unit: 'unit <percent|decimal>',
  table: 'table <name>',
  decimalMark: 'decimal-mark <point|comma>',
  encoding: 'encoding <name>',
  prefer: 'prefer <list>',
} as const;

const HELP: Record<keyof typeof TABLE_ANSWERS, string> = {
  column: 'its column, by heading or number',
  unit: 'whether 7 in it is 7% or 700%',
  table: 'its sheet, by name or number',
  decimalMark: 'its decimal mark',
  encoding: 'its text encoding',
  prefer: 'of several rows for one asset, that with such a word, as USD or Japan',
};

export const answerFlags = (table: string, options: (keyof typeof TABLE_ANSWERS)[]): Flag[] =>
  options.map((option) => ({ syntax: `--${table}-${TABLE_ANSWERS[option]}`, help: HELP[option] }));

/** Those without a setting are handled in `load/expectations.ts`. */
export const EXPECTATION_FLAGS: Flag[] = [
  {
    syntax: '--means <history|equilibrium|risk|file>',
    help: 'where expected returns come from: history (the default), the benchmark, each asset’s volatility, or a table of annual figures',
  },
  ...answerFlags('means', ['column', 'unit', 'table', 'decimalMark', 'encoding', 'prefer']),
  {
    syntax: '--compound',
    setting: 'expectations.compound',
    help: 'its figures are compound returns, not arithmetic means',
  },
  {
    syntax: '--cash-return <rate>',
    setting: 'expectations.cashReturn',
    read: annualRate,
    help: 'taken off given figures and absolute views',
  },
  { syntax: '--benchmark <file>', help: "a table of the benchmark's weights" },
  ...answerFlags('benchmark', ['column', 'table', 'decimalMark', 'encoding', 'prefer']),
  { syntax: '--scale-benchmark', help: 'scale its weights, or market values, to total 100%' },
  { syntax: '--benchmark-returns <file|column>', help: 'a benchmark known only by its prices or returns' },
  {
    syntax: '--premium <rate>',
    setting: 'expectations.premium',
    read: annualRate,
    help: "the benchmark's expected excess return (default: 0.4 times its volatility)",
  },
  {
    syntax: '--risk-price <ratio>',
    setting: 'holdings.riskPrice',
    read: count,
    help: 'the return that a unit of volatility is worth (default: 0.4)',
  },
  { syntax: '--views <file>', help: 'views, as JSON or as a sentence on each line' },
];
