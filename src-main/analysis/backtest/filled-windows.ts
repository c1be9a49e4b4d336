/** A backtest on the longest history, whose windows are each filled from their own periods and nothing later. */

import { filledPanel, leastRealPeriods, periodsOfPanel } from '../../data/history/long-panel';
import { listedThrough, type Listing } from '../../engine/backtest/listings';
import { columnOf, fromRows, transpose, zeros } from '../../engine/linalg/matrix';
import { selectPeriods, type Observations } from '../../engine/portfolio/sample';
import { range } from '../../shared/lists';
import { information } from '../../shared/notes';
import { counted, listed } from '../../shared/wording';
import type { Note, Panel } from '../contract';
import { observationsOf } from '../problem';
import type { WindowSpan } from './result';

const isToBeFilled = ({ proxies }: Panel): boolean => proxies !== undefined;

/** The listings that can be bought. With filling they need a year of returns, and not a whole window. */
export function membersAt(panel: Panel, listings: Listing[], { first, period }: WindowSpan): Listing[] {
  const since = isToBeFilled(panel) ? Math.max(first, period - leastRealPeriods(panel)) : first;
  return listedThrough(listings, { first: since, period });
}

/** The returns that a rebalance sees, with a column for every asset. Only the members' are complete. */
export function windowOf(
  panel: Panel,
  members: Listing[],
  { first, period }: WindowSpan,
  seed: number,
): Observations {
  const periods = range(first, period);
  if (members.every((listing) => listing.first <= first))
    return selectPeriods(observationsOf(panel), periods);
  const window = periodsOfPanel(panel, periods);
  const { returns } = observationsOf(window);
  const assets = members.map(({ asset }) => panel.assets[asset]);
  // What came before a break in a history is not of this listing.
  const columns = members.map((listing) =>
    columnOf(returns, listing.asset).fill(NaN, 0, Math.max(0, listing.first - first)),
  );
  const { of = {}, series } = window.proxies ?? {};
  const outsiders = Object.values(of).filter((name) => panel.assets.includes(name) && !assets.includes(name));
  const proxies = {
    of,
    series: {
      ...series,
      ...Object.fromEntries(outsiders.map((name) => [name, columnOf(returns, panel.assets.indexOf(name))])),
    },
  };
  const filled = observationsOf(
    filledPanel({ ...window, assets, returns: transpose(fromRows(columns)).data, proxies }, seed, true).panel,
  );
  const whole = zeros(filled.returns.rows, panel.assets.length);
  for (let t = 0; t < whole.rows; t++)
    members.forEach(
      ({ asset }, k) => (whole.data[t * whole.cols + asset] = filled.returns.data[t * members.length + k]),
    );
  return { ...filled, assets: panel.assets, returns: whole, filled: undefined };
}

export function filledWindowNotes(
  { assets }: Panel,
  windows: (WindowSpan & { members: Listing[] })[],
): Note[] {
  const young = windows.map(({ first, members }) => members.filter((listing) => listing.first > first));
  const count = young.filter(({ length }) => length > 0).length;
  if (count === 0) return [];
  const names = [...new Set(young.flat().map(({ asset }) => assets[asset]))];
  return [
    information(
      'filled-windows',
      `In ${count} of ${counted(windows.length, 'window')} the past of ${listed(names)} was filled in, each time from what was known by then. An asset is held only after a year of real returns, and every return earned is real.`,
      { assets: names },
    ),
  ];
}
