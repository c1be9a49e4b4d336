import { describe, expect, test } from 'vitest';
import { normals, pricesOf, shares } from '../testing/draws';
import { expectReturns, file, load, notesOf, refusal } from '../testing/requests';
import { csv, returnsOf, weekdays, workbook } from '../testing/sample';
import { findBars } from './bars';

const DAYS = weekdays('2023-01-02', 41);
const WORDS = ['avaus', 'ylin', 'alin', 'loppu', 'vaihto'];
const cents = (value) => Number(value.toFixed(2));

/** Open, high, low, close and volume. The open follows the last close, or else scatters around its own. */
function bars(seed = 1, opensAtLastClose = true) {
  let close = 80;
  return normals(DAYS.length, 5, seed).map(([move, gap, up, down, volume]) => {
    const last = close;
    close = cents(close * (1 + 0.015 * move));
    const open = cents((opensAtLastClose ? last : close) * (1 + 0.003 * gap));
    const [high, low] = [
      Math.max(open, close) + Math.abs(up) / 2,
      Math.min(open, close) - Math.abs(down) / 2,
    ];
    return [open, cents(high), cents(low), close, Math.round(5e5 * Math.exp(volume / 2))];
  });
}
const dated = (rows, header = WORDS) => [['Date', ...header], ...rows.map((row, t) => [DAYS[t], ...row])];
const closes = (...all) => returnsOf(all[0].map((_, t) => all.map((rows) => rows[t][3])));
const [ALFA, BRAVO] = [bars(1), bars(2)];
const sideBySide = ALFA.map((row, t) => [...row, ...BRAVO[t]]);

describe('bars under unknown headings', () => {
  test.each([
    ['with a volume', dated(ALFA)],
    ['without one', dated(ALFA).map((row) => row.slice(0, 5))],
    ['without an open', dated(ALFA).map(([date, , ...rest]) => [date, ...rest])],
    ['the close and the volume alone', dated(ALFA).map((row) => [row[0], ...row.slice(4)])],
    ['without a header', dated(ALFA).slice(1)],
    [
      'beside the value traded',
      dated(
        ALFA.map((row) => [...row, row[3] * row[4]]),
        [...WORDS, 'Value'],
      ),
    ],
    [
      'beside the last close and the change',
      dated(
        ALFA.map((row, t) => [...row, ALFA[t - 1]?.[3] ?? 80, cents(row[3] - (ALFA[t - 1]?.[3] ?? 80))]),
        [...WORDS, 'ed', 'muutos'],
      ),
    ],
  ])('%s', async (_, rows) => {
    const data = await load(file('ALFA.csv', csv(rows)));
    expect(data.panel.assets).toEqual(['ALFA']);
    expectReturns(data.panel, closes(ALFA));
    expect(notesOf(data)).not.toContain('numbered');
  });

  test.each([
    [
      'prefixed',
      csv(
        dated(
          sideBySide,
          ['ALFA', 'BRAVO'].flatMap((asset) => WORDS.map((word) => `${asset}.${word}`)),
        ),
      ),
    ],
    [
      'under merged names',
      csv([
        ['', 'ALFA', '', '', '', '', 'BRAVO', '', '', '', ''],
        ...dated(sideBySide, [...WORDS, ...WORDS]),
      ]),
    ],
    [
      'a row for each date and asset',
      csv([
        ['Date', 'Ticker', ...WORDS],
        ...DAYS.flatMap((day, t) => [
          [day, 'ALFA', ...ALFA[t]],
          [day, 'BRAVO', ...BRAVO[t]],
        ]),
      ]),
    ],
    ['a sheet each', workbook({ ALFA: dated(ALFA), BRAVO: dated(BRAVO) })],
  ])('two assets, %s', async (_, content) => {
    const { panel } = await load(content);
    expect(panel.assets).toEqual(['ALFA', 'BRAVO']);
    expectReturns(panel, closes(ALFA, BRAVO));
  });

  test('an adjusted close is preferred', async () => {
    const rows = ALFA.map((row, t) => [...row, cents(row[3] * (t < 20 ? 0.96 : 1))]);
    const { panel } = await load(csv(dated(rows, [...WORDS, 'oikaistu'])));
    expectReturns(panel, returnsOf(rows.map((row) => [row[5]])));
  });

  test('where open and close cannot be told apart, it asks; a known word settles it', async () => {
    const rows = bars(3, false);
    const { question } = await refusal(csv(dated(rows)));
    expect([question.option, question.choices.map(({ value }) => value)]).toEqual([
      'field',
      ['avaus', 'loppu'],
    ]);
    expectReturns((await load(csv(dated(rows)), { read: { field: 'loppu' } })).panel, closes(rows));
    expectReturns((await load(csv(dated(rows, ['Apertura', ...WORDS.slice(1)])))).panel, closes(rows));
  });

  test('they can be declared assets after all', async () => {
    const read = {
      columnRoles: [
        { column: 'avaus', role: 'asset' },
        { column: 'vaihto', role: 'ignore' },
      ],
    };
    expect((await load(csv(dated(ALFA)), { read })).panel.assets).toEqual(WORDS.slice(0, 4));
  });
});

test.each([
  ['rebased to 100', [100, 100, 100, 100, 100]],
  ['at close levels', [100, 102, 102, 104]],
  ['at distant levels', [10, 50, 51, 300]],
  ['three of them', [100, 103, 106]],
])('separate assets %s are not bars', (_, starts) => {
  const mistaken = [9, 14, 24, 60].flatMap((periods) =>
    Array.from({ length: 100 }, (_, seed) =>
      pricesOf(shares(periods, starts.length, seed, 0.01), starts),
    ).filter((rows) => findBars(starts.map((_, a) => Float64Array.from(rows, (row) => row[a])))),
  );
  expect(mistaken.map((rows) => rows.length)).toEqual([]);
});

describe('a measure that is asked for', () => {
  const two = csv(
    dated(
      ALFA.map((row) => row.slice(3)),
      ['kurssi', 'kpl'],
    ),
  );

  test('selects a column, whatever its heading', async () => {
    expectReturns((await load(two, { read: { field: 'kurssi' } })).panel, closes(ALFA));
  });

  test('fails if no file has it', async () => {
    expect((await refusal(two, { read: { field: 'Close' } })).message).toContain('no measure named "Close"');
  });

  test('names the asset that lacks it', async () => {
    const header = ['ALFA Close', 'ALFA Open', 'BRAVO Close', 'BRAVO Volume'];
    const content = csv(
      dated(
        ALFA.map((row, t) => [row[3], row[0], BRAVO[t][3], BRAVO[t][4]]),
        header,
      ),
    );
    expect((await refusal(content, { read: { field: 'Open' } })).culprits).toEqual(['BRAVO']);
  });
});

test.each([
  'Otwarcie,Najwyzszy,Najnizszy,Zamkniecie,Wolumen',
  'Otwarcie,Najwyższy,Najniższy,Zamknięcie',
  'Otwarcie,Max.,Min.,Ostatnio,Wol.',
  'Abertura,Máxima,Mínima,Fechamento,Volume',
  'Abertura,Máximo,Mínimo,Fecho',
  'Abertura,Máxima,Mínima,Último,Vol.',
  'Apertura,Massimo,Minimo,Chiusura',
  '始値,高値,安値,終値,出来高',
])('bars too few to be told by their values are known by the headings %s', async (headings) => {
  const [words, few] = [headings.split(','), ALFA.slice(0, 8)];
  const rows = dated(few, words).map((row) => row.slice(0, words.length + 1));
  const { panel } = await load(file('ALFA.csv', csv(rows)));
  expect(panel.assets).toEqual(['ALFA']);
  expectReturns(panel, closes(few));
});
