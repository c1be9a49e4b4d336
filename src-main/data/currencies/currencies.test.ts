import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { Random } from '../../engine/statistics/random';
import { noise, pricesOf, tableOf, weekdays, worldFiles } from '../testing/markets';
import { expectReturns, file, load, notesOf, refusal } from '../testing/requests';
import { pairNamed, pairText } from './pairs';

// Easter 2024: the ECB publishes nothing on 29 March or 1 April, when Tokyo is open.
const PRICES = `Date,Sony,Nestle,Tesco
2024-03-27,1000,90,300
2024-03-28,1010,91,303
2024-03-29,1030,91.5,306
2024-04-01,1020,92,300
2024-04-02,1040,93,309`;
const ECB = file(
  'eurofxref-hist.csv',
  `Date,USD,JPY,CYP,GBP,CHF,
2024-04-02,1.07,162,N/A,0.855,0.976,
2024-03-28,1.08,163,N/A,0.85,0.98,
2024-03-27,1.09,164,N/A,0.86,0.97,`,
);
const IN_FRANCS = { base: 'CHF', assets: { Sony: 'JPY', Tesco: 'GBX' } };
const BY_HAND = [
  [
    (1010 * 0.98) / 163 / ((1000 * 0.97) / 164) - 1,
    91 / 90 - 1,
    (303 * 0.98) / 0.85 / ((300 * 0.97) / 0.86) - 1,
  ],
  [1030 / 1010 - 1, 91.5 / 91 - 1, 306 / 303 - 1],
  [1020 / 1030 - 1, 92 / 91.5 - 1, 300 / 306 - 1],
  [
    (1040 * 0.976) / 162 / ((1020 * 0.98) / 163) - 1,
    93 / 92 - 1,
    (309 * 0.976) / 0.855 / ((300 * 0.98) / 0.85) - 1,
  ],
];
const RATE_DAYS = ['2024-03-27', '2024-03-28', '2024-04-02'];
const column = (panel, i) => panel.dates.map((_, t) => panel.returns[t * panel.assets.length + i]);
const idsOf = ({ reading }) => reading.notes.map(({ id }) => id);

describe('converting', () => {
  test('agrees with a hand calculation, through a cross rate and over holidays', async () => {
    const imported = await load(PRICES, { fx: ECB, currency: IN_FRANCS });
    expectReturns(imported.panel, BY_HAND);
    const reasons = imported.reading.detections.map(({ reason }) => reason).join();
    expect(reasons).toContain('1 EUR = 162 JPY on 2024-04-02');
    expect(reasons).not.toContain('USD');
  });

  test('gives the same from Yahoo’s and FRED’s pairs, over three legs', async () => {
    const [usd, jpy, gbp, chf] = [
      [1.09, 1.08, 1.07],
      [164, 163, 162],
      [0.86, 0.85, 0.855],
      [0.97, 0.98, 0.976],
    ];
    const over = (a, b) => a.map((value, t) => value / b[t]);
    const fx = [
      file('EURUSD=X.csv', tableOf(RATE_DAYS, { Open: chf, Close: usd })),
      file('DEXJPUS.csv', `${tableOf(RATE_DAYS, { DEXJPUS: over(jpy, usd) })}\n2024-03-29,.`),
      file('more.csv', tableOf(RATE_DAYS, { 'EUR/CHF': chf, DEXUSUK: over(usd, gbp) })),
    ];
    expectReturns((await load(PRICES, { fx, currency: IN_FRANCS })).panel, BY_HAND);
  });

  test('takes rates from among the prices, where they are then no assets', async () => {
    const { panel } = await load([file('prices.csv', PRICES), ECB], { currency: IN_FRANCS });
    expectReturns(panel, BY_HAND);
    const beside = tableOf(RATE_DAYS, { A: [10, 11, 12], 'EURUSD=X': [1.1, 1.2, 1.15] });
    expectReturns((await load(beside, { currency: { base: 'USD', others: 'EUR' } })).panel, [
      [1.2 - 1],
      [(12 * 1.15) / (11 * 1.2) - 1],
    ]);
    expect((await load(beside)).panel.assets).toEqual(['A', 'EURUSD=X']);
  });

  test('comes before the risk-free rate, and covers a benchmark', async () => {
    const riskFree = { source: 'rate', annualRate: 0.0252, read: {} };
    const { panel } = await load(PRICES, {
      fx: ECB,
      currency: IN_FRANCS,
      riskFree,
      assets: ['Nestle', 'Tesco'],
      references: ['Sony'],
    });
    expectReturns(
      panel,
      BY_HAND.map((row) => row.slice(1).map((value) => value - 0.0001)),
    );
    expect(panel.references.Sony[3]).toBeCloseTo(BY_HAND[3][0] - 0.0001, 12);
  });

  test.each(['2024-0#', '2024-0#-01'])(
    'monthly returns dated %s take the rates of the months’ ends',
    async (form) => {
      const dates = [1, 2, 3].map((month) => form.replace('#', month));
      const fx = tableOf(['2023-12-29', '2024-01-02', '2024-01-31', '2024-02-29', '2024-03-28'], {
        EURUSD: [1.1, 1.3, 1.2, 1.15, 1.1],
      });
      const { panel } = await load(tableOf(dates, { A: [0.01, -0.02, 0.03] }), {
        fx,
        read: { unit: 'decimal' },
        currency: { base: 'USD', others: 'EUR' },
      });
      expectReturns(panel, [[(1.01 * 1.2) / 1.1 - 1], [(0.98 * 1.15) / 1.2 - 1], [(1.03 * 1.1) / 1.15 - 1]]);
    },
  );

  test('a week takes the rate of each asset’s own last day', async () => {
    const dates = weekdays(15);
    const [a, rates] = [dates.map((_, t) => (t === 9 ? NaN : 100 + t)), dates.map((_, t) => 1.1 + t / 100)];
    const { panel } = await load(tableOf(dates, { A: a, B: dates.map((_, t) => 50 + t) }), {
      fx: tableOf(dates, { EURUSD: rates }),
      currency: { base: 'USD', assets: { A: 'EUR' } },
      frequency: 'weekly',
    });
    expect(column(panel, 0)[0]).toBeCloseTo((108 * 1.18) / (104 * 1.14) - 1, 12);
  });

  test('to another base and back changes nothing', async () => {
    const dates = weekdays(40);
    const code = fc.constantFrom('EUR', 'USD', 'JPY', 'GBP');
    await fc.assert(
      fc.asyncProperty(fc.nat(), code, code, fc.boolean(), async (seed, home, away, asReturns) => {
        const random = new Random(seed);
        const rate = (first) =>
          pricesOf(noise(random, 45, 0.01), first).map((value, t) => (t % 7 === 3 ? NaN : value));
        const fx = file(
          'ecb.csv',
          tableOf(weekdays(45, '2014-12-29'), { USD: rate(1.2), JPY: rate(140), GBP: rate(0.8) }),
        );
        const returns = noise(random, 40, 0.01);
        const read = { kind: asReturns ? 'returns' : 'prices', unit: 'decimal' };
        const there = await load(tableOf(dates, { A: asReturns ? returns : pricesOf(returns) }), {
          fx,
          read,
          currency: { base: away, others: home },
        });
        const moved = asReturns ? column(there.panel, 0) : pricesOf([0, ...column(there.panel, 0)]);
        const back = await load(tableOf(dates, { A: moved }), {
          fx,
          read,
          currency: { base: home, others: away },
        });
        expectReturns(
          back.panel,
          returns.slice(asReturns ? 0 : 1).map((value) => [value]),
        );
      }),
      { seed: 1, numRuns: 25 },
    );
  });

  test('a hedged asset keeps its local return, less the cost, and needs no rate', async () => {
    const imported = await load(PRICES, { currency: { ...IN_FRANCS, hedged: { sony: 0.0252, Tesco: 0 } } });
    expect(column(imported.panel, 0)[0]).toBeCloseTo(0.01 - 0.0001, 12);
    expect(column(imported.panel, 2)[0]).toBeCloseTo(0.01, 12);
    expect(notesOf(imported)).toContain('Sony, at 2.52% a year; Tesco, at no cost');
  });
});

describe('gaps and faults in the rates', () => {
  const dates = weekdays(60);
  const prices = tableOf(dates, { A: dates.map((_, t) => 100 + t), B: dates.map((_, t) => 90 - t) });
  const without = (from, to, standIn = NaN) => ({
    fx: tableOf(dates, { EURUSD: dates.map((_, t) => (t >= from && t < to ? standIn : 1.1 + t / 1000)) }),
    currency: { base: 'USD', assets: { A: 'EUR' } },
  });

  test('a rate serves for a week and no longer', async () => {
    const week = await load(prices, without(21, 26));
    expect(week.panel.dates).toEqual(dates.slice(1));
    expect(idsOf(week)).not.toContain('rate-gaps');
    const longer = await load(prices, without(21, 27));
    expect(longer.panel.dates).toEqual(dates.slice(1).filter((date) => date !== dates[26]));
    expect(column(longer.panel, 0)[25]).toBeCloseTo((127 * 1.127) / (125 * 1.12) - 1, 12);
    expect(notesOf(longer)).toContain(`gap of over a week in the exchange rates of EUR, at ${dates[26]}`);
  });

  test('a long gap is left out, and rates that end early trim the window', async () => {
    const gap = await load(prices, without(11, 40));
    expect(gap.panel.dates).toEqual([...dates.slice(1, 16), ...dates.slice(41)]);
    expect(notesOf(gap)).toContain('left out for every asset');
    expect(notesOf(await load(prices, without(41, 60)))).toContain(
      `trimmed by 14 periods, to run from ${dates[1]} to ${dates[45]}`,
    );
  });

  test('a bad rate is refused where it is used, and a leap is named', async () => {
    expect((await refusal(prices, without(5, 6, 0))).message).toContain(`on ${dates[5]} is 0`);
    expect((await refusal(prices, without(5, 6, 'abc'))).message).toContain('"abc"');
    expect((await load(prices, { ...without(5, 6, 0), from: dates[20] })).panel.dates[0]).toBe(dates[20]);
    expect(notesOf(await load(prices, without(5, 6, 11.05)))).toContain(`leaps on ${dates[5]}`);
  });

  test('a missing currency, or rates of other dates, is a clear error', async () => {
    const missing = await refusal(PRICES, { fx: ECB, currency: { base: 'CHF', assets: { Sony: 'KRW' } } });
    expect([missing.code, missing.message]).toEqual([
      'missing-rate',
      expect.stringContaining('from KRW (Sony) to CHF'),
    ]);
    expect((await refusal(prices, { ...without(0, 0), fx: ECB })).message).toContain(
      'run from 2024-03-27 to 2024-04-02',
    );
  });

  test('a newer file outranks the one that it overlaps, which still serves before it', async () => {
    const { fx: older, currency } = without(40, 60);
    const newer = tableOf(dates.slice(30), { EURUSD: dates.slice(30).map(() => 1.13) });
    const { panel } = await load(prices, { fx: [file('new.csv', newer), file('old.csv', older)], currency });
    expect(panel.dates).toHaveLength(59);
    expect(column(panel, 0)[34]).toBeCloseTo(135 / 134 - 1, 12);
  });
});

describe('which way round a rate is', () => {
  test.each(
    Object.entries({
      'EUR/USD': [
        'EURUSD=X',
        'eurusd',
        'EUR_USD',
        'EUR-USD',
        'EURUSD Curncy',
        'EUR=',
        'C:EURUSD',
        'DEXUSEU',
        'USD per EUR',
        'EUR in USD',
        'US dollar/Euro (EXR.D.USD.EUR.SP00.A)',
      ],
      'USD/JPY': ['JPY=X', 'USD/JPY', 'JPY=', 'DEXJPUS'],
      'USD/CNY': ['DEXCHUS'],
      'USD/CHF': ['DEXSZUS'],
      'USD/EUR': ['EUR=X'],
    }),
  )('%s', (pair, names) =>
    expect(names.map((name) => pairText(pairNamed(name)))).toEqual(names.map(() => pair)),
  );

  test('metals, coins and shares are no rates', () => {
    expect(['XAUUSD', 'BTC-USD', 'GC=F', 'USD', 'GOOGLE', 'Alder_EUR'].filter(pairNamed)).toEqual([]);
  });

  const prices = tableOf(RATE_DAYS, { A: [100, 100.5, 101] });
  test.each([
    ['JPY/USD', 'JPY', [150, 151, 152], 'JPY/USD', 'USD/JPY', -1],
    ['CHF/USD', 'CHF', [1.1, 1.11, 1.12], 'CHF/USD', 'CHF/USD', 1],
    ['Swissie', 'CHF', [0.9, 0.91, 0.92], 'Swissie', 'USD/CHF', -1],
    ['CHF', 'CHF', [0.9, 0.91, 0.92], 'fx.csv', 'USD/*', -1],
  ])('%s is in doubt, and the answer settles it', async (name, others, rates, key, answer, power) => {
    const extras = { fx: tableOf(RATE_DAYS, { [name]: rates }), currency: { base: 'USD', others } };
    const { question } = await refusal(prices, extras);
    expect(question).toMatchObject({ option: 'quote', column: key });
    expect(question.choices.find(({ value }) => value === answer).label).toContain(`= ${rates[2]} `);
    const { panel } = await load(prices, {
      ...extras,
      currency: { ...extras.currency, quotes: { [key]: answer } },
    });
    expect(panel.returns[0]).toBeCloseTo(1.005 * (rates[1] / rates[0]) ** power - 1, 12);
  });

  test('a renamed file of the ECB is known by its sizes, and its inverse is not taken for it', async () => {
    expectReturns((await load(PRICES, { fx: ECB.bytes, currency: IN_FRANCS })).panel, BY_HAND);
    const fx = tableOf(RATE_DAYS, {
      JPY: [0.0061, 0.0062, 0.0061],
      GBP: [1.16, 1.17, 1.16],
      CHF: [1.03, 1.02, 1.02],
    });
    expect((await refusal(PRICES, { fx, currency: IN_FRANCS })).question.option).toBe('quote');
  });
});

describe('an asset’s currency', () => {
  const { prices, ecb } = worldFiles(100);

  test('is only suggested by its exchange, until that is confirmed', async () => {
    expect(notesOf(await load(prices))).toContain(
      'seem to be in different currencies: USD (AAPL), JPY (7203.T), GBX (VOD.L) and EUR (SAP.DE)',
    );
    const open = await load(prices, { fx: ecb, currency: { base: 'EUR' } });
    expect(open.panel.returns).toEqual((await load(prices)).panel.returns);
    const { currency } = open.reading.notes.find(({ id }) => id === 'suggested-currencies').remedies[0].change
      .data;
    const confirmed = await load(prices, { fx: ecb, currency });
    expect(confirmed.panel.currencies.assets.map((own) => own.currency)).toEqual([
      'USD',
      'JPY',
      'GBP',
      'EUR',
    ]);
    expect(idsOf(confirmed)).not.toContain('suggested-currencies');
  });

  test('comes from its heading or a list of names, unless the user says otherwise', async () => {
    const files = [
      file('prices.csv', PRICES.replace('Sony', 'Sony (JPY)')),
      file('names.csv', 'Ticker,Currency\nTesco,GBp\nNestle,USD'),
    ];
    const { panel } = await load(files, { fx: ECB, currency: { base: 'CHF', assets: { Nestle: 'CHF' } } });
    expectReturns(panel, BY_HAND);
  });
});
