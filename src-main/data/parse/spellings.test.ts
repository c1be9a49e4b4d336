import { afterEach, describe, expect, test, vi } from 'vitest';
import { expectReturns, load, notesOf, refusal } from '../testing/requests';
import {
  DATES,
  PRICES,
  RETURNS,
  csv,
  expectSample,
  returnsOf,
  serial,
  table,
  weekdays,
  workbook,
} from '../testing/sample';

const format = (locale, options) => (date) =>
  new Date(date).toLocaleDateString(locale, { timeZone: 'UTC', ...options });
const arranged = (pattern) => (date) => date.replace(/(\d\d)(\d\d)-(\d\d)-(\d\d)/, pattern);
const monthName = format('en-US', { month: 'short' });

const DAY_SPELLINGS = {
  '2023/01/31': arranged('$1$2/$3/$4'),
  '2023.01.31': arranged('$1$2.$3.$4'),
  '20230131': arranged('$1$2$3$4'),
  '20230131.0': arranged('$1$2$3$4.0'),
  '31.01.2023': arranged('$4.$3.$1$2'),
  '31012023': arranged('$4$3$1$2'),
  'X2023.01.31': arranged('X$1$2.$3.$4'),
  '31-01-23': arranged('$4-$3-$2'),
  '23-01-31': arranged('$2-$3-$4'),
  '1/31/23': format('en-US', { dateStyle: 'short' }),
  '31-Jan-23': (date) => `${date.slice(8)}-${monthName(date)}-${date.slice(2, 4)}`,
  '31JAN2023': (date) => `${date.slice(8)}${monthName(date).toUpperCase()}${date.slice(0, 4)}`,
  'Tuesday, January 31, 2023': format('en-US', { dateStyle: 'full' }),
  '31. Januar 2023': format('de', { dateStyle: 'long' }),
  '31 janv. 2023': format('fr', { dateStyle: 'medium' }),
  '31 de enero de 2023': format('es', { dateStyle: 'long' }),
  '2023年1月31日': format('ja', { dateStyle: 'long' }),
  '2023-01-31T23:30:00-05:00': (date) => `${date}T23:30:00-05:00`,
  '2023-01-31T00:00:00.000Z': (date) => `${date}T00:00:00.000Z`,
  '2023-01-31 00:00:00 UTC': (date) => `${date} 00:00:00 UTC`,
  '01/31/2023 4:00 PM': arranged('$3/$4/$1$2 4:00 PM'),
  'midnight UTC, shown in New York': (date) =>
    new Date(Date.parse(date) - 5 * 3_600_000).toISOString().replace('Z', '-05:00'),
  'a serial': serial,
  'Unix seconds': (date) => Date.parse(date) / 1000,
  'Unix milliseconds': Date.parse,
};
const MONTH_SPELLINGS = {
  '202301': arranged('$1$2$3'),
  '2023M01': arranged('$1$2M$3'),
  '2023.01': arranged('$1$2.$3'),
  '01/2023': arranged('$3/$1$2'),
  '01.2023': arranged('$3.$1$2'),
  'Jan-23': (date) => `${monthName(date)}-${date.slice(2, 4)}`,
  '23-Jan': (date) => `${date.slice(2, 4)}-${monthName(date)}`,
  'January 2023': format('en-US', { month: 'long', year: 'numeric' }),
};
const dated = (dates, values = PRICES) => csv(table(values.slice(0, dates.length), dates), '\t');

describe('dates', () => {
  afterEach(() => vi.unstubAllEnvs());

  test.each(Object.entries(DAY_SPELLINGS))('%s', async (_, spell) => {
    expect((await expectSample(dated(DATES.map((date) => spell(date))))).panel.dates).toEqual(DATES.slice(1));
  });

  test.each(Object.entries(MONTH_SPELLINGS))('%s', async (_, spell) => {
    expect((await expectSample(dated(DATES.map(spell)))).panel.dates[0]).toBe('2023-01');
  });

  test.each([
    [['2022Q4', '2023Q1', '2023Q2', '2023Q3'], 4, '2023-03'],
    [['Q4 2022', 'Q1 2023', 'Q2 2023', 'Q3 2023'], 4, '2023-03'],
    [['2020-W52', '2020-W53', '2021-W01', '2021-W02'], 52, '2021-01-01'],
    [[2019, 2020, 2021, 2022], 1, '2020-12'],
    [['31/12/98', '31/12/99', '31/12/00', '31/12/01'], 1, '1999-12-31'],
    [['Dec-48', 'Dec-49', 'Dec-50', 'Dec-51'], 1, '1949-12'],
    [['2023-01-06', '2023-01-13', '2023-01-19', '2023-01-27'], 52, '2023-01-13'],
  ])('%j has %i periods a year', async (dates, periodsPerYear, first) => {
    const { panel } = await load(dated(dates));
    expect([panel.periodsPerYear, panel.dates[0]]).toEqual([periodsPerYear, first]);
  });

  test('an order that nothing settles is asked for', async () => {
    const content = dated(['01/02/2023', '01/03/2023', '01/04/2023', '01/05/2023', '01/06/2023']);
    const error = await refusal(content);
    expect([error.question.option, error.message]).toEqual([
      'dateOrder',
      expect.stringContaining('01/02/2023'),
    ]);
    expect((await load(content, { read: { dateOrder: 'dmy' } })).panel.periodsPerYear).toBe(12);
    expect((await load(content, { read: { dateOrder: 'mdy' } })).panel.periodsPerYear).toBe(252);
  });

  test('an order that the dates contradict is refused', async () => {
    const dates = DATES.map(arranged('$4/$3/$1$2'));
    expect((await refusal(dated(dates), { read: { dateOrder: 'mdy' } })).message).toContain('31/12/2022');
    dates[7] = '07/31/2023';
    expect((await refusal(dated(dates))).message).toMatch(/line 9.*07\/31\/2023/);
  });

  test('dates that a spreadsheet converted only where it could are refused', async () => {
    // Opened with the month first, 03/01/2023 becomes 1 March while 13/01/2023 stays text.
    const dates = weekdays('2023-01-02', 25).map((date) =>
      arranged(date.slice(8) > '12' ? '$4/$3/$1$2' : '$1$2-$4-$3')(date),
    );
    expect((await refusal(dated(dates))).message).toContain('day and month');
  });

  test.each(['Pacific/Kiritimati', 'America/Los_Angeles', 'Asia/Kolkata'])(
    'do not shift in %s',
    async (zone) => {
      vi.stubEnv('TZ', zone);
      expect(new Date(2023, 0, 31).getTimezoneOffset()).not.toBe(0);
      const sheet = workbook({
        Data: table(
          PRICES,
          DATES.map((date) => ({ t: 'n', v: serial(date), z: 'dd/mm/yyyy' })),
        ),
      });
      for (const content of [
        sheet,
        ...Object.values(DAY_SPELLINGS).map((spell) => dated(DATES.map((date) => spell(date)))),
      ]) {
        expect((await load(content)).panel.dates).toEqual(DATES.slice(1));
      }
    },
  );
});

describe('numbers', () => {
  const spelled = (values, spell) => csv(table(values.map((row) => row.map((value) => spell(value)))), ';');
  const local = (locale, options) => (value) =>
    value.toLocaleString(locale, { maximumFractionDigits: 20, ...options });

  test.each([
    ['1,250.5', local('en-US')],
    ['1.250,5', local('de')],
    ['1 250,5', local('fr')],
    ['1’250.5', local('de-CH')],
    ['$1,250.50', local('en-US', { style: 'currency', currency: 'USD' })],
    ['1.250,50 €', local('de', { style: 'currency', currency: 'EUR' })],
    ['CHF 1’250.50', local('de-CH', { style: 'currency', currency: 'CHF' })],
    ['1.2505E+3', (value) => value.toExponential().toUpperCase()],
    ['="1250.5"', (value) => `="${value}"`],
    [
      '１２５０．５',
      (value) => String(value).replace(/./g, (narrow) => String.fromCharCode(narrow.charCodeAt(0) + 0xfee0)),
    ],
  ])('prices as %s', (_, spell) => expectSample(spelled(PRICES, spell)));

  test.each([
    ['(0.05)', (value) => (value < 0 ? `(${-value})` : value)],
    ['(5%)', (value) => (value < 0 ? `(${-100 * value}%)` : `${100 * value}%`)],
    ['+5,0 %', local('de', { style: 'percent', signDisplay: 'always' })],
    ['−0,05', local('sv')],
    ['0.05-', (value) => (value < 0 ? `${-value}-` : value)],
    ['-.05', (value) => String(value).replace('0.', '.')],
  ])('returns as %s', (_, spell) => expectSample(spelled(RETURNS, spell)));

  test.each([
    'NA',
    '#N/A',
    '#N/A N/A',
    '#DIV/0!',
    '#NV',
    'null',
    'NaN',
    '-',
    '.',
    'n.a.',
    'ND',
    '-99.99',
    '-999',
    'C',
  ])('%s is a missing value', async (marker) => {
    const { panel } = await load(
      csv(table(RETURNS.map((row, t) => (t === 0 ? [row[0], marker, row[2]] : row)))),
    );
    expectReturns(panel, RETURNS.slice(1));
  });

  test.each([
    [
      'thousands commas beside smaller whole numbers',
      ['990', '1,010', '1,005', '998'],
      [990, 1010, 1005, 998],
    ],
    [
      'thousands points beside smaller whole numbers',
      ['990', '1.010', '1.005', '998'],
      [990, 1010, 1005, 998],
    ],
    ['three decimals beside whole numbers', ['4', '4.125', '4.375', '5'], [4, 4.125, 4.375, 5]],
    ['three decimals after a comma', ['4', '4,125', '4,375', '5'], [4, 4.125, 4.375, 5]],
    ['Indian groups', ['99,000', '1,01,000', '1,02,500.5'], [99000, 101000, 102500.5]],
  ])('%s', async (_, cells, prices) => {
    const { panel } = await load(
      csv(
        table(
          cells.map((cell) => [cell]),
          DATES,
          ['A'],
        ),
        ';',
      ),
    );
    expectReturns(panel, returnsOf(prices.map((price) => [price])));
  });

  test('each column may have its own decimal mark', () =>
    expectSample(csv(table(PRICES.map(([a, b, c]) => [a, String(b).replace('.', ','), c])), ';')));

  test('thousands points are read as such beside a column with decimal points', async () => {
    const rows = [
      ['990', '1.5'],
      ['1.010', '1.6'],
      ['1.005', '1.7'],
      ['998', '1.6'],
    ];
    const { panel } = await load(csv(table(rows, DATES, ['A', 'B']), ';'));
    expectReturns(
      panel,
      returnsOf([
        [990, 1.5],
        [1010, 1.6],
        [1005, 1.7],
        [998, 1.6],
      ]),
    );
  });

  test.each([
    ['two decimal marks', '0,05', 'decimal point'],
    ['a lone percent sign', '5%', 'percent sign'],
    ['infinity', 'inf', 'not a number'],
    ['an overflow', '1e999', 'not a number'],
  ])('a column with %s is refused', async (_, cell, cause) => {
    const { message } = await refusal(
      csv(table(RETURNS.map((row, t) => (t === 4 ? [row[0], cell, row[2]] : row))), ';'),
    );
    for (const word of ['line 6', 'BRAVO', cell, cause]) expect(message).toContain(word);
  });

  test('a lone value with the other mark is the one that is named', async () => {
    const rows = RETURNS.map((row, t) =>
      row.map((value, a) => (t === 4 && a === 1 ? '0.05' : String(value).replace('.', ','))),
    );
    expect((await refusal(csv(table(rows), ';'))).message).toMatch(/line 6.*"0\.05"/);
  });

  test('a code may have a percent sign', async () => {
    const rows = [[-99.99, 1, -1], ...RETURNS.map((row) => row.map((value) => 100 * value))];
    await expectSample(csv(table(rows.map((row) => row.map((value) => `${value}%`)))));
  });

  test('codes are reported', async () => {
    expect(notesOf(await load(csv(table([[-99.99, 0.01, -0.01], ...RETURNS]))))).toContain('-99.99');
  });
});
