import { fixed } from '../format';

/** A sign stands against the figure, as in −$5.00, and a code apart from it, as in CHF −5.00. */
export function money(amount: number, currency: string | undefined, decimals = 2): string {
  const figure = fixed(amount, decimals);
  if (currency === undefined) return figure;
  return /\p{Sc}$/u.test(currency)
    ? figure.replace(/^−?/, (sign) => sign + currency)
    : `${currency} ${figure}`;
}
