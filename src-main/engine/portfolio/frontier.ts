import { dot, evenlySpaced } from '../linalg/vector';
import { attainableReturns } from './feasibility';
import { PortfolioProblem } from './portfolio-problem';

/**
 * Targets along the efficient part of the frontier, per period: from the least-risk portfolio to the highest return
 * that the limits allow, or, where they allow far more than any asset earns, to a little beyond the best asset.
 * `useShrinkage` is for samples too short for their own covariance.
 */
export function frontierTargets(problem: PortfolioProblem, count: number, useShrinkage: boolean): number[] {
  const { sample, mandate, numerics, glpk } = problem;
  const { mean } = sample.moments;
  const range = attainableReturns(glpk, mandate, sample, mean);
  if (!range) return [];
  const leastRisky = new PortfolioProblem(sample, { ...mandate, target: 'none' }, numerics, glpk);
  const start = mandate.riskFreeAsset
    ? Math.max(0, range.lowest)
    : dot(mean, leastRisky.fit({ kind: useShrinkage ? 'shrinkage' : 'mvo' }).weights);
  const spread = Math.max(...mean) - Math.min(...mean);
  const end = Math.min(range.highest, Math.max(start, ...mean, problem.target ?? -Infinity) + spread / 2);
  if (end - start <= 1e-6 * spread) return [];
  // The ends are pulled in a hair: one may be all cash, and the other is known only to glpk.js's tolerance.
  const inset = 1e-4 * (end - start);
  return evenlySpaced(start + (mandate.riskFreeAsset ? 100 * inset : 0), end - inset, count);
}
