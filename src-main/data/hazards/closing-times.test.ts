import { expect, test } from 'vitest';
import { Random } from '../../engine/statistics/random';
import { hasSharedData, sharedPath } from '../../engine/testing/shared-data';
import { noise, pricesOf, tableOf, weekdays, worldFiles } from '../testing/markets';
import { fileAt, load } from '../testing/requests';

const noteOf = async (...request) =>
  (await load(...request)).reading.notes.find(({ id }) => id === 'closing-times');

/** One market, but for the first `early` assets, which close before its news. */
function market(seed, assets, days, early = 0) {
  const random = new Random(seed);
  const news = noise(random, days + 1, 0.01);
  const columns = Array.from({ length: assets }, (_, i) => [
    `A${i}`,
    pricesOf(noise(random, days, 0.01).map((own, t) => own + news[i < early ? t : t + 1])),
  ]);
  return tableOf(weekdays(days), Object.fromEntries(columns));
}

test('markets that close at different times are named, and weekly returns cure it', async () => {
  const { prices } = worldFiles();
  const { text, remedies } = await noteOf(prices);
  expect(text).toMatch(/different times: the return of AAPL predicts that of 7203\.T/);
  expect(await noteOf(prices, remedies[0].change.data)).toBeUndefined();
});

test('one early or one late market is found among many assets, and one market raises no alarm', async () => {
  expect((await noteOf(market(1, 80, 400, 1))).assets[1]).toBe('A0');
  expect((await noteOf(market(2, 80, 400, 79))).assets[0]).toBe('A79');
  for (let seed = 0; seed < 12; seed++)
    expect(await noteOf(market(seed, 3 + 4 * seed, 70 + 30 * seed))).toBeUndefined();
});

test.skipIf(!hasSharedData)('on real files it is the world’s indices alone', async () => {
  expect(await noteOf(fileAt(sharedPath('markets/world-indices-daily.csv')))).toBeDefined();
  for (const name of [
    'markets/us-37-funds-daily.csv',
    'data/us-stocks-daily.csv',
    'data/us-sector-funds-daily.csv',
  ])
    expect(await noteOf(fileAt(sharedPath(name)))).toBeUndefined();
});
