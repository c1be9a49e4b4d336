/** A period's expected return, and how far off it may be. */
import { mean, standardDeviation } from '../statistics/summary';
import { varianceRatios } from './carry-over';
import type { VolatilityModel } from './volatility-model';

export interface Drift {
  mean: number;
  /** A standard error. */
  meanError: number;
}

/** A year's return over its volatility. What a sample shows beyond this is luck or interest, and need not last. */
const LASTING_RATIO = 1;

/** Of an average of periods that carry over. */
export function samplingError(returns: Float64Array, { carryOver }: VolatilityModel): number {
  return standardDeviation(returns) * Math.sqrt(varianceRatios(carryOver).longRun / returns.length);
}

/** History's mean, as a guide to the next months. */
export function driftOf(returns: Float64Array, model: VolatilityModel, periodsPerYear: number): Drift {
  const [average, error] = [mean(returns), samplingError(returns, model)];
  const lasting = LASTING_RATIO * error * Math.sqrt(returns.length / periodsPerYear);
  return { mean: average, meanError: Math.hypot(error, Math.max(0, average - lasting)) };
}
