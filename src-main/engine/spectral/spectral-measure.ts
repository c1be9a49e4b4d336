import { sum } from '../linalg/vector';
import { ascendingOrder } from '../statistics/order';

/** A mixture of CVaRs. Levels ascend in [0, 1), where level 0 is the mean loss; masses total 1. */
export interface SpectralMeasure {
  levels: number[];
  masses: number[];
}

export function singleLevel(level: number): SpectralMeasure {
  return { levels: [level], masses: [1] };
}

/** Sorts the levels, merges repeats, drops those with no mass and scales the rest to total 1. */
export function normalisedMeasure({ levels, masses }: SpectralMeasure): SpectralMeasure {
  const total = sum(masses);
  const merged = new Map<number, number>();
  levels.forEach((level, k) => merged.set(level, (merged.get(level) ?? 0) + masses[k] / total));
  const kept = [...merged].filter(([, mass]) => mass > 1e-14).sort(([a], [b]) => a - b);
  return { levels: kept.map(([level]) => level), masses: kept.map(([, mass]) => mass) };
}

/**
 * The weight of each rank of `periods` losses, smallest loss first. This is Rockafellar and Uryasev's empirical
 * CVaR: the observation on a level's boundary counts in part.
 */
export function rankWeights({ levels, masses }: SpectralMeasure, periods: number): Float64Array {
  const weights = new Float64Array(periods + 1);
  levels.forEach((level, k) => {
    const height = masses[k] / ((1 - level) * periods);
    const boundary = Math.min(periods - 1, Math.floor(level * periods));
    const part = boundary + 1 - level * periods;
    weights[boundary] += height * part;
    weights[boundary + 1] += height * (1 - part);
  });
  for (let rank = 1; rank < periods; rank++) weights[rank] += weights[rank - 1];
  return weights.subarray(0, periods);
}

/** The empirical spectral risk of a series of returns, as a loss per period. */
export function spectralRisk(measure: SpectralMeasure, returns: Float64Array): number {
  const [weights, order] = [rankWeights(measure, returns.length), ascendingOrder(returns)];
  let risk = 0;
  for (let rank = 0; rank < order.length; rank++)
    risk -= weights[rank] * returns[order[order.length - 1 - rank]];
  return risk;
}

/** The level of every expected shortfall that the product reports: the mean of the worst 5% of periods. */
export const SHORTFALL_LEVEL = 0.95;

export function expectedShortfall(returns: Float64Array): number {
  return spectralRisk(singleLevel(SHORTFALL_LEVEL), returns);
}
