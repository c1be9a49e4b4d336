import { expectedShortfall } from '../spectral/spectral-measure';
import { mean, standardDeviation } from '../statistics/summary';
import type { TrackRecord } from './holdings';

/** The paper's eight statistics, and four more. Null where there is too little to measure. */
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
  /** Of total returns, a year. */
  compoundGrowth: number | null;
  /** The annual mean over the root mean square of the excess returns below zero, counting the others as zero. */
  sortino: number | null;
  /** The annual volatility of the difference from the benchmark, and its annual mean over that. */
  trackingError: number | null;
  informationRatio: number | null;
}

export interface Conventions {
  periodsPerYear: number;
  rebalancesPerYear: number;
  /** The benchmark's excess returns, from the track's start. */
  benchmark?: Float64Array;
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
  { periodsPerYear, rebalancesPerYear, benchmark }: Conventions,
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
  const volatilityOf = (series: Float64Array): number | null =>
    series.length > 1 ? standardDeviation(series, 1) * Math.sqrt(periodsPerYear) : null;
  const volatility = volatilityOf(excess);
  const downside = average(
    excess.map((value) => Math.min(0, value) ** 2),
    periodsPerYear,
  );
  const active = (benchmark ?? new Float64Array())
    .subarray(from - track.start, from - track.start + excess.length)
    .map((value, t) => excess[t] - value);
  const trackingError = volatilityOf(active);
  const logGrowth = average(
    total.map((value) => Math.log1p(value)),
    periodsPerYear,
  );
  return {
    mean: annualMean,
    volatility,
    sharpe: ratio(annualMean, volatility),
    expectedShortfall: excess.length > 0 ? expectedShortfall(excess) : null,
    maxDrawdown: total.length > 0 ? drawdownPath(total).reduce((a, b) => Math.max(a, b)) : null,
    turnover: average(
      rebalances.flatMap(({ turnover }) => turnover ?? []),
      rebalancesPerYear,
    ),
    gross: average(rebalances.map(({ gross }) => gross)),
    maxWeight: average(rebalances.map(({ maxWeight }) => maxWeight)),
    compoundGrowth: logGrowth && Math.expm1(logGrowth),
    sortino: ratio(annualMean, downside && Math.sqrt(downside)),
    trackingError,
    informationRatio: ratio(average(active, periodsPerYear), trackingError),
  };
}

function ratio(reward: number | null, risk: number | null): number | null {
  return reward !== null && risk !== null && risk > NO_VOLATILITY ? reward / risk : null;
}

/** The annual volatility of the `length` periods that end with each; null until there are so many. */
export function rollingVolatility(
  excess: Float64Array,
  length: number,
  periodsPerYear: number,
): (number | null)[] {
  let [total, squares] = [0, 0];
  return Array.from(excess, (value, t) => {
    const leaving = t >= length ? excess[t - length] : 0;
    total += value - leaving;
    squares += value * value - leaving * leaving;
    if (t < length - 1) return null;
    return Math.sqrt((periodsPerYear * Math.max(0, squares - (total * total) / length)) / (length - 1));
  });
}

/** The total return from `from` up to, but not including, `to`; null if the track has ended by then. */
export function returnOver({ start, total }: TrackRecord, from: number, to: number): number | null {
  const wealth = wealthPath(total.subarray(from - start, to - start)).at(-1);
  return wealth === undefined ? null : wealth - 1;
}
