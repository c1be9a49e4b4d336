import { timesVector } from '../linalg/matrix';
import type { Estimate, IntervalKind, Objective } from './rule';
import { varianceForecast } from './variance-objective';

/** A recipe for weights that pursues no goal and knows no limits. `intervals` is empty if it estimates nothing. */
export function yardstick(
  weightsOf: (estimate: Estimate, assets: string[]) => Float64Array,
  intervals: IntervalKind[],
): Objective {
  return {
    optimises: false,
    rewardsMean: false,
    fit(problem, estimator) {
      const { sample, numerics } = problem;
      const estimate = estimator.estimate(sample, numerics);
      const weights = weightsOf(estimate, sample.assets);
      return {
        weights,
        forecast: varianceForecast(problem, estimate),
        intervals,
        heldOutReturns: () => timesVector(sample.observations.returns, weights),
        remarks: [],
      };
    },
  };
}
