import { existsSync, readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { expectNear } from '../../engine/testing/problems';
import { hasSharedData, sharedPath } from '../../engine/testing/shared-data';
import { createLibrary } from '../../library/library';
import { totalOf } from '../../shared/holdings/book';
import { EXAMPLE, inRepository, json, refusal, run, scratch } from '../testing/run';

const ASSETS = ['Gold', 'US equity', 'Commodities'];
const DATA = [EXAMPLE, '--assets', ASSETS.join(','), '--long-only', '--target', 'none', '--rules', 'mvo'];
const holding = (text) => ['estimate', ...DATA, '--errors', 'none', '--holdings', scratch('held.csv', text)];
const first = async (...args) => (await json(...args)).portfolios[0];
const byAsset = ({ trades }, field) => Object.fromEntries(trades.map((trade) => [trade.asset, trade[field]]));

const PLAIN = 'Asset,Shares,Price\nGold,800,101\nUS equity,100,103\nCommodities,100,97';
const ACCOUNTS = [
  'Account Number,Account Name,Symbol,Quantity,Last Price,Current Value,Cost Basis Total',
  'X1,Taxable,Gold,600,$100.00,"$60,000.00","$15,000.00"',
  'X1,Taxable,US equity,100,$100.00,"$10,000.00","$12,000.00"',
  'X1,Taxable,Cash,,,"$2,000.00",',
  'X2,Pension,Gold,100,$100.00,"$10,000.00","$9,000.00"',
  'X2,Pension,Commodities,300,$50.00,"$15,000.00","$20,000.00"',
].join('\n');

describe('everyday jobs', () => {
  it('invests a deposit without a sale, towards a yardstick too', async () => {
    for (const rule of ['mvo', 'equal']) {
      const flags = ['--rules', rule, '--cash-flow', '20000', '--buy-only', '--trade-cost-bps', '10'];
      const { trades, trading } = await first(...holding(PLAIN), ...flags);
      const spent = totalOf(trades.map(({ value }) => value)) + trading.cost * trading.value;
      expect([Math.min(...trades.map(({ shares }) => shares)), trading.value]).toEqual([0, 120_800]);
      expect(spent).toBeLessThanOrEqual(20_000);
      expect(spent).toBeGreaterThan(19_800);
    }
  });

  it('raises a withdrawal and its costs, and keeps the risk that was held before it', async () => {
    const flags = [
      '--cash-flow',
      '-30000',
      '--trade-cost-bps',
      '10',
      '--rules',
      'mvo,current',
      '--fractional',
    ];
    const {
      portfolios: [mvo, current],
      review,
    } = await json(...holding(PLAIN), ...flags, '--target', 'same-risk', '--means', 'risk');
    const raised = -totalOf(mvo.trades.map(({ value }) => value)) - mvo.trading.cost * mvo.trading.value;
    expect(raised).toBeCloseTo(30_000, 4);
    expect(mvo.trades.some(({ shares }) => !Number.isInteger(shares))).toBe(true);
    expectNear([totalOf(current.weights), mvo.volatility], [1, current.volatility], 1e-9);
    expect(review.breaches).toEqual([]);
  });

  it('lists the accounts, and rebalances those chosen by number or title', async () => {
    expect((await json(...holding(ACCOUNTS))).notes.join()).toContain('X1 (Taxable) and X2 (Pension)');
    expect((await first(...holding(ACCOUNTS), '--account', 'taxable')).trading).toMatchObject({
      value: 72_000,
      currency: '$',
    });
    const { estimate } = createLibrary(inRepository('dist/worker.cjs'));
    const settings = {
      data: { assets: ASSETS },
      portfolio: { rules: ['equal'] },
      holdings: { account: ['X2'] },
    };
    const { portfolios } = await estimate({
      files: [EXAMPLE],
      holdingsFile: scratch('two.csv', ACCOUNTS),
      settings,
    });
    expect(portfolios[0].trading.value).toBe(25_000);
  });

  it('writes bare orders once each has a price', async () => {
    const [held, path] = [holding('Asset,Shares,Price\nGold,900,100'), scratch('bare.csv')];
    expect(await refusal(...held, '--orders', path)).toMatch(/no price for .*US equity/);
    expect(existsSync(path)).toBe(false);
    await run([...held, '--rules', 'equal', '--orders', path, '--prices', 'us equity=50,Commodities=30']);
    expect(readFileSync(path, 'utf8').trim().split('\r\n').sort()).toEqual([
      'Commodities,Buy,1000',
      'Gold,Sell,600',
      'Symbol,Side,Quantity',
      'US equity,Buy,600',
    ]);
  });

  it('takes the last close only from prices that are headed as such, or that the holdings vouch for', async () => {
    const dates = Array.from({ length: 36 }, (_, t) =>
      new Date(Date.UTC(2020, t + 1, 0)).toISOString().slice(0, 10),
    );
    const closeOf = (k, t) => (t === 35 ? 50 : 50 + 5 * Math.sin(t * (k + 1.3))).toFixed(2);
    const priceOfC = async (field, held) => {
      const rows = ['A', 'B', 'C'].flatMap((name, k) =>
        dates.map((date, t) => `${date},${name},${closeOf(k, t)}`),
      );
      const data = scratch('long.csv', [`Date,Ticker,${field}`, ...rows].join('\n'));
      const { code, out } = await run([
        'estimate',
        data,
        '--rules',
        'equal',
        '--holdings',
        scratch('some.csv', `Asset,Shares,Price\n${held}`),
        '--last-close',
        '--json',
      ]);
      if (code === 0) expect(out).toContain('2022-12-31');
      return code === 0 ? byAsset(JSON.parse(out).portfolios[0], 'price').C : 'refused';
    };
    expect(await priceOfC('Close', 'A,100,60')).toBe(50);
    expect(await priceOfC('Close', 'A,100,0.5')).toBe('refused');
    expect(await priceOfC('Adj Close', 'A,100,50')).toBe('refused');
    expect(await priceOfC('Adj Close', 'A,100,51\nB,100,49')).toBe(50);
  });

  it.each([
    [PLAIN, ['--cash-flow', '-200000'], 'Withdraw less'],
    [PLAIN, ['--cash-flow', '5k'], 'plain amount'],
    [PLAIN, ['--cash-flow', '-5000', '--buy-only'], 'Buy only'],
    [PLAIN, ['--gains-tax', '20'], '--gains-tax'],
    [PLAIN, ['--prices', 'Silver=3'], 'Silver'],
    [PLAIN, ['--account', 'X1'], 'name no accounts'],
    [ACCOUNTS, ['--account', 'X9'], 'X1 (Taxable)'],
    ['Asset,Weight\nGold,50%\nUS equity,50%', ['--cash-flow', '100'], 'only weights'],
  ])('refuses %#', async (text, flags, message) => {
    expect(await refusal(...holding(text), ...flags)).toContain(message);
  });
});

describe('the cost basis', () => {
  const gainOf = async (text) => {
    const { trades, trading } = await first(...holding(text), '--rules', 'equal', '--gains-tax', '20%');
    return [trades.find(({ asset }) => asset === 'Gold').realisedGain, trading.tax].map((share) =>
      Math.round(share * trading.value),
    );
  };

  // Each sells 600 of 900 shares at 100.
  it.each([
    ['a total', 'Asset,Shares,Price,Cost basis\nGold,900,100,36000', 36_000],
    ['an average', 'Asset,Shares,Price,Average cost\nGold,900,100,40', 36_000],
    ['a bare cost of one share', 'Asset,Shares,Price,Cost\nGold,900,100,40', 36_000],
    ['pence', 'Asset,Shares,Price (p),Price paid (p)\nGold,900,10000,4000', 36_000],
    ['values alone', 'Asset,Value,Book cost\nGold,90000,36000', 36_000],
    ['rows of one asset', 'Asset,Shares,Price,Cost basis\nGold,400,100,4000\nGold,500,100,45000', 14_000],
    [
      'lots under a position',
      'Asset,Shares,Price,Cost basis\nGold,900,100,49000\n2019-03-14,400,,4000\n2021-11-02,500,,45000',
      14_000,
    ],
  ])('is read from %s', async (_, text, gain) => expect(await gainOf(text)).toEqual([gain, gain / 5]));

  it('holds back a taxed sale only when costs are weighed, and says what is not known', async () => {
    const sold = async (...flags) =>
      byAsset(await first(...holding(ACCOUNTS), '--account', 'X1', ...flags), 'shares').Gold;
    expect(await sold('--gains-tax', '30%')).toBe(await sold());
    expect([(await sold('--weigh-costs')) < 0, await sold('--weigh-costs', '--gains-tax', '30%')]).toEqual([
      true,
      0,
    ]);
    expect((await json(...holding(PLAIN), '--gains-tax', '20%')).notes.join()).toMatch(
      /No cost basis.*wash sales/,
    );
  });
});

it('gives the cost-blind weights at no cost, no trade at a high one, and the full move beside them', async () => {
  const rules = ['--rules', 'mvo,adaptive,robust,cvar:0.9'];
  const at = async (...flags) => (await json(...holding(PLAIN), ...rules, ...flags)).portfolios;
  const [blind, free, dear] = [
    await at(),
    await at('--weigh-costs'),
    await at('--weigh-costs', '--trade-cost-bps', '2000'),
  ];
  expect(free.map(({ weights }) => weights)).toEqual(blind.map(({ weights }) => weights));
  dear.forEach(({ turnover, trading }, k) => {
    expectNear([turnover, trading.fullMove.turnover], [0, blind[k].turnover], 1e-9);
    expect(trading.finding).toContain('pays for its cost');
  });
});

it('charges each side of an asset its own cost', async () => {
  const text = 'Asset,Shares,Price,Buy cost (bp),Sell cost (bp)\nGold,900,100,70,10\nUS equity,0,100,50,90';
  const { trades, trading } = await first(...holding(text), '--rules', 'equal');
  const rates = trades.map(({ asset, cost, value }) => [
    asset,
    Math.round((1e4 * cost * trading.value) / Math.abs(value)),
  ]);
  expect(Object.fromEntries(rates)).toEqual({ Gold: 10, 'US equity': 50, Commodities: 0 });
});

it('offers the portfolio within the limits that is nearest to a yardstick', async () => {
  const limits = scratch('limits.json', JSON.stringify({ assets: [{ asset: 'Gold', max: 0.2 }] }));
  const args = [...holding(PLAIN), '--constraints', limits, '--rules', 'equal'];
  const {
    portfolios: [{ trading }],
    notes,
  } = await json(...args);
  expect([trading.breaches.length, notes.join()]).toEqual([1, expect.stringContaining('--within-limits')]);
  const within = await first(...args, '--within-limits');
  expectNear(
    within.trades.map(({ to }) => to),
    trading.nearestWithinLimits,
    1e-12,
  );
  expect([byAsset(within, 'to').Gold, within.trading.breaches]).toEqual([0.2, []]);
  const few = await first(...holding(PLAIN), '--rules', 'hrp', '--max-holdings', '2', '--within-limits');
  expect(few.trading.weightsAfter.filter(Boolean)).toHaveLength(2);
});

it('leaves out a rule that cannot reach the target under its own equilibrium, and names it', async () => {
  const benchmark = [
    '--benchmark',
    scratch('even.csv', 'Gold,30%\nUS equity,40%\nCommodities,30%'),
    '--means',
    'equilibrium',
  ];
  const args = ['estimate', ...DATA, '--errors', 'none', ...benchmark, '--rules', 'mvo,cvar:0.95'];
  const tops = (await json(...args)).portfolios.map(({ means }) => 12 * Math.max(...means));
  const { portfolios, notes } = await json(...args, '--target', String(totalOf(tops) / 2));
  const [kept, left] = tops[0] > tops[1] ? ['mvo', 'CVaR 95%'] : ['cvar:0.95', 'MVO'];
  expect([portfolios.map(({ rule }) => rule), notes.join()]).toEqual([
    [kept],
    expect.stringContaining(`${left} is left out`),
  ]);
  expect(await refusal(...args, '--target', '50%')).toContain('No rule reaches the goal. MVO:');
});

describe('a backtest', () => {
  const test = async (...flags) =>
    (await json('backtest', ...DATA, '--window', '60', '--rules', 'mvo,equal', ...flags)).rules;

  it('trades only once a weight has left the drift band', async () => {
    const [always, banded] = [await test(), await test('--drift-band', '4%')];
    banded.forEach(({ weights, turnovers, skipped }, r) => {
      const isSkipped = turnovers.map((turnover) => turnover === 0);
      expect([skipped > 0, skipped]).toEqual([true, isSkipped.filter(Boolean).length]);
      weights.forEach((own, k) => expectNear(own, always[r].weights[k], isSkipped[k] ? 0.04 : 1e-12));
      expect(Math.min(...turnovers.filter(Boolean))).toBeGreaterThan(0.04);
    });
  });

  it('charges and weighs each asset’s own cost', async () => {
    const costs = scratch(
      'costs.csv',
      `Asset,Value,Cost (bp)\n${ASSETS.map((asset) => `${asset},100,30`).join('\n')}`,
    );
    const [own, flat] = [
      await test('--holdings', costs, '--weigh-costs'),
      await test('--cost-bps', '30', '--weigh-costs'),
    ];
    expect(own).toEqual(flat);
    const blind = await test('--cost-bps', '30');
    expect([own[0].turnover < 0.75 * blind[0].turnover, own[1].wealth]).toEqual([true, blind[1].wealth]);
  });
});

describe.skipIf(!hasSharedData)('on six real stocks', () => {
  const six = (last, file, ...flags) =>
    first(
      'estimate',
      sharedPath('data/us-stocks-daily.csv'),
      '--assets',
      `AAPL,MSFT,JNJ,KO,PG,${last}`,
      '--from',
      '2018-01',
      '--rules',
      'mvo',
      '--target',
      'none',
      '--errors',
      'none',
      '--holdings',
      sharedPath(`advice/${file}.csv`),
      ...flags,
    );

  it('lots too large to invest are named, and a short’s turnover keeps its limit', async () => {
    const { trading } = await six('UNH', 'six-big-lots', '--long-only', '--max-weight', '20%');
    expect([trading.breaches, trading.finding]).toEqual([
      ['Weights total 100%'],
      expect.stringContaining('36.9% in cash'),
    ]);
    const short = await six('XOM', 'six-with-a-short', '--max-turnover', '10%');
    expect([short.trading.breaches, short.trading.turnoverAfter <= 0.1]).toEqual([[], true]);
  });
});

it.skipIf(!hasSharedData)('trades the real industries far less at 10 bp, for hardly more risk', async () => {
  const flags = [
    '--from',
    '1980-01',
    '--long-only',
    '--target',
    'none',
    '--rules',
    'mvo',
    '--cost-bps',
    '10',
  ];
  const test = async (...more) =>
    (await json('backtest', sharedPath('data/30_Industry_Portfolios.csv'), ...flags, ...more)).rules[0];
  const [blind, weighed] = [await test(), await test('--weigh-costs')];
  expect(weighed.turnover / blind.turnover).toBeLessThan(0.75);
  expect(weighed.volatility / blind.volatility).toBeLessThan(1.02);
});
