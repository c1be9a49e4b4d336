import { count, type Flag } from './flag';

/** The flags that answer a question about the table, by the option that each sets. */
export const HOLDING_ANSWERS = {
  amounts: { syntax: '--holdings-as <weights|values|shares>', help: 'what its numbers are' },
  column: { syntax: '--holdings-column <name>', help: 'its column, by heading or number' },
  unit: { syntax: '--holdings-unit <percent|decimal>', help: 'whether a weight of 7 in it is 7% or 700%' },
  total: {
    syntax: '--holdings-total <keep|scale>',
    help: 'for weights that miss 100%: keep the rest as cash, or scale them',
  },
  table: { syntax: '--holdings-table <name>', help: 'its sheet, by name or number' },
  decimalMark: { syntax: '--holdings-decimal-mark <point|comma>', help: 'its decimal mark' },
  encoding: { syntax: '--holdings-encoding <name>', help: 'its text encoding' },
  rowRoles: {
    syntax: '--holdings-row-roles <row=role,...>',
    help: 'by name or #number: holding, lot, cash, total or skip',
  },
  columnRoles: {
    syntax: '--holdings-column-roles <column=role,...>',
    help: 'by heading or #number: name, shares, price, value, weight, currency, rate, account, lot, cost or ignore',
  },
  section: { syntax: '--holdings-section <list>', help: 'which of several tables in it to read, by number' },
  sums: {
    syntax: '--holdings-sums <once|add>',
    help: 'for rows that equal the sum of others: count them once, or add them',
  },
  difference: {
    syntax: '--holdings-difference <cash|ignore>',
    help: 'for rows that miss its total: count the rest as cash, or go on',
  },
  rates: {
    syntax: '--holdings-rates <currency=rate,...>',
    help: 'what one unit of each of its currencies is worth, as USD=1,EUR=1.1',
  },
  currency: {
    syntax: '--holdings-currency <code>',
    help: 'the one currency that all its amounts are in already',
  },
} satisfies Record<string, Flag>;

/** `inspect` shows the table, and does not load it. */
export const REVIEW_FLAG: Flag = {
  syntax: '--holdings <file>',
  help: 'show how this table of holdings is read',
};

/** Those without a setting are handled in `load/holdings.ts` and `output/write-trades.ts`. */
export const HOLDING_FLAGS: Flag[] = [
  {
    syntax: '--holdings <file>',
    help: 'what is held today: a broker’s statement, or a table of weights, values, or shares with prices',
  },
  ...Object.values(HOLDING_ANSWERS),
  {
    syntax: '--portfolio-value <money>',
    setting: 'holdings.total',
    read: count,
    help: 'what weights are shares of',
  },
  {
    syntax: '--other-holdings <keep|sell>',
    setting: 'holdings.others',
    help: 'for holdings with no history, or not in use (default: keep)',
  },
  { syntax: '--sell <names>', help: 'sell only these of them' },
  {
    syntax: '--trade-cost-bps <n>',
    setting: 'holdings.costBps',
    read: count,
    help: 'the cost of a trade, for assets with none of their own (default: 0)',
  },
  {
    syntax: '--horizon <years>',
    setting: 'holdings.horizon',
    read: count,
    help: 'in which a move must earn its cost (default: 1)',
  },
  { syntax: '--trades <path>', help: 'write the trade list, as .csv or .xlsx' },
  { syntax: '--trade-to <rule>', help: 'the rule to trade to (default: the one that the finding describes)' },
];
