import { expect, it } from 'vitest';
import { PRINT } from '../../presentation/look';
import { growthChart, seriesTable } from '../../presentation/data/series';
import { profileSeries } from './profile';

function profileOf(columns, rate = 0) {
  const dates = columns[0].map((_, t) => String(t + 1));
  const panel = {
    assets: columns.map((_, i) => `A${i}`),
    dates,
    periodsPerYear: 12,
    returns: Float64Array.from(dates.flatMap((_, t) => columns.map((column) => column[t] - rate))),
    riskFree: new Float64Array(dates.length).fill(rate),
  };
  return profileSeries({ dataset: { panel } });
}

const wave = (size, phase = 0) => Array.from({ length: 120 }, (_, t) => size * Math.sin(t + phase + 0.5));

it('measures total returns as the closed forms do', () => {
  const { series, wealth } = profileOf([Array.from({ length: 40 }, (_, t) => (t % 2 ? -0.1 : 0.1))], 0.002);
  const expected = {
    growth: 0.99 ** 6 - 1,
    volatility: 0.1 * Math.sqrt((12 * 40) / 39),
    maxDrawdown: 1 - 0.99 ** 20 / 1.1,
    expectedShortfall: 0.1,
    excessKurtosis: -2,
  };
  for (const [key, value] of Object.entries(expected)) expect(series[0][key], key).toBeCloseTo(value, 10);
  expect(wealth.at(-1)).toBeCloseTo(0.99 ** 20, 6);
});

it('puts a missed split, a stale price and a wrong unit first, and draws them among many', () => {
  const sound = Array.from({ length: 30 }, (_, i) => wave(0.05, i));
  const split = wave(0.05).map((value, t) => (t === 50 ? -0.5 : value));
  const stale = wave(0.05).map((value, t) => (t % 3 ? 0 : value));
  const profile = profileOf([...sound, split, stale, wave(0.6)]);
  const { rows } = seriesTable(profile, PRINT);
  expect(rows.slice(0, 4).map(([asset, mark]) => [asset, mark?.value])).toEqual([
    ['A30', 'Fell 50%, 51'],
    ['A31', 'Unchanged 67% of the time'],
    ['A32', 'Far more volatile than the rest'],
    ['A0', undefined],
  ]);
  const drawn = growthChart(profile, PRINT, 'A7').option.series.map(({ name }) => name);
  expect(drawn).toEqual(expect.arrayContaining(['A30', 'A31', 'A32', 'A7', 'Median']));
});
