import { solveRows } from '../linalg/dense';
import { squaredRowNorms, timesVector } from '../linalg/matrix';
import { dotAt } from '../linalg/vector';
import type { Fit } from '../portfolio/rules';
import type { Sample } from '../portfolio/sample';
import { expectedShortfall, SHORTFALL_LEVEL } from '../spectral/spectral-measure';
import { normalQuantile } from '../statistics/normal';
import { demeaned, mean, quantileOfSorted, standardDeviation } from '../statistics/summary';
import { activeRows } from './active-rows';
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
export function outlookOf(sample: Sample, fit: Fit, blockLength = 1): Outlook {
  const returns = heldOutReturns(sample, fit);
  const reach = (influence: Float64Array): number => -normalQuantile(TAIL_PROBABILITY) * errorOfMean(influence, blockLength);
  const around = (estimate: number, half: number): Interval => ({ estimate, lower: estimate - half, upper: estimate + half });

  const volatility = standardDeviation(returns, 1);
  const stretch = Math.exp(reach(demeaned(returns).map((value) => (value / volatility) ** 2 / 2)));
  const cutoff = quantileOfSorted(returns.slice().sort(), 1 - SHORTFALL_LEVEL);
  const shortfalls = returns.map((value) => Math.max(0, cutoff - value) / (1 - SHORTFALL_LEVEL));
  return {
    expectedReturn: around(mean(returns), reach(returns)),
    volatility: volatility > 0 ? { estimate: volatility, lower: volatility / stretch, upper: volatility * stretch } : around(0, 0),
    expectedShortfall: around(expectedShortfall(returns), reach(shortfalls)),
  };
}

/**
 * Each period's return under weights fitted without it. A portfolio looks better on its own sample than it is: the
 * optimiser has hedged noise, and leant on means that were high by luck. This is the mean-variance rule's
 * leave-one-out formula on the fit's binding constraints; to first order the flattery is the same for the other rules.
 */
function heldOutReturns(sample: Sample, { rule, weights, optimum }: Fit): Float64Array {
  const returns = timesVector(sample.observations.returns, weights);
  if (!optimum) return returns;
  const { constraints, multipliers, varianceScale, spectral } = optimum;
  const shrunk = rule.kind === 'shrinkage' ? sample.shrunk : undefined;
  const lower = shrunk?.lower ?? sample.lower;
  const whitened = shrunk ? solveRows(lower, sample.moments.centred) : sample.whitened;
  const distances = squaredRowNorms(activeRows(lower, constraints, weights).space.freeParts(whitened));
  const targetMultiplier = multipliers.rows[constraints.rows.findIndex(({ role }) => role === 'mean')] ?? 0;
  const pullOfMeans = varianceScale * ((spectral && !spectral.demeaned ? 1 : 0) - targetMultiplier);
  const dataShare = 1 - (shrunk?.intensity ?? 0);
  const centre = mean(returns);
  return returns.map((value, i) => {
    const leverage = distances[i] / sample.periods;
    return value + (leverage * (dataShare * (value - centre) - pullOfMeans)) / Math.max(0.01, 1 - dataShare * leverage);
  });
}

/** With Bartlett weights on the autocovariances. */
function errorOfMean(values: Float64Array, blockLength: number): number {
  const centred = demeaned(values);
  let total = 0;
  for (let lag = 0; lag < Math.min(blockLength, values.length); lag++) {
    total += (lag === 0 ? 1 : 2) * (1 - lag / blockLength) * dotAt(centred, lag, centred, values.length - lag);
  }
  return Math.sqrt(Math.max(0, total)) / values.length;
}
