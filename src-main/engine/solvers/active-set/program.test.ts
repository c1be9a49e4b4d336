import { expect, it } from 'vitest';
import { cholesky } from '../../linalg/dense';
import { rowOf } from '../../linalg/matrix';
import { DenseScatter } from '../../linalg/scatter';
import { addScaled, dot, maxAbs, scaled, sum, tabulate } from '../../linalg/vector';
import { sampleMoments } from '../../statistics/moments';
import { expectNear, forSeeds, glpk } from '../../testing/problems';
import { factorReturns, floorRows, paperRows, randomConstraints } from '../../testing/random-problems';
import { gradientOf, largestViolation } from '../constraints';
import { portfolioProgram, solveLinearProgram, weightTerms } from '../glpk';
import { minimiseVariance } from '../minimise-variance';
import { ActiveSetProgram } from './program';

/** A convex function is least where its own linearisation is, which glpk.js finds. */
function expectOptimal({ state }, constraints, linear) {
  const { weights, scatter } = state;
  expect(largestViolation(constraints, weights)).toBeLessThan(1e-9);
  const gradient = scatter.times(weights);
  addScaled(gradient, 1, linear);
  expectNear(gradientOf(constraints, state.multipliers(), weights.length), gradient, 1e-10);
  const box = floorRows(weights.length).map((row, i) => ({
    ...row,
    lower: weights[i] - 1,
    upper: weights[i] + 1,
  }));
  const program = portfolioProgram({ ...constraints, rows: [...constraints.rows, ...box] }, weights.length);
  const { objective } = solveLinearProgram(glpk, { ...program, objective: weightTerms(gradient, 1e3) });
  expect(1e3 * dot(gradient, weights) - objective).toBeLessThan(1e-7);
}

it('agrees with the dual method under random limits, feasible or not', () => {
  const statuses = new Set();
  forSeeds(1500, (random) => {
    const assets = 2 + random.integerBelow(24);
    const { mean, covariance } = sampleMoments(factorReturns(random, 3 * assets + 10, assets));
    const constraints = randomConstraints(random, mean);
    const expected = minimiseVariance(cholesky(covariance, 0).factor, constraints);
    const program = new ActiveSetProgram(new DenseScatter(covariance), constraints);
    const status = program.solve(new Float64Array(assets));
    statuses.add(status);
    expect(status).toBe(expected ? 'solved' : 'infeasible');
    if (expected) expectNear(program.state.weights, expected.weights, 1e-8);
  });
  expect([...statuses].sort()).toEqual(['infeasible', 'solved']);
});

it('follows changes of the objective and of a row from a solution that it has', () => {
  let solved = 0;
  forSeeds(150, (random) => {
    const assets = 3 + random.integerBelow(15);
    const { mean, covariance } = sampleMoments(factorReturns(random, 3 * assets + 10, assets));
    const constraints = randomConstraints(random, mean);
    const index = constraints.rows.push({ coefficients: mean, lower: -1, upper: 1 }) - 1;
    const [base, program] = [0, 1].map(() => new ActiveSetProgram(new DenseScatter(covariance), constraints));
    if (base.solve(new Float64Array(assets)) !== 'solved') return;
    for (let draw = 0; draw < 4; draw++) {
      const coefficients = mean.map((value) => value + 0.003 * random.normal());
      const row = { coefficients, lower: dot(mean, base.state.weights), upper: Infinity };
      const moved = { ...constraints, rows: constraints.rows.with(index, row) };
      const linear = tabulate(assets, () => 1e-3 * random.normal());
      program.resumeFrom(base);
      program.state.setRow(index, row);
      const status = program.solve(linear);
      expect(status).toBe(solveLinearProgram(glpk, portfolioProgram(moved, assets)).status);
      if (status === 'solved' && ++solved) expectOptimal(program, moved, linear);
      else expect(largestViolation(constraints, program.state.weights)).toBeLessThan(1e-9);
    }
  });
  expect(solved).toBeGreaterThan(300);
});

it('solves singular problems: more assets than periods, an index beside its members, an asset with no risk', () => {
  forSeeds(200, (random) => {
    const assets = 6 + random.integerBelow(50);
    const returns = factorReturns(random, 8 + random.integerBelow(40), assets);
    const [withIndex, withBills] = [random.uniform() < 0.5, random.uniform() < 0.3];
    for (let t = 0; t < returns.rows; t++) {
      const row = rowOf(returns, t);
      if (withIndex) row[0] = sum(row.subarray(2, 6)) / 4;
      if (withBills) row[1] = 0;
    }
    const { mean, covariance } = sampleMoments(returns);
    const floors = floorRows(assets).map((row) => ({ ...row, upper: 0.3 }));
    const constraints = {
      rows: [...paperRows(mean).slice(0, 1 + random.integerBelow(2)), ...floors],
      norms: [],
    };
    const program = new ActiveSetProgram(new DenseScatter(covariance), constraints);
    const linear = scaled(mean, 0);
    expect(program.solve(linear)).toBe('solved');
    expectOptimal(program, constraints, linear);
    expect(maxAbs(program.state.weights)).toBeLessThanOrEqual(0.3 + 1e-12);
  });
});
