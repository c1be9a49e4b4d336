/** The grid's cells on what is held, and their edits back into the settings. */
import type { AssetColumns, HoldingField } from '@main/analysis/contract';
import { amountsOf, entryOf, isInMoney, totalOf } from '@main/shared/holdings/book';
import type { HoldingSettings } from '@main/shared/settings/holdings';
import type { Settings } from '@main/shared/settings/schema';

type Changes = Map<string, number | null>;

export function merged<Value>(
  values: Record<string, Value>,
  changes: Map<string, Value | null>,
): Record<string, Value> {
  const all = new Map([...Object.entries(values), ...changes]);
  return Object.fromEntries([...all].filter((entry): entry is [string, Value] => entry[1] !== null));
}

/** Of shares, value and weight, one was given and the others follow from it where they can. */
export function holdingCells(
  holdings: HoldingSettings,
): (asset: string) => Record<HoldingField, number | null> {
  const [amounts, inMoney] = [amountsOf(holdings), isInMoney(holdings)];
  const whole = inMoney ? totalOf([...amounts.values(), holdings.cash]) : (holdings.total ?? NaN);
  const cell = (figure = NaN): number | null => (Number.isFinite(figure) ? figure : null);
  return (asset) => {
    const [amount, price] = [amounts.get(asset) ?? NaN, entryOf(holdings.prices, asset) ?? NaN];
    const value = inMoney ? amount : amount * whole;
    return {
      shares: cell(entryOf(holdings.shares, asset) ?? value / price),
      price: cell(price),
      value: cell(value),
      held: cell(inMoney ? (whole > 0 ? amount / whole : NaN) : amount),
      lot: cell(entryOf(holdings.lots, asset)),
      cost: cell(entryOf(holdings.costs, asset)),
    };
  };
}

const isFilling = (changes: Changes): boolean => [...changes.values()].some((value) => value !== null);
const cleared = (changes: Changes): Changes => new Map([...changes.keys()].map((asset) => [asset, null]));
const times = (amounts: Iterable<[string, number]>, factor: number): Record<string, number> =>
  Object.fromEntries([...amounts].map(([asset, amount]) => [asset, amount * factor]));

/** An asset's amount has one form, so emptying any of its three cells means that it is not held. */
function setAmounts(
  holdings: HoldingSettings,
  part: 'shares' | 'values' | 'weights',
  changes: Changes,
): void {
  for (const own of ['shares', 'values', 'weights'] as const)
    holdings[own] = merged(holdings[own], own === part ? changes : cleared(changes));
}

/** Weights of a known total become values. Those of no known total wait, unread, until the money is cleared. */
function writeMoney(holdings: HoldingSettings, part: 'shares' | 'values', changes: Changes): void {
  const { weights, total } = holdings;
  if (!isInMoney(holdings) && total && isFilling(changes) && Object.keys(weights).length > 0) {
    const cash = total * (1 - totalOf(Object.values(weights)));
    Object.assign(holdings, { values: times(Object.entries(weights), total), cash, weights: {} });
  }
  setAmounts(holdings, part, changes);
}

/** Money becomes weights of its total, so that the other holdings stay as they are. */
function writeWeights(holdings: HoldingSettings, changes: Changes): void {
  const amounts = amountsOf(holdings);
  const total = totalOf([...amounts.values(), holdings.cash]);
  if (isInMoney(holdings) && isFilling(changes)) {
    const converted = total > 0 ? { weights: times(amounts, 1 / total), total } : {};
    Object.assign(holdings, { shares: {}, values: {}, cash: 0, ...converted });
  }
  setAmounts(holdings, 'weights', changes);
}

const into =
  (part: 'prices' | 'lots' | 'costs') =>
  ({ holdings }: Settings, changes: Changes): void =>
    void (holdings[part] = merged(holdings[part], changes));

export const HOLDING_WRITERS: Record<HoldingField, (draft: Settings, changes: Changes) => void> = {
  shares: ({ holdings }, changes) => writeMoney(holdings, 'shares', changes),
  value: ({ holdings }, changes) => writeMoney(holdings, 'values', changes),
  held: ({ holdings }, changes) => writeWeights(holdings, changes),
  price: into('prices'),
  lot: into('lots'),
  cost: into('costs'),
};

/** Shares, value and weight say the same thing, so of those that a block fills for an asset only the first counts. */
export function withOneAmount(edits: AssetColumns['values']): AssetColumns['values'] {
  const fields = (['shares', 'value', 'held'] as const).filter((field) => edits[field]);
  const leading = (asset: string): string =>
    fields.find((field) => edits[field]?.[asset] !== null) ?? fields[0];
  const kept = fields.map((field) => [
    field,
    Object.fromEntries(Object.entries(edits[field] ?? {}).filter(([asset]) => leading(asset) === field)),
  ]);
  return { ...edits, ...Object.fromEntries(kept) };
}

export function clearHoldings({ holdings }: Settings): void {
  Object.assign(holdings, {
    weights: {},
    shares: {},
    values: {},
    cash: 0,
    total: undefined,
    fates: {},
    basis: {},
    accounts: [],
    account: undefined,
    currency: undefined,
    cashFlow: 0,
  });
}
