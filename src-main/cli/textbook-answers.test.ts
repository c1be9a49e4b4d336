/** What the tests on real data check against stored answers, on generated data against answers worked out here. */
import { inverse, Matrix } from 'ml-matrix';
import { describe, expect, it } from 'vitest';
import { rowOf } from '../engine/linalg/matrix';
import { Random } from '../engine/statistics/random';
import { expectNear, expectRelative } from '../engine/testing/problems';
import { factorReturns } from '../engine/testing/random-problems';
import { range } from '../shared/lists';
import {
  average,
  deviation,
  leastVariance,
  month,
  NAMES,
  plainLoop,
  total,
  WINDOW,
} from './testing/ragged-history';
import { json, returnsFile, scratch } from './testing/run';
import {
  bestMixture,
  geometryOf,
  inner,
  judgeRadialLaw,
  leastQuadratic,
  leastRisk,
  momentsOf,
  notNegative,
  shrunk,
  times,
  unit,
} from './testing/textbook';

const PERIODS = 120;
const ONES = NAMES.map(() => 1);
const BUDGET = [ONES, 1];
const cvar = (level) => ({ levels: [level], masses: [1] });
const rowsOf = (returns) => range(0, returns.rows).map((t) => [...rowOf(returns, t)]);
const table = (heading, values) =>
  scratch(
    `${heading}.csv`,
    [`Asset,${heading}`, ...NAMES.map((name, i) => `${name},${100 * values[i]}%`)].join('\n'),
  );

// In Kenneth French's layout: percent, with the bill's return among the factors of another file.
const inPercent = (rows) => rows.map((row) => row.map((value) => (100 * value).toFixed(2)));
const RETURNS = inPercent(rowsOf(factorReturns(new Random(1), PERIODS, 5)));
const FACTORS = inPercent(
  rowsOf(factorReturns(new Random(2), PERIODS, 3)).map((row, t) => [...row, 0.003 + 0.002 * Math.sin(t / 9)]),
);
const published = (name, headings, rows) =>
  scratch(
    name,
    [
      'Invented returns',
      '',
      ['', ...headings],
      ...rows.map((row, t) => [month(t).replace('-', ''), ...row]),
    ].join('\r\n'),
  );
const DATA = [
  published('industries.csv', NAMES, RETURNS),
  '--risk-free',
  published('factors.csv', ['Mkt-RF', 'SMB', 'HML', 'RF'], FACTORS),
];

const TOTAL = RETURNS.map((row) => row.map((text) => text / 100));
const BILLS = FACTORS.map((row) => row[3] / 100);
const EXCESS = TOTAL.map((row, t) => row.map((value) => value - BILLS[t]));
const moments = momentsOf(EXCESS);
const { means, covariance } = moments;
const atAverage = (sample) => [[sample.means, average(sample.means)], BUDGET];
const estimate = (...flags) => json('estimate', ...DATA, ...flags);
const portfolio = async (rule, ...flags) =>
  (await estimate('--rules', rule, '--errors', 'none', ...flags)).portfolios[0];

describe('the paper’s rules', () => {
  it.each([
    ['fully invested', [], [[means, 0.005], BUDGET]],
    ['with a risk-free asset', ['--risk-free-asset'], [[means, 0.005]]],
  ])('give every step of the adaptive rule, %s', async (_, flags, equal) => {
    const { adaptive, portfolios } = await estimate('--target', '6%', '--errors', 'elliptical', ...flags);
    const { radialLaw: law, levels } = adaptive;
    const { meanLogLikelihood, gap } = judgeRadialLaw(moments, law);
    expect(law.variances.length).toBeGreaterThan(1);
    expectNear([total(law.masses), inner(law.masses, law.variances), gap], [1, 1, 0], 1e-8);

    const { weights, c, standardErrors } = geometryOf(moments, equal);
    const mixture = bestMixture(
      law,
      range(0, 10).map((k) => 0.05 + 0.1 * k),
      c,
    );
    const fourthMoment = inner(
      law.masses,
      law.variances.map((variance) => variance ** 2),
    );
    const expected = {
      c,
      meanLogLikelihood,
      fourthMoment,
      efficiency: mixture.efficiency,
      mvoEfficiency: fourthMoment + c * c,
    };
    expectNear(
      Object.keys(expected).map((name) => adaptive[name]),
      Object.values(expected),
      1e-8,
    );
    expectNear([...levels, ...adaptive.masses], [...mixture.levels, ...mixture.masses], 1e-7);

    const best = leastRisk(EXCESS, mixture, equal);
    expectRelative(portfolios[0].risk, best.risk, 1e-7);
    expectNear(portfolios[0].weights, best.weights, 1e-4);
    expectNear(portfolios[1].weights, weights, 1e-8);
    expectRelative(portfolios[0].standardErrors, standardErrors(expected.efficiency, PERIODS), 1e-3);
    expectRelative(portfolios[1].standardErrors, standardErrors(expected.mvoEfficiency, PERIODS), 1e-3);
  });

  it.each([
    [
      ['--long-only', '--max-weight', '25%'],
      { atLeast: [...notNegative(5), ...ONES.map((_, i) => [unit(5, i).map((x) => -x), -0.25])] },
    ],
    [['--gross', '1.02'], { distance: { from: ONES.map(() => 0), most: 1.02 } }],
  ])('give the least CVaR under %j', async (flags, limits) => {
    const best = leastRisk(EXCESS, cvar(0.9), atAverage(moments), limits);
    expect(best.risk).toBeGreaterThan(1.001 * leastRisk(EXCESS, cvar(0.9), atAverage(moments)).risk);
    const { risk, weights } = await portfolio('cvar:0.9', ...flags);
    expectRelative(risk, best.risk, 1e-7);
    expectNear(weights, best.weights, 1e-4);
  });

  it('give the paper’s backtest, with holdings that drift by total returns', async () => {
    const choices = {
      equal: () => ONES.map(() => 0.2),
      mvo: (sample) => leastQuadratic(sample.covariance, atAverage(sample)),
      shrinkage: (sample) => leastQuadratic(shrunk(sample), atAverage(sample)),
      'cvar:0.5': (sample, window) => leastRisk(window, cvar(0.5), atAverage(sample)).weights,
    };
    const { rules } = await json(
      'backtest',
      ...DATA,
      '--window',
      String(WINDOW),
      '--rules',
      Object.keys(choices).join(),
    );
    Object.values(choices).forEach((choose, r) => {
      const { weights, wealth, returns } = plainLoop(TOTAL, (_, __, ___, t) => {
        const window = EXCESS.slice(t - WINDOW, t);
        return choose(momentsOf(window), window);
      });
      const excess = returns.map((value, k) => value - BILLS[WINDOW + k]);
      const expected = {
        mean: 12 * average(excess),
        volatility: Math.sqrt(12) * deviation(excess),
        sharpe: (Math.sqrt(12) * average(excess)) / deviation(excess),
        maxDrawdown: Math.max(...wealth.map((value, k) => 1 - value / Math.max(1, ...wealth.slice(0, k)))),
        gross: average(weights.map((held) => total(held.map(Math.abs)))),
      };
      expectNear(rules[r].weights.flat(), weights.flat(), 1e-4);
      expectRelative(
        Object.keys(expected).map((name) => rules[r][name]),
        Object.values(expected),
        1e-5,
      );
    });
  });
});

describe('expected returns of one’s own', () => {
  const given = [0.05, 0.09, 0.02, 0.07, 0.06];
  const flags = ['--long-only', '--means', table('Return', given), '--target'];
  const atTarget = (target) => leastQuadratic(covariance, [[given, target], BUDGET], notNegative(5));
  const scaled = (weights) => weights.map((weight) => weight / total(weights));

  it('give MVO at a target, at its volatility and at the best ratio', async () => {
    // The least risk earns 8.1%, and a volatility names only what lies above that.
    const weights = atTarget(0.085);
    const volatility = Math.sqrt(12 * inner(weights, times(covariance, weights)));
    const tangent = scaled(leastQuadratic(covariance, [[given, 1]], notNegative(5)));
    expectNear((await portfolio('mvo', ...flags, '8.5%')).weights, weights, 1e-8);
    expectNear((await portfolio('mvo', ...flags, `volatility:${volatility}`)).weights, weights, 1e-6);
    expectNear((await portfolio('mvo', ...flags, 'max-sharpe')).weights, tangent, 1e-6);
  });

  it('give the least CVaR about the mean', async () => {
    const best = leastRisk(moments.centred, cvar(0.9), [[given, 0.08], BUDGET], { atLeast: notNegative(5) });
    expectNear((await portfolio('cvar:0.9', ...flags, '8%')).weights, best.weights, 1e-4);
  });

  it('tilt a benchmark by a view as Black and Litterman do', async () => {
    const [benchmark, view] = [
      [0.3, 0.25, 0.2, 0.15, 0.1],
      [1, -0.3, -0.7, 0, 0],
    ];
    const implied = times(covariance, benchmark);
    const prior = implied.map((value) => (0.05 * value) / inner(benchmark, implied));
    const pull = times(covariance, view);
    const tilted = prior.map(
      (value, i) => value + (0.5 * pull[i] * (0.03 - inner(view, prior))) / inner(view, pull),
    );
    const { weights } = await portfolio(
      ...['mvo', '--target', 'max-sharpe', '--means', 'equilibrium', '--premium', '5%'],
      ...[
        '--benchmark',
        table('Weight', benchmark),
        '--views',
        scratch('view.txt', 'A0 beats A1 (30%) and A2 (70%) by 3%'),
      ],
    );
    expectNear(weights, scaled(times(inverse(covariance), tilted)), 1e-6);
  });
});

it('gives the optima within a turnover of the holdings', async () => {
  const held = [0.05, 0.6, 0.05, 0.1, 0.2];
  const flags = [
    '--long-only',
    '--target',
    'none',
    '--holdings',
    table('Weight', held),
    '--max-turnover',
    '10%',
  ];
  const [mvo, tail] = [await portfolio('mvo', ...flags), await portfolio('cvar:0.9', ...flags)];
  const limits = { atLeast: notNegative(5), distance: { from: held, most: 0.2 } };
  expectNear(mvo.weights, leastVariance(EXCESS, 1, held, 0.1), 1e-7);
  expectRelative(tail.risk, leastRisk(EXCESS, cvar(0.9), [BUDGET], limits).risk, 1e-7);
  expectNear([mvo.turnover, tail.turnover], [0.1, 0.1], 1e-6);
});

it('gives long-only MVO the intervals that a thousand refits give', async () => {
  const random = new Random(3);
  const returns = factorReturns(random, 600, 5);
  const rows = rowsOf(returns);
  const refits = range(0, 1000).map(() => {
    const sample = momentsOf(rows.map(() => rows[random.integerBelow(rows.length)]));
    return leastQuadratic(sample.covariance, atAverage(sample), notNegative(5));
  });
  const ends = (rank) =>
    new Matrix(refits)
      .transpose()
      .to2DArray()
      .map((draws) => draws.sort((a, b) => a - b)[rank]);
  const { portfolios } = await json(
    'estimate',
    returnsFile('long.csv', returns),
    '--long-only',
    '--rules',
    'mvo',
    '--errors',
    'elliptical',
  );
  expectNear([...portfolios[0].lower, ...portfolios[0].upper], [...ends(25), ...ends(974)], 0.05);
});
