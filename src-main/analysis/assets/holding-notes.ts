/** What the user should know of the rows that were read as holdings. */
import type { AssetTable } from '../../data/asset-tables/asset-table';
import { describeStrays } from '../../data/asset-tables/match-report';
import { isProduct } from '../../data/statements/arithmetic';
import { statedCurrency } from '../../data/statements/currencies';
import { has, worthOf, type Line } from '../../data/statements/line';
import { groupBy } from '../../shared/lists';
import { information, warning } from '../../shared/notes';
import { listed, quoted } from '../../shared/wording';

/** In the portfolio's currency. NaN is not given. */
export interface Entry extends Record<
  'shares' | 'price' | 'worth' | 'weight' | 'lot' | 'cost' | 'buyCost' | 'sellCost',
  number
> {
  name: string;
  line: Line;
}

/** Prices that differ by more than this are in other units, and not merely rounded or a moment apart. */
export const PRICE_SLACK = 0.01;
const MOST_SLIPS_SOUGHT = 200;

export function noteOddities(
  sheet: AssetTable,
  entries: Entry[],
  worthless: Entry[],
  cashLines: Line[],
): void {
  const file = sheet.grid.name;
  const tell = (
    make: typeof warning,
    id: string,
    own: { name: string }[],
    say: (names: string) => string,
  ): void => {
    const names = [...new Set(own.map(({ name }) => quoted(name)))];
    if (names.length > 0) sheet.notes.push(make(id, say(listed(names))));
  };
  const repeated = [...groupBy(entries, ({ name }) => name).values()].flatMap((own) => own[1] ?? []);
  const isEmpty = ({ weight, shares, worth }: Entry): boolean => ![weight, shares, worth].some(has);
  const repriced = entries.filter(
    ({ line }) =>
      line.shares * line.price * line.value > 0 &&
      (statedCurrency(line) ?? line.currency) === line.currency &&
      !isProduct(line.shares, line.price, line.value, PRICE_SLACK),
  );
  tell(information, 'cash-lines', cashLines.filter(worthOf), (names) => `${file}: read ${names} as cash.`);
  tell(
    information,
    'repeated-rows',
    repeated,
    (names) => `${file} has several lines for ${names}. They are added up.`,
  );
  tell(
    warning,
    'repriced',
    repriced,
    (names) =>
      `${file}: the value of ${names} is not its shares times its price, as when currencies differ. The value is used, and the price that it implies.`,
  );
  tell(
    warning,
    'no-amount',
    entries.filter((entry) => isEmpty(entry) && !has(entry.price)),
    (names) => `${file} has no amount for ${names}, which counts as not held.`,
  );
  tell(warning, 'worthless', worthless, (names) => `${file} gives ${names} no worth, so it is left out.`);

  // The estimate names every holding with no history, so here only a likely slip is worth a note.
  const named = new Set(entries.map(({ name }) => name));
  const unnamed = sheet.names.all.filter((asset) => !named.has(asset));
  const rows = entries.flatMap((entry) => (isEmpty(entry) ? [] : (entry.line.row ?? [])));
  const strays = entries.flatMap((entry) =>
    entry.line.asset === undefined && !isEmpty(entry) ? (entry.line.row ?? []) : [],
  );
  const slips = strays.slice(0, MOST_SLIPS_SOUGHT).filter(({ label }) => sheet.names.nearest(label, unnamed));
  if (slips.length > 0)
    sheet.notes.push(
      warning(
        'unmatched-names',
        `${describeStrays({ ...sheet, rows }, slips)} Correct any misspelling or give it an alias, or such rows count as holdings with no history.`,
      ),
    );
}
