/** Who was in the backtest's universe when, and the benchmark that follows it. */
import type { Panel } from '../../data/contract';
import { followHoldings, type Market, type TrackRecord } from '../../engine/backtest/holdings';
import type { Listing } from '../../engine/backtest/listings';
import { scaled, sum } from '../../engine/linalg/vector';
import type { Mandate } from '../../engine/portfolio/mandate';
import { observationsOf } from '../problem';
import type { UniverseChange, WindowSpan } from './result';

/** A rebalance, with the listings that could be bought at it. */
export type Stocked = WindowSpan & { members: Listing[] };

export function marketOf(panel: Panel): Market {
  return { returns: observationsOf(panel).returns, riskFree: panel.riskFree };
}

/** An entry is dated by the first period held, and an exit by the last. */
export function universeChanges({ assets, dates }: Panel, windows: Stocked[]): UniverseChange[] {
  const entries = new Map<Listing, number>();
  for (const { period, members } of windows)
    for (const listing of members) if (!entries.has(listing)) entries.set(listing, period);
  const changes: [period: number, asset: number, change: UniverseChange['change']][] = [];
  for (const [{ asset, end, lost }, period] of entries) {
    if (period > windows[0].period) changes.push([period, asset, 'entered']);
    if (lost || end < dates.length) changes.push([end - 1, asset, lost ? 'lost' : 'left']);
  }
  return changes
    .sort(([a], [b]) => a - b)
    .map(([period, asset, change]) => ({ date: dates[period], asset: assets[asset], change }));
}

/** Weights are bought back at each rebalance, free of costs, and scaled to total 1 over the assets of the day. */
export function benchmarkTrack(
  panel: Panel,
  benchmark: NonNullable<Mandate['benchmark']>,
  windows: Stocked[],
): TrackRecord {
  const start = windows[0].period;
  if ('series' in benchmark) {
    const excess = panel.references[benchmark.series].slice(start);
    const total = excess.map((value, t) => Math.max(-1, value + panel.riskFree[start + t]));
    return { start, excess, total, ruined: false, rebalances: [] };
  }
  const trades = windows.map(({ period, members }) => {
    const present = new Float64Array(panel.assets.length);
    for (const { asset } of members) present[asset] = benchmark.weights[asset];
    return { period, weights: sum(present) > 0 ? scaled(present, 1 / sum(present)) : undefined };
  });
  return followHoldings(marketOf(panel), trades);
}
