/** Returns that carry over from one period to the next, as smoothed prices make them: an autoregression. */
import { dot, dotAt, sum } from '../linalg/vector';

/** The weights of the last three periods. */
export type CarryOver = [number, number, number];

/** In standard errors. A reversal lowers the risk ahead, so it needs more evidence. */
const EVIDENCE = { persistence: 2.33, reversal: 3 };
/** An echo has died away by then. */
const ECHO_PERIODS = 200;

/** Yule and Walker's estimate by Levinson's recursion. It goes up to the last lag that the sample shows, if it shows the first. */
export function carryOverOf(deviations: Float64Array): CarryOver {
  const weights: CarryOver = [0, 0, 0];
  let shown: CarryOver = [0, 0, 0];
  const squares = deviations.map((value) => value * value);
  const lagged = (values: Float64Array, lag: number): number =>
    dotAt(values, lag, values, values.length - lag);
  const total = dot(deviations, deviations);
  const correlations = [1];
  for (let lag = 1, unexplained = 1; lag <= weights.length; lag++) {
    correlations.push(lagged(deviations, lag) / total);
    const explained = weights.reduce(
      (part, weight, k) => part + weight * (correlations[lag - 1 - k] ?? 0),
      0,
    );
    const partial = (correlations[lag] - explained) / unexplained;
    // A few stormy days make a correlation of their own, which this error allows for.
    const error = Math.max(Math.sqrt(lagged(squares, lag)) / total, 1 / Math.sqrt(deviations.length));
    const isShown = partial > EVIDENCE.persistence * error || partial < -EVIDENCE.reversal * error;
    if (!isShown && lag === 1) break;
    const earlier = [...weights];
    for (let k = 0; k < lag - 1; k++) weights[k] -= partial * earlier[lag - 2 - k];
    weights[lag - 1] = partial;
    unexplained *= 1 - partial ** 2;
    if (isShown) shown = [...weights];
  }
  return shown;
}

/** What is new in each period. */
export function surprisesIn(deviations: Float64Array, [first, second, third]: CarryOver): Float64Array {
  const surprises = new Float64Array(deviations.length);
  for (let t = 0, a = 0, b = 0, c = 0; t < deviations.length; t++) {
    surprises[t] = deviations[t] - first * a - second * b - third * c;
    c = b;
    b = a;
    a = deviations[t];
  }
  return surprises;
}

/** A period's variance over that of its surprise, and a long sum's variance over that of its periods. */
export function varianceRatios([first, second, third]: CarryOver): { period: number; longRun: number } {
  const echo = new Float64Array(ECHO_PERIODS + 2);
  echo[2] = 1;
  for (let t = 3; t < echo.length; t++)
    echo[t] = first * echo[t - 1] + second * echo[t - 2] + third * echo[t - 3];
  const period = dot(echo, echo);
  return { period, longRun: sum(echo) ** 2 / period };
}
