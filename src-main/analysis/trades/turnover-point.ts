import { InputError } from '../../engine/input-error';
import { timesVector } from '../../engine/linalg/matrix';
import { dot } from '../../engine/linalg/vector';
import { standardDeviation } from '../../engine/statistics/summary';
import { bookOf, targetsOf } from '../../shared/holdings/book';
import { problemOf, type DatasetInput } from '../problem';
import { ruleOf } from '../rules';
import { bookToTrade } from './held-mandate';
import type { TurnoverPoint } from './result';

/** The rule under another limit on turnover, or under none, and blind to costs. Null if the mandate cannot be met within it. */
export async function solveTurnoverPoint(
  input: DatasetInput & { rule: string; limit?: number },
): Promise<TurnoverPoint | null> {
  const { dataset, settings, rule, limit } = input;
  const book = bookOf(settings.holdings, dataset.panel.assets);
  if ('problem' in book) throw new InputError(book.problem, 'no-holdings');
  try {
    const constraints = { ...settings.constraints, maxTurnover: limit };
    const { problem } = await problemOf({
      dataset,
      settings: { ...settings, constraints, holdings: { ...settings.holdings, weighCosts: false } },
    });
    const fit = problem.fit(ruleOf(rule));
    return {
      turnover: targetsOf(bookToTrade(book, settings.holdings), fit.weights).turnover,
      expectedReturn: dot(fit.forecast.means, fit.weights),
      volatility: standardDeviation(timesVector(problem.sample.observations.returns, fit.weights)),
      expectedVolatility: standardDeviation(
        fit.heldOutReturns(),
        problem.sample.isRiskKnown || problem.sample.isStandIn ? 0 : 1,
      ),
    };
  } catch (error) {
    if (error instanceof InputError) return null;
    throw error;
  }
}
