import { describe, expect, it } from 'vitest';
import { columnOf, fromRows, rowOf, selectRows, timesVector } from '../linalg/matrix';
import { dot, sumAbs, tabulate } from '../linalg/vector';
import { GAUSSIAN_LAW, LAPLACE_LAW, studentLaw } from '../radial/named-laws';
import { ADAPTIVE, MVO, SHRINKAGE } from '../rules/rules';
import { drawReturns, paperPopulation } from '../simulation/population';
import { largestViolation } from '../solvers/constraints';
import { Random } from '../statistics/random';
import { standardDeviation } from '../statistics/summary';
import {
  cvar,
  eachWeight,
  expectNear,
  expectRelative,
  forSeeds,
  observe,
  problemOf,
} from '../testing/problems';
import { ifThorough } from '../testing/thorough';
import { factorReturns, roughen } from '../testing/random-problems';
import { refitOnResample } from './bootstrap';
import { testAutocorrelation, testSymmetry, testVolatilityClustering } from './diagnostics';
import { drawFits } from './drawn-fits';
import { asymptoticUncertainty, errorModelOf } from './intervals';
import { uncertaintyOfDraws } from './percentiles';

const population = paperPopulation();
const errorsOf = ({ standardErrors }) => standardErrors;

function uncertainty(problem, rule, method, finiteSample = false) {
  const fit = problem.fit(rule);
  return {
    fit,
    ...asymptoticUncertainty(problem, fit, fit.optimum, { method, finiteSample, random: new Random(1) }),
  };
}

describe('standard errors', () => {
  it.each([ADAPTIVE, MVO, cvar(0.8)])(
    'are the same by either formula on a long elliptical sample: rule %#',
    (rule) => {
      const returns = drawReturns(population, LAPLACE_LAW, 60_000, new Random(1));
      for (const mandate of [{ target: 0.65 }, { target: 1, riskFreeAsset: true }]) {
        const problem = problemOf(returns, mandate);
        expectRelative(
          errorsOf(uncertainty(problem, rule, 'model-free')),
          errorsOf(uncertainty(problem, rule, 'elliptical')),
          0.05,
        );
      }
    },
  );

  const wider = paperPopulation(6);
  const withMarket = (random) => {
    const series = drawReturns(wider, studentLaw(10), 1500, random);
    const assets = fromRows(Array.from({ length: series.rows }, (_, t) => rowOf(series, t).subarray(0, 5)));
    return observe(assets, new Map([['Market', columnOf(series, 5)]]));
  };
  const beta = { label: 'Beta', lower: 0.4, upper: 0.4, on: { kind: 'beta', series: 'Market' } };
  it.each([
    ...ifThorough(['an estimated beta', ADAPTIVE, { target: 0.45, limits: [beta] }]),
    ['an estimated beta under MVO', MVO, { target: 0.45, limits: [beta] }],
    ['raw CVaR with no target', cvar(0.8), { target: 'none' }],
    ['shrinkage', SHRINKAGE, { target: 0.5 }],
  ])('match Monte Carlo with %s', (_, rule, mandate) => {
    const problems = Array.from({ length: 600 }, (__, replication) =>
      problemOf(withMarket(new Random(1, replication)), mandate),
    );
    const draws = fromRows(problems.map((problem) => problem.fit(rule).weights));
    const predicted = problems
      .slice(0, 30)
      .map((problem) => errorsOf(uncertainty(problem, rule, 'elliptical')));
    // 600 replications measure a standard deviation to 3%.
    const typical = tabulate(5, (i) =>
      Math.sqrt(predicted.reduce((total, errors) => total + errors[i] ** 2, 0) / predicted.length),
    );
    expectRelative(
      typical,
      tabulate(5, (i) => standardDeviation(columnOf(draws, i))),
      0.13,
    );
  });

  it('come out the same from the bootstrap for independent periods, and larger for persistent ones', () => {
    const ratioAt = (persistence) => {
      const problem = problemOf(drawReturns(population, GAUSSIAN_LAW, 2000, new Random(1), persistence), {
        target: 0.65,
      });
      const refits = Array.from(
        { length: 500 },
        (_, k) => refitOnResample(problem, [MVO], { seed: 1, blockLength: 13 }, k)[0].weights,
      );
      return (
        sumAbs(errorsOf(uncertaintyOfDraws(fromRows(refits), problem.fit(MVO)))) /
        sumAbs(errorsOf(uncertainty(problem, MVO, 'elliptical')))
      );
    };
    expectNear([ratioAt(0)], [1], 0.1);
    expect(ratioAt(0.5)).toBeGreaterThan(1.25);
  });

  it('agree with the jackknife once they allow for a wild period’s pull, and not before', () => {
    const returns = factorReturns(new Random(1), 400, 8);
    for (const t of [50, 150, 250]) rowOf(returns, t).set(rowOf(returns, t).map((value) => 12 * value));
    const problem = problemOf(returns, { target: 'none' });
    const fit = problem.fit(MVO);
    const periods = [...Array(400).keys()];
    const leftOut = fromRows(
      periods.map(
        (t) => problemOf(selectRows(returns, periods.toSpliced(t, 1)), { target: 'none' }).fit(MVO).weights,
      ),
    );
    const jackknife = fit.weights.map((_, i) => Math.sqrt(399) * standardDeviation(columnOf(leftOut, i)));
    const errors = (allowForBias) =>
      errorsOf(
        asymptoticUncertainty(problem, fit, fit.optimum, {
          method: 'model-free',
          allowForBias,
          random: new Random(1),
        }),
      );
    expectRelative(errors(true), jackknife, 0.02);
    expect(sumAbs(errors(false))).toBeLessThan(0.9 * sumAbs(jackknife));
  });

  it('widen by the least-squares factor under the finite-sample correction', () => {
    const problem = problemOf(factorReturns(new Random(1), 60, 12));
    const [plain, corrected] = [false, true].map((finiteSample) =>
      errorsOf(uncertainty(problem, ADAPTIVE, 'elliptical', finiteSample)),
    );
    expectRelative(
      corrected,
      plain.map((error) => error * Math.sqrt(60 / 49)),
      1e-10,
    );
  });
});

it('keeps every interval and every draw within the limits, whatever they are', () => {
  forSeeds(60, (random) => {
    const assets = 3 + random.integerBelow(8);
    const cap = [1 / assets, 1.5 / assets, 1][random.integerBelow(3)];
    const floor = random.uniform() < 0.7 ? 0 : -0.1;
    const half = {
      label: 'Half',
      lower: 0,
      upper: 0.7,
      on: { kind: 'sum', coefficients: tabulate(assets, (i) => i % 2) },
    };
    const mandate = {
      target: ['average', 'none'][random.integerBelow(2)],
      atLeast: random.uniform() < 0.3,
      limits: [eachWeight(assets, floor, cap), half],
      gross: [undefined, 1, 1.1][random.integerBelow(3)],
    };
    const problem = problemOf(
      roughen(random, factorReturns(random, 40 + random.integerBelow(200), assets)),
      mandate,
    );
    const [rule, method] = [
      [ADAPTIVE, MVO, cvar(0.9), SHRINKAGE][random.integerBelow(4)],
      random.uniform() < 0.5 ? 'elliptical' : 'model-free',
    ];
    const { fit, lower, upper, deviations } = uncertainty(problem, rule, method);
    expect(deviations.data.every(Number.isFinite)).toBe(true);
    fit.weights.forEach((weight, i) =>
      expect(
        floor <= lower[i] && lower[i] <= weight + 1e-7 && weight <= upper[i] + 1e-7 && upper[i] <= cap,
      ).toBe(true),
    );
    const fixedLimits = {
      ...fit.optimum.constraints,
      rows: fit.optimum.constraints.rows.filter(({ role }) => role !== 'mean'),
    };
    const { model } = errorModelOf(problem, fit, fit.optimum, { method });
    const { weights } = drawFits(problem, fit, fit.optimum, model, { count: 50, random });
    for (let draw = 0; draw < 50; draw++)
      expect(largestViolation(fixedLimits, rowOf(weights, draw))).toBeLessThan(1e-7);
  });
});

it('approximates the returns of portfolios fitted without each period', () => {
  const returns = factorReturns(new Random(1), 120, 15);
  const mandate = { target: 0.012 };
  const problem = problemOf(returns, mandate);
  const fit = problem.fit(MVO);
  const periods = [...Array(120).keys()];
  const exact = tabulate(120, (t) =>
    dot(
      rowOf(returns, t),
      problemOf(
        selectRows(
          returns,
          periods.filter((other) => other !== t),
        ),
        mandate,
      ).fit(MVO).weights,
    ),
  );
  const distance = (series) => standardDeviation(series.map((value, t) => value - exact[t]));
  expect(distance(fit.heldOutReturns())).toBeLessThan(0.2 * distance(timesVector(returns, fit.weights)));
});

describe('diagnostics', () => {
  const pValues = (returns) => {
    const { sample } = problemOf(returns);
    const first = columnOf(returns, 0);
    return [
      testSymmetry(sample.whitened, first),
      testAutocorrelation(first),
      testVolatilityClustering(sample.radii.squared),
    ].map(({ pValue }) => pValue);
  };

  it.each([
    ['Gaussian', GAUSSIAN_LAW],
    ['t5', studentLaw(5)],
  ])('keep their level under %s returns', (_, law) => {
    const all = Array.from({ length: 1000 }, (__, k) =>
      pValues(drawReturns(population, law, 400, new Random(1, k))),
    );
    expectNear(
      [0, 1, 2].map((test) => all.filter((values) => values[test] < 0.05).length / 1000),
      [0.05, 0.05, 0.05],
      0.025,
    );
  });

  it('each find their own effect', () => {
    const random = new Random(1);
    const generate = (cell) => fromRows(Array.from({ length: 1000 }, (_, t) => tabulate(5, () => cell(t))));
    expect(pValues(generate(() => -random.gamma(2)))[0]).toBeLessThan(1e-4);
    expect(pValues(drawReturns(population, GAUSSIAN_LAW, 1000, random, 0.3))[1]).toBeLessThan(1e-4);
    const [, carryOver, clustering] = pValues(generate((t) => (t % 100 < 30 ? 2 : 1) * random.normal()));
    expect([carryOver > 0.01, clustering < 1e-4]).toEqual([true, true]);
  });
});
