import { dotAt } from '../linalg/vector';
import type { Fit } from '../rules/rule';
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

/** `blockLength` above 1 allows for dependence between nearby periods, as a block bootstrap of that length would. */
export function outlookOf(fit: Fit, blockLength = 1): Outlook {
  const returns = fit.heldOutReturns();
  const reach = (influence: Float64Array): number =>
    -normalQuantile(TAIL_PROBABILITY) * errorOfMean(influence, blockLength);
  const around = (estimate: number, half: number): Interval => ({
    estimate,
    lower: estimate - half,
    upper: estimate + half,
  });

  const volatility = standardDeviation(returns, 1);
  const stretch = Math.exp(reach(demeaned(returns).map((value) => (value / volatility) ** 2 / 2)));
  const cutoff = quantileOfSorted(returns.slice().sort(), 1 - SHORTFALL_LEVEL);
  const shortfalls = returns.map((value) => Math.max(0, cutoff - value) / (1 - SHORTFALL_LEVEL));
  return {
    expectedReturn: around(mean(returns), reach(returns)),
    volatility:
      volatility > 0
        ? { estimate: volatility, lower: volatility / stretch, upper: volatility * stretch }
        : around(0, 0),
    expectedShortfall: around(expectedShortfall(returns), reach(shortfalls)),
  };
}

/** With Bartlett weights on the autocovariances. */
function errorOfMean(values: Float64Array, blockLength: number): number {
  const centred = demeaned(values);
  let total = 0;
  for (let lag = 0; lag < Math.min(blockLength, values.length); lag++) {
    total +=
      (lag === 0 ? 1 : 2) * (1 - lag / blockLength) * dotAt(centred, lag, centred, values.length - lag);
  }
  return Math.sqrt(Math.max(0, total)) / values.length;
}
