import { gzipSync, zipSync } from 'fflate';
import { describe, expect, test } from 'vitest';
import { dataSchema } from '../shared/settings/data';
import { importData } from './import-data';
import { LIMITS } from './limits';
import { expectReturns, file, load, refusal } from './testing/requests';
import { PRICES, RETURNS, csv, expectSample, scatter, table, weekdays, workbook } from './testing/sample';

const settings = dataSchema.parse({});

describe('the last read', () => {
  test('serves a new window, selection or kind, but not new bytes or a new way to parse them', async () => {
    const source = file('prices.csv', csv(table()));
    await expectSample(source);
    // Only a remembered read can still know what these bytes were.
    source.bytes.fill(32);
    const { panel } = await load(source, { assets: ['BRAVO'], from: '2024-01', read: { kind: 'prices' } });
    expectReturns(
      panel,
      RETURNS.slice(12).map((row) => [row[1]]),
    );
    await refusal(source, { read: { decimalMark: 'point' } });
    await refusal(file(source.name, source.bytes.slice()));
  });

  test('is not altered by what a caller does with a result', async () => {
    const source = file('returns.csv', `${csv(table(RETURNS))}Mean,1.5,1.5,1.5`);
    const first = await load(source);
    const copy = structuredClone(first);
    first.panel.returns.fill(0);
    first.reading.notes[0].text = first.reading.coverage[0].asset = first.reading.detections[0].title = '';
    expect(await load(source)).toEqual(copy);
  });
});

test('progress rises to 1', async () => {
  const fractions = [];
  const days = weekdays('2000-01-03', 2000);
  const files = [
    file(
      'long.csv',
      csv(
        table(
          days.map((_, t) => [0, 1, 2].map((a) => scatter(t, a, 0.01))),
          days,
        ),
      ),
    ),
  ];
  await importData({ files, settings }, (fraction) => fractions.push(fraction));
  expect(fractions).toEqual(fractions.toSorted((a, b) => a - b));
  expect([new Set(fractions).size > 5, fractions.at(-1)]).toEqual([true, 1]);
});

describe('limits', () => {
  const wide = (count) =>
    csv(
      table(
        PRICES.slice(0, 4).map(([price]) => Array(count).fill(price)),
        undefined,
        Array.from({ length: count }, (_, a) => `S${a}`),
      ),
    );
  const tall = (count) => csv([['A'], ...Array.from({ length: count }, (_, t) => [scatter(t, 0, 0.01)])]);
  const daily = { read: { periodsPerYear: 252 } };

  test('the most assets and the most periods are read', async () => {
    expect((await load(wide(LIMITS.assets))).panel.assets).toHaveLength(LIMITS.assets);
    expect((await load(tall(LIMITS.periods), daily)).panel.dates).toHaveLength(LIMITS.periods);
  });

  test.each([
    ['5,000 assets', () => wide(LIMITS.assets + 1)],
    ['100,000 periods', () => tall(LIMITS.periods + 2)],
    ['25,000,000 cells', () => '1,2,3,4,5\n'.repeat(LIMITS.cells / 5 + 1)],
    ['larger than the limit of 500 MB', () => new Uint8Array(LIMITS.fileBytes + 1)],
  ])('past %s a file is refused', async (words, make) => {
    expect(await refusal(make(), daily)).toMatchObject({
      code: 'limit',
      message: expect.stringContaining(words),
    });
  });

  test.each([
    ['ZIP', 'unpackedBytes', zipSync({ 'a.csv': new Uint8Array(5000), 'b.csv': new Uint8Array(5001) })],
    ['GZ', 'unpackedBytes', gzipSync(new Uint8Array(10_001))],
    ['XLSX', 'workbookBytes', workbook({ Data: table() })],
  ])('a %s file past the limit on %s is refused', async (_, limit, content) => {
    const usual = LIMITS[limit];
    LIMITS[limit] = 10_000;
    try {
      expect((await refusal(content)).code).toBe('limit');
    } finally {
      LIMITS[limit] = usual;
    }
  });
});

test('a fault far into a large file is quoted with its line', async () => {
  const days = weekdays('1900-01-01', 60_000);
  const rows = days.map((_, t) => [0, 1, 2].map((a) => `"${scatter(t, a, 0.01).toFixed(9)}"`));
  rows[59_000][1] = '"0,25"';
  expect((await refusal(csv(table(rows, days)))).message).toContain('line 59002: the value "0,25" of BRAVO');
});
