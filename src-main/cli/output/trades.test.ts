import { existsSync, readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { expectNear, expectRelative } from '../../engine/testing/problems';
import { hasSharedData, sharedPath } from '../../engine/testing/shared-data';
import { createLibrary } from '../../library/library';
import { EXAMPLE, inRepository, json, refusal, run, scratch } from '../testing/run';

it.skipIf(!hasSharedData)(
  'gives the stocks’ holdings, and their optima within a turnover of 10%',
  async () => {
    const { stocks } = JSON.parse(readFileSync(sharedPath('decisions/expected.json'), 'utf8'));
    const {
      portfolios: [current, mvo, cvar],
    } = await json(
      ...[
        'estimate',
        sharedPath('data/us-stocks-daily.csv'),
        '--from',
        '2020-01',
        '--long-only',
        '--target',
        'none',
      ],
      ...['--holdings', sharedPath('decisions/stocks-holdings.csv'), '--max-turnover', '10%'],
      ...['--rules', 'current,mvo,cvar:0.9', '--errors', 'none'],
    );
    expectNear(current.weights, stocks.holdings, 1e-9);
    expectNear(mvo.weights, stocks.mvoTurnover, 1e-4);
    expectRelative(cvar.risk, stocks.cvarTurnover, 1e-6);
    expectNear([current.turnover, mvo.turnover, cvar.turnover], [0, 0.1, 0.1], 1e-6);
  },
);

const BASE = [
  'estimate',
  EXAMPLE,
  '--assets',
  'Gold,US equity,Commodities',
  '--long-only',
  '--target',
  'none',
  '--errors',
  'none',
];
const holding = (text) => [...BASE, '--rules', 'mvo,current', '--holdings', scratch('held.csv', text)];
const heldIn = ({ portfolios: [{ trades, trading }] }) => ({
  ...Object.fromEntries(
    trades.filter(({ from }) => from).map(({ asset, from }) => [asset, +from.toFixed(9)]),
  ),
  cash: +trading.cashBefore.toFixed(9),
});
const VALUES = 'Asset,Value\nGold,500\nUS equity,200\nArt,200\nCash,100';

describe('a table of holdings', () => {
  it.each([
    ['values', VALUES],
    ['values with a wordy total', `${VALUES}\nTotal market value,1000`],
    ['weights', 'Asset,Weight\nGold,50\nUS equity,20\nArt,20\nCash,10\nTotal,100'],
    ['weights without headings', 'Cash,0.1\nArt,0.2\nGold,0.5\nUS equity,0.2'],
    [
      'weights of which the rest is cash',
      'Asset,Weight\nGold,50%\nUS equity,20%\nArt,20%',
      '--holdings-total',
      'keep',
    ],
    [
      'unnamed amounts',
      'Asset,Position\nGold,500\nUS equity,200\nArt,200\nUSD,100',
      '--holdings-as',
      'values',
    ],
    [
      'shares, and cash as shares',
      'Ticker;Shares;Price\nGold;40;12,5\nUS equity;10;20\nArt;1;200\nCASH;100;',
    ],
    [
      'values that only strays have',
      'Ticker,Shares,Price,Value\nGold,40,12.5,\nUS equity,10,20,\nArt,,,200\nCash,,,100',
    ],
    [
      'a price in pence',
      'Ticker,Shares,Price,Value\nGold,40,1250,500\nUS equity,10,20,200\nArt,,,200\nCash,,,100',
    ],
    ['tax lots', 'Ticker,Qty,Price\nGold,30,12.5\nUS equity,10,20\ngold,10,12.5\nArt,2,100\nCash,100,1'],
    [
      'a broker’s export',
      'Positions as of 2024-01-05\n\nSymbol,Description,Quantity,Price,Price Change %,Market Value,Cost Basis,% of Account\n' +
        'Art,Art fund,4,$50.00,1.0%,$200.00,$90.00,20%\nGold,Bullion,40,$12.50,-0.5%,$500.00,$410.00,50%\n' +
        'US equity,Index fund,10,$20.00,0.2%,$200.00,$150.00,20%\n,Cash & Cash Investments,--,--,--,$100.00,--,10%',
    ],
  ])('is read from %s', async (_, text, ...flags) => {
    expect(heldIn(await json(...holding(text), ...flags))).toEqual({
      Gold: 0.5,
      'US equity': 0.2,
      Art: 0.2,
      cash: 0.1,
    });
  });

  it.each([
    ['Asset,Shares\nGold,5\nUS equity,2', 'Gold and US equity with no price'],
    ['Asset,Weight\nGold,50%\nUS equity,20%', '--holdings-total keep'],
    ['Asset,Position\nGold,500\nUS equity,200', '--holdings-as values'],
    ['Asset,Shares,Price\nGold,5,-3\nUS equity,2,4', 'above zero'],
    ['Asset,Value\nGold,5\nCash,-9', 'worth nothing'],
    ['Asset,Value\nGold,0\nArt,9', 'leaves nothing to invest'],
  ])('is refused when it is %j', async (text, message) => {
    expect(await refusal(...holding(text))).toContain(message);
  });

  it('gives each asset its lot and cost, in the library too', async () => {
    const text = 'Asset,Shares,Price,Lot size,Cost (bps)\nGold,1000,10,100,20\nUS equity,0,10,100,';
    const { estimate } = createLibrary(inRepository('dist/worker.cjs'));
    const {
      portfolios: [{ trades, trading }],
    } = await estimate({
      files: [EXAMPLE],
      holdingsFile: scratch('lots.csv', text),
      settings: {
        data: { assets: ['Gold', 'US equity'] },
        portfolio: { rules: ['equal'] },
        holdings: { costBps: 10 },
      },
    });
    // The sale of 500 does not cover 500 and the costs.
    expect(Object.fromEntries(trades.map(({ asset, shares }) => [asset, shares]))).toEqual({
      Gold: -500,
      'US equity': 400,
    });
    expect(trading.cost * trading.value).toBeCloseTo(10 + 4, 9);
  });
});

it.each([
  ['keep', 0.12],
  ['sell', 0.32],
])('holds turnover to a share of the whole when a stray is to %s', async (fate, limit) => {
  const {
    portfolios: [mvo, current],
    notes,
  } = await json(...holding(VALUES), '--other-holdings', fate, '--max-turnover', String(limit));
  const traded = mvo.trades.reduce((total, { from, to }) => total + Math.abs(to - from), 0.1);
  expectNear([mvo.turnover, traded / 2], [limit, limit], 1e-7);
  expect(mvo.binding.map((own) => own.limit)).toContain(`Turnover at most ${100 * limit}%`);
  expect(current.cash).toBeCloseTo(fate === 'keep' ? 0.125 : 0.3, 12);
  expect(notes.join()).toContain('Art (20%, no history)');
});

it('says when a move is not worth its cost', async () => {
  const verdict = async (cost) =>
    (await json(...holding(VALUES), '--trade-cost-bps', cost)).portfolios[0].trading;
  expect((await verdict('1')).finding).toContain('is worth trading');
  expect((await verdict('2000')).finding).toContain('not worth trading');
});

it('refuses what cannot be done before it writes anything', async () => {
  const [held, out] = [holding(VALUES), scratch('list.csv')];
  expect(await refusal(...held, '--trades', out, '--out', out.replace('list', './list'))).toContain(
    'same file',
  );
  expect(await refusal(...held, '--trades', scratch('list.pdf'))).toContain('.csv or .xlsx');
  expect(await refusal(...held, '--trades', scratch('held.csv'))).toContain('held.csv');
  expect(await refusal(...held, '--trades', out, '--max-turnover', '5%')).toContain('takes 10%');
  expect(await refusal(...held, '--sell', 'Gold')).toContain('Art');
  expect(await refusal(...BASE, '--trades', out)).toContain('--holdings');
  expect(await refusal(...BASE, '--rules', 'current')).toContain('--holdings');
  expect(await refusal('backtest', EXAMPLE, '--rules', 'current')).toContain('could not have known');
  expect([existsSync(out), readFileSync(scratch('held.csv'), 'utf8')]).toEqual([false, VALUES]);
});

it('reports the holdings and the benchmark beside the rules, and keeps today’s out of a backtest', async () => {
  const [page, list, project] = ['report.html', 'trades.csv', 'held.spectrafolio'].map((name) =>
    scratch(name),
  );
  const benchmark = ['--benchmark', scratch('benchmark.csv', 'Gold,40%\nUS equity,60%')];
  await json(...holding(VALUES), ...benchmark, '--rules', 'mvo', '--max-turnover', '15%', '--out', project);
  expect(
    (await run(['report', project, '--sections', 'frontier', '--out', page, '--trades', list])).code,
  ).toBe(0);
  expect(readFileSync(page, 'utf8')).toMatch(/Current[^]*Benchmark[^]*Trades to MVO/);
  expect(readFileSync(list, 'utf8')).toMatch(
    /^Asset,Action,From,To,Change,Value,Note\r\n[^]*Art,Keep,0.2,0.2,0,0,Kept fixed/,
  );
  const backtest = async (...input) =>
    (await json('backtest', ...input, '--rules', 'mvo', '--rebalance', 'yearly')).rules;
  expect(await backtest(project)).toEqual(
    await backtest(...BASE.slice(1), ...benchmark, '--max-turnover', '15%'),
  );
});

it.each([
  ['Asset,Value\nGold,"$5,000.00"\nUS equity,"$2,000.00"', '$7,000.00'],
  ['Asset,Value,Currency\nGold,5000,CHF\nUS equity,2000,CHF', 'CHF 7,000.00'],
  ['Asset,Shares,Price (GBp)\nGold,100,5000\nUS equity,100,2000', 'GBP 7,000.00'],
  [
    'Asset,Value,Currency\nGold,5000,EUR\nUS equity,1000,USD',
    'USD 7,000.00',
    '--holdings-rates',
    'USD=1,EUR=1.2',
  ],
])('shows the money of %j in its currency', async (text, value, ...flags) => {
  expect((await run([...holding(text), ...flags])).out).toContain(value);
});

it('reaches all the returns that a turnover limit allows, with cash and a holding to sell', async () => {
  const means = scratch('means.csv', 'Asset,Expected return\nGold,2%\nUS equity,8%\nCommodities,4%');
  const flags = ['--means', means, '--risk-free-asset', '--other-holdings', 'sell', '--max-turnover', '30%'];
  // Art takes 20 points of the sales and none of the purchases: 10 of US equity or of Gold may go, and 30 be bought.
  expect(await refusal(...holding(VALUES), ...flags, '--target', '20%')).toMatch(
    /from 1\.8\d?% to (5|4\.99)%/,
  );
  const [mvo] = (await json(...holding(VALUES), ...flags, '--target', '4.99%')).portfolios;
  expect(mvo.turnover).toBeLessThan(0.3 + 1e-9);
});
