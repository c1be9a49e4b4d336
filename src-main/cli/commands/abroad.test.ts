import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { tableOf, weekdays, worldFiles, youngFunds } from '../../data/testing/markets';
import { standardDeviation } from '../../engine/statistics/summary';
import { createLibrary } from '../../library/library';
import { estimateArguments } from '../../shared/as-command';
import { settingsSchema } from '../../shared/settings/schema';
import { inRepository, json, refusal, run, scratch } from '../testing/run';

const QUICK = ['--rules', 'mvo', '--target', 'none', '--errors', 'none'];
const weighted = (returns, weights) =>
  returns.map((row) => row.reduce((total, value, i) => total + value * weights[i], 0));

describe('currencies', () => {
  const world = worldFiles(400);
  const [prices, ecb] = [scratch('world.csv', world.prices), scratch('eurofxref-hist.csv', world.ecb)];
  const CURRENCIES = ['--currencies', 'AAPL=USD,7203.T=JPY,VOD.L=GBp'];
  const IN_EUROS = [prices, '--fx', ecb, '--base-currency', 'eur', ...CURRENCIES];
  const last = (code) => world.rates[code].at(-1);

  test('a currency’s share of the risk is what its moves add to the local returns', async () => {
    const hedge = ['--hedged', 'VOD.L'];
    const [{ weights, currencyRisk }] = (await json('estimate', ...IN_EUROS, ...hedge, ...QUICK)).portfolios;
    const earned = async (...flags) => weighted((await json('inspect', ...flags)).returns, weights);
    const [whole, local, withoutYen] = [
      await earned(...IN_EUROS, ...hedge),
      await earned(prices),
      await earned(...IN_EUROS, '--hedged', 'VOD.L,7203.T'),
    ];
    const variance = (values) => standardDeviation(values) ** 2;
    const part = whole.map((value, t) => value - withoutYen[t]);
    const of = (code) => currencyRisk.exposures.find(({ currency }) => currency === code);
    expect(of('JPY').riskShare).toBeCloseTo(
      (variance(whole) + variance(part) - variance(withoutYen)) / 2 / variance(whole),
      10,
    );
    expect(currencyRisk.hedgedVolatility).toBeCloseTo(standardDeviation(local), 12);
    expect([of('GBP').exposure, of('GBP').hedged, of('JPY').exposure]).toEqual([0, weights[2], weights[1]]);
    expect(of('EUR').exposure).toBeCloseTo(weights[2] + weights[3], 12);
  });

  test('a table, the library, the copied command and a project all give what the flags do', async () => {
    const project = scratch('world.spectrafolio');
    const hedge = ['--hedged', 'AAPL,VOD.L=-0.5%', '--hedge-cost', '2%'];
    const { portfolios } = await json('estimate', ...IN_EUROS, ...hedge, ...QUICK, '--out', project);
    const table = scratch('currencies.csv', 'Ticker,Currency\naapl,USD\n7203 JT,JPY\nVOD LN,GBX');
    const settings = {
      data: {
        currency: {
          base: 'EUR',
          others: 'USD',
          assets: { '7203.T': 'JPY', 'VOD.L': 'GBX', 'SAP.DE': 'EUR' },
          hedged: { AAPL: 0.02, 'VOD.L': -0.005 },
        },
      },
      portfolio: { rules: ['mvo'], target: 'none', errors: 'none' },
    };
    const [files, rates] = [prices, ecb].map((name) => [{ name, checksum: '', size: 0 }]);
    for (const other of [
      await json('estimate', ...IN_EUROS.slice(0, -1), table, ...hedge, ...QUICK),
      await createLibrary(inRepository('dist/worker.cjs')).estimate({
        files: [prices],
        fxFiles: [ecb],
        settings,
      }),
      await json(
        'estimate',
        ...estimateArguments({ sources: { files, rates }, settings: settingsSchema.parse(settings) }),
      ),
      await json('estimate', project),
    ])
      expect(other.portfolios).toEqual(portfolios);
  });

  test('--suggest starts from weekly returns where markets close at different times, unless told otherwise', async () => {
    const [weekly, daily] = [
      await json('estimate', prices, '--suggest', ...QUICK),
      await json('estimate', prices, '--suggest', '--frequency', 'daily', ...QUICK),
    ];
    expect([weekly.periodsPerYear, daily.periodsPerYear]).toEqual([52, 252]);
    for (const { notes } of [weekly, daily]) expect(notes.join()).toContain('different times');
  });

  test('holdings and orders are in the base, and orders show the local price', async () => {
    const held = scratch(
      'held.csv',
      'Asset,Shares,Price\nAAPL,10,200\n7203.T,100,2500\nVOD.L,1000,75\nSAP.DE,5,120\nCash,,500',
    );
    const project = scratch('held.spectrafolio');
    const [{ trading, trades }] = (
      await json('estimate', ...IN_EUROS, ...QUICK, '--holdings', held, '--out', project)
    ).portfolios;
    const value = 2000 / last('USD') + 250_000 / last('JPY') + 750 / last('GBP') + 600 + 500;
    const local = [
      { currency: 'USD', price: 200 },
      { currency: 'JPY', price: 2500 },
      { currency: 'GBX', price: 75 },
      undefined,
    ];
    expect(trading.value).toBeCloseTo(value, 8);
    expect([trading.currency, trades.map((trade) => trade.local)]).toEqual(['EUR', local]);

    const francs = [
      '--base-currency',
      'CHF',
      '--currencies',
      `${CURRENCIES[1]},SAP.DE=EUR`,
      '--cash-flow',
      '1000',
    ];
    const [inFrancs] = (await json('estimate', project, ...francs)).portfolios;
    expect(inFrancs.trading.value).toBeCloseTo(value * last('CHF') + 1000, 8);
    expect(inFrancs.trades.map((trade) => trade.local)).toEqual([
      ...local.slice(0, 3),
      { currency: 'EUR', price: 120 },
    ]);
  });

  test('a last close is converted before it prices an order', async () => {
    const [aapl, toyota, , sap] = world.prices.split('\n').at(-1).split(',').slice(1).map(Number);
    const held = scratch('two.csv', `Asset,Shares,Price\nAAPL,100,${aapl}\nSAP.DE,50,${sap}`);
    const [{ trades }] = (await json('estimate', ...IN_EUROS, ...QUICK, '--holdings', held, '--last-close'))
      .portfolios;
    expect(trades[1].price).toBeCloseTo(toyota / last('JPY'), 10);
    expect(trades[1].local.price).toBeCloseTo(toyota, 8);
  });

  test('a statement keeps its own rates, and is then brought to the base', async () => {
    const held = scratch(
      'dollars.csv',
      'Symbol,Quantity,Price,Currency,Market value (USD)\nAAPL,10,200,USD,2000\n7203.T,100,2500,JPY,1700\nSAP.DE,5,120,EUR,660',
    );
    const [{ trading, trades }] = (await json('estimate', ...IN_EUROS, ...QUICK, '--holdings', held))
      .portfolios;
    expect(trading.value).toBeCloseTo(4360 / last('USD'), 8);
    expect(trades[1].local).toEqual({ currency: 'JPY', price: 2500 });
  });

  test.each([
    [[prices, '--fx', ecb], '--base-currency'],
    [[prices, '--base-currency', 'EURO'], 'such as EUR'],
    [
      [prices, '--base-currency', 'EUR', ...CURRENCIES],
      'no exchange rate from USD (AAPL), JPY (7203.T) and GBP (VOD.L) to EUR',
    ],
    [[...IN_EUROS.slice(0, -1), 'APPL=USD'], 'AAPL'],
    [[...IN_EUROS.slice(0, -1), 'AAPL=dollars'], 'Write a code'],
    [[...IN_EUROS, '--hedge-cost', '1%'], '--hedged'],
    [[...IN_EUROS, '--hedged', 'AAPL=2'], '200% a year'],
    [[prices, '--proxy', 'AAPL=SAP.DE'], '--history'],
  ])('bad flags are refused with their remedy: %#', async (args, words) => {
    expect(await refusal('inspect', ...args)).toContain(words);
  });

  test('a question about a rate names the flag that answers it', async () => {
    const rates = scratch(
      'rates.csv',
      tableOf(weekdays(420), { 'USD/EUR': world.rates.USD.map((_, t) => 1.2 + (t % 2) / 100) }),
    );
    const args = ['inspect', prices, '--fx', rates, '--base-currency', 'EUR', '--currencies', 'AAPL=USD'];
    expect(await refusal(...args)).toContain('--fx-quote USD/EUR=EUR/USD    1 EUR = 1.21 USD');
    expect((await run([...args, '--fx-quote', 'USD/EUR=EUR/USD'])).out).toContain('USD for one EUR');
  });
});

describe('young assets', () => {
  const { dates, returns, prices: table } = youngFunds();
  const prices = scratch('young.csv', table);
  const LONGEST = ['--history', 'longest'];

  test('a new analysis fits the weights to the shared dates, and replays the crash before them', async () => {
    const crash = ['--stress', `${dates[200]}:${dates[259]}`, '--years', '5'];
    const flags = ['estimate', prices, '--suggest', '--rules', 'equal', '--errors', 'none', ...crash];
    const [long, short] = [await json(...flags), await json(...flags, '--history', 'common')];
    expect([long.periods, short.periods]).toEqual([499, 499]);
    const [outcome] = long.stress.at(-1).portfolios;
    const truth = dates
      .slice(200, 260)
      .reduce(
        (wealth, _, t) =>
          wealth * (1 + Object.values(returns).reduce((total, own) => total + own[200 + t], 0) / 6),
        1,
      );
    expect(Math.abs(outcome.return - (truth - 1))).toBeLessThan(0.04);
    expect(outcome.filled).toBeCloseTo(0.5, 12);
    expect(long.notes.join()).toMatch(/stress test uses the long history.*projection uses the long history/);
    expect(short.notes.join()).toContain('No return falls in');
    expect(long.portfolios[0].projection).not.toEqual(short.portfolios[0].projection);
  });

  test('the filling follows the seed, and every output tells it from data', async () => {
    const [first, again, other] = await Promise.all(
      ['1', '1', '2'].map((seed) => json('inspect', prices, ...LONGEST, '--seed', seed)),
    );
    expect(again.returns).toEqual(first.returns);
    expect([other.returns[0][0], other.returns.at(-1)]).toEqual([first.returns[0][0], first.returns.at(-1)]);
    expect(other.returns[0][3]).not.toBe(first.returns[0][3]);
    const [csv, html] = [scratch('filled.csv'), scratch('filled.html')];
    await run(['inspect', prices, ...LONGEST, '--out', csv]);
    expect(readFileSync(csv, 'utf8').split(/\r?\n/)[1]).toContain('Growth, Mixed and Lone');
    await run(['report', prices, ...LONGEST, ...QUICK, '--out', html]);
    expect(readFileSync(html, 'utf8')).toMatch(
      /How much of each figure rests on filled-in returns.*What is filled in/s,
    );
  });

  test.each(['elliptical', 'bootstrap'])(
    '%s intervals of a young asset are about as wide as its real history gives',
    async (errors) => {
      const flags = [
        'estimate',
        prices,
        '--assets',
        'Shares,Gold,Lone',
        '--rules',
        'mvo',
        '--target',
        'none',
        '--errors',
        errors,
      ];
      const [long, short] = [
        (await json(...flags, ...LONGEST)).portfolios[0],
        (await json(...flags)).portfolios[0],
      ];
      // Taken as data, three times the periods would give 0.58 of the error.
      expect(long.standardErrors[2] / short.standardErrors[2]).toBeGreaterThan(0.85);
      expect(long.standardErrors[2] / short.standardErrors[2]).toBeLessThan(1.3);
    },
  );

  test.each(['common', 'changing'])(
    'a backtest on a %s universe fills only from what was known',
    async (universe) => {
      const flags = [
        ...LONGEST,
        '--universe',
        universe,
        '--rules',
        'mvo',
        '--target',
        'none',
        '--window',
        '750',
      ];
      const [whole, cut] = [
        await json('backtest', prices, ...flags),
        await json('backtest', prices, ...flags, '--to', dates[1400]),
      ];
      expect(cut.rules[0].weights).toEqual(whole.rules[0].weights.slice(0, cut.rebalances));
      const held = whole.rebalanceDates.filter((_, k) => whole.rules[0].weights[k][5] !== 0);
      expect(held).toEqual(whole.rebalanceDates.filter((date) => date >= dates[1001 + 252]));
      expect(cut.rules[0].weights.at(-1)[5]).not.toBe(0);
      expect(whole.notes.join()).toContain('from what was known by then');
    },
  );
});
