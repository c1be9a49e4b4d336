import { join } from 'node:path';
import { BALANCED_FUND, fundPrices } from '../src-main/cli/testing/funds';
import { commandLine, expect, numberIn, test } from './app';
import { readPdf } from './pdf';

const question = (app, name) => app.block('questions').getByRole('button', { name });
const field = (app, label) => app.page.getByLabel(label, { exact: true });

async function expectWeights(app, ...args) {
  const { assets, portfolios } = commandLine('estimate', ...args, '--errors', 'none');
  for (const [asset, weight] of await app.allRows('weights'))
    expect(Math.abs(numberIn(weight) - portfolios[0].weights[assets.indexOf(asset)])).toBeLessThan(1e-4);
}

async function loadHoldings(app, path) {
  await app.willOpen(path);
  await question(app, /Load my holdings/).click();
  await expect(question(app, /Load my holdings/)).toHaveCount(0);
  await app.settled();
}

test('from a file of funds and the holdings to a sensible PDF in four actions', async ({
  app,
  write,
  folder,
}) => {
  await app.open(write('funds.csv', fundPrices()));
  await app.click('See the portfolio');
  await loadHoldings(app, write('held.csv', BALANCED_FUND));
  await app.exportTo(join(folder, 'first.pdf'), () => app.menu('export:pdf'));

  const pages = await readPdf(join(folder, 'first.pdf'));
  expect(pages.length).toBeLessThanOrEqual(4);
  const [{ text }] = pages;
  expect(text).toContain('This is a starting point');
  expect(text).toMatch(/may be worth trading\. Volatility stays at about/);
  expect(text).not.toMatch(/BILLS|Cautions|should earn/);
  const largest = numberIn(/Asset Weight Today \w+ ([\d.]+%)/.exec(text)[1]);
  expect(largest).toBeGreaterThan(0.2);
  expect(largest).toBeLessThanOrEqual(0.4);
});

test('each question and level is one click, and what the user has chosen stays', async ({ app, write }) => {
  const [funds, held] = [write('funds.csv', fundPrices(400)), write('held.csv', BALANCED_FUND)];
  await app.open(funds);
  await expect(app.block('cautions')).toHaveCount(0);
  await app.show('Portfolio');
  await app.choose('Intervals', 'None: weights alone');
  await expect(question(app, /Choose a level of risk/)).toHaveAttribute('aria-pressed', 'true');
  await expect(app.block('questions')).toContainText('Least risk would hold only the calmest');
  await expectWeights(app, funds, '--suggest');

  const levels = app.block('risk-levels').getByRole('button');
  await expect(levels).toHaveCount(5);
  await expect(levels.nth(2)).toHaveAttribute('aria-pressed', 'true');
  const cautious = /[\d.]+%/.exec(await levels.first().textContent())[0];
  await levels.first().click();
  await app.type('Max weight', '45');
  const chosen = ['--suggest', '--target', `volatility:${cautious}`, '--max-weight', '45%'];
  await expectWeights(app, funds, ...chosen);

  await loadHoldings(app, held);
  await expect(question(app, /Choose a level of risk/)).toHaveAttribute('aria-pressed', 'true');
  await expectWeights(app, funds, ...chosen, '--holdings', held);

  await question(app, /Same return, less risk/).click();
  await expectWeights(
    app,
    funds,
    '--suggest',
    '--holdings',
    held,
    '--target',
    'same-return',
    '--max-weight',
    '45%',
  );
  await expect(field(app, 'Max turnover')).toHaveValue('20');
  await app.menu('undo');
  await expect(field(app, 'Max turnover')).toHaveValue('');

  await question(app, /Review what I hold/).click();
  expect((await app.rows('review'))[0].slice(0, 2)).toEqual(['LARGE', '38.0%']);
  await expect(app.block('swaps')).toBeVisible();
  await expect(app.block('weights')).toHaveCount(0);
});

test('a question about the holdings asks for them, and is then answered', async ({ app, write }) => {
  await app.open(write('funds.csv', fundPrices(400)));
  await app.show('Portfolio');
  await app.willOpen(write('held.csv', BALANCED_FUND));
  await question(app, /Review what I hold/).click();
  await expect(app.block('finding')).toContainText('LARGE is 38% of them');
});
