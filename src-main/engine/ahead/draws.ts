/** Draws by the million, for simulated paths. */
import { tabulate } from '../linalg/vector';
import { normalQuantile } from '../statistics/normal';
import { standardDeviation } from '../statistics/summary';

export const NORMAL_SCORES = 2048;

let scores: Float64Array | undefined;

/** Equally likely values of the normal law, with a variance of exactly 1. Picking one is a quick normal draw. */
export function normalScores(): Float64Array {
  if (scores) return scores;
  const quantiles = tabulate(NORMAL_SCORES, (i) => normalQuantile((i + 0.5) / NORMAL_SCORES));
  const size = standardDeviation(quantiles);
  return (scores = quantiles.map((value) => value / size));
}

/** One score for each of `count` paths, which together cover the law evenly. */
export function evenScore(path: number, count: number): number {
  return normalScores()[Math.floor(((path + 0.5) * NORMAL_SCORES) / count)];
}
