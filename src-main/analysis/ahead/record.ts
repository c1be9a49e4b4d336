import type { Panel } from '../../data/contract';
import { isInRange, isLossExceeded, pastForecasts } from '../../engine/ahead/track-record';
import type { TrackRecord } from './result';

/** Among fewer horizons than this, end to end, a 1 in 20 loss is not even due once. */
const LEAST_INDEPENDENT = 20;
/** What is poor in a long record, and in a short one, where chance does more. */
const POOR = { long: { held: 0.8, exceeded: 0.1 }, short: { held: 0.65, exceeded: 0.2 } };

function verdictOf(independent: number, held: number, exceeded: number): TrackRecord['verdict'] {
  const isShort = independent < LEAST_INDEPENDENT;
  const poor = isShort ? POOR.short : POOR.long;
  if (independent > 1 && (held < poor.held || exceeded > poor.exceeded)) return 'poor';
  return isShort ? 'short' : 'sound';
}

/** `lengths` has each horizon's periods. */
export function trackRecordOf(
  excess: Float64Array,
  { dates, riskFree, periodsPerYear }: Panel,
  lengths: Map<string, number>,
  seed: number,
): TrackRecord[] {
  const returns = excess.map((value, t) => value + riskFree[t]);
  const all = pastForecasts(returns, [...lengths.values()], periodsPerYear, seed);
  return [...lengths].map(([horizon, periods], k) => {
    const own = all[k];
    const [rangeHeld, lossExceeded] = [isInRange, isLossExceeded].map((test) =>
      own.length > 0 ? own.filter(test).length / own.length : null,
    );
    const span = own.length > 0 ? own[own.length - 1].start + periods - own[0].start : 0;
    const independent = Math.min(own.length, Math.floor(span / periods));
    return {
      horizon,
      forecasts: own.map(({ start, ...forecast }) => ({ date: dates[start - 1], ...forecast })),
      independent,
      rangeHeld,
      lossExceeded,
      verdict: verdictOf(independent, rangeHeld ?? 1, lossExceeded ?? 0),
    };
  });
}
