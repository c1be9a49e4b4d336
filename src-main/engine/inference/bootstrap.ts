import { InputError } from '../input-error';
import { PortfolioProblem } from '../portfolio/portfolio-problem';
import type { Rule } from '../portfolio/rules';
import { Sample, selectPeriods } from '../portfolio/sample';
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
  const { sample, mandate, numerics, glpk } = problem;
  const periods = circularBlocks(sample.periods, blockLength, new Random(seed, replication));
  const resample = new Sample(selectPeriods(sample.observations, periods));
  return rules.map((rule) => {
    const target = mandate.target === 'average' ? problem.targetFor(rule) : mandate.target;
    try {
      return new PortfolioProblem(resample, { ...mandate, target: target ?? 'none' }, numerics, glpk).fit(
        rule,
      ).weights;
    } catch (error) {
      if (error instanceof InputError) return { failure: error.code ?? 'input' };
      throw error;
    }
  });
}
