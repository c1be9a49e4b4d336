/** The few trades of one asset for another that would do most for a portfolio. */
import { combineRows } from '../linalg/matrix';
import { scaled } from '../linalg/vector';
import { volatilityAtRisk } from '../rules/least-variance';
import { returnsAtRisk } from '../rules/relative';
import type { Problem } from '../rules/rule';
import { brokenLimits } from './breaches';

/** Per period. `size` is the weight that moves. */
export interface Swap {
  sell: number;
  buy: number;
  size: number;
  riskChange: number;
  returnChange: number;
}

/** Round sizes, since a swap is a suggestion and not an optimum. */
const SIZES = [0.05, 0.02, 0.01];
/** How many of the most promising sales, and purchases, are paired. */
const CANDIDATES = 10;
const MOST_SWAPS = 3;

/**
 * Best first, each standing alone and on assets of its own. A swap gains its change in return less `riskPrice` times
 * its change in risk, which must exceed `leastGain` for each unit moved. It breaks no limit that was met.
 */
export function bestSwaps(
  problem: Problem,
  held: Float64Array,
  means: Float64Array,
  { riskPrice, leastGain }: { riskPrice: number; leastGain: number },
): Swap[] {
  const { scatter } = problem.sample;
  const { marginals, risk } = marginalRisk(problem, held);
  if (risk === 0) return [];
  const appeal = means.map((expected, i) => expected - riskPrice * marginals[i]);
  const byAppeal = [...held.keys()].sort((a, b) => appeal[b] - appeal[a]);
  const broken = new Set(brokenLimits(problem, held));
  const isAllowed = ({ sell, buy, size }: Swap): boolean => {
    const moved = held.slice();
    moved[sell] -= size;
    moved[buy] += size;
    return brokenLimits(problem, moved).every((label) => broken.has(label));
  };
  const bounds = new Map(problem.limits.rows.map((row) => [row.asset, row]));
  const sales = byAppeal.filter((i) => held[i] > Math.max(0, bounds.get(i)?.lower ?? 0)).slice(-CANDIDATES);
  const purchases = byAppeal.filter((i) => held[i] < (bounds.get(i)?.upper ?? Infinity)).slice(0, CANDIDATES);
  const gainOf = ({ returnChange, riskChange }: Swap): number => returnChange - riskPrice * riskChange;
  const candidates = sales.flatMap((sell) =>
    purchases.flatMap((buy) => {
      const spread = scatter.diagonal[sell] + scatter.diagonal[buy] - 2 * scatter.entry(sell, buy);
      return SIZES.map((most): Swap => {
        const size = Math.min(most, held[sell]);
        const variance =
          risk ** 2 + 2 * size * risk * (marginals[buy] - marginals[sell]) + size ** 2 * spread;
        return {
          sell,
          buy,
          size,
          riskChange: Math.sqrt(Math.max(0, variance)) - risk,
          returnChange: size * (means[buy] - means[sell]),
        };
      });
    }),
  );
  const chosen: Swap[] = [];
  for (const swap of candidates
    .filter((own) => gainOf(own) > leastGain * own.size)
    .sort((a, b) => gainOf(b) - gainOf(a))) {
    const isFresh = chosen.every(
      ({ sell, buy }) => ![sell, buy].some((used) => used === swap.sell || used === swap.buy),
    );
    if (chosen.length < MOST_SWAPS && isFresh && isAllowed(swap)) chosen.push(swap);
  }
  return chosen;
}

/** The volatility, or a relative mandate's tracking error, and how it changes with each weight. */
export function marginalRisk(
  problem: Problem,
  weights: Float64Array,
): { risk: number; marginals: Float64Array } {
  const { centred } = problem.sample.moments;
  const returns = returnsAtRisk(problem, weights);
  const risk = volatilityAtRisk(problem, problem.sample.scatter, weights);
  return { risk, marginals: scaled(combineRows(centred, returns), risk && 1 / (risk * centred.rows)) };
}
