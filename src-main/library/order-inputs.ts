/** What a script may add to the holdings once they are read: a choice of accounts, and prices. */
import type { EstimateResult, Reading } from '../analysis/contract';
import { InputError } from '../engine/input-error';
import { closesOnOffer } from '../presentation/trades/last-closes';
import { tradesTo, unpricedOrders } from '../presentation/trades/trade-list';
import { chooseAccounts, faultInAccounts } from '../shared/holdings/accounts';
import { amountsOf, entryOf } from '../shared/holdings/book';
import { information, type Note } from '../shared/notes';
import { AssetRegister } from '../shared/register/register';
import { describeDoubts, matchNotes } from '../shared/register/words';
import type { HoldingSettings } from '../shared/settings/holdings';
import { counted, listed } from '../shared/wording';
import type { Job } from './job';

/** `where` is how the caller gave them. */
export function useAccounts({ project: { settings } }: Job, names: string[], where: string): void {
  const fault = names.length > 0 ? faultInAccounts(settings.holdings, names) : 'Name at least one account.';
  if (fault) throw new InputError(`${where}: ${fault}`, 'no-holdings');
  chooseAccounts(settings.holdings, names);
}

/** The `prices` given come first, and the data's last closes fill what is left. Returns the notes. */
export async function addPrices(
  { session, project, context }: Job,
  prices: Record<string, number>,
  usesLastClose: boolean,
  where: string,
): Promise<Note[]> {
  const { holdings, register } = project.settings;
  const { panel, dataset, reading } = await session.analyses.read(project, context);
  const names = new AssetRegister([...dataset.knownAssets, ...amountsOf(holdings).keys()], register);
  const matches = names.resolveAll(Object.keys(prices));
  const unknown = matches.filter(({ asset }) => asset === undefined).map(({ name }) => name);
  if (unknown.length > 0)
    throw new InputError(
      `${where}: ${describeDoubts(matches) || `neither the data nor the holdings have ${listed(unknown)}. Correct the spelling.`}`,
      'unknown-asset',
    );
  const given = Object.fromEntries(matches.map(({ name, asset = name }) => [asset, prices[name]]));
  holdings.prices = { ...holdings.prices, ...given };
  const notes = matchNotes(where, matches);
  if (!usesLastClose || panel.assets.every((asset) => entryOf(holdings.prices, asset))) return notes;
  const offer = closesOnOffer(reading, holdings, panel.assets);
  if (!offer)
    throw new InputError(
      'The data’s last values cannot serve as prices: no heading calls them unadjusted closes, or the holdings’ prices do not match them. Give the prices yourself.',
    );
  holdings.prices = { ...holdings.prices, ...offer.prices };
  const priced = counted(Object.keys(offer.prices).length, 'asset');
  return [...notes, information('last-close', `The data’s last close, of ${offer.dates}, prices ${priced}.`)];
}

/** The window has a field for each price that is missing; a script is told how to give them. */
export function priceNotes(result: EstimateResult, reading: Reading, holdings: HoldingSettings): Note[] {
  const list = tradesTo(result, holdings);
  const unpriced = list ? unpricedOrders(list) : [];
  if (unpriced.length === 0) return [];
  const offer = closesOnOffer(reading, holdings, result.assets);
  const text = `With no price, the orders for ${listed(unpriced)} have no number of shares. Give prices (--prices)`;
  return [
    information(
      'unpriced-orders',
      `${text}${offer ? `, or use the data’s last close, of ${offer.dates} (--last-close)` : ''}.`,
    ),
  ];
}
