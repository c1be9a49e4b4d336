import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { commandLine, EXAMPLE, expect, test } from './app';

const ROWS = readFileSync(EXAMPLE, 'utf8').trim().split(/\r?\n/).slice(3);
const pricesOf = (...names: string[]) =>
  [['Date', ...names], ...ROWS.map((row) => row.split(',').slice(0, names.length + 1))].join('\n');
const NAMES =
  'Ticker,Name\nHRW-B,Harrow Holdings class B\nOTT.L,Otter Power (London)\nPLUM,Plum Laboratories';

test('names are described, matched, chosen and kept', async ({ app, folder, write }) => {
  await app.open(
    write('prices.csv', pricesOf('HRW-B', 'OTT.L', 'OTT.DE', 'PLUM')),
    write('names.csv', NAMES),
  );
  await app.show('Assets');
  await expect(app.block('assets')).toContainText('Harrow Holdings class B');

  await app.paste('Symbol\tValue\nHRWB\t400\nOTT\t350\nDAMSON\t250');
  await expect(app.page.getByText('Nothing was read')).toContainText('"OTT" could be OTT.L or OTT.DE');
  await app.choose('OTT is', 'OTT.DE');
  await expect(app.block('finding')).toContainText('DAMSON (25.0%, kept fixed)');
  await expect(app.page.getByText('"HRWB" as HRW-B')).toBeVisible();
  await app.page.screenshot({ path: 'test-results/names.png' });

  // A match can be refused, which reads the table again.
  await app.page.getByText('2 other spellings').click();
  await app.choose('HRWB is', 'None of the assets');
  await expect(app.block('finding')).toContainText('HRWB (40.0%, kept fixed)');
  await app.choose('HRWB is', 'Forget this choice');
  await expect(app.block('finding')).not.toContainText('HRWB');

  // After another change the table is forgotten, and the choice moves the holding itself.
  await app.type('Cash', '0.5');
  await app.choose('DAMSON is', 'PLUM · Plum Laboratories');
  await expect(app.block('finding')).toContainText('3 assets');
  await expect(app.block('finding')).not.toContainText('DAMSON');

  const project = join(folder, 'names.spectrafolio');
  await app.save(project);
  const later = write('later.csv', 'Symbol,Value\nOTT,1\nDAMSON,1');
  const { notes } = commandLine('estimate', project, '--holdings', later);
  expect(notes.join()).toContain('"OTT" as OTT.DE and "DAMSON" as PLUM');
});

test('limits follow newer data that spell the names otherwise', async ({ app, folder, write }) => {
  const project = join(folder, 'limits.spectrafolio');
  const limits = {
    assets: [
      { asset: 'HRWB', equals: 0.4 },
      { asset: 'DAMSON', equals: 0.1 },
    ],
  };
  const old = write('old.csv', pricesOf('HRWB', 'OTT', 'DAMSON'));
  commandLine(
    'estimate',
    old,
    '--target',
    'none',
    '--constraints',
    write('l.json', JSON.stringify(limits)),
    '--out',
    project,
  );
  await app.open(project);
  await app.willOpen(write('new.csv', pricesOf('HRW-B', 'OTT', 'PLUM')));
  await app.menu('refresh');
  await expect(app.page.getByRole('alert')).toContainText('names DAMSON, which the data do not have');
  await app.page.screenshot({ path: 'test-results/names-failure.png' });
  await app.choose('DAMSON is', 'PLUM');
  await app.settled();
  const weights = Object.fromEntries(await app.rows('weights'));
  expect(weights).toMatchObject({ 'HRW-B': '40.00%', PLUM: '10.00%' });
});
