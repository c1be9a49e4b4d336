import { Matrix as Dense, EigenvalueDecomposition } from 'ml-matrix';
import { describe, expect, test } from 'vitest';
import { range } from '../../shared/lists';
import { ifPossible } from '../input-error';
import { solveLower, solveLowerTransposed } from '../linalg/dense';
import { columnOf, rowOf, timesVector } from '../linalg/matrix';
import { dot, sum, tabulate } from '../linalg/vector';
import { Sample } from '../portfolio/sample';
import { studentLaw } from '../radial/named-laws';
import { RISK_PARITY } from '../rules/risk-sharing';
import { ROBUST, ROBUST_SCATTER } from '../rules/robust';
import { ADAPTIVE, MVO, SHRINKAGE, spectralRule } from '../rules/rules';
import { drawReturns } from '../simulation/population';
import { Random } from '../statistics/random';
import { standardDeviation } from '../statistics/summary';
import {
  cvar,
  eachWeight,
  expectNear,
  expectRelative,
  forSeeds,
  observe,
  problemOf,
} from '../testing/problems';
import { factorPopulation } from '../testing/factor-population';
import { factorReturns } from '../testing/random-problems';
import { MovedSample } from './moved-sample';

const risk = { kind: 'robust' };
const dense = ({ rows, cols, data }) => Dense.from1DArray(rows, cols, Array.from(data));

function withIndex(random, periods, assets) {
  const returns = factorReturns(random, periods, assets);
  const index = timesVector(
    returns,
    tabulate(assets, () => 1 / assets),
  ).map((value) => value + 0.005 * random.normal());
  return observe(returns, new Map([['Index', index]]));
}

describe('moved periods', () => {
  test('have the wanted covariance and the old means, and each keeps its radius', () => {
    forSeeds(20, (random) => {
      const assets = 2 + random.integerBelow(12);
      const history = new Sample(observe(factorReturns(random, 3 * assets + 5, assets)));
      const wanted = new Sample(observe(factorReturns(random, 100, assets))).scatter;
      const measured = new Sample(new MovedSample(history, wanted).observations);
      expectNear(measured.scatter.matrix.data, wanted.matrix.data, 1e-14);
      expectNear(measured.moments.mean, history.moments.mean, 1e-15);
      expectRelative(measured.radii.squared, history.radii.squared, 1e-9);
    });
  });

  test('are those of the symmetric roots, as another library finds them', () => {
    const random = new Random(1);
    const [history, other] = [0, 1].map(() => new Sample(observe(factorReturns(random, 40, 4))));
    const units = Dense.diag(Array.from(history.scatter.diagonal, Math.sqrt));
    const toUnits = Dense.diag(units.diag().map((unit) => 1 / unit));
    const power = ({ matrix }, exponent) => {
      const inUnits = toUnits.mmul(dense(matrix)).mmul(toUnits);
      const { eigenvectorMatrix: vectors, realEigenvalues: values } = new EigenvalueDecomposition(inUnits, {
        assumeSymmetric: true,
      });
      return vectors.mmul(Dense.diag(values.map((value) => value ** exponent))).mmul(vectors.transpose());
    };
    const expected = [toUnits, power(history.scatter, -0.5), power(other.scatter, 0.5), units].reduce(
      (product, factor) => product.mmul(factor),
      dense(history.moments.centred),
    );
    expectNear(new MovedSample(history, other.scatter).moments.centred.data, expected.to1DArray(), 1e-13);
  });

  test('carry along a series that is made of the assets', () => {
    const random = new Random(2);
    const returns = factorReturns(random, 60, 4);
    const history = new Sample(observe(returns, new Map([['Twin', columnOf(returns, 2)]])));
    const { observations } = new MovedSample(
      history,
      new Sample(observe(factorReturns(random, 60, 4))).scatter,
    );
    expectNear(observations.references.get('Twin'), columnOf(observations.returns, 2), 1e-13);
  });
});

describe('the robust risk model', () => {
  test('makes MVO the robust rule, and leaves shrinkage its own estimate', () => {
    const returns = factorReturns(new Random(3), 120, 8);
    for (const target of ['none', 'average', { volatility: 0.06 }]) {
      const [plain, robust] = [problemOf(returns, { target }), problemOf(returns, { target, risk })];
      expect(robust.fit(MVO).weights).toEqual(plain.fit(ROBUST).weights);
      expect(robust.fit(SHRINKAGE).weights).toEqual(plain.fit(SHRINKAGE).weights);
    }
  });

  test('gives risk parity equal shares of the robust variance', () => {
    const problem = problemOf(factorReturns(new Random(4), 120, 6), { risk });
    const { weights } = problem.fit(RISK_PARITY);
    const pulls = ROBUST_SCATTER.estimate(problem.sample, problem.numerics).scatter.times(weights);
    expectNear(
      weights.map((weight, i) => (weight * pulls[i]) / dot(weights, pulls)),
      weights.map(() => 1 / 6),
      1e-8,
    );
  });

  test('gives a CVaR rule the least CVaR of the moved periods, as glpk.js finds it', () => {
    forSeeds(5, (random) => {
      const mandate = { limits: [eachWeight(6, 0, 0.4)] };
      const problem = problemOf(factorReturns(random, 60, 6), { ...mandate, risk });
      const moved = new MovedSample(
        problem.sample,
        ROBUST_SCATTER.estimate(problem.sample, problem.numerics).scatter,
      );
      const peer = problemOf(moved.observations, mandate, { solver: 'glpk' }).fit(cvar(0.8));
      expectRelative(problem.fit(cvar(0.8)).optimum.spectral.risk, peer.optimum.spectral.risk, 1e-7);
    });
  });

  test('keeps a volatility goal and a tracking limit as history measures them, in both solvers', () => {
    let solved = 0;
    forSeeds(12, (random) => {
      const data = withIndex(random, 50, 4);
      const even = tabulate(4, () => 0.25);
      const benchmark = random.uniform() < 0.5 ? { series: 'Index' } : { weights: even };
      const followed = benchmark.weights ? timesVector(data.returns, even) : data.references.get('Index');
      const volatility = standardDeviation(timesVector(data.returns, even));
      const target = ['none', 'average', 'max-sharpe', { volatility }][random.integerBelow(4)];
      const tracking = { label: 'Tracking', lower: -Infinity, upper: 0.007, on: { kind: 'tracking' } };
      const mandate = { risk, target, benchmark, limits: [eachWeight(4, 0, 1), tracking] };
      // A goal that is searched for takes glpk.js too many solves.
      const solvers = target === 'none' || target === 'average' ? ['fast', 'glpk'] : ['fast'];
      const [fit, peer] = solvers.map((solver) =>
        ifPossible(() => problemOf(data, mandate, { solver }).fit(cvar(0.7))),
      );
      if (!fit) return expect(ifPossible(() => problemOf(data, mandate).fit(MVO))).toBeUndefined();
      solved++;
      const returns = timesVector(data.returns, fit.weights);
      expect(fit.optimum.spectral.solver).toBe('interior-point');
      expect(standardDeviation(returns.map((value, t) => value - followed[t]))).toBeLessThan(
        0.007 * (1 + 1e-6),
      );
      if (typeof target === 'object')
        expect(standardDeviation(returns)).toBeLessThan(volatility * (1 + 1e-6));
      if (peer) expectRelative(fit.optimum.spectral.risk, peer.optimum.spectral.risk, 1e-5);
    });
    expect(solved).toBeGreaterThan(8);
  });

  test('leaves the adaptive rule about as precise as the robust one, which the paper’s mixture would not', () => {
    const errors = [0, 0, 0];
    const population = factorPopulation(8);
    const truth = solveLowerTransposed(
      population.factor,
      solveLower(
        population.factor,
        tabulate(8, () => 1),
      ),
    );
    for (let seed = 0; seed < 60; seed++) {
      const problem = problemOf(drawReturns(population, studentLaw(4.5), 200, new Random(seed)), {
        risk,
        target: 'none',
      });
      [MVO, ADAPTIVE, spectralRule(problem.adaptiveMeasure, false)].forEach((rule, k) =>
        problem
          .fit(rule)
          .weights.forEach((weight, i) => (errors[k] += (weight - truth[i] / sum(truth)) ** 2)),
      );
    }
    expect(errors[1] / errors[0]).toBeLessThan(1.15);
    expect(errors[2] / errors[0]).toBeGreaterThan(1.3);
  });

  test('finds the few holdings of least risk, as enumeration confirms, and claims no proof at a volatility', () => {
    forSeeds(6, (random) => {
      const returns = factorReturns(random, 60, 5);
      const limits = [eachWeight(5, 0, 1)];
      const searched = (target) =>
        problemOf(returns, { risk, target, limits, search: { maxHoldings: 3 } }).fit(cvar(0.7), undefined, {
          thorough: true,
        });
      const pairs = range(0, 5).flatMap((i) => range(0, i).map((j) => [i, j]));
      const risks = pairs.map(
        (out) =>
          problemOf(returns, { risk, target: 'none', limits: [...limits, eachWeight(out, 0, 0)] }).fit(
            cvar(0.7),
          ).optimum.spectral.risk,
      );
      expectRelative(searched('none').optimum.spectral.risk, Math.min(...risks), 1e-6);

      const volatility =
        1.1 *
        standardDeviation(
          timesVector(
            returns,
            tabulate(5, () => 0.2),
          ),
        );
      const { weights, search } = searched({ volatility });
      expect(standardDeviation(timesVector(returns, weights))).toBeLessThan(volatility * (1 + 1e-6));
      expect(weights.filter(Boolean).length).toBeLessThanOrEqual(3);
      const unlimited = problemOf(returns, { risk, target: { volatility }, limits }).fit(cvar(0.7));
      expect(search.proved).toBe(unlimited.weights.filter(Boolean).length <= 3);
    });
  });

  test('holds the benchmark itself under its own equilibrium', () => {
    const benchmark = Float64Array.of(0.1, 0.2, 0.3, 0.4);
    const beliefs = { source: { kind: 'equilibrium', benchmark }, views: [] };
    const problem = problemOf(factorReturns(new Random(5), 80, 4), { risk, beliefs, target: 'max-sharpe' });
    for (const rule of [ADAPTIVE, cvar(0.9), MVO]) expectNear(problem.fit(rule).weights, benchmark, 1e-7);
  });

  test.each([
    ['few periods', () => factorReturns(new Random(6), 20, 12), /too few periods/],
    ['more assets than periods', () => factorReturns(new Random(6), 20, 50), /too few periods/],
    [
      'a duplicate',
      () => {
        const returns = factorReturns(new Random(6), 80, 5);
        for (let t = 0; t < 80; t++) rowOf(returns, t)[4] = rowOf(returns, t)[0];
        return returns;
      },
      /combinations of others/,
    ],
  ])('with %s a spectral rule takes the least variance, and says so', (_, returns, cause) => {
    const problem = problemOf(returns(), { risk, target: 'none' });
    const fit = problem.fit(ADAPTIVE);
    expect(fit.weights).toEqual(problem.fit(ROBUST).weights);
    expect(fit.remarks.join(' ')).toMatch(cause);
  });
});
