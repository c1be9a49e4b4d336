import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { commandLine, EXAMPLE, expect, NEW_ANALYSIS, numberIn, test } from './app';

test('a scenario is kept, compared, saved, and outlives a refresh of the data', async ({
  app,
  launch,
  folder,
  write,
}) => {
  await app.open(
    write('older.csv', readFileSync(EXAMPLE, 'utf8').trimEnd().split('\n').slice(0, -24).join('\n')),
  );
  await app.show('Scenarios');
  await app.type('Name of a new scenario', 'Uncapped');
  await app.click('Keep as a scenario');
  await app.type('Max weight', '20');
  await expect(app.block('scenario-differences')).toContainText('Each weight at most 20%');
  const compared = await app.rows('scenario-weights');
  const { assets, portfolios, lead } = commandLine(
    'estimate',
    join(folder, 'older.csv'),
    ...NEW_ANALYSIS,
    '--errors',
    'none',
  );
  const { weights } = portfolios.find(({ rule }) => rule === lead);
  for (const [asset, kept] of compared) expect(numberIn(kept)).toBeCloseTo(weights[assets.indexOf(asset)], 3);
  expect(Math.max(...compared.map(([, , now]) => numberIn(now)))).toBe(0.2);

  await app.type('Name of scenario 1', 'Base');
  await app.willOpen(EXAMPLE);
  await app.menu('refresh');
  await expect(app.block('scenario-differences')).toContainText('Data files');
  const refreshed = await app.rows('scenario-weights');
  await app.save(join(folder, 'Kept.spectrafolio'));
  await app.quit();

  const again = await launch();
  await again.click(/^Kept.spectrafolio/);
  await again.block('finding').waitFor();
  await again.show('Scenarios');
  expect(await again.rows('scenario-weights')).toEqual(refreshed);
  await again.click('Return to it');
  const row = (name) => again.page.getByRole('group', { name, exact: true });
  await expect(row('Base')).toContainText('Same as now');
  await expect(row('Before returning 1')).toContainText('Other data');
  await row('Before returning 1').getByRole('button', { name: 'Remove' }).click();
  await again.click('Remove it');
  await expect(again.block('finding')).toContainText('Nothing has changed');
});
