import { describe, expect, it } from 'vitest';
import { fromRows, rowOf, timesVector } from '../../engine/linalg/matrix';
import { Random } from '../../engine/statistics/random';
import { standardDeviation } from '../../engine/statistics/summary';
import { expectNear, expectRelative } from '../../engine/testing/problems';
import { factorReturns } from '../../engine/testing/random-problems';
import { json, refusal, returnsFile, scratch } from '../testing/run';

const MIX = [0.4, 0.3, 0.2, 0.1];
const returns = factorReturns(new Random(1), 120, 4);
const index = timesVector(returns, Float64Array.from(MIX));
const stocks = returnsFile('stocks.csv', returns);
const indexFile = returnsFile('index.csv', { rows: 120, cols: 1, data: index }, ['Index']);
const both = returnsFile(
  'both.csv',
  fromRows(Array.from(index, (value, t) => [...rowOf(returns, t), value])),
  ['A0', 'A1', 'A2', 'A3', 'Index'],
);
const LEAST = ['--target', 'none', '--rules', 'mvo,adaptive'];

describe('a benchmark series', () => {
  it.each([
    ['a file', stocks, indexFile],
    ['a column', both, 'Index'],
  ])('from %s is replicated, and is no asset', async (_, file, series) => {
    const { assets, portfolios } = await json(
      'estimate',
      file,
      '--benchmark-returns',
      series,
      '--relative',
      ...LEAST,
    );
    expect(assets).toEqual(['A0', 'A1', 'A2', 'A3']);
    for (const { weights } of portfolios) expectNear(weights, MIX, 1e-8);
  });

  it('limits the tracking error, which is given per period', async () => {
    const { portfolios } = await json(
      'estimate',
      both,
      '--benchmark-returns',
      'Index',
      '--max-tracking-error',
      '0.5%',
      ...LEAST,
    );
    for (const { weights, trackingError } of portfolios) {
      const active = timesVector(returns, Float64Array.from(weights)).map((value, t) => value - index[t]);
      expectRelative(
        [trackingError, standardDeviation(active)],
        [0.005 / Math.sqrt(12), trackingError],
        1e-7,
      );
    }
  });

  it('is asked for where it is missing, unknown or not one series', async () => {
    expect(await refusal('estimate', stocks, '--relative')).toContain('there is no benchmark');
    expect(await refusal('estimate', stocks, '--max-tracking-error', '3%')).toContain(
      'there is no benchmark',
    );
    expect(await refusal('estimate', stocks, '--benchmark-returns', 'Absent')).toContain('Absent');
    expect(await refusal('estimate', stocks, '--benchmark-returns', both)).toContain('holds 5 series');
    expect(
      await refusal('estimate', both, '--benchmark-returns', 'Index', '--max-active-weight', '2%'),
    ).toContain('needs the benchmark’s weights');
  });
});

it('limits the active weight of a group from a table of attributes', async () => {
  scratch('sectors.csv', 'Asset,Sector\nA0,Banks\nA1,Banks\nA2,Oil\nA3,Oil\n');
  const limits = scratch(
    'limits.json',
    JSON.stringify({ attributes: 'sectors.csv', activeGroups: [{ group: 'Oil', equals: '5%' }] }),
  );
  const table = scratch(
    'weights.csv',
    `Asset,Weight\n${MIX.map((weight, i) => `A${i},${weight}`).join('\n')}`,
  );
  const [{ weights }] = (
    await json('estimate', stocks, '--benchmark', table, '--constraints', limits, ...LEAST)
  ).portfolios;
  expect(weights[2] + weights[3]).toBeCloseTo(0.35, 9);
});

it('says when there are no holdings for a limit to apply to', async () => {
  const { notes } = await json('estimate', stocks, '--max-turnover', '10%', '--do-not-buy', 'A0', ...LEAST);
  expect(notes.join()).toContain('no holdings, so the limit on turnover and “do not buy” have no effect');
});
