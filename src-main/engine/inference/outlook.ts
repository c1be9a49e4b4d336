import tQuantile from '@stdlib/stats-base-dists-t-quantile';
import { dotAt } from '../linalg/vector';
import { expectedShortfall, SHORTFALL_LEVEL } from '../spectral/spectral-measure';
import { normalQuantile } from '../statistics/normal';
import { demeaned, mean, quantileOfSorted, standardDeviation } from '../statistics/summary';
import { TAIL_PROBABILITY } from './error-model';

export interface Interval {
  estimate: number;
  lower: number;
  upper: number;
}

/** 95% intervals for what the fitted weights will truly deliver, per period. */
export interface Outlook {
  expectedReturn: Interval;
  volatility: Interval;
  expectedShortfall: Interval;
}

export interface OutlookOptions {
  /** Above 1, this allows for dependence between nearby periods, as a block bootstrap of that length would. */
  blockLength?: number;
  /** For the finite-sample correction: the directions in which the fit followed the sample. */
  fitted?: number;
  /** Above 1 where some of the returns are filled in. */
  widening?: number;
}

/** `returns` are each period's under weights fitted without it. */
export function outlookOf(
  returns: Float64Array,
  { blockLength = 1, fitted, widening = 1 }: OutlookOptions = {},
): Outlook {
  const periods = returns.length;
  // Each held-out return shares the other periods with the rest, and the true figure moves with them too.
  const overlap =
    fitted === undefined ? 1 : Math.sqrt((periods + fitted) / Math.max(periods - fitted, periods / 4));
  const reach = (influence: Float64Array): number[] => {
    const error = widening * overlap * errorOfMean(influence, blockLength);
    const [below, above] = fitted === undefined ? NORMAL_REACH : skewedReach(influence);
    return [below * error, above * error];
  };
  const around = (estimate: number, [below, above]: number[]): Interval => ({
    estimate,
    lower: estimate - below,
    upper: estimate + above,
  });

  const volatility = standardDeviation(returns, 1);
  const [below, above] = reach(demeaned(returns).map((value) => (value / volatility) ** 2 / 2));
  const cutoff = quantileOfSorted(returns.slice().sort(), 1 - SHORTFALL_LEVEL);
  const shortfalls = returns.map((value) => Math.max(0, cutoff - value) / (1 - SHORTFALL_LEVEL));
  return {
    expectedReturn: around(mean(returns), reach(returns)),
    volatility:
      volatility > 0
        ? { estimate: volatility, lower: volatility / Math.exp(below), upper: volatility * Math.exp(above) }
        : around(0, [0, 0]),
    expectedShortfall: around(expectedShortfall(returns), reach(shortfalls)),
  };
}

const NORMAL_REACH = [-normalQuantile(TAIL_PROBABILITY), -normalQuantile(TAIL_PROBABILITY)];

/**
 * How many standard errors the interval of a mean reaches below and above it. A sample that lacks the rare large
 * values understates both the mean and its error, so the long side gets Cornish and Fisher's term for skewness. The
 * degrees of freedom are Satterthwaite's.
 */
function skewedReach(values: Float64Array): number[] {
  const spread = standardDeviation(values);
  if (!(spread > 0)) return NORMAL_REACH;
  const standardised = demeaned(values).map((value) => value / spread);
  const [skewness, kurtosis] = [3, 4].map((power) => mean(standardised.map((value) => value ** power)));
  const degrees = Math.min(values.length - 1, (2 * values.length) / Math.max(1, kurtosis - 1));
  const lean = (skewness * (2 * NORMAL_REACH[0] ** 2 + 1)) / (6 * Math.sqrt(values.length));
  const reach = tQuantile(1 - TAIL_PROBABILITY, Math.max(degrees, 4));
  return [reach - lean, reach + lean].map((side) => Math.max(side, NORMAL_REACH[0]));
}

/** With Bartlett weights on the autocovariances. */
export function errorOfMean(values: Float64Array, blockLength: number): number {
  const centred = demeaned(values);
  let total = 0;
  for (let lag = 0; lag < Math.min(blockLength, values.length); lag++) {
    total +=
      (lag === 0 ? 1 : 2) * (1 - lag / blockLength) * dotAt(centred, lag, centred, values.length - lag);
  }
  return Math.sqrt(Math.max(0, total)) / values.length;
}

/** A figure that is taken as true. */
export const exactly = (estimate: number): Interval => ({ estimate, lower: estimate, upper: estimate });
