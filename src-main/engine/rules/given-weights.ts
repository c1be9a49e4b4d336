/** The yardsticks whose weights the mandate already has. They have no error, and may leave cash. */
import type { FailureCode } from '../../shared/failure-codes';
import { InputError } from '../input-error';
import type { Mandate } from '../portfolio/mandate';
import { SAMPLE_MOMENTS } from './estimators';
import type { Rule } from './rule';
import { yardstick } from './yardstick';

export const GIVEN_WEIGHTS = {
  current: ({ holdings }: Mandate) => holdings,
  benchmark: ({ benchmark }: Mandate) =>
    benchmark && 'weights' in benchmark ? benchmark.weights : undefined,
};

function givenWeights(name: keyof typeof GIVEN_WEIGHTS, lack: string, code: FailureCode): Rule {
  return {
    estimator: SAMPLE_MOMENTS,
    objective: {
      optimises: false,
      rewardsMean: false,
      fit(problem, estimator) {
        const weights = GIVEN_WEIGHTS[name](problem.mandate);
        if (!weights)
          throw new InputError(`The rule "${name}" needs ${lack}. Give them, or leave it out.`, code);
        return yardstick(() => weights.slice(), []).fit(problem, estimator);
      },
    },
  };
}

export const CURRENT = givenWeights('current', 'today’s holdings', 'no-holdings');
export const BENCHMARK = givenWeights('benchmark', 'the benchmark’s weights', 'no-benchmark');
