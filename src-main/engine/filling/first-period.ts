/** How far back the filling goes. */

import { range } from '../../shared/lists';
import { mean } from '../statistics/summary';
import {
  FEWEST_REAL_PERIODS,
  isUnbroken,
  MOST_REGRESSORS,
  regressorsAt,
  startOf,
  type Histories,
} from './histories';
import { Ridge } from './ridge';

/** The assets that exist are enough if they are this share of all, or explain this share of the others' variance. */
const ENOUGH = { share: 0.5, explained: 0.6 };
const MOST_TRIED = 40;

/** The periods at which some series begins, and from which every one of the first `assets` can be had. */
export function possibleStarts({ series, proxies }: Histories, assets: number): number[] {
  const starts = series.map(startOf);
  const oldest = Math.min(...starts.filter((_, i) => isUnbroken(series[i])));
  const reach = Math.max(...range(0, assets).map((i) => Math.min(oldest, starts[proxies.get(i) ?? i])));
  const last = Math.max(...starts.slice(0, assets));
  return [...new Set(starts)].filter((start) => start >= reach && start <= last).sort((a, b) => a - b);
}

/** The first at which enough exist to explain the rest. Failing that, only the youngest are filled. */
export function firstPeriod(histories: Histories, assets: number): number {
  const { series, proxies } = histories;
  const starts = series.map(startOf);
  const candidates = possibleStarts(histories, assets);
  const shared = range(Math.max(...starts.slice(0, assets)), series[0].length);
  const isEnough = (period: number): boolean => {
    const missing = range(0, assets).filter(
      (i) => starts[i] > period && starts[proxies.get(i) ?? i] > period,
    );
    const present = series.filter((own, i) => starts[i] <= period && isUnbroken(own));
    if (missing.length <= (1 - ENOUGH.share) * assets || present.length > MOST_REGRESSORS) return true;
    if (shared.length < FEWEST_REAL_PERIODS) return false;
    const ridge = new Ridge(regressorsAt(present, shared));
    const tried = missing.filter((_, k) => k % Math.ceil(missing.length / MOST_TRIED) === 0);
    return mean(tried.map((i) => ridge.fit(series[i].subarray(shared[0])).explained)) >= ENOUGH.explained;
  };
  return candidates.slice(0, -2).find(isEnough) ?? candidates[Math.max(0, candidates.length - 2)];
}
