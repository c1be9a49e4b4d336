import { expect, test } from 'vitest';
import { normals } from '../testing/draws';
import { load, notesOf } from '../testing/requests';
import { csv, monthEnds, walk } from '../testing/sample';

function beside(name, values) {
  const [dates, prices] = [monthEnds(values.length), walk(values.length)];
  return csv([
    ['Date', 'ALFA', 'BRAVO', name],
    ...values.map((value, t) => [dates[t], ...prices[t].slice(0, 2), value.toFixed(5)]),
  ]);
}
const draws = (count, seed = 1) => normals(count, 1, seed).map(([draw]) => draw);

test.each([
  ['Bonds', 60, undefined],
  ['Bonds', 60, 'prices'],
  ['Monthly bond returns', 18, undefined],
])('growth factors headed %s are left out of %i rows of prices', async (name, count, kind) => {
  const data = await load(
    beside(
      name,
      draws(count).map((draw) => 1.003 + 0.015 * draw),
    ),
    { read: { kind } },
  );
  expect(data.panel.assets).toEqual(['ALFA', 'BRAVO']);
  expect(notesOf(data)).toMatch(new RegExp(`growth factors.*${name}`));
});

test('prices near 1 stay: an index rebased to it, or a coin pegged to it', async () => {
  for (let seed = 1; seed <= 60; seed++) {
    let level = 1;
    const index = draws(12 + seed, seed).map((draw) => (level *= 1 + 0.01 * draw));
    expect((await load(beside('Bonds', index))).panel.assets).toHaveLength(3);
  }
  const pegged = draws(60).map((draw) => 1 + 0.004 * draw);
  expect((await load(beside('USDT', pegged))).panel.assets).toHaveLength(3);
});
