/** One asset in several rows: a row for each currency, or one ticker on two exchanges. */
import { InputError } from '../../engine/input-error';
import { groupBy } from '../../shared/lists';
import { warning } from '../../shared/notes';
import { folded, listed, quoted } from '../../shared/wording';
import { TableQuestionError, type AssetRow, type AssetTable, type TableColumn } from './asset-table';
import type { TableOptions } from './contract';

const LISTING = /exchange|location|country|market(?! (?:val|cap))|b[oö]rse|standort/i;
const CURRENCY = /currency|ccy|währung|devise/i;

const repeatsIn = (rows: AssetRow[]): AssetRow[][] =>
  [...groupBy(rows, ({ asset }) => asset)].flatMap(([asset, own]) =>
    asset !== undefined && own.length > 1 ? [own] : [],
  );

/** Keeps one row for each asset. The others stay, as rows that name none, since they may be part of a total. */
export function withoutRepeats(table: AssetTable, { prefer = [] }: TableOptions): AssetTable {
  const { grid, notes } = table;
  const columns = table.columns.filter(({ isNumeric }) => !isNumeric);
  const textAt = ({ cells }: AssetRow, { index }: TableColumn): string => grid.text(cells[index] ?? 0);
  const says = (word: string) => (row: AssetRow) =>
    columns.some((column) => folded(textAt(row, column)) === folded(word));
  const unknown = prefer.find((word) => !table.rows.some(says(word)));
  if (unknown !== undefined)
    throw new InputError(`No row of ${grid.name} says ${quoted(unknown)}. Write it as the table does.`);

  const losers = new Set<AssetRow>();
  const remaining = (): AssetRow[][] => repeatsIn(table.rows.filter((row) => !losers.has(row)));
  const keep = (wins: (row: AssetRow) => boolean): void =>
    remaining().forEach((own) => own.some(wins) && own.forEach((row) => wins(row) || losers.add(row)));
  for (const word of prefer) keep(says(word));

  // Where the assets with one row are all of one market, so is the one that is meant.
  const repeated = new Set(repeatsIn(table.rows).flat());
  const singles = table.rows.filter((row) => row.asset !== undefined && !repeated.has(row));
  const contrary = prefer.length > 0 ? singles.filter((row) => !prefer.some((word) => says(word)(row))) : [];
  if (contrary.length > 0) {
    const assets = listed(contrary.map(({ asset = '' }) => asset));
    notes.push(
      warning(
        'repeated-rows',
        `${grid.name} has no row for ${assets} that says ${listed(prefer.map(quoted))}. The only row of each is used.`,
      ),
    );
  }
  const listings = columns.filter(({ heading }) => LISTING.test(heading));
  for (const column of singles.length > 1 ? listings : []) {
    const [word, other] = new Set(singles.map((row) => textAt(row, column)));
    const settled = remaining().filter(
      (own) => own.filter((row) => textAt(row, column) === word).length === 1,
    );
    if (!word || other !== undefined || settled.length === 0) continue;
    keep((row) => textAt(row, column) === word);
    const assets = listed(settled.map(([{ asset = '' }]) => asset));
    notes.push(
      warning(
        'repeated-rows',
        `${grid.name} lists ${assets} more than once. The row of ${quoted(word)} is used, as for the other assets.`,
      ),
    );
  }

  const open = remaining();
  if (open.length > 0) {
    const placesOf = (own: AssetRow[]): string[] =>
      own.map(({ cells }) => grid.place(cells.find(Boolean) ?? 0).slice(grid.name.length + 2));
    const assets = open.map((own, at) =>
      at < 5 ? `${own[0].asset} (${listed([...new Set(placesOf(own.slice(0, 5)))])})` : '',
    );
    const problem = `${grid.name} lists ${listed(assets)} more than once.`;
    const telling = [
      ...listings,
      ...columns.filter(({ heading }) => CURRENCY.test(heading)),
      ...columns,
    ].find((column) => new Set(open[0].map((row) => textAt(row, column))).size > 1);
    if (!telling) throw new InputError(`${problem} Keep one entry for each.`);
    const words = [...new Set(open[0].map((row) => textAt(row, telling)))].filter(Boolean);
    throw new TableQuestionError(
      `${problem} Choose the rows to use, by ${quoted(telling.name)}.`,
      'prefer',
      words.map((word) => ({ value: [word], label: word })),
    );
  }
  const rows = table.rows.map((row) =>
    losers.has(row) ? { ...row, asset: undefined, isRepeat: true } : row,
  );
  return { ...table, rows };
}
