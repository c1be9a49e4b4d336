import { InputError } from '../input-error';
import { statedTarget } from '../portfolio/mandate';
import type { PortfolioProblem } from '../portfolio/portfolio-problem';
import { Sample, selectPeriods } from '../portfolio/sample';
import type { Rule } from '../rules/rule';
import { circularBlocks, Random } from '../statistics/random';

/** A rule's weights on a resample, or why it has none. */
export type Refit = Float64Array | { failure: string };

/** The cube root of the length is the usual rate for estimating a variance (Hall, Horowitz and Jing, 1995). */
export function defaultBlockLength(periods: number): number {
  return Math.ceil(Math.cbrt(periods));
}

/** Refits each whole rule on one circular block resample. The target stays the number that it was in the fit. */
export function refitOnResample(
  problem: PortfolioProblem,
  rules: Rule[],
  { seed, blockLength }: { seed: number; blockLength: number },
  replication: number,
): Refit[] {
  const { sample } = problem;
  const periods = circularBlocks(sample.periods, blockLength, new Random(seed, replication));
  const resample = new Sample(selectPeriods(sample.observations, periods));
  return rules.map((rule) => {
    const target =
      problem.mandate.target === 'average'
        ? statedTarget(problem.mandate, rule.estimator.estimate(sample, problem.numerics).centre)
        : problem.mandate.target;
    try {
      return problem
        .on(resample)
        .with({ target: target ?? 'none' })
        .fit(rule).weights;
    } catch (error) {
      if (error instanceof InputError) return { failure: error.code ?? 'input' };
      throw error;
    }
  });
}
