import { join } from 'node:path';
import axe from 'axe-core';
import { ifThorough } from '../src-main/engine/testing/thorough';
import { EXAMPLE, expect, test } from './app';

for (const theme of ['light', ...ifThorough('dark')]) {
  test(`every screen passes the accessibility check and fits the window: ${theme}`, async ({
    app,
  }, testInfo) => {
    await app.menu(`theme:${theme}`);
    await app.page.evaluate(axe.source);
    const audit = async (name) => {
      await app.settled();
      // Colours are checked once they have stopped changing.
      await expect
        .poll(() =>
          app.page.evaluate(
            () => document.getAnimations().filter(({ playState }) => playState === 'running').length,
          ),
        )
        .toBe(0);
      const { violations } = await app.page.evaluate(() => window.axe.run({ iframes: false }));
      const serious = violations.filter(({ impact }) => impact === 'serious' || impact === 'critical');
      expect
        .soft(
          serious.map(
            ({ id, nodes }) => `${name}: ${id} at ${nodes[0].html.slice(0, 200)} ${nodes[0].failureSummary}`,
          ),
        )
        .toEqual([]);
      expect(
        await app.page.locator('#results').evaluate((results) => results.scrollWidth - results.clientWidth),
      ).toBe(0);
      expect(await app.page.getByRole('main').textContent()).not.toMatch(/NaN|undefined|Infinity/);
      await app.page.screenshot({ path: testInfo.outputPath(`${name}.png`) });
    };

    await audit('Welcome');
    await app.click('Try the simulated example');
    await expect(app.page.getByRole('banner')).toContainText('simulated');
    await app.show('Backtest');
    await app.click('Run the backtest');
    await app.block('performance').waitFor();
    for (const screen of [
      'Data',
      'Assets',
      'Portfolio',
      'Trades',
      'Model',
      'Covariance',
      'Backtest',
      'Report',
      'Lab',
    ]) {
      await app.show(screen);
      await audit(screen);
    }
    await app.show('Portfolio');
    await app
      .block('questions')
      .getByRole('button', { name: /Choose a level of risk/ })
      .click();
    await app.block('risk-levels').waitFor();
    await audit('Risk levels');
    await app.block('notes').locator('summary').click();
    await audit('Notes');
    await app.click('Copy as command');
    await audit('Command');
    await app.click('Cancel');
    await app.willAnswer('Don’t save');
    await app.open(EXAMPLE);
    await expect(app.page.getByRole('banner')).toContainText('simulated-example');
    await app.show('Trades');
    await audit('No holdings');
    await app.click('Enter the holdings');
    await app.paste('Asset\tShares\tPrice\nGold\t100\t180.5\nUS equity\t400\t52.25\nArt fund\t10\t99.5');
    await expect(app.block('finding')).toContainText('You hold 3 assets');
    await audit('Holdings');
    await app.click('See the trades');
    await app.block('turnover-curve').waitFor();
    await audit('Trade list');
    await app.show('Portfolio');
    await app
      .block('questions')
      .getByRole('button', { name: /Review what I hold/ })
      .click();
    await app.block('swaps').waitFor();
    await audit('Review');
    await app.menu('undo');
    await app.show('Assets');
    await app.paste(
      'Symbol\tQuantity\tPrice\tValue\nGold\t10\t180\t1800\nUS equity\t40\t50\t2000\nTotal\t\t\t4500',
    );
    await app.block('statement-verdict').waitFor();
    await audit('Statement');
    await app.click('Cancel');
    await app.show('Scenarios');
    await app.click('Keep as a scenario');
    await app.type('Max weight', '25');
    await app.block('scenario-differences').waitFor();
    await audit('Scenarios');
    await app.show('Risk');
    for (const part of ['Projection', 'Exposures', 'Shocks', 'Stress tests']) {
      await app.click(part);
      await audit(part);
    }
    await app.show('Lab');
    await app.click('Monte Carlo');
    await app.choose('Study', 'Custom design');
    await app.type('Replications', '10');
    await app.click('Run the study');
    await app.block('study-coverage').waitFor();
    await audit('Study');
    await app.show('Portfolio');
    await app.type('Max weight', '1');
    await audit('Error');
    await app.click('Edit the limits');
    for (const button of ['Add an asset', 'Add a group', 'Add a characteristic', 'Add a beta'])
      await app.click(button);
    await audit('Limits');
    await app.click('Done');
    await app.show('Assets');
    await app.type('Add a view', 'Gold beats Commodities by 2%');
    await app.page.getByRole('grid').press('7');
    await app.page.keyboard.press('Enter');
    await app.page.keyboard.press('x');
    await app.page.keyboard.press('Enter');
    await audit('Assets being edited');
  });
}

test('the keyboard alone gets from a file to a PDF', async ({ app, folder }) => {
  const { keyboard } = app.page;
  const focused = () =>
    app.page.evaluate(() => {
      const control = document.activeElement;
      return control.tabIndex < 0 ? undefined : (control.labels?.[0] ?? control).textContent.trim();
    });
  const tabTo = async (name, key = 'Tab') => {
    for (let presses = 0; presses < 40 && !(await focused())?.startsWith(name); presses++)
      await keyboard.press(key);
    expect(await focused()).toContain(name);
  };
  const activate = async (name, key) => {
    await tabTo(name, key);
    await keyboard.press('Enter');
    await app.settled();
  };

  await app.willOpen(EXAMPLE);
  await activate('Open a file');
  await app.block('finding').waitFor();
  await activate('See the portfolio');
  await activate('Skip to settings', 'Shift+Tab');
  await tabTo('Long-only');
  await keyboard.press('Space');
  await tabTo('Max weight');
  await keyboard.type('30\n');
  await expect(app.block('binding')).toContainText('Each weight at most 30%');
  await activate('Assets, groups');
  await keyboard.press('Escape');
  await expect(app.page.getByRole('dialog')).toHaveCount(0);
  expect(await focused()).toContain('Assets, groups');
  await keyboard.press('Shift+F6');
  await activate('Weights');
  await expect(app.block('weights-chart')).toBeInViewport();
  await keyboard.press('Shift+F6');
  await activate('Report');
  await keyboard.press('Shift+F6');
  await app.exportTo(join(folder, 'report.pdf'), () => activate('Export PDF'));
});
