import { describe, expect, it } from 'vitest';
import { sum } from '../../engine/linalg/vector';
import { studentLaw } from '../../engine/radial/named-laws';
import { drawReturns } from '../../engine/simulation/population';
import { Random } from '../../engine/statistics/random';
import { factorPopulation } from '../../engine/testing/factor-population';
import { problemOf } from '../../engine/testing/problems';
import { range } from '../../shared/lists';
import { chartAsSvg } from '../../presentation/charts/echarts';
import { PRINT } from '../../presentation/look';
import { modelBlocks } from '../../presentation/model/model';
import { describeRobust } from './describe-robust';

describe.each([
  [120, 6, /lowest quarter of the eigenvalues/],
  [40, 60, /no risk at all in 21 directions of 60/],
])('the robust rule’s description at %i x %i', (periods, assets, shrinking) => {
  const returns = drawReturns(factorPopulation(assets), studentLaw(6), periods, new Random(1));
  for (let asset = 0; asset < assets; asset++) returns.data[7 * assets + asset] *= 30;
  const dates = range(0, periods).map((period) => `Month ${period}.`);
  const robust = describeRobust(problemOf(returns), dates);

  it('has a weight for each period and an eigenvalue for each asset', () => {
    const { before, after } = robust.eigenvalues;
    expect(sum(robust.weights)).toBeCloseTo(periods, 9);
    expect(robust.weights[7]).toBe(Math.min(...robust.weights));
    expect(sum(before)).toBeCloseTo(assets, 9);
    expect(after).toHaveLength(assets);
    expect(after.at(-1)).toBeGreaterThan(before.at(-1) * Number(periods > assets));
  });

  it('opens the Model screen even without the adaptive rule’s model', () => {
    const blocks = modelBlocks({ robust, diagnostics: {}, periodsPerYear: 12 }, PRINT);
    expect(blocks[0].text).toContain('Month 7.');
    expect(blocks[0].detail).toMatch(shrinking);
    const charts = blocks.filter(({ kind }) => kind === 'chart');
    expect(charts.map(({ id }) => id)).toEqual(['robust-weights', 'robust-eigenvalues']);
    for (const chart of charts) expect(chartAsSvg(chart, 700)).not.toContain('NaN');
  });
});
