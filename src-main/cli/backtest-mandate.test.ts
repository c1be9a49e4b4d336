import { readFileSync } from 'node:fs';
import { solveQP } from 'quadprog';
import { describe, expect, it } from 'vitest';
import { Random } from '../engine/statistics/random';
import { expectNear } from '../engine/testing/problems';
import { factorReturns } from '../engine/testing/random-problems';
import { range } from '../shared/lists';
import { json, refusal, run, scratch } from './testing/run';

const [PERIODS, WINDOW] = [120, 24];
const NAMES = ['A0', 'A1', 'A2', 'A3', 'A4'];
const month = (t) => `${2000 + Math.floor(t / 12)}-${String((t % 12) + 1).padStart(2, '0')}`;
const total = (values) => values.reduce((a, b) => a + b, 0);
const average = (values) => total(values) / values.length;
const deviation = (values) =>
  Math.sqrt(total(values.map((value) => (value - average(values)) ** 2)) / (values.length - 1));

/** Each asset has returns from the first period of its life up to, but not including, the second. */
function history(lives, seed = 1) {
  const { data } = factorReturns(new Random(seed), PERIODS, 5);
  return range(0, PERIODS).map((t) =>
    lives.map(([from, to], i) => (t >= from && t < to ? data[5 * t + i] : null)),
  );
}
let files = 0;
const fileOf = (rows, label = month) =>
  scratch(
    `history-${files++}.csv`,
    [['Date', ...NAMES.slice(0, rows[0].length)], ...rows.map((row, t) => [label(t), ...row])].join('\n'),
  );
/** A price for the month before each first return, too. */
function pricesOf(rows) {
  const prices = rows[0].map(() => 100);
  return [[], ...rows].map((row, t) =>
    prices.map((_, i) =>
      row[i] == null ? (rows[t]?.[i] == null ? null : prices[i]) : (prices[i] *= 1 + row[i]),
    ),
  );
}

// A3 ends between two rebalances and A1 just as one is due, so no period is common to all.
const LIVES = [
  [0, 120],
  [0, 96],
  [0, 120],
  [0, 58],
  [62, 120],
];
const ROWS = history(LIVES);
const FILE = fileOf(ROWS);
const CHANGING = ['--universe', 'changing', '--window', String(WINDOW)];
const LONG = ['--long-only', '--target', 'none'];
const backtest = (file, ...flags) => json('backtest', file, ...CHANGING, ...flags);

/** By quadprog, with one row for each pattern of purchases and sales. */
function leastVariance(window, cap, held, turnover) {
  const assets = range(0, window[0].length);
  const means = assets.map((i) => average(window.map((row) => row[i])));
  const covariance = assets.map((i) =>
    assets.map((j) => total(window.map((row) => (row[i] - means[i]) * (row[j] - means[j])))),
  );
  const rows = [[assets.map(() => 1), 1]];
  for (const i of assets)
    rows.push([assets.map((j) => Number(i === j)), 0], [assets.map((j) => -Number(i === j)), -cap]);
  for (let bought = 1; held && bought < 2 ** assets.length; bought++) {
    const picks = assets.map((i) => -((bought >> i) & 1));
    rows.push([picks, total(picks.map((pick, i) => pick * held[i])) - turnover - 1e-11]);
  }
  const fromOne = (values) => [0, ...values];
  const { solution } = solveQP(
    fromOne(covariance.map(fromOne)),
    fromOne(assets.map(() => 0)),
    fromOne(assets.map((i) => fromOne(rows.map(([row]) => row[i])))),
    fromOne(rows.map(([, bound]) => bound)),
    1,
  );
  return solution.slice(1);
}

/** Keeps accounts in money, and rebalances quarterly. */
function plainLoop(rows, choose, { rate = 0, cost = 0 } = {}) {
  let [money, cash] = [rows[0].map(() => 0), 1];
  const [weights, wealth] = [[], []];
  for (let t = WINDOW; t < rows.length; t++) {
    const worth = cash + total(money);
    let traded = total(money.filter((_, i) => rows[t][i] === null));
    cash += traded;
    money = money.map((value, i) => (rows[t][i] === null ? 0 : value));
    if (t % 3 === 0) {
      const seen = rows.slice(t - WINDOW, t + 1);
      const members = range(0, money.length).filter((i) => seen.every((row) => row[i] !== null));
      const chosen = choose(
        seen.slice(0, -1).map((row) => members.map((i) => row[i])),
        t > WINDOW ? members.map((i) => money[i] / worth) : undefined,
        members,
        t,
      );
      const wanted = money.map((_, i) => chosen[members.indexOf(i)] ?? 0);
      if (t > WINDOW) traded += total(wanted.map((weight, i) => Math.abs(weight * worth - money[i])));
      weights.push(wanted);
      [money, cash] = [wanted.map((weight) => weight * worth), worth * (1 - total(wanted))];
    }
    const kept = 1 - (cost * traded) / worth;
    money = money.map((value, i) => kept * value * (1 + (rows[t][i] ?? 0)));
    cash *= kept * (1 + rate);
    wealth.push(cash + total(money));
  }
  return { weights, wealth, returns: wealth.map((value, t) => value / (wealth[t - 1] ?? 1) - 1) };
}
const equally = (window) => window[0].map(() => 1 / window[0].length);

describe('against a plain loop', () => {
  it.each([
    [1, 0.01, 'returns'],
    [2, 0.05, 'prices'],
    [3, 0, 'returns'],
  ])('enters, exits and limits turnover (seed %d, limit %d, %s)', async (seed, limit, kind) => {
    const rows = history(LIVES, seed);
    const cap = 0.4;
    const forced = [];
    const choose = (window, held, _, t) => {
      // The cash, and whatever is over the cap, has to be put somewhere.
      const least = held && 1 - total(held.map((weight) => Math.min(weight, cap)));
      if (least > limit + 1e-7) forced.push([month(t), least]);
      return leastVariance(window, cap, held, Math.max(limit, least));
    };
    const market = { rate: 0.002, cost: 0.003 };
    const expected = [plainLoop(rows, choose, market), plainLoop(rows, equally, market)];
    const { rules, notes } = await backtest(
      kind === 'prices' ? fileOf(pricesOf(rows), (t) => (t ? month(t - 1) : '1999-12')) : fileOf(rows),
      ...[...LONG, '--rules', 'mvo,equal', '--max-weight', '40%', '--max-turnover', String(limit)],
      ...['--cost-bps', '30', '--risk-free', '2.4%'],
    );
    rules.forEach(({ weights, wealth }, r) => {
      expectNear(weights.flat(), expected[r].weights.flat(), 1e-6);
      expectNear(wealth, expected[r].wealth, 1e-6);
    });
    const { gaveWay } = rules[0];
    expect(gaveWay.map(({ date }) => date)).toEqual(forced.map(([date]) => date));
    expectNear(
      gaveWay.map(({ turnover }) => turnover),
      forced.map(([, least]) => least),
      1e-6,
    );
    expect(gaveWay.flatMap(({ to }) => to)).toContain('Weights total 100%');
    expect(notes.join()).toContain(`gave way for MVO (${forced.length} rebalance`);
  });

  it('measures growth, downside, years, rolling volatility and tracking', async () => {
    const shares = [0.4, 0.3, 0, 0.1, 0.2];
    const table = scratch(
      'benchmark.csv',
      ['Asset,Weight', ...NAMES.map((name, i) => [name, shares[i]])].join('\n'),
    );
    const result = await backtest(
      FILE,
      '--rules',
      'equal',
      '--benchmark',
      table,
      '--risk-free',
      '2.4%',
      '--cost-bps',
      '30',
    );
    const { returns, wealth } = plainLoop(ROWS, equally, { rate: 0.002, cost: 0.003 });
    const scaled = (_, __, members) => members.map((i) => shares[i] / total(members.map((j) => shares[j])));
    const index = plainLoop(ROWS, scaled, { rate: 0.002 });
    const excess = returns.map((value) => value - 0.002);
    const active = returns.map((value, t) => value - index.returns[t]);
    const root = Math.sqrt(12);
    const [rule] = result.rules;
    expectNear(
      [rule.compoundGrowth, rule.sortino, rule.trackingError, rule.informationRatio],
      [
        wealth.at(-1) ** (1 / 8) - 1,
        (root * average(excess)) / Math.sqrt(average(excess.map((value) => Math.min(value, 0) ** 2))),
        root * deviation(active),
        (root * average(active)) / deviation(active),
      ],
      1e-12,
    );
    expectNear(result.benchmark.wealth, index.wealth, 1e-12);
    expect(rule.calendarYears.map(({ year }) => year)).toEqual(range(2002, 2010));
    expectNear(
      rule.calendarYears.map((year) => year.return),
      range(0, 8).map((k) => wealth[12 * k + 11] / (wealth[12 * k - 1] ?? 1) - 1),
      1e-12,
    );
    expect(rule.rollingVolatility.slice(0, 11)).toEqual(Array(11).fill(null));
    expectNear(
      rule.rollingVolatility.slice(11),
      range(12, 97).map((t) => root * deviation(excess.slice(t - 12, t))),
      1e-12,
    );
  });

  it('tracks a series, over the periods that it has', async () => {
    const project = {
      files: [FILE],
      settings: { data: { assets: ['A0', 'A2'] }, benchmark: { series: 'A1' } },
    };
    project.settings.backtest = { universe: 'changing', window: WINDOW, rules: ['equal'] };
    const library = await import('../../dist/library.mjs');
    const { rules, notes, to } = await library.backtest(project);
    const { returns } = plainLoop(
      ROWS.slice(0, 96).map((row) => [row[0], row[2]]),
      equally,
    );
    const active = returns.map((value, t) => value - ROWS[WINDOW + t][1]);
    expectNear([rules[0].trackingError], [Math.sqrt(12) * deviation(active)], 1e-12);
    expect([to, notes.join()]).toEqual([
      month(95),
      expect.stringContaining('A1 has no return in 24 periods'),
    ]);
  });
});

describe('a turnover limit', () => {
  const LIMITED = ['--rules', 'adaptive,mvo,student,cvar:0.9', '--long-only', '--max-turnover', '3%'];

  it('depends on neither the workers, the costs nor the future', async () => {
    const before = await backtest(FILE, ...LIMITED, '--workers', '1');
    expect(await backtest(FILE, ...LIMITED, '--workers', '2')).toEqual(before);
    const weightsOf = ({ rules }, end) => rules.map(({ weights }) => weights.slice(0, end));
    expect(weightsOf(await backtest(FILE, ...LIMITED, '--cost-bps', '200'))).toEqual(weightsOf(before));
    // Period 72 is first held at rebalance 16. After it the returns differ, A0 ends and A1 goes on.
    const other = history(
      [
        [0, 73],
        [0, 120],
        [0, 120],
        [0, 58],
        [62, 120],
      ],
      2,
    );
    const after = await backtest(fileOf(ROWS.map((row, t) => (t < 72 ? row : other[t]))), ...LIMITED);
    expect(weightsOf(after, 17)).toEqual(weightsOf(before, 17));
    expect(weightsOf(after, 18)).not.toEqual(weightsOf(before, 18));

    for (const { turnovers, gaveWay, failures } of before.rules) {
      const beyond = before.rebalanceDates.filter((_, k) => turnovers[k] > 0.03 + 1e-7);
      expect([gaveWay.map(({ date }) => date), failures]).toEqual([beyond, []]);
      expect(gaveWay.flatMap(({ to }) => to)).toContain('Target return');
    }
  });

  it('gives way to a volatility no further than it must', async () => {
    const rows = history([
      [0, 120],
      [0, 120],
    ]).slice(0, 60);
    const spread = (t, share) => {
      const mixed = rows.slice(t - WINDOW, t).map(([a, b]) => share * a + (1 - share) * b);
      return deviation(mixed) * Math.sqrt((12 * (WINDOW - 1)) / WINDOW);
    };
    const wanted =
      1.01 *
      Math.max(...range(8, 20).map((k) => Math.min(...range(-50, 150).map((x) => spread(3 * k, x / 100)))));
    const flags = ['--rules', 'mvo', '--target', `volatility:${wanted}`, '--max-turnover', '0.1%'];
    const {
      rules: [{ weights, gaveWay }],
      rebalanceDates,
    } = await backtest(fileOf(rows), ...flags);
    expect(gaveWay.length).toBeGreaterThan(0);
    for (const { date, to } of gaveWay) {
      const k = rebalanceDates.indexOf(date);
      const [first, second] = [0, 1].map((i) =>
        rows
          .slice(WINDOW + 3 * k - 3, WINDOW + 3 * k)
          .reduce((value, row) => value * (1 + row[i]), weights[k - 1][i]),
      );
      const shorter = weights[k][0] + 1e-5 * Math.sign(first / (first + second) - weights[k][0]);
      expect(spread(WINDOW + 3 * k, weights[k][0])).toBeLessThan(wanted + 1e-9);
      expect(spread(WINDOW + 3 * k, shorter)).toBeGreaterThan(wanted);
      expect(to).toEqual(['Target volatility']);
    }
  });
});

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
