import { expect, test } from 'vitest';
import { load, notesOf } from '../../testing/requests';
import { DAILY, DAYS, csv, edited, table } from '../../testing/sample';

const notesFor = async (change) => notesOf(await load(csv(table(edited(DAILY, change), DAYS))));

test('clean data raise none', async () => expect(await notesFor(() => undefined)).toBe(''));

test.each([
  [
    'a split',
    (t, a, price) => (a === 1 && t >= 50 ? price / 4 : price),
    `splits, kept as they are: BRAVO on ${DAYS[50]}`,
  ],
  ['a reverse split', (t, a, price) => (a === 1 && t >= 50 ? price * 10 : price), '1-for-10'],
  [
    'an outlier',
    (t, a, price) => (a === 0 && t >= 50 ? price * 1.3 : price),
    `Outliers, kept as they are: ALFA on ${DAYS[50]}`,
  ],
  [
    'a stale price',
    (t, a) => (a === 2 && t > 40 && t <= 50 ? DAILY[40][2] : undefined),
    `CEDAR (10 periods from ${DAYS[41]}`,
  ],
  ['a back-filled listing', (t, a) => (a === 2 && t < 30 ? DAILY[30][2] : undefined), 'filler'],
])('%s is named by asset and date', async (_, change, words) =>
  expect(await notesFor(change)).toContain(words),
);

test('dates that a time zone has moved back a day are reported', async () => {
  const stamps = DAYS.map((day) => new Date(Date.parse(day) - 3_600_000).toISOString());
  expect(notesOf(await load(csv(table(DAILY, stamps))))).toContain('Sunday to Thursday');
});

test('many outliers make one short note', async () => {
  const notes = await notesFor((t, _, price) => (t % 8 === 7 ? price * 1.45 : price));
  expect(notes.match(/^Outliers.*/gm)).toEqual([expect.stringMatching(/^.{0,408} more\.$/)]);
});
