import type { HoldingSettings } from '../settings/holdings';

export type HoldingsTable = Pick<
  HoldingSettings,
  'weights' | 'shares' | 'values' | 'prices' | 'lots' | 'costs' | 'cash' | 'currency' | 'reading'
>;

/** A table replaces all that was held. Lot sizes and costs belong to the assets, and stay unless it has its own. */
export function replaceHoldings(holdings: HoldingSettings, table: HoldingsTable): void {
  Object.assign(holdings, table, {
    currency: table.currency,
    lots: { ...holdings.lots, ...table.lots },
    costs: { ...holdings.costs, ...table.costs },
  });
}
