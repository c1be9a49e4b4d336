import { describe, expect, it } from 'vitest';
import { expectNear } from '../../engine/testing/problems';
import { range } from '../../shared/lists';
import {
  average,
  backtest,
  deviation,
  equally,
  FILE,
  fileOf,
  history,
  leastVariance,
  LIVES,
  LONG,
  month,
  NAMES,
  plainLoop,
  pricesOf,
  ROWS,
  total,
  WINDOW,
} from '../testing/ragged-history';
import { scratch } from '../testing/run';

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
    const library = await import('../../../dist/library.mjs');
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
