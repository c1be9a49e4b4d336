import { ifPossible } from '../../engine/input-error';
import { timesVector } from '../../engine/linalg/matrix';
import { frontierTargets } from '../../engine/portfolio/frontier';
import { mean, standardDeviation } from '../../engine/statistics/summary';
import { problemOf, type DatasetInput } from '../problem';
import { frontierRules, ruleOf } from '../rules';
import type { FrontierPoint } from './result';

export async function planFrontier(input: DatasetInput): Promise<number[]> {
  const { problem } = await problemOf(input);
  const rules = frontierRules(input.settings.portfolio);
  const points = problem.sample.assets.length > 100 ? 9 : 21;
  return rules.length > 0 ? frontierTargets(problem, ruleOf(rules[0]).estimator, points) : [];
}

/** One point for each rule; null where it cannot be solved. */
export async function solveFrontierPoint(
  input: DatasetInput & { target: number },
): Promise<(FrontierPoint | null)[]> {
  const { target } = input;
  const problem = (await problemOf(input)).problem.with({ target, atLeast: false });
  const { sample } = problem;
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
