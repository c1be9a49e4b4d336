import type { SpectralMeasure } from '../spectral/spectral-measure';
import { LEDOIT_WOLF, SAMPLE_MOMENTS, STUDENT_FIT } from './estimators';
import type { Rule } from './rule';
import { spectralObjective } from './spectral-objective';
import { VARIANCE } from './variance-objective';
import { yardstick } from './yardstick';

export const ADAPTIVE: Rule = { estimator: SAMPLE_MOMENTS, objective: spectralObjective('adaptive', false) };
export const MVO: Rule = { estimator: SAMPLE_MOMENTS, objective: VARIANCE };
export const SHRINKAGE: Rule = { estimator: LEDOIT_WOLF, objective: VARIANCE };
export const STUDENT: Rule = { estimator: STUDENT_FIT, objective: VARIANCE };
export const EQUAL: Rule = {
  estimator: SAMPLE_MOMENTS,
  objective: yardstick(({ centre }) => centre.map(() => 1 / centre.length), []),
};

export function spectralRule(measure: SpectralMeasure, rewardsMean = true): Rule {
  return { estimator: SAMPLE_MOMENTS, objective: spectralObjective(measure, rewardsMean) };
}
