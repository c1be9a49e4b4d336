import { inverse, Matrix } from 'ml-matrix';
import { describe, expect, it } from 'vitest';
import { fromRows, rowOf, timesVector } from '../linalg/matrix';
import { dot, scaled, sum, tabulate } from '../linalg/vector';
import { largestViolation } from '../solvers/constraints';
import { solveLinearProgram, weightTerms } from '../solvers/glpk';
import { minimiseWithGlpk, textbookProgram } from '../solvers/textbook-program';
import { spectralRisk } from '../spectral/spectral-measure';
import { sampleMoments } from '../statistics/moments';
import { Random } from '../statistics/random';
import { standardDeviation } from '../statistics/summary';
import { cvar, eachWeight, expectNear, expectRelative, forSeeds, glpk, problemOf } from '../testing/problems';
import { factorReturns } from '../testing/random-problems';
import { ADAPTIVE, MVO, SHRINKAGE, STUDENT } from './rules';

const RULES = [ADAPTIVE, MVO, SHRINKAGE, STUDENT, cvar(0.9)];
const given = (means, views = []) => ({ source: { kind: 'given', means, compound: false }, views });
const volatilityOf = ({ sample }, weights) => standardDeviation(timesVector(sample.moments.centred, weights));

function randomCase(random) {
  const assets = 3 + random.integerBelow(6);
  const returns = factorReturns(random, 60 + random.integerBelow(60), assets);
  const means = tabulate(assets, () => 0.004 + 0.004 * random.uniform());
  const limited = [
    {},
    { limits: [eachWeight(assets, 0, 1)] },
    { limits: [eachWeight(assets, 0, 1.6 / assets)] },
    { gross: 1.2 },
  ];
  return { assets, returns, means, mandate: { ...limited[random.integerBelow(4)], beliefs: given(means) } };
}

describe('the best ratio', () => {
  it('is the tangency portfolio for MVO without limits', () => {
    forSeeds(20, (random) => {
      const { assets, returns, means } = randomCase(random);
      const precision = inverse(Matrix.from1DArray(assets, assets, sampleMoments(returns).covariance.data));
      const tangency = Float64Array.from(precision.mmul(Matrix.columnVector([...means])).to1DArray());
      const { weights } = problemOf(returns, { target: 'max-sharpe', beliefs: given(means) }).fit(MVO);
      expectNear(weights, scaled(tangency, 1 / sum(tangency)), 1e-8);
    });
  });

  it('leaves no portfolio that gains when return is priced at it, as glpk.js confirms', () => {
    forSeeds(40, (random) => {
      const { returns, means, mandate } = randomCase(random);
      const problem = problemOf(returns, { ...mandate, target: 'max-sharpe' });
      const { weights, optimum } = problem.fit(random.uniform() < 0.5 ? ADAPTIVE : cvar(0.8));
      const { centred } = problem.sample.moments;
      const risk = spectralRisk(optimum.spectral.measure, timesVector(centred, weights));
      const { program, unit } = textbookProgram(centred, optimum.spectral.measure, problem.limits);
      program.objective.push(...weightTerms(means, (-(1 - 1e-7) * (risk / dot(means, weights))) / unit));
      expect(largestViolation(problem.limits, weights)).toBeLessThan(1e-9);
      expect(solveLinearProgram(glpk, program).objective).toBeGreaterThan(-1e-8);
    });
  });

  it('is refused by name when nothing beats cash, or when leverage always helps', () => {
    const returns = factorReturns(new Random(1), 100, 4);
    const beliefs = given(Float64Array.from([-0.01, -0.02, -0.01, -0.005]));
    for (const rule of [MVO, ADAPTIVE]) {
      const fit = (limits) => () => problemOf(returns, { target: 'max-sharpe', beliefs, limits }).fit(rule);
      expect(fit([eachWeight(4, 0, 1)])).toThrow(
        /no portfolio within the limits is expected to earn more than cash/,
      );
      expect(fit([])).toThrow(/keeps rising with leverage/);
    }
  });
});

describe('a target volatility', () => {
  it('is met exactly, on the rule’s frontier, and a higher return would exceed it', () => {
    forSeeds(40, (random) => {
      const { returns, means, mandate } = randomCase(random);
      const rule = RULES[random.integerBelow(RULES.length)];
      const at = (target) => problemOf(returns, { ...mandate, target });
      const calm = dot(means, at('none').fit(MVO).weights);
      const top = at({ volatility: 5 });
      const reach = dot(means, top.fit(MVO).weights) - calm;
      const volatility = volatilityOf(top, at(calm + 0.8 * reach).fit(rule).weights);
      const { weights } = at({ volatility }).fit(rule);
      const share = (dot(means, weights) - calm) / reach;
      expect(share).toBeGreaterThan(0.8 - 1e-5);
      // A spectral rule's volatility can fall again just before the highest return.
      if (share > 1 - 1e-9) return expect(volatilityOf(top, weights)).toBeLessThan(volatility);
      expectRelative(volatilityOf(top, weights), volatility, 1e-7);
      expectNear(at(dot(means, weights)).fit(rule).weights, weights, 1e-6);
      expect(volatilityOf(top, at(calm + ((1 + share) / 2) * reach).fit(rule).weights)).toBeGreaterThan(
        volatility,
      );
    });
  });

  it('holds cash when it may, says when it is too low, and stops at the best that the limits allow', () => {
    const { returns, means, assets } = randomCase(new Random(2));
    const mandate = { beliefs: given(means), limits: [eachWeight(assets, 0, 1)] };
    for (const rule of [MVO, ADAPTIVE]) {
      const calm = problemOf(returns, { ...mandate, target: { volatility: 0.002 }, riskFreeAsset: true });
      expectRelative(volatilityOf(calm, calm.fit(rule).weights), 0.002, 1e-7);
      expect(() => calm.with({ riskFreeAsset: false }).fit(rule)).toThrow(/least that this rule gives/);
      const wild = problemOf(returns, { ...mandate, target: { volatility: 1 } }).fit(rule);
      expectRelative(dot(means, wild.weights), Math.max(...means), 1e-9);
      expect(wild.remarks.join()).toContain('takes a volatility of only');
    }
  });
});

describe('expected returns', () => {
  it('that a benchmark implies make every rule hold it at its best ratio', () => {
    forSeeds(30, (random) => {
      const { assets, returns, mandate } = randomCase(random);
      const raw = tabulate(assets, () => 1 + 0.5 * random.uniform());
      const benchmark = scaled(raw, 1 / sum(raw));
      const beliefs = { source: { kind: 'equilibrium', benchmark }, views: [] };
      const problem = problemOf(returns, { ...mandate, beliefs, target: 'max-sharpe' });
      for (const rule of RULES) {
        const { weights, forecast, intervals } = problem.fit(rule);
        expectNear(weights, benchmark, 1e-8);
        expectRelative(
          dot(forecast.means, benchmark),
          (0.4 * volatilityOf(problem, benchmark)) / Math.sqrt(12),
          1e-10,
        );
        expect(intervals).toEqual([]);
      }
    });
  });

  it('move towards a view by its confidence, and do not depend on the sample’s means when given', () => {
    const { returns, means, assets } = randomCase(new Random(3));
    const weights = tabulate(assets, (i) => [1, -1][i] ?? 0);
    for (const confidence of [0.2, 1]) {
      const { forecast } = problemOf(returns, {
        beliefs: given(means, [{ weights, value: 0.01, confidence }]),
      }).fit(MVO);
      expectRelative(
        dot(weights, forecast.means),
        (1 - confidence) * dot(weights, means) + confidence * 0.01,
        1e-12,
      );
    }
    const shifted = { ...returns, data: returns.data.map((value, cell) => value + 0.01 * (cell % assets)) };
    for (const rule of RULES) {
      const [first, second] = [returns, shifted].map((data) =>
        problemOf(data, { beliefs: given(means), target: 0.006, atLeast: true }),
      );
      expectNear(second.fit(rule).weights, first.fit(rule).weights, 1e-6);
      expect(first.targetIndex).toBe(0);
    }
    const certain = { weights, value: 0.01, confidence: 1 };
    expect(() => problemOf(returns, { beliefs: given(means, [certain, certain]) }).fit(MVO)).toThrow(
      /View 2/,
    );
  });

  it('gain half the variance when they are compound', () => {
    const { returns, means } = randomCase(new Random(4));
    const { sample, forecast } = problemOf(returns, {
      beliefs: { source: { kind: 'given', means, compound: true }, views: [] },
    });
    expectNear(
      forecast.means,
      means.map((mean, i) => mean + sample.moments.covariance.data[i * means.length + i] / 2),
      1e-15,
    );
  });
});

describe('a singular sample', () => {
  it('is solved wherever the limits determine the weights, as glpk.js confirms', () => {
    const kinds = new Set();
    forSeeds(45, (random) => {
      const kind = ['wide', 'index', 'bills'][random.integerBelow(3)];
      const assets = kind === 'wide' ? 40 + random.integerBelow(100) : 12 + random.integerBelow(70);
      const returns = factorReturns(random, kind === 'wide' ? 36 : assets + 10, assets);
      for (let t = 0; t < returns.rows; t++) {
        const row = rowOf(returns, t);
        if (kind === 'index') row[0] = sum(row.subarray(1)) / (assets - 1);
        if (kind === 'bills') row[0] = 0;
      }
      const target = random.uniform() < 0.5 ? 'average' : 'none';
      const limited =
        random.uniform() < 0.7
          ? { limits: [eachWeight(assets, 0, 0.3)] }
          : { gross: 1.1, limits: [eachWeight(assets, -1, 0.3)] };
      const problem = problemOf(returns, { target, ...limited }, { levels: 3 });
      const { weights, optimum } = problem.fit(random.uniform() < 0.5 ? ADAPTIVE : cvar(0.7));
      const series = optimum.meanReward ? returns : problem.sample.moments.centred;
      const { measure, solver } = optimum.spectral;
      const theirs = minimiseWithGlpk(glpk, series, measure, optimum.constraints);
      expectNear([spectralRisk(measure, timesVector(series, weights))], [theirs.objective], 1e-9);
      expect(largestViolation(optimum.constraints, weights)).toBeLessThan(1e-9);
      expect(solver).toBe('interior-point');
      kinds.add(kind);
    });
    expect(kinds.size).toBe(3);
  });

  it('puts everything in an asset with no risk, and says that nothing is known of the error', () => {
    const risky = factorReturns(new Random(1), 50, 3);
    const returns = fromRows(Array.from({ length: 50 }, (_, t) => [...rowOf(risky, t), 0]));
    for (const rule of [ADAPTIVE, MVO]) {
      const { weights, intervals, remarks } = problemOf(returns, { target: 'none' }).fit(rule);
      expectNear(weights, [0, 0, 0, 1], 1e-9);
      expect([intervals, remarks.join()]).toEqual([[], expect.stringContaining('no risk at all')]);
    }
  });

  it('is refused when two holdings cannot be told apart, but not for twins that are not held', () => {
    const base = factorReturns(new Random(1), 80, 4);
    const withTwins = (twin) =>
      fromRows(
        Array.from({ length: 80 }, (_, t) => [...rowOf(base, t), twin(rowOf(base, t)), twin(rowOf(base, t))]),
      );
    const fit = (twin) =>
      problemOf(withTwins(twin), { target: 'none', limits: [eachWeight(6, 0, 1)] }).fit(MVO);
    expect(() => fit((row) => Math.sin(1e4 * row[0]) / 50)).toThrow(/A5 duplicates A4/);
    expectNear(fit((row) => 3 * sum(row)).weights.subarray(4), [0, 0], 0);
  });
});
