import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { EXAMPLE, expect, test } from './app';
import { expectPaper, readPdf } from './pdf';

test('names stay text in the window, tooltips and exports', async ({ app, write, folder }) => {
  const names = ['<b>A</b>', '=1+1', '<img src=x onerror=alert(1)>'];
  const body = readFileSync(EXAMPLE, 'utf8')
    .split('\n')
    .slice(3)
    .map((line) => line.split(',').slice(0, 4).join());
  await app.open(write('names.csv', [['Date', ...names].join(), ...body].join('\n')));
  await app.show('Portfolio');
  expect((await app.allRows('weights')).map(([name]) => name).sort()).toEqual([...names].sort());
  await app.click('Weights');
  const chart = app.block('weights-chart').getByRole('img');
  await chart.locator('canvas').first().waitFor();
  await chart.hover({ position: { x: 150, y: 150 } });
  await expect(chart).toContainText('<b>A</b>');
  await expect(app.block('lead')).toContainText('<b>A</b>');

  await app.click('Copy: Weights');
  await expect(app.page.getByRole('status')).toContainText('Copied');
  expect(await app.electron.evaluate(({ clipboard }) => clipboard.readText())).toMatch(
    /\t0\.\d{8,}[^]*\n"'=1\+1"\t-?\d/,
  );
  const exported = async (name, button) => {
    await app.exportTo(join(folder, name), () => app.click(button));
    return readFileSync(join(folder, name));
  };
  expect(String(await exported('a.csv', 'CSV: Weights'))).toMatch(
    /^\uFEFFAsset,Adaptive: Weight.*\r\n<b>A<\/b>,/,
  );
  expect(String(await exported('a.svg', 'SVG: Weights with 95% intervals'))).toContain(
    '&lt;b&gt;A&lt;/b&gt;',
  );
  const picture = await exported('a.png', 'PNG: Weights with 95% intervals');
  expect([picture.toString('latin1', 1, 4), picture.readUInt32BE(20)]).toEqual(['PNG', 680]);
  await app.show('Report');
  expect(String(await exported('a.html', 'HTML…'))).not.toContain('<img');
  expect((await exported('a.xlsx', 'Excel…')).toString('latin1', 0, 2)).toBe('PK');
});

test('an export never replaces a file that was opened, even one that was dropped', async ({ app, write }) => {
  const text = readFileSync(EXAMPLE, 'utf8');
  const contents = [text, `${text}\n`];
  const [opened, dropped] = [write('opened.csv', contents[0]), write('dropped.csv', contents[1])];
  await app.open(opened);
  await app.page.evaluate(
    (data) => window.spectrafolio.addFiles([{ name: 'dropped.csv', bytes: new TextEncoder().encode(data) }]),
    contents[1],
  );
  await app.show('Portfolio');
  for (const path of [opened, dropped]) {
    await app.willSave(path);
    await app.click('CSV: Weights');
    await expect(app.page.getByRole('alertdialog')).toContainText('was read as an input');
    await app.click('Close');
  }
  expect([opened, dropped].map((path) => readFileSync(path, 'utf8'))).toEqual(contents);
});

test('a report of 200 long names stays on the page, and repeats its table headers', async ({
  app,
  write,
  folder,
}) => {
  const assets = Array.from(
    { length: 200 },
    (_, i) => `Société Générale des Participations Internationales série ${i + 1}`,
  );
  const days = Array.from({ length: 700 }, (_, t) =>
    new Date(Date.UTC(2010, 0, 1 + 7 * t)).toISOString().slice(0, 10),
  );
  const rows = days.map((day, t) => [
    day,
    ...assets.map((_, i) => `${(0.2 + 3 * Math.sin(t * t * (i + 1) + i * i)).toFixed(2)}%`),
  ]);
  await app.open(write('wide.csv', [['Date', ...assets], ...rows].join('\n')));
  await app.show('Portfolio');
  await app.click('Use the paper’s design');
  await app.choose('Intervals', 'Elliptical');
  for (const rule of ['Shrinkage MVO', 'CVaR 90%']) await app.check(rule);
  await app.menu('theme:dark');
  await app.show('Report');
  await app.choose('Paper', 'Letter');
  await app.choose('Length', 'Full, with contents');
  await app.exportTo(join(folder, 'wide.pdf'), () => app.click('Export PDF…'));

  const pages = await readPdf(join(folder, 'wide.pdf'));
  pages.forEach(({ size, text, left, right }, index) => {
    expectPaper({ size }, 'Letter');
    expect(text).toContain(`Page ${index + 1} of ${pages.length}`);
    expect([left >= 40, right <= 572], `page ${index + 1} spans ${left} to ${right}`).toEqual([true, true]);
    if (/série \d+ (−?\d+\.\d\d% ){3}/.test(text)) expect(text).toContain('Std. error');
  });
  const whole = pages.map(({ text }) => text).join(' ');
  const listed = assets.filter((asset) => whole.includes(`${asset} `));
  expect(listed.length).toBeGreaterThanOrEqual(Number(/holds (\d+) of 200 assets/.exec(whole)[1]));
});
