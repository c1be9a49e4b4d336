import { gainOfMove } from '../../engine/inference/gain-of-move';
import { ruleUnder } from '../../engine/risk/risk-model';
import type { Problem } from '../../engine/rules/rule';
import { leadsForWidth } from '../../shared/rules/lead';
import type { Settings } from '../../shared/settings/schema';
import type { NamedFit } from '../estimate/fitted';
import { ruleOf } from '../rules';
import type { Move } from './result';

/** From the holdings to a fit's weights, or to those that its orders come to. */
export function moveOf(
  problem: Problem,
  fit: NamedFit,
  settings: Settings,
  after = fit.weights,
): Move | undefined {
  const { mandate, sample } = problem;
  const { holdings } = mandate;
  if (!holdings || fit.name === 'current') return undefined;
  const riskPrice = settings.holdings.riskPrice / Math.sqrt(sample.observations.periodsPerYear);
  const gain = gainOfMove(problem, fit, holdings, riskPrice, after);
  const shrinks = ruleUnder(mandate, ruleOf(fit.name)).estimator.shrinks;
  return gain && { ...gain, isFlattered: leadsForWidth(sample.periods, holdings.length) && Boolean(shrinks) };
}
