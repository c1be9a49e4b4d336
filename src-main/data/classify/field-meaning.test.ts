import { describe, expect, test } from 'vitest';
import { pricesOf, shares } from '../testing/draws';
import { expectReturns, file, load, notesOf, refusal } from '../testing/requests';
import {
  ASSETS,
  DATES,
  PRICES,
  RETURNS,
  csv,
  expectSample,
  returnsOf,
  table,
  workbook,
} from '../testing/sample';

describe('seven-day calendars', () => {
  const days = Array.from({ length: 61 }, (_, t) =>
    new Date(Date.UTC(2023, 0, 2 + t)).toISOString().slice(0, 10),
  );
  const isWeekday = (t) => t % 7 < 5;
  const prices = pricesOf(shares(60, 2, 1, 0.01), [100, 40]);
  const shared = prices.filter((_, t) => isWeekday(t));

  test('a yearly rate is spread over 365 days, and 252 can still be chosen', async () => {
    const content = csv(table(prices, days, ['A', 'B']));
    const { panel } = await load(content, { riskFree: { source: 'rate', annualRate: 0.0365, read: {} } });
    expect(panel.riskFree[0]).toBeCloseTo(0.0001, 12);
    expect((await load(content, { read: { periodsPerYear: 252 } })).panel.periodsPerYear).toBe(252);
  });

  test.each(['prices', 'returns'])('beside a share, %s are compounded to its dates', async (kind) => {
    const [coin, share] = [prices.map(([price]) => [price]), shared.map(([, price]) => [price])];
    const values = (rows) => (kind === 'prices' ? rows : returnsOf(rows));
    const fileOf = (name, rows, dates) =>
      file(name, csv(table(values(rows), dates.slice(-values(rows).length), [name])));
    const data = await load([
      fileOf('Coin', coin, days),
      fileOf(
        'Share',
        share,
        days.filter((_, t) => isWeekday(t)),
      ),
    ]);
    expectReturns(data.panel, returnsOf(shared));
    expect([data.panel.periodsPerYear, data.reading.coverage.map(({ gaps }) => gaps)]).toEqual([252, [0, 0]]);
    expect(notesOf(data)).toMatch(/^Coin trades at weekends[^\n]*$/);
  });
});

describe('yields', () => {
  const yields = DATES.map((_, t) =>
    [3 + Math.sin(t / 5), 4 + Math.sin(t / 6)].map((value) => value.toFixed(2)),
  );

  test.each([
    ['data.csv', ['2Y', '10Y']],
    ['data.csv', ['DGS2', 'DGS10']],
    ['data.csv', ['Euribor', 'Bund yield']],
    ['government-yields.csv', ['Italy', 'Spain']],
  ])('%s with %j raises a question, and the answer a warning', async (name, names) => {
    const content = file(name, csv(table(yields, DATES, names)));
    expect((await refusal(content)).message).toContain('look like yields');
    expect(notesOf(await load(content, { read: { kind: 'prices' } }))).toContain('look like yields');
  });

  test.each([
    ['prices', PRICES],
    ['returns', RETURNS],
  ])('one among %s is left out', async (_, values) => {
    const rows = table(
      values.map((row, t) => [...row, yields[t][0]]),
      undefined,
      [...ASSETS, 'US 10Y'],
    );
    expect(notesOf(await expectSample(csv(rows)))).toMatch(/look like yields.*US 10Y/);
  });

  test.each([[['High Yield', 'Dividend Yield']], [['3M', 'Ford']], [['7-10 Year Treasury', 'Yield Fund']]])(
    '%j are prices',
    async (names) => {
      expect((await load(csv(table(yields, DATES, names)))).panel.assets).toEqual(names);
    },
  );
});

test.each([
  'NAV per Share',
  'Net Asset Value',
  'Unit Price (GBP)',
  'Valeur liquidative',
  '单位净值',
  '基準価額(円)',
])('%s is a price', (heading) =>
  expectSample(
    ASSETS.map((asset, a) =>
      file(
        `${asset}.csv`,
        csv([
          ['Date', 'Units', heading, 'Holders'],
          ...DATES.map((date, t) => [date, 1e6 + t, PRICES[t][a], 70 + t]),
        ]),
      ),
    ),
  ),
);

test.each(['Rfree', 'R_f', 'Risk-free rate (monthly)', 'Riskless', 'Taux sans risque', '无风险利率'])(
  '%s is no asset, and can be the rate',
  async (name) => {
    const content = csv(
      table(
        RETURNS.map((row) => [...row, 0.002]),
        undefined,
        [...ASSETS, name],
      ),
    );
    await expectSample(content);
    expect((await load(content, { rate: {} })).panel.riskFree[0]).toBeCloseTo(0.002, 12);
  },
);

describe('currencies', () => {
  const signed = (signs) => csv(table(PRICES.map((row) => row.map((price, a) => `${signs[a]}${price}`))));
  const formats = ['"$"#,##0.00', '#,##0.00 [$€-407]', '[$-409]0.00'];

  test.each([
    ['signs', signed(['US$', '€', '€'])],
    ['headings', csv(table(PRICES, DATES, ['ALFA (USD)', 'BRAVO EUR', 'CEDAR']))],
    ['a row of units', csv([table()[0], ['', 'USD', 'EUR', 'EUR'], ...table().slice(1)])],
    [
      'a column',
      csv([
        ['Date', 'Ticker', 'Ccy', 'Close'],
        ...DATES.flatMap((date, t) =>
          ASSETS.map((asset, a) => [date, asset, a ? 'EUR' : 'USD', PRICES[t][a]]),
        ),
      ]),
    ],
    [
      'formats',
      workbook({ Data: table(PRICES.map((row) => row.map((v, a) => ({ t: 'n', v, z: formats[a] })))) }),
    ],
  ])('that differ in %s are named', async (_, content) => {
    expect(notesOf(await load(content))).toMatch(/different currencies: (?:USD|\$) \(ALFA.* and EUR \(BRAVO/);
  });

  test.each([
    ['one currency in two spellings', signed(['$', 'USD ', '$']), {}],
    ['exchange rates', csv(table(PRICES, DATES, ['USD', 'JPY', 'EUR/GBP'])), {}],
    ['an asset that is not selected', signed(['$', '$', '€']), { assets: ['ALFA', 'BRAVO'] }],
  ])('%s: no note', async (_, content, settings) => {
    expect(notesOf(await load(content, settings))).toBe('');
  });
});
