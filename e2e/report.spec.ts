import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { commandLine, EXAMPLE, expect, inRepository, test } from './app';
import { readBookmarks, readPdf } from './pdf';

test('a brief PDF is five actions from a file, and the full one has bookmarks', async ({
  app,
  folder,
}, testInfo) => {
  const [brief, full, project] = ['brief.pdf', 'full.pdf', 'work.spectrafolio'].map((name) =>
    join(folder, name),
  );
  // Open and choose the file; show the report; export and name the PDF.
  await app.open(EXAMPLE);
  await app.show('Report');
  await app.exportTo(brief, () => app.click('Export PDF…'));
  const short = await readPdf(brief);
  expect(short.length).toBeLessThanOrEqual(4);
  for (const text of ['Mandate. Seek the highest expected return', 'Sharpe ratio', 'MVO', 'Share of risk'])
    expect(short[0].text).toContain(text);

  await app.show('Scenarios');
  await app.type('Name of a new scenario', 'Uncapped');
  await app.click('Keep as a scenario');
  await app.type('Max weight', '20');
  await app.show('Report');
  const picker = app.page.locator('input[type="file"]');
  await picker.setInputFiles({ name: 'logo.png', mimeType: 'image/png', buffer: Buffer.from('<svg/>') });
  await expect(app.page.getByRole('alert')).toContainText('not a PNG or JPEG');
  const icon = readFileSync(inRepository('resources/icon.png'));
  await picker.setInputFiles({ name: 'logo.png', mimeType: 'image/png', buffer: icon });
  await app.type('Firm', 'Example Capital');
  await app.choose('Length', 'Full, with contents');
  await app.exportTo(full, () => app.click('Export PDF…'));
  await app.settled();
  await app.page.screenshot({ path: testInfo.outputPath('report.png') });
  await testInfo.attach('full', { path: full });
  const [pages, bookmarks] = [await readPdf(full), await readBookmarks(full)];
  expect(pages[0].text).toContain('Example Capital');
  expect(bookmarks.map(({ title }) => title)).toEqual([
    'The Adaptive portfolio',
    'The portfolios',
    'Risk ahead',
    'Expected returns',
    'Stress tests',
    'Scenarios',
    'The data',
    'Settings and limits',
    'The fitted model',
    'Covariances',
    'The frontier',
    'Method and its limits',
    'To reproduce this report',
  ]);
  for (const { title, page } of bookmarks) {
    expect(pages[page - 1].text).toContain(title);
    expect(pages[0].text).toContain(`${title} ${page} `);
  }

  const preview = app.page.frameLocator('iframe.preview');
  await preview.getByRole('link', { name: 'The frontier' }).click();
  await expect(preview.getByRole('heading', { name: 'The frontier', exact: true })).toBeInViewport();

  await app.save(project);
  commandLine(
    'report',
    project,
    '--length',
    'brief',
    '--sections',
    'scenarios',
    '--out',
    join(folder, 'saved.html'),
  );
  for (const text of [icon.toString('base64'), 'From “Uncapped”'])
    expect(readFileSync(join(folder, 'saved.html'), 'utf8')).toContain(text);
});

test('the brief report keeps to four pages with every part at its longest', async ({
  app,
  write,
  folder,
}, testInfo) => {
  const assets = Array.from(
    { length: 120 },
    (_, i) => `Société Générale des Participations Internationales série ${i}`,
  );
  const rows = Array.from({ length: 400 }, (_, t) => [
    new Date(Date.UTC(2010, 0, 1 + 7 * t)).toISOString().slice(0, 10),
    ...assets.map((_, i) => `${(0.2 + 3 * Math.sin(t * t * (i + 1) + i * i)).toFixed(2)}%`),
  ]);
  const data = write('wide.csv', [['Date', ...assets], ...rows].join('\n'));
  const equal = write(
    'equal.csv',
    ['Asset,Weight', ...assets.map((name) => `${name},${1 / 120}`)].join('\n'),
  );
  const groups = Array.from({ length: 12 }, (_, k) => ({
    name: `Group ${k}`,
    assets: assets.slice(10 * k, 10 * k + 10),
    max: 0.2,
  }));
  const limits = write('limits.json', JSON.stringify({ groups }));
  const [project, pdf] = [join(folder, 'wide.spectrafolio'), testInfo.outputPath('wide.pdf')];
  const flags = [
    '--rules',
    'mvo,shrinkage',
    '--holdings',
    equal,
    '--benchmark',
    equal,
    '--constraints',
    limits,
  ];
  commandLine('estimate', data, ...flags, '--out', project);

  await app.open(project);
  await app.show('Report');
  await app.choose('Length', 'Brief: at most four pages');
  await app.choose('Paper', 'Letter');
  await app.check('Stress tests');
  for (const label of ['Title', 'Firm']) await app.type(label, 'A long name '.repeat(16));
  await app.type('Your notes', `${'Many words. '.repeat(12)}\n\n`.repeat(100));
  await app.exportTo(pdf, () => app.click('Export PDF…'));
  const pages = await readPdf(pdf);
  expect(pages.length).toBeLessThanOrEqual(4);
  for (const text of ['The main trades', 'Current', 'Benchmark', 'Cautions'])
    expect(pages[0].text).toContain(text);
  expect(pages.at(-1).text).toContain('not investment advice');
});
