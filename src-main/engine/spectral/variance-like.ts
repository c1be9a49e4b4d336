/**
 * A robust covariance has already given wild periods less say. The paper's mixture would do so a second time, so on
 * periods moved to that covariance the most precise mixture is the one that departs least from the variance.
 */
import { sum } from '../linalg/vector';
import { levelGrid } from './efficiency';
import type { SpectralMeasure } from './spectral-measure';

/** As shares of the trim. Much of a variance lies in the tails, so the grid goes on into them. */
const TAIL_LEVELS = [1 / 3, 1 / 9, 1 / 27, 1 / 81];
const ROUNDING = 1e-10;

/** Of the quantiles from one share of the periods to another. */
function meanBetween(sorted: Float64Array, from: number, to: number): number {
  const [start, end] = [from * sorted.length, to * sorted.length];
  let total = 0;
  for (let rank = Math.floor(start); rank < end; rank++)
    total += sorted[rank] * (Math.min(end, rank + 1) - Math.max(start, rank));
  return total / (end - start);
}

/** The mixture whose weight on the losses between two levels follows their mean. Undefined for `returns` with no risk. */
export function varianceLikeMeasure(
  returns: Float64Array,
  count: number,
  trim: number,
): SpectralMeasure | undefined {
  const tails = TAIL_LEVELS.map((share) => Number((share * trim).toPrecision(2)));
  const levels = [...tails, ...levelGrid(count, trim), ...tails.map((tail) => 1 - tail)].sort(
    (a, b) => a - b,
  );
  const edges = [0, ...levels, 1];
  const sorted = returns.slice().sort();
  const losses = edges.slice(1).map((edge, k) => -meanBetween(sorted, 1 - edge, 1 - edges[k]));
  const spread = sorted[sorted.length - 1] - sorted[0];
  const masses = levels.map((level, k) => {
    const rise = losses[k + 1] - losses[k];
    return rise > ROUNDING * spread ? rise * (1 - level) : 0;
  });
  const total = sum(masses);
  return total > 0 ? { levels, masses: masses.map((mass) => mass / total) } : undefined;
}
