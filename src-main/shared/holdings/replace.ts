import type { HoldingSettings } from '../settings/holdings';
import { chooseAccounts, unknownAccounts } from './accounts';

/** These belong to the assets, and stay unless a table has its own. */
export const TERMS_OF_ASSETS = ['lots', 'costs', 'buyCosts', 'sellCosts'] as const;

export type HoldingsTable = Pick<
  HoldingSettings,
  | 'weights'
  | 'shares'
  | 'values'
  | 'prices'
  | 'cash'
  | 'currency'
  | 'quotes'
  | 'basis'
  | 'accounts'
  | 'reading'
  | (typeof TERMS_OF_ASSETS)[number]
>;

/** A table replaces all that was held. A choice of accounts stays if it has those accounts too. */
export function replaceHoldings(holdings: HoldingSettings, table: HoldingsTable): void {
  const terms = TERMS_OF_ASSETS.map((part) => [part, { ...holdings[part], ...table[part] }]);
  Object.assign(holdings, table, { currency: table.currency }, Object.fromEntries(terms));
  const { account } = holdings;
  holdings.account = undefined;
  if (account && unknownAccounts(holdings, account).length === 0) chooseAccounts(holdings, account);
}
