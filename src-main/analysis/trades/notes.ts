/** What the reader of the orders has to be told of the holdings and the terms of trading. */
import type { Mandate } from '../../engine/portfolio/mandate';
import { accountLabel, accountsInUse } from '../../shared/holdings/accounts';
import { bookOf, type Book } from '../../shared/holdings/book';
import { information, RANK, warning } from '../../shared/notes';
import type { HoldingSettings } from '../../shared/settings/holdings';
import { listed } from '../../shared/wording';
import type { Note } from '../contract';
import { lotsOf } from './costs';

function accountNotes(holdings: HoldingSettings): Note[] {
  const used = accountsInUse(holdings);
  const left = holdings.accounts.filter((own) => !used.includes(own));
  const notes: Note[] = [];
  if (used.length > 1)
    notes.push(
      warning(
        'accounts-pooled',
        `The accounts ${listed(used.map(accountLabel), 8)} are rebalanced as one, as if cash could move between them${holdings.gainsTax > 0 ? ' and all were taxed alike' : ''}.`,
        { remedies: [{ label: 'Choose an account', flags: `--account "${used[0].names[0]}"` }] },
      ),
    );
  if (left.length > 0)
    notes.push(
      information('accounts-left-out', `The holdings leave out ${listed(left.map(accountLabel), 8)}.`),
    );
  return notes;
}

function taxNotes(book: Book, holdings: HoldingSettings): Note[] {
  if (holdings.gainsTax === 0) return [];
  const unknown = book.positions
    .filter(
      (position) =>
        position.fate !== 'keep' && lotsOf(position, book, holdings).some(({ gain }) => gain === undefined),
    )
    .map(({ asset }) => asset);
  const lack = `No cost basis is known for ${listed(unknown)}, so no tax is counted on a sale. Load a table with a column such as “Cost basis”.`;
  return [
    ...(unknown.length > 0 ? [warning('no-cost-basis', lack, { rank: RANK.decision })] : []),
    information(
      'tax-left-out',
      'Tax is one rate on the gains less the losses, with the dearest lots sold first. Holding periods, wash sales and any one country’s rules are left out.',
    ),
  ];
}

export function orderNotes(holdings: HoldingSettings, assets: string[], { costs }: Mandate): Note[] {
  const book = bookOf(holdings, assets);
  const idle = (text: string): Note => warning('idle-setting', text, { rank: RANK.minor });
  if ('problem' in book)
    return holdings.weighCosts
      ? [idle('There are no holdings to trade from, so costs are weighed only in a backtest.')]
      : [];
  return [
    ...accountNotes(holdings),
    ...taxNotes(book, holdings),
    ...(holdings.weighCosts && !costs
      ? [idle('No cost or tax is set, so weighing costs changes nothing.')]
      : []),
    ...(holdings.minTrade && !book.value
      ? [idle('A least order needs the portfolio’s value, and has no effect on weights alone.')]
      : []),
  ];
}
