import fc from 'fast-check';
import { expect } from 'vitest';
import { PortfolioProblem } from '../portfolio/portfolio-problem';
import { Sample } from '../portfolio/sample';
import { spectralRule } from '../rules/rules';
import { loadGlpk } from '../solvers/glpk';
import { singleLevel } from '../spectral/spectral-measure';
import { Random } from '../statistics/random';

export const glpk = await loadGlpk();
const PAPER_GRIDS = { levels: 10, trim: 0.05, radialPoints: 55 };
const PAPER_MANDATE = { target: 'average', atLeast: false, riskFreeAsset: false, limits: [] };

export function observe(returns, references = new Map()) {
  return {
    assets: Array.from({ length: returns.cols }, (_, i) => `A${i}`),
    returns,
    references,
    periodsPerYear: 12,
  };
}

export const grossOf = (upper) => ({
  label: `Gross exposure at most ${100 * upper}%`,
  lower: -Infinity,
  upper,
  on: { kind: 'distance' },
});

/** Takes observations or a bare matrix of returns. */
export function problemOf(data, { gross, limits = [], ...mandate } = {}, numerics = {}) {
  const sample = new Sample('returns' in data ? data : observe(data));
  return new PortfolioProblem(
    sample,
    { ...PAPER_MANDATE, ...mandate, limits: gross === undefined ? limits : [...limits, grossOf(gross)] },
    { ...PAPER_GRIDS, ...numerics },
    glpk,
  );
}

export const cvar = (level) => spectralRule(singleLevel(level));

export function eachWeight(assets, lower, upper, label = 'Bounds') {
  const indices = Array.isArray(assets) ? assets : Array.from({ length: assets }, (_, i) => i);
  return { label, lower, upper, on: { kind: 'each', assets: indices } };
}

export function expectNear(actual, expected, tolerance) {
  expect(actual.length).toBe(expected.length);
  const worst = Array.from(actual).reduce(
    (most, value, i) => Math.max(most, Math.abs(value - expected[i])),
    0,
  );
  expect(worst).toBeLessThanOrEqual(tolerance);
}

export function expectRelative(actual, expected, tolerance) {
  const [values, references] =
    typeof actual === 'number' ? [[actual], [expected]] : [Array.from(actual), expected];
  expectNear(
    values.map((value, i) => value / references[i]),
    values.map(() => 1),
    tolerance,
  );
}

/** Runs a check on many seeded streams; a failure names the seed. */
export function forSeeds(runs: number, check: (random: Random) => void) {
  fc.assert(
    fc.property(fc.noShrink(fc.noBias(fc.integer())), (seed) => void check(new Random(seed))),
    { numRuns: runs, seed: 1 },
  );
}
