import { expectedShortfall } from '../spectral/spectral-measure';
import { mean, standardDeviation } from '../statistics/summary';
import type { TrackRecord } from './holdings';

/** The paper's eight statistics. Null where there is too little to measure. */
export interface Performance {
  /** Mean, volatility and Sharpe ratio are annual, of excess returns. */
  mean: number | null;
  volatility: number | null;
  sharpe: number | null;
  /** Per period, over the worst 5%. */
  expectedShortfall: number | null;
  /** Of total returns. */
  maxDrawdown: number | null;
  /** One-way, a year. */
  turnover: number | null;
  /** Averaged over the rebalancing dates. */
  gross: number | null;
  maxWeight: number | null;
}

export interface Frequencies {
  periodsPerYear: number;
  rebalancesPerYear: number;
}

/** Below this a volatility is rounding error, as in a portfolio that only ever held cash. */
export const NO_VOLATILITY = 1e-12;

export function wealthPath(totalReturns: Float64Array): Float64Array {
  let wealth = 1;
  return totalReturns.map((value) => (wealth *= 1 + value));
}

/** The fall from the highest wealth so far, which starts at 1. */
export function drawdownPath(totalReturns: Float64Array): Float64Array {
  let peak = 1;
  return wealthPath(totalReturns).map((wealth) => 1 - wealth / (peak = Math.max(peak, wealth)));
}

/** Over the periods from `from` up to, but not including, `to`. */
export function performanceOf(
  track: TrackRecord,
  { periodsPerYear, rebalancesPerYear }: Frequencies,
  from = track.start,
  to = Infinity,
): Performance {
  const [excess, total] = [track.excess, track.total].map((series) =>
    series.subarray(from - track.start, to - track.start),
  );
  const rebalances = track.rebalances.filter(({ period }) => period >= from && period < to);
  const average = (values: ArrayLike<number>, scale = 1): number | null =>
    values.length > 0 ? scale * mean(values) : null;
  const annualMean = average(excess, periodsPerYear);
  const volatility = excess.length > 1 ? standardDeviation(excess, 1) * Math.sqrt(periodsPerYear) : null;
  return {
    mean: annualMean,
    volatility,
    sharpe:
      annualMean !== null && volatility !== null && volatility > NO_VOLATILITY
        ? annualMean / volatility
        : null,
    expectedShortfall: excess.length > 0 ? expectedShortfall(excess) : null,
    maxDrawdown: total.length > 0 ? drawdownPath(total).reduce((a, b) => Math.max(a, b)) : null,
    turnover: average(
      rebalances.flatMap(({ turnover }) => turnover ?? []),
      rebalancesPerYear,
    ),
    gross: average(rebalances.map(({ gross }) => gross)),
    maxWeight: average(rebalances.map(({ maxWeight }) => maxWeight)),
  };
}
