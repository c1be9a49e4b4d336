import { describe, expect, test } from 'vitest';
import { partialOf } from '../ambiguity-error';
import { file, load, notesOf, refusal } from '../testing/requests';
import { ASSETS, DATES, PRICES, csv, expectSample, table, turn, workbook } from '../testing/sample';

const BODY = table().slice(1);
const roles = (given) => Object.entries(given).map(([column, role]) => ({ column, role }));

describe('a heading too few', () => {
  test.each([
    ['text last', [[...ASSETS, 'Regime'], ...BODY.map((row) => [...row, 'calm'])]],
    [
      'text last, and mostly empty',
      [[...ASSETS, 'Event'], ...BODY.map((row, t) => [...row, t === 9 ? 'split' : ''])],
    ],
    [
      'numbered rows before the dates',
      [['Date', ...ASSETS, 'Regime'], ...BODY.map((row, t) => [t + 1, ...row, 'calm'])],
    ],
  ])('%s', (_, rows) => expectSample(csv(rows)));

  test('an open is not read as the close', async () => {
    const files = ASSETS.map((asset, a) =>
      file(
        `${asset}.csv`,
        csv([['Close', 'Open', 'Currency'], ...DATES.map((date, t) => [date, PRICES[t][a], 7 + t, 'USD'])]),
      ),
    );
    await expectSample(files);
  });

  test('remarks after some lines shift nothing', () =>
    expectSample(csv([['When', ...ASSETS], ...BODY.map((row, t) => (t % 2 ? row : [...row, 'revised']))])));

  test.each([
    ['in a sheet', workbook({ Data: [ASSETS, ...BODY] })],
    ['padded by a spreadsheet', csv([[...ASSETS, 'Regime', ''], ...BODY.map((row) => [...row, 'calm'])])],
  ])('%s, it is a question', async (_, content) => {
    expect((await refusal(content)).question.option).toBe('headingShift');
    await expectSample(content, { read: { headingShift: 'right' } });
  });

  test('over an empty last column, it is doubted aloud', async () => {
    const content = csv([['When', ...ASSETS], ...BODY.map((row) => [...row, ''])]);
    expect(notesOf(await expectSample(content))).toContain('shift the headings');
  });
});

test.each([
  [
    'words',
    [',Small,,Large,Very', ',Cap,Small,Cap,Large', 'Date,Stocks,Stocks,Stocks,Stocks'],
    'Small Cap Stocks,Small Stocks,Large Cap Stocks,Very Large Stocks',
  ],
  [
    'groups',
    [',Equity,,Bonds,', ',US,EU,US,JP', 'Date,Core,Core,Core,Core'],
    'Equity US Core,Equity EU Core,Bonds US Core,Bonds JP Core',
  ],
])('a tall header of %s', async (_, header, names) => {
  const { panel } = await load(
    csv([...header.map((row) => [row]), ...BODY.map((row, t) => [...row, 90 + t])]),
  );
  expect(panel.assets.join()).toBe(names);
});

describe('corrections', () => {
  test('heading rows', async () => {
    const content = csv([['Title'], table()[0], ['Code', 'x', 'y', 'z'], ...BODY]);
    await expectSample(content, { read: { headingRows: '2' } });
    await expectSample(content, { read: { headingRows: '2-3' } }, ['ALFA x', 'BRAVO y', 'CEDAR z']);
    await expectSample(content, { read: { headingRows: 'none' } }, ['Asset 1', 'Asset 2', 'Asset 3']);
    await expectSample(csv(turn(table())), { read: { headingRows: '1' } });
  });

  test.each(['Valued', '5', '#5', 'E'])('the date column, given as %s', (dateColumn) => {
    const rows = BODY.map(([date, ...prices], t) => [`${1990 + t}-06-15`, ...prices, date]);
    return expectSample(csv([['Audited', ...ASSETS, 'Valued'], ...rows]), { read: { dateColumn } });
  });

  test('no dates', async () => {
    const content = csv([['Date', ...ASSETS], ...PRICES.map((row, t) => [1990 + t, ...row])]);
    const read = { dateColumn: 'none', periodsPerYear: 12, columnRoles: roles({ Date: 'ignore' }) };
    expect((await expectSample(content, { read })).panel.dated).toBe(false);
  });

  test('names and the value of a long table', async () => {
    const rows = DATES.flatMap((date, t) =>
      ASSETS.map((asset, a) => [date, `id${a}`, asset, 5 + t, PRICES[t][a]]),
    );
    const content = csv([['Date', 'Ticker', 'Label', 'Close', 'Fixing'], ...rows]);
    const { reading } = await expectSample(content, {
      read: { columnRoles: roles({ Label: 'names', Fixing: 'price' }) },
    });
    expect(reading.outline.roles).toEqual(['dates', 'ignore', 'names', 'ignore', 'price']);
  });

  test('for one file only', async () => {
    const files = [
      file('a.csv', csv(table().map((row) => row.slice(0, 3)))),
      file('b.csv', csv(table().map((row, t) => [row[0], t ? 5 + t : 'Batch', row[3]]))),
    ];
    await expectSample(files, { read: { columnRoles: roles({ 2: 'ignore' }), layoutFile: 'b.csv' } });
  });

  test.each([
    [{ dateColumn: 'Day of issue' }, 'no column "Day of issue"'],
    [{ dateColumn: 'BRAVO' }, 'holds no dates'],
    [{ headingRows: '900' }, 'no table'],
    [{ columnRoles: roles({ 2: 'price', 3: 'price' }) }, 'Only one column'],
  ])('%j is refused, and the table is still shown', async (read, cause) => {
    const error = await refusal(csv(table()), { read });
    expect([error.message, partialOf(error).outline.cells[0]]).toEqual([
      expect.stringContaining(cause),
      table()[0],
    ]);
  });
});
