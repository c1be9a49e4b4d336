/** Which covariance the rules work with. */
import type { Mandate } from '../portfolio/mandate';
import { SAMPLE_MOMENTS } from '../rules/estimators';
import { ROBUST_SCATTER } from '../rules/robust';
import type { Rule } from '../rules/rule';

/** A rule that is named for its own estimate of the covariance keeps it, and so still serves as a comparison. */
export function ruleUnder({ risk }: Pick<Mandate, 'risk'>, rule: Rule): Rule {
  return risk?.kind === 'robust' && rule.estimator === SAMPLE_MOMENTS
    ? { ...rule, estimator: ROBUST_SCATTER }
    : rule;
}
