/** The grid's cells for where an asset's returns come from: its currency, its hedge, and a proxy for its past. */
import type { Reading } from '@main/analysis/contract';
import { entryOf } from '@main/shared/holdings/book';
import type { Settings } from '@main/shared/settings/schema';
import { merged } from './holding-rows';

export interface OriginCells {
  currency: string | null;
  /** Where that comes from, or what its name suggests instead. */
  currencySource: string | null;
  hedged: boolean;
  hedgeCost: number | null;
  firstReturn: string | null;
  proxy: string | null;
  explained: number | null;
}

export type OriginReading = Pick<Reading, 'coverage' | 'currencies' | 'filling'>;

export function originCells({ data }: Settings, reading?: OriginReading): (asset: string) => OriginCells {
  const byAsset = <Item extends { asset: string }>(items: Item[] = []): Map<string, Item> =>
    new Map(items.map((item) => [item.asset, item]));
  const [read, spans, filled] = [
    byAsset(reading?.currencies?.assets),
    byAsset(reading?.coverage),
    byAsset(reading?.filling?.assets),
  ];
  return (asset) => {
    const [stated, own, cost] = [
      entryOf(data.currency.assets, asset),
      read.get(asset),
      entryOf(data.currency.hedged, asset),
    ];
    const assumed =
      own?.suggested && own.suggested !== own.currency
        ? `Suggested: ${own.suggested}`
        : own?.currency && 'Assumed';
    return {
      currency: stated ?? own?.currency ?? null,
      currencySource: stated ? 'You' : own?.from === 'file' ? 'Its file' : (assumed ?? null),
      hedged: cost !== undefined,
      hedgeCost: cost ?? null,
      firstReturn: spans.get(asset)?.first ?? null,
      proxy: entryOf(data.proxies, asset) ?? null,
      explained: filled.get(asset)?.explained ?? null,
    };
  };
}

type Changes<Value> = Map<string, Value | null>;

export const ORIGIN_WRITERS = {
  currency({ data: { currency } }: Settings, changes: Changes<string>): void {
    currency.assets = merged(currency.assets, changes);
  },
  hedged({ data: { currency } }: Settings, changes: Changes<boolean>): void {
    const costs = [...changes].map(
      ([asset, isHedged]) => [asset, isHedged ? (entryOf(currency.hedged, asset) ?? 0) : null] as const,
    );
    currency.hedged = merged(currency.hedged, new Map(costs));
  },
  /** A cost makes a hedge, and a hedge whose cost is cleared stays. */
  hedgeCost({ data: { currency } }: Settings, changes: Changes<number>): void {
    const costs = [...changes].map(
      ([asset, cost]) => [asset, cost ?? (Object.hasOwn(currency.hedged, asset) ? 0 : null)] as const,
    );
    currency.hedged = merged(currency.hedged, new Map(costs));
  },
  proxy({ data }: Settings, changes: Changes<string>): void {
    data.proxies = merged(data.proxies, changes);
    if (data.history === 'common' && [...changes.values()].some(Boolean)) data.history = 'stress';
  },
};
