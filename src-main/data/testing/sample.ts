import { utils, write } from '@e965/xlsx';
import { expect } from 'vitest';
import { type Content, type Extras, expectReturns, file, load } from './requests';

export const ASSETS = ['ALFA', 'BRAVO', 'CEDAR'];

/** Ends of months from December 2022, as YYYY-MM-DD. */
export const monthEnds = (count: number) =>
  Array.from({ length: count }, (_, month) => new Date(Date.UTC(2023, month, 0)).toISOString().slice(0, 10));

export function weekdays(first: string, count: number): string[] {
  const days = [];
  for (let time = Date.parse(first); days.length < count; time += 86_400_000) {
    if (new Date(time).getUTCDay() % 6 !== 0) days.push(new Date(time).toISOString().slice(0, 10));
  }
  return days;
}

/** Invented returns, to four decimals, that scatter like a share's. */
export const scatter = (period: number, asset: number, size = 0.06) =>
  Number((size * (Math.sin((period + 2) ** 2 * (asset + 1.3)) + 0.1)).toFixed(4));

export function walk(periods: number, size?: number): number[][] {
  const rows = [[1250, 85.5, 409.25]];
  while (rows.length < periods) {
    rows.push(
      rows.at(-1).map((price, asset) => Number((price * (1 + scatter(rows.length, asset, size))).toFixed(2))),
    );
  }
  return rows;
}

export const returnsOf = (prices: number[][]) =>
  prices.slice(1).map((row, period) => row.map((price, asset) => price / prices[period][asset] - 1));

export const DATES = monthEnds(25);
export const PRICES = walk(DATES.length);
export const RETURNS = returnsOf(PRICES);

export const csv = (rows: unknown[][], separator = ',') =>
  `${rows.map((row) => row.join(separator)).join('\n')}\n`;
export const turn = (rows: unknown[][]) => rows[0].map((_, column) => rows.map((row) => row[column]));

/** A header and a row for each date. */
export const table = (
  values: unknown[][] = PRICES,
  dates: unknown[] = DATES.slice(-values.length),
  assets = ASSETS,
) => [['Date', ...assets], ...values.map((row, period) => [dates[period], ...row])];

export function workbook(sheets: Record<string, unknown[][]>, bookType = 'xlsx', properties = {}) {
  const book = Object.assign(utils.book_new(), { Workbook: properties });
  for (const [name, rows] of Object.entries(sheets))
    utils.book_append_sheet(book, utils.aoa_to_sheet(rows), name);
  return file(`book.${bookType}`, new Uint8Array(write(book, { type: 'array', bookType })));
}

export const serial = (date: string) => Date.parse(date) / 86_400_000 + 25_569;

/** Checks that the content is read as the sample's monthly returns. */
export async function expectSample(content: Content, extras?: Extras, assets = ASSETS) {
  const data = await load(content, extras);
  expect(data.panel).toMatchObject({ assets, periodsPerYear: 12 });
  if (data.panel.dated)
    expect(data.panel.dates.map((date) => date.slice(0, 7))).toEqual(
      DATES.slice(1).map((date) => date.slice(0, 7)),
    );
  expectReturns(data.panel, RETURNS);
  return data;
}

export const DAYS = weekdays('2023-01-02', 140);
export const DAILY = walk(DAYS.length, 0.01);
export const edited = (rows, change) =>
  rows.map((row, t) => row.map((value, a) => change(t, a, value) ?? value));
