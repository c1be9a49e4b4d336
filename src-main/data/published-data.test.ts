import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { expectReturns, fileAt, load, notesOf } from './testing/requests';
import { DATES, RETURNS, csv } from './testing/sample';

const FOLDER = join(import.meta.dirname, '../../../shared/data');
const published = (name) => fileAt(join(FOLDER, name));

/** The numbers on the first line that begins with a date, read without the importer. */
function lineOf(name, date) {
  const line = readFileSync(join(FOLDER, name), 'utf8')
    .split('\n')
    .find((text) => text.startsWith(`${date},`));
  return line.split(',').slice(1).map(Number);
}

test.each([',', '  '])("Kenneth French's layout with invented numbers, parted by %j", async (separator) => {
  const header = ['', 'Food', 'Beer', 'Coal'];
  const percent = RETURNS.map((row) => row.map((value) => (100 * value).toFixed(2).padStart(7)));
  const monthly = percent.map((row, t) => [
    DATES[t + 1].slice(0, 7).replace('-', ''),
    ...(t < 2 ? [row[0], ' -99.99', row[2]] : row),
  ]);
  const content = csv(
    [
      ['This file was created using the 202412 database.'],
      ['It holds value-weighted returns, before costs, for 3 portfolios.'],
      [],
      ['Missing data are indicated by -99.99 or -999.'],
      [],
      ['  Value Weighted Returns -- Monthly'],
      header,
      ...monthly,
      [],
      ['  Value Weighted Returns -- Annual'],
      header,
      ['  2022', 12.5, 6.25, -9.5],
      ['  2023', 12.5, -3.25, 20.5],
      ['  2024', -8.5, 14.75, -6.5],
      [],
      ['Copyright 2025'],
    ],
    separator,
  );
  const data = await load(content);
  expect(data.panel).toMatchObject({ assets: header.slice(1), periodsPerYear: 12 });
  expectReturns(
    data.panel,
    percent.slice(2).map((row) => row.map((value) => value / 100)),
  );
  expect(notesOf(data)).toMatch(/Value Weighted Returns -- Annual[^]*Beer has no earlier/);
  const { panel } = await load(content, { read: { table: 'annual' } });
  expect([panel.dates, panel.periodsPerYear, panel.returns[0]]).toEqual([
    ['2022-12', '2023-12', '2024-12'],
    1,
    0.125,
  ]);
});

describe.skipIf(!existsSync(FOLDER))('files in ../shared/data', () => {
  test.each([
    ['30_Industry_Portfolios.csv', 30, 12, '1926-07', '2026-03', 1197],
    ['F-F_Research_Data_Factors.csv', 3, 12, '1926-07', '2025-12', 1194],
    ['F-F_Research_Data_Factors_CSV.zip', 3, 12, '1926-07', '2025-09', 1191],
    ['us-stocks-daily.csv', 20, 252, '1990-01-03', '2022-12-28', 8312],
    ['us-stocks-late-listings.csv', 20, 252, '2014-09-22', '2018-04-11', 895],
  ])('%s is read with no options', async (name, ...expected) => {
    const { panel, reading } = await load(published(name));
    expect([
      panel.assets.length,
      panel.periodsPerYear,
      panel.dates[0],
      panel.dates.at(-1),
      panel.dates.length,
    ]).toEqual(expected);
    expect(reading.notes.length).toBeLessThan(7);
  });

  test('the industries in excess of the bill rate end where it does', async () => {
    const [industries, factors] = ['30_Industry_Portfolios.csv', 'F-F_Research_Data_Factors.csv'];
    const data = await load(published(industries), { rateFile: published(factors), from: '2025-12' });
    expectReturns(data.panel, [
      lineOf(industries, 202512).map((value) => (value - lineOf(factors, 202512)[3]) / 100),
    ]);
    expect(notesOf(data)).toContain('trimmed by 3 periods');
  });

  test('daily prices compound from month end to month end', async () => {
    const name = 'us-stocks-daily.csv';
    const { panel } = await load(published(name), { frequency: 'monthly', from: '2020-03', to: '2020-03' });
    const before = lineOf(name, '2020-02-28');
    expectReturns(panel, [lineOf(name, '2020-03-31').map((price, a) => price / before[a] - 1)]);
  });

  test('the latest listing limits the window', async () => {
    const { reading } = await load(published('us-stocks-late-listings.csv'));
    expect(
      reading.notes.flatMap(({ id, remedies }) =>
        id === 'window-limited' ? remedies.flatMap(({ leaveOut }) => leaveOut) : [],
      ),
    ).toEqual(['BABA']);
  });
});
