import { Matrix as Dense, EigenvalueDecomposition } from 'ml-matrix';
import { describe, expect, test } from 'vitest';
import { asymptoticUncertainty } from '../inference/intervals';
import { refitOnResample, uncertaintyOfRefits } from '../inference/bootstrap';
import { combineRows, fromRows, rowOf } from '../linalg/matrix';
import { dot, tabulate } from '../linalg/vector';
import { Sample, selectPeriods } from '../portfolio/sample';
import { ROBUST } from '../rules/robust';
import { ADAPTIVE, MVO, SHRINKAGE, STUDENT } from '../rules/rules';
import { Random } from '../statistics/random';
import { cvar, expectNear, expectRelative, forSeeds, observe, problemOf } from '../testing/problems';
import { factorReturns } from '../testing/random-problems';
import { GivenSample } from './given-sample';
import { LEAST_EIGENVALUE, nearestCorrelation } from './nearest-correlation';

function correlationsOf({ scatter: { matrix, diagonal } }) {
  const { cols } = matrix;
  return {
    ...matrix,
    data: matrix.data.map(
      (value, k) => value / Math.sqrt(diagonal[k % cols] * diagonal[Math.floor(k / cols)]),
    ),
  };
}
const randomCorrelations = (random, assets, periods = 60) =>
  correlationsOf(new Sample(observe(factorReturns(random, periods, assets))));
const eigen = ({ rows, data }) =>
  new EigenvalueDecomposition(Dense.from1DArray(rows, rows, Array.from(data)), { assumeSymmetric: true });

/** All the figures, or only some. */
const KINDS = ['whole', 'correlations', 'volatilities', 'one volatility'];
function givenRisk(random, assets, kind = 'whole') {
  const isGiven = (i) => (kind === 'one volatility' ? i === 0 : kind !== 'correlations');
  return {
    kind: 'given',
    volatilities: tabulate(assets, (i) => (isGiven(i) ? 0.03 + 0.04 * random.uniform() : NaN)),
    correlations: KINDS.indexOf(kind) < 2 ? randomCorrelations(random, assets) : undefined,
  };
}

describe('the nearest correlation matrix', () => {
  test('is that of Higham’s (2002) examples', () => {
    const three = nearestCorrelation(
      fromRows([
        [1, 1, 0],
        [1, 1, 1],
        [0, 1, 1],
      ]),
    );
    expectNear(three.data, [1, 0.7607, 0.1573, 0.7607, 1, 0.7607, 0.1573, 0.7607, 1], 5e-5);
  });

  test('meets the conditions for the optimum, and leaves a possible matrix alone', () => {
    forSeeds(10, (random) => {
      const size = 8 + random.integerBelow(20);
      const exact = randomCorrelations(random, size, size - 2);
      const rounded = { ...exact, data: exact.data.map((value) => Math.round(100 * value) / 100) };
      const nearest = nearestCorrelation(rounded);
      const { realEigenvalues: values } = eigen(nearest);
      expect(Math.min(...values)).toBeGreaterThan(0.99 * LEAST_EIGENVALUE);
      expect(nearestCorrelation(nearest)).toBe(nearest);
      // The change, with some diagonal, is positive semidefinite and lies in the directions that are held at the floor.
      const excess = Dense.from1DArray(size, size, Array.from(nearest.data)).sub(
        Dense.eye(size).mul(LEAST_EIGENVALUE),
      );
      const change = Dense.from1DArray(
        size,
        size,
        Array.from(nearest.data, (value, k) => value - rounded.data[k]),
      );
      const multiplier = change.sub(
        Dense.diag(
          change
            .mmul(excess)
            .diag()
            .map((value) => value / (1 - LEAST_EIGENVALUE)),
        ),
      );
      expect(multiplier.mmul(excess).abs().max()).toBeLessThan(1e-8);
      expect(
        Math.min(...eigen({ rows: size, data: multiplier.to1DArray() }).realEigenvalues),
      ).toBeGreaterThan(-1e-8);
    });
  });
});

describe('a history under given figures', () => {
  test.each(KINDS)('has them to rounding, keeps the rest, and each period its radius: %s', (kind) => {
    forSeeds(8, (random) => {
      const assets = 2 + random.integerBelow(10);
      const past = new Sample(observe(factorReturns(random, 3 * assets + 5, assets)));
      const given = givenRisk(random, assets, kind);
      const measured = new Sample(new GivenSample(given, past).observations);
      const variances = given.volatilities.map((own, i) => own ** 2 || past.scatter.diagonal[i]);
      expectRelative(measured.scatter.diagonal, variances, 1e-11);
      expectNear(correlationsOf(measured).data, (given.correlations ?? correlationsOf(past)).data, 1e-11);
      expectNear(measured.moments.mean, past.moments.mean, 1e-15);
      expectRelative(measured.radii.squared, past.radii.squared, 1e-8);
    });
  });

  test.each(KINDS)('knows how each period moves the covariance: %s', (kind) => {
    const random = new Random(1);
    const [periods, copies] = [30, 400];
    const history = observe(factorReturns(random, periods, 4));
    const given = givenRisk(random, 4, kind);
    const weights = Float64Array.of(0.5, -0.2, 0.3, 0.4);
    const sample = new GivenSample(given, new Sample(history));
    const moves = sample.influenceOn(weights);
    const average = combineRows(
      moves,
      tabulate(periods, () => 1 / periods),
    );
    // One more copy of a period, among many of each.
    const many = Array.from({ length: periods * copies }, (_, k) => k % periods);
    for (const t of [0, 7, 19]) {
      const more = new GivenSample(given, new Sample(selectPeriods(history, [...many, t])));
      const before = sample.scatter.times(weights);
      const slope = more.scatter.times(weights).map((value, i) => (value - before[i]) * many.length);
      expectNear(
        rowOf(moves, t).map((value, i) => value - average[i]),
        slope,
        5e-6,
      );
    }
  });

  test('gives every variance rule one portfolio, with no error, and meets a volatility goal by those figures', () => {
    const random = new Random(2);
    const risk = givenRisk(random, 5);
    const beliefs = { source: { kind: 'risk', price: 0.1 }, views: [] };
    const problem = problemOf(factorReturns(random, 120, 5), { risk, beliefs, target: { volatility: 0.06 } });
    const [mvo, ...others] = [MVO, SHRINKAGE, ROBUST, STUDENT].map((rule) => problem.fit(rule));
    for (const { weights, intervals } of others) expect([weights, intervals]).toEqual([mvo.weights, []]);
    for (const { weights } of [mvo, problem.fit(ADAPTIVE), problem.fit(cvar(0.9))]) {
      const parts = weights.map((weight, i) => weight * risk.volatilities[i]);
      expect(Math.sqrt(dot(parts, combineRows(risk.correlations, parts)))).toBeCloseTo(0.06, 8);
    }
  });

  test.each([
    ['whole', { volatility: 0.05 }],
    ['correlations', 'none'],
    ['volatilities', 'none'],
  ])('has model-free errors that agree with refits: %s', (kind, target) => {
    const random = new Random(3);
    const returns = factorReturns(random, 1500, 4);
    returns.data.forEach((value, k) => (returns.data[k] = value + 0.02 * (k % 4)));
    const problem = problemOf(returns, { risk: givenRisk(random, 4, kind), target });
    const fit = problem.fit(MVO);
    const quick = asymptoticUncertainty(problem, fit, fit.optimum, {
      method: 'model-free',
      finiteSample: false,
      random,
    });
    const refits = Array.from(
      { length: 300 },
      (_, k) => refitOnResample(problem, [MVO], { seed: 1, blockLength: 1 }, k)[0],
    );
    // The standard error of a standard error from 300 refits is 4%.
    expectRelative(quick.standardErrors, uncertaintyOfRefits(fit, refits, false).standardErrors, 0.15);
  });
});
