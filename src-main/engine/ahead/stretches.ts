/** The stretches of time that a projection strings together: history's own quarters, or lognormal ones. */
import { tabulate } from '../linalg/vector';
import { Random } from '../statistics/random';
import { demeaned, mean, standardDeviation } from '../statistics/summary';
import { carryOverOf, varianceRatios } from './carry-over';
import { NORMAL_SCORES, normalScores } from './draws';
import type { Drift } from './drift';
import { logMoments } from './horizon';

/** All that a projection knows of a portfolio. Figures are per period, and include the return of cash. */
export interface Prospect extends Drift {
  volatility: number;
  /** The volatility of the coming year over that of the long run. */
  firstYear: number;
  /** They lend their shape, and never their mean or their size. Without enough of them, returns are lognormal. */
  returns?: Float64Array;
}

/** In logarithms of wealth, from the start of each stretch. */
export interface Stretches {
  perYear: number;
  /** The average of the `ends`. */
  drift: number;
  ends: Float64Array;
  highs: Float64Array;
  lows: Float64Array;
  /** The deepest from a peak within it, as a positive number. */
  falls: Float64Array;
}

const QUARTERS = 4;
const DAYS_IN_QUARTER = 63;
const LEAST_STRETCHES = 8;
/** A logarithm needs something left. */
const LEAST_GROWTH = 0.01;

/** Whether so many periods can show a shape. */
export function canResample(periods: number, periodsPerYear: number): boolean {
  return periods >= LEAST_STRETCHES * Math.max(2, periodsPerYear / QUARTERS);
}

/** Stretch k is the `length` steps from k x `stride` on. Its sum is rescaled to `variance`, and its growth to `growth`. */
function summarised(
  steps: Float64Array,
  { count, length, stride }: { count: number; length: number; stride: number },
  { growth, variance }: { growth: number; variance: number },
): Omit<Stretches, 'perYear'> {
  const sums = tabulate(count, (k) => length * mean(steps.subarray(k * stride, k * stride + length)));
  const scale = Math.sqrt(variance) / (standardDeviation(sums) || 1);
  const drift = growth - Math.log(mean(sums.map((value) => Math.exp(scale * value))));
  const [ends, highs, lows, falls] = [0, 1, 2, 3].map(() => new Float64Array(count));
  for (let k = 0; k < count; k++) {
    let [level, high, low, fall] = [0, 0, 0, 0];
    for (let t = k * stride; t < k * stride + length; t++) {
      level += scale * steps[t] + drift / length;
      if (level > high) high = level;
      if (level < low) low = level;
      if (high - level > fall) fall = high - level;
    }
    [ends[k], highs[k], lows[k], falls[k]] = [level, high, low, fall];
  }
  return { drift, ends, highs, lows, falls };
}

/** Brownian bridges to each of the normal scores, end to end. */
function normalSteps(): Float64Array {
  const [scores, random] = [normalScores(), new Random(0)];
  const steps = new Float64Array(NORMAL_SCORES * DAYS_IN_QUARTER);
  scores.forEach((score, k) => {
    const bridge = demeaned(tabulate(DAYS_IN_QUARTER, () => random.normal()));
    steps.set(
      bridge.map((value) => value + score / Math.sqrt(DAYS_IN_QUARTER)),
      k * DAYS_IN_QUARTER,
    );
  });
  return steps;
}

export function stretchesOf(
  { mean: expected, volatility, returns }: Prospect,
  periodsPerYear: number,
): Stretches {
  const { centre, variance } = logMoments(expected, volatility);
  const over = (periods: number, own: number): { growth: number; variance: number } => ({
    growth: periods * (centre + variance / 2),
    variance: periods * own,
  });
  if (!returns || !canResample(returns.length, periodsPerYear)) {
    const layout = { count: NORMAL_SCORES, length: DAYS_IN_QUARTER, stride: DAYS_IN_QUARTER };
    return {
      perYear: QUARTERS,
      ...summarised(normalSteps(), layout, over(periodsPerYear / QUARTERS, variance)),
    };
  }
  const perYear = Math.min(QUARTERS, periodsPerYear);
  const [count, length] = [returns.length, Math.round(periodsPerYear / perYear)];
  const deviations = demeaned(returns);
  const size = volatility / (standardDeviation(deviations) || 1);
  const logs = demeaned(
    deviations.map((value) => Math.log(Math.max(LEAST_GROWTH, 1 + expected + size * value))),
  );
  // Stretches are drawn apart, so each has to carry the variance that a long run of periods has.
  const longRun = standardDeviation(logs) ** 2 * varianceRatios(carryOverOf(deviations)).longRun;
  const target = over(periodsPerYear / perYear, longRun);
  // What carries over adds to the spread of wealth, and leaves its middle where the mean puts it.
  target.growth += (target.variance / 2) * (1 - standardDeviation(logs) ** 2 / (longRun || 1));
  const circle = tabulate(count + length, (t) => logs[t % count]);
  return { perYear, ...summarised(circle, { count, length, stride: 1 }, target) };
}
