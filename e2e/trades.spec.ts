import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { read, utils } from '@e965/xlsx';
import { commandLine, EXAMPLE, expect, NEW_ANALYSIS, numberIn, test } from './app';

const ASSETS = readFileSync(EXAMPLE, 'utf8').split('\n')[2].trim().split(',').slice(1);
const TABLE = [
  'Symbol\tQuantity\tLast price\tMarket value\tLot size',
  ...ASSETS.map((asset, i) => `${asset}\t1,000\t$${50 + 10 * i}.25\t$${50 + 10 * i},250.00\t10`),
  '=Art fund\t100\t$400.50\t$40,050.00\t',
  'Cash\t--\t--\t$25,000.00\t',
  'Account total\t\t\t$1,328,050.00\t',
].join('\n');

test('a pasted table of holdings becomes an exported trade list', async ({ app, folder, write }) => {
  await app.open(EXAMPLE);
  await app.show('Assets');
  await app.paste(TABLE);
  await expect(app.block('finding')).toContainText('13 assets and 1.9% in cash, worth $1,328,050.00');
  await expect(app.block('finding')).toContainText('=Art fund (3.0%, kept fixed)');
  await app.choose('=Art fund', 'Sell');
  await app.click('See the trades');
  await expect(app.block('finding')).toContainText('The move to Adaptive may be worth trading');

  const chart = app.block('turnover-curve').getByRole('img');
  await chart.scrollIntoViewIfNeeded();
  await chart.locator('canvas').click({ position: { x: 300, y: 140 } });
  await expect(app.page.getByRole('status')).toContainText('Turnover is now at most');
  const limit = `${await app.page.getByLabel('Max turnover', { exact: true }).inputValue()}%`;
  await app.settled();
  await app.choose('Trade to', 'MVO');
  await expect(app.block('finding')).toContainText(/The move to MVO.*of them is within noise/);

  const flags = ['--holdings', write('held.txt', TABLE), '--sell', '=Art fund', '--max-turnover', limit];
  const mvo = commandLine('estimate', EXAMPLE, ...NEW_ANALYSIS, ...flags, '--trade-cost-bps', '10')
    .portfolios[1];
  expect(mvo.turnover).toBeCloseTo(numberIn(limit), 6);
  const wanted = Object.fromEntries(mvo.trades.map(({ asset, shares }) => [asset, shares]));
  expect(wanted['=Art fund']).toBe(-100);
  const shown = await app.rows('trades');
  expect(Object.fromEntries(shown.map((row) => [row[0], numberIn(row[5])]))).toEqual(wanted);

  const [xlsx, csv] = [join(folder, 'trades.xlsx'), join(folder, 'trades.csv')];
  await app.exportTo(xlsx, () => app.click('Export XLSX…'));
  const rows = utils.sheet_to_json(read(readFileSync(xlsx)).Sheets.Trades);
  expect(Object.fromEntries(rows.map(({ Asset, Shares }) => [Asset, Shares]))).toEqual(wanted);
  expect(rows.reduce((total, { Value, Cost }) => total + Value + Cost, 0)).toBeLessThanOrEqual(25_000);
  await app.exportTo(csv, () => app.click('Export CSV…'));
  expect(readFileSync(csv, 'utf8')).toContain(`"'=Art fund",Sell,`);

  await app.show('Portfolio');
  expect((await app.rows('comparison', 'thead'))[0].at(-1)).toContain('Current');
});

test('one account takes a deposit, prices are pasted in the list, and the orders go out bare', async ({
  app,
  folder,
}) => {
  await app.open(EXAMPLE);
  await app.show('Assets');
  await app.paste(
    [
      'Account\tSymbol\tQuantity\tLast price\tCost basis',
      ...ASSETS.slice(0, 3).map((asset) => `Taxable\t${asset}\t1000\t$80.00\t$50,000.00`),
      `Pension\t${ASSETS[3]}\t500\t$40.00\t$25,000.00`,
    ].join('\n'),
  );
  await app.click('See the trades');
  await expect(app.page.getByLabel('Trade only what pays')).toBeChecked();
  await app.page.getByLabel('Pension: $20,000').uncheck();
  await app.type('Cash flow', '30000');
  await app.page.getByLabel('Buy only').check();
  await expect(app.block('finding')).toContainText('The deposit of $30,000');
  await app.settled();
  await expect(app.block('full-move')).toContainText('The full move');
  await expect(app.page.getByRole('button', { name: 'Export bare orders…' })).toBeDisabled();

  await app.block('trades').getByRole('textbox').first().focus();
  await app.paste(ASSETS.map((asset) => `${asset}\t$25.00`).join('\n'));
  await expect(app.block('unpriced')).toHaveCount(0);
  await app.settled();
  const path = join(folder, 'orders.csv');
  await app.exportTo(path, () => app.click('Export bare orders…'));
  const [heading, ...orders] = readFileSync(path, 'utf8')
    .trim()
    .split('\r\n')
    .map((line) => line.split(','));
  expect([heading, [...new Set(orders.map(([, side]) => side))]]).toEqual([
    ['Symbol', 'Side', 'Quantity'],
    ['Buy'],
  ]);
  const priceOf = (asset) => (ASSETS.indexOf(asset) < 3 ? 80 : 25);
  const spent = orders.reduce((total, [asset, , count]) => total + priceOf(asset) * Number(count), 0);
  expect(Math.abs(spent - 29_900)).toBeLessThan(100);
});
