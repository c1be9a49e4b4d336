import { expect, it } from 'vitest';
import { spectrumOf } from '../../src-main/engine/robust/spectrum';
import { GAUSSIAN_LAW, LAPLACE_LAW, studentLaw } from '../../src-main/engine/radial/named-laws';
import { ROBUST } from '../../src-main/engine/rules/robust';
import { SHRINKAGE } from '../../src-main/engine/rules/rules';
import { drawReturns, paperPopulation } from '../../src-main/engine/simulation/population';
import { sampleMoments } from '../../src-main/engine/statistics/moments';
import { Random } from '../../src-main/engine/statistics/random';
import { mean } from '../../src-main/engine/statistics/summary';
import { hasSharedData, sharedPath } from '../../src-main/engine/testing/shared-data';
import { DESIGNS } from './out-of-sample-designs';
import { backtestLeastRisk, squaredErrorRatio } from './out-of-sample-measures';
import { quadraticInverse } from './out-of-sample-peer';

async function volatilityRatio(design) {
  const { shortSales } = backtestLeastRisk(design, await design.market(sharedPath('')), [ROBUST, SHRINKAGE]);
  return shortSales[0].volatility / shortSales[1].volatility;
}

it.each([
  ['Gaussian', GAUSSIAN_LAW, 1.05],
  ['Laplace', LAPLACE_LAW, 0.7],
  ['t6', studentLaw(6), 0.7],
])('bounds robust’s squared error over MVO’s under %s returns', (_, law, most) => {
  expect(squaredErrorRatio(ROBUST, law, 200)).toBeLessThanOrEqual(most);
});

it('robust realises less risk than Ledoit-Wolf in a simulated market', async () => {
  expect(await volatilityRatio(DESIGNS.simulated[0])).toBeLessThan(1);
});

it.skipIf(!hasSharedData)('robust realises less risk than Ledoit-Wolf on the industries', async () => {
  expect(await volatilityRatio(DESIGNS.main[0])).toBeLessThan(0.99);
});

it.each([300, 50])(
  'the quadratic-inverse peer finds the identity from %i periods of 100 assets',
  (periods) => {
    const { centred } = sampleMoments(
      drawReturns(paperPopulation(100, 0), GAUSSIAN_LAW, periods, new Random(1)),
    );
    const { values } = spectrumOf(centred, new Float64Array(periods).fill(1 / periods));
    const { along } = quadraticInverse(values, 100, periods - 1);
    const miss = (variances) => mean(variances.map((variance) => Math.abs(variance - 1)));
    expect(miss(along)).toBeLessThan(miss(values) / 3);
  },
);
