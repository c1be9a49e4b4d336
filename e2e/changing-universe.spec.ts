import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { commandLine, EXAMPLE, expect, numberIn, test } from './app';

test('assets that share no period can be backtested in a changing universe', async ({ app, folder }) => {
  // The first asset ends before the second begins.
  const rows = readFileSync(EXAMPLE, 'utf8').trim().split('\n');
  const dated = rows.filter((row) => /^\d{4}/.test(row)).map((row) => row.split(','));
  dated.forEach((cells, t) => (cells[t < 200 ? 2 : 1] = ''));
  const file = join(folder, 'ragged.csv');
  writeFileSync(file, [...rows.slice(0, -dated.length), ...dated].join('\n'));

  await app.willOpen(file);
  await app.click('Open…');
  await app.click(/^Keep them all/);
  await app.click('Run the backtest');
  const { rules } = commandLine(
    'backtest',
    file,
    '--universe',
    'changing',
    '--long-only',
    '--target',
    'none',
    '--risk',
    'robust',
    '--cost-bps',
    '10',
  );
  const shown = await app.rows('growth-and-tracking');
  expect(shown).toHaveLength(rules.length);
  shown.forEach((row, r) => expect(numberIn(row[1])).toBeCloseTo(rules[r].compoundGrowth, 4));
  expect((await app.rows('universe-changes'))[0][2]).toBe('Sold at its last price');

  await app.choose('Universe', 'Common');
  await expect(app.page.getByText('The settings have changed')).toBeVisible();
  await app.click('Run with a changing universe');
  await expect(app.page.getByText('The settings have changed')).toHaveCount(0);
});
