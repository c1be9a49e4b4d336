import { solveQP } from 'quadprog';
import { describe, expect, it } from 'vitest';
import { cholesky } from '../linalg/dense';
import { fromRows, rowOf, selectRows, timesVector } from '../linalg/matrix';
import { dot, maxAbs, scaled } from '../linalg/vector';
import { spectralRisk } from '../spectral/spectral-measure';
import { sampleMoments } from '../statistics/moments';
import { expectNear, expectRelative, forSeeds, glpk } from '../testing/problems';
import {
  factorReturns,
  floorRows,
  grossLimit,
  paperRows,
  randomConstraints,
  randomMeasure,
  roughen,
  solveFast,
} from '../testing/random-problems';
import { gradientOf, largestViolation, rowSlack } from './constraints';
import { DistanceLimit } from './distance-limit';
import { portfolioProgram, solveLinearProgram, weightTerms } from './glpk';
import { minimiseVariance } from './minimise-variance';
import { minimiseWithGlpk } from './textbook-program';

function randomProblem(random, { mostAssets = 10, leastPeriods = 10, morePeriods = 80, rough = true } = {}) {
  const assets = 2 + random.integerBelow(mostAssets - 1);
  const smooth = factorReturns(random, 2 * assets + leastPeriods + random.integerBelow(morePeriods), assets);
  const returns = rough ? roughen(random, smooth) : smooth;
  return { returns, measure: randomMeasure(random), ...sampleMoments(returns) };
}

/** Returns the status that both solvers gave. */
function compareWithGlpk({ returns, measure }, constraints) {
  const [ours, theirs] = [
    solveFast(returns, measure, constraints),
    minimiseWithGlpk(glpk, returns, measure, constraints),
  ];
  expect(ours.status).toBe(theirs.status);
  if (ours.status !== 'solved') return ours.status;
  const risk = spectralRisk(measure, timesVector(returns, ours.weights));
  expectRelative([risk, ours.objective], [theirs.objective, theirs.objective], 1e-7);
  expect(largestViolation(constraints, ours.weights)).toBeLessThan(1e-9);
  expect(ours.gap).toBeLessThan(1e-9);
  expect(risk - ours.gap).toBeLessThanOrEqual(theirs.objective + 1e-12);
  return ours.status;
}

const shuffled = (random, count) =>
  Array.from({ length: count }, (_, i) => [random.uniform(), i])
    .sort(([a], [b]) => a - b)
    .map(([, i]) => i);

describe('the spectral solver', () => {
  it('agrees with glpk.js under equalities, with ties, repeated rows and fractional tails', () => {
    const statuses = new Set();
    forSeeds(400, (random) => {
      const problem = randomProblem(random);
      const [budget, target] = paperRows(problem.mean, 0.002 + 0.01 * random.uniform());
      statuses.add(
        compareWithGlpk(problem, {
          rows: [[budget, target], [budget], [target]][random.integerBelow(3)],
          norms: [],
        }),
      );
    });
    expect([...statuses].sort()).toEqual(['solved', 'unbounded']);
  });

  it('agrees with glpk.js under random limits, feasible or not', () => {
    const statuses = new Set();
    forSeeds(600, (random) => {
      const problem = randomProblem(random);
      statuses.add(compareWithGlpk(problem, randomConstraints(random, problem.mean)));
    });
    expect([...statuses].sort()).toEqual(['infeasible', 'solved', 'unbounded']);
  });

  it('agrees with glpk.js on long samples, where most periods are pooled', () => {
    let solved = 0;
    forSeeds(25, (random) => {
      const problem = randomProblem(random, { mostAssets: 6, leastPeriods: 300, morePeriods: 300 });
      // A crash puts the mean-variance start far from the answer, so that the bands have to be widened.
      problem.returns.data[0] = -0.95;
      problem.returns.data[1] = 6;
      const { mean } = sampleMoments(problem.returns);
      const status = compareWithGlpk(
        problem,
        random.uniform() < 0.5 ? { rows: paperRows(mean), norms: [] } : randomConstraints(random, mean),
      );
      if (status === 'solved') solved++;
    });
    expect(solved).toBeGreaterThanOrEqual(15);
  });

  it('agrees with glpk.js when limits keep apart two assets that all but duplicate each other', () => {
    forSeeds(60, (random) => {
      const { returns, measure } = randomProblem(random, { leastPeriods: 60, rough: false });
      for (let t = 0; t < returns.rows; t++)
        rowOf(returns, t)[1] = rowOf(returns, t)[0] + 1e-4 * random.normal();
      const { mean } = sampleMoments(returns);
      const floors = floorRows(mean.length);
      const constraints =
        random.uniform() < 0.5
          ? { rows: [...paperRows(mean), ...floors], norms: [] }
          : { rows: paperRows(mean), norms: [grossLimit(mean.length, 1.5)] };
      expect(compareWithGlpk({ returns, measure }, constraints)).toBe('solved');
    });
  });

  it('does not depend on the order of periods or assets, or on the unit of the returns', () => {
    forSeeds(60, (random) => {
      const { returns, measure, mean } = randomProblem(random, { rough: false });
      const base = solveFast(returns, measure, { rows: paperRows(mean), norms: [] });
      const [periods, assets, unit] = [
        shuffled(random, returns.rows),
        shuffled(random, returns.cols),
        10 ** (random.integerBelow(13) - 6),
      ];
      const reordered = selectRows(returns, periods);
      const changed = fromRows(periods.map((_, t) => assets.map((i) => unit * rowOf(reordered, t)[i])));
      const other = solveFast(changed, measure, { rows: paperRows(sampleMoments(changed).mean), norms: [] });
      expectRelative(other.objective, unit * base.objective, 1e-8);
      expectNear(
        other.weights,
        assets.map((i) => base.weights[i]),
        1e-6,
      );
    });
  });

  it('gives multipliers that bound the cost of moving any limit', () => {
    let compared = 0;
    forSeeds(80, (random) => {
      const { returns, measure, mean } = randomProblem(random);
      const constraints = randomConstraints(random, mean);
      const shifts = constraints.rows.map(
        ({ coefficients }) => 0.01 * random.normal() * maxAbs(coefficients),
      );
      const rows = constraints.rows.map((row, j) => ({
        ...row,
        lower: row.lower + shifts[j],
        upper: row.upper + shifts[j],
      }));
      const norms = constraints.norms.map(
        ({ centre, bound }) => new DistanceLimit('Moved', centre, bound + 0.01),
      );
      const moved = solveFast(returns, measure, { rows, norms });
      expect(moved.status).toBe(minimiseWithGlpk(glpk, returns, measure, { rows, norms }).status);
      const bases = [
        solveFast(returns, measure, constraints),
        minimiseWithGlpk(glpk, returns, measure, constraints),
      ];
      expect(bases[0].status).toBe(bases[1].status);
      if (moved.status !== 'solved' || bases[0].status !== 'solved') return;
      compared++;
      // Weak duality: the optimal value is convex in the bounds, with minus the multipliers as a subgradient.
      for (const { objective, multipliers } of bases) {
        const saving = multipliers.norms.reduce((total, { price }) => total + 0.01 * price, 0);
        const predicted = objective - dot(multipliers.rows, Float64Array.from(shifts)) - saving;
        expect(moved.objective).toBeGreaterThan(predicted - 1e-9);
      }
    });
    expect(compared).toBeGreaterThanOrEqual(25);
  });
});

describe('the quadratic program', () => {
  it('meets its optimality conditions, and is feasible exactly when glpk.js says so', () => {
    let solved = 0;
    forSeeds(600, (random) => {
      const { mean, covariance } = randomProblem(random, { mostAssets: 25 });
      const constraints = randomConstraints(random, mean);
      const solution = minimiseVariance(cholesky(covariance, 0).factor, constraints);
      const program = portfolioProgram(constraints, mean.length);
      expect(solution !== undefined).toBe(solveLinearProgram(glpk, program).status === 'solved');
      if (!solution) return;
      const { weights, multipliers } = solution;
      expect(largestViolation(constraints, weights)).toBeLessThan(1e-9);
      const gradient = timesVector(covariance, weights);
      // A convex function is least where its own linearisation is. The box keeps rounding from making that unbounded.
      const box = floorRows(mean.length).map((row, i) => ({
        ...row,
        lower: weights[i] - 1,
        upper: weights[i] + 1,
      }));
      const linearised = solveLinearProgram(glpk, {
        ...portfolioProgram({ ...constraints, rows: [...constraints.rows, ...box] }, mean.length),
        objective: weightTerms(scaled(gradient, 1 / dot(gradient, weights))),
      });
      expect(linearised.objective).toBeCloseTo(1, 7);
      expectNear(gradientOf(constraints, multipliers, mean.length), gradient, 1e-11);
      const slacks = [
        ...constraints.rows.map((row, j) => multipliers.rows[j] && rowSlack(row, weights)),
        ...constraints.norms.map((norm, k) => multipliers.norms[k].price && norm.slack(weights)),
      ];
      expect(maxAbs(Float64Array.from(slacks))).toBeLessThan(5e-10);
      solved++;
    });
    expect(solved).toBeGreaterThanOrEqual(300);
  });

  it('finds no portfolio for a target just beyond what a gross limit and a group allow', () => {
    const statuses = new Set();
    forSeeds(600, (random) => {
      const { mean, covariance } = sampleMoments(factorReturns(random, 100, 8));
      const pair = { coefficients: mean.map((_, i) => Number(i < 2)), lower: 0.25, upper: 0.8 };
      const target = Math.max(...mean) * (1 + 0.3 * random.uniform());
      const constraints = { rows: [...paperRows(mean, target), pair], norms: [grossLimit(8, 1.3)] };
      const { status } = solveLinearProgram(glpk, portfolioProgram(constraints, 8));
      statuses.add(status);
      expect(minimiseVariance(cholesky(covariance, 0).factor, constraints) !== undefined).toBe(
        status === 'solved',
      );
    });
    expect(statuses.size).toBe(2);
  });

  it('agrees with quadprog on long-only problems', () => {
    forSeeds(50, (random) => {
      const { mean, covariance } = randomProblem(random, { mostAssets: 30 });
      const floors = floorRows(mean.length);
      const rows = [...paperRows(mean), ...floors];
      const pad = (list) => [0, ...list];
      const across = (cell) => pad(Array.from(mean, (_, i) => pad(cell(i))));
      const { solution } = solveQP(
        across((i) => rowOf(covariance, i)),
        pad(mean.map(() => 0)),
        across((i) => rows.map(({ coefficients }) => coefficients[i])),
        pad(rows.map(({ lower }) => lower)),
        2,
      );
      expectNear(
        minimiseVariance(cholesky(covariance, 0).factor, { rows, norms: [] }).weights,
        solution.slice(1),
        1e-9,
      );
    });
  });
});
