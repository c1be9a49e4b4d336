import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { fromRows } from '../../engine/linalg/matrix';
import { sum } from '../../engine/linalg/vector';
import { GAUSSIAN_LAW, studentLaw } from '../../engine/radial/named-laws';
import { drawReturns, paperPopulation } from '../../engine/simulation/population';
import { Random } from '../../engine/statistics/random';
import { expectNear, expectRelative } from '../../engine/testing/problems';
import { factorReturns } from '../../engine/testing/random-problems';
import { hasSharedData, readExpected, sharedPath } from '../../engine/testing/shared-data';
import { EXAMPLE, json, refusal, returnsFile, run, scratch } from '../testing/run';

const FIVE = returnsFile('five.csv', factorReturns(new Random(1), 200, 5));

describe.skipIf(!hasSharedData)('on the 30 industries', () => {
  const window = [
    sharedPath('data/30_Industry_Portfolios.csv'),
    '--risk-free',
    sharedPath('data/F-F_Research_Data_Factors.csv'),
    '--from',
    '2006-01',
    '--to',
    '2025-12',
  ];

  it('prints the independent answers under the documented names', async () => {
    const expected = readExpected().window;
    const { assets, periods, periodsPerYear, target, portfolios, adaptive, finding } = await json(
      'estimate',
      ...window,
    );
    expect({ assets, periods, periodsPerYear, rules: portfolios.map(({ rule }) => rule) }).toEqual({
      assets: expected.assets,
      periods: 240,
      periodsPerYear: 12,
      rules: ['adaptive', 'mvo'],
    });
    expectNear(
      [target, adaptive.c, adaptive.meanLogLikelihood],
      [expected.target, expected.adaptive.c, expected.adaptive.meanLogLikelihood],
      1e-7,
    );
    expectRelative(
      [adaptive.fourthMoment, adaptive.efficiency, adaptive.mvoEfficiency],
      [expected.adaptive.fourthMoment, expected.adaptive.I, expected.adaptive.J],
      1e-3,
    );
    expectNear(adaptive.masses, expected.adaptive.masses, 1e-3);
    expectNear(portfolios[0].weights, expected.adaptive.weights, 2e-3);
    const atRate = await json('estimate', ...window, '--target', String(12 * expected.target));
    expectRelative(atRate.portfolios[0].standardErrors, expected.adaptive.standardErrors, 1e-3);
    expectNear(portfolios[1].weights, expected.mvo.weights, 1e-8);
    expect(finding).toMatch(/negligible/);
  });

  it.each([
    ['cvar90LongOnlyMax15', ['--long-only', '--max-weight', '15%']],
    ['cvar90Gross160', ['--gross', '1.6']],
  ])('solves %s', async (name, flags) => {
    const [{ risk, weights }] = (await json('estimate', ...window, '--rules', 'cvar:0.9', ...flags))
      .portfolios;
    expectRelative(risk, readExpected().window[name].objective, 1e-7);
    expectNear(weights, readExpected().window[name].weights, 2e-3);
  });
});

describe('estimate', () => {
  it('gives every kind of rule finite figures, in JSON and as a table', async () => {
    const flags = [
      '--rules',
      'adaptive,mvo,shrinkage,student,equal,CVaR:95%,exponential:10,power:3,spectrum:0.5=0.7+0.9=0.3',
      '--resamples',
      '50',
      '--target',
      '4%',
    ];
    const { portfolios, target } = await json('estimate', EXAMPLE, ...flags);
    expect(target).toBeCloseTo(0.04 / 12, 15);
    expect(portfolios.map(({ rule, errors, gap }) => [rule, errors, gap !== null && gap < 1e-10])).toEqual([
      ['adaptive', 'elliptical', true],
      ['mvo', 'elliptical', false],
      ['shrinkage', 'model-free', false],
      ['student', 'bootstrap', false],
      ['equal', 'none', false],
      ['cvar:0.95', 'elliptical', true],
      ['exponential:10', 'elliptical', true],
      ['power:3', 'elliptical', true],
      ['spectrum:0.5=0.7+0.9=0.3', 'elliptical', true],
    ]);
    for (const { weights, standardErrors, lower, upper, varianceShares, shortfallShares } of portfolios) {
      expectNear([weights, varianceShares, shortfallShares].map(sum), [1, 1, 1], 1e-10);
      expect([...standardErrors, ...lower, ...upper].every(Number.isFinite)).toBe(true);
    }
    const { out } = await run(['estimate', EXAMPLE, ...flags]);
    expect(out).toContain('Government bonds');
    expect(out).not.toMatch(/NaN|undefined|Infinity/);
  });

  it('says when the gain is negative, and when it is large', async () => {
    const findingUnder = async (law) => {
      const returns = drawReturns(paperPopulation(), law, 3000, new Random(1));
      const file = returnsFile('law.csv', { ...returns, data: returns.data.map((value) => value / 100) });
      return json('estimate', file, '--target', 'none');
    };
    expect((await findingUnder(GAUSSIAN_LAW)).finding).toMatch(/no gain over MVO.*larger/);
    const { finding, adaptive } = await findingUnder(studentLaw(5));
    const ratio = adaptive.efficiency / adaptive.mvoEfficiency;
    expect(finding).toBe(
      `The adaptive weights’ error variance is ${(100 * (1 - ratio)).toFixed(1)}% smaller than MVO’s, which is worth ${(250 * (1 / ratio - 1)).toFixed(1)} years of extra history.`,
    );
  });

  it('gives the same bootstrap for any number of workers, and another for another seed', async () => {
    const flags = ['estimate', FIVE, '--errors', 'bootstrap', '--resamples', '90', '--long-only'];
    const [one, three] = [await json(...flags, '--workers', '1'), await json(...flags, '--workers', '3')];
    expect(three).toEqual(one);
    expect((await json(...flags, '--seed', '2')).portfolios[0].standardErrors).not.toEqual(
      one.portfolios[0].standardErrors,
    );
  });

  it('gives the same answer through glpk.js, and says so', async () => {
    const [fast, slow] = [await json('estimate', FIVE), await json('estimate', FIVE, '--solver', 'glpk')].map(
      ({ portfolios }) => portfolios[0],
    );
    expect(slow.solver).toBe('glpk');
    expectRelative(slow.risk, fast.risk, 1e-7);
  });

  it('warns of few periods, thin tails and fixed weights', async () => {
    expect((await json('estimate', EXAMPLE, '--from', '2022-01')).notes.join()).toMatch(
      /only 4.0 periods per asset.*only 2.4 observations lie beyond the 95% level/s,
    );
    const two = await json('estimate', FIVE, '--assets', 'A0,A1');
    expectNear(two.portfolios[0].weights, [0.5, 0.5], 1e-12);
    expect(two.notes.join()).toMatch(/two assets.*fix the weights/);
  });

  it('points to rules that shrink when there are too few periods, which then work', async () => {
    expect(await refusal('estimate', EXAMPLE, '--from', '2025-03')).toContain('--rules robust');
    const { portfolios, adaptive } = await json(
      'estimate',
      EXAMPLE,
      '--from',
      '2025-03',
      '--rules',
      'shrinkage',
    );
    expect([adaptive, portfolios[0].standardErrors.every((error) => error > 0)]).toEqual([null, true]);
  });

  it('writes full precision with --out', async () => {
    const { portfolios } = await json('estimate', FIVE, '--out', scratch('weights.csv'));
    expect(Number(readFileSync(scratch('weights.csv'), 'utf8').split('\r\n')[1].split(',')[1])).toBe(
      portfolios[0].weights[0],
    );
  });

  it.each([
    [['--rules', 'cvar:95'], /cvar:0.95/],
    [['--rules', 'oracle'], /only in simulations/],
    [['--rules', 'spectrum:0.5=1+0.9=1'], /total 2/],
    [['--trim', '0.6'], /--trim cannot be "0.6"/],
    [['--levels', '2.5'], /--levels.*whole number/],
    [['--errors', 'exact'], /one of auto, elliptical, model-free, bootstrap/],
    [['--target', 'high'], /--target cannot be "high"/],
    [['--from', '2020'], /YYYY-MM/],
    [['--risk-free', '4'], /400% a year/],
    [['--risk-free', 'missing.csv'], /Cannot read missing.csv/],
    [['--assets', 'A0'], /only one asset/],
    [['--risk-free-asset', '--target', '0'], /nothing but cash/],
    [['--target', 'none', '--at-least'], /needs a target/],
    [['--long-only', '--target', '90%'], /from -?[\d.]+% to [\d.]+% a year/],
    [['--long-only', '--max-weight', '0.1'], /"Each weight at most 10%" and "Weights total 100%"/],
    [['--workers', '0'], /--workers/],
    [['--colour'], /unknown option/],
  ])('refuses %j', async (flags, message) => {
    expect(await refusal('estimate', FIVE, ...flags)).toMatch(message);
  });

  it('names the flag that settles an ambiguity', async () => {
    expect(
      await refusal(
        'inspect',
        scratch('undated.csv', 'A,B\n0.0131,0.0217\n-0.0152,0.0309\n0.0244,-0.0263\n0.0118,-0.0175\n'),
      ),
    ).toContain('--periods-per-year 12');
  });
});

describe('a file of limits', () => {
  const withLimits = (limits) => ['--constraints', scratch('limits.json', JSON.stringify(limits))];

  it('holds every kind of limit, with groups and characteristics read from a table', async () => {
    scratch(
      'attributes.csv',
      'Asset,Sector,Duration\nA0,Energy,2\nA1,Energy,4\nA2,Banks,6\nA3,Banks,8\nA4,Other,10\n',
    );
    const limits = {
      attributes: 'attributes.csv',
      longOnly: true,
      maxWeight: '30%',
      assets: [{ asset: 'A4', equals: 0.35 }],
      groups: [
        { name: 'Energy', max: 0.2 },
        { name: 'Mine', assets: ['A1', 'A2'], min: 0.3 },
      ],
      linear: [{ name: 'Duration', equals: 7.1 }],
    };
    for (const { weights, binding } of (
      await json(
        'estimate',
        FIVE,
        '--target',
        'none',
        '--rules',
        'adaptive,mvo,shrinkage,cvar:0.9',
        ...withLimits(limits),
      )
    ).portfolios) {
      expectNear([weights[4], sum(weights.map((weight, i) => weight * 2 * (i + 1)))], [0.35, 7.1], 1e-9);
      expect(
        Math.max(
          -Math.min(...weights),
          Math.max(...weights.slice(0, 4)) - 0.3,
          weights[0] + weights[1] - 0.2,
          0.3 - weights[1] - weights[2],
        ),
      ).toBeLessThan(1e-9);
      expect(binding.map(({ limit }) => limit)).toContain('A4 exactly 35%');
    }
  });

  it('reports shadow prices that predict the cost of a limit', async () => {
    const at = (floor, target, rules) =>
      json(
        'estimate',
        FIVE,
        '--target',
        String(target),
        '--rules',
        rules,
        ...withLimits({ groups: [{ name: 'G', assets: ['A0'], min: floor }] }),
      );
    const { portfolios, adaptive } = await at(0.7, 0.1, 'adaptive,mvo');
    // A shadow price holds the adaptive rule's mixture fixed, so the moved problems are solved with that mixture.
    const mixture = adaptive.levels.flatMap((level, k) =>
      adaptive.masses[k] > 0 ? [`${level}=${adaptive.masses[k]}`] : [],
    );
    const rules = `spectrum:${mixture.join('+')},mvo`;
    const [tighter, higher] = [await at(0.700001, 0.1, rules), await at(0.7, 0.1000012, rules)];
    for (const [p, objective] of [
      [0, 'risk'],
      [1, 'volatility'],
    ]) {
      const change = (moved) => moved.portfolios[p][objective] - portfolios[p][objective];
      expectRelative(
        portfolios[p].binding.map(({ shadowPrice }) => shadowPrice),
        [change(tighter) / 1e-6, change(higher) / 1e-7],
        1e-3,
      );
    }
  });

  it('limits beta to a series that is not held', async () => {
    const flags = [
      '--assets',
      'A0,A1,A2,A3',
      '--target',
      'none',
      ...withLimits({ betas: [{ series: 'A4', equals: 0 }] }),
    ];
    const [{ weights, errors }] = (await json('estimate', FIVE, ...flags)).portfolios;
    const { data } = fromRows((await json('inspect', FIVE)).returns);
    const column = (i) => data.filter((_, cell) => cell % 5 === i);
    const market = column(4).map((value) => value - sum(column(4)) / 200);
    expect(
      sum(weights.map((weight, i) => weight * sum(column(i).map((value, t) => value * market[t])))),
    ).toBeCloseTo(0, 10);
    expect(errors).toBe('model-free');
  });

  it.each([
    [{ maxweight: 0.1 }, /maxweight/],
    [{ assets: [{ asset: 'Z', max: 0.1 }] }, /names Z, which the data do not have/],
    [{ groups: [{ name: 'G', assets: ['A0'], max: 'lots' }] }, /groups.0.max/],
    [{ linear: [{ name: 'Score', values: { A0: 1 }, max: 1 }] }, /no value for A1, A2, A3 and A4/],
    [{ assets: [{ asset: 'A0', min: 0.3, max: 0.2 }] }, /"A0 at least 30%" and "A0 at most 20%"/],
  ])('refuses %j', async (limits, message) => {
    expect(await refusal('estimate', FIVE, ...withLimits(limits))).toMatch(message);
  });
});
