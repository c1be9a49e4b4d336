import { InputError } from '../../engine/input-error';
import { LARGEST_AMOUNT, LEAST_UNIT } from '../../shared/settings/holdings';
import { count, list, share, type Flag } from './flag';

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
    help: 'by heading or #number: name, shares, price, value, weight, currency, rate, account, lot, cost, buyCost, sellCost, basis, unitBasis or ignore',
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

function signedAmount(text: string, flag: string): number {
  if (/^[+-]?\d+(\.\d+)?$/.test(text.trim())) return Number(text);
  throw new InputError(
    `${flag} cannot be "${text}". Write a plain amount, such as 5000, or -5000 for a withdrawal.`,
  );
}

export function pricesIn(text: string): Record<string, number> {
  return Object.fromEntries(
    list(text).map((item) => {
      const [, name, figure] = /^(.+)=\s*(\d*\.?\d+)$/.exec(item) ?? [];
      if (Number(figure) >= LEAST_UNIT && Number(figure) <= LARGEST_AMOUNT)
        return [name.trim(), Number(figure)];
      throw new InputError(
        `--prices cannot hold "${item}". Write NAME=PRICE with a price above zero, such as TLT=102.5.`,
      );
    }),
  );
}

/** A backtest takes these too, and has holdings of its own to apply them to. */
export const COST_FLAGS: Flag[] = [
  {
    syntax: '--weigh-costs',
    setting: 'holdings.weighCosts',
    help: 'let costs, and any tax, enter the objective',
  },
  {
    syntax: '--horizon <years>',
    setting: 'holdings.horizon',
    read: count,
    help: 'in which a move must earn its cost (default: 1)',
  },
];

export const ACCOUNT_FLAG: Flag = {
  syntax: '--account <names>',
  help: 'the accounts of the holdings to use (default: all)',
};

/** Those without a setting are handled in `load/holdings.ts` and `output/write-trades.ts`. */
export const HOLDING_FLAGS: Flag[] = [
  {
    syntax: '--holdings <file>',
    help: 'what is held today: a broker’s statement, or a table of weights, values, or shares with prices',
  },
  ...Object.values(HOLDING_ANSWERS),
  ACCOUNT_FLAG,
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
  ...COST_FLAGS,
  {
    syntax: '--gains-tax <rate>',
    setting: 'holdings.gainsTax',
    read: share,
    help: 'the share of a realised gain that goes in tax',
  },
  {
    syntax: '--cash-flow <money>',
    setting: 'holdings.cashFlow',
    read: signedAmount,
    help: 'a deposit to invest, or a withdrawal to raise if negative',
  },
  { syntax: '--buy-only', setting: 'holdings.buyOnly', help: 'no sales' },
  { syntax: '--min-trade <money>', setting: 'holdings.minTrade', read: count, help: 'the least order' },
  { syntax: '--fractional', setting: 'holdings.fractional', help: 'shares may be split' },
  { syntax: '--prices <name=price,...>', help: 'prices for what the holdings do not price' },
  { syntax: '--last-close', help: 'price those at the data’s last close, if the data are unadjusted prices' },
  {
    syntax: '--within-limits',
    setting: 'holdings.withinLimits',
    help: 'trade to the portfolio within the limits that is nearest to a yardstick',
  },
  { syntax: '--trades <path>', help: 'write the trade list, as .csv or .xlsx' },
  { syntax: '--orders <path>', help: 'write only each order’s symbol, side and quantity, likewise' },
  { syntax: '--trade-to <rule>', help: 'the rule to trade to (default: the one that the finding describes)' },
];
