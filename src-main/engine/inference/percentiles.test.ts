import { expect, it } from 'vitest';
import { fromRows } from '../linalg/matrix';
import { MVO } from '../rules/rules';
import { Random } from '../statistics/random';
import { eachWeight, problemOf } from '../testing/problems';
import { factorReturns } from '../testing/random-problems';
import { uncertaintyOfDraws } from './percentiles';

it('allows an asset that rivals crowd out more than its percentile, unless no draw holds it', () => {
  const limits = [eachWeight(5, 0, Infinity)];
  const fit = {
    ...problemOf(factorReturns(new Random(1), 60, 5), { target: 'none', limits }).fit(MVO),
    weights: Float64Array.of(1, 0, 0, 0, 0),
  };
  // A newcomer gets 10%: two assets in every other draw, one in a hundred, and one never.
  const draws = fromRows(
    Array.from({ length: 1000 }, (_, k) => {
      const others = [k % 2, 1 - (k % 2), Number(k % 100 === 0), 0].map((enters) => 0.1 * enters);
      return [1 - others.reduce((a, b) => a + b), ...others];
    }),
  );
  const [plain, allowed] = [false, true].map((allowForBias) => uncertaintyOfDraws(draws, fit, allowForBias));
  expect([plain.upper[3], allowed.upper[4]]).toEqual([0, 0]);
  expect(allowed.upper[3]).toBeGreaterThan(0.1);
  expect(allowed.lower).toEqual(plain.lower);
});
