import { gainOfMove } from '../../engine/inference/gain-of-move';
import { ruleUnder } from '../../engine/risk/risk-model';
import { leadsForWidth } from '../../shared/rules/lead';
import type { Settings } from '../../shared/settings/schema';
import type { Fitted } from '../estimate/fitted';
import { ruleOf } from '../rules';
import type { Move } from './result';

export function movesOf({ problem, fits }: Fitted, settings: Settings): Move[] | undefined {
  const { holdings } = problem.mandate;
  if (!holdings) return undefined;
  const riskPrice = settings.holdings.riskPrice / Math.sqrt(problem.sample.observations.periodsPerYear);
  const isWide = leadsForWidth(problem.sample.periods, holdings.length);
  return fits.flatMap((fit) => {
    const gain = fit.name === 'current' ? undefined : gainOfMove(problem, fit, holdings, riskPrice);
    const isFlattered = isWide && Boolean(ruleUnder(problem.mandate, ruleOf(fit.name)).estimator.shrinks);
    return gain ? [{ rule: fit.name, ...gain, isFlattered }] : [];
  });
}
