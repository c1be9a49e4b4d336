import { describe, expect, it } from 'vitest';
import { chooseIntervals } from '../../src-main/engine/inference/choice';
import { diagnose } from '../../src-main/engine/inference/diagnostics';
import { ROBUST } from '../../src-main/engine/rules/robust';
import { ADAPTIVE, MVO } from '../../src-main/engine/rules/rules';
import { Random } from '../../src-main/engine/statistics/random';
import { factorPopulation } from '../../src-main/engine/testing/factor-population';
import { clusteredUniverse, OPENINGS } from './coverage-dependent';
import { problemOn } from './coverage-designs';
import { measureHeldCoverage } from './coverage-populations';

describe('automatic intervals, where volatility clusters', () => {
  const long = clusteredUniverse(factorPopulation(12), 2000);
  // A sample this short holds too few of the shocks' own storms to measure them; see docs/uncertainty.md.
  const short = clusteredUniverse(factorPopulation(5), 600, 0);
  const holdings = new Float64Array(12).fill(1 / 12);

  it.each([
    ['least risk, adaptive', 'model-free', long, OPENINGS.leastRisk(long), ADAPTIVE],
    ['least risk, robust', 'model-free', long, OPENINGS.leastRisk(long), ROBUST],
    ['a middling risk', 'model-free', long, OPENINGS.middlingRisk(long), MVO],
    ['the holdings’ risk', 'model-free', long, OPENINGS.sameRisk(long, holdings), MVO],
    ['least risk in a short sample', 'bootstrap', short, OPENINGS.leastRisk(short), MVO],
  ])('cover %s, as %s ones', (_, kind, universe, mandate, rule) => {
    const problem = problemOn(universe.draw(new Random(1)), mandate);
    const fit = problem.fit(rule);
    expect(chooseIntervals(problem, [fit], diagnose(problem.sample, fit.weights), 750).kind).toBe(kind);
    // 60 samples measure the average coverage to about 1.5 points, and the width to a tenth.
    const { average, width } = measureHeldCoverage(universe, mandate, rule, 60);
    expect(average).toBeGreaterThanOrEqual(0.89);
    expect(width).toBeLessThanOrEqual(1.35);
  });

  it('are needed: intervals for independent periods fall short', () => {
    const independent = { method: 'model-free', finiteSample: false, allowForBias: true };
    expect(measureHeldCoverage(long, OPENINGS.leastRisk(long), MVO, 60, independent).average).toBeLessThan(
      0.85,
    );
  });
});
