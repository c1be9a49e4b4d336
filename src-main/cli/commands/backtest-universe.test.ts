import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { expectNear } from '../../engine/testing/problems';
import {
  average,
  backtest,
  CHANGING,
  equally,
  FILE,
  fileOf,
  history,
  leastVariance,
  LONG,
  month,
  plainLoop,
  pricesOf,
  ROWS,
  total,
  WINDOW,
} from '../testing/ragged-history';
import { json, refusal, run, scratch } from '../testing/run';

describe('a changing universe', () => {
  it('is offered where no period is common, and says who came and went', async () => {
    expect(await refusal('backtest', FILE)).toMatch(/share no period.*--universe changing/);
    const parallel = await backtest(FILE, '--rules', 'mvo', '--workers', '2');
    expect(parallel).toEqual(await backtest(FILE, '--rules', 'mvo', '--workers', '1'));
    expect(parallel.universeChanges).toEqual([
      { date: month(57), asset: 'A3', change: 'left' },
      { date: month(87), asset: 'A4', change: 'entered' },
      { date: month(95), asset: 'A1', change: 'left' },
    ]);
  });

  it('is the common one where nothing changes', async () => {
    const file = fileOf(history(Array(5).fill([0, 120])));
    const call = (universe) =>
      json('backtest', file, '--rules', 'mvo', '--expanding', '--universe', universe);
    expect({ ...(await call('changing')), universe: 'common' }).toEqual(await call('common'));
  });

  it('waits for two assets, holds a lone one, and lets one return after a break', async () => {
    const rows = history([
      [0, 120],
      [6, 120],
    ]).map(([a, b], t) => [a, t === 50 ? null : b]);
    const { from, rules, rebalanceDates, universeChanges } = await backtest(
      fileOf(rows),
      '--rules',
      'mvo',
      ...LONG,
    );
    expect([from, universeChanges.map(({ date }) => date)]).toEqual([month(30), [month(49), month(75)]]);
    expect(rules[0].weights[rebalanceDates.indexOf(month(51))]).toEqual([1, 0]);
    const capped = await backtest(fileOf(rows), '--rules', 'mvo', '--max-weight', '90%', ...LONG);
    expect(capped.rules[0].failures[0]).toEqual({
      date: month(51),
      reason: expect.stringContaining('Only A0'),
    });
    expect(await refusal('backtest', fileOf(rows), ...CHANGING, '--start', month(24))).toContain(
      `start in ${month(30)}`,
    );
    expect(
      await refusal(
        'backtest',
        fileOf(
          history([
            [0, 60],
            [50, 120],
          ]),
        ),
        ...CHANGING,
      ),
    ).toContain('No two assets');
  });

  it('expands the window as far back as the assets of the day go', async () => {
    const { rules } = await backtest(FILE, '--rules', 'mvo', '--expanding', ...LONG);
    const window = ROWS.slice(62, 117).map((row) => [row[0], row[2], row[4]]);
    expectNear(
      [0, 2, 4].map((i) => rules[0].weights.at(-1)[i]),
      leastVariance(window, 1),
      1e-9,
    );
  });

  it('applies limits, means and views to the assets of the day', async () => {
    const means = scratch('given.csv', 'Asset,Expected return\nA0,4%\nA1,5%\nA2,6%\nA3,7%\nA4,8%');
    const limits = scratch(
      'limits.json',
      JSON.stringify({ groups: [{ name: 'New', assets: ['A4'], min: 0.5 }] }),
    );
    const views = scratch('views.json', JSON.stringify([{ assets: { A4: 1 }, return: 0.08 }]));
    const flags = ['--means', means, '--constraints', limits, '--views', views, '--target', '6%'];
    const { rules, notes } = await backtest(FILE, '--rules', 'mvo', ...flags);
    rules[0].weights.forEach((weights, k) => {
      expectNear([total(weights.map((weight, i) => weight * (0.04 + i / 100)))], [0.06], 1e-9);
      expect(WINDOW + 3 * k < 87 ? weights[4] === 0 : weights[4] > 0.5 - 1e-9).toBe(true);
    });
    expect(notes.join()).toContain(
      'New did not apply (21 rebalances) and view 1 was not used (21 rebalances)',
    );
  });

  it('bridges a holiday, and keeps a last price that falls within one', async () => {
    const day = (t) => new Date(Date.UTC(2021, 0, 4 + t + 2 * Math.floor(t / 5))).toISOString().slice(0, 10);
    const prices = pricesOf(
      history([
        [0, 120],
        [0, 120],
        [0, 70],
      ]),
    );
    prices[70][0] = null;
    const { rules, dates } = await backtest(
      fileOf(prices, day),
      '--rules',
      'equal',
      '--rebalance',
      'yearly',
      '--start',
      day(30),
    );
    expect(dates).not.toContain(day(70));
    expectNear(
      [rules[0].wealth.at(-1)],
      [average([120, 120, 70].map((t, i) => prices[t][i] / prices[29][i]))],
      1e-12,
    );
  });

  it('is kept by a project and shown in the report', async () => {
    const flags = [
      ...CHANGING,
      ...LONG,
      '--rules',
      'adaptive,mvo',
      '--max-turnover',
      '1%',
      '--max-weight',
      '40%',
    ];
    const project = scratch('changing.spectrafolio');
    const saved = await json('backtest', FILE, ...flags, '--out', project);
    expect(await json('backtest', project)).toEqual(saved);
    const page = scratch('report.html');
    const shared = fileOf(
      history([
        [0, 120],
        [0, 120],
        [0, 100],
        [30, 120],
      ]),
    );
    expect((await run(['report', shared, ...flags, '--out', page])).code).toBe(0);
    const html = readFileSync(page, 'utf8');
    for (const title of [
      'Entries and exits',
      'turnover limit gave way',
      'Calendar years',
      'Rolling volatility',
      'Sortino',
    ])
      expect(html).toContain(title);
    expect(html).not.toMatch(/[ >"]NaN/);
  });
});

describe.each(['common', 'changing'])('a total loss in a %s universe', (universe) => {
  const rows = history(Array(3).fill([0, 120])).map((row, t) => (t === 40 ? [row[0], -1, row[2]] : row));
  const prices = fileOf(pricesOf(rows), (t) => (t ? month(t - 1) : '1999-12'));

  it.each([
    ['returns', fileOf(rows)],
    ['prices', prices],
  ])('is borne once, in %s, and saved', async (kind, file) => {
    const project = scratch(`${universe}-${kind}.spectrafolio`);
    const flags = ['--universe', universe, '--window', '24', '--rules', 'equal,adaptive', ...LONG];
    const result = await json('backtest', file, ...flags, '--out', project);
    const expected = plainLoop(
      rows.map((row, t) => (t > 40 ? [row[0], null, row[2]] : row)),
      equally,
    );
    expectNear(result.rules[0].wealth, expected.wealth, 1e-12);
    expect(result.rules[1].weights.slice(6).map((weights) => weights[1])).toEqual(Array(26).fill(0));
    expect(result.notes.join()).toContain('never bought again: A1 (2003-05)');
    expect(await json('backtest', project)).toEqual(result);
  });

  it('is told from a stray zero', async () => {
    const stray = pricesOf(history(Array(3).fill([0, 120])));
    stray[40][1] = 0;
    expect(await refusal('backtest', fileOf(stray), '--universe', universe)).toContain(
      'prices must be positive',
    );
  });
});
