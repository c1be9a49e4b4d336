import { utils, write } from '@e965/xlsx';
import { describe, expect, it } from 'vitest';
import { columnNumbers } from '../../data/asset-tables/column-numbers';
import { readAssetTable } from '../../data/asset-tables/read-table';
import { AssetRegister } from '../../shared/register/register';
import { readAssetAttributes } from '../asset-attributes';
import { readAssetColumns } from './assumptions';

const assets = ['Russell 2000', 'Énergie', 'Gold'];
const fileOf = (contents) => ({ name: 't.csv', bytes: Buffer.from(contents) });
const read = (contents, field?, options = {}, extra = {}) =>
  readAssetColumns({
    file: fileOf(contents),
    knownAssets: assets,
    assets,
    field,
    answers: { table: options, [field]: options },
    ...extra,
  });
const table = (heading, ...values) =>
  [`Asset;${heading}`, ...values.map((value, i) => `${assets[i]};${value}`)].join('\n');
const byAsset = (...values) => Object.fromEntries(values.map((value, i) => [assets[i], value]));
const notesOf = ({ notes }) => notes.map(({ text }) => text).join('\n');

function workbook(sheets) {
  const book = utils.book_new();
  for (const [name, rows] of Object.entries(sheets))
    utils.book_append_sheet(book, utils.aoa_to_sheet(rows), name);
  return write(book, { type: 'buffer', bookType: 'xlsx' });
}

describe('expected returns', () => {
  const shown = (v) => ({ t: 'n', v, z: '0.0%' });
  it.each([
    ['percent signs', 'Asset,Return\nRussell 2000,7%\nÉnergie,6.125%\nGold,-1%'],
    ['no heading, any order, case and spacing', 'gold\t-0.01\nRUSSELL2000\t0.07\n énergie \t0.06125'],
    ['a code page and decimal commas', Buffer.from(table('Return (%)', '7', '6,125', '-1'), 'latin1')],
    ['UTF-16', Buffer.from(`\ufeff${table('Return', '7 %', '6,125 %', '(1 %)')}`, 'utf16le')],
    [
      'a title, a total and a footnote',
      `Outlook;2026\n\n${table('Mean', '7%', '6.125%', '-1%')}\nTotal;4%\nSource: us`,
    ],
    [
      'names across the top',
      ',Russell 2000,Énergie,Gold\nVolatility,9%,9%,9%\nExpected return,7%,6.125%,-1%',
    ],
    ['names after other columns', 'No,Return,Name\n1,7%,Russell 2000\n2,6.125%,Énergie\n3,-1%,Gold'],
    [
      'a workbook',
      workbook({
        Cover: [['Outlook']],
        Figures: [0.07, 0.06125, -0.01].map((v, i) => [assets[i], shown(v)]),
      }),
    ],
  ])('are read with %s', async (_, contents) => {
    const reply = await read(contents, 'expected');
    expect(reply.values).toEqual({ expected: byAsset(0.07, 0.06125, -0.01) });
    expect(reply.notes.filter(({ severity }) => severity === 'warning')).toEqual([]);
  });

  const rows = assets.map((asset) => [asset, 0.05]);
  it.each([
    ['unit', table('Return', 7, 6, 5), 'percent', 0.07],
    ['unit', table('Return (%)', 0.07, 0.06, 0.05), 'decimal', 0.07],
    ['column', table('2025;2026', '1%;2%', '1%;2%', '1%;2%'), '2026', 0.02],
    ['column', table('Plan 2025;Plan 2026', '1%;2%', '1%;2%', '1%;2%'), '2026', 0.02],
    ['column', table('Volatility', '9%', '8%', '7%'), '2', 0.09],
    ['column', table('Weight', '50%', '25%', '25%'), 'Weight', 0.5],
    ['table', workbook({ Old: rows, New: [[assets[0], 0.04], ...rows.slice(1)] }), 'new', 0.04],
  ])('ask for the %s where it is open', async (option, contents, answer, first) => {
    expect((await read(contents, 'expected')).question.option).toBe(option);
    expect((await read(contents, 'expected', { [option]: answer })).values.expected[assets[0]]).toBe(first);
  });

  it.each([
    [`${table('Return', '7%', '6%')}\nGolld;5%`, /no expected return for Gold.*"Golld" \(nearest: Gold\)/],
    [table('Return', '7%', 'n/a', ''), /no expected return for Énergie and Gold/],
    [`${table('Return', '7%', '6%', '5%')}\ngold;4%`, /Gold \(line 4 and line 5\) more than once/],
    [table('Return', '7%', 'high', '5%'), /line 3: the value "high" of Énergie is not a number/],
    [table('Return', '7%', '6', '5%'), /line 3: "6" has no percent sign/],
    [table('Return', '7%', '6%', '5000%'), /expects Gold to return 5000%/],
    ['Asset,Remark\nOil,Cheap', /names none of the assets/],
    ['', /is empty. It needs a row for each asset/],
  ])('are refused with the cause: %#', async (contents, message) => {
    await expect(read(contents, 'expected', {}, { missing: 'refuse' })).rejects.toThrow(message);
  });

  it('are not spoilt by a row that is not used, and say what a heading or a line of cash implies', async () => {
    const reply = await read(
      `${table('Monthly excess return', '1%', '2%', '3%')}\nCash;1%\nCount;4`,
      'expected',
    );
    expect(reply.values.expected).toEqual(byAsset(0.01, 0.02, 0.03));
    expect(notesOf(reply)).toMatch(
      /taken as annual[^]*net of cash[^]*"Cash" and "Count"[^]*as the cash return/,
    );
  });

  it('name an unknown first row, and heed a heading that says compound', async () => {
    const reply = await read('Class,Geometric return\nOil,1%\nGold,2%', 'expected');
    expect([reply.compound, reply.values.expected]).toEqual([true, { Gold: 0.02 }]);
    expect(notesOf(reply)).toMatch(/lists "Oil", which the data do not have/);
  });
});

describe('weights', () => {
  it.each([[[0.6, 0.4]], [[60, 40]], [['60,000', '40,000']]])(
    'take their unit from their total',
    async (values) => {
      const reply = await read(table('Weight', ...values), 'benchmark');
      expect(reply.values.benchmark).toEqual(byAsset(0.6, 0.4));
      expect(notesOf(reply)).toContain('no weight for Gold, which counts as 0%');
    },
  );

  it.each([
    table('Weight', '60%', '20%'),
    table('Value', 1500, 500),
    `${table('Weight', 74.25, 24.75)}\nOil;1`,
  ])('are scaled only when the user says so', async (contents) => {
    expect((await read(contents, 'benchmark')).question.option).toBe('total');
    const { benchmark } = (await read(contents, 'benchmark', { total: 'scale' })).values;
    expect(benchmark[assets[0]]).toBeCloseTo(0.75, 14);
  });

  it('ask whether a mark parts thousands', async () => {
    const contents = table('Value', '1,500', 500);
    expect((await read(contents, 'benchmark')).question.option).toBe('decimalMark');
    const reply = await read(contents, 'benchmark', { decimalMark: 'point', total: 'scale' });
    expect(reply.values.benchmark).toEqual(byAsset(0.75, 0.25));
  });
});

it('reads every column whose heading it knows, and asks when it knows none', async () => {
  const reply = await read(table('Sector;Weight;Max weight;In use;ISIN', 'NA;100%;20%;yes;X1', 'EU;;;no;X2'));
  expect(reply.values).toEqual({
    group: byAsset('NA', 'EU'),
    benchmark: byAsset(1, null),
    max: byAsset(0.2, null),
    inUse: byAsset(true, false),
  });
  expect(notesOf(reply)).toContain('Not read: "ISIN"');
  expect((await read(table('Mine', '1%'))).question.option).toBe('field');
});

it('keeps the rows that name no asset, with their figures', async () => {
  const text = 'Account 12\nSymbol,Shares,Value\nGold,"1,200","$3,000.50"\nCash,,$99.50\nTotal,,"$3,100.00"';
  const found = await readAssetTable(fileOf(text), new AssetRegister(assets));
  expect(found.rows.map(({ label, asset }) => [label, asset])).toEqual([
    ['Gold', 'Gold'],
    ['Cash', undefined],
  ]);
  expect(found.columns.map((column) => columnNumbers(found, column).values)).toEqual([
    [1200, NaN],
    [3000.5, 99.5],
  ]);
});

it('offers the names of a table that has none of the assets, to be given aliases', async () => {
  const { question, matches } = await read('Asset,Return\nOil,7%', 'expected');
  expect(question).toMatchObject({
    option: 'names',
    message: expect.stringContaining('names none of the assets'),
  });
  expect(matches).toEqual([{ name: 'Oil' }]);
});

it('reads attributes: words alone, an asset in two groups, and numbers in either style', async () => {
  const attributesIn = (text) => readAssetAttributes({ file: fileOf(text), knownAssets: assets });
  const words = await attributesIn('Fund;Theme\nOil;Real\nGold;Real\nGold;Safe');
  expect(words.groups).toEqual([
    { name: 'Real', assets: ['Gold'] },
    { name: 'Safe', assets: ['Gold'] },
  ]);
  expect(notesOf(words)).toContain('"Oil"');
  const numbers = await attributesIn(table('Beta;Yield', '1.234;5%', '950;0.04'));
  expect(numbers.characteristics).toEqual([
    { name: 'Beta', values: byAsset(1.234, 950) },
    { name: 'Yield', values: byAsset(0.05, 0.04) },
  ]);
  expect((await attributesIn(table('Beta', '1,5'))).characteristics[0].values).toEqual(byAsset(1.5));
  await expect(attributesIn(table('Beta', '1,500'))).rejects.toThrow('decimal point');
});
