/** The rule run again on a quadratic model of its objective, with all that it estimates drawn afresh. */
import { timesTransposed } from '../linalg/dense';
import { rowOf, transpose, zeros, type Matrix } from '../linalg/matrix';
import { resident } from '../linalg/resident-scatter';
import { addScaled, dot, maxAbs, scaled, tabulate } from '../linalg/vector';
import { benchmarkWeights } from '../portfolio/benchmark';
import { isSearched, statedTarget, targetRow } from '../portfolio/mandate';
import { averageVariance } from '../rules/least-variance';
import { baselineReturn } from '../rules/relative';
import type { Fit, Optimum, Problem } from '../rules/rule';
import { ActiveSetProgram, type ProgramStatus } from '../solvers/active-set/program';
import { findPositiveCrossing, type Probe } from '../solvers/find-crossing';
import { rowBinds } from '../solvers/free-directions';
import { activeVariance } from '../solvers/tracking';
import type { Random } from '../statistics/random';
import { DrawnTracking, trackedCurvature } from './drawn-tracking';
import { centredGradient, mapNoise, priceOfReturn, type ErrorModel, type Noise } from './error-model';

export interface Draws {
  /** Draws x assets. */
  weights: Matrix;
  /** Draws in which the goal, or an estimated limit, could not be met. They count as the nearest portfolio allowed. */
  outOfReach: number;
  /** For each row of the constraints, the share of the draws in which it binds. */
  binding: Float64Array;
}

const GOAL_TOLERANCE = 1e-5;
const FIRST_WIDENING = 1.15;
const ENDLESS_LEVERAGE = 1e3;

/**
 * The whole vector of means is drawn, and not only its effect on the target: shifting the target while the means
 * stay would drive the draws into the assets whose means are extreme by luck. Undefined if the model cannot be solved.
 */
export function drawFits(
  problem: Problem,
  fit: Fit,
  optimum: Optimum,
  model: ErrorModel,
  { count, random, onProgress }: { count: number; random: Random; onProgress?: (fraction: number) => void },
): Draws | undefined {
  const { weights, forecast } = fit;
  const { mandate } = problem;
  const searched = isSearched(mandate.target);
  const target = targetRow(optimum.constraints);
  const constraints = searched
    ? { ...optimum.constraints, rows: optimum.constraints.rows.slice(0, target) }
    : optimum.constraints;
  const curvature = resident(trackedCurvature(model.curvature, optimum));
  // With this the model has the fit's own gradient, so that without noise it gives the fit.
  const tilt = centredGradient(fit, optimum);
  addScaled(tilt, -1, curvature.times(weights));
  const least = (1e-6 * averageVariance(curvature)) / (maxAbs(forecast.means) || 1);
  const price = searched
    ? Math.max(least, priceOfReturn(optimum))
    : optimum.varianceScale * optimum.meanReward;
  const linearOf = (gradient: Float64Array, means: Float64Array, at: number): Float64Array => {
    const linear = gradient.slice();
    addScaled(linear, -at, means);
    return linear;
  };
  const [base, program] = [0, 1].map(() => new ActiveSetProgram(curvature, constraints, weights));
  const { tracking } = constraints;
  const tracked = tracking && new DrawnTracking(tracking, optimum, curvature, weights);
  const atFit = linearOf(tilt, forecast.means, price);
  // Under a goal that is searched for, costs come off the return; otherwise they are weighed against the volatility.
  const inReturn = searched ? (mandate.costs?.inReturn ?? 0) : 0;
  const fittedCostPrice = searched
    ? price * inReturn
    : optimum.varianceScale * (optimum.multipliers.costs?.price ?? 0);
  const atBase = tracked?.solveAsFitted(base, atFit, fittedCostPrice) ?? base.solve(atFit, fittedCostPrice);
  if (atBase === 'stalled') return undefined;
  const solve = (linear: Float64Array, costPrice: number): ProgramStatus =>
    tracked?.solve(program, linear, costPrice) ?? program.solve(linear, costPrice);
  const sampleVariance = (portfolio: Float64Array): number =>
    optimum.relativeTo
      ? activeVariance(optimum.relativeTo, portfolio)
      : dot(portfolio, problem.sample.scatter.times(portfolio));
  const drawn = program.state.weights;
  const variance = optimum.relativeTo ? sampleVariance(weights) : dot(weights, curvature.times(weights));

  const noise = drawNoise(model, count, random);
  const isSeries = mandate.benchmark && !benchmarkWeights(mandate.benchmark, problem.sample);
  /** Zero where the frontier's tangent passes through cash, or through the benchmark. */
  const ratioMiss = (
    gradient: Float64Array,
    means: Float64Array,
    index: number,
  ): ((at: number) => number) => {
    const curved = (portfolio: Float64Array): number => dot(portfolio, curvature.times(portfolio));
    const earned = (): number => dot(means, drawn) - inReturn * (constraints.costs?.of(drawn) ?? 0);
    if (!optimum.relativeTo) return (at) => at * earned() - curved(drawn) - dot(gradient, drawn);
    const baseline = baselineReturn(problem, means) + (isSeries ? (noise.baseline?.data[index] ?? 0) : 0);
    const change = (portfolio: Float64Array): number => curved(portfolio) + 2 * dot(gradient, portfolio);
    const fitted = optimum.spectral ? variance : optimum.varianceScale ** 2;
    const level = fitted + noise.variance.data[index] - change(weights);
    return (at) => at * (earned() - baseline) - level - change(drawn);
  };
  const search = (gradient: Float64Array, means: Float64Array, index: number): ProgramStatus => {
    const missOfRatio = ratioMiss(gradient, means, index);
    let status: ProgramStatus = 'solved';
    let last = NaN;
    const probe = (at: number): Probe<null> => {
      if (status === 'solved') status = solve(linearOf(gradient, means, (last = at)), at * inReturn);
      const miss =
        typeof mandate.target === 'object'
          ? sampleVariance(drawn) + noise.variance.data[index] - mandate.target.volatility ** 2
          : missOfRatio(at);
      return { at, value: status === 'solved' ? miss / variance : 0, found: null };
    };
    const { at, crosses } = findPositiveCrossing(probe, price, GOAL_TOLERANCE, FIRST_WIDENING);
    if (at !== last) probe(at);
    // A volatility above all that the limits allow is no failure: the rule then takes the highest return.
    if (status !== 'solved' || crosses || (at > 0 && mandate.target !== 'max-sharpe')) return status;
    return maxAbs(drawn) > ENDLESS_LEVERAGE * maxAbs(weights) ? 'stalled' : 'infeasible';
  };

  const draws: Draws = {
    weights: zeros(count, weights.length),
    outOfReach: 0,
    binding: new Float64Array(optimum.constraints.rows.length),
  };
  const rows = constraints.rows.slice();
  const plus = (values: Float64Array, errors: Matrix | undefined, index: number): Float64Array => {
    const moved = values.slice();
    if (errors) addScaled(moved, 1, rowOf(errors, index));
    return moved;
  };
  let solved = 0;
  for (let index = 0; index < count; index++) {
    onProgress?.(index / count);
    program.resumeFrom(base);
    tracked?.draw(noise.tracking, index);
    const [gradient, means] = [plus(tilt, noise.scores, index), plus(forecast.means, noise.means, index)];
    // A draw and its mirror image drift together.
    if (model.drift && index % 4 >= 2) addScaled(gradient, 1, model.drift);
    for (const [j, errors] of noise.rows) {
      rows[j] = { ...rows[j], coefficients: plus(constraints.rows[j].coefficients, errors, index) };
      program.state.setRow(j, rows[j]);
    }
    if (!searched && target >= 0 && noise.means) {
      const lower = statedTarget(mandate, means) ?? 0;
      rows[target] = {
        ...rows[target],
        coefficients: means,
        lower,
        upper: mandate.atLeast ? Infinity : lower,
      };
      program.state.setRow(target, rows[target]);
    }
    // Their price goes with the volatility that the draw finds.
    const costPrice =
      fittedCostPrice && fittedCostPrice * Math.exp(noise.variance.data[index] / (2 * variance));
    const status = searched
      ? search(gradient, means, index)
      : solve(linearOf(gradient, means, price), costPrice);
    if (status === 'stalled') continue;
    if (status === 'infeasible') draws.outOfReach++;
    draws.weights.data.set(drawn, solved++ * weights.length);
    for (let j = 0; j < rows.length; j++) if (rowBinds(rows[j], drawn)) draws.binding[j]++;
  }
  if (solved < count / 2) return undefined;
  draws.binding = scaled(draws.binding, 1 / solved);
  if (searched) draws.binding[target] = 1;
  draws.weights = {
    rows: solved,
    cols: weights.length,
    data: draws.weights.data.subarray(0, solved * weights.length),
  };
  return draws;
}

/** Draws x assets. Each draw is followed by its mirror image, which centres them and halves the work. */
function drawNoise(model: Noise, count: number, random: Random): Noise {
  const [half, shocks] = [Math.ceil(count / 2), model.scores.rows];
  const normals = { rows: half, cols: shocks, data: tabulate(half * shocks, () => random.normal()) };
  return mapNoise(model, (part) => {
    const drawn = timesTransposed(normals, transpose(part));
    const mirrored = zeros(2 * half, part.cols);
    for (let k = 0; k < half; k++) {
      rowOf(mirrored, 2 * k).set(rowOf(drawn, k));
      addScaled(rowOf(mirrored, 2 * k + 1), -1, rowOf(drawn, k));
    }
    return mirrored;
  });
}
