import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { commandLine, EXAMPLE, expect, numberIn, test } from './app';
import { readPdf } from './pdf';

test('the Risk screen agrees with the summary and the command, and reaches the brief report', async ({
  app,
  folder,
  write,
}, testInfo) => {
  const [project, pdf] = [join(folder, 'risk.spectrafolio'), join(folder, 'risk.pdf')];
  const lines = readFileSync(EXAMPLE, 'utf8').trimEnd().split('\n');
  const factors = ['Date,Market', ...lines.slice(-120).map((line) => line.split(',').slice(0, 2).join())];
  await app.open(EXAMPLE);
  await app.show('Portfolio');
  const summary = await app.block('lead').locator('.value').allTextContents();

  await app.show('Risk');
  const year = (await app.rows('forecast')).find(([horizon]) => horizon === '1 year');
  expect([year[2], year[4]]).toEqual(summary.slice(0, 2));
  await expect(app.block('track-record')).toContainText('1 year');
  await app.page.screenshot({ path: testInfo.outputPath('risk.png') });
  await app.type('Portfolio value', '200000');

  await app.click('Projection');
  await app.settled();
  await app.type('Years', '25');
  await app.type('Paid in each year', '-12000');
  await expect(app.block('projection')).toContainText('Running out');
  const [outcome] = await app.rows('projection');

  await app.click('Exposures');
  await app.willOpen(write('factors.csv', factors.join('\n')));
  await app.click('Choose a factor file…');
  const [exposure] = await app.rows('exposures');

  await app.click('Shocks');
  await app.type('New shock', 'Market falls');
  await app.click('Add this shock');
  await expect(app.page.getByRole('alert')).toContainText('NAME=MOVE');
  await app.type('New shock', 'Market=-20%, gold=5%');
  await app.click('Add this shock');
  const [shock] = await app.rows('shocks');

  await app.click('Stress tests');
  await app.type('Stress from', '2008-01');
  await app.type('Stress to', '2008-12');
  await app.click('Add these dates');
  await expect(app.block('stress')).toContainText('2008-01 to 2008-12');

  await app.save(project);
  const { portfolios, lead } = commandLine('estimate', project, '--errors', 'none');
  const own = portfolios.find(({ rule }) => rule === lead);
  expect(numberIn(outcome[4]) / (200_000 * own.projection.wealth[25][4])).toBeCloseTo(1, 2);
  expect(numberIn(exposure[1])).toBeCloseTo(own.exposures[0].estimate, 2);
  expect(numberIn(shock[1])).toBeCloseTo(own.shock.return, 3);

  await app.show('Report');
  await app.exportTo(pdf, () => app.click('Export PDF…'));
  const pages = await readPdf(pdf);
  expect(pages.length).toBeLessThanOrEqual(4);
  for (const text of ['Volatility next year', summary[1], 'Long-run average'])
    expect(pages[0].text).toContain(text);
  for (const words of ['The forecast', 'Wealth over 25 years', 'Market falls 20%'])
    expect(pages.map(({ text }) => text).join(' ')).toContain(words);
});
