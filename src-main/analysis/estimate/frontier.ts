import { ifPossible } from '../../engine/input-error';
import { timesVector } from '../../engine/linalg/matrix';
import { frontierTargets } from '../../engine/portfolio/frontier';
import { PortfolioProblem } from '../../engine/portfolio/portfolio-problem';
import { mean, standardDeviation } from '../../engine/statistics/summary';
import { problemOf, ruleOf, type DatasetInput } from '../problem';
import { frontierRules } from '../../shared/settings/rule-roles';
import type { FrontierPoint } from './result';

export async function planFrontier(input: DatasetInput): Promise<number[]> {
  const { problem } = await problemOf(input);
  const rules = frontierRules(input.settings.portfolio);
  const points = problem.sample.assets.length > 100 ? 9 : 21;
  return rules.length > 0 ? frontierTargets(problem, points, rules.includes('shrinkage')) : [];
}

/** One point for each rule; null where it cannot be solved. */
export async function solveFrontierPoint(
  input: DatasetInput & { target: number },
): Promise<(FrontierPoint | null)[]> {
  const { target } = input;
  const { sample, mandate, numerics, glpk } = (await problemOf(input)).problem;
  const problem = new PortfolioProblem(sample, { ...mandate, target, atLeast: false }, numerics, glpk);
  return frontierRules(input.settings.portfolio).map((rule) => {
    const weights = ifPossible(() => problem.fit(ruleOf(rule)).weights);
    if (!weights) return null;
    const returns = timesVector(sample.observations.returns, weights);
    return {
      target,
      expectedReturn: mean(returns),
      volatility: standardDeviation(returns),
      weights: Array.from(weights),
    };
  });
}
