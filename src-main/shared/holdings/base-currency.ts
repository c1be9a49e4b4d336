/** Keeps the money of the holdings in the base currency. */

import { majorOf, partsOf, rateText, SHARED_SIGNS } from '../currencies';
import { information, warning, type Note } from '../notes';
import type { HoldingSettings } from '../settings/holdings';
import { entryOf, hasHoldings } from './book';
import type { HoldingsTable } from './replace';

/** What an import knows of currencies, once there is a base. */
export interface Money {
  base: string;
  /** The currency or minor unit that each asset is priced in. */
  ofAssets: Record<string, string>;
  /** The price of one unit of each other currency in the base. */
  latest: Record<string, { date: string; rate: number }>;
}

interface CurrenciesRead extends Partial<Pick<Money, 'base'>>, Pick<Money, 'latest'> {
  assets: { asset: string; currency?: string }[];
}

export function moneyIn(read: CurrenciesRead | undefined): Money | undefined {
  if (read?.base === undefined) return undefined;
  const { base, assets, latest } = read;
  return {
    base,
    latest,
    ofAssets: Object.fromEntries(assets.map(({ asset, currency = base }) => [asset, currency])),
  };
}

/** What one of a currency or minor unit is worth in the base, if the rates tell. */
export function rateIn({ base, latest }: Money, code: string): number | undefined {
  const rate = majorOf(code) === base ? 1 : entryOf(latest, majorOf(code))?.rate;
  return rate && rate / partsOf(code);
}

/** A sign stands for the base if it can, and otherwise for the likeliest of its meanings. */
export function codeOfMoney(currency: string | undefined, base: string): string {
  const meanings = currency === undefined ? [base] : (SHARED_SIGNS.get(currency) ?? [currency]);
  return meanings.includes(base) ? base : meanings[0];
}

type Amounts = Pick<HoldingSettings, 'values' | 'cash' | 'basis'>;

const mapped = <Value>(
  values: Record<string, Value>,
  change: (value: Value) => Value,
): Record<string, Value> =>
  Object.fromEntries(Object.entries(values).map(([name, value]) => [name, change(value)]));

/** Changes `table`, and returns what there is to say. Without a rate it stays as it is, and that is a warning. */
export function tableToBase(table: HoldingsTable, money: Money): Note[] {
  const { base } = money;
  const from = codeOfMoney(table.currency, base);
  const rate = rateIn(money, from);
  if (rate === undefined)
    return [
      warning(
        'missing-rate',
        `The holdings are in ${from}, and there is no exchange rate from that to ${base}. Add a file of rates.`,
      ),
    ];
  table.currency = base;
  if (from === base) return [];
  const convert = (own: Amounts): void => {
    own.values = mapped(own.values, (value) => value * rate);
    own.cash *= rate;
    own.basis = mapped(own.basis, (lots) =>
      lots.map((lot) => ({ ...lot, paid: lot.paid * rate, ...(lot.value && { value: lot.value * rate }) })),
    );
  };
  [table, ...table.accounts].forEach(convert);
  table.prices = mapped(table.prices, (price) => price * rate);
  table.quotes = mapped(table.quotes, (quote) => ({ ...quote, rate: quote.rate * rate }));
  const date = entryOf(money.latest, from)?.date;
  return [
    information(
      'holdings-converted',
      `The holdings are converted from ${from} to ${base}, at 1 ${from} = ${rateText(rate)} ${base}${date ? `, the rate of ${date}` : ''}.`,
    ),
  ];
}

/** For holdings that were there before the base or its rates. It also gives each foreign asset the rate of its local price. */
export function bringToBase(holdings: HoldingSettings, money: Money | undefined): Note[] {
  if (!money || !hasHoldings(holdings)) return [];
  const rate = rateIn(money, codeOfMoney(holdings.currency, money.base));
  const notes = tableToBase(holdings, money);
  if (rate === undefined) return notes;
  holdings.cashFlow *= rate;
  holdings.total &&= holdings.total * rate;
  holdings.minTrade &&= holdings.minTrade * rate;
  const latest = Object.entries(money.ofAssets).flatMap(([asset, currency]) => {
    const own = rateIn(money, currency);
    return own && currency !== money.base ? [[asset, { currency, rate: own }]] : [];
  });
  // A price keeps the rate that converted it.
  const kept = Object.entries(holdings.quotes).filter(([asset]) => Object.hasOwn(holdings.prices, asset));
  holdings.quotes = Object.fromEntries([...latest, ...kept]);
  return notes;
}
