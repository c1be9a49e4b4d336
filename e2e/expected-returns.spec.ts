import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { commandLine, EXAMPLE, expect, numberIn, test } from './app';

const ASSETS = readFileSync(EXAMPLE, 'utf8').split('\n')[2].trim().split(',').slice(1);
const FIGURES = [7, 7.8, 7.4, 6.9, 8.6, 6.5, 3.6, 3.9, 4.5, 5.8, 4.2, 3.5];
const VIEW = 'European equity beats US equity and Japanese equity by 2%';
const COLUMNS = { inUse: 1, group: 2, expected: 5, volatility: 6, benchmark: 7, min: 8, max: 9, used: 10 };

const grid = (app) => app.page.getByRole('grid', { name: 'Assets' });
const source = (app) => app.page.getByRole('combobox', { name: 'Source' }).locator('option:checked');
const cell = (app, asset, column) =>
  grid(app)
    .getByRole('row')
    .filter({ has: app.page.getByRole('rowheader', { name: asset, exact: true }) })
    .locator('> *')
    .nth(COLUMNS[column]);

test('pasted returns and a view give the best ratio, and survive saving', async ({
  app,
  launch,
  folder,
  write,
}) => {
  await app.open(EXAMPLE);
  await app.show('Assets');
  await expect(app.block('finding')).toContainText('They go with risk');
  const table = ASSETS.map(
    (asset, i) => `${asset.toUpperCase()}\t${String(FIGURES[i]).replace('.', ',')}`,
  ).reverse();
  await app.paste(['Class\tForecast', ...table].join('\r\n'));
  await expect(app.page.getByRole('dialog')).toContainText('8.6 could be 8.6% or 860%');
  await app.click(/^Percent/);
  await expect(source(app)).toHaveText('My own figures');
  await expect(app.page.getByRole('status')).toContainText('now come from your own figures');
  await app.type('Cash return', '3');
  await expect(cell(app, 'European equity', 'used')).toHaveText('4.40%');

  await app.type('Add a view', 'Europen equity beats Gold by 2%');
  await expect(app.page.getByRole('alert')).toContainText('Did you mean European equity?');
  await app.type('Add a view', VIEW.toLowerCase());
  await app.type('Confidence', '75');
  // From 7.4% less the average of 7% and 6.9%, three quarters of the way to 2%.
  await expect(app.page.getByRole('region', { name: 'Views' })).toContainText(
    /0\.[45]% without views, 1\.6% with/,
  );
  await expect(app.block('expected-returns-chart')).toContainText('before and after the views');

  await app.show('Portfolio');
  await app.check('Long-only');
  await app.choose('Goal', 'Best Sharpe ratio');
  const shown = await app.allRows('weights');
  const means = write('means.csv', ASSETS.map((asset, i) => `${asset},${FIGURES[i]}%`).join('\n'));
  const views = write('views.txt', `${VIEW}, with 75% confidence`);
  const flags = ['--cash-return', '3%', '--views', views, '--target', 'max-sharpe', '--suggest'];
  const { weights } = commandLine('estimate', EXAMPLE, '--means', means, ...flags).portfolios[0];
  expect(shown.map(([asset]) => asset).sort()).toEqual([...ASSETS].sort());
  for (const [asset, weight] of shown)
    expect(Math.abs(numberIn(weight) - weights[ASSETS.indexOf(asset)])).toBeLessThan(1e-4);

  const saved = join(folder, 'Views.spectrafolio');
  await app.save(saved);
  await app.quit();
  const again = await launch();
  await again.resize();
  await again.open(saved);
  expect(await again.allRows('weights')).toEqual(shown);
  await again.show('Assets');
  await expect(cell(again, 'US small caps', 'expected')).toHaveText('7.80%');
  await expect(again.page.getByLabel('View 1', { exact: true })).toHaveValue(VIEW);
  await again.exportTo(join(folder, 'report.html'), () => again.menu('export:html'));
  expect(readFileSync(join(folder, 'report.html'), 'utf8')).toContain(shown[0][1]);
});

test('the grid is typed in, filled, copied, loaded and undone', async ({ app, write }) => {
  const { keyboard } = app.page;
  await app.open(EXAMPLE);
  await app.show('Assets');
  await grid(app).focus();
  await keyboard.type('6,5\nsix\n');
  await expect(app.block('assets')).toContainText('Enter a percentage');
  await keyboard.press('Escape');
  await expect(cell(app, 'US equity', 'expected')).toHaveText('6.50%');
  await expect(cell(app, 'US small caps', 'expected')).toHaveAttribute('aria-invalid', 'true');
  await expect(app.block('finding')).toContainText('cover 1 of the 12 assets');

  await app.paste('7\t20\t60\n8\t\t40\n');
  await expect(cell(app, 'US small caps', 'volatility')).toHaveText('20.00%');
  await expect(cell(app, 'European equity', 'benchmark')).toHaveText('40.00%');
  await app.click('Leave out those with no figure');
  await expect(app.block('finding')).toContainText('from 6.5% (US equity) to 8.0% (European equity)');
  for (let step = 0; step < 3; step++) await app.menu('undo');
  await expect(source(app)).toHaveText('In line with risk');
  await expect(cell(app, 'Gold', 'inUse')).toHaveText('Yes');

  await cell(app, 'US equity', 'max').click();
  await keyboard.type('15\n');
  for (const key of ['ArrowUp', 'Shift+ArrowDown', 'Shift+ArrowDown', 'Control+d']) await keyboard.press(key);
  await app.electron.evaluate(({ BrowserWindow }) => BrowserWindow.getAllWindows()[0].webContents.copy());
  await expect
    .poll(() => app.electron.evaluate(({ clipboard }) => clipboard.readText()))
    .toMatch(/^15%\s+15%\s+15%$/);
  await app.paste('1%\n'.repeat(13));
  await expect(app.page.getByRole('alertdialog')).toContainText('13 rows, and there is room for 12');
  await app.click('Close');

  await app.willOpen(
    write('index.csv', 'Name;Sector;Weight\nGold;Real;30\nCommodities;Real;10\nUS equty;Shares;60'),
  );
  await app.click('Load a table…');
  await expect(app.page.getByRole('dialog')).toContainText('"US equty" (nearest: US equity)');
  await app.click('Scale them to 100%');
  await expect(cell(app, 'Gold', 'benchmark')).toHaveText('75.00%');
  await expect(cell(app, 'Gold', 'group')).toHaveText('Real');

  await cell(app, 'US equity', 'inUse').click();
  await keyboard.press('Space');
  await keyboard.press('Control+Shift+ArrowDown');
  await keyboard.press('Space');
  await expect(app.page.getByRole('alert')).toContainText('No asset is selected');
  await keyboard.press('Space');
  await expect(app.block('finding')).toContainText('Expected returns run from');
});

test('2,000 assets take a pasted column, and only the rows in view are drawn', async ({ app, write }) => {
  const assets = Array.from({ length: 2000 }, (_, i) => `S${i}`);
  const months = Array.from({ length: 12 }, (_, t) => [
    `2020-${String(t + 1).padStart(2, '0')}`,
    ...assets.map((_, i) => `${(3 * Math.sin((t + 1) * (i + 1))).toFixed(2)}%`),
  ]);
  await app.willOpen(write('wide.csv', [['Date', ...assets], ...months].join('\n')));
  await app.click('Open…');
  await app.block('finding').waitFor();
  await app.show('Assets');
  await app.paste(assets.map((_, i) => `${i / 100}%`).join('\n'));
  await expect(source(app)).toHaveText('My own figures');
  await app.page.keyboard.press('Control+End');
  await expect(cell(app, 'S1999', 'used')).toHaveText('19.99%');
  await expect(cell(app, 'S1999', 'used')).toBeInViewport();
  expect(await grid(app).getByRole('row').count()).toBeLessThan(40);
});
