import { join } from 'node:path';
import { expect, inRepository, test } from './app';

const fixture = (name) => inRepository(`src-main/data/fixtures/brokers/${name}`);
const statement = (reserve) =>
  [
    'Symbol,Description,Quantity,Last Price,Cost Basis,Market Value',
    'ALDR,ALDER INC,100,$52.10,"$4,000.00","$5,210.00"',
    '03/14/2019,,60,$52.10,"$2,100.00","$3,126.00"',
    '11/02/2021,,40,$52.10,"$1,900.00","$2,084.00"',
    'BRCH,BIRCH CO,200,$15.25,"$3,300.00","$3,050.00"',
    `Reserve,,,,,$${reserve}.00`,
    'Pledged,,,,,$120.00',
    `Total,,,,,$${8260 + reserve}.00`,
  ].join('\n');

async function load(app, path) {
  await app.show('Assets');
  await app.willOpen(path);
  await app.click('Load a table…');
}

test('a statement is reconciled and corrected, and the project remembers how', async ({
  app,
  folder,
  write,
}) => {
  const verdict = app.block('statement-verdict');
  await app.open(fixture('prices.csv'));
  await load(app, write('may.csv', statement(740)));
  await expect(verdict).toContainText('120.00 more than the 9,000.00 of "Total" (row 8)');
  await expect(app.page.getByRole('button', { name: 'Use these holdings' })).toBeDisabled();
  await app.page.screenshot({ path: inRepository('test-results/statement-difference.png') });
  await app.click('Skip "Pledged" (row 7)');
  await expect(verdict).toContainText('3 holdings and no cash');
  await app.choose('Row 6', 'Cash');
  await expect(verdict).toContainText('2 holdings and 740.00 in cash, worth 9,000.00 in all');
  await app.click('Use these holdings');
  await expect(app.block('finding')).toContainText('worth $9,000.00');

  const project = join(folder, 'held.spectrafolio');
  await app.save(project);
  await app.open(project);
  // The data are the same, so only the change of screen shows that the project is open.
  await expect(app.block('assets')).toHaveCount(0);
  await load(app, write('june.csv', statement(940)));
  await expect(verdict).toContainText('940.00 in cash, worth 9,200.00 in all');
  await app.click('Detect again');
  await expect(verdict).toContainText('120.00 more');
  await app.click('Cancel');
  await app.choose('Columns', 'Holdings');
  await expect(app.block('finding')).toContainText('worth $9,000.00');
});

test('currencies need rates, and a plain table needs no click', async ({ app, write }) => {
  const verdict = app.block('statement-verdict');
  await app.open(fixture('prices.csv'));
  await load(app, fixture('wealthsimple.csv'));
  await expect(verdict).toContainText('several currencies (CAD and USD)');
  await app.page.screenshot({ path: inRepository('test-results/statement-currencies.png') });
  await app.type('1 USD is', '1.4');
  await app.click('Convert');
  await expect(verdict).toContainText('worth 14,000.00');
  await app.page.screenshot({ path: inRepository('test-results/statement.png') });
  await app.click('Use these holdings');

  await load(app, write('plain.csv', 'Asset,Value,Book\nALDR,600,500\nBRCH,300,200\nCash,100,100'));
  await expect(app.block('finding')).toContainText('worth 1,000.00');
  await app.click('Review the table…');
  await app.choose('Column Book', 'Value');
  await expect(verdict).toContainText('worth 800.00');
  await app.click('Use these holdings');
  await expect(app.block('finding')).toContainText('worth 800.00');
});
