import { join } from 'node:path';
import { commandLine, expect, numberIn, test } from './app';

const OUTLOOK = `Ten-year outlook
,Compound Return 2024 (%),,,,,Home cash,Long bonds,Home equity,Frontier equity
,Annualized Volatility (%)
,Arithmetic Return 2025 (%)
,Compound Return 2025 (%)
BONDS,Home cash,2.5,2.51,0.9,2.2,1
,Long bonds,3.8,4.45,11.5,3.3,0.1,1
SHARES,Home equity,6.2,7.35,15.8,6.6,0,-0.2,1
,Frontier equity,7.4,9.6,22.1,8.1,0.05,-0.1,0.7,1
`;

test('published assumptions open as a whole analysis, and take a history later', async ({
  app,
  folder,
  write,
}) => {
  const outlook = write('outlook.csv', OUTLOOK);
  await app.open(outlook);
  await expect(app.page.getByRole('banner')).toContainText('4 assets, given figures and no history');
  const row = app.page.getByRole('grid', { name: 'Assets' }).getByRole('row', { name: /Long bonds/ });
  await expect(row).toContainText(/4\.45%\s*11\.50%/);

  const weights = async () =>
    Object.fromEntries((await app.allRows('weights')).map(([asset, weight]) => [asset, numberIn(weight)]));
  const expectWeights = async (...args) => {
    const { assets, portfolios, lead } = commandLine('estimate', ...args);
    const shown = await weights();
    const expected = portfolios.find(({ rule }) => rule === lead).weights;
    assets.forEach((asset, i) => expect(Math.abs(shown[asset] - expected[i])).toBeLessThan(1.01e-4));
  };
  await app.show('Portfolio');
  await expectWeights('--risk', outlook, '--means', outlook, '--suggest');
  await expect(app.block('lead')).toContainText('if lognormal');
  await expect(app.block('comparison')).toContainText('under the normal law');
  await expect(app.block('correlation-sensitivity')).toContainText('Home equity');
  await expect(app.page.getByRole('main')).not.toContainText(/95%|past fall|in the sample/i);
  await app.show('Backtest');
  await expect(app.block('no-history')).toContainText('no history to test the rules on');

  await app.show('Assets');
  await row.getByText('11.50%').click();
  await app.page.keyboard.type('14\n');
  await app.show('Portfolio');
  const edited = write('edited.csv', OUTLOOK.replace('11.5', '14'));
  await expectWeights('--risk', edited, '--means', edited, '--suggest');
  const project = join(folder, 'outlook.spectrafolio');
  await app.save(project);
  await expectWeights(project);

  const months = Array.from({ length: 48 }, (_, t) =>
    [
      `${2020 + Math.floor(t / 12)}-${String((t % 12) + 1).padStart(2, '0')}`,
      ...[1, 2, 3, 4].map((k) => (100 + k * Math.sin(k * t * t) + t).toFixed(2)),
    ].join(),
  );
  await app.show('Data');
  await app.willOpen(
    write('prices.csv', ['Date,HOME CASH,Long bonds,Home equity,Frontier equity', ...months].join('\n')),
  );
  await app.click('Add a history…');
  await expect(app.page.getByRole('banner')).toContainText('47 monthly returns');
  await app.show('Portfolio');
  await expect(app.block('comparison')).toContainText('Shortfall a month');
  await expect(app.page.getByRole('combobox', { name: 'Risk model' }).locator('option:checked')).toHaveText(
    'My own figures',
  );
});
