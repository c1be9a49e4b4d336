import { describe, expect, test } from 'vitest';
import { expectReturns, file, load, notesOf, refusal } from '../testing/requests';
import {
  ASSETS,
  DAILY,
  DAYS,
  edited,
  DATES,
  PRICES,
  RETURNS,
  csv,
  expectSample,
  returnsOf,
  table,
  weekdays,
} from '../testing/sample';

const emptied = (rows, isEmpty) => edited(rows, (t, a) => (isEmpty(t, a) ? '' : undefined));
const single = (name, dates, values) =>
  file(`${name}.csv`, csv([['Date', name], ...values.map((value, t) => [dates[t], value])]));
const columnOf = (rows, a) => rows.map((row) => row[a]);
const dailyOn = (dates) => dates.map((date) => DAILY[DAYS.indexOf(date)]);
const limiting = ({ reading }) =>
  reading.notes.flatMap(({ id, remedies }) =>
    id === 'window-limited' ? remedies.flatMap(({ leaveOut }) => leaveOut) : [],
  );

describe('the window', () => {
  const staggered = csv(
    table(emptied(PRICES, (t, a) => (a === 2 && t < 6) || (a === 1 && (t < 3 || t > 21)))),
  );

  test('is the common one, and says who limits each end', async () => {
    const data = await load(staggered);
    expectReturns(data.panel, RETURNS.slice(6, 21));
    expect(limiting(data)).toEqual(['CEDAR', 'BRAVO']);
    expect(notesOf(data)).toContain('start 3 periods earlier, at 2023-04-30');
    expect(data.reading.coverage[2]).toEqual({
      asset: 'CEDAR',
      selected: true,
      first: '2023-07-31',
      last: '2024-12-31',
      observations: 18,
      gaps: 0,
    });
  });

  test('grows when the limiting assets are dropped', async () => {
    const data = await load(staggered, { assets: ['alfa'] });
    expectReturns(
      data.panel,
      RETURNS.map(([first]) => [first]),
    );
    expect(data.reading.coverage.map(({ selected }) => selected)).toEqual([true, false, false]);
  });

  test('has no limiting asset where the dates asked for are shorter still', async () => {
    const data = await load(staggered, { from: '2023-08', to: '2024-06-30' });
    expectReturns(data.panel, RETURNS.slice(7, 18));
    expect(limiting(data)).toEqual([]);
  });

  test.each([
    [{ from: '2030-01' }, 'the data run from 2023-01-31 to 2024-12-31'],
    [{ to: '2023-05' }, 'CEDAR (from 2023-07-31'],
    [{ from: '2024-01', to: '2023-01' }, 'Swap'],
    [{ from: '2023-13' }, '2023-13'],
    [{ assets: ['ALPHA'] }, 'ALFA, BRAVO and CEDAR'],
    [{ assets: ['ALFA', 'alfa'] }, 'twice'],
    [{ assets: [] }, 'No asset'],
  ])('%j is refused', async (extras, words) =>
    expect((await refusal(staggered, extras)).message).toContain(words),
  );

  test('histories that never overlap are named', async () => {
    const content = csv(table(emptied(PRICES, (t, a) => (a === 0 && t > 10) || (a === 2 && t < 12))));
    expect((await refusal(content)).message).toMatch(/ALFA runs.*CEDAR/);
  });

  test('an empty column is left out, with a warning', async () => {
    const data = await load(csv(table(emptied(PRICES, (_, a) => a === 1))));
    expect([data.panel.assets, notesOf(data)]).toEqual([
      ['ALFA', 'CEDAR'],
      expect.stringContaining('no values: BRAVO'),
    ]);
  });

  test('zeros before a listing are not prices', async () => {
    const data = await load(csv(table(edited(PRICES, (t, a) => (a === 2 && t < 6 ? 0 : undefined)))));
    expectReturns(data.panel, RETURNS.slice(6));
    expect(notesOf(data)).toContain('Zeros before the first price');
  });

  test('an impossible price matters only inside the window', async () => {
    const content = csv(table(edited(PRICES, (t, a) => (a === 1 && t === 3 ? 0 : undefined))));
    for (const from of ['2023-03', '2023-04'])
      expect((await refusal(content, { from })).message).toContain('BRAVO on 2023-03-31');
    expectReturns((await load(content, { from: '2023-05' })).panel, RETURNS.slice(4));
  });
});

describe('matching dates', () => {
  test('monthly series match by month, whatever the day and the kind', () =>
    expectSample([
      single(
        'ALFA',
        DATES.map((date) => `${date.slice(0, 8)}28`),
        columnOf(PRICES, 0),
      ),
      single(
        'BRAVO',
        DATES.slice(1).map((date) => date.slice(0, 7)),
        columnOf(RETURNS, 1),
      ),
      single('CEDAR', DATES, columnOf(PRICES, 2)),
    ]));

  test('and do so within one table', () =>
    expectSample(
      csv([
        ['Date', ...ASSETS],
        ...PRICES.flatMap(([a, b, c], t) => [
          [`${DATES[t].slice(0, 8)}27`, a, '', ''],
          [DATES[t], '', b, c],
        ]),
      ]),
    ));

  test('a history in several files is joined, unless they disagree', async () => {
    const early = file('2023.csv', csv(table(PRICES.slice(0, 13), DATES)));
    const late = (rows) => file('2024.csv', csv(table(rows)));
    expect(notesOf(await expectSample([late(PRICES.slice(12)), early]))).toContain('were joined');
    const rebased = edited(PRICES.slice(12), (_, __, price) => 2 * price);
    expect((await refusal([early, late(rebased)])).message).toContain('both 2023.csv and 2024.csv');
  });

  test('prices are compounded across a holiday in one market', async () => {
    const data = await load(
      csv(
        table(
          emptied(DAILY, (t, a) => (a === 1 && t === 9) || (a === 2 && t === 30)),
          DAYS,
        ),
      ),
    );
    expectReturns(data.panel, returnsOf(DAILY.filter((_, t) => t !== 9 && t !== 30)));
    expect(notesOf(data)).toContain(`BRAVO (${DAYS[9]})`);
    expect(data.reading.coverage.map(({ gaps }) => gaps)).toEqual([0, 1, 1]);
  });

  test('and so are daily returns', async () => {
    const open = (_, t) => t !== 9;
    const files = ASSETS.map((asset, a) =>
      a === 1
        ? single(asset, DAYS.filter(open).slice(1), columnOf(returnsOf(DAILY.filter(open)), a))
        : single(asset, DAYS.slice(1), columnOf(returnsOf(DAILY), a)),
    );
    expectReturns((await load(files)).panel, returnsOf(DAILY.filter(open)));
  });

  test('a long suspension is left out, not squeezed into one day', async () => {
    const data = await load(
      csv(
        table(
          emptied(DAILY, (t, a) => a === 1 && t >= 20 && t < 60),
          DAYS,
        ),
      ),
    );
    expectReturns(data.panel, [...returnsOf(DAILY.slice(0, 20)), ...returnsOf(DAILY.slice(60))]);
    expect(notesOf(data)).toMatch(/gap in BRAVO.*cannot be bridged/);
  });

  test('a missing monthly price is bridged, with a warning', async () => {
    const data = await load(csv(table(emptied(PRICES, (t, a) => a === 1 && t === 5))));
    expectReturns(data.panel, returnsOf(PRICES.filter((_, t) => t !== 5)));
    expect(data.reading.notes).toContainEqual(
      expect.objectContaining({
        severity: 'warning',
        text: expect.stringContaining('BRAVO (2023-05-31)'),
      }),
    );
  });

  test('a missing monthly return costs that month alone', async () => {
    const data = await load(csv(table(emptied(RETURNS, (t, a) => a === 1 && t === 4))));
    expectReturns(
      data.panel,
      RETURNS.filter((_, t) => t !== 4),
    );
    expect(notesOf(data)).toContain('BRAVO (2023-05-31)');
  });

  test('a month that is absent from the file is reported', async () => {
    expect(notesOf(await load(csv(table().filter((_, line) => line !== 6))))).toMatch(/gap.*2023-05-31/);
  });

  test('a history that turns from monthly to daily is not read as daily', async () => {
    const dates = [...DATES.slice(0, 24), ...weekdays('2024-12-02', 100)];
    const data = await load(csv(table(DAILY.slice(0, dates.length), dates)));
    expect([data.panel.dates[0], notesOf(data)]).toEqual([
      '2024-12-02',
      expect.stringContaining('from 2023-01-31 to 2024-11-30 were left out'),
    ]);
  });
});

describe('frequency', () => {
  const ENDS = ['2023-01-31', '2023-02-28', '2023-03-31', '2023-04-28', '2023-05-31', '2023-06-30'];

  test('daily prices give whole months only', async () => {
    const data = await load(csv(table(DAILY, DAYS)), { frequency: 'monthly' });
    expect(data.panel).toMatchObject({ dates: ENDS.slice(1), periodsPerYear: 12 });
    expectReturns(data.panel, returnsOf(dailyOn(ENDS)));
    expect(notesOf(data)).toContain('2023-07-14');
  });

  test('daily returns compound to the same months', async () => {
    const { panel } = await load(csv(table(returnsOf(DAILY).slice(10), DAYS.slice(11))), {
      frequency: 'monthly',
    });
    expectReturns(panel, returnsOf(dailyOn(ENDS)));
  });

  test('weeks end on their last trading day', async () => {
    const { panel } = await load(csv(table(DAILY, DAYS).filter(([date]) => date !== '2023-04-07')), {
      frequency: 'weekly',
    });
    const ends = DAYS.filter((_, t) => t % 5 === 4).map((date) =>
      date === '2023-04-07' ? '2023-04-06' : date,
    );
    expect(panel).toMatchObject({ dates: ends.slice(1), periodsPerYear: 52 });
    expectReturns(panel, returnsOf(dailyOn(ends)));
  });

  test('a daily series beside a monthly one is compounded to match', async () => {
    const data = await load([
      single('ALFA', DAYS, columnOf(DAILY, 0)),
      single('BRAVO', ENDS, columnOf(dailyOn(ENDS), 1)),
    ]);
    expectReturns(
      data.panel,
      returnsOf(dailyOn(ENDS)).map((row) => row.slice(0, 2)),
    );
    expect(notesOf(data)).toContain('BRAVO are monthly');
  });

  test('monthly returns beside quarterly ones are compounded to match', async () => {
    const quarterly = (_, t) => t % 3 === 0;
    const expected = returnsOf(PRICES.filter(quarterly)).map((row) => row.slice(0, 2));
    const { panel } = await load([
      single('ALFA', DATES.slice(1), columnOf(RETURNS, 0)),
      single('BRAVO', DATES.filter(quarterly).slice(1), columnOf(expected, 1)),
    ]);
    expectReturns(panel, expected);
  });

  test('a higher frequency is refused', async () => {
    expect((await refusal(csv(table()), { frequency: 'weekly' })).message).toContain('are monthly');
  });

  test('fortnightly dates need a choice, or can be compounded', async () => {
    const fortnightly = (_, t) => t % 10 === 4;
    const content = csv(table(DAILY.filter(fortnightly), DAYS.filter(fortnightly)));
    expect((await refusal(content)).question.option).toBe('periodsPerYear');
    expect((await load(content, { frequency: 'monthly' })).panel.dates[0]).toBe('2023-02-17');
  });

  test('an override that the dates contradict is obeyed, with a warning', async () => {
    const data = await load(csv(table()), { read: { periodsPerYear: 252 } });
    expect([data.panel.periodsPerYear, notesOf(data)]).toEqual([
      252,
      expect.stringContaining('dates are monthly'),
    ]);
  });

  test('a seven-day calendar and an unfinished month are reported', async () => {
    const everyDay = DAILY.map((_, t) => new Date(Date.UTC(2023, 0, 1 + t)).toISOString().slice(0, 10));
    const everyDays = await load(csv(table(DAILY, everyDay)));
    expect([everyDays.panel.periodsPerYear, notesOf(everyDays)]).toEqual([
      365,
      expect.stringContaining('weekends'),
    ]);
    expect(notesOf(await load(csv(table(PRICES, [...DATES.slice(0, -1), '2024-12-10']))))).toContain(
      'to 2024-12-10, is shorter',
    );
  });
});
