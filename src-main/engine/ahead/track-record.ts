/** Forecasts from the periods before each of many dates, beside what followed. */
import { compoundReturn } from '../backtest/episodes';
import { Random } from '../statistics/random';
import { mean, standardDeviation } from '../statistics/summary';
import { driftOf, type Drift } from './drift';
import { riskOver, type HorizonRisk } from './horizon';
import { fitVolatility, type VolatilityModel } from './volatility-model';

export interface PastForecast extends Omit<HorizonRisk, 'expectedShortfall'> {
  /** The first period that it had not seen. */
  start: number;
  realised: { volatility: number; return: number };
}

const LEAST_KNOWN = { years: 1, periods: 36 };
/** Of the record, which takes longer than the forecast itself. */
const MOST = { years: 20, forecasts: 120 };
const PATHS = 240;

/** What the periods that `followed` a forecast realised. The volatility is about the mean that it expected. */
export function outcomeOf(followed: Float64Array, expected: number): PastForecast['realised'] {
  return {
    volatility: Math.hypot(standardDeviation(followed), mean(followed) - expected),
    return: compoundReturn(followed, { start: 0, end: followed.length }),
  };
}

/** For each horizon, a forecast every month; a long one is renewed four times in its length. */
export function pastForecasts(
  returns: Float64Array,
  horizons: number[],
  periodsPerYear: number,
  seed: number,
): PastForecast[][] {
  const month = Math.max(1, Math.round(periodsPerYear / 12));
  const known = Math.max(LEAST_KNOWN.periods, LEAST_KNOWN.years * periodsPerYear);
  const earliest = Math.max(known, returns.length - MOST.years * periodsPerYear);
  const forecasts = horizons.map((): PastForecast[] => []);
  for (let months = Math.ceil(earliest / month); months * month < returns.length; months++) {
    const start = months * month;
    const past = returns.subarray(0, start);
    let fitted: { model: VolatilityModel; drift: Drift } | undefined;
    horizons.forEach((periods, k) => {
      const every = Math.max(1, Math.round(periods / (4 * month)));
      const toSpare = returns.length - start - periods;
      if (months % every > 0 || toSpare < 0 || toSpare >= MOST.forecasts * every * month) return;
      if (!fitted) {
        const model = fitVolatility(past, periodsPerYear);
        fitted = { model, drift: driftOf(past, model, periodsPerYear) };
      }
      const { model, drift } = fitted;
      const random = new Random(seed, start);
      const { volatility, valueAtRisk } = riskOver(model, drift, { periods, periodsPerYear }, PATHS, random);
      const realised = outcomeOf(returns.subarray(start, start + periods), drift.mean);
      forecasts[k].push({ start, volatility, valueAtRisk, realised });
    });
  }
  return forecasts;
}

export function isInRange({ volatility: { lower, upper }, realised }: Omit<PastForecast, 'start'>): boolean {
  return realised.volatility >= lower && realised.volatility <= upper;
}

export function isLossExceeded({ valueAtRisk, realised }: Omit<PastForecast, 'start'>): boolean {
  return realised.return < -valueAtRisk;
}
