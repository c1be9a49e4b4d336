import { describe, expect, it } from 'vitest';
import { InputError } from '../../engine/input-error';
import { timesVector } from '../../engine/linalg/matrix';
import { Random } from '../../engine/statistics/random';
import { standardDeviation } from '../../engine/statistics/summary';
import { factorReturns } from '../../engine/testing/random-problems';
import { ifThorough } from '../../engine/testing/thorough';
import { tradeListOf } from '../../presentation/trades/trade-list';
import { totalOf } from '../../shared/holdings/book';
import { settingsSchema } from '../../shared/settings/schema';
import { fitRules } from '../estimate/fitted';
import { ordersOf } from './orders';

const RUNS = ifThorough(10)[0] ?? 1;
const PERIODS = 120;
const namesOf = (count) => Array.from({ length: count }, (_, i) => `A${i}`);

function datasetOf(assets, random = new Random(1)) {
  const panel = {
    assets,
    dates: Array.from({ length: PERIODS }, (_, t) => String(t + 1)),
    dated: false,
    periodsPerYear: 12,
    returns: factorReturns(random, PERIODS, assets.length).data,
    riskFree: new Float64Array(PERIODS),
    references: {},
  };
  return { cacheKey: '', panel, knownAssets: assets };
}

async function ordersFor(dataset, given) {
  const settings = settingsSchema.parse(given);
  const fitted = await fitRules({ dataset, settings }, () => {});
  return { ...ordersOf(fitted, settings)[0], aim: fitted.lead.weights };
}

/** To given weights. The benchmark's must total 1. */
const ordersTo = (weights, holdings, constraints = {}) =>
  ordersFor(datasetOf(Object.keys(weights)), {
    portfolio: { rules: ['benchmark'] },
    benchmark: { weights },
    holdings,
    constraints,
  });
const sharesOf = ({ trades }) => trades.map(({ shares }) => shares);

/** An account with odd lots, a stray, perhaps a short or a cash flow, and limits of every kind. */
function randomAccount(random, count, lotsInAll) {
  const chance = (share) => random.uniform() < share;
  const maybe = (share, value) => (chance(share) ? value : undefined);
  const assets = namesOf(count);
  const dataset = datasetOf(assets, random);
  const each = (draw, names = [...assets, 'Other']) =>
    Object.fromEntries(names.map((name) => [name, draw(name)]));
  const lots = each(() => [1, 10, 100][random.integerBelow(3)]);
  const prices = each((name) => Math.round((1e7 * (0.2 + random.uniform())) / lotsInAll / lots[name]) / 100);
  const longOnly = lotsInAll < 50 || chance(0.7);
  const shares = each((name) => {
    const size = Math.round((random.uniform() * 2e5) / count / prices[name]);
    return name === 'Other'
      ? chance(0.3)
        ? size >> 2
        : 0
      : name === 'A0'
        ? size + 1
        : chance(0.2)
          ? 0
          : !longOnly && chance(0.15)
            ? -(size >> 2)
            : size;
  });
  const cashFlow = chance(0.3) ? Math.round(3e4 * random.uniform() - 1e4) : 0;
  const holdings = {
    shares,
    prices,
    lots,
    cash: chance(0.5) ? 0 : Math.round(1e4 * random.uniform()),
    cashFlow,
    buyOnly: cashFlow > 0 && chance(0.4),
    minTrade: maybe(0.3, 5e3 * random.uniform()) ?? 0,
    fractional: lotsInAll > 50 && chance(0.15),
    costBps: chance(0.7) ? 30 * random.uniform() : 0,
    buyCosts: chance(0.3) ? { A0: 50 } : {},
    weighCosts: chance(0.3),
    others: chance(0.5) ? 'keep' : 'sell',
    withinLimits: chance(0.5),
  };
  const constraints = {
    longOnly,
    maxWeight: maybe(0.6, (1.2 + random.uniform()) / count),
    maxTurnover: maybe(0.4, 0.1 + 0.4 * random.uniform()),
    gross: longOnly ? undefined : maybe(0.5, 1.2),
    maxHoldings: maybe(0.1, count - 1),
    minPosition: maybe(0.1, 0.4 / count),
    maxTrackingError: maybe(0.15, 0.02 + 0.03 * random.uniform()),
    groups: chance(0.4) ? [{ name: 'Pair', assets: ['A0', 'A1'], min: 1.8 / count, max: 2.4 / count }] : [],
  };
  const riskFreeAsset = chance(0.15);
  const portfolio = {
    rules: [chance(0.8) ? 'mvo' : 'hrp'],
    riskFreeAsset,
    target: riskFreeAsset ? 'average' : 'none',
  };
  return {
    dataset,
    assets,
    given: { portfolio, holdings, constraints, benchmark: { weights: each(() => 1 / count, assets) } },
  };
}

/** The cash and the broken limits after some trades in shares, from the settings alone. */
function audit({ dataset, assets, given }, traded, { cashWanted, aim }) {
  const { shares, prices, cash, cashFlow, costBps, buyCosts, others } = given.holdings;
  const { maxWeight, maxTurnover, gross, maxHoldings, minPosition, maxTrackingError, groups, longOnly } =
    given.constraints;
  const names = Object.keys(shares);
  const value = cash + cashFlow + totalOf(names.map((name) => shares[name] * prices[name]));
  const managed = value - (others === 'keep' ? shares.Other * prices.Other : 0);
  const values = names.map((name) => (traded[name] ?? 0) * prices[name]);
  const cost = totalOf(
    values.map((own, i) => 1e-4 * Math.abs(own) * ((own > 0 && buyCosts[names[i]]) || costBps)),
  );
  const left = cash + cashFlow - totalOf(values) - cost;
  const weights = assets.map((name) => ((shares[name] + traded[name]) * prices[name]) / managed);
  const sizes = weights.map(Math.abs).filter((size) => size > 1e-7);
  const returns = { rows: PERIODS, cols: assets.length, data: dataset.panel.returns };
  const active = () =>
    Math.sqrt(12) *
    standardDeviation(
      timesVector(
        returns,
        Float64Array.from(weights, (own) => own - 1 / assets.length),
      ),
    );
  const { lots, minTrade, fractional } = given.holdings;
  const leastOrders = assets
    .filter((_, i) => aim[i] > 1e-7)
    .map((name) => Math.max(minTrade, fractional ? 0 : lots[name] * prices[name]));
  const spare = Math.max(0.01, Math.min(0.1, Math.min(...leastOrders) / managed));
  const excesses = {
    'The cash covers': (Math.min(0, cashWanted) * value - left) / value,
    'Weights total': given.portfolio.riskFreeAsset ? 0 : left / managed - spare,
    Long: longOnly ? -Math.min(...weights) : 0,
    'Each weight': Math.max(...weights) - maxWeight,
    Turnover:
      Math.max(...[1, -1].map((side) => totalOf(values.map((own) => Math.max(0, side * own))))) / value -
      maxTurnover,
    Gross: totalOf(sizes) - gross,
    'At most': sizes.length - maxHoldings,
    'Each position': minPosition - Math.min(...sizes),
    Tracking: maxTrackingError && active() - maxTrackingError,
    'Pair at least': groups[0] && groups[0].min - weights[0] - weights[1],
    'Pair at most': groups[0] && weights[0] + weights[1] - groups[0].max,
  };
  return {
    value,
    left,
    cost,
    weights,
    broken: Object.keys(excesses).filter((name) => excesses[name] > 1e-7),
  };
}

async function forAccounts(runs, draw, check) {
  let checked = 0;
  for (let seed = 0; seed < runs * RUNS; seed++) {
    const account = draw(new Random(seed));
    const orders = await ordersFor(account.dataset, account.given).catch((error) =>
      error instanceof InputError ? undefined : Promise.reject(error),
    );
    if (!orders) continue;
    const traded = Object.fromEntries(orders.trades.map(({ asset, shares }) => [asset, shares]));
    check(account, orders, traded, `seed ${seed}`);
    checked++;
  }
  expect(checked).toBeGreaterThan(0.6 * runs * RUNS);
}

describe('over random accounts and lots', () => {
  it('money is conserved, and every limit holds or is named', async () => {
    const draw = (random) => randomAccount(random, 3 + random.integerBelow(22), 60 * 100 ** random.uniform());
    await forAccounts(80, draw, (account, orders, traded, seed) => {
      const { shares, prices, lots, minTrade, fractional, buyOnly } = account.given.holdings;
      const { value, left, cost, weights, broken } = audit(account, traded, orders);
      expect(orders.cashLeft * value, seed).toBeCloseTo(left, 4);
      expect(orders.cost * value, seed).toBeCloseTo(cost, 4);
      weights.forEach((weight, i) => expect(orders.weightsAfter[i], seed).toBeCloseTo(weight, 9));
      const named = (name) => orders.breaches.some((label) => label.startsWith(name));
      expect(
        broken.filter((name) => !named(name)),
        seed,
      ).toEqual([]);
      expect(
        orders.breaches.filter((label) => !broken.some((name) => label.startsWith(name))),
        seed,
      ).toEqual([]);
      if (!buyOnly) expect(broken, seed).not.toContain('The cash covers');
      for (const asset of account.assets.filter((name) => traded[name])) {
        if (!fractional && traded[asset] !== -shares[asset])
          expect(Math.abs(traded[asset] % lots[asset]), seed).toBe(0);
        expect(Math.abs(traded[asset]) * prices[asset], seed).toBeGreaterThan(minTrade - 1e-4);
        if (buyOnly) expect(traded[asset], seed).toBeGreaterThan(0);
      }
    });
  });

  it('no list at all avoids a breach that is put down to the lots', async () => {
    let unavoidable = 0;
    const draw = (random) => randomAccount(random, 3 + random.integerBelow(2), 2 + 4 * random.uniform());
    await forAccounts(150, draw, (account, orders, traded, seed) => {
      if (orders.breachesOfLots.length === 0 || orders.breaches.length > orders.breachesOfLots.length) return;
      if (orders.nearest && !orders.nearest.isAim) return;
      const { shares, prices, lots, minTrade, buyOnly } = account.given.holdings;
      const { value, broken } = audit(account, traded, orders);
      const choicesOf = (asset) => {
        const all = new Set([0, -shares[asset]]);
        for (
          let count = -Math.floor(shares[asset] / lots[asset]) * lots[asset];
          (shares[asset] + count) * prices[asset] <= (1 - Math.min(0, orders.cashWanted)) * value;
          count += lots[asset]
        )
          all.add(count);
        return [...all].filter(
          (count) => count === 0 || (Math.abs(count) * prices[asset] >= minTrade && !(buyOnly && count < 0)),
        );
      };
      const lists = account.assets.reduce(
        (earlier, asset) =>
          earlier.flatMap((list) => choicesOf(asset).map((count) => ({ ...list, [asset]: count }))),
        [{ Other: traded.Other }],
      );
      // Nor does any mend one breach without making another.
      const isBetter = (own) => own.length < broken.length && own.every((name) => broken.includes(name));
      expect(
        lists.find((list) => isBetter(audit(account, list, orders).broken)),
        seed,
      ).toBeUndefined();
      expect(orders.isProved, seed).toBe(true);
      unavoidable++;
    });
    expect(unavoidable).toBeGreaterThan(15);
  });
});

it('chooses the lots that are nearest to the aim in risk', async () => {
  for (let seed = 0; seed < 20; seed++) {
    const random = new Random(seed);
    const assets = namesOf(3);
    const dataset = datasetOf(assets, random);
    const prices = Object.fromEntries(assets.map((asset) => [asset, 1000 + random.integerBelow(4000)]));
    const orders = await ordersFor(dataset, {
      portfolio: { rules: ['equal'] },
      holdings: { cash: 1e5, prices },
    });
    const returns = { rows: PERIODS, cols: 3, data: dataset.panel.returns };
    const distanceOf = (counts) =>
      standardDeviation(
        timesVector(
          returns,
          Float64Array.from(counts, (count, i) => (count * prices[assets[i]]) / 1e5 - 1 / 3),
        ),
      );
    const near = (asset) =>
      [-3, -2, -1, 0, 1, 2, 3].map((step) => Math.round(1e5 / 3 / prices[asset]) + step);
    const lists = near('A0').flatMap((a) => near('A1').flatMap((b) => near('A2').map((c) => [a, b, c])));
    const spent = (counts) => totalOf(counts.map((count, i) => count * prices[assets[i]]));
    const best = Math.min(
      ...lists
        .filter((counts) => spent(counts) <= 1e5 && spent(counts) >= 1e5 - Math.min(...Object.values(prices)))
        .map(distanceOf),
    );
    expect(distanceOf(sharesOf(orders))).toBeLessThan(1.01 * best);
  }
});

it('gives turnover as a share of the whole, with cash, whether a stray is kept or sold', async () => {
  const given = { values: { A: 500, B: 200, Art: 200 }, cash: 100 };
  const kept = await ordersTo({ A: 0.5, B: 0.5 }, given);
  expect(kept.trades.map(({ value }) => value)).toEqual([-100, 200, 0]);
  expect(kept.turnover).toBeCloseTo(0.2, 12);
  const sold = await ordersTo({ A: 0.5, B: 0.5 }, { ...given, others: 'sell' });
  expect(sold.trades.map(({ value }) => value)).toEqual([0, 300, -200]);
  expect(sold.turnover).toBeCloseTo(0.3, 12);
});

it('offers no nearest portfolio where more assets must be held than are allowed', async () => {
  const { nearest, breaches } = await ordersFor(datasetOf(namesOf(4)), {
    portfolio: { rules: ['hrp'], target: 'none' },
    holdings: { weights: { A0: 0.1, A1: 0.1, A2: 0.1, A3: 0.1 }, buyOnly: true, withinLimits: true },
    constraints: { longOnly: true, maxHoldings: 3 },
  });
  expect([nearest, breaches]).toEqual([undefined, ['At most 3 holdings']]);
});

it('sells short, closes an odd lot, and places no trifling order unless told to', async () => {
  const given = { shares: { A: 10 }, prices: { A: 100, B: 100 } };
  expect(sharesOf(await ordersTo({ A: -0.5, B: 1.5 }, given))).toEqual([-15, 15]);
  expect(sharesOf(await ordersTo({ A: 0, B: 1 }, { ...given, lots: { A: 100 } }))).toEqual([-10, 10]);
  const near = { shares: { A: 5003, B: 4997 }, prices: { A: 2, B: 2 } };
  expect(sharesOf(await ordersTo({ A: 0.5, B: 0.5 }, near))).toEqual([0, 0]);
  expect(sharesOf(await ordersTo({ A: 0.5, B: 0.5 }, { ...near, minTrade: 0 }))).toEqual([-3, 3]);
});

it('sells the dearest lots first, and sets losses against gains', async () => {
  const holdings = {
    shares: { A: 100, B: 100 },
    prices: { A: 10, B: 10, C: 10 },
    gainsTax: 0.25,
    basis: {
      A: [
        { shares: 60, paid: 120 },
        { shares: 40, paid: 320 },
      ],
      B: [{ shares: 100, paid: 1200 }],
    },
  };
  const { trades, tax } = await ordersTo({ A: 0.25, B: 0.25, C: 0.5 }, holdings);
  // Of A, 40 shares bought at 8 and 10 bought at 2; of B, 50 bought at 12.
  expect(trades.map(({ realisedGain }) => realisedGain && Math.round(2000 * realisedGain))).toEqual([
    160,
    -100,
    null,
  ]);
  expect(2000 * tax).toBeCloseTo(15, 9);
  expect((await ordersTo({ A: 0.5, B: 0, C: 0.5 }, holdings)).tax).toBe(0);
});

it('marks a trade whose interval holds the present weight of what is managed', async () => {
  const intervals = { errorMethod: 'elliptical', lower: [0.35, 0.45, 0.2], upper: [0.55, 0.6, 0.3] };
  const orders = await ordersTo(
    { A: 0.4, B: 0.35, C: 0.25 },
    { weights: { A: 0.25, B: 0.125, C: 0.125, Art: 0.5 } },
  );
  expect(tradeListOf(orders, intervals).trades.map(({ withinNoise }) => withinNoise)).toEqual([
    true,
    false,
    null,
    null,
  ]);
});
