import { readFileSync } from 'node:fs';
import { EXAMPLE, expect, inRepository, test } from './app';

const fixture = (name: string) => inRepository(`src-main/data/fixtures/${name}`);

async function drop(app, files: Record<string, string>) {
  const dataTransfer = await app.page.evaluateHandle((contents) => {
    const transfer = new DataTransfer();
    for (const [name, text] of Object.entries(contents)) transfer.items.add(new File([text], name));
    return transfer;
  }, files);
  await app.page.getByRole('main').dispatchEvent('dragover', { dataTransfer });
  await app.page.getByText('Drop to open').dispatchEvent('drop', { dataTransfer });
}

test('dropped files are read, one for each asset', async ({ app }) => {
  await drop(
    app,
    Object.fromEntries(
      ['ALFA.csv', 'BRAVO.csv'].map((name) => [name, readFileSync(fixture(`yahoo/${name}`), 'utf8')]),
    ),
  );
  await expect(app.block('finding')).toContainText('2 assets, 24 monthly returns');
  await expect(app.block('detections')).toContainText('Adj Close');
  await expect(app.block('preview').getByRole('cell').first()).toHaveText('−3.41%');
});

test('a guess can be overridden, and given back', async ({ app }) => {
  await app.open(fixture('one-large-return.csv'));
  const firstReturn = app.block('preview').getByRole('cell').first();
  await expect(firstReturn).toHaveText('−3.41%');
  await app.choose('Unit', 'Percent (1.5 is 1.5%)');
  await expect(firstReturn).toHaveText('−0.03%');
  await app.click('Detect again: Unit');
  await expect(firstReturn).toHaveText('−3.41%');
});

test('a late listing limits the window until it is dropped', async ({ app }) => {
  await app.open(fixture('late-listing.csv'));
  await expect(app.block('finding')).toContainText('3 assets, 18 monthly returns');
  await app.click('Leave out CEDAR');
  await expect(app.block('finding')).toContainText('2 assets, 24 monthly returns');
});

test('pasted cells with no dates raise a question', async ({ app }) => {
  await app.electron.evaluate(({ clipboard }) =>
    clipboard.writeText('A\tB\n1,5%\t2,0%\n-1,0%\t3,1%\n2,2%\t-2,4%\n0,4%\t-1,3%\n'),
  );
  await app.click('Paste');
  await app.page
    .getByRole('dialog')
    .getByRole('button', { name: /Quarterly/ })
    .click();
  await expect(app.block('finding')).toContainText('2 assets, 4 quarterly returns');
});

test('a failed import leaves the open analysis as it was', async ({ app }) => {
  await app.open(EXAMPLE);
  await app.show('Portfolio');
  const before = await app.rows('weights');
  await app.willOpen(fixture('date-twice.csv'));
  await app.click('Open…');
  await expect(app.page.getByRole('alertdialog')).toContainText('2023-06-30');
  await app.click('Close');
  await app.check('Equal weight');
  expect((await app.rows('weights')).map((row) => row.slice(0, -1))).toEqual(before);
});

test('an asset with a bad value can be left out', async ({ app }) => {
  await app.willOpen(fixture('negative-price.csv'));
  await app.click('Open…');
  await expect(app.page.getByRole('dialog')).toContainText('2023-08-31');
  await app.click('Leave out BRAVO');
  await expect(app.block('finding')).toContainText('2 assets, 24 monthly returns');
});

test('the preview draws only what is in view', async ({ app, write }) => {
  const days = Array.from({ length: 3000 }, (_, t) =>
    new Date(Date.UTC(1960, 0, 1 + 7 * t)).toISOString().slice(0, 10),
  );
  const assets = Array.from({ length: 150 }, (_, i) => `S${i}`);
  const returnOf = (t, i) =>
    t === 2999 && i === 149 ? '7.77%' : `${(3 * Math.sin(t * t * (i + 1))).toFixed(2)}%`;
  await app.open(
    write(
      'large.csv',
      [['Date', ...assets], ...days.map((day, t) => [day, ...assets.map((_, i) => returnOf(t, i))])].join(
        '\n',
      ),
    ),
  );
  await app
    .block('preview')
    .getByRole('table')
    .evaluate((table) => table.scrollTo(1e6, 1e6));
  await expect(app.block('preview').getByRole('cell').last()).toHaveText('7.77%');
  expect(await app.block('preview').getByRole('cell').count()).toBeLessThan(300);
});

const picture = (app, name: string) =>
  app.page.screenshot({ path: inRepository(`test-results/importing-${name}.png`) });

async function review(app, ...paths: string[]) {
  await app.willOpen(...paths);
  await app.click('Open…');
  await app.click('Review on the Data screen');
}

test('a panel with no common period shows its spans, and one click settles it', async ({ app, write }) => {
  const assets = Array.from({ length: 1700 }, (_, i) => `S${i}`);
  const isListed = (t, i) =>
    t >= (i % 3 === 0 ? 0 : (i * 37) % 110) && t <= 119 - (i % 4 === 0 ? (i * 13) % 100 : 0);
  const rows = Array.from({ length: 120 }, (_, t) => [
    new Date(Date.UTC(2010, t + 1, 0)).toISOString().slice(0, 10),
    ...assets.map((_, i) => (isListed(t, i) ? (0.08 * Math.sin((t + 2) ** 2 * (i + 1.3))).toFixed(4) : '')),
  ]);
  await review(app, write('panel.csv', [['Date', ...assets], ...rows].join('\n')));
  await expect(app.block('spans')).toContainText('The history of each asset');
  await picture(app, 'no-common-period');
  const [count, periods] = (await app.rows('selections')).find((row) => row[4].includes('Most data'));
  await app.click(`Use ${count} assets over ${periods} periods`);
  await expect(app.block('finding')).toContainText(`${count} assets, ${periods} monthly returns`);
  await app.block('spans').scrollIntoViewIfNeeded();
  await app.block('spans').locator('canvas').waitFor();
  await picture(app, 'selected');
});

test('the question about assets and history can be answered on opening', async ({ app }) => {
  await app.willOpen(fixture('field/retired-series.csv'));
  await app.click('Open…');
  await app.page.getByRole('dialog').waitFor();
  await picture(app, 'question');
  await app.click(/^4 assets over 11 periods/);
  await expect(app.block('finding')).toContainText('4 assets, 11 monthly returns');
  await app.block('spans').scrollIntoViewIfNeeded();
  await app.block('spans').locator('canvas').waitFor();
  await picture(app, 'few-spans');
});

test('a table that cannot be read is put right without editing the file', async ({ app, write }) => {
  const rows = Array.from({ length: 14 }, (_, t) => {
    const day = new Date(Date.UTC(2020, t + 1, 0)).toISOString().slice(0, 10);
    return [day, 100 + t * t, 50 + ((t * 7) % 5), 900 + t];
  });
  await review(app, write('odd.csv', [['When', 'Fund', 'Fund', 'Batch'], ...rows].join('\n')));
  await expect(app.page.getByRole('alert')).toContainText('appears twice');
  await picture(app, 'layout');
  await app.choose('Column 3', 'Not used');
  await expect(app.block('finding')).toContainText('2 assets, 13 monthly returns');
  await app.check('Batch', false);
  await expect(app.block('finding')).toContainText('1 asset,');
  await app.click('Detect everything again');
  await expect(app.page.getByRole('alert')).toContainText('appears twice');
});

test('the rows of headings can be changed', async ({ app, write }) => {
  const lines = readFileSync(fixture('clean.csv'), 'utf8').split('\n');
  await app.open(write('two-rows.csv', ['Name,Alfa Corp,Bravo plc,Cedar AG', ...lines].join('\n')));
  await app.page.getByRole('checkbox', { name: 'Row 1 is a heading' }).click();
  await expect(app.block('preview').getByRole('columnheader').nth(1)).toHaveText('ALFA');
  await app.type('Heading rows', '1-2');
  await expect(app.block('preview').getByRole('columnheader').nth(1)).toHaveText('Alfa Corp ALFA');
});

test('another column can be made the value to read', async ({ app }) => {
  await app.open(fixture('field/CHENE.txt'), fixture('field/ERABLE.txt'));
  const firstReturn = app.block('preview').getByRole('cell').first();
  await expect(firstReturn).toHaveText('−1.19%');
  await app.choose('Column 2', 'Value to read');
  await expect(firstReturn).toHaveText('−0.91%');
  await app.block('layout').scrollIntoViewIfNeeded();
  await picture(app, 'bars');
});

test('a hazard is named beside the weights, and its asset can be left out', async ({ app }) => {
  await app.open(fixture('field/with-benchmark.csv'));
  await expect(app.page.getByRole('list', { name: 'Cautions' })).toContainText(
    'Benchmark is nearly a portfolio',
  );
  await app.show('Portfolio');
  await picture(app, 'hazard');
  await app.block('cautions').getByRole('button', { name: 'Leave out Benchmark' }).click();
  await expect(app.page.getByText('Benchmark is nearly a portfolio')).toHaveCount(0);
  await expect.poll(async () => (await app.allRows('weights')).length).toBe(4);
});
