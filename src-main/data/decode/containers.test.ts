import { gzipSync, strToU8, zipSync } from 'fflate';
import { describe, expect, test } from 'vitest';
import { expectReturns, file, load, notesOf, refusal } from '../testing/requests';
import {
  ASSETS,
  DATES,
  PRICES,
  RETURNS,
  csv,
  expectSample,
  serial,
  table,
  workbook,
} from '../testing/sample';

const TEXT = csv(table());
const bytesOf = (text, encoding) => Buffer.from(text, encoding);
const oneAsset = (a) => [['Date', 'Close', 'Volume'], ...DATES.map((date, t) => [date, PRICES[t][a], 100])];

describe('text', () => {
  test.each([
    ['tabs', csv(table(), '\t')],
    ['bars', csv(table(), '|')],
    ['spaces', csv(table(), ' ')],
    [
      'padded columns',
      csv(
        table().map((row) => row.map((cell) => String(cell).padStart(12))),
        '',
      ),
    ],
    ['a comma and a space', csv(table(), ', ')],
    [
      'quotes after a space',
      csv(
        table().map((row) => row.map((cell) => `"${cell}"`)),
        ', ',
      ),
    ],
    ['a line that names the separator', `sep=;\n${csv(table(), ';')}`],
    ['whole lines in quotes', csv(table().map((row) => [`"${row.join(',')}"`]))],
    ['whole lines in the first cell of a sheet', workbook({ Data: table().map((row) => [row.join(',')]) })],
    ['Windows line ends', TEXT.replaceAll('\n', '\r\n')],
    ['old Mac line ends', TEXT.replaceAll('\n', '\r')],
    ['a final Ctrl-Z', `${TEXT}\x1a`],
    ['a title with an inner quote', `"Core" portfolio\n${TEXT}`],
    ['UTF-8 with a mark', `\ufeff${TEXT}`],
    ['UTF-16LE with a mark', bytesOf(`\ufeff${TEXT}`, 'utf16le')],
    ['UTF-16LE without', bytesOf(TEXT, 'utf16le')],
    ['UTF-16BE', bytesOf(`\ufeff${TEXT}`, 'utf16le').swap16()],
  ])('%s', (_, content) => expectSample(content));

  test('padded columns may have spaces in their names', async () => {
    const names = ['Alfa Corp', 'Bravo plc', 'Cedar AG'];
    await expectSample(
      csv(
        table(PRICES, DATES, names).map((row) => row.map((cell) => String(cell).padEnd(14))),
        '',
      ),
      {},
      names,
    );
  });

  test.each([
    ['windows-1252', '4e6573746ce92080', 'Nestlé €'],
    ['windows-1251', 'd1e1e5f0e1e0edea20d0eef1f1e8e8', 'Сбербанк России'],
    ['shift_jis', '83678388835e8ea993ae8ed48a948eae89ef8ed0', 'トヨタ自動車株式会社'],
  ])('%s is recognised, and can be named', async (encoding, hex, name) => {
    const content = bytesOf(TEXT.replace('ALFA', bytesOf(hex, 'hex').toString('latin1')), 'latin1');
    expect(notesOf(await expectSample(content, {}, [name, 'BRAVO', 'CEDAR']))).toContain(encoding);
    await expectSample(content, { read: { encoding } }, [name, 'BRAVO', 'CEDAR']);
  });

  test('a stray byte does not spoil UTF-8', async () => {
    const names = ['Nestlé', 'Société Générale', 'Müller'];
    await expectSample(
      Buffer.concat([bytesOf(csv(table(PRICES, DATES, names))), Buffer.of(0xa9)]),
      {},
      names,
    );
  });

  test('an unknown encoding is met with the choices', async () => {
    expect((await refusal(TEXT, { read: { encoding: 'klingon' } })).question.option).toBe('encoding');
  });
});

describe('workbooks', () => {
  const cells = (offset = 0) => DATES.map((date) => ({ t: 'n', v: serial(date) - offset, z: 'dd/mm/yyyy' }));

  test.each(['xlsx', 'xls', 'xlsb', 'ods', 'xlml'])('%s with date serials', async (type) => {
    expect((await expectSample(workbook({ Data: table(PRICES, cells()) }, type))).panel.dates).toEqual(
      DATES.slice(1),
    );
  });

  test('a web page saved as a spreadsheet', () => expectSample(workbook({ Data: table() }, 'html')));

  test('the 1904 date system', async () => {
    const book = workbook({ Data: table(PRICES, cells(1462)) }, 'xlsx', { WBProps: { date1904: true } });
    expect((await load(book)).panel.dates).toEqual(DATES.slice(1));
  });

  test('percent formats are not divided again', async () => {
    const book = workbook({ Data: table(RETURNS.map((row) => row.map((v) => ({ t: 'n', v, z: '0.0%' })))) });
    await expectSample(book);
    await expectSample(book, { read: { unit: 'percent' } });
  });

  test('an error cell is missing, not its code', async () => {
    const { panel } = await load(
      workbook({ Data: table([[1250, { t: 'e', v: 0x2a }, 400], ...PRICES.slice(1)]) }),
    );
    expectReturns(panel, RETURNS.slice(1));
  });

  test('the first visible sheet with data is read, and another can be chosen', async () => {
    const short = table(PRICES.slice(-14));
    const book = workbook(
      { Cover: [['Review'], ['Year', 2024]], Old: short, Prices: table(), Recent: short },
      'xlsx',
      { Sheets: [{}, { Hidden: 1 }, {}, {}] },
    );
    expect(notesOf(await expectSample(book))).toContain('Recent');
    expect((await load(book, { read: { table: 'recent' } })).panel.dates).toHaveLength(13);
  });

  test('a sheet of holdings with purchase dates is passed over', async () => {
    const holdings = [
      ['Ticker', 'Bought', 'Shares'],
      ...Array.from({ length: 20 }, (_, row) => [`S${row}`, DATES[(row * 7) % 25], 100 + row]),
    ];
    await expectSample(workbook({ Holdings: holdings, Prices: table() }));
  });

  test('a sheet for each asset', () =>
    expectSample(workbook(Object.fromEntries(ASSETS.map((asset, a) => [asset, oneAsset(a)])))));

  test('sheets of one asset at two frequencies are not two assets', () =>
    expectSample(
      ASSETS.map((asset, a) =>
        file(`${asset}.xlsx`, workbook({ Monthly: oneAsset(a), Daily: oneAsset(0) }).bytes),
      ),
    ));

  test('a workbook for each asset', () =>
    expectSample(ASSETS.map((asset, a) => file(`${asset}.xlsx`, workbook({ Quotes: oneAsset(a) }).bytes))));
});

describe('archives', () => {
  const members = Object.fromEntries(
    ASSETS.map((asset, a) => [`data/${asset}.csv`, strToU8(csv(oneAsset(a)))]),
  );

  test.each([
    ['GZ', gzipSync(strToU8(TEXT))],
    [
      'ZIP',
      zipSync({
        'prices.CSV': strToU8(TEXT),
        '__MACOSX/._prices.CSV': Uint8Array.of(0, 5),
        'terms.pdf': Uint8Array.of(0),
      }),
    ],
    ['ZIP of a workbook', zipSync({ 'prices.xlsx': workbook({ Data: table() }).bytes })],
    ['ZIP of a file for each asset', zipSync(members)],
  ])('%s', (_, bytes) => expectSample(bytes));

  test('a faulty file among the assets of a ZIP is not passed over', async () => {
    const faulty = strToU8(csv(oneAsset(1)).replace(DATES[5], 'soon'));
    expect((await refusal(zipSync({ ...members, 'data/BRAVO.csv': faulty }))).message).toContain('BRAVO.csv');
  });

  test('an empty file among the assets of a ZIP is reported', async () => {
    const data = await expectSample(
      zipSync({ ...members, 'data/DELTA.csv': strToU8('Date,Close,Volume\n') }),
    );
    expect(notesOf(data)).toContain('DELTA.csv');
  });
});

test.each([
  ['an empty file', '', 'empty'],
  ['a header alone', 'Date,A,B\n', 'no table'],
  [
    'a picture',
    Uint8Array.of(0x89, 0x50, 0x4e, 0x47, 13, 10, 26, 10, 0, 0, 0, 13, 73),
    'neither text nor a spreadsheet',
  ],
  ['JSON', '[{"date": "2023-01-31", "A": 1}]', 'JSON'],
  ['an error page', '<!DOCTYPE html><html><body>Not found</body></html>', 'web page'],
  ['half a workbook', workbook({ Data: table() }).bytes.slice(0, 900), 'damaged'],
  ['half a GZ file', gzipSync(strToU8(TEXT)).slice(0, 200), 'damaged'],
  ['a ZIP without data', zipSync({ 'terms.pdf': Uint8Array.of(1) }), 'holds no CSV'],
])('%s is refused', async (_, content, cause) => {
  expect((await refusal(content)).message).toContain(cause);
});
