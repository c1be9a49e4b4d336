import { ifPossible } from '../../engine/input-error';
import { timesVector } from '../../engine/linalg/matrix';
import { dot } from '../../engine/linalg/vector';
import { frontierTargets } from '../../engine/portfolio/frontier';
import { ruleUnder } from '../../engine/risk/risk-model';
import { mean, standardDeviation } from '../../engine/statistics/summary';
import { problemOf, type DatasetInput } from '../problem';
import { optimisedRules, ruleOf } from '../rules';
import { shiftOf } from './describe-portfolio';
import type { FrontierPoint } from './result';

export async function planFrontier(input: DatasetInput): Promise<{ rules: string[]; targets: number[] }> {
  const { problem } = await problemOf(input);
  const rules = optimisedRules(input.settings.portfolio.rules);
  const points = problem.sample.assets.length > 100 ? 9 : 21;
  return {
    rules,
    targets:
      rules.length > 0
        ? frontierTargets(problem, ruleUnder(problem.mandate, ruleOf(rules[0])).estimator, points)
        : [],
  };
}

/** One point for each rule; null where it cannot be solved. */
export async function solveFrontierPoint(
  input: DatasetInput & { target: number },
): Promise<(FrontierPoint | null)[]> {
  const { target } = input;
  const problem = (await problemOf(input)).problem.with({ target, atLeast: false });
  const { sample } = problem;
  return optimisedRules(input.settings.portfolio.rules).map((rule) => {
    const fit = ifPossible(() => problem.fit(ruleOf(rule)));
    if (!fit) return null;
    const { weights } = fit;
    const returns = timesVector(sample.observations.returns, weights);
    return {
      target,
      expectedReturn: mean(returns) + dot(shiftOf(problem, fit), weights),
      volatility: standardDeviation(returns),
      weights: Array.from(weights),
    };
  });
}
