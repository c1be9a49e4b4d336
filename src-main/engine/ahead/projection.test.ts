import fc from 'fast-check';
import { expect, it } from 'vitest';
import { deepestFall } from '../backtest/episodes';
import { tabulate } from '../linalg/vector';
import { normalCdf } from '../statistics/normal';
import { Random } from '../statistics/random';
import { project } from './projection';
import { quantilesOf } from './quantiles';

const SCORES = [-1.6449, -0.6745, 0, 0.6745, 1.6449];
const PLAN = { years: 30, yearlyFlow: 0, inflation: 0 };
const prospectOf = (year, own = {}) => ({
  mean: 0.06 / year,
  volatility: 0.15 / Math.sqrt(year),
  meanError: 0,
  firstYear: 1,
  ...own,
});
const normals = (count, random = new Random(1)) => tabulate(count, () => random.normal());

/** Of the logarithm of wealth. */
function closedForm({ mean, volatility, meanError }, periods) {
  const variance = Math.log(1 + (volatility / (1 + mean)) ** 2);
  return [
    periods * (Math.log(1 + mean) - variance / 2),
    Math.sqrt(periods * variance + (periods * meanError) ** 2),
  ];
}

it.each([
  ['a mean and a volatility alone', 1, {}],
  ['days of normal returns', 252, { returns: normals(5040) }],
  ['months of them', 12, { returns: normals(600) }],
  ['those and a mean in doubt', 12, { returns: normals(600), meanError: 0.03 / 12 }],
])('agrees with the lognormal’s closed form, from %s', (_, year, own) => {
  const prospect = prospectOf(year, own);
  const { wealth, chanceOfLoss, chanceOfGoal } = project(prospect, { ...PLAN, goal: 4 }, year, 1);
  expect([wealth.length, wealth[0]]).toEqual([31, [1, 1, 1, 1, 1]]);
  for (const years of [5, 30]) {
    const [centre, spread] = closedForm(prospect, years * year);
    // A 5th percentile of 10,000 paths has a standard error of 0.021 spreads.
    wealth[years].forEach((value, k) =>
      expect(Math.abs((Math.log(value) - centre) / spread - SCORES[k])).toBeLessThan(0.08),
    );
  }
  const [centre, spread] = closedForm(prospect, 30 * year);
  expect(Math.abs(chanceOfLoss - normalCdf(-centre / spread))).toBeLessThan(0.012);
  expect(Math.abs(chanceOfGoal - normalCdf((centre - Math.log(4)) / spread))).toBeLessThan(0.02);
});

it('finds the worst fall and the chance of running out that a plain daily simulation finds', () => {
  const [random, prospect] = [new Random(2), prospectOf(252)];
  const paths = Array.from({ length: 1200 }, () => {
    const returns = normals(2520, random).map((score) => prospect.mean + prospect.volatility * score);
    const left = returns.reduce(
      (wealth, value, t) => Math.max(0, wealth * (1 + value) - (t % 252 === 251 ? 0.12 : 0)),
      1,
    );
    return { fall: deepestFall(returns, { start: 0, end: 2520 }).depth, isRuined: left === 0 };
  });
  const falls = Float64Array.from(paths, ({ fall }) => fall).sort();
  const result = project(prospect, { ...PLAN, years: 10, yearlyFlow: -0.12 }, 252, 1);
  expect(Math.abs(result.maxDrawdown - falls[600])).toBeLessThan(0.012);
  expect(Math.abs(result.severeDrawdown - falls[1140])).toBeLessThan(0.03);
  expect(
    Math.abs(result.chanceOfRunningOut - paths.filter(({ isRuined }) => isRuined).length / 1200),
  ).toBeLessThan(0.045);
});

it.each([
  [0.1, 0.02, 0, 0],
  [-0.04, 0.02, 0, 0],
  [-0.1, 0, 0, 1],
  [0, 0.08, 1, 0],
])('is an annuity without risk: a flow of %s under inflation of %s', (yearlyFlow, inflation, loss, ruin) => {
  const result = project(prospectOf(1, { volatility: 0 }), { ...PLAN, yearlyFlow, inflation }, 1, 1);
  const growth = 1.06 / (1 + inflation);
  const end = Math.max(0, growth ** 30 + (yearlyFlow * (growth ** 30 - 1)) / (growth - 1));
  for (const wealth of result.wealth[30]) expect(wealth).toBeCloseTo(end, 8);
  expect(result).toMatchObject({ chanceOfLoss: loss, chanceOfRunningOut: ruin, chanceOfGoal: null });
  expect(result.maxDrawdown).toBeCloseTo(0, 12);
});

it('selects the quantiles that a sort gives', () => {
  const check = (list) => {
    const sorted = Float64Array.from(list).sort();
    const ranks = [0, list.length >> 2, list.length >> 1, list.length - 1];
    const values = Float64Array.from(list);
    expect(
      quantilesOf(
        values,
        ranks.map((rank) => (rank + 1) / (list.length + 1)),
      ),
    ).toEqual(ranks.map((rank) => sorted[rank]));
    expect(values.slice(0, ranks[2]).sort()).toEqual(sorted.slice(0, ranks[2]));
  };
  fc.assert(fc.property(fc.array(fc.integer({ min: 0, max: 20 }), { minLength: 1, size: 'large' }), check), {
    seed: 1,
  });
});

it('keeps heavy tails: crashes deepen the bad year at the same volatility', () => {
  const crashing = normals(360).map((value, t) => (t % 90 === 0 ? -12 : value));
  const [normal, heavy] = [undefined, crashing].map((returns) =>
    project(prospectOf(12, { returns }), { ...PLAN, years: 1 }, 12, 1),
  );
  expect(heavy.wealth[1][0]).toBeLessThan(normal.wealth[1][0] - 0.04);
  expect(heavy.severeDrawdown).toBeGreaterThan(normal.severeDrawdown + 0.05);
});

it('puts portfolios through the same draws, which the seed alone changes', () => {
  const returns = normals(240);
  const medianOf = (mean, seed) => project(prospectOf(12, { returns, mean }), PLAN, 12, seed).wealth[30][2];
  // The gap is far below the noise between two seeds.
  expect(medianOf(0.005001, 1) / medianOf(0.005, 1)).toBeCloseTo((1.005001 / 1.005) ** 360, 5);
  expect(medianOf(0.005, 2)).not.toBe(medianOf(0.005, 1));
});
