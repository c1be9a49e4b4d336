/** The accounts of a statement, and the choice of which to rebalance. */
import type { Account, HoldingSettings, TaxLot } from '../settings/holdings';
import { folded, listed, quoted } from '../wording';
import { entryOf, totalOf } from './book';

export const accountLabel = ({ names: [first, ...others] }: Account): string =>
  others.length > 0 ? `${first} (${others.join(', ')})` : first;

const isNamed = ({ names }: Account, name: string): boolean =>
  names.some((own) => folded(own) === folded(name));

export function accountsInUse({ accounts, account }: HoldingSettings): Account[] {
  return accounts.filter((own) => account?.some((name) => isNamed(own, name)) ?? true);
}

export function unknownAccounts({ accounts }: HoldingSettings, names: string[]): string[] {
  return names.filter((name) => !accounts.some((own) => isNamed(own, name)));
}

/** Why these names choose no accounts, if they do not. */
export function faultInAccounts(holdings: HoldingSettings, names: string[]): string | undefined {
  const unknown = unknownAccounts(holdings, names);
  if (unknown.length === 0) return undefined;
  return holdings.accounts.length > 0
    ? `There is no account ${listed(unknown.map(quoted))}. Choose among ${listed(holdings.accounts.map(accountLabel), 12)}.`
    : 'The holdings name no accounts to choose among. Give a table with a column of accounts, or choose none.';
}

export function worthOfAccount({ shares, values, cash }: Account, prices: Record<string, number>): number {
  const priced = Object.entries(shares).map(([asset, count]) => count * (entryOf(prices, asset) ?? 0));
  return totalOf([...priced, ...Object.values(values), cash]);
}

/** Makes the holdings the sum of the accounts named, or of all. */
export function chooseAccounts(holdings: HoldingSettings, names: string[] | undefined): void {
  holdings.account = names;
  const chosen = accountsInUse(holdings);
  const [shares, values] = [new Map<string, number>(), new Map<string, number>()];
  const basis = new Map<string, TaxLot[]>();
  const add = (to: Map<string, number>, asset: string, amount: number): unknown =>
    to.set(asset, (to.get(asset) ?? 0) + amount);
  for (const own of chosen)
    for (const [asset, value] of Object.entries(own.values)) add(values, asset, value);
  for (const own of chosen) {
    // Shares cannot be added to a line that has only a value.
    for (const [asset, count] of Object.entries(own.shares))
      if (values.has(asset)) add(values, asset, count * (entryOf(holdings.prices, asset) ?? 0));
      else add(shares, asset, count);
    for (const [asset, lots] of Object.entries(own.basis))
      basis.set(asset, [...(basis.get(asset) ?? []), ...lots]);
  }
  Object.assign(holdings, {
    shares: Object.fromEntries(shares),
    values: Object.fromEntries(values),
    basis: Object.fromEntries(basis),
    cash: totalOf(chosen.map(({ cash }) => cash)),
  });
}
