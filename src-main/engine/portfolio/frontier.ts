import { dot, evenlySpaced } from '../linalg/vector';
import type { Estimator } from '../rules/rule';
import { VARIANCE, varianceForecast } from '../rules/variance-objective';
import { attainableReturns } from './feasibility';
import type { PortfolioProblem } from './portfolio-problem';

/**
 * Targets along the efficient part of the frontier, per period: from the least-risk portfolio to the highest return
 * that the limits allow, or, where they allow far more than any asset earns, to a little beyond the best asset.
 */
export function frontierTargets(problem: PortfolioProblem, estimator: Estimator, count: number): number[] {
  const { mandate } = problem;
  const mean = varianceForecast(problem, estimator.estimate(problem.sample, problem.numerics)).means;
  const range = attainableReturns(problem, mean);
  if (!range) return [];
  const start = mandate.riskFreeAsset
    ? Math.max(0, range.lowest)
    : dot(mean, problem.with({ target: 'none' }).fit({ estimator, objective: VARIANCE }).weights);
  const spread = Math.max(...mean) - Math.min(...mean);
  const end = Math.min(range.highest, Math.max(start, ...mean, problem.target ?? -Infinity) + spread / 2);
  if (end - start <= 1e-6 * spread) return [];
  // The ends are pulled in a hair: one may be all cash, and the other is known only to glpk.js's tolerance.
  const inset = 1e-4 * (end - start);
  return evenlySpaced(start + (mandate.riskFreeAsset ? 100 * inset : 0), end - inset, count);
}
