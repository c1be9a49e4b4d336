import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { EXAMPLE, expect, inRepository, numberIn, test } from './app';

/** Runs what is on the clipboard in a shell, and checks that it gives the lead's weights as they are shown. */
async function expectCopiedCommand(app, folder: string, lead: string) {
  const copied = await app.electron.evaluate(({ clipboard }) => clipboard.readText());
  const script = `node="$1" cli="$2"; spectrafolio() { "$node" "$cli" "$@"; }; ${copied} --json`;
  const words = ['-c', script, 'sh', process.execPath, inRepository('dist/cli.cjs')];
  const result = JSON.parse(execFileSync('sh', words, { cwd: folder, encoding: 'utf8', stdio: 'pipe' }));
  expect(result.lead).toBe(lead);
  const { weights } = result.portfolios.find(({ rule }) => rule === lead);
  const rows = await app.allRows('weights');
  expect(rows).toHaveLength(weights.length);
  for (const [asset, weight] of rows)
    expect(Math.abs(numberIn(weight) - weights[result.assets.indexOf(asset)])).toBeLessThan(1e-4);
}

test('the example leads with a portfolio that the user can change, and the trades follow', async ({
  app,
}) => {
  await app.click('Try the simulated example');
  await expect(app.block('lead')).toContainText('Adaptive portfolio');
  await expect(app.block('lead')).toContainText(/Expected return a year\s*4\.5%.*Current.*Benchmark/);
  await app.choose('Lead with', 'Robust');
  await expect(app.block('lead')).toContainText('Robust portfolio');

  const held = await app.rows('weights');
  const weights = held.map(([, weight]) => numberIn(weight));
  expect(weights).toEqual([...weights].sort((a, b) => b - a));
  expect(held.map(([asset]) => asset)).not.toContain('Commodities');
  await app.type('Search: Weights', 'commod');
  expect((await app.rows('weights')).map(([asset]) => asset)).toEqual(['Commodities']);

  await app.show('Trades');
  await expect(app.block('finding')).toContainText('The move to Robust');
});

test('a copied command gives the window’s weights, by flags or by the saved project', async ({
  app,
  write,
  folder,
}) => {
  test.skip(process.platform === 'win32', 'It needs a POSIX shell.');
  await app.open(write('my fund’s $returns.csv', readFileSync(EXAMPLE)));
  await app.show('Portfolio');
  await app.choose('Intervals', 'None: weights alone');
  await app.choose('Lead with', 'MVO');
  await app.type('Max weight', '5');
  await app.click('Raise the max weight to 17%');
  await app.click('Copy as command');
  await expect(app.page.getByRole('status')).toContainText('folder that holds the data');
  await expectCopiedCommand(app, folder, 'mvo');

  await app.click(/^Assets, groups/);
  await app.click('Add an asset');
  await app.type('US equity exactly', '15');
  await app.click('Done');
  await app.willSave(join(folder, 'Our mandate.spectrafolio'));
  await app.click('Copy as command');
  await app.click('Save and copy');
  await expect(app.page.getByRole('status')).toContainText('reads the saved project');
  await expectCopiedCommand(app, folder, 'mvo');
});
