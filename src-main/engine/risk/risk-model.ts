/** Which covariance the rules work with. */
import type { Mandate } from '../portfolio/mandate';
import { SAMPLE_MOMENTS } from '../rules/estimators';
import { ROBUST_SCATTER } from '../rules/robust';
import type { Rule } from '../rules/rule';
import { givenEstimator } from './given-estimator';

/**
 * Under the robust model, a rule that is named for its own estimate of the covariance keeps it, and so still serves as a
 * comparison. Given figures leave nothing to estimate.
 */
export function ruleUnder(mandate: Partial<Mandate>, rule: Rule): Rule {
  const { risk } = mandate;
  if (risk?.kind === 'given') return { ...rule, estimator: givenEstimator(mandate) };
  return risk?.kind === 'robust' && rule.estimator === SAMPLE_MOMENTS
    ? { ...rule, estimator: ROBUST_SCATTER }
    : rule;
}
