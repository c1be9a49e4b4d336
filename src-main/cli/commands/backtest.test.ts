import { describe, expect, it } from 'vitest';
import { selectRows } from '../../engine/linalg/matrix';
import { Random } from '../../engine/statistics/random';
import { expectNear, expectRelative } from '../../engine/testing/problems';
import { factorReturns } from '../../engine/testing/random-problems';
import { hasSharedData, readExpected, sharedPath } from '../../engine/testing/shared-data';
import { json, refusal, returnsFile, run, scratch } from '../testing/run';

const returns = factorReturns(new Random(1), 180, 5);
const FILE = returnsFile('five.csv', returns);
const changed = (change) =>
  returnsFile('changed.csv', {
    ...returns,
    data: returns.data.map((value, cell) => change(value, Math.floor(cell / 5), cell % 5)),
  });

describe.skipIf(!hasSharedData)('on real data', () => {
  it("reproduces the independent run of the paper's design", async () => {
    const files = [
      sharedPath('data/30_Industry_Portfolios.csv'),
      '--risk-free',
      sharedPath('data/F-F_Research_Data_Factors.csv'),
    ];
    const { rebalances, periods, rules } = await json(
      'backtest',
      ...files,
      '--window',
      '240',
      '--rebalance',
      'quarterly',
      '--start',
      '2000-01',
    );
    const expected = readExpected().backtest.rules;
    expect([rebalances, periods, rules.map(({ rule }) => rule)]).toEqual([104, 312, Object.keys(expected)]);
    for (const rule of rules)
      expectRelative(
        Object.keys(expected[rule.rule]).map((key) => rule[key]),
        Object.values(expected[rule.rule]),
        0.005,
      );
    // The paper's Sharpe ratios for the 2000s and 2010s.
    expect(
      rules
        .at(-1)
        .subPeriods.slice(0, 2)
        .map(({ sharpe }) => sharpe.toFixed(2)),
    ).toEqual(['0.22', '1.11']);
  });

  it('says that equal weight beat long-only MVO on the sector funds, and gives them their 20 years back', async () => {
    const call = ['backtest', sharedPath('data/us-sector-funds-daily.csv'), '--long-only', '--rules'];
    const common = await json(...call, 'equal,mvo,shrinkage,adaptive');
    expect(common.rules[0].versusBaseline.sharpe.lower).toBeGreaterThan(0);
    expect(common.finding).toContain(
      'Equal weight (0.59) beat MVO (0.28) on Sharpe ratio by more than noise.',
    );
    expect(common.notes.join()).toMatch(/use 2005-02-28 to 2025-07-11.*--universe changing/);
    const changing = await json(...call, 'mvo', '--universe', 'changing');
    expect([common.from, changing.from, changing.rules[0].failures]).toEqual([
      '2021-07-01',
      '2008-04-01',
      [],
    ]);
    expect(changing.universeChanges.map(({ asset }) => asset)).toEqual(['XLRE', 'XLC']);
    expectNear(changing.rules[0].weights.at(-1), common.rules[1].weights.at(-1), 1e-12);
  });

  it('lets the late listings in one by one', async () => {
    const file = sharedPath('data/us-stocks-late-listings.csv');
    const flags = ['--universe', 'changing', '--rules', 'mvo', '--max-turnover', '10%'];
    const { from, assetCounts, rules } = await json('backtest', file, ...flags);
    expect([from, assetCounts[0], assetCounts.at(-1), rules[0].failures]).toEqual(['1993-01-04', 10, 20, []]);
  });

  it('solves every long-only window of the daily stocks', async () => {
    const { rebalances, rules } = await json(
      'backtest',
      sharedPath('data/us-stocks-daily.csv'),
      '--long-only',
      '--window',
      '756',
    );
    expect([rebalances, rules.flatMap(({ failures }) => failures)]).toEqual([120, []]);
    expectNear(
      rules.map(({ gross }) => gross),
      Array(6).fill(1),
      1e-9,
    );
  });
});

describe('backtest', () => {
  it.each([[[]], [['--expanding']]])('never looks ahead %j', async (flags) => {
    const options = [
      '--window',
      '60',
      '--rebalance',
      'monthly',
      '--rules',
      'adaptive,mvo,shrinkage,student,cvar:0.9',
      ...flags,
    ];
    const before = await json('backtest', FILE, ...options);
    const after = await json(
      'backtest',
      changed((value, t, asset) => (t >= 120 ? -value * (1 + asset / 5) : value)),
      ...options,
    );
    // Period 120 is first held by window 60, and first seen by window 61.
    before.rules.forEach(({ weights }, r) => {
      expect(after.rules[r].weights.slice(0, 61)).toEqual(weights.slice(0, 61));
      expect(after.rules[r].weights[61]).not.toEqual(weights[61]);
    });
  });

  it('fits each window as estimate would', async () => {
    for (const [flags, from] of [
      [[], '2009-01'],
      [['--expanding'], '2000-01'],
    ]) {
      const { rules, rebalanceDates } = await json(
        'backtest',
        FILE,
        '--window',
        '60',
        '--rebalance',
        'yearly',
        '--rules',
        'adaptive',
        '--long-only',
        ...flags,
      );
      expect(rebalanceDates.at(-1)).toBe('2014-01');
      expectNear(
        rules[0].weights.at(-1),
        (await json('estimate', FILE, '--from', from, '--to', '2013-12', '--long-only')).portfolios[0]
          .weights,
        1e-12,
      );
    }
  });

  it('gives the same result for any number of workers', async () => {
    expect(await json('backtest', FILE, '--workers', '3')).toEqual(
      await json('backtest', FILE, '--workers', '1'),
    );
  });

  it('reports results before and after costs, and for chosen sub-periods', async () => {
    const [free, costly] = [
      await json('backtest', FILE),
      await json('backtest', FILE, '--cost-bps', '50', '--sub-periods', '2000-01:2030-12,2012-01:2012-12'),
    ];
    costly.rules.forEach((rule, r) => {
      expect(rule.beforeCosts).toEqual(free.rules[r].beforeCosts);
      expectRelative(rule.beforeCosts.mean - rule.mean, 2 * 0.005 * rule.turnover, 0.1);
      expect([rule.subPeriods[0].sharpe, rule.subPeriods[1].from, rule.subPeriods[1].to]).toEqual([
        rule.sharpe,
        '2012-01',
        '2012-12',
      ]);
    });
  });

  it('keeps a window that cannot be solved, with its date and reason', async () => {
    const file = changed((value, t, asset) => (asset >= 2 && t >= 84 && t < 120 ? 0 : value));
    const { rules, rebalances, notes } = await json(
      'backtest',
      file,
      '--window',
      '36',
      '--rebalance',
      'yearly',
      '--rules',
      'mvo,equal',
    );
    expect(rules[0].failures).toEqual([{ date: '2010-01', reason: expect.stringContaining('are constant') }]);
    expect([rebalances, rules[0].weights.filter(Boolean).length, rules[1].failures]).toEqual([12, 11, []]);
    expect(notes.join()).toContain('1 of 12 windows could not be solved');
  });

  it('reports a leveraged portfolio that loses everything', async () => {
    const flags = [
      'backtest',
      FILE,
      '--window',
      '60',
      '--risk-free-asset',
      '--target',
      '500%',
      '--rules',
      'adaptive,equal',
    ];
    const { rules, finding } = await json(...flags);
    expect([rules[0].maxDrawdown, finding]).toEqual([1, `Adaptive lost everything in ${rules[0].ruinedOn}.`]);
    expect((await run(flags)).out).not.toMatch(/NaN|Infinity/);
  });

  it.each([
    [['--window', '180'], /leaves fewer than two/],
    [['--window', '60', '--start', '2002-01'], /Only 24 periods come before 2002-01.*2005-01/],
    [['--start', '2030-01'], /data end in 2014-12/],
    [['--sub-periods', '1990-01:1991-01'], /no periods in the backtest/],
    [['--baseline', 'student'], /one of the rules tested/],
    [['--window', '5', '--rules', 'mvo'], /No window could be solved.*too few/],
  ])('refuses %j', async (flags, message) => {
    expect(await refusal('backtest', FILE, ...flags)).toMatch(message);
  });

  it('warns of hindsight when the expected returns are given', async () => {
    const means = scratch('means.csv', 'Asset,Expected return\nA0,4%\nA1,5%\nA2,6%\nA3,7%\nA4,8%');
    const notes = async (...flags) => (await json('backtest', FILE, '--rules', 'mvo', ...flags)).notes.join();
    expect(await notes('--means', means)).toContain('today’s expected returns. That is hindsight');
    expect(await notes()).not.toContain('hindsight');
  });

  it('warns of lookalikes only where the weights could bet one against the other', async () => {
    const twins = changed((value, t, asset) => (asset === 1 ? returns.data[t * 5] + value / 100 : value));
    const warnings = async (...flags) =>
      (await run(['backtest', twins, '--rules', 'mvo', ...flags])).error.match(/^Warning: .*A0.*A1.*/gm) ??
      [];
    expect([await warnings(), await warnings('--long-only')]).toMatchObject([{ length: 1 }, []]);
  });

  it('has defaults that suit a short history', async () => {
    const { window, periods, notes } = await json(
      'backtest',
      returnsFile('short.csv', selectRows(returns, [...Array(40).keys()])),
    );
    expect([window, periods]).toEqual([20, 19]);
    expect(notes.join()).toContain('too short to tell a difference from noise');
  });
});
