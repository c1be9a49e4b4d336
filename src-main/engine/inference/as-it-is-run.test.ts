/** Intervals describe the rule as it is run: whatever it takes from the sample, it takes again from each other sample. */
import { describe, expect, it } from 'vitest';
import { range } from '../../shared/lists';
import { columnOf, fromRows, rowOf } from '../linalg/matrix';
import { dot, norm, tabulate, unitVector } from '../linalg/vector';
import { attainableReturns } from '../portfolio/feasibility';
import { LAPLACE_LAW, GAUSSIAN_LAW, studentLaw } from '../radial/named-laws';
import { efficiencyAt } from '../rules/rule';
import { ADAPTIVE, MVO } from '../rules/rules';
import { drawReturns, paperPopulation } from '../simulation/population';
import { Random } from '../statistics/random';
import { mean, standardDeviation } from '../statistics/summary';
import { cvar, eachWeight, expectRelative, forSeeds, observe, problemOf } from '../testing/problems';
import { ifThorough } from '../testing/thorough';
import { factorReturns } from '../testing/random-problems';
import { refitOnResample, uncertaintyOfRefits } from './bootstrap';
import { chooseIntervals } from './choice';
import { diagnose } from './diagnostics';
import { drawFits } from './drawn-fits';
import { asymptoticUncertainty, errorModelOf } from './intervals';
import { uncertaintyOfDraws } from './percentiles';

const population = paperPopulation();
const given = { source: { kind: 'given', means: population.mean, compound: false }, views: [] };
const views = [{ weights: Float64Array.from([0, 1, -1, 0, 0]), value: 0.3, confidence: 0.5 }];
const implied = { source: { kind: 'equilibrium', benchmark: new Float64Array(5).fill(0.2) }, views };
const intervalsOf = (problem, fit, options) =>
  asymptoticUncertainty(problem, fit, fit.optimum, { random: new Random(1), ...options });

describe('standard errors match the spread of the weights over samples', () => {
  const wider = paperPopulation(6);
  const samples = range(0, 400).map((k) => {
    const series = drawReturns(wider, studentLaw(10), 700, new Random(1, k));
    const assets = fromRows(range(0, series.rows).map((t) => rowOf(series, t).subarray(0, 5)));
    return problemOf(observe(assets, new Map([['Market', columnOf(series, 5)]])));
  });
  const kept = Float64Array.from([0.1, 0.1, 0.1, 0.2, 0.5]);
  const beta = { label: 'Beta', lower: 0.3, upper: 0.3, on: { kind: 'beta', series: 'Market' } };

  it.each([
    ['an average target', MVO, { target: 'average' }],
    ['the best ratio on history', MVO, { target: 'max-sharpe' }],
    ['the best ratio on given means', ADAPTIVE, { target: 'max-sharpe', beliefs: given }],
    ['a volatility on history', MVO, { target: { volatility: 0.8 } }],
    [
      'a volatility on given means, with cash',
      MVO,
      { target: { volatility: 0.5 }, riskFreeAsset: true, beliefs: given },
    ],
    ['the risk of some holdings', MVO, { target: { volatility: 0 }, kept, beliefs: given }],
    ['their risk, on history', ADAPTIVE, { target: { volatility: 0 }, kept }],
    ['their return, on history', MVO, { target: 'average', kept }],
    [
      'compound means',
      MVO,
      { target: 1.2, beliefs: { ...given, source: { ...given.source, compound: true } } },
    ],
    ['history with a view', MVO, { target: 0.6, beliefs: { source: { kind: 'history' }, views } }],
    ['an equilibrium with a view', MVO, { target: 'max-sharpe', beliefs: implied }],
    ['a spectral equilibrium with a view', ADAPTIVE, { target: 'max-sharpe', beliefs: implied }],
    ['a spectral rule’s own beta', ADAPTIVE, { target: 'none', limits: [beta], ownBeta: true }],
  ])('with %s, by formula and by draws', (_, rule, mandate) => {
    const problems = samples.map((sample) => sample.with(mandate));
    const fits = problems.map((problem) => problem.fit(rule));
    const weights = fromRows(fits.map((fit) => fit.weights));
    const spread = norm(tabulate(5, (i) => standardDeviation(columnOf(weights, i))));
    for (const method of ['elliptical', 'model-free']) {
      const found = range(0, 12).map((k) => {
        const [problem, fit] = [problems[k], fits[k]];
        const { model } = errorModelOf(problem, fit, fit.optimum, { method });
        const draws = drawFits(problem, fit, fit.optimum, model, { count: 200, random: new Random(2, k) });
        return [intervalsOf(problem, fit, { method }), uncertaintyOfDraws(draws.weights, fit)].map(
          ({ standardErrors }) => norm(standardErrors),
        );
      });
      // 400 samples measure the spread to 2%, and 12 fits the formulas to about 4%.
      expectRelative(
        [0, 1].map((way) => mean(found.map((pair) => pair[way]))),
        [spread, spread],
        0.13,
      );
    }
  });
});

it.each(ifThorough(['Laplace', LAPLACE_LAW], ['t6', studentLaw(6)]))(
  'with the true means given, %s: the squared errors stand as I to J at c = 0, and the intervals hold their level',
  (_, law) => {
    const mandate = { target: 0.6501102025, beliefs: given };
    const numerics = { levels: 31, trim: 0.01 };
    const exact = fromRows(
      range(0, 10).map((k) => columnOf(population.factor, k >> 1).map((value) => (k % 2 ? value : -value))),
    );
    const truth = problemOf(exact, mandate).fit(MVO).weights;
    const runs = range(0, 1500).map((k) => {
      const problem = problemOf(drawReturns(population, law, 1500, new Random(1, k)), mandate, numerics);
      return [ADAPTIVE, MVO].map((rule) => {
        const fit = problem.fit(rule);
        const { lower, upper } = intervalsOf(problem, fit, { method: 'elliptical' });
        const error = fit.weights.map((weight, i) => weight - truth[i]);
        return {
          squared: dot(error, error),
          covered: mean(truth.map((weight, i) => Number(lower[i] <= weight && weight <= upper[i]))),
        };
      });
    });
    const [adaptive, mvo] = [0, 1].map((rule) => runs.map((run) => run[rule].squared));
    const ratio = mean(adaptive) / mean(mvo);
    const error =
      standardDeviation(adaptive.map((value, k) => value - ratio * mvo[k])) /
      (mean(mvo) * Math.sqrt(runs.length));
    const [i, j] = [ADAPTIVE, MVO].map(({ objective }) =>
      efficiencyAt(objective.scoreLaw(law, 0, numerics), 0),
    );
    expect(Math.abs(ratio - i / j), `${ratio} against ${i / j}`).toBeLessThan(3 * error);
    for (const rule of [0, 1])
      expect(Math.abs(mean(runs.map((run) => run[rule].covered)) - 0.95)).toBeLessThanOrEqual(0.02);
  },
);

it('lets no interval cross what the limits allow of a weight, up to the very ends of the attainable range', () => {
  forSeeds(90, (random) => {
    const assets = 4 + random.integerBelow(6);
    const pair = {
      label: 'Pair',
      lower: 0.25,
      upper: 0.8,
      on: { kind: 'sum', coefficients: tabulate(assets, (i) => Number(i < 2)) },
    };
    const limited = [
      { limits: [eachWeight(assets, 0, Infinity)] },
      { limits: [eachWeight(assets, -Infinity, 1.5 / assets)] },
      { gross: 1.3, limits: [pair] },
      { limits: [eachWeight(assets, -0.1, 0.6), pair] },
    ][random.integerBelow(4)];
    const free = problemOf(factorReturns(random, 60 + random.integerBelow(150), assets), {
      ...limited,
      target: 'none',
    });
    const { lowest, highest } = attainableReturns(free, free.forecast.means);
    const share = [0, 1e-7, 1e-3, 0.5, 1 - 1e-3, 1 - 1e-7, 1][random.integerBelow(7)];
    const problem = free.with({
      target: lowest + share * (highest - lowest),
      atLeast: random.uniform() < 0.3,
    });
    const rule = [ADAPTIVE, MVO, cvar(0.8)][random.integerBelow(3)];
    const fit = problem.fit(rule);
    const method = ['elliptical', 'model-free', 'bootstrap'][random.integerBelow(3)];
    const corrected = random.uniform() < 0.5;
    const { lower, upper } =
      method === 'bootstrap'
        ? uncertaintyOfRefits(
            fit,
            range(0, 30).map((k) => refitOnResample(problem, [rule], { seed: 1, blockLength: 3 }, k)[0]),
            corrected,
          )
        : intervalsOf(problem, fit, { method, finiteSample: corrected, allowForBias: corrected });
    fit.weights.forEach((weight, i) => {
      const allowed = attainableReturns(free, unitVector(assets, i));
      const ends = [allowed.lowest, lower[i], weight, upper[i], allowed.highest];
      expect(
        ends.every((end, k) => k === 0 || end >= ends[k - 1] - 2e-7),
        ends.join(),
      ).toBe(true);
    });
  });
});

describe('the automatic choice', () => {
  const choose = (returns, resamples = 250) => {
    const problem = problemOf(returns, { target: 'none' });
    const fit = problem.fit(MVO);
    return chooseIntervals(problem, [fit], diagnose(problem.sample, fit.weights), resamples);
  };
  const random = new Random(1);
  const generate = (cell, periods = 1000) =>
    fromRows(range(0, periods).map((t) => tabulate(5, () => cell(t))));
  const stormy = generate((t) => (t % 100 < 30 ? 2 : 1) * random.normal());

  it.each([
    [
      'elliptical',
      drawReturns(population, studentLaw(5), 1000, random),
      { kind: 'elliptical', finiteSample: false },
    ],
    ['short', drawReturns(population, GAUSSIAN_LAW, 50, random), { kind: 'model-free', finiteSample: true }],
    ['skewed', generate(() => -random.gamma(2)), { kind: 'model-free', irregular: true }],
    [
      'jumping',
      generate(() => random.normal() / Math.sqrt(random.gamma(1.5))),
      { kind: 'model-free', irregular: true },
    ],
    ['clustered', stormy, { kind: 'bootstrap' }],
  ])('suits %s returns', (_, returns, choice) => expect(choose(returns)).toMatchObject(choice));

  it('takes the quick kind, on blocks, where the bootstrap is too much work', () => {
    expect(choose(stormy, 1e6)).toMatchObject({ kind: 'model-free', dependent: true, obstacle: 'slow' });
    const problem = problemOf(drawReturns(population, GAUSSIAN_LAW, 3000, random, 0.5), { target: 0.65 });
    const fit = problem.fit(MVO);
    const refits = range(0, 400).map(
      (k) => refitOnResample(problem, [MVO], { seed: 1, blockLength: 14 }, k)[0],
    );
    const [quick, slow] = [
      intervalsOf(problem, fit, { method: 'model-free', blockLength: 14 }),
      uncertaintyOfRefits(fit, refits, false),
    ];
    expectRelative(norm(quick.standardErrors), norm(slow.standardErrors), 0.08);
  });

  it('finds no jumps in elliptical returns, however heavy their tails', () => {
    const alarms = range(0, 150).filter((k) => {
      const { sample } = problemOf(drawReturns(paperPopulation(20), studentLaw(3.5), 240, new Random(1, k)));
      return diagnose(sample, unitVector(20, 0)).ownJumps.pValue < 0.01;
    });
    expect(alarms.length).toBeLessThanOrEqual(5);
  });
});
