import { join } from 'node:path';
import { worldFiles, youngFunds } from '../src-main/data/testing/markets';
import { commandLine, expect, numberIn, test } from './app';
import { readPdf } from './pdf';

test('from prices and rates to a PDF in euros; the project keeps the rates, and takes newer ones', async ({
  app,
  write,
  folder,
}) => {
  const world = worldFiles();
  const prices = write('world.csv', world.prices);
  const banner = app.page.getByRole('banner');
  await app.willOpen(prices, write('eurofxref-hist.csv', world.olderEcb));
  await app.click('Open…');
  await app.click('EUR');
  await app.click('Use these currencies');
  await expect(banner).toContainText('weekly returns in EUR, 2015-01-16 to 2017-04-28');
  await expect(app.block('cautions')).toContainText('different times');
  await expect(app.block('detections')).toContainText('As a check, 1 EUR =');

  const project = join(folder, 'world.spectrafolio');
  await app.save(project);
  await app.open(project);
  await app.block('questions').waitFor();
  await app.show('Data');
  const newer = write('eurofxref-hist (1).csv', world.ecb);
  await app.willOpen(newer);
  await app.click('Refresh data…');
  await expect(banner).toContainText(world.dates.at(-1));
  await expect(app.page.getByRole('button', { name: /^Remove eurofxref/ })).toHaveCount(1);

  await app.click('By asset…');
  await app.block('assets').getByRole('row', { name: /AAPL/ }).getByRole('gridcell').nth(4).click();
  await app.page.keyboard.type('1.5\n');
  await app.show('Risk');
  await app.click('Exposures');
  const flags = [
    '--fx',
    newer,
    '--base-currency',
    'EUR',
    '--currencies',
    'AAPL=USD,7203.T=JPY,VOD.L=GBX',
    '--hedged',
    'AAPL=1.5%',
  ];
  const { portfolios, lead } = commandLine('estimate', prices, '--suggest', '--errors', 'none', ...flags);
  const { exposures } = portfolios.find(({ rule }) => rule === lead).currencyRisk;
  (await app.rows('currencies')).forEach((row, k) =>
    expect(numberIn(row[3])).toBeCloseTo(exposures[k].exposure, 2),
  );

  await app.exportTo(join(folder, 'world.pdf'), () => app.menu('export:pdf'));
  const text = (await readPdf(join(folder, 'world.pdf'))).map((page) => page.text).join();
  expect(text).toMatch(/weekly returns in EUR.*Exposure to each currency/);
});

test('a new analysis replays a crash from before its young funds, and marks what is filled', async ({
  app,
  write,
}) => {
  await app.open(write('young.csv', youngFunds().prices));
  expect((await app.rows('filling')).map(([asset]) => asset)).toEqual(['Lone', 'Mixed', 'Growth']);
  await app.show('Risk');
  await app.click('Stress tests');
  await expect(app.block('finding')).toContainText(/2015-.*are filled in/);

  await app.show('Data');
  await app.choose('Fill in the past of young assets', 'For everything');
  await expect(app.block('cautions')).toContainText('estimates, and not data');
  await expect(app.block('growth')).toContainText('In the shaded time');
  await expect(app.block('preview').getByRole('row').nth(1).getByTitle('Filled in')).toHaveCount(3);
});
