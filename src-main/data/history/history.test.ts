import { expect, test } from 'vitest';
import { pricesOf, tableOf, youngFunds } from '../testing/markets';
import { load, notesOf, refusal } from '../testing/requests';

const { dates, returns, prices } = youngFunds();
const noteOf = ({ reading }, wanted) => reading.notes.find(({ id }) => id === wanted);
const growth = (values) => values.slice(200, 260).reduce((total, value) => total * (1 + value), 1);
const column = (panel, asset) => [
  NaN,
  ...panel.dates.map((_, t) => panel.returns[t * panel.assets.length + panel.assets.indexOf(asset)]),
];

test('the longest history ends with the shared one, recovers the crash, and says what is filled', async () => {
  const [common, longest] = [await load(prices), await load(prices, { history: 'longest' })];
  const { panel, reading } = longest;
  expect(panel.dates).toEqual(dates.slice(1));
  expect(panel.returns.subarray(-common.panel.returns.length)).toEqual(common.panel.returns);
  expect(panel.filled).toEqual([0, 0, 0, 800, 1000, 1000]);
  expect(Math.abs(growth(column(panel, 'Growth')) - growth(returns.Growth))).toBeLessThan(0.03);
  expect(reading.filling.assets[0]).toMatchObject({ asset: 'Growth', realFrom: dates[801], source: 3 });
  expect(noteOf(longest, 'filled-history').text).toContain('31% of all the returns');
  expect(noteOf(longest, 'poor-fill').assets).toEqual(['Lone']);
  expect(noteOf(longest, 'window-limited')).toBeUndefined();
});

test('for the stress tests it stands beside the shared periods, and its failure is only a caution', async () => {
  const stress = await load(prices, { history: 'stress' });
  expect(stress.panel).toEqual((await load(prices)).panel);
  expect(stress.long).toEqual((await load(prices, { history: 'longest' })).panel);
  const tooYoung = youngFunds(400, 392).prices;
  expect(notesOf(await load(tooYoung, { history: 'stress' }))).toContain('could not be filled in');
  expect((await refusal(tooYoung, { history: 'longest' })).message).toContain('Mixed has only 7 returns');
});

test('it is offered for the weights only where the shared periods are few', async () => {
  const offer = async (...request) => noteOf(await load(...request), 'longer-history')?.remedies[0].flags;
  expect(await offer(prices)).toBe('--history stress');
  expect(await offer(prices, { frequency: 'monthly' })).toBe('--history longest');
  expect(await offer(prices, { assets: ['Shares', 'Bonds'] })).toBeUndefined();
  expect(await offer(prices, { from: dates[1200] })).toBeUndefined();
});

test('a proxy need not be an asset, and must be older', async () => {
  const extras = { history: 'longest', assets: ['Growth', 'Mixed'] };
  const { panel, reading } = await load(prices, {
    ...extras,
    proxies: { growth: 'shares' },
    references: ['Growth'],
  });
  expect([panel.assets, panel.dates[0], reading.filling.assets[0].source]).toEqual([
    ['Growth', 'Mixed'],
    dates[1],
    'Shares',
  ]);
  expect([NaN, ...panel.references.Growth]).toEqual(column(panel, 'Growth'));
  expect((await refusal(prices, { ...extras, proxies: { Growth: 'Mixed' } })).message).toContain(
    'begins no earlier',
  );
  expect((await refusal(prices, { ...extras, proxies: { Growth: 'Sharez' } })).code).toBe('unknown-asset');
});

test('a break in an older history is left out, and never filled', async () => {
  const broken = pricesOf(returns.Bonds).fill(NaN, 300, 350);
  const table = tableOf(dates, {
    Shares: pricesOf(returns.Shares),
    Bonds: broken,
    Mixed: pricesOf(returns.Mixed, 100, 1000),
  });
  const imported = await load(table, { history: 'longest' });
  expect(imported.panel.dates).toEqual([...dates.slice(1, 300), ...dates.slice(351)]);
  expect(notesOf(imported)).toContain(`lacks 51 early periods, from ${dates[300]}`);
});
