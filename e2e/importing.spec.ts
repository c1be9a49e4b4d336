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
