/** Columns of 1 + return, which are positive as prices are. */
import type { Evidence } from './evidence';

const NEAR_ONE = 0.15;
const SAYS_FACTOR = /(?<![a-z])(?:returns?|factors?|rendite|rendement)(?![a-z])(?![ _]*index)/i;
/** These are prices that keep returning to 1. */
const PEGGED = /usd|eur[ct]|\bdai\b|tether|frax|stable|money ?market/i;
/** A price that wanders has a von Neumann ratio near 10 / count, and very rarely four times that. */
const WANDERING = 40;
/** A fund whose price is held at 1 moves less than this. */
const LEAST_MOVE = 0.001;

export const isNearOne = ({ mean }: Evidence): boolean => Math.abs(mean - 1) < NEAR_ONE;

function isGrowthFactor(column: Evidence): boolean {
  const { series, count, vonNeumannRatio, roughness } = column;
  if (!isNearOne(column) || series.hasCurrency) return false;
  // Even the smoothest returns revert more than a price does, which with such a heading is evidence enough.
  if (SAYS_FACTOR.test(series.name)) return vonNeumannRatio > Math.min(1, WANDERING / count);
  return (
    !PEGGED.test(series.name) && roughness > LEAST_MOVE && vonNeumannRatio > Math.max(1, WANDERING / count)
  );
}

/** Those that stand beside true prices. A file of nothing else is a question of its kind. */
export function findGrowthFactors(columns: readonly Evidence[]): Evidence[] {
  const factors = columns.filter(isGrowthFactor);
  return factors.length < columns.length ? factors : [];
}
