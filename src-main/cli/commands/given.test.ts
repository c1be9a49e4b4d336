import { readFileSync } from 'node:fs';
import { solveQP } from 'quadprog';
import { describe, expect, test } from 'vitest';
import { rowOf } from '../../engine/linalg/matrix';
import { expectNear, forSeeds } from '../../engine/testing/problems';
import { factorReturns } from '../../engine/testing/random-problems';
import { Random } from '../../engine/statistics/random';
import { createLibrary } from '../../library/library';
import { inRepository, json, refusal, returnsFile, run, scratch } from '../testing/run';

const NAMES = ['Cash', 'Bonds', 'Shares', 'Frontier'];
const BASE = {
  means: [0.025, 0.0445, 0.0735, 0.096],
  volatilities: [0.009, 0.115, 0.158, 0.221],
  rho: [[1], [0.1, 1], [0, -0.2, 1], [0.05, -0.1, 0.7, 1]],
};
let files = 0;
function outlook({ means, volatilities, rho } = BASE, names = NAMES) {
  const rows = names.map((name, i) => [name, means[i], volatilities[i], ...rho[i]].join());
  return scratch(
    `outlook-${files++}.csv`,
    [['Asset', 'Expected return', 'Volatility', ...names].join(), ...rows].join('\n'),
  );
}
const alone = (file = outlook()) => ['--risk', file, '--means', file];
const covarianceOf = ({ volatilities, rho }) =>
  volatilities.map((a, i) => volatilities.map((b, j) => a * b * rho[Math.max(i, j)][Math.min(i, j)]));
const dot = (a, b) => a.reduce((total, value, i) => total + value * b[i], 0);
const volatilityOf = (figures, weights) =>
  Math.sqrt(
    dot(
      weights,
      covarianceOf(figures).map((row) => dot(row, weights)),
    ),
  );

/** Goldfarb and Idnani's method, from the quadprog package, which counts from 1. */
function leastVariance(figures, equalities, isLongOnly) {
  const size = figures.means.length;
  const units = figures.means.map((_, i) => [figures.means.map((_, j) => Number(i === j)), 0]);
  const rows = [...equalities, ...(isLongOnly ? units : [])];
  const from1 = (values) => [undefined, ...values];
  const normals = figures.means.map((_, i) => from1(rows.map(([row]) => row[i])));
  const { solution } = solveQP(
    from1(covarianceOf(figures).map(from1)),
    from1(new Array(size).fill(0)),
    from1(normals),
    from1(rows.map(([, bound]) => bound)),
    equalities.length,
  );
  return solution.slice(1);
}
const budget = (size) => [new Array(size).fill(1), 1];
const history = returnsFile('history.csv', factorReturns(new Random(1), 150, 4), NAMES);

describe('with no history', () => {
  test('the weights are an independent solver’s', async () => {
    const cases = [];
    forSeeds(6, (random) => {
      const size = 3 + random.integerBelow(10);
      const loadings = Array.from({ length: size }, () => 1.6 * random.uniform() - 0.7);
      cases.push({
        means: loadings.map(() => 0.02 + 0.08 * random.uniform()),
        volatilities: loadings.map(() => 0.03 + 0.2 * random.uniform()),
        rho: loadings.map((a, i) => loadings.slice(0, i + 1).map((b, j) => (i === j ? 1 : a * b))),
      });
    });
    for (const [k, figures] of cases.entries()) {
      const { means } = figures;
      const isLongOnly = k % 2 === 0;
      const inputs = [
        ...alone(
          outlook(
            figures,
            means.map((_, i) => `Class ${i}`),
          ),
        ),
        ...(isLongOnly ? ['--long-only'] : []),
      ];
      const ray = leastVariance(figures, [[means, 1]], isLongOnly);
      const expected = {
        none: leastVariance(figures, [budget(means.length)], isLongOnly),
        average: leastVariance(
          figures,
          [
            budget(means.length),
            [
              means,
              dot(
                means,
                means.map(() => 1 / means.length),
              ),
            ],
          ],
          isLongOnly,
        ),
        'max-sharpe': ray.map((weight) => weight / ray.reduce((a, b) => a + b)),
      };
      for (const [target, weights] of Object.entries(expected)) {
        const { portfolios } = await json(
          'estimate',
          ...inputs,
          '--target',
          target,
          '--rules',
          'adaptive,cvar:0.9,mvo,robust,shrinkage,student',
        );
        for (const own of portfolios) expectNear(own.weights, weights, 1e-7);
      }
    }
  });

  test('nothing is invented, and the shortfall is the normal law’s', async () => {
    const result = await json(
      'estimate',
      ...alone(),
      '--target',
      'volatility:8%',
      '--long-only',
      '--errors',
      'bootstrap',
    );
    expect(result).toMatchObject({
      periods: 0,
      periodsPerYear: 1,
      diagnostics: null,
      adaptive: null,
      gain: null,
      stress: [],
    });
    for (const own of result.portfolios) {
      expect(own).toMatchObject({
        standardErrors: null,
        lower: null,
        upper: null,
        errors: 'none',
        risk: null,
      });
      expect(own.volatility).toBeCloseTo(0.08, 10);
      expect(volatilityOf(BASE, own.weights)).toBeCloseTo(0.08, 10);
      // The normal law's 95% shortfall is 2.0627128 standard deviations.
      expect(own.expectedShortfall).toBeCloseTo(2.0627128 * 0.08 - dot(BASE.means, own.weights), 7);
      expect(own.shortfallShares.reduce((a, b) => a + b)).toBeCloseTo(1, 10);
      for (const [key, { estimate, lower, upper }] of Object.entries(own.outlook))
        expect([estimate, lower, upper]).toEqual([own[key], own[key], own[key]]);
    }
    expect(result.notes.join(' ')).toMatch(
      /no history, so there is no sampling error, backtest or past stress.*normal law/,
    );
    expect(await refusal('estimate', outlook())).toMatch(/holds a matrix.*Give it to --risk/);
    expect(await refusal('backtest', ...alone())).toMatch(/no history to test the rules on/);
    expect(await refusal('estimate', ...alone(), '--from', '2020-01')).toMatch(/--from is about a history/);
    expect(await refusal('estimate', '--risk', outlook(), '--means', 'history')).toMatch(
      /no history to take expected returns/,
    );
    expect((await json('estimate', '--risk', outlook())).notes.join()).toMatch(/assumed to go with risk/);
  });

  test('each case of the sensitivity is the answer to the changed figure', async () => {
    const { sensitivity, riskSensitivity } = await json(
      'estimate',
      ...alone(),
      '--target',
      '6%',
      '--long-only',
    );
    const solve = (change) => {
      const figures = structuredClone(BASE);
      change(figures);
      return leastVariance(figures, [budget(4), [figures.means, 0.06]], true);
    };
    const { volatilities, correlations } = riskSensitivity;
    expect([sensitivity, volatilities, correlations].map(({ length }) => length)).toEqual([4, 4, 6]);
    for (const { asset, weights } of sensitivity)
      expectNear(
        weights,
        solve(({ means }) => (means[NAMES.indexOf(asset)] += 0.01)),
        1e-8,
      );
    for (const { assets, weights } of volatilities)
      expectNear(
        weights,
        solve((own) => (own.volatilities[NAMES.indexOf(assets[0])] += 0.01)),
        1e-8,
      );
    for (const { assets, weights } of correlations) {
      const [j, i] = assets.map((asset) => NAMES.indexOf(asset)).sort();
      expectNear(
        weights,
        solve(({ rho }) => (rho[i][j] += 0.1)),
        1e-8,
      );
    }
  });

  test('limits, a benchmark, trades, the project and the report work', async () => {
    const held = scratch('held.csv', 'Asset,Weight\nCash,10%\nBonds,20%\nShares,60%\nFrontier,10%');
    const index = scratch('index.csv', 'Asset,Weight\nBonds,40%\nShares,60%');
    const flags = [
      ...alone(),
      '--holdings',
      held,
      '--benchmark',
      index,
      '--max-tracking-error',
      '3%',
      '--target',
      'same-risk',
      '--long-only',
    ];
    const project = scratch('assumed.spectrafolio');
    const result = await json('estimate', ...flags, '--out', project);
    const [{ weights, trackingError, trackingErrorToExpect, trading }] = result.portfolios;
    expect(volatilityOf(BASE, weights)).toBeCloseTo(volatilityOf(BASE, [0.1, 0.2, 0.6, 0.1]), 7);
    const active = volatilityOf(
      BASE,
      weights.map((weight, i) => weight - [0, 0.4, 0.6, 0][i]),
    );
    expectNear([trackingError, trackingErrorToExpect, active], [0.03, 0.03, 0.03], 1e-8);
    expect(trading.gain.lower).toBe(trading.gain.upper);
    expect((await json('estimate', project)).portfolios).toEqual(result.portfolios);
    for (const length of ['brief', 'full']) {
      const out = scratch(`${length}.html`);
      expect((await run(['report', project, '--length', length, '--out', out])).code).toBe(0);
      const words = readFileSync(out, 'utf8').replace(/<style.*?<\/style>|<[^>]*>/gs, ' ');
      expect(words).toMatch(/given figures and no history/);
      expect(words).not.toMatch(
        /NaN|undefined|95%:|95% interval|[iI]n the sample|\b0 (yearly|annual)|past data/,
      );
    }
    expect((await run(['report', project, '--out', scratch('assumed.xlsx')])).code).toBe(0);
  });

  test('weighed costs stop each trade where its last unit only just pays', async () => {
    const start = [0.1, 0.2, 0.6, 0.1];
    const held = scratch(
      'start.csv',
      `Asset,Weight\n${NAMES.map((name, i) => `${name},${start[i]}`).join('\n')}`,
    );
    const result = await json(
      'estimate',
      ...alone(),
      '--holdings',
      held,
      '--target',
      'none',
      '--weigh-costs',
      '--trade-cost-bps',
      '200',
    );
    const [{ weights }] = result.portfolios;
    const volatility = volatilityOf(BASE, weights);
    const slopes = covarianceOf(BASE).map((row) => (0.4 * dot(row, weights)) / volatility);
    const traded = [0, 1, 2, 3].filter((i) => Math.abs(weights[i] - start[i]) > 1e-9);
    const prices = traded.map((i) => slopes[i] + 0.02 * Math.sign(weights[i] - start[i]));
    expect(traded.length).toBeGreaterThan(1);
    expectNear(
      prices,
      prices.map(() => prices[0]),
      1e-7,
    );
    for (const slope of slopes) expect(Math.abs(slope - prices[0])).toBeLessThan(0.02 + 1e-7);
  });

  test('cash may have no risk at all, and inflation is no asset', async () => {
    const figures = { ...BASE, volatilities: [0, ...BASE.volatilities.slice(1)] };
    const { portfolios } = await json(
      'estimate',
      ...alone(outlook(figures)),
      '--target',
      '5%',
      '--long-only',
    );
    const nearly = { ...BASE, volatilities: [1e-7, ...BASE.volatilities.slice(1)] };
    expectNear(portfolios[0].weights, leastVariance(nearly, [budget(4), [BASE.means, 0.05]], true), 1e-5);
    const { assets } = await json('estimate', ...alone(outlook(BASE, ['U.S. Inflation', ...NAMES.slice(1)])));
    expect(assets).toEqual(NAMES.slice(1));
  });

  test('a rounded matrix is mended, and one that is far off is refused', async () => {
    const withPair = (value) =>
      alone(outlook({ ...BASE, rho: [[1], [0, 1], [0, 0.9, 1], [0, 0.9, value, 1]] }));
    const { notes } = await json('estimate', ...withPair(0.61), '--long-only');
    expect(notes.join()).toMatch(
      /not quite possible.*largest change is 0\.00\d+, in Bonds with (Shares|Frontier)/,
    );
    expect(await refusal('estimate', ...withPair(-0.9))).toMatch(
      /contradict.*Shares with Frontier \(from -0.9 to -0.5\)/,
    );
    expect(
      (await json('estimate', ...withPair(-0.9), '--assets', 'Cash,Bonds,Shares')).notes.join(),
    ).not.toMatch(/possible/);
  });

  test('the library takes a file, or the figures themselves', async () => {
    const { estimate } = createLibrary(inRepository('dist/worker.cjs'));
    const file = outlook();
    const byName = (values) => Object.fromEntries(NAMES.map((name, i) => [name, values[i]]));
    const risk = {
      source: 'given',
      volatilities: byName(BASE.volatilities),
      correlations: { assets: NAMES, matrix: BASE.rho },
    };
    const { portfolios } = await json('estimate', ...alone(file));
    expect((await estimate({ riskFile: file, meansFile: file })).portfolios).toEqual(portfolios);
    expect(
      (await estimate({ settings: { risk, expectations: { source: 'given', given: byName(BASE.means) } } }))
        .portfolios,
    ).toEqual(portfolios);
  });
});

describe('with a history', () => {
  test('risk goes by the given figures, and stress and the tails by what happened', async () => {
    const flags = ['--target', 'none', '--rules', 'mvo,robust,cvar:0.9,equal'];
    const [given, plain] = [
      await json('estimate', history, '--risk', outlook(), ...flags),
      await json('estimate', history, ...flags),
    ];
    for (const own of given.portfolios.slice(0, 2))
      expectNear(own.weights, leastVariance(BASE, [budget(4)], false), 1e-8);
    for (const {
      weights,
      volatility,
      outlook: { volatility: expected },
    } of given.portfolios)
      expectNear(
        [volatility, expected.lower, expected.upper].map((own) => own * Math.sqrt(12)),
        new Array(3).fill(volatilityOf(BASE, weights)),
        1e-10,
      );
    expect(given.portfolios.map(({ errors }) => errors)).toEqual(['none', 'none', 'model-free', 'none']);
    expect(given.stress.map(({ portfolios }) => portfolios[3])).toEqual(
      plain.stress.map(({ portfolios }) => portfolios[3]),
    );
    expect(given.adaptive.radialLaw).toEqual(plain.adaptive.radialLaw);
    expect(given.notes.join()).toMatch(/Robust differs from MVO only.*equals MVO/);
  });

  test('a backtest says that it is hindsight, and its outcomes are real', async () => {
    const flags = ['--target', 'none', '--rules', 'mvo,equal', '--window', '60'];
    const [given, plain] = [
      await json('backtest', history, '--risk', outlook(), ...flags),
      await json('backtest', history, ...flags),
    ];
    for (const weights of given.rules[0].weights)
      expectNear(weights, leastVariance(BASE, [budget(4)], false), 1e-8);
    expect(given.rules[1].wealth).toEqual(plain.rules[1].wealth);
    expect(given.notes.join()).toMatch(/today’s volatilities and correlations. That is hindsight/);
  });

  test('volatilities alone come from the column named, and the rest keep history’s', async () => {
    const table = scratch('two.csv', 'Asset,Calm volatility,Stormy volatility\nBonds,5%,9%\nShares,15%,30%');
    expect(await refusal('estimate', history, '--risk', table)).toMatch(/--risk-column "Stormy volatility"/);
    const held = scratch('shares.csv', 'Asset,Weight\nShares,100%');
    const { review, notes } = await json(
      'estimate',
      history,
      '--risk',
      table,
      '--risk-column',
      'stormy',
      '--holdings',
      held,
    );
    expect(review.volatility * Math.sqrt(12)).toBeCloseTo(0.3, 12);
    expect(notes.join()).toMatch(/No volatility is given for Cash and Frontier/);
  });

  test('too few periods to move leave the given covariance, and the error in the means', async () => {
    const returns = factorReturns(new Random(2), 5, 4);
    const short = returnsFile('short.csv', returns, NAMES);
    const { portfolios, periods, notes } = await json(
      'estimate',
      short,
      '--risk',
      outlook(),
      '--target',
      'none',
    );
    const [
      {
        weights,
        outlook: { expectedReturn },
      },
    ] = portfolios;
    expectNear(weights, leastVariance(BASE, [budget(4)], false), 1e-8);
    expect(periods).toBe(5);
    const past = Array.from({ length: 5 }, (_, t) => dot(weights, rowOf(returns, t)));
    const error = Math.hypot(...past.map((value) => value - expectedReturn.estimate)) / 5;
    expect(expectedReturn.upper - expectedReturn.estimate).toBeCloseTo(1.959964 * error, 8);
    expect(notes.join()).toMatch(/cannot be moved.*normal law/);
    const shorter = returnsFile('shorter.csv', factorReturns(new Random(2), 4, 4), NAMES);
    const one = scratch('one.csv', 'Asset,Volatility\nBonds,5%');
    expect(await refusal('estimate', shorter, '--risk', one, '--rules', 'robust')).toMatch(
      /too few periods.*Give correlations too/,
    );
  });
});
