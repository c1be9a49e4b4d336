import { gzipSync, strFromU8, strToU8, unzipSync, zipSync } from 'fflate';
import { describe, expect, test } from 'vitest';
import { dataSchema } from '../../shared/settings/data';
import { importData } from '../import-data';
import { expectReturns, file, load, notesOf, refusal } from '../testing/requests';
import {
  ASSETS,
  DATES,
  PRICES,
  RETURNS,
  csv,
  edited,
  expectSample,
  returnsOf,
  serial,
  table,
  walk,
  weekdays,
  workbook,
} from '../testing/sample';

const TEXT = csv(table());
const oneAsset = (a) => [['Date', 'Close'], ...DATES.map((date, t) => [date, PRICES[t][a]])];

describe('archives', () => {
  test('no flipped bit of a ZIP changes a name, a value or the number of files', async () => {
    const short = (a) => strToU8(csv(oneAsset(a).slice(0, 6)));
    const bytes = zipSync({ 'A.csv': short(0), 'B.csv': [short(1), { level: 0 }] });
    const { panel } = await load(bytes);
    for (let at = 0; at < bytes.length; at++) {
      const outcome = await load(
        bytes.map((byte, index) => (index === at ? byte ^ (1 << (at % 8)) : byte)),
      ).catch((error) => error);
      if (outcome.panel) expect(outcome.panel).toEqual(panel);
      else expect(outcome.name).toMatch(/InputError|AmbiguityError/);
    }
  });

  test('each member of a GZ file is verified', async () => {
    const members = () =>
      [TEXT.slice(0, 300), TEXT.slice(300)].map((text) => gzipSync(strToU8(text), { level: 0 }));
    await expectSample(Buffer.concat(members()));
    for (const member of [0, 1]) {
      const damaged = members();
      damaged[member][60] ^= 1;
      expect((await refusal(Buffer.concat(damaged))).message).toContain('damaged');
    }
  });

  test('names in the DOS code page', async () => {
    const zip = Buffer.from(zipSync({ 'Nestl#.csv': strToU8(csv(oneAsset(0))) })).toString('latin1');
    const { panel } = await load(Buffer.from(zip.replaceAll('Nestl#', 'Nestl\x82'), 'latin1'));
    expect(panel.assets).toEqual(['Nestlé']);
  });
});

describe('web exports', () => {
  const rows = (cell) =>
    table()
      .map((row) => `<tr>${row.map(cell).join('')}`)
      .join('\n');

  test.each([
    ['unclosed cells in capitals', `<div><TABLE border=1>${rows((text) => `<TD>${text}`)}</TABLE></div>`],
    [
      'a title first, and markup in cells',
      `Prices<br><table>${rows((text) => `<td><b>${text}</b>&nbsp;</td>`)}</table>`,
    ],
    [
      'a table within a table',
      `<table><tr><td>Menu<td><table>${rows((text) => `<td>${text}</td>`)}</table></table>`,
    ],
  ])('%s', (_, html) => expectSample(html));

  test('an escaped entity is decoded once', () =>
    expectSample(`<table>${rows((text) => `<td>${text}`).replace('ALFA', 'A&amp;lt;&#x20AC;')}</table>`, {}, [
      'A&lt;€',
      'BRAVO',
      'CEDAR',
    ]));

  test('headings in angle brackets are text', async () => {
    const { panel } = await load(csv([['<DATE>', '<CLOSE>'], ...oneAsset(0).slice(1)]));
    expectReturns(
      panel,
      RETURNS.map(([first]) => [first]),
    );
  });
});

describe('XML workbooks', () => {
  const cell = (value, at) =>
    `<x:Cell ${at === 1 ? "x:Index = '3'" : ''} ${typeof value === 'number' ? 'x:StyleID="p"' : ''}><x:Data x:Type="${typeof value === 'number' ? 'Number' : 'String'}">${value}</x:Data><x:Comment><x:Data>note</x:Data></x:Comment></x:Cell>`;
  const xml = `\n<x:Workbook xmlns:x="urn:schemas-microsoft-com:office:spreadsheet"><x:Styles><x:Style x:ID="p"><x:NumberFormat x:Format="Percent"/></x:Style></x:Styles>
<x:Worksheet x:Name="P&L"><x:Table>${table(RETURNS, undefined, ['S&P 500', 'B', 'C'])
    .map((row) => `<x:Row>${row.map(cell).join('')}</x:Row>`)
    .join('')}</x:Table></x:Worksheet></x:Workbook>`;

  test('prefixes, bare ampersands, comments, skipped cells and styles', () =>
    expectSample(xml, { read: { unit: 'percent' } }, ['S&P 500', 'B', 'C']));

  test('one that is cut short is refused', async () => {
    expect((await refusal(xml.slice(0, -900))).message).toContain('incomplete');
  });
});

describe('workbooks', () => {
  const formulas = (isFormula, value) =>
    workbook({
      Data: table(edited(PRICES, (t, a) => (isFormula(t, a) ? { t: 'n', f: 'A1', v: value } : undefined))),
    });

  test.each([
    ['the last rows', (t, a) => t > 17 && a === 2, undefined],
    ['a whole column', (_, a) => a === 2, undefined],
    ['every value', () => true, undefined],
    ['placeholders of zero', (t, a) => t > 17 && a === 2, 0],
  ])('formulas without values in %s are named', async (_, isFormula, value) => {
    expect((await refusal(formulas(isFormula, value))).message).toContain(
      'formula that was saved without its value',
    );
  });

  test('they block nothing outside the selection', async () => {
    const book = formulas((t, a) => t > 17 && a === 2);
    expect(notesOf(await load(book, { to: DATES[17] }))).toBe('');
    expect(notesOf(await load(book, { assets: ['ALFA', 'BRAVO'] }))).toBe('');
  });

  test('dates that are such formulas are named', async () => {
    const dates = DATES.map((date, t) => (t > 20 ? { t: 'n', f: 'A1' } : serial(date)));
    expect((await refusal(workbook({ Data: table(PRICES, dates) }))).message).toContain(
      'the date is a formula',
    );
  });

  test('a hidden sheet is an asset only if it is asked for, and is then named', async () => {
    const book = workbook(Object.fromEntries(ASSETS.map((asset, a) => [asset, oneAsset(a)])), 'xlsx', {
      Sheets: [{}, { Hidden: 1 }, {}],
    });
    expect((await load(book)).panel.assets).toEqual(['ALFA', 'CEDAR']);
    expect(notesOf(await expectSample(book, { assets: ASSETS }))).toMatch(/hidden sheet.*BRAVO/);
  });

  test('a large sheet is read in slices, with progress, and loses no row', async () => {
    const prices = walk(600, 0.001);
    const parts = unzipSync(
      workbook({ Notes: [['Cover']], Data: table(prices, weekdays('2020-01-01', 600)) }).bytes,
    );
    const path = 'xl/worksheets/sheet2.xml';
    parts[path] = strToU8(strFromU8(parts[path]).replaceAll('</row>', `</row>${' '.repeat(12_000)}`));
    const fractions = [];
    const { panel } = await importData(
      {
        files: [file('large.xlsx', zipSync(parts, { level: 0 }))],
        settings: dataSchema.parse({}),
      },
      (fraction) => fractions.push(fraction),
    );
    expectReturns(panel, returnsOf(prices));
    expect(fractions).toEqual([...fractions].sort((a, b) => a - b));
    expect(
      new Set(fractions.filter((fraction) => fraction > 0.1 && fraction < 0.49)).size,
    ).toBeGreaterThanOrEqual(3);
  });
});
