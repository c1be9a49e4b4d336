import { expect, it } from 'vitest';
import { Random } from '../../src-main/engine/statistics/random';
import { hasSharedData, sharedPath } from '../../src-main/engine/testing/shared-data';
import { forecastCases, scoresOf, summaryOf } from './forecast-cases';
import { fromFile } from './out-of-sample-designs';

it.skipIf(!hasSharedData)('meets its aims for a month on a market that chose no constant', async () => {
  const market = await fromFile('markets/world-indices-daily.csv')(sharedPath(''));
  const cases = await forecastCases(market, { portfolio: { rules: ['mvo'], target: 'none' } }, 1);
  const scores = cases.flatMap((own, k) =>
    scoresOf(own, { periods: 21, periodsPerYear: 252 }, new Random(1, k)),
  );
  const { losses, held, widths, exceeded } = summaryOf(scores);
  expect(losses[0]).toBeLessThan(Math.min(0.5, losses[1], losses[2]));
  expect(widths[1]).toBeLessThan(3.5);
  expect(Math.abs(held - 0.885)).toBeLessThan(0.065);
  expect(Math.abs(exceeded - 0.06)).toBeLessThan(0.03);
});
