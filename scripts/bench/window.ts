/** Times the real window. It is run by `bench.ts`, on a display, with a folder to work in. */
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { _electron, type Page } from '@playwright/test';
import type { Launcher } from '../setup/runtime';
import { isRoot, ROOT } from '../setup/shell';
import { writeReturns } from './data';
import { duration, median, report } from './timing';

const [folder, launcherJson] = process.argv.slice(2);
const launcher = JSON.parse(launcherJson) as Launcher;
const INDUSTRIES = join(ROOT, '../shared/data/30_Industry_Portfolios.csv');
/** Time for the last intervals to be painted. */
const REST_MILLISECONDS = 300;

async function withWindow<Result>(
  files: string[],
  use: (page: Page, started: number) => Promise<Result>,
): Promise<Result> {
  const started = performance.now();
  const app = await _electron.launch({
    executablePath: launcher.executable,
    args: [...launcher.args, ...(isRoot ? ['--no-sandbox'] : []), ...files],
    env: { ...process.env, SPECTRAFOLIO_USER_DATA: join(folder, `user-data-${started}`) },
  });
  try {
    const page = await app.firstWindow();
    page.setDefaultTimeout(300_000);
    return await use(page, started);
  } finally {
    app.process().kill('SIGKILL');
  }
}

const show = (page: Page, name: string): Promise<void> =>
  page.getByRole('navigation').getByRole('button', { name, exact: true }).click();

/** In the page, as text because scripts have no DOM types: from Enter in the field to the frame after the new result is drawn. */
const timeTargetChange = (field: string, target: number): string => `new Promise((resolve) => {
  const input = document.getElementById(${JSON.stringify(field)});
  const table = document.querySelector('[data-block="weights"]');
  const observer = new MutationObserver(() => {
    observer.disconnect();
    requestAnimationFrame(() => setTimeout(() => resolve(performance.now() - start)));
  });
  observer.observe(table, { subtree: true, characterData: true, childList: true });
  const start = performance.now();
  input.value = '${target}';
  input.dispatchEvent(new Event('input'));
  input.dispatchEvent(new KeyboardEvent('keydown', { key: 'Enter' }));
})`;

/** Likewise: from a click on the button to the weights, to provisional intervals and to the last. */
const TIME_INTERVALS = `new Promise((resolve) => {
  const times = [];
  new MutationObserver(() => {
    const title = document.querySelector('[data-block="weights-chart"]')?.textContent;
    const isReached = [title, /provisional/.test(title), !/provisional/.test(title)][times.length];
    if (isReached && times.push(performance.now() - start) === 3) resolve(times);
  }).observe(document.body, { subtree: true, characterData: true, childList: true });
  const start = performance.now();
  [...document.querySelectorAll('button')].find((button) => /See the portfolio/.test(button.textContent)).click();
})`;

const WATCH_LONG_TASKS = `window.longest = 0;
  new PerformanceObserver((list) => list.getEntries().forEach(({ duration }) => (longest = Math.max(longest, duration)))).observe({ type: 'longtask' })`;

const launches: number[] = [];
for (let run = 0; run < 3; run++) {
  await withWindow([], async (page, started) => {
    await page.getByRole('button', { name: 'Open a file…' }).waitFor();
    launches.push(performance.now() - started);
  });
}
report('Launch to a usable window', duration(median(launches)));

const hasIndustries = existsSync(INDUSTRIES);
await withWindow(
  [hasIndustries ? INDUSTRIES : writeReturns(join(folder, 'thirty.csv'), 552, 30, 12)],
  async (page) => {
    for (const [label, month] of [
      ['From', '2006-01'],
      ['To', '2025-12'],
    ])
      await page.getByLabel(label, { exact: true }).fill(month);
    await show(page, 'Portfolio');
    await page.getByLabel('Goal').selectOption({ label: 'A target return' });
    await page.locator('[data-block="weights-chart"]').scrollIntoViewIfNeeded();
    await page.locator('[aria-busy="false"] [data-block="weights-chart"] canvas').first().waitFor();
    const field = (await page.getByLabel('Return a year', { exact: true }).getAttribute('id')) ?? '';
    const busy = page.locator('[aria-busy="true"]:not([data-block="frontier-panel"] *)').first();
    const data = hasIndustries ? 'the 30 industries' : '30 simulated assets';
    for (const waits of [true, false]) {
      const times: number[] = [];
      for (let run = 0; run < 15; run++) {
        if (waits)
          await busy.waitFor({ state: 'detached' }).then(() => page.waitForTimeout(REST_MILLISECONDS));
        times.push(await page.evaluate<number>(timeTargetChange(field, (waits ? 9 : 9.1) + run / 4)));
      }
      const work = waits
        ? `A new target to the redrawn chart, ${data}`
        : 'The same, without waiting for the last intervals';
      report(work, duration(median(times)), '', '100 ms', median(times) <= 100);
    }
  },
);

// Simulated returns have no storms, and so need no provisional intervals.
for (const [name, file] of [
  ['37 funds', 'markets/us-37-funds-daily.csv'],
  ['20 stocks', 'data/us-stocks-daily.csv'],
]) {
  const path = join(ROOT, '../shared', file);
  if (!existsSync(path)) continue;
  const runs: number[][] = [];
  for (let run = 0; run < 3; run++)
    await withWindow([path], async (page) => {
      await page.getByRole('button', { name: 'See the portfolio' }).waitFor();
      runs.push(await page.evaluate<number[]>(TIME_INTERVALS));
    });
  const times = [0, 1, 2].map((stage) => median(runs.map((own) => own[stage])));
  report(
    `The ${name} as they open: weights, provisional and final intervals`,
    times.map(duration).join(', '),
    '',
    'provisional in 2 s',
    times[1] <= 2000,
  );
}

await withWindow([writeReturns(join(folder, 'large.csv'), 5040, 500, 252)], async (page) => {
  await page.locator('[data-block="preview"]').waitFor();
  await page.evaluate(WATCH_LONG_TASKS);
  await show(page, 'Portfolio');
  await page
    .getByRole('status')
    .getByText(/Solving/)
    .waitFor();
  const clicked = performance.now();
  await page.getByRole('button', { name: 'Cancel' }).dispatchEvent('click');
  await page.getByText('The calculation was cancelled.').waitFor();
  report('Cancelling a fit of 5,040 x 500', duration(performance.now() - clicked));
  await page.getByRole('button', { name: 'Try again' }).click();
  await page.locator('[data-block="weights"]').getByRole('button', { name: 'Sort by MVO: Weight' }).click();
  await show(page, 'Covariance');
  await page.getByLabel('Cluster').check();
  await page.locator('[data-block="error-covariance"]').scrollIntoViewIfNeeded();
  await page.locator('[data-block="error-covariance"] canvas').first().waitFor();
  report(
    "The window's longest pause in fitting, sorting and drawing the heat maps of 500 assets",
    duration(await page.evaluate<number>('longest')),
  );
});
