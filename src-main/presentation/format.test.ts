import fc from 'fast-check';
import { expect, it } from 'vitest';
import { tooltipHtml } from './charts/common';
import { heatMap } from './charts/heat-map';
import { tableAsText } from './delimited';
import { duration, fixed, percent, roundKeepingTotal } from './format';
import { PRINT } from './look';

it('rounds weights so that they still total 100%, and leaves round ones alone', () => {
  expect(roundKeepingTotal([1 / 3, 1 / 3, 1 / 3]).sort()).toEqual([0.3333, 0.3333, 0.3334]);
  const check = (raw) => {
    const weights = [0, 0.15, ...raw, 0.85 - raw.reduce((a, b) => a + b, 0)];
    const rounded = roundKeepingTotal(weights);
    expect(rounded.reduce((total, weight) => total + Math.round(1e4 * weight), 0)).toBe(10_000);
    expect(rounded.every((weight, i) => Math.abs(weight - weights[i]) < 1e-4)).toBe(true);
    expect(rounded.slice(0, 2)).toEqual([0, 0.15]);
  };
  fc.assert(
    fc.property(
      fc.array(
        fc.integer({ min: -1e8, max: 1e8 }).map((value) => value / 1e8),
        { maxLength: 500, size: 'max' },
      ),
      check,
    ),
    { seed: 1 },
  );
});

it('never shows NaN or minus zero', () => {
  expect([fixed(NaN), percent(Infinity), percent(-1e-9), fixed(-1234567.891)]).toEqual([
    '–',
    '–',
    '0.00%',
    '−1,234,567.89',
  ]);
  expect([duration(2.7, 12), duration(0.4, 12), duration(630, 252), duration(12, 252)]).toEqual([
    '3 months',
    'less than one month',
    '2.5 years',
    '12 days',
  ]);
});

it("keeps users' text as text in tooltips and on the clipboard, and negative numbers as numbers", () => {
  expect(tooltipHtml('<i>', [{ label: '<img src=x>', value: '1' }])).not.toMatch(/<i>|<img/);
  const table = {
    columns: [{ label: '@name' }, { label: 'Weight' }],
    rows: [
      ['-2+3', -0.125],
      ['a\tb', { value: 0.1, text: '10%' }],
    ],
  };
  expect(tableAsText(table, '\t')).toBe(`"'@name"\tWeight\r\n"'-2+3"\t-0.125\r\n"a\tb"\t0.1\r\n`);
});

it('averages a large heat map over blocks', () => {
  const order = [...Array(500).keys()];
  const { series } = heatMap(PRINT, {
    assets: order.map(String),
    order,
    valueAt: (row) => row,
    format: String,
  });
  expect([series[0].data.length, series[0].data[0], series[0].data.at(-1)]).toEqual([
    56 * 56,
    [0, 0, 4],
    [55, 55, 497],
  ]);
});
