/** What a row is by its own words and figures. Lots and unlabelled sums show only beside other rows. */
import type { RowRole } from '../../shared/holdings/roles';
import { isNumber } from '../cells/cell-kind';
import { isNotTodays } from './headings';
import {
  hasTotalWord,
  isAccountValue,
  isCashKind,
  isCurrencyCode,
  isOtherFigure,
  soundsLikeCash,
  soundsLikeFund,
} from './labels';
import { has, type Line } from './line';

/** Fidelity stars its sweep funds, and the tickers of American money-market funds end in XX. */
const SWEEP_SYMBOL = /\*\*$|^[A-Z]{3}XX$/;
const PAR_SLACK = 0.01;

function isCash({ label, words, kind, shares, price, value }: Line, kindsTell: boolean): boolean {
  if (isCurrencyCode(label) && (!has(price) || price === 1 || isCashKind(kind))) return true;
  const unitPrice = has(price) ? price : value / shares;
  // A fund or a company with such a name has a price of its own.
  if (has(shares) && Math.abs(unitPrice - 1) > PAR_SLACK) return false;
  // A lone "Cash" or "USD" in another column is the type of the account, or the currency.
  const described = words.filter(
    (word) => word !== kind && (word.includes(' ') || (unitPrice === 1 && !isCurrencyCode(word))),
  );
  return (
    [label, ...described].some(soundsLikeCash) || SWEEP_SYMBOL.test(label) || (kindsTell && isCashKind(kind))
  );
}

/** A total's only number is its worth, unless it stands under a heading of something else. */
function isUnderOtherHeading({ table, row }: Line): boolean {
  return Boolean(
    table?.columns.some(
      (column) =>
        isNumber(table.grid.kind(row?.cells[column.index] ?? 0)) &&
        (isNotTodays(column.heading) || Object.values(table.roles).includes(column)),
    ),
  );
}

function roleOf(line: Line, kindsTell: boolean): RowRole {
  const { asset, label, words, shares, price, value, weight, lone } = line;
  if (asset !== undefined) return 'holding';
  const isPriced = has(shares) && has(price);
  if (!isPriced && isOtherFigure(label)) return 'skip';
  const hasAmount = [shares, price, value, weight].some(has);
  const texts = line.row?.label ? [label] : words;
  const isTotal = !isPriced && texts.some((text) => hasTotalWord(text) && !soundsLikeFund(text));
  // "Total cash" is a total only if there is other cash, which the sums show.
  if (isCash(line, kindsTell) && !(isTotal && !soundsLikeCash(label)))
    return hasAmount || has(lone) ? 'cash' : 'skip';
  if (isTotal || words.some(isAccountValue)) return hasAmount || has(lone) ? 'total' : 'skip';
  if (!hasAmount) return 'skip';
  return label === '' && !has(shares) ? 'total' : 'holding';
}

export function assignRows(lines: Line[]): void {
  // Where shares are of the type "Cash" too, that is the account's type.
  const kindsTell = !lines.some(
    ({ asset, kind, price }) => isCashKind(kind) && (asset !== undefined || price > 2),
  );
  for (const line of lines) {
    line.role = roleOf(line, kindsTell);
    if (line.role === 'total' && !line.words.some(isAccountValue) && isUnderOtherHeading(line))
      line.lone = NaN;
    if (line.role === 'total') line.label ||= line.words.find(hasTotalWord) ?? '';
  }
}
