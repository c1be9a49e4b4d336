import { commandLine, EXAMPLE, expect, numberIn, test } from './app';

test('a backtest runs, takes new costs without a refit, and shows the window of a clicked date', async ({
  app,
}) => {
  await app.open(EXAMPLE);
  await app.show('Backtest');
  await app.click('Run the backtest');
  await app.block('performance').waitFor();
  await app.type('Costs, bp', '40');
  await app.block('before-costs').waitFor();
  await expect(app.page.getByRole('button', { name: 'Run again' })).toHaveCount(0);
  const { rules } = commandLine('backtest', EXAMPLE, '--suggest', '--cost-bps', '40');
  (await app.rows('performance')).forEach((row, r) => expect(numberIn(row[1])).toBeCloseTo(rules[r].mean, 4));

  await app.block('growth').scrollIntoViewIfNeeded();
  await app.block('growth').locator('canvas').first().waitFor();
  await app
    .block('growth')
    .getByRole('img')
    .click({ position: { x: 76, y: 150 } });
  await expect(app.block('window-weights')).toContainText('Fitted on 1996-01 to 2010-12');
  await app.click('Close');

  // Dragging the slider's left handle to the middle zooms the other charts too.
  const { x, y, width, height } = await app.block('growth').getByRole('img').boundingBox();
  await app.page.mouse.move(x + 76, y + height - 12);
  await app.page.mouse.down();
  await app.page.mouse.move(x + width / 2, y + height - 12, { steps: 4 });
  await app.page.mouse.up();
  await app.block('turnover').scrollIntoViewIfNeeded();
  await app.block('turnover').locator('canvas').first().waitFor();
  await app
    .block('turnover')
    .getByRole('img')
    .click({ position: { x: 76, y: 120 } });
  await expect(app.block('window-weights')).toContainText(/Weights bought for 201[78]/);
  await app.click('Close');

  await app.check('Long-only', false);
  await expect(app.page.getByText('The settings have changed')).toBeVisible();
  await app.show('Report');
  const headings = app.page.frameLocator('iframe').getByRole('heading', { level: 2 });
  await expect(headings.first()).toHaveText('The Adaptive portfolio');
  expect(await headings.allTextContents()).not.toContain('Backtest');
  await app.click('Run the backtest');
  await expect(headings.filter({ hasText: 'Backtest' })).toHaveCount(1);
});

test('the Lab redraws its theory, and a cancelled study keeps what is done', async ({ app }) => {
  await app.show('Lab');
  await app.type('Degrees of freedom', '4');
  await expect(app.block('finding')).toContainText('J is infinite');
  await app.click('Monte Carlo');
  await app.type('Replications', '100000');
  await app.click('Run the study');
  await app.block('study-relativeMse').waitFor();
  await expect(app.page.getByRole('status')).toContainText('left)');
  await app.click('Cancel');
  await expect(app.page.getByRole('button', { name: 'Run the study' })).toBeEnabled();
  await expect(app.block('finding')).toContainText('of 1,200,000 samples');
});

test('a worker killed in mid-job gives a clear message and a working retry', async ({ app }) => {
  await app.open(EXAMPLE);
  await app.show('Portfolio');
  await app.click('Use the paper’s design');
  await app.choose('Intervals', 'Block bootstrap');
  await app.type('Resamples', '2000');
  await expect(app.page.getByRole('status')).toContainText('Resampling');
  const isWorker = ({ type, serviceName, name }) =>
    type === 'Utility' && /node|Spectrafolio/i.test(`${serviceName} ${name}`);
  const workers = (await app.electron.evaluate(({ app: electronApp }) => electronApp.getAppMetrics())).filter(
    isWorker,
  );
  expect(workers.length).toBeGreaterThan(1);
  for (const { pid } of workers) process.kill(pid, 'SIGKILL');
  await expect(app.page.getByRole('alert')).toContainText('stopped unexpectedly');
  await app.click('Try again');
  await expect(app.block('comparison')).toContainText('Block bootstrap');
});
