/** The yardsticks that share out risk. Each reads the sample covariance. */
import type { Scatter } from '../linalg/scatter';
import { hierarchicalWeights } from '../yardsticks/hierarchical-risk-parity';
import { inverseVolatilityWeights } from '../yardsticks/inverse-volatility';
import { riskParityWeights } from '../yardsticks/risk-parity';
import { SAMPLE_MOMENTS } from './estimators';
import type { Rule } from './rule';
import { yardstick } from './yardstick';

function sharingRisk(weightsOf: (scatter: Scatter, assets: string[]) => Float64Array): Rule {
  return {
    estimator: SAMPLE_MOMENTS,
    objective: yardstick(({ scatter }, assets) => weightsOf(scatter, assets), ['bootstrap']),
  };
}

export const RISK_PARITY = sharingRisk(riskParityWeights);
export const HIERARCHICAL_RISK_PARITY = sharingRisk(hierarchicalWeights);
export const INVERSE_VOLATILITY = sharingRisk(inverseVolatilityWeights);
