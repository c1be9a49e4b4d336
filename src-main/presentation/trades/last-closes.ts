/** The data's last closes, as prices for the assets that have none. */
import type { Reading } from '../../analysis/contract';
import { entryOf } from '../../shared/holdings/book';
import type { HoldingSettings } from '../../shared/settings/holdings';

export interface ClosesOnOffer {
  prices: Record<string, number>;
  /** Such as "2024-06-28", or the first and the last where they differ. */
  dates: string;
}

/** The factors within which the prices that are known must match the data's: to rule out other units, or to vouch for them. */
const AGREEMENT = { ofCloses: 2, ofOthers: 1.1 };
const LEAST_WITNESSES = 2;

/**
 * Undefined unless the data are prices to trade at. Either their heading says so, or the holdings' own prices match them,
 * as those of an index or of an old adjusted series would not.
 */
export function closesOnOffer(
  { lastPrices, currencies }: Reading,
  { prices, currency }: HoldingSettings,
  assets: string[],
): ClosesOnOffer | undefined {
  const isCode = (own?: string): boolean => /^[A-Z]{3}$/i.test(own ?? '');
  const home = isCode(currency) ? currency : currencies?.base;
  // A price in another currency is none to pay in this one. With a base, the importer has converted them.
  const foreign = new Set(
    currencies?.assets
      .filter((own) => home && isCode(own.currency) && (currencies.base ?? own.currency) !== home)
      .map(({ asset }) => asset),
  );
  const misses = Object.entries(lastPrices)
    .filter(([asset]) => !foreign.has(asset))
    .flatMap(([asset, { price }]) => Math.abs(Math.log(price / (entryOf(prices, asset) ?? NaN))))
    .filter((miss) => !Number.isNaN(miss))
    .sort((a, b) => a - b);
  const factor = Math.exp(misses[misses.length >> 1] ?? 0);
  const isVouchedFor = misses.length >= LEAST_WITNESSES && factor <= AGREEMENT.ofOthers;
  const offered = assets.flatMap((asset) => {
    const last = entryOf(lastPrices, asset);
    if (!last || entryOf(prices, asset) !== undefined) return [];
    return !foreign.has(asset) && (isVouchedFor || (last.isClose && factor <= AGREEMENT.ofCloses))
      ? [{ asset, ...last }]
      : [];
  });
  if (offered.length === 0) return undefined;
  const dates = [...new Set(offered.map(({ date }) => date))].sort();
  return {
    prices: Object.fromEntries(offered.map(({ asset, price }) => [asset, price])),
    dates: dates.length > 1 ? `${dates[0]} to ${dates.at(-1)}` : dates[0],
  };
}
