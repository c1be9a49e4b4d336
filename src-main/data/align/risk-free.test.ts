import { describe, expect, test } from 'vitest';
import { expectReturns, load, notesOf, refusal } from '../testing/requests';
import { ASSETS, DATES, PRICES, RETURNS, csv, table, walk, weekdays } from '../testing/sample';

const MONTHLY = csv(table());
const MONTHS = DATES.slice(1).map((date) => date.slice(0, 7).replace('-', ''));
/** Percent a month. */
const BILLS = MONTHS.map((_, t) => (20 + t) / 100);
const DAYS = weekdays('2022-12-01', 545);
const series = (name, dates, valueAt) => csv([['Date', name], ...dates.map((date, t) => [date, valueAt(t)])]);
const excess = (rateAt) => RETURNS.map((row, t) => row.map((value) => value - rateAt(t)));
const inPercent = (row) => row.map((value) => 100 * value);
const FACTORS = csv([
  ['', 'Mkt-RF', 'SMB', 'RF'],
  ...MONTHS.map((month, t) => [month, ...inPercent(RETURNS[t]).slice(0, 2), BILLS[t]]),
]);

test('none is zero', async () =>
  expect([...(await load(MONTHLY)).panel.riskFree]).toEqual(RETURNS.map(() => 0)));

test('a constant rate is divided by the periods in a year', async () => {
  const rate = (annualRate) => ({ riskFree: { source: 'rate', annualRate, read: {} } });
  expectReturns(
    (await load(MONTHLY, rate(0.06))).panel,
    excess(() => 0.005),
  );
});

describe('a column', () => {
  const withColumn = (name, rows, valueAt) =>
    csv(
      table(
        rows.map((row, t) => [...row, valueAt(t)]),
        undefined,
        [...ASSETS, name],
      ),
    );

  test('named RF is not an asset, and is subtracted only on request', async () => {
    const content = withColumn('RF', RETURNS.map(inPercent), (t) => BILLS[t]);
    expectReturns((await load(content)).panel, RETURNS);
    expectReturns(
      (await load(content, { rate: {} })).panel,
      excess((t) => BILLS[t] / 100),
    );
    expect((await load(content, { assets: ['RF'] })).panel.returns[0]).toBeCloseTo(0.002, 15);
  });

  test('of yields may stand beside prices', async () => {
    const { panel } = await load(
      withColumn('T-bill', PRICES, (t) => 4 + t / 10),
      { rate: { column: 't-bill' } },
    );
    expectReturns(
      panel,
      excess((t) => (4 + t / 10) / 1200),
    );
  });

  test('of yields may stand beside returns, at the cost of the first period', async () => {
    const { panel } = await load(
      withColumn('Bill', RETURNS, (t) => 4 + t / 10),
      { rate: { column: 'Bill' } },
    );
    expectReturns(panel, excess((t) => (4 + (t - 1) / 10) / 1200).slice(1));
  });

  test('works without dates', async () => {
    const content = csv([[...ASSETS, 'RF'], ...RETURNS.map((row) => [...row, 0.003])]);
    expectReturns(
      (await load(content, { rate: {}, read: { periodsPerYear: 12 } })).panel,
      excess(() => 0.003),
    );
  });

  test('that is absent is met with the choices', async () => {
    expect((await refusal(MONTHLY, { rate: {} })).question).toMatchObject({
      scope: 'riskFree',
      option: 'column',
      choices: { length: 3 },
    });
  });
});

describe('a file', () => {
  test.each([
    ['factors in percent', FACTORS, (t) => BILLS[t] / 100],
    ['returns in percent', series('RF', MONTHS, (t) => BILLS[t]), (t) => BILLS[t] / 100],
    ['returns in decimals', series('Cash', MONTHS, (t) => BILLS[t] / 100), (t) => BILLS[t] / 100],
    ['returns with percent signs', series('Cash', MONTHS, (t) => `${BILLS[t]}%`), (t) => BILLS[t] / 100],
    ['returns near zero', series('RF', MONTHS, (t) => (t % 3) / 100), (t) => (t % 3) / 1e4],
    ['zeros', series('RF', MONTHS, () => 0), () => 0],
    ['yields in percent', series('Rate', DATES, (t) => 4 + t / 10), (t) => (4 + t / 10) / 1200],
    ['yields headed RF', series('RF', DATES, (t) => 4 + t / 10), (t) => (4 + t / 10) / 1200],
    ['yields in decimals', series('Yield', DATES, (t) => 0.0412 + t / 1000), (t) => (0.0412 + t / 1000) / 12],
    ['yields near zero', series('DGS1MO', DATES, (t) => (3 + (t % 5)) / 100), (t) => (3 + (t % 5)) / 120_000],
    [
      'negative yields',
      series('Euribor 1M', DATES, (t) => -0.551 + t / 1000),
      (t) => (-0.551 + t / 1000) / 1200,
    ],
    [
      'monthly averages of yields',
      series(
        'TB3MS',
        DATES.map((date) => `${date.slice(0, 8)}01`),
        (t) => 4 + t / 10,
      ),
      (t) => (4 + t / 10) / 1200,
    ],
    [
      'daily returns',
      series('RF', DAYS, () => 0.0002),
      (t) => 1.0002 ** DAYS.filter((day) => day > DATES[t] && day <= DATES[t + 1]).length - 1,
    ],
  ])('of %s', async (_, rateFile, rateAt) => {
    const { panel } = await load(MONTHLY, { rateFile });
    expectReturns(panel, excess(rateAt));
    expect(panel.riskFree[5]).toBeCloseTo(rateAt(5), 14);
  });

  test('that could be returns or yields needs a choice', async () => {
    const rateFile = series('Bill', DATES, () => 0.0452);
    expect((await refusal(MONTHLY, { rateFile })).question).toMatchObject({
      scope: 'riskFree',
      option: 'kind',
    });
    expectReturns(
      (await load(MONTHLY, { rateFile, rate: { kind: 'yield' } })).panel,
      excess(() => 0.0452 / 12),
    );
    expectReturns(
      (await load(MONTHLY, { rateFile, rate: { kind: 'returns' } })).panel,
      excess(() => 0.000452),
    );
  });

  test('of daily yields near zero is not taken for high returns', async () => {
    const low = (t) => (4 + (t % 3)) / 100;
    expect((await refusal(MONTHLY, { rateFile: series('Bill', DAYS, low) })).question.option).toBe('kind');
    const curve = csv([
      ['Date', '1 Mo', '3 Mo'],
      ...DAYS.map((day, t) => [day, low(t), t < DAYS.length - 1 ? 0.09 : 0.08]),
    ]);
    expectReturns(
      (await load(MONTHLY, { rateFile: curve, rate: { column: '3 mo' } })).panel,
      excess(() => 0.09 / 1200),
    );
  });

  test('of prices is refused', async () => {
    expect(
      (await refusal(MONTHLY, { rateFile: series('BIL', DATES, (t) => 91 + t / 10) })).message,
    ).toContain('may hold prices');
  });

  test('that covers less trims the window, and says so', async () => {
    const data = await load(MONTHLY, { rateFile: series('RF', MONTHS.slice(2, 20), (t) => BILLS[t + 2]) });
    expectReturns(data.panel, excess((t) => BILLS[t] / 100).slice(2, 20));
    expect(notesOf(data)).toContain('trimmed by 6 periods');
  });

  test('of yields is not carried on after it ends', async () => {
    const { panel } = await load(MONTHLY, {
      rateFile: series(
        'DTB3',
        DAYS.filter((day) => day < '2024-03-01'),
        () => 5.25,
      ),
    });
    expect(panel.dates.at(-1)).toBe('2024-03-31');
  });

  test('that ends within a month does not cover it', async () => {
    const { panel } = await load(MONTHLY, {
      rateFile: series(
        'RF',
        DAYS.filter((day) => day < '2024-03-15'),
        () => 0.0002,
      ),
    });
    expect(panel.dates.at(-1)).toBe('2024-02-29');
  });

  test('that misses the window altogether is refused', async () => {
    expect(
      (await refusal(MONTHLY, { rateFile: series('RF', [199001, 199002, 199003], () => 0.45) })).message,
    ).toContain('1990-03');
  });

  test('for daily assets must be daily too, and accrues over their holidays', async () => {
    const daily = csv(
      table(
        walk(40, 0.01),
        DAYS.filter((_, t) => t !== 10),
      ),
    );
    expect((await refusal(daily, { rateFile: FACTORS })).message).toContain('are monthly');
    const { panel } = await load(daily, { rateFile: series('RF', DAYS, () => 0.0002) });
    expect([...panel.riskFree.slice(8, 11)]).toEqual([0.0002, expect.closeTo(1.0002 ** 2 - 1, 15), 0.0002]);
  });
});

describe('references', () => {
  test('of the assets are in excess, and those of the risk-free file as given', async () => {
    const { panel, reading } = await load(MONTHLY, {
      assets: ['ALFA'],
      references: ['CEDAR', 'Mkt-RF'],
      rateFile: FACTORS,
    });
    expect(reading.referenceChoices).toEqual([...ASSETS, 'Mkt-RF', 'SMB']);
    expect(panel.references.CEDAR[3]).toBeCloseTo(RETURNS[3][2] - BILLS[3] / 100, 14);
    expect(panel.references['Mkt-RF'][3]).toBeCloseTo(RETURNS[3][0], 14);
  });

  test('that end with the risk-free series are not blamed for the window', async () => {
    const rateFile = FACTORS.split('\n').slice(0, 21).join('\n');
    const notes = notesOf(await load(MONTHLY, { references: ['Mkt-RF'], rateFile }));
    expect([/trimmed by 4 periods/.test(notes), /Mkt-RF/.test(notes)]).toEqual([true, false]);
  });

  test('may have any name, but must exist', async () => {
    const { panel } = await load(csv(table(PRICES, DATES, ['A', 'B', '__proto__'])), {
      references: ['__proto__'],
    });
    expect(Object.keys(structuredClone(panel).references)).toEqual(['__proto__']);
    expect((await refusal(MONTHLY, { references: ['SPX'] })).message).toContain('no benchmark named "SPX"');
  });
});
