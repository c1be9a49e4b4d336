import { existsSync, readFileSync } from 'node:fs';
import { commandLine, EXAMPLE, expect, inRepository, NEW_ANALYSIS, numberIn, test } from './app';

const shared = (name: string) => inRepository(`../shared/${name}`);

const ASSETS = readFileSync(EXAMPLE, 'utf8').split('\n')[2].trim().split(',').slice(1);

/** The lead's and the next rule's columns of the weights table, as numbers in the order of `assets`. */
async function shownWeights(app, assets = ASSETS) {
  const rows = await app.allRows('weights');
  expect(rows.map(([asset]) => asset).sort()).toEqual([...assets].sort());
  const column = (index) => assets.map((asset) => numberIn(rows.find(([name]) => name === asset)[index]));
  return { adaptive: column(1), errors: column(2), lower: column(3), upper: column(4), mvo: column(5) };
}

/** To the last digit shown. */
function expectShown(shown: number[], exact: number[], tolerance = 1e-4) {
  expect(shown.length).toBe(exact.length);
  expect(Math.max(...shown.map((value, i) => Math.abs(value - exact[i])))).toBeLessThanOrEqual(tolerance);
}

test('from a file to weights on screen, recalculated as the settings change', async ({ app }) => {
  await app.open(EXAMPLE);
  await expect(app.block('finding')).toContainText('12 assets, 360 monthly returns, 1996-01 to 2025-12');
  await app.click('See the portfolio');
  const first = commandLine('estimate', EXAMPLE, ...NEW_ANALYSIS);
  const shown = await shownWeights(app);
  expectShown(shown.adaptive, first.portfolios[0].weights);
  expectShown(shown.lower, first.portfolios[0].lower);
  expectShown(shown.upper, first.portfolios[0].upper);
  expectShown(shown.mvo, first.portfolios[1].weights);
  expect(shown.adaptive.reduce((total, weight) => total + Math.round(1e4 * weight), 0)).toBe(10_000);
  await expect(app.block('finding')).toContainText(first.finding);
  await app.click('Use the paper’s design');
  expectShown((await shownWeights(app)).adaptive, commandLine('estimate', EXAMPLE).portfolios[0].weights);

  // The bootstrap takes a while, so it is still running when the newer requests replace it.
  await app.choose('Intervals', 'Block bootstrap');
  await app.choose('Intervals', 'Model-free');
  await app.choose('Goal', 'A target return');
  await app.type('Return a year', '3.5');
  await app.check('Long-only');
  const [second, mvo] = commandLine(
    'estimate',
    EXAMPLE,
    '--target',
    '3.5%',
    '--long-only',
    '--errors',
    'model-free',
  ).portfolios;
  expectShown((await shownWeights(app)).upper, second.upper);
  await expect(app.block('binding')).toContainText('Long-only');

  await app.click('Sort by MVO: Weight');
  expectShown(
    (await app.allRows('weights')).map((row) => numberIn(row[5])),
    [...mvo.weights].sort((a, b) => b - a),
  );
  await app.menu('undo');
  await expect(app.page.getByRole('checkbox', { name: 'Long-only' })).not.toBeChecked();
  await app.menu('redo');
  await expect(app.page.getByRole('checkbox', { name: 'Long-only' })).toBeChecked();
});

test('the 30 industries give the independent weights and backtest', async ({ app }) => {
  test.skip(!existsSync(shared('expected.json')), 'The real data are not here.');
  const expected = JSON.parse(readFileSync(shared('expected.json'), 'utf8'));
  await app.open(shared('data/30_Industry_Portfolios.csv'));
  await app.willOpen(shared('data/F-F_Research_Data_Factors.csv'));
  await app.choose('Risk-free rate', 'Another file…');
  await expect(app.block('finding')).toContainText('in excess of a risk-free rate');

  await app.show('Backtest');
  await app.click('Use the paper’s design');
  await app.click('Run the backtest');
  const rows = await app.rows('performance');
  Object.values(expected.backtest.rules).forEach((rule, r) => {
    Object.values(rule).forEach((value, k) => {
      const text = rows[r][k + 1];
      const rounding = 0.5 * numberIn(text.replace(/\d/g, '0').replace(/0(%?)$/, '1$1'));
      expect(Math.abs(numberIn(text) - value)).toBeLessThanOrEqual(0.005 * value + rounding);
    });
  });
  await expect(app.block('finding')).toContainText('cannot be told from noise');

  await app.show('Data');
  await app.type('From', '2006-01');
  await app.type('To', '2025-12');
  await app.show('Portfolio');
  // The independent errors hold the target fixed, where the assets' average would move with the sample.
  await app.choose('Goal', 'A target return');
  await app.type('Return a year', (1200 * expected.window.target).toFixed(6));
  await app.choose('Intervals', 'Elliptical');
  const shown = await shownWeights(app, expected.window.assets);
  expectShown(shown.adaptive, expected.window.adaptive.weights, 2e-3);
  expectShown(shown.errors, expected.window.adaptive.standardErrors, 2e-4);
  expectShown(shown.mvo, expected.window.mvo.weights);
  await expect(app.block('finding')).toContainText('negligible');
});

test('limits are edited, explained when they conflict, and exported for the command line', async ({
  app,
  write,
  folder,
}) => {
  await app.open(EXAMPLE);
  await app.show('Portfolio');
  await app.click('Use the paper’s design');
  await app.click(/^Assets, groups/);
  await app.click('Add an asset');
  await app.type('US equity exactly', '25');
  await app.willOpen(
    write('classes.csv', 'Asset,Class\nUS equity,Equity\nUS small caps,Equity\nGold,Real\n'),
  );
  await app.click('Read from a table…');
  await app.type('Equity at most', '20');
  await app.click('Add an asset');
  await app.type('US small caps at least', '0');
  await expect(app.page.getByRole('dialog').getByRole('alert')).toContainText(
    '"US equity exactly 25%", "US small caps at least 0%" and "Equity at most 20%"',
  );
  await app.type('Equity at most', '26');
  for (const button of ['Add an asset', 'Add a group', 'Add a beta']) await app.click(button);
  await app.exportTo(`${folder}/limits.json`, () => app.click('Export…'));
  const { assets, groups, betas } = JSON.parse(readFileSync(`${folder}/limits.json`, 'utf8'));
  expect([assets.length, groups.map(({ name }) => name), betas]).toEqual([2, ['Equity', 'Real'], []]);
  await app.click('Done');
  await expect(app.page.getByRole('table', { name: 'Groups' })).toContainText('Equity');
  await app.click(/^Assets, groups/);
  await expect(app.page.getByRole('button', { name: /^Remove / })).toHaveCount(4);
  await app.click('Done');
  expectShown(
    (await shownWeights(app)).adaptive,
    commandLine('estimate', EXAMPLE, '--constraints', `${folder}/limits.json`).portfolios[0].weights,
  );
});

test('a click on the frontier sets the target', async ({ app }) => {
  await app.open(EXAMPLE);
  await app.show('Portfolio');
  await app.block('frontier-panel').scrollIntoViewIfNeeded();
  await app.block('frontier').scrollIntoViewIfNeeded();
  await app.block('frontier').locator('canvas').first().waitFor();
  await app
    .block('frontier')
    .getByRole('img')
    .click({ position: { x: 300, y: 150 } });
  const target = Number(await app.page.getByLabel('Return a year', { exact: true }).inputValue());
  expect(target).toBeGreaterThan(4);
  const [, earned] = (await app.rows('comparison')).find(
    ([name]) => name === 'Assumed excess return a year, in the sample',
  );
  expect(numberIn(earned)).toBeCloseTo(target / 100, 6);
});

test('too few periods offer the robust risk model in one click', async ({ app }) => {
  await app.open(EXAMPLE);
  await app.type('From', '2025-03');
  await app.show('Portfolio');
  await app.click('Use the paper’s design');
  await expect(app.page.getByRole('alert')).toContainText('10 periods are too few for 12 assets');
  await app.click('Use the robust risk model');
  expect(await app.allRows('weights')).toHaveLength(12);
  for (const screen of ['Model', 'Covariance', 'Report']) await app.show(screen);
});
