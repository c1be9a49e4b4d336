import { describe, expect, test } from 'vitest';
import { partialOf } from '../../ambiguity-error';
import { normals, pricesOf, shares } from '../../testing/draws';
import { expectReturns, file, load, notesOf, refusal } from '../../testing/requests';
import { ASSETS, DATES, PRICES, RETURNS, csv, edited, table, weekdays } from '../../testing/sample';

const withCell = (period, value) =>
  table(edited(PRICES, (t, a) => (t === period && a === 1 ? value : undefined)));
const withDate = (date) =>
  table(
    PRICES,
    DATES.map((own, t) => (t === 3 ? date : own)),
  );

describe('a fault outside the selection', () => {
  test.each([
    ['text', withCell(3, 'halted')],
    ['a percent sign', withCell(3, '5%')],
    ['a code', withCell(3, -999)],
    ['a date twice', [...table(), [DATES[3], 1, 2, 3]]],
    ['a repeated row', [...table(), table()[4]]],
    ['an unreadable date', withDate('soon')],
    ['an impossible date', withDate('2023-02-30')],
    ['no date', withDate('')],
  ])('%s before the first date', async (_, rows) => {
    const data = await load(csv(rows), { from: DATES[8] });
    expectReturns(data.panel, RETURNS.slice(7));
    expect(notesOf(data)).toBe('');
  });

  test('the price that the first return starts from is inside', async () => {
    expect((await refusal(csv(withCell(7, 'halted')), { from: DATES[8] })).message).toContain('"halted"');
  });

  test.each([0, DATES.length - 1])('a fault in row %i does not just shorten the window', async (period) => {
    expect((await refusal(csv(withCell(period, 'halted')))).remaining).toEqual(['ALFA', 'CEDAR']);
  });

  test.each(['halted', -4])('all the assets with a value of %s are blamed at once', async (value) => {
    const rows = edited(PRICES, (t, a) => (a > 0 && t === 5 + a ? value : undefined));
    expect(await refusal(csv(table(rows)))).toMatchObject({
      culprits: ['BRAVO', 'CEDAR'],
      remaining: ['ALFA'],
    });
  });

  test('returns beside the selected prices raise no question', async () => {
    const content = csv(
      table(
        PRICES.map((row, t) => [...row, RETURNS[t % 24][0]]),
        DATES,
        [...ASSETS, 'Change'],
      ),
    );
    expect((await refusal(content)).question.option).toBe('kind');
    expectReturns((await load(content, { assets: ASSETS })).panel, RETURNS);
  });

  test('a fault before another asset is listed is outside', async () => {
    const rows = edited(PRICES, (t, a) =>
      a === 0 && t < 7 ? '' : a === 1 && t === 2 ? 'halted' : undefined,
    );
    expectReturns((await load(csv(table(rows)))).panel, RETURNS.slice(7));
  });

  test('a fault in the risk-free series counts only within the dates', async () => {
    const rateFile = csv([['Date', 'RF'], ...DATES.map((date, t) => [date, t === 3 ? 'tbd' : '0.2%'])]);
    expect((await load(csv(table()), { rateFile, from: DATES[8] })).panel.riskFree[0]).toBeCloseTo(0.002, 12);
    expect((await refusal(csv(table()), { rateFile })).message).toContain('"tbd"');
  });

  test.each([
    ['no table', 'Not found'],
    ['values in doubt', csv([['Date', 'DELTA'], ...DATES.map((date, t) => [date, 1 + RETURNS[t % 24][0]])])],
  ])('a file with %s blocks nothing unless it is selected', async (_, content) => {
    const files = [file('sound.csv', csv(table())), file('DELTA.csv', content)];
    expect((await refusal(files)).message).toContain('DELTA.csv');
    expect(notesOf(await load(files, { assets: ASSETS }))).toBe('');
  });
});

describe('no common period', () => {
  const [periods, count] = [200, 60];
  const days = weekdays('2022-01-03', periods + 1);
  const chance = normals(periods + 1, count, 5);
  // Late listings, delistings, long suspensions and single missing days.
  const isQuoted = (t, a) =>
    t >= (a % 3 ? 0 : 3 * a) &&
    t <= (a % 4 === 1 ? 3 * a : periods) &&
    !(a % 7 === 0 && t > 90 && t < 120) &&
    chance[t][a] < 2.6;
  const prices = edited(pricesOf(shares(periods, count, 1, 0.01), Array(count).fill(50)), (t, a, price) =>
    isQuoted(t, a) ? price.toFixed(2) : '',
  );
  const content = file(
    'panel.csv',
    csv(
      table(
        prices,
        days,
        prices[0].map((_, a) => `S${a}`),
      ),
    ),
  );

  test('every offer gives what it promises, and costs assets only for more periods', async () => {
    const error = await refusal(content);
    const { selections, coverage } = partialOf(error);
    expect([error.code, coverage.length, selections.length > 3]).toEqual(['empty-window', count, true]);
    expect(error.question.choices.map(({ value }) => value)).toEqual(
      selections.map(({ periods }) => periods),
    );
    for (const [index, { assets, periods, first, last }] of selections.entries()) {
      const { panel } = await load(content, { read: { minPeriods: periods } });
      expect([panel.assets, panel.dates.length, panel.dates[0], panel.dates.at(-1)]).toEqual([
        assets,
        periods,
        first,
        last,
      ]);
      expect(panel).toEqual((await load(content, { assets })).panel);
      const earlier = selections[index - 1];
      if (earlier)
        expect([assets.length < earlier.assets.length, periods > earlier.periods]).toEqual([true, true]);
    }
  });

  test('any minimum is met within the dates, or refused with the most there is', async () => {
    const { panel } = await load(content, { read: { minPeriods: 37 }, to: days[100] });
    expect([panel.dates.length >= 37, panel.dates.at(-1) <= days[100]]).toEqual([true, true]);
    expect((await refusal(content, { read: { minPeriods: 500 } })).message).toMatch(/The most is \d+/);
  });

  test('a short window that works is set against longer ones', async () => {
    const { reading } = await load(
      csv(table(edited(PRICES, (t, a) => (a === 2 && t < 18 ? '' : undefined)))),
    );
    expect(reading.selections.map(({ leftOut, periods }) => [leftOut, periods])).toEqual([
      [[], 6],
      [['CEDAR'], 24],
    ]);
  });
});
