import fc from 'fast-check';
import { expect, it } from 'vitest';
import { cholesky, solveRows, timesTransposed } from '../linalg/dense';
import { combineRows, fromRows, rowOf, squaredRowNorms } from '../linalg/matrix';
import { sum, tabulate } from '../linalg/vector';
import { Sample } from '../portfolio/sample';
import { GAUSSIAN_LAW, studentLaw } from '../radial/named-laws';
import { LEDOIT_WOLF } from '../rules/estimators';
import { drawReturns, paperPopulation } from '../simulation/population';
import { expectNear, expectRelative, observe } from '../testing/problems';
import { factorReturns } from '../testing/random-problems';
import { clusterOrder } from './clustering';
import { centreRows, sampleMoments } from './moments';
import { normalCdf, normalQuantile } from './normal';
import { ascendingOrder } from './order';
import { circularBlocks, Random } from './random';
import { fitStudent } from './student-fit';
import { mean, standardDeviation } from './summary';

it('has the normal law right far into the tails', () => {
  // Abramowitz and Stegun, tables 26.1 and 26.2.
  expectRelative(
    [normalCdf(-10), normalCdf(-5), normalQuantile(0.975)],
    [7.619853024160527e-24, 2.866515718791939e-7, 1.959963984540054],
    1e-13,
  );
  expectRelative(normalQuantile(normalCdf(-20)), -20, 1e-14);
});

it('orders any values, with ties and wild outliers', () => {
  const value = fc.oneof(fc.integer({ min: -3, max: 3 }), fc.double({ min: -1e9, max: 1e9, noNaN: true }));
  const check = (list) => {
    const order = ascendingOrder(Float64Array.from(list));
    expect(new Set(order).size).toBe(list.length);
    expect(order.every((index, k) => k === 0 || list[order[k - 1]] <= list[index])).toBe(true);
  };
  fc.assert(fc.property(fc.array(value, { minLength: 1, maxLength: 300, size: 'max' }), check), { seed: 1 });
});

it('gives streams that repeat, and that are independent of their neighbours', () => {
  expect(new Random(7, 3).normal()).toBe(new Random(7, 3).normal());
  const firsts = tabulate(20_000, (stream) => new Random(7, stream).normal());
  const error = 1 / Math.sqrt(firsts.length);
  expectNear(
    [mean(firsts), standardDeviation(firsts), mean(firsts.slice(1).map((value, i) => value * firsts[i]))],
    [0, 1, 0],
    4 * error,
  );
});

it('resamples whole blocks that wrap around', () => {
  const indices = circularBlocks(10, 4, new Random(2));
  for (const i of [1, 2, 3, 5, 6, 7, 9]) expect(indices[i]).toBe((indices[i - 1] + 1) % 10);
});

it("shrinks as Ledoit and Wolf's definition says", () => {
  const moments = sampleMoments(factorReturns(new Random(1), 12, 20));
  const { data } = moments.covariance;
  const average = sum(data.filter((_, cell) => cell % 21 === 0)) / 20;
  const target = data.map((_, cell) => (cell % 21 === 0 ? average : 0));
  const distance = (other) => sum(data.map((value, cell) => (value - other(cell)) ** 2));
  const noise =
    sum(
      tabulate(12, (t) =>
        distance(
          (cell) => rowOf(moments.centred, t)[cell % 20] * rowOf(moments.centred, t)[Math.floor(cell / 20)],
        ),
      ),
    ) / 144;
  const intensity = noise / distance((cell) => target[cell]);
  expectNear(
    LEDOIT_WOLF.estimate(new Sample(observe(moments.centred)), {}).scatter.matrix.data,
    data.map((value, cell) => value + intensity * (target[cell] - value)),
    1e-15,
  );
});

it('recovers a Student-t law, at a stationary point of its likelihood', () => {
  const population = paperPopulation();
  const returns = drawReturns(population, studentLaw(5), 20_000, new Random(1));
  const { location, scatter, degrees } = fitStudent(returns);
  expectNear([degrees], [5], 0.3);
  expectNear(location, population.mean, 0.025);
  expectNear(
    scatter.data,
    timesTransposed(population.factor, population.factor).data.map((value) => 0.6 * value),
    0.03,
  );
  const whitened = solveRows(cholesky(scatter, 0).factor, centreRows(returns, location));
  const weights = squaredRowNorms(whitened).map((radius) => (degrees + 5) / (degrees + radius) / 20_000);
  expectNear([sum(weights), ...combineRows(whitened, weights)], [1, 0, 0, 0, 0, 0], 1e-6);
  expect(fitStudent(drawReturns(population, GAUSSIAN_LAW, 5000, new Random(1))).degrees).toBeGreaterThan(50);
});

it('refuses a Student-t fit that repeated periods make degenerate', () => {
  const returns = factorReturns(new Random(1), 200, 20);
  returns.data.fill(0, 0, 80 * 20);
  expect(() => fitStudent(returns)).toThrow(/identical/);
});

it('places correlated assets side by side', () => {
  const groups = [0, 1, 2, 0, 2, 1, 0, 1];
  const order = clusterOrder(
    fromRows(groups.map((a, i) => groups.map((b, j) => (i === j ? 1 : a === b ? 0.8 : 0.1)))),
  );
  expect([...order].sort()).toEqual([...groups.keys()]);
  expect(order.filter((asset, k) => k > 0 && groups[asset] !== groups[order[k - 1]])).toHaveLength(2);
});
