import { describe, expect, test } from 'vitest';
import { expectReturns, file, load, notesOf, refusal } from '../testing/requests';
import { ASSETS, DATES, PRICES, RETURNS, csv, expectSample, serial, table, turn } from '../testing/sample';

const [HEADER, ...BODY] = table();
const compact = (date) => date.replaceAll('-', '');
const eachAsset = (make) => ASSETS.flatMap(make);
/** A row for each date, with several cells for each asset. */
const spread = (cells) => DATES.map((date, t) => [date, ...eachAsset((_, a) => cells(PRICES[t][a], t))]);
/** A row for each asset and date. */
const long = (row) => eachAsset((asset, a) => DATES.map((date, t) => row(date, asset, PRICES[t][a], a, t)));
const history = (a) => DATES.map((date, t) => [date, 10 + t, 12 + t, 9 + t, PRICES[t][a], 1000 * t]);
const OHLC = ['Date', 'Open', 'High', 'Low', 'Close', 'Volume'];
const blank = (count) => Array(count).fill('');

const LAYOUTS = {
  'no heading above the dates': [['', ...ASSETS], ...BODY],
  'a header that omits the dates, as R writes': [ASSETS, ...BODY],
  'row numbers on the left': [['', ...HEADER], ...BODY.map((row, t) => [t, ...row])],
  'row numbers that start late': [['Unnamed: 0', ...HEADER], ...BODY.map((row, t) => [250 + t, ...row])],
  'dates in the last column': table().map(([date, ...rest]) => [...rest, date]),
  'an empty margin': [[], [], ...table().map((row) => ['', '', ...row, ''])],
  'empty rows throughout': table().flatMap((row) => [row, blank(4)]),
  'titles with commas and dates': [
    ['Prices', ' monthly', ' in USD'],
    ['As of', '2024-12-31'],
    ['Assets', 3],
    ...table(),
  ],
  'a date far to the right of the header': [['', '', '', '', '', '2025-01-05'], ...table()],
  'a dated footer': [...table(), ['Downloaded', '2025-01-05'], [], ['2025-01-05']],
  'a separator at the end of each row but the header': [
    ['Periode', ...ASSETS],
    ...BODY.map((row) => [...row, '']),
  ],
  'statistics to the right': table().map((row, t) => [
    ...row,
    '',
    ...({ 2: ['Mean', 0.5], 3: ['Updated', '2025-01-05'] }[t] ?? ['', '']),
  ]),
  'assets in rows, with a weight and a mean': turn([
    HEADER,
    ['Weight', 0.5, 0.3, 0.2],
    ...BODY,
    ['Mean', 1.5, 2.5, 3.5],
  ]),
  'long, with the values headed Index': [
    ['Date', 'Name', 'Index'],
    ...long((date, asset, price) => [date, asset, price]),
  ],
  'long, by year and month': [
    ['Fund', 'Year', 'Month', 'NAV'],
    ...long((date, asset, price) => [asset, ...date.split('-').slice(0, 2), price]),
  ],
  'long, with a second date': [
    ['tic', 'datadate', 'ipodate', 'prccm'],
    ...long((date, asset, price) => [asset, compact(date), 19990104, price]),
  ],
  'long, with another date first': [
    ['ticker', 'listing date', 'date', 'close'],
    ...long((date, asset, price) => [asset, '1999-01-04', date, price]),
  ],
  'long, by date, with listing dates': [
    ['listed', 'ticker', 'date', 'close'],
    ...DATES.flatMap((date, t) => ASSETS.map((asset, a) => [`199${a}-01-04`, asset, date, PRICES[t][a]])),
  ],
  'a constant date of export': [['As of', ...HEADER], ...BODY.map((row) => ['2025-01-05', ...row])],
  'a date of export after the dates': table().map(([date, ...rest], t) => [
    date,
    t ? '2025-01-05' : 'Export date',
    ...rest,
  ]),
  'legal text with commas and numbers': [
    ...table(),
    [],
    ['Source: Index Co.', ' Inc.'],
    ['Copyright', 2025],
    ['All rights reserved.'],
  ],
  'summary rows below': [...table(), ['Average', 1.5, 2.5, 3.5], [], ['St.dev.', 1, 2, 3]],
  'weights under the header': [HEADER, ['Weight', 0.5, 0.3, 0.2], ...BODY],
  'a rule under the header': [HEADER, ['----', '----', '-----', '-----'], ...BODY],
  'an empty row between the names and the fields': [
    ['', ...ASSETS],
    [],
    ['Dates', 'PX_LAST', 'PX_LAST', 'PX_LAST'],
    ...BODY,
  ],
  'a row of inception dates': [HEADER, ['Inception', '1990-01-01', '1991-01-01', '1992-01-01'], ...BODY],
  'a column of volumes': table(
    PRICES.map((row, t) => [...row, 1e6 + ((t * t * 77_777) % 900_000)]),
    DATES,
    [...ASSETS, 'Volume'],
  ),
  'a second table without a title': [...table(), [], ...table(RETURNS)],
  'dates for each asset, under a preamble': [
    eachAsset((asset) => ['Security', asset, '']),
    eachAsset(() => ['Start Date', DATES[0], '']),
    eachAsset(() => ['Period', 'M', '']),
    [],
    eachAsset(() => ['Date', 'PX_LAST', '']),
    ...DATES.map((date, t) => eachAsset((_, a) => [date, PRICES[t][a], ''])),
  ],
  'assets in rows, under spans of days': turn(
    table(
      RETURNS,
      DATES.slice(1).map((date) => `Return ${date.slice(0, 8)}01 to ${date} USD`),
    ),
  ),
  'assets in rows, with inception dates': turn([
    HEADER,
    ['Inception', '1990-01-01', '1991-01-01', '1992-01-01'],
    ...BODY,
  ]),
  'units under the header': [HEADER, ['', 'USD', 'EUR', 'USD'], ...BODY],
  'sectors above the header': [['Sector', 'Energy', 'Energy', 'Banks'], ...table()],
  'long names under the tickers': [HEADER, ['', 'Alfa Corp', 'Bravo plc', 'Cedar AG'], ...BODY],
  'name, code and currency rows': [
    ['Name', ...ASSETS],
    ['Code', 'U:A(RI)', 'U:B(RI)', 'U:C(RI)'],
    ['CURRENCY', 'U$', 'U$', 'U$'],
    ...BODY,
  ],
  'the header repeated on each page': [HEADER, ...BODY.slice(0, 9), [], HEADER, ...BODY.slice(9)],
  'a remark between the rows': [
    HEADER,
    ...BODY.slice(0, 9),
    ['# rebased', ' see notes', ' page two'],
    ['Second half'],
    ...BODY.slice(9),
  ],
  'years as section headings': [
    HEADER,
    ...BODY.flatMap((row) => (row[0].endsWith('01-31') ? [[row[0].slice(0, 4)], row] : [row])),
  ],
  'a column of remarks': table().map((row, t) => [...row, t === 0 ? 'Notes' : t === 5 ? 'rebalanced' : '']),
  'a column of currencies': table().map(([date, ...rest], t) => [
    date,
    t === 0 ? 'Currency' : 'USD',
    ...rest,
  ]),
  'a column of times': table().map(([date, ...rest], t) => [date, t === 0 ? 'Time' : '16:00:00', ...rest]),
  'year and month columns': [
    ['Year', 'Month', ...ASSETS],
    ...BODY.map(([date, ...rest]) => [date.slice(0, 4), Number(date.slice(5, 7)), ...rest]),
  ],
  'year, month and day columns': [
    ['year', 'month', 'day', ...ASSETS],
    ...BODY.map(([date, ...rest]) => [...date.split('-'), ...rest]),
  ],
  'a year column beside the date': [['Year', ...HEADER], ...BODY.map((row) => [row[0].slice(0, 4), ...row])],
  'the start and end of each period': [
    ['Start Date', 'End Date', ...ASSETS],
    ...BODY.map((row) => [`${row[0].slice(0, 8)}01`, ...row]),
  ],
  'a summary table above': [['', ...ASSETS], ['Mean', 0.1, 0.2, 0.3], ['Vol', 0.2, 0.3, 0.4], [], ...table()],
  'correlations below': [...table(), [], ['', ...ASSETS], ...ASSETS.map((asset) => [asset, 1, 0.5, 0.2])],
  'assets in rows': turn(table()),
  'assets in rows, under a title': [['Closing prices'], [], ...turn(table()), [], ['Source: exchange']],
  'assets in rows, with more labels': turn(table()).map(([name, ...rest], a) =>
    a ? [`US000${a}X`, name, 'USD', ...rest] : ['ISIN', 'Ticker', 'Currency', ...rest],
  ),
  'assets in rows, months as numbers': turn(
    table(
      PRICES,
      DATES.map((date) => compact(date).slice(0, 6)),
    ),
  ),
  'assets in rows, serial dates': turn(table(PRICES, DATES.map(serial))),
  'assets and fields in rows': turn([
    ['Ticker', ...eachAsset((asset) => [asset, asset])],
    ['Field', ...eachAsset(() => ['Volume', 'Close'])],
    ...spread((price, t) => [t, price]),
  ]),
  'tickers above fields, in merged cells': [
    ['', ...eachAsset((asset) => [asset, ''])],
    ['Date', ...eachAsset(() => ['Open', 'Close'])],
    ...spread((price) => [7, price]),
  ],
  'fields above tickers, in merged cells': [
    ['', 'Volume', '', '', 'Adj Close', '', ''],
    ['', ...ASSETS, ...ASSETS],
    ['Date'].concat(blank(6)),
    ...BODY.map(([date, ...rest]) => [date, 1, 2, 3, ...rest]),
  ],
  'fields after the ticker': [
    ['Index', ...eachAsset((asset) => [`${asset}.Close`, `${asset}.Volume`, `${asset}.Adjusted`])],
    ...spread((price, t) => [t + 1, 5, price]),
  ],
  'fields before the ticker': [
    ['Date', ...eachAsset((asset) => [`Adj Close_${asset}`, `Close_${asset}`])],
    ...spread((price, t) => [price, t + 1]),
  ],
  'each price beside its return': [
    ['Date', ...eachAsset((asset) => [asset, `${asset} Return`])],
    ...spread((price, t) => [price, t % 2 ? 0.01 : -0.01]),
  ],
  'dates for each asset': [
    eachAsset((asset) => ['Date', asset]),
    ...DATES.map((date, t) => eachAsset((_, a) => [date, PRICES[t][a]])),
  ],
  'dates for each asset, names above': [
    eachAsset((asset) => [asset, '', '']),
    eachAsset(() => ['Date', 'PX_LAST', '']),
    ...DATES.map((_, t) =>
      eachAsset((_, a) => (a === 1 ? [DATES[24 - t], PRICES[24 - t][a], ''] : [DATES[t], PRICES[t][a], ''])),
    ),
  ],
  'dates for each asset, of unequal length': [
    eachAsset((asset) => [asset, '']),
    ...DATES.map((date, t) => eachAsset((_, a) => [date, PRICES[t][a]])),
    ['', '', '2025-01-31', 90, '', ''],
  ],
  'dates for each asset, as numbers': [
    eachAsset((asset) => [`${asset} date`, asset]),
    ...DATES.map((date, t) => eachAsset((_, a) => [compact(date), PRICES[t][a]])),
  ],
  'one table under another for each asset': eachAsset((asset, a) => [[asset], OHLC, ...history(a), []]),
  long: [['date', 'asset', 'value'], ...long((date, asset, price) => [date, asset, price])],
  'long, by date': [
    ['Ticker', 'Date', 'Px'],
    ...DATES.flatMap((date, t) => ASSETS.map((asset, a) => [asset, date, PRICES[t][a]])),
  ],
  'long, without a header': long((date, asset, price) => [date, asset, price]),
  'long, with headings of its own': [
    ['when', 'sector', 'what', 'how much'],
    ...long((date, asset, price) => [date, 'Energy', asset, price]),
  ],
  'long, with row numbers': [
    ['', 'date', 'variable', 'amount'],
    ...long((date, asset, price, a, t) => [25 * a + t + 1, date, asset, price]),
  ],
  'long, with every field': [
    ['symbol', 'name', 'date', 'open', 'close', 'volume', 'adjusted'],
    ...long((date, asset, price, _, t) => [asset, `${asset} Inc`, date, 5, 6 + t, 100, price]),
  ],
  'long, with the field in a column': [
    ['date', 'ticker', 'field', 'value'],
    ...long((date, asset, price) => [
      [date, asset, 'volume', 5],
      [date, asset, 'close', price],
    ]).flat(),
  ],
  'long, with the header repeated for each asset': eachAsset((asset, a) => [
    ['Date', 'Symbol', 'Close'],
    ...DATES.map((date, t) => [date, asset, PRICES[t][a]]),
  ]),
  'long, with a ticker that changes': [
    ['PERMNO', 'date', 'TICKER', 'PRC'],
    ...long((date, asset, price, a, t) => [
      70001 + a,
      compact(date),
      t < 9 ? `OLD${a}` : asset,
      t === 4 ? -price : price,
    ]),
  ],
};

test.each(Object.entries(LAYOUTS))('%s', (_, rows) => expectSample(csv(rows)));

describe('names', () => {
  test.each([
    [['7203', '0700', '1925']],
    [['NA', 'NULL', 'TRUE']],
    [['LOW', 'OPEN', 'HD']],
    [['Low', 'Mid', 'High']],
    [['Small Value', 'Small Growth', 'Value']],
    [['Dec 9', 'Dec 10', 'MAR']],
    [['__proto__', 'constructor', 'toString']],
    [['RF', 'KEY', 'CMA']],
    [['Target Date', 'DAY', 'TIME']],
  ])('%j stay as they are', (names) => expectSample(csv(table(PRICES, DATES, names)), {}, names));

  test('whole-number prices headed Stock are not names', async () => {
    const rows = DATES.map((_, t) => [100 + (t % 4), 50 + t / 8]);
    expect((await load(csv(table(rows, DATES, ['Stock', 'Bond'])))).panel.assets).toEqual(['Stock', 'Bond']);
  });

  test('codes name the assets of a long table', async () => {
    const rows = [['date', 'code', 'close'], ...long((date, _, price, a) => [date, `00000${a + 1}`, price])];
    await expectSample(csv(rows), {}, ['000001', '000002', '000003']);
  });

  test('a table without a header has numbered assets', () =>
    expectSample(csv(BODY), {}, ['Asset 1', 'Asset 2', 'Asset 3']));

  test('two levels that are not fields are joined', async () => {
    const rows = [['', 'US', '', 'EU'], ['Date', 'Bonds', 'Shares', 'Bonds'], ...BODY];
    await expectSample(csv(rows), {}, ['US Bonds', 'US Shares', 'EU Bonds']);
  });

  test('a name that appears twice is refused', async () => {
    expect((await refusal(csv(table(PRICES, DATES, ['A', 'B', 'A'])))).message).toContain('A appears twice');
  });

  test('a column without a name is left out, with a warning', async () => {
    const data = await load(csv(table(PRICES, DATES, ['A', '', 'C'])));
    expect(data.panel.assets).toEqual(['A', 'C']);
    expect(notesOf(data)).toContain('column 3');
  });
});

describe('one file for each asset', () => {
  test.each([
    ['open, high, low, close', (a) => [OHLC, ...history(a)]],
    ['a remark above', (a) => [['Exported by Charts', ' Inc.'], OHLC, ...history(a)]],
    [
      'units under the fields',
      (a) => [OHLC, ['', 'pence', 'pence', 'pence', 'pence', 'shares'], ...history(a)],
    ],
    ['a date and a value', (a) => [['Date', 'Value'], ...BODY.map((row) => [row[0], row[a + 1]])]],
    ['no header', (a) => BODY.map((row) => [row[0], row[a + 1]])],
    [
      'a web page with a dividend',
      (a) => [
        [
          'Date',
          'Open',
          'High',
          'Low',
          'Close Close price adjusted for splits.',
          'Adj Close Adjusted close price for dividends.',
        ],
        [DATES[3], '0.24 Dividend'],
        ...DATES.map((date, t) => [date, 1, 2, 3, 4 + t, PRICES[t][a]]),
      ],
    ],
    [
      'German headings',
      (a) => [['Datum', 'Erster', 'Hoch', 'Tief', 'Schlusskurs', 'Stuecke'], ...history(a)],
    ],
    ['the same unknown heading', (a) => [['Date', 'Koers'], ...BODY.map((row) => [row[0], row[a + 1]])]],
  ])('%s: the file names the asset', (_, rows) =>
    expectSample(ASSETS.map((asset, a) => file(`${asset}.csv`, csv(rows(a))))),
  );

  test('a column of tickers names the asset', async () => {
    const rows = (a) => [
      ['<TICKER>', '<PER>', '<DATE>', '<TIME>', '<CLOSE>', '<VOL>'],
      ...DATES.map((date, t) => [ASSETS[a], 'D', compact(date), '000000', PRICES[t][a], 5]),
    ];
    await expectSample(ASSETS.map((_, a) => file(`export${a}.txt`, csv(rows(a)))));
  });

  test('the measure is named and can be changed', async () => {
    const content = csv([OHLC, ...history(0)]);
    expect(notesOf(await load(content))).toContain('"Close" was read');
    expect((await load(content, { read: { field: 'open' } })).panel.returns[0]).toBeCloseTo(0.1, 14);
    expect((await refusal(content, { read: { field: 'Bid' } })).question.option).toBe('field');
  });
});

test("a fact sheet's years and months are one series", async () => {
  const months = 'Jan Feb Mar Apr May Jun Jul Aug Sep Oct Nov Dec'.split(' ');
  const returns = RETURNS.map(([first]) => first);
  const { panel } = await load(
    file(
      'Fund.csv',
      csv([
        ['Year', ...months, 'YTD'],
        [2024, ...returns.slice(12), 0.1],
        [2023, ...returns.slice(0, 12), 0.2],
      ]),
    ),
  );
  expect([panel.assets, panel.dates[0], panel.periodsPerYear]).toEqual([['Fund'], '2023-01', 12]);
  expectReturns(
    panel,
    returns.map((value) => [value]),
  );
});
