/** What the project's own currencies and rates add to a statement that leaves them unsaid. */

import { majorOf, partsOf, SHARED_SIGNS } from '../../shared/currencies';
import { codeOfMoney, rateIn, type Money } from '../../shared/holdings/base-currency';
import { entryOf } from '../../shared/holdings/book';
import { statedCurrency } from './currencies';
import { has, type Line } from './line';

/** Rounding, or a price that is a moment older than the value. */
const SAME_AMOUNT = 0.005;

/** A price with no currency, or only a sign, is in its asset's. Returns the lines that this made foreign. */
export function markByAssets(lines: Line[], { base, ofAssets }: Money): Line[] {
  return lines.filter((line) => {
    const { role, asset = '', shares, price, value, currency } = line;
    const own = entryOf(ofAssets, asset) ?? base;
    const isOpen = currency === undefined || (SHARED_SIGNS.get(currency)?.includes(own) ?? false);
    if (own === base || !isOpen || !has(price) || (role !== 'holding' && role !== 'lot')) return false;
    // A value that is not shares times price has been converted already.
    const ratio = (shares * price) / value;
    if (!has(value) || Math.abs(ratio - 1) < SAME_AMOUNT) line.currency = own;
    else if (Math.abs(ratio / partsOf(own) - 1) < SAME_AMOUNT) line.currency = majorOf(own);
    return line.currency !== currency;
  });
}

/** What one of each line's currency is worth in the statement's `home` currency, at the project's last rates. */
export function projectRates(money: Money, home: string): (line: Line) => number | undefined {
  return ({ currency = home }) => {
    const [own, unit] = [rateIn(money, codeOfMoney(currency, home)), rateIn(money, home)];
    return own && unit && own / unit;
  };
}

/** The currency of a holding's price as the statement gives it. */
export function quoteOf(line: Line, { base, ofAssets }: Money): string {
  const own = entryOf(ofAssets, line.asset ?? '');
  const isAsPriced = !has(line.value) || Math.abs((line.shares * line.price) / line.value - 1) < SAME_AMOUNT;
  return codeOfMoney(
    statedCurrency(line) ?? (isAsPriced ? line.currency : (own ?? line.currency)),
    majorOf(own ?? base),
  );
}
