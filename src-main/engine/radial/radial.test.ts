import gammaln from '@stdlib/math-base-special-gammaln';
import { describe, expect, it } from 'vitest';
import { evenlySpaced, sum, tabulate } from '../linalg/vector';
import { Random } from '../statistics/random';
import { mean } from '../statistics/summary';
import { expectNear, expectRelative, forSeeds } from '../testing/problems';
import { fitRadialLaw, radialGrid } from './fit-radial-law';
import { GAUSSIAN_LAW, LAPLACE_LAW, studentLaw } from './named-laws';
import { discreteLaw, tailMoments } from './radial-law';
import { radiusTail } from './radius-tail';

const drawRadii = (random, law, periods, dimensions) =>
  tabulate(periods, () => law.drawVariance(random) * 2 * random.gamma(dimensions / 2));
const logKernel = (radius, n, variance) =>
  (n / 2 - 1) * Math.log(radius) -
  radius / (2 * variance) -
  (n / 2) * Math.log(2 * variance) -
  gammaln(n / 2);

/** The paper's objective, and the most that moving towards any feasible law could raise it to first order. */
function audit(radii, dimensions, { variances, masses }, points) {
  const logLikelihoods = radii.map((radius) => {
    const terms = variances.map(
      (variance, j) => Math.log(masses[j]) + logKernel(radius, dimensions, variance),
    );
    return Math.max(...terms) + Math.log(sum(terms.map((term) => Math.exp(term - Math.max(...terms)))));
  });
  const grid = [...radialGrid(radii.length, points)];
  const slopes = grid.map((variance) =>
    mean(radii.map((radius, i) => Math.exp(logKernel(radius, dimensions, variance) - logLikelihoods[i]))),
  );
  const pairs = grid.flatMap((low, a) =>
    grid.flatMap((high, b) =>
      low <= 1 && high > 1 ? [slopes[a] + ((slopes[b] - slopes[a]) * (1 - low)) / (high - low)] : [],
    ),
  );
  return { objective: mean(logLikelihoods), gain: Math.max(...pairs) - 1 };
}

describe('the radial fit', () => {
  it('is feasible and optimal, for any tails, number of assets, repeats and start', () => {
    forSeeds(80, (random) => {
      const law = [GAUSSIAN_LAW, LAPLACE_LAW, studentLaw(6), studentLaw(2.5)][random.integerBelow(4)];
      const dimensions = [2, 3, 5, 30, 500, 2000][random.integerBelow(6)];
      const points = [10, 55, 150][random.integerBelow(3)];
      const drawn = drawRadii(random, law, 10 + random.integerBelow(300), dimensions);
      const radii = random.integerBelow(2)
        ? drawn
        : drawn.map(() => drawn[random.integerBelow(drawn.length)]);
      const unlike = fitRadialLaw(
        drawRadii(random, GAUSSIAN_LAW, radii.length, dimensions),
        dimensions,
        points,
      );
      for (const start of [undefined, unlike]) {
        const fit = fitRadialLaw(radii, dimensions, points, start);
        expectNear(
          [sum(fit.masses), sum(fit.masses.map((mass, j) => mass * fit.variances[j]))],
          [1, 1],
          1e-11,
        );
        const { objective, gain } = audit(radii, dimensions, fit, points);
        expectRelative(fit.meanLogLikelihood, objective, 1e-10);
        expect(gain).toBeLessThan(1e-8);
      }
    });
  });

  it('recovers a two-point law', () => {
    const truth = discreteLaw({ variances: [0.5, 3], masses: [0.8, 0.2] });
    const fit = fitRadialLaw(drawRadii(new Random(1), truth, 20_000, 10), 10, 150);
    expectRelative(discreteLaw(fit).fourthMoment, truth.fourthMoment, 0.04);
    expectNear([sum(fit.masses.filter((_, j) => fit.variances[j] < 1.3))], [0.8], 0.02);
  });

  it('is Gaussian when the radii vary less than Gaussian ones, and survives a period at the mean', () => {
    expect(fitRadialLaw(new Float64Array(50).fill(5), 5, 55).variances).toEqual([1]);
    const radii = drawRadii(new Random(1), LAPLACE_LAW, 100, 5).fill(0, 0, 3);
    expect(Number.isFinite(fitRadialLaw(radii, 5, 55).meanLogLikelihood)).toBe(true);
  });
});

it.each([
  ['Laplace', LAPLACE_LAW, (variance) => Math.exp(-variance)],
  ['t6', studentLaw(6), (variance) => variance ** -4 * Math.exp(-2 / variance)],
  ['t4.5', studentLaw(4.5), (variance) => variance ** -3.25 * Math.exp(-1.25 / variance)],
])('the closed forms of the %s law agree with quadrature', (_, law, density) => {
  const variances = evenlySpaced(-28, 24, 1500).map(Math.exp);
  const weights = variances.map((variance) => variance * density(variance));
  const numerical = discreteLaw({ variances, masses: weights.map((weight) => weight / sum(weights)) });
  for (const probability of [0.001, 0.1, 0.45, 0.5, 0.8]) {
    expectRelative(
      Object.values(tailMoments(law, probability)),
      Object.values(tailMoments(numerical, probability)),
      1e-8,
    );
  }
  const random = new Random(1);
  expectNear([mean(tabulate(100_000, () => law.drawVariance(random)))], [1], 0.03);
});

it('gives the chi-squared tail of the radii', () => {
  expectRelative(
    radiusTail({ variances: [0.5, 1.5], masses: [0.5, 0.5] }, 2, 3),
    (Math.exp(-3) + Math.exp(-1)) / 2,
    1e-12,
  );
});
