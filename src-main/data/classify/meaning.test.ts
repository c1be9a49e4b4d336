import { expect, test } from 'vitest';
import { expectReturns, file, load, notesOf, refusal } from '../testing/requests';
import {
  ASSETS,
  DATES,
  PRICES,
  RETURNS,
  csv,
  expectSample,
  monthEnds,
  scatter,
  table,
  weekdays,
} from '../testing/sample';

const mapped = (rows, change) => rows.map((row, t) => row.map((value, a) => change(value, a, t)));
const detection = ({ reading }, option) => reading.detections.find((one) => one.option === option);
const scattered = (periods, size) =>
  Array.from({ length: periods }, (_, t) => ASSETS.map((_, a) => scatter(t, a, size)));
const LOG_RETURNS = csv(table(mapped(RETURNS, Math.log1p)));

test('each guess has a reason and its alternatives, and an override says so', async () => {
  const content = csv(table(mapped(RETURNS, (value) => 100 * value)));
  const guessed = await expectSample(content);
  expect(detection(guessed, 'unit')).toMatchObject({
    value: 'percent',
    overridden: false,
    reason: expect.stringContaining('volatility'),
  });
  expect(detection(guessed, 'kind').choices.map(({ value }) => value)).toEqual([
    'prices',
    'returns',
    'log-returns',
  ]);
  expect(detection(await expectSample(content, { read: { unit: 'percent' } }), 'unit').overridden).toBe(true);
});

test('log returns are converted when the title, the file name or the user says so', async () => {
  await expectSample(`Monthly log returns\n${LOG_RETURNS}`);
  await expectSample(file('log_returns.csv', LOG_RETURNS));
  await expectSample(LOG_RETURNS, { read: { kind: 'log-returns' } });
  await expectSample(csv(table(mapped(RETURNS, (value) => 100 * Math.log1p(value)))), {
    read: { kind: 'log-returns' },
  });
});

test.each(['trade log.csv', 'catalog returns.csv', 'VOD LN.csv'])('%s does not hold log returns', (name) =>
  expectSample(file(name, csv(table(RETURNS)))),
);

test.each([
  ['daily shares', weekdays('2023-01-02', 200), 0.02],
  ['daily bonds', weekdays('2023-01-02', 200), 0.003],
  ['monthly bonds', monthEnds(60), 0.012],
  ['monthly small shares', monthEnds(60), 0.2],
  ['years', Array.from({ length: 30 }, (_, year) => 1990 + year), 0.3],
])('%s are told apart in percent and in decimals', async (_, dates, size) => {
  const returns = scattered(dates.length, size);
  for (const scale of [1, 100])
    expectReturns(
      (
        await load(
          csv(
            table(
              mapped(returns, (value) => scale * value),
              dates,
            ),
          ),
        )
      ).panel,
      returns,
    );
});

test.each([
  ['short bonds in percent, or crypto-assets', scattered(24, 0.45), 'unit'],
  ['growth factors', mapped(RETURNS, (value) => 1 + value), 'kind'],
  ['returns that are never negative', mapped(RETURNS, (value) => value ** 2), 'kind'],
  ['steady returns on cash', mapped(RETURNS, (value) => 0.004 + value / 1000), 'kind'],
  ['steady returns on cash in percent', mapped(RETURNS, (value) => 0.4 + value), 'kind'],
  ['prices beside returns', mapped(RETURNS, (value, a, t) => (a === 1 ? PRICES[t][a] : value)), 'kind'],
  [
    'a loss of more than everything',
    mapped(RETURNS, (value, a, t) => (a === 1 && t === 3 ? -3.5 : value)),
    'unit',
  ],
])('%s are asked about', async (_, rows, option) => {
  expect((await refusal(csv(table(rows)))).question).toMatchObject({ scope: 'assets', option });
});

test('a negative price in a very short table is named', async () => {
  const rows = mapped(PRICES.slice(0, 4), (price, a, t) => (a === 1 && t === 1 ? -price : price));
  expect((await refusal(csv(table(rows, DATES)))).message).toContain('BRAVO on 2023-01-31');
});

test('cash beside risky returns is a return too', async () => {
  const rows = mapped(RETURNS, (value, a) => (a === 2 ? 0.004 + value / 1000 : value));
  expectReturns((await load(csv(table(mapped(rows, (value) => 100 * value))))).panel, rows);
});

test('a short run of gains beside other returns is returns', async () => {
  const rows = [
    [0.021, -0.012, 0.034],
    [0.018, 0.025, -0.041],
    [0.025, -0.008, 0.012],
    [0.02, 0.011, 0.007],
  ];
  expectReturns((await load(csv(table(rows)))).panel, rows);
});

test('levels rebased to 1 or 100 are prices, even under the title Total Return', async () => {
  for (const base of [1, 100])
    await expectSample(
      `Total Return\n${csv(table(mapped(PRICES, (price, a) => (base * price) / PRICES[0][a])))}`,
    );
});

test('cumulative returns are not taken for returns', async () => {
  const cumulative = mapped(PRICES, (price, a, t) => (price / PRICES[0][a]) * 1.03 ** t - 1);
  for (const spell of [(value) => value, (value) => `${100 * value}%`]) {
    expect((await refusal(csv(table(mapped(cumulative, spell))))).message).toContain('cumulative');
  }
});

test('a first row of returns that is empty is no period', () =>
  expectSample(csv(table([['', '', ''], ...RETURNS], DATES))));

test('a column in another unit is reported', async () => {
  expect(
    notesOf(await load(csv(table(mapped(RETURNS, (value, a) => (a === 1 ? value : 100 * value)))))),
  ).toContain('BRAVO are over');
});

test('a kind that the values contradict is obeyed with a warning, or refused if impossible', async () => {
  expect(notesOf(await load(csv(table()), { read: { kind: 'returns' } }))).toContain('look like prices');
  expect((await refusal(csv(table(RETURNS)), { read: { kind: 'prices' } })).question.option).toBe('kind');
});

test('files that are read in different units are reported', async () => {
  const returns = mapped(scattered(24, 0.06), (value, a) => (a === 2 ? value / 30 : value));
  const files = ASSETS.map((asset, a) =>
    file(
      `${asset}.csv`,
      csv(
        table(
          returns.map((row) => [100 * row[a]]),
          undefined,
          [asset],
        ),
      ),
    ),
  );
  expect(notesOf(await load(files))).toContain('as decimals in CEDAR.csv');
  expectReturns((await load(files, { read: { unit: 'percent' } })).panel, returns);
});
