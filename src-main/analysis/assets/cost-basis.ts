/** What was paid for each holding: by lot where the statement has lots, and otherwise by row. */
import { amountOf, has, type Line } from '../../data/statements/line';
import { groupBy } from '../../shared/lists';
import { LARGEST_AMOUNT, LEAST_UNIT, type TaxLot } from '../../shared/settings/holdings';
import type { Entry } from './holding-notes';

const sizeOf = (figure: number): number | undefined =>
  Math.abs(figure) >= LEAST_UNIT && Math.abs(figure) <= LARGEST_AMOUNT ? Math.abs(figure) : undefined;

/** A lot's row often has no price or currency, and takes those of its position. */
function lotOf(line: Line, position: Entry): TaxLot[] {
  const { toBase } = position.line;
  const worth = line.shares * position.price || amountOf(line) * toBase;
  // As a ratio to the price, so that pence, or a bond's percent of par, need no conversion.
  const ofShares = has(position.line.price)
    ? (worth * line.unitBasis) / position.line.price
    : line.shares * line.unitBasis * toBase;
  const paid = Math.abs(has(line.basis) ? line.basis * toBase : ofShares);
  const [shares, value] = [sizeOf(line.shares), sizeOf(worth)];
  return paid <= LARGEST_AMOUNT && (shares ?? value) ? [{ shares, value, paid }] : [];
}

export function basisOf(entries: Entry[], lots: Line[]): Record<string, TaxLot[]> {
  const lotsByName = groupBy(lots, ({ name }) => name);
  const byName = [...groupBy(entries, ({ name }) => name)].map(([name, positions]) => {
    const byAccount = [...groupBy(positions, ({ line }) => line.account)].flatMap(([account, own]) => {
      // A lot that names no account follows its position.
      const isOwn = (lot: Line): boolean =>
        (lot.account ||
          (positions.filter(({ line }) => line.number < lot.number).at(-1) ?? positions[0]).line.account) ===
        account;
      const listed = (lotsByName.get(name) ?? []).filter(isOwn).flatMap((lot) => lotOf(lot, own[0]));
      return listed.length > 0 ? listed : own.flatMap((position) => lotOf(position.line, position));
    });
    return [name, byAccount] as const;
  });
  return Object.fromEntries(byName.filter(([, own]) => own.length > 0));
}
