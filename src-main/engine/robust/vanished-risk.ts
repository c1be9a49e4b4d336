/** Periods in which an asset's price stood still, or was pinned as by a takeover bid. They say nothing of its risk. */
import { range } from '../../shared/lists';
import { columnOf, type Matrix } from '../linalg/matrix';
import { addScaled, maxAbs, tabulate } from '../linalg/vector';
import type { Observations } from '../portfolio/sample';
import { quantileOfSorted } from '../statistics/summary';

const SHORTEST_RUN = 4;
/** In standard deviations. A frozen price returns minus the risk-free rate, which is neither zero nor quite constant. */
const LARGEST_RETURN = 0.1;
const LARGEST_CHANGE = 0.01;
/** A price is pinned when its moves over so many periods are under this share of its usual ones. */
const PINNED = { periods: 20, share: 0.25 };
/** A bid that is doubted for up to so many periods, and then pins the price again, ruled it all the while. */
const LONGEST_DOUBT = 126;
/** High enough that a price which was pinned for most of the sample still has a usual move. */
const USUAL_QUANTILE = 0.8;
const ROUNDING = 1e-12;

function markStale(returns: Float64Array, volatility: number, marks: Uint8Array): void {
  for (let period = 0, run = 0; period < returns.length; period++) {
    const value = returns[period];
    if (Math.abs(value) > LARGEST_RETURN * volatility) run = 0;
    else if (run > 0 && Math.abs(value - returns[period - 1]) <= LARGEST_CHANGE * volatility) run++;
    else run = 1;
    if (run >= SHORTEST_RUN) marks.fill(1, period + 1 - SHORTEST_RUN, period + 1);
  }
}

/** The size of the moves in the stretch that begins at each period, over their usual size. */
function levelsOf(returns: Float64Array): Float64Array {
  const levels = new Float64Array(Math.max(0, returns.length + 1 - PINNED.periods));
  for (let period = 0, total = 0; period < returns.length; period++) {
    const start = period + 1 - PINNED.periods;
    total += Math.abs(returns[period]);
    if (start < 0) continue;
    levels[start] = total;
    total -= Math.abs(returns[start]);
  }
  const step = PINNED.periods / 2;
  const some = tabulate(Math.ceil(levels.length / step), (k) => levels[k * step]);
  const usual = quantileOfSorted(some.sort(), USUAL_QUANTILE);
  for (let start = 0; start < levels.length; start++)
    levels[start] = usual > ROUNDING ? levels[start] / usual : 1;
  return levels;
}

function markPinned(own: Float64Array, total: Float64Array, assets: number, marks: Uint8Array): void {
  let end = -Infinity;
  for (let start = 0; start < own.length; start++) {
    const others = assets === 1 ? 1 : (total[start] - own[start]) / (assets - 1);
    if (!(own[start] < PINNED.share * Math.min(1, others))) continue;
    marks.fill(1, start - end <= LONGEST_DOUBT ? end : start, start + PINNED.periods);
    end = start + PINNED.periods;
  }
}

/** For each asset, in order. A calm that all the assets share is real. */
export function quietPeriods(returns: Matrix, volatilities: Float64Array): number[][] {
  const columns = range(0, returns.cols).map((asset) => columnOf(returns, asset));
  const levels = columns.map(levelsOf);
  const total = new Float64Array(levels[0].length);
  for (const own of levels) addScaled(total, 1, own);
  return columns.map((column, asset) => {
    const marks = new Uint8Array(column.length);
    markStale(column, volatilities[asset], marks);
    markPinned(levels[asset], total, columns.length, marks);
    // The largest move is always kept, so that something is left to measure.
    const largest = maxAbs(column);
    const quiet: number[] = [];
    for (let period = marks.indexOf(1); period >= 0; period = marks.indexOf(1, period + 1))
      if (Math.abs(column[period]) < largest) quiet.push(period);
    return quiet;
  });
}

/** Whether the price never moved. A deposit's return is constant too, but not zero. */
export function isFrozen({ returns: { rows, cols, data }, riskFree }: Observations, asset: number): boolean {
  let period = 0;
  while (period < rows && Math.abs(data[period * cols + asset] + (riskFree?.[period] ?? 0)) <= ROUNDING)
    period++;
  return period === rows;
}
