import { describe, expect, it } from 'vitest';
import { fromRows } from '../linalg/matrix';
import { tabulate } from '../linalg/vector';
import { Random } from '../statistics/random';
import { flatTariff } from '../solvers/trade-costs';
import { expectNear, expectRelative } from '../testing/problems';
import { followHoldings } from './holdings';
import { compareWithBaseline } from './paired-bootstrap';
import { performanceOf } from './performance';
import { calendarYears, rebalancePeriods } from './schedule';

const QUARTERLY = { periodsPerYear: 12, rebalancesPerYear: 4 };
const marketOf = (rows, rate = 0) => ({
  returns: fromRows(rows),
  riskFree: new Float64Array(rows.length).fill(rate),
});
const halves = (...periods) => periods.map((period) => ({ period, weights: [0.5, 0.5] }));

const ONE_PERCENT = [flatTariff(0.01), flatTariff(0.01)];

describe('cases worked out on paper', () => {
  const market = marketOf([
    [0.2, -0.2],
    [0.1, 0],
    [0, 0.1],
  ]);

  it('drifts, and trades back', () => {
    // 50/50 becomes 60/40, earns 6% and becomes 66/40 of 106; restoring halves moves 13 of 106 each way.
    const track = followHoldings(market, halves(0, 2));
    expectNear(track.total, [0, 0.06, 0.05], 1e-15);
    expect(track.rebalances[0].turnover).toBeNull();
    expect(performanceOf(track, QUARTERLY).turnover).toBeCloseTo((4 * 13) / 106, 14);
  });

  it('charges costs on both sides of a trade, but not on the first purchase', () => {
    expectNear(
      followHoldings(market, halves(0, 2), ONE_PERCENT).total,
      [0, 0.06, 1.05 * (1 - 0.26 / 106) - 1],
      1e-15,
    );
  });

  it('drifts with total returns, and reports excess ones', () => {
    // With 10% risk-free the holdings grow to 65 and 45 of 110.
    const track = followHoldings(
      marketOf(
        [
          [0.2, -0.2],
          [0.11, 0],
        ],
        0.1,
      ),
      halves(0),
    );
    expectNear(track.excess, [0, 0.065], 1e-15);
    expectNear(track.total, [0.1, 0.165], 1e-15);
  });

  it('counts cash as a holding', () => {
    // 50 in the asset grows to 60 of 110; going back to half sells 5 of 110 for cash.
    const trades = [0, 1].map((period) => ({ period, weights: [0.5, 0] }));
    expect(followHoldings(market, trades).rebalances[1].turnover).toBeCloseTo(5 / 110, 15);
  });

  it('counts a loss in the very first period in the drawdown', () => {
    const performance = performanceOf(
      followHoldings(
        marketOf([
          [-0.1, -0.1],
          [0.05, 0.05],
          [0.2, 0.2],
        ]),
        halves(0),
      ),
      QUARTERLY,
    );
    expectRelative(
      [performance.maxDrawdown, performance.expectedShortfall, performance.mean, performance.volatility],
      [0.1, 0.1, 0.6, 0.15 * Math.sqrt(12)],
      1e-12,
    );
  });

  it('keeps the holdings through a window that failed, and holds cash before the first that did not', () => {
    expectNear(
      followHoldings(market, [...halves(0), { period: 2 }], ONE_PERCENT).total,
      [0, 0.06, 4 / 106],
      1e-15,
    );
    const late = followHoldings(market, [{ period: 0 }, ...halves(1)], ONE_PERCENT);
    expectNear(late.total, [0, 0.05, 5 / 105], 1e-15);
    expect(performanceOf(late, QUARTERLY).turnover).toBeNull();
  });

  it('sells a short position too when its history ends, and pays for it', () => {
    const ending = marketOf([
      [0, 0],
      [0.1, NaN],
    ]);
    expectNear(
      followHoldings(ending, [{ period: 0, weights: [1.5, -0.5] }], ONE_PERCENT).total,
      [0, 0.995 * 1.15 - 1],
      1e-15,
    );
  });

  it('ends a leveraged portfolio that loses everything', () => {
    const track = followHoldings(market, [{ period: 0, weights: [-3, 4] }]);
    expect([track.ruined, [...track.total], performanceOf(track, QUARTERLY).maxDrawdown]).toEqual([
      true,
      [-1],
      1,
    ]);
    expect(Object.values(performanceOf(track, QUARTERLY, 1, 3)).every((value) => value === null)).toBe(true);
  });
});

it('rebalances on the first period of each calendar term', () => {
  const dates = [
    '2023-12-28',
    '2023-12-29',
    '2024-01-02',
    '2024-01-31',
    '2024-02-01',
    '2024-03-28',
    '2024-04-01',
  ];
  const calendar = { dates, dated: true, periodsPerYear: 252 };
  expect(rebalancePeriods(calendar, 'monthly', 1, true)).toEqual([2, 4, 5, 6]);
  expect(rebalancePeriods(calendar, 'quarterly', 1, false)).toEqual([1, 2, 6]);
  expect(rebalancePeriods(calendar, 'yearly', 1, true)).toEqual([2]);
  expect(rebalancePeriods({ dates, dated: false, periodsPerYear: 12 }, 'quarterly', 1, true)).toEqual([1, 4]);
});

it('marks the calendar years that are covered in part', () => {
  const partial = (dates, periodsPerYear) =>
    calendarYears({ dates, dated: true, periodsPerYear }, 1).map((year) => year.partial);
  expect(partial(['2022-12-30', '2023-01-03', '2023-12-29'], 252)).toEqual([false]);
  expect(partial(['2022-12-29', '2022-12-30', '2023-01-03', '2024-12-20'], 252)).toEqual([true, false, true]);
  expect(partial(['2022-12', '2023-01', '2024-11'], 12)).toEqual([false, true]);
  expect(partial(['2022-12-31', '2023-03-31', '2023-12-29'], 4)).toEqual([false]);
});

it("gives the Sharpe difference Jobson and Korkie's standard error, and a series no difference from itself", () => {
  const random = new Random(1);
  const [periods, correlation] = [3000, 0.9];
  const shocks = tabulate(periods, () => random.normal());
  const other = shocks.map(
    (shock) => 0.002 + 0.04 * (correlation * shock + Math.sqrt(1 - correlation ** 2) * random.normal()),
  );
  const baseline = shocks.map((shock) => 0.04 * shock);
  const [{ sharpe }, same] = compareWithBaseline(baseline, [other, baseline], {
    periodsPerYear: 12,
    blockLength: 12,
    resamples: 1000,
    seed: 1,
  });
  const sharpeOf = (series) =>
    performanceOf({ start: 0, excess: series, total: series, rebalances: [] }, QUARTERLY).sharpe;
  expectRelative(sharpe.estimate, sharpeOf(other) - sharpeOf(baseline), 1e-9);
  expectRelative(
    (sharpe.upper - sharpe.lower) / 3.92,
    Math.sqrt((12 * 2 * (1 - correlation)) / periods),
    0.12,
  );
  expect(Object.values(same).flatMap(Object.values)).toEqual(Array(9).fill(0));
});
