import { expect, it } from 'vitest';
import { PRINT } from '../look';
import { heatMap } from './heat-map';
import { heatScale } from './heat-scale';

it.each([5, 200])('spans the pairs of %i assets, and not the diagonal', (count) => {
  const order = [...Array(count).keys()];
  const valueAt = (row, column) =>
    row === column ? 1 : row < 0.4 * count === column < 0.4 * count ? 0.5 : 0.25;
  const { visualMap } = heatMap(PRINT, { assets: order.map(String), order, valueAt, format: String });
  expect([visualMap.min, visualMap.max]).toEqual([0.25, 0.5]);
});

it('reaches the values that it is told to, and gives every figure the same decimals', () => {
  const valueAt = (row, column) => (row === column ? 25.61 : -0.0429 * (row + column));
  const { visualMap, series } = heatMap(PRINT, {
    assets: [...'abc'],
    order: [0, 1, 2],
    valueAt,
    spans: [25.61],
  });
  expect(visualMap.max).toBe(25.61);
  expect(series[0].data.slice(0, 3).map(series[0].label.formatter)).toEqual(['25.6', '0.0', '−0.1']);
});

it('keeps zero neutral between two signs, and its figures legible', () => {
  const { colors, inkFor } = heatScale(PRINT, [-0.25, 0.1, 0.75]);
  expect([colors[8], colors[32]]).toEqual(['rgb(247,247,247)', 'rgb(20,88,156)']);
  expect([inkFor(0), inkFor(1)]).toEqual(['#000000', '#ffffff']);
});
