import { expect, it } from 'vitest';
import { combineRows } from '../linalg/matrix';
import { dot, norm, scaled } from '../linalg/vector';
import { studentLaw } from '../radial/named-laws';
import { MVO } from '../rules/rules';
import { drawReturns } from '../simulation/population';
import { Random } from '../statistics/random';
import { mean, standardDeviation } from '../statistics/summary';
import { factorPopulation } from '../testing/factor-population';
import { eachWeight, problemOf } from '../testing/problems';
import { gainOfMove } from './gain-of-move';

const [ASSETS, PERIODS, SAMPLES, RISK_PRICE] = [12, 240, 300, 0.1];
const population = factorPopulation(ASSETS);
const trueRisk = (weights) => norm(combineRows(population.factor, weights));
const equal = new Float64Array(ASSETS).fill(1 / ASSETS);
const longOnly = eachWeight(ASSETS, 0, Infinity);
const turnover = { label: 'Turnover', lower: -Infinity, upper: 0.3, on: { kind: 'distance', centre: equal } };
const draw = (periods, stream, persistence = 0) =>
  drawReturns(population, studentLaw(8), periods, new Random(1, stream), persistence);
const nearBest = problemOf(draw(20_000, SAMPLES), { target: 'none' }).fit(MVO).weights;

/** The truth is the fitted weights' risk and return in the population. */
function study(held, mandate, persistence = 0) {
  const draws = Array.from({ length: SAMPLES }, (_, sample) => {
    const problem = problemOf(draw(PERIODS, sample, persistence), { target: 'none', ...mandate });
    const fit = problem.fit(MVO);
    const earned = mandate.target ? dot(population.mean, fit.weights) - dot(population.mean, held) : 0;
    const truth = earned - RISK_PRICE * (trueRisk(fit.weights) - trueRisk(held));
    return { truth, ...gainOfMove(problem, fit, held, RISK_PRICE).gain };
  });
  const share = (test) => draws.filter(test).length / SAMPLES;
  const errors = draws.map(({ estimate, truth }) => estimate - truth);
  return {
    coverage: share(({ lower, truth, upper }) => lower <= truth && truth <= upper),
    bias: mean(errors) / standardDeviation(errors),
    clear: share(({ lower }) => lower > 0),
    promised: share(({ estimate }) => estimate > 0),
  };
}

it.each([
  ['with short sales', {}, 0],
  ['long-only', { limits: [longOnly] }, 0],
  ['within a turnover', { limits: [longOnly, turnover] }, 0],
  ['at a target on history’s means', { target: 'average' }, 0],
  ['with dependent returns', {}, 0.3],
])('covers the true gain %s', (_, mandate, persistence) => {
  const { coverage, bias } = study(equal, mandate, persistence);
  // Three Monte Carlo errors from 95%.
  expect(Math.abs(coverage - 0.95)).toBeLessThan(0.038);
  expect(Math.abs(bias)).toBeLessThan(0.5);
});

it('seldom promises a gain to someone who holds the best portfolio, though the sample always does', () => {
  const { coverage, clear, promised } = study(nearBest, {});
  expect(coverage).toBeGreaterThan(0.912);
  expect(clear).toBeLessThan(0.025);
  expect(promised).toBeLessThan(0.2);
});

it('does not take idle cash for a calm portfolio', () => {
  const problem = problemOf(draw(PERIODS, 0), { target: 'none' });
  const gainFrom = (invested) => gainOfMove(problem, problem.fit(MVO), scaled(equal, invested), RISK_PRICE);
  expect(gainFrom(0.5).gain.estimate).toBeCloseTo(gainFrom(1).gain.estimate, 12);
  expect(gainFrom(0)).toBeUndefined();
});
