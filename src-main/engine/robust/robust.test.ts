import { EigenvalueDecomposition, inverse, Matrix } from 'ml-matrix';
import { describe, expect, it } from 'vitest';
import { range } from '../../shared/lists';
import { timesTransposed } from '../linalg/dense';
import { combineRows, fromRows, rowOf, selectColumns, selectRows, squaredRowNorms } from '../linalg/matrix';
import { LowRankScatter } from '../linalg/scatter';
import { dot, norm, scaled, sum, tabulate } from '../linalg/vector';
import { GAUSSIAN_LAW, studentLaw } from '../radial/named-laws';
import { ROBUST, robustFitOf } from '../rules/robust';
import { SHRINKAGE } from '../rules/rules';
import { drawReturns, paperPopulation } from '../simulation/population';
import { FreeDirections, holdsAt } from '../solvers/free-directions';
import { centreRows } from '../statistics/moments';
import { circularBlocks, Random } from '../statistics/random';
import { mean, standardDeviation } from '../statistics/summary';
import { factorPopulation } from '../testing/factor-population';
import { eachWeight, expectNear, expectRelative, forSeeds, observe, problemOf } from '../testing/problems';
import { leftOutRadii } from './period-weights';
import { leftOutVariances, spectrumOf } from './spectrum';

const T6 = studentLaw(6);
const draw = (periods, assets, random = new Random(1), law = T6) =>
  drawReturns(factorPopulation(assets), law, periods, random);
const leastRisk = (returns, mandate = {}) => problemOf(returns, { target: 'none', ...mandate });
const weightsOf = (returns, mandate?) => leastRisk(returns, mandate).fit(ROBUST).weights;
const trueRisk = (weights) => norm(combineRows(factorPopulation(weights.length).factor, weights));
const plain = ({ rows, cols, data }) => Matrix.from1DArray(rows, cols, data);
const changed = (returns, change) => ({
  ...returns,
  data: returns.data.map((value, cell) =>
    change(value, Math.floor(cell / returns.cols), cell % returns.cols),
  ),
});

function fitOf(returns) {
  const { sample, numerics } = leastRisk(returns);
  return robustFitOf(sample, numerics).fit;
}

function weightedRows(rows, cols, random) {
  const sizes = tabulate(rows, () => 0.2 + random.uniform());
  const masses = scaled(sizes, 1 / sum(sizes));
  const returns = draw(rows, cols, random);
  return { masses, centred: centreRows(returns, combineRows(returns, masses)) };
}

describe('the closed forms', () => {
  it('give the radii that leaving each row out does', () => {
    forSeeds(12, (random) => {
      const [rows, cols] = [4 + random.integerBelow(10), 2 + random.integerBelow(14)];
      const { masses, centred } = weightedRows(rows, cols, random);
      const expected = range(0, rows).map((row) => {
        const others = masses.map((mass, k) => (k === row ? 0 : mass));
        const moved = plain(centreRows(centred, combineRows(centred, scaled(others, 1 / sum(others)))));
        const scatter = moved.transpose().mulRowVector(Array.from(others)).mmul(moved);
        const own = moved.getRowVector(row);
        return own.mmul(inverse(scatter.add(Matrix.eye(cols, cols, cols / rows)))).dot(own);
      });
      expectRelative(leftOutRadii(centred, masses), expected, 1e-9);
    });
  });

  it('give a wide sample the spectrum of its covariance', () => {
    const { masses, centred } = weightedRows(9, 20, new Random(1));
    const { values, vectors, projections } = spectrumOf(centred, masses);
    const scatter = plain(centred).transpose().mulRowVector(Array.from(masses)).mmul(plain(centred));
    const expected = new EigenvalueDecomposition(scatter, { assumeSymmetric: true }).realEigenvalues;
    expectRelative(values, expected.reverse().slice(0, 8), 1e-10);
    expectNear(projections.data, timesTransposed(centred, vectors).data, 1e-10);
  });

  it.each([
    [240, 80],
    [80, 160],
  ])('find the true variance along the sample’s vectors at %i x %i', (rows, cols) => {
    const { masses, centred } = weightedRows(rows, cols, new Random(1));
    const spectrum = spectrumOf(centred, masses);
    const { factor } = factorPopulation(cols);
    const truth = spectrum.values.map((_, k) => norm(combineRows(factor, rowOf(spectrum.vectors, k))) ** 2);
    const miss = (variances) => mean(truth.map((value, k) => Math.abs(Math.log(variances[k] / value))));
    expect(miss(leftOutVariances(spectrum, masses, 'steady').along)).toBeLessThan(miss(spectrum.values) / 2);
  });
});

describe('the robust rule', () => {
  it.each([30, 59, 60, 61, 62, 120])(
    'takes less true risk than Ledoit-Wolf with 60 assets and %i periods',
    (periods) => {
      const ratios = range(0, 6).map((seed) => {
        const problem = leastRisk(draw(periods, 60, new Random(seed)));
        return trueRisk(problem.fit(ROBUST).weights) / trueRisk(problem.fit(SHRINKAGE).weights);
      });
      expect(mean(ratios)).toBeLessThan(0.98);
    },
  );

  it('tends to the true covariance', () => {
    const { factor } = factorPopulation(4);
    const { sample, numerics } = leastRisk(draw(20_000, 4));
    const { scatter } = ROBUST.estimator.estimate(sample, numerics);
    expectRelative(scatter.matrix.data, timesTransposed(factor, factor).data, 0.08);
  });

  it('does not depend on the units, the means or the order of the assets', () => {
    forSeeds(6, (random) => {
      const returns = draw(20 + random.integerBelow(30), 25, random);
      const reversed = selectColumns(returns, range(0, 25).reverse());
      const moved = changed(reversed, (value, _, asset) => 1e-3 * (value + 0.01 * asset));
      expectNear(weightsOf(moved).reverse(), weightsOf(returns), 1e-6);
    });
  });

  it('keeps a wide scatter in low rank, with the sample’s total variance', () => {
    const { sample, numerics } = leastRisk(draw(30, 200));
    const { scatter } = ROBUST.estimator.estimate(sample, numerics);
    expect(scatter).toBeInstanceOf(LowRankScatter);
    expectRelative(sum(scatter.diagonal), sum(sample.scatter.diagonal), 1e-10);
  });

  it('all but ignores one absurd period', () => {
    const returns = draw(200, 10);
    const spoilt = changed(returns, (value, period) => (period === 50 ? 300 * value : value));
    expect(trueRisk(weightsOf(spoilt))).toBeLessThan(1.03 * trueRisk(weightsOf(returns)));
  });

  it('ages the periods when volatility clusters, and seldom otherwise', () => {
    const stormy = changed(draw(300, 8), (value, period) => value * Math.exp(Math.sin(period / 20)));
    expect(fitOf(stormy).halfLife).toBeCloseTo(120, 9);
    const aged = range(0, 40).filter((seed) => fitOf(draw(100, 8, new Random(seed))).halfLife < 80);
    expect(aged.length).toBeLessThanOrEqual(6);
  });

  it.each([100, 12])(
    'splits duplicates evenly, and takes an index beside its members, in %i periods',
    (periods) => {
      const returns = draw(periods, 15);
      const rows = range(0, periods).map((period) => rowOf(returns, period));
      const weights = weightsOf(fromRows(rows.map((row) => [...row, row[0], mean(row)])));
      expect(weights[15]).toBeCloseTo(weights[0], 8);
      const held = tabulate(15, (i) => weights[i] + weights[16] / 15 + (i === 0 ? weights[15] : 0));
      expect(trueRisk(held)).toBeLessThan(1.15 * trueRisk(weightsOf(returns)));
    },
  );

  it('is not fooled by the repeats in a resample', () => {
    const returns = draw(60, 100);
    const periods = circularBlocks(60, 4, new Random(1));
    const distinct = selectRows(returns, [...new Set(periods)]);
    expect(trueRisk(weightsOf(selectRows(returns, periods)))).toBeLessThan(
      1.15 * trueRisk(weightsOf(distinct)),
    );
  });

  it('does not take a frozen price for a safe one', () => {
    const rises = range(0, 10).map((seed) => {
      const returns = draw(150, 10, new Random(seed));
      const frozen = changed(returns, (value, period, asset) => (asset === 3 && period >= 50 ? 0 : value));
      return weightsOf(frozen)[3] - weightsOf(returns)[3];
    });
    // MVO's weight rises by about 0.4.
    expect(mean(rises)).toBeLessThan(0.1);
  });

  it('does not take a price that a bid has pinned for a safe one', () => {
    const rises = range(0, 10).map((seed) => {
      const returns = draw(300, 10, new Random(seed));
      const pinned = changed(returns, (value, period, asset) =>
        asset === 3 && period >= 150 ? value / 12 : value,
      );
      return weightsOf(pinned)[3] - weightsOf(returns)[3];
    });
    expect(Math.abs(mean(rises))).toBeLessThan(0.05);
  });

  it('seldom finds a pinned price among sound ones, nor in a calm that all share', () => {
    const returns = changed(draw(1000, 20), (value, period) => (period >= 700 ? value / 6 : value));
    expect(fitOf(returns).quietPeriods.flat().length).toBeLessThan(0.002 * returns.data.length);
  });

  it.each([0, 1, 3])(
    'bounds the risk of a price that moved in only %i periods, less any risk-free rate',
    (moves) => {
      const returns = draw(52, 10);
      const riskFree = tabulate(52, (period) => 1e-4 * (1 + period / 52));
      const excess = changed(returns, (value, period, asset) =>
        asset === 3 ? (period < moves ? value / 10 : 0) - riskFree[period] : value,
      );
      const problem = problemOf(
        { ...observe(excess), riskFree },
        { target: 'none', limits: [eachWeight(10, 0, 1)] },
      );
      const { weights, optimum } = problem.fit(ROBUST);
      const volatilities = optimum.scatter.diagonal.map(Math.sqrt);
      expect(volatilities[3]).toBeGreaterThan(0.35 * mean(volatilities));
      if (moves === 0) expect(weights[3]).toBeLessThan(0.25);
    },
  );

  it.each([{}, { limits: [eachWeight(6, 0, 1)] }])('holds a constant asset as free of risk', (mandate) => {
    const fit = leastRisk(
      changed(draw(40, 6), (value, _, asset) => (asset === 2 ? 0.001 : value)),
      mandate,
    ).fit(ROBUST);
    expectNear(fit.weights, [0, 0, 1, 0, 0, 0], 1e-9);
    expect(fit.remarks.join()).toContain('returns of A2 are constant');
  });

  it('refuses a sample with no risk at all', () => {
    expect(() => weightsOf(changed(draw(10, 3), () => 0.01))).toThrow(/every asset are constant/);
  });

  it('gives a covariance of full rank however prices freeze and wake', () => {
    forSeeds(150, (random) => {
      const periods = 20 + random.integerBelow(60);
      const moves = range(0, 1 + random.integerBelow(4)).map(() => random.integerBelow(periods));
      const [from, calm] = [random.integerBelow(3) * 10, random.integerBelow(2) / 100];
      const returns = changed(draw(periods, 5, random), (value, period, asset) =>
        asset > 0 || period < from
          ? value
          : value * (moves.includes(period) ? 10 ** -random.integerBelow(3) : calm),
      );
      const { sample, numerics } = leastRisk(selectRows(returns, circularBlocks(periods, 25, random)));
      const { scatter, influence } = ROBUST.estimator.estimate(sample, numerics);
      expect([...scatter.matrix.data, ...influence(tabulate(5, () => 1)).data].every(Number.isFinite)).toBe(
        true,
      );
      expect(scatter.factor).toBeDefined();
    });
  });

  it('gives finite figures on tiny, coarse and repetitive samples', () => {
    forSeeds(300, (random) => {
      const [periods, assets] = [4 + random.integerBelow(8), 2 + random.integerBelow(6)];
      const coarse = changed(draw(periods, assets, random), (value) => Math.round(value));
      const { sample, numerics } = leastRisk(selectRows(coarse, circularBlocks(periods, 1, random)));
      if (sum(sample.scatter.diagonal) === 0) return;
      const { scatter, leverage, influence } = ROBUST.estimator.estimate(sample, numerics);
      const figures = [scatter.matrix.data, leverage.shares, influence(tabulate(assets, () => 1)).data];
      expect(figures.map((values) => values.every(Number.isFinite))).toEqual([true, true, true]);
    });
  });
});

describe.each([
  ['5 Gaussian assets', paperPopulation(), GAUSSIAN_LAW, 300],
  ['20 heavy-tailed assets', factorPopulation(20), T6, 150],
])('over many samples of %s', (_, population, law, periods) => {
  it('the influences give the spread of the weights, and the held-out returns their risk', () => {
    const runs = range(0, 100).map((seed) => {
      const problem = leastRisk(drawReturns(population, law, periods, new Random(seed)));
      const { weights, optimum, heldOutReturns } = problem.fit(ROBUST);
      const { scatter, leverage, influence } = ROBUST.estimator.estimate(problem.sample, problem.numerics);
      const free = new FreeDirections(scatter, holdsAt(optimum.constraints, weights));
      const distances = squaredRowNorms(free.slopesOf(problem.sample.moments.centred));
      const moves = squaredRowNorms(timesTransposed(free.slopesOf(influence(weights)), free.basis()));
      return {
        weights,
        variance: dot(
          moves,
          distances.map((distance, t) => (periods - leverage.shares[t] * distance) ** -2),
        ),
        risk: standardDeviation(heldOutReturns(), 1) / norm(combineRows(population.factor, weights)),
      };
    });
    const spread = norm(
      population.mean.map((_, i) =>
        standardDeviation(
          runs.map(({ weights }) => weights[i]),
          1,
        ),
      ),
    );
    expectRelative(Math.sqrt(mean(runs.map(({ variance }) => variance))), spread, 0.15);
    expectRelative(mean(runs.map(({ risk }) => risk)), 1, 0.04);
  });
});
