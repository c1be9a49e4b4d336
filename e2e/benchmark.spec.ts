import { readFileSync } from 'node:fs';
import { EXAMPLE, expect, test } from './app';

function withIndex() {
  const [heading, ...rows] = readFileSync(EXAMPLE, 'utf8').trim().split(/\r?\n/).slice(2);
  const indexOf = (row: string, t: number) => {
    const values = row.split(',').slice(1).map(parseFloat);
    return values.reduce((total, value) => total + value) / values.length + 0.01 * Math.sin(t);
  };
  return [`${heading},Index`, ...rows.map((row, t) => `${row},${indexOf(row, t).toFixed(4)}%`)].join('\n');
}

test('an index among the assets becomes the benchmark, and is tracked', async ({ app, write }) => {
  await app.open(write('with-index.csv', withIndex()));
  await app.show('Data');
  await app.click('Make Index the benchmark');
  await expect(app.page.getByRole('banner')).toContainText('12 assets');
  await app.show('Portfolio');
  const trackingErrors = async () =>
    (await app.rows('comparison'))
      .find(([label]) => label === 'Tracking error a year, in the sample')
      ?.slice(1);
  await app.choose('Goal', 'Least risk');
  await app.type('Max tracking error', '2');
  await expect.poll(trackingErrors).toEqual(['2.00%', '2.00%', '0.00%']);
  expect((await app.rows('comparison', 'thead'))[0].at(-1)).toContain('Benchmark');
  expect((await app.rows('binding'))[0][0]).toBe('Tracking error at most 2%');
  await app.check('Measure risk from the benchmark');
  await expect.poll(async () => parseFloat((await trackingErrors())[1])).toBeLessThan(0.1);

  await app.click(/Assets, groups and exposures/);
  await app.page.getByText('Do not buy: none').click();
  await app.check('Gold');
  await expect(app.page.getByText('Do not buy: Gold')).toBeVisible();
  await app.click('Done');
  await expect(
    app.page.getByLabel('Cautions').getByText(/There are no holdings, so “do not buy”/),
  ).toBeAttached();
});
