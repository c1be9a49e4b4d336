/** Which currency each row's amount is in. */
import { PENCE } from '../../shared/currencies';
import { isCounted } from '../../shared/holdings/roles';
import { groupBy } from '../../shared/lists';
import type { TableColumn } from '../asset-tables/asset-table';
import { currenciesDiffer, currencyOfLabel } from '../cells/currency';
import { currencyOfTicker, looksAmerican } from '../currencies/listings';
import { isProduct } from './arithmetic';
import { isInBase, isInPence, isLocal } from './headings';
import { isCurrencyCode } from './labels';
import { has, type Line } from './line';
import type { PositionTable } from './position-table';

export const inPounds = (currency: string): string => (currency === PENCE ? 'GBP' : currency);

const distinct = (currencies: (string | undefined)[]): string[] => [
  ...new Set(currencies.flatMap((own) => own ?? [])),
];

function signAt({ table, row }: Line, column?: TableColumn): string | undefined {
  const cell = row?.cells[column?.index ?? -1];
  if (!table || !cell) return undefined;
  return /GB[Xp]/.test(table.grid.text(cell)) ? PENCE : table.grid.currency(cell);
}

const headedIn = (column?: TableColumn): string | undefined =>
  column && (isInPence(column.heading) ? PENCE : currencyOfLabel(column.heading));

function codeAt({ table, row }: Line): string | undefined {
  const text = table?.grid.text(row?.cells[table.roles.currency?.index ?? -1] ?? 0) ?? '';
  return text === 'GBp' ? PENCE : /^[A-Z]{3}$/i.test(text) ? text.toUpperCase() : undefined;
}

/** That of the row's price, as the file gives it. */
export function statedCurrency(line: Line): string | undefined {
  const price = line.table?.roles.price;
  return codeAt(line) ?? signAt(line, price) ?? (has(line.price) ? headedIn(price) : undefined);
}

/** Where nothing else tells: a price is in the currency of the ticker's exchange. */
function byExchange(lines: Line[]): (line: Line) => string | undefined {
  const priced = lines.filter(({ role, shares, price }) => role === 'holding' && shares && has(price));
  const currencies = new Map(
    priced.map((line) => [
      line,
      currencyOfTicker(line.label) ??
        currencyOfTicker(line.name) ??
        (line.asset && looksAmerican(line.name) ? 'USD' : undefined),
    ]),
  );
  return distinct([...currencies.values()]).length > 1 ? (line) => currencies.get(line) : () => undefined;
}

/** Returns whether the values may yet all be in one currency, for want of prices to tell by. */
function markTable({ roles }: PositionTable, lines: Line[]): boolean {
  const ofCash = ({ role, label }: Line): string | undefined =>
    role === 'cash' ? (label.split(/[\s()]+/).find(isCurrencyCode) ?? undefined) : undefined;
  const isSilent =
    !headedIn(roles.value) && !lines.some((line) => statedCurrency(line) ?? signAt(line, roles.value));
  const listed = isSilent ? byExchange(lines) : () => undefined;
  const quotes = new Map(lines.map((line) => [line, statedCurrency(line) ?? listed(line) ?? ofCash(line)]));

  // A currency in which shares times price is the value has not been converted.
  const testable = lines.filter(
    (line) => isCounted(line) && line.shares * line.price * line.value && quotes.get(line),
  );
  const byQuote = [...groupBy(testable, (line) => inPounds(quotes.get(line) ?? ''))];
  const asPriced = byQuote
    .filter(([, own]) => own.some(({ shares, price, value }) => isProduct(shares, price, value)))
    .map(([quote]) => quote);
  const signs = distinct(lines.map((line) => signAt(line, roles.value)));
  const heading = roles.value?.heading ?? '';
  const isSurelyLocal = signs.length > 1 || currenciesDiffer(asPriced) || isLocal(heading);
  const common = signs[0] ?? headedIn(roles.value);
  const isConverted =
    !isSurelyLocal && (common !== undefined || isInBase(heading) || asPriced.length < byQuote.length);

  for (const line of lines) {
    const [quote, sign] = [quotes.get(line), signAt(line, roles.value)];
    if (!has(line.value)) line.currency = quote;
    else if (isConverted)
      line.currency = asPriced.find((own) => !common || !currenciesDiffer([own, common])) ?? common;
    else if (sign && (!quote || currenciesDiffer([sign, quote]))) line.currency = sign;
    // Beside a price in pence, the value may be in pence or in pounds.
    else if (quote === PENCE && !(Math.abs((line.shares * line.price) / line.value - 1) < 0.5))
      line.currency = 'GBP';
    else line.currency = quote;
    if (isConverted && has(line.value)) line.rate = NaN;
  }
  return Boolean(roles.value) && !isSurelyLocal && !isConverted;
}

/** Sets each line's `currency`, where it shows. Returns whether they may yet all have been converted to one. */
export function markCurrencies(lines: Line[], base?: string): boolean {
  const mayBeOne = [...groupBy(lines, ({ table }) => table)].map(
    ([table, own]) => !table || markTable(table, own),
  );
  // "$" is the dollar that is named elsewhere, if only one is.
  const named = distinct([
    base,
    ...lines.map(codeAt),
    ...lines.filter(({ table }) => !table).map(({ currency }) => currency),
  ]).filter(isCurrencyCode);
  const codes =
    named.length > 0 ? named : distinct(lines.map(({ currency }) => currency)).filter((own) => own === 'USD');
  for (const line of lines) {
    const { currency = base } = line;
    const alike = codes.filter((code) => currency && !currenciesDiffer([currency, code]));
    line.currency =
      currency !== PENCE && (alike.length === 1 || (base && alike.includes(base))) ? alike[0] : currency;
  }
  return mayBeOne.every(Boolean);
}
