import { expect, it } from 'vitest';
import { forSeeds } from '../../engine/testing/problems';
import { holdingsSchema } from '../../shared/settings/holdings';
import { bookOf, totalOf } from '../../shared/holdings/book';
import { tradeListOf } from './trade-list';

function listOf(given, assets, weights, intervals = { errorMethod: 'none' }) {
  const holdings = holdingsSchema.parse(given);
  return tradeListOf(bookOf(holdings, assets), { rule: 'mvo', weights, ...intervals }, holdings);
}

it('trades whole lots that the cash covers, near the weights, and never sells more than is held', () => {
  forSeeds(500, (random) => {
    const assets = Array.from({ length: 2 + random.integerBelow(8) }, (_, i) => `A${i}`);
    const each = (draw) => Object.fromEntries([...assets, 'Other'].map((asset) => [asset, draw()]));
    const given = {
      shares: each(() => 100 + random.integerBelow(5000)),
      prices: each(() => 1 + 300 * random.uniform()),
      lots: each(() => [1, 10, 100][random.integerBelow(3)]),
      costs: each(() => 50 * random.uniform()),
      cash: 1e5 * random.integerBelow(2),
      others: random.uniform() < 0.5 ? 'keep' : 'sell',
    };
    const raw = assets.map((_, i) => (i > 0 && random.uniform() < 0.3 ? 0 : 0.1 + random.uniform()));
    const { trades, book, cashLeft } = listOf(
      given,
      assets,
      raw.map((weight) => weight / totalOf(raw)),
    );
    let [cash, costs] = [given.cash, 0];
    for (const { asset, shares, to } of trades) {
      if (to === 0) expect(shares).toBe(-given.shares[asset]);
      else expect(Math.abs(shares % given.lots[asset])).toBe(0);
      expect(given.shares[asset] + shares).toBeGreaterThanOrEqual(0);
      cash -= shares * given.prices[asset];
      costs += Math.abs(shares) * given.prices[asset] * given.costs[asset] * 1e-4;
    }
    expect(cash - costs).toBeGreaterThanOrEqual(-1e-4);
    expect(cashLeft * book.value).toBeCloseTo(cash - costs, 4);
    const allLots = totalOf(assets.map((asset) => given.lots[asset] * given.prices[asset]));
    for (const { from, to, value } of trades)
      expect(Math.abs(value - (to - from) * book.value)).toBeLessThanOrEqual(allLots + costs);
  });
});

it('gives turnover as a share of the whole, with cash, whether a stray is kept or sold', () => {
  const given = { values: { A: 500, B: 200, Art: 200 }, cash: 100 };
  const kept = listOf(given, ['A', 'B'], [0.5, 0.5]);
  expect(kept.trades.map(({ value }) => Math.round(value))).toEqual([-100, 200, 0]);
  expect(kept.turnover).toBeCloseTo(0.2, 12);
  const sold = listOf({ ...given, others: 'sell' }, ['A', 'B'], [0.5, 0.5]);
  expect(sold.trades.map(({ value }) => Math.round(value))).toEqual([0, 300, -200]);
  expect(sold.turnover).toBeCloseTo(0.3, 12);
});

it('sells short, borrows only what the rule borrows, and spends what rounding down leaves', () => {
  const given = { shares: { A: 10 }, prices: { A: 100, B: 100 } };
  const shares = (weights) => listOf(given, ['A', 'B'], weights).trades.map((trade) => trade.shares);
  expect(shares([-0.5, 1.5])).toEqual([-15, 15]);
  expect(shares([1, 0.56])).toEqual([0, 5]);
  expect(shares([0.44, 0.56])).toEqual([-6, 6]);
});

it('marks a trade whose interval holds the present weight of what is managed', () => {
  const intervals = { errorMethod: 'elliptical', lower: [0.35, 0.45, 0.2], upper: [0.55, 0.6, 0.3] };
  const given = { weights: { A: 0.25, B: 0.125, C: 0.125, Art: 0.5 } };
  const { trades } = listOf(given, ['A', 'B', 'C'], [0.4, 0.35, 0.25], intervals);
  expect(trades.map(({ withinNoise }) => withinNoise)).toEqual([true, false, null, null]);
});
