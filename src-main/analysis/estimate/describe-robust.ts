import { dot } from '../../engine/linalg/vector';
import { robustFitOf } from '../../engine/rules/robust';
import type { Problem } from '../../engine/rules/rule';
import type { RobustResult } from './robust-result';

export function describeRobust({ sample, numerics }: Problem, dates: string[]): RobustResult {
  const { fit, places } = robustFitOf(sample, numerics);
  const { weights, ageing, halfLife, clippedShare, spectrum, shrunk } = fit;
  return {
    dates,
    weights: Array.from(weights),
    ageing: Array.from(ageing),
    halfLife: Number.isFinite(halfLife) ? halfLife : null,
    effectivePeriods: sample.periods ** 2 / dot(weights, weights),
    clippedShare,
    eigenvalues: {
      before: Array.from(spectrum.values),
      after: places.map((_, rank) => shrunk.along.at(rank) ?? shrunk.elsewhere),
    },
  };
}
