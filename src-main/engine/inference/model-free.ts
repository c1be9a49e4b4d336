/** The sandwich of the paper's section 3, which assumes nothing about the law of the returns. */
import { range } from '../../shared/lists';
import { cholesky, weightedGram } from '../linalg/dense';
import {
  combineRows,
  rowOf,
  scaleRows,
  selectColumns,
  squaredRowNorms,
  timesVector,
  transpose,
  zeros,
  type Matrix,
} from '../linalg/matrix';
import { addScaled } from '../linalg/vector';
import { benchmarkWeights } from '../portfolio/benchmark';
import type { Fit, Optimum, Problem } from '../rules/rule';
import { FreeDirections, holdsAt } from '../solvers/free-directions';
import { activeReturns } from '../solvers/tracking';
import { centreRows } from '../statistics/moments';
import {
  centredGradient,
  gradientNoise,
  keptAtRisk,
  mapNoise,
  priceOfReturn,
  scaledMatrix,
  usesMeans,
  type ErrorModel,
  type Noise,
} from './error-model';
import { withFilling } from './filled-noise';

/** With more periods than this for each estimated figure, it pays to replace them with as many shocks as figures. */
const PERIODS_PER_FIGURE = 3;

/** Each period's influence, as a shock of its own. A `blockLength` above 1 also allows for dependence between periods. */
function periodNoise(
  { sample, mandate }: Problem,
  { weights, forecast }: Fit,
  optimum: Optimum,
  blockLength: number,
  heldOut = false,
): Noise {
  const { periods } = sample;
  const held = sample.given && mandate.benchmark && benchmarkWeights(mandate.benchmark, sample);
  /** How each period moves a portfolio's variance, from a benchmark if one is given, and the gradient of its half. */
  const noiseOf = (
    portfolio: Float64Array,
    benchmark?: Float64Array,
  ): { variance: Matrix; gradient(): Matrix } => {
    const column = (data: Float64Array): Matrix => ({ rows: periods, cols: 1, data });
    if (sample.given && (held || !benchmark)) {
      const active = portfolio.map((weight, i) => weight - (held && benchmark ? held[i] : 0));
      const moves = sample.influenceOn(active);
      return { variance: column(timesVector(moves, active)), gradient: () => moves };
    }
    const returns = activeReturns(sample.moments.centred, portfolio, benchmark);
    return {
      variance: column(returns.map((value) => value * value)),
      gradient: () => scaleRows(sample.moments.centred, returns),
    };
  };
  const squaresAtRisk = (portfolio: Float64Array): Matrix =>
    noiseOf(portfolio, optimum.relativeTo?.benchmarkReturns).variance;
  const variance = squaresAtRisk(weights);
  // A stormy sample raises the goal with the portfolio's own volatility, so only their difference is noise.
  const kept = keptAtRisk(mandate);
  if (kept) addScaled(variance.data, -1, squaresAtRisk(kept).data);
  const { tracking } = optimum.constraints;
  const active = tracking && noiseOf(weights, tracking.benchmarkReturns);
  const influences: Noise = {
    scores: optimum.derivatives(heldOut).scores(),
    means: usesMeans(optimum) ? forecast.influence?.() : undefined,
    rows: new Map(
      optimum.constraints.rows.flatMap(({ influence }, row) => (influence ? [[row, influence()]] : [])),
    ),
    variance,
    baseline: optimum.relativeTo && { rows: periods, cols: 1, data: optimum.relativeTo.benchmarkReturns },
    tracking: active && { variance: active.variance, gradient: active.gradient() },
  };
  return mapNoise(withFilling(influences, { sample, mandate }, { weights, forecast }, optimum), (part) => {
    const centred = centreRows(part, combineRows(part, new Float64Array(periods).fill(1 / periods)));
    return scaledMatrix(blockSums(centred, blockLength), 1 / (periods * Math.sqrt(blockLength)));
  });
}

/** Their covariance is that of the circular block bootstrap, and needs no refit. */
function blockSums(matrix: Matrix, length: number): Matrix {
  if (length === 1) return matrix;
  const { rows, cols, data } = matrix;
  const sums = zeros(rows, cols);
  const running = new Float64Array(cols);
  for (let t = 0; t < length - 1; t++) addScaled(running, 1, data, t * cols);
  for (let t = 0; t < rows; t++) {
    addScaled(running, 1, data, ((t + length - 1) % rows) * cols);
    sums.data.set(running, t * cols);
    addScaled(running, -1, data, t * cols);
  }
  return sums;
}

/** The same covariance from fewer shocks. */
function compressed(noise: Noise): Noise {
  const starts = new Map<Matrix, number>();
  let width = 0;
  mapNoise(noise, (part) => (starts.set(part, width), (width += part.cols), part));
  const periods = noise.scores.rows;
  if (periods <= PERIODS_PER_FIGURE * width) return noise;
  const joint = zeros(periods, width);
  for (const [part, start] of starts)
    for (let t = 0; t < periods; t++) joint.data.set(rowOf(part, t), t * width + start);
  const shocks = transpose(cholesky(weightedGram(joint), 1e-13).factor);
  return mapNoise(noise, (part) => {
    const start = starts.get(part) ?? 0;
    return selectColumns(shocks, range(start, start + part.cols));
  });
}

export function modelFreeErrorModel(
  problem: Problem,
  fit: Fit,
  optimum: Optimum,
  blockLength = 1,
  heldOut = false,
): ErrorModel {
  return {
    ...compressed(periodNoise(problem, fit, optimum, blockLength, heldOut)),
    curvature: optimum.derivatives().curvature(),
    reference: {
      weights: fit.weights,
      gradient: centredGradient(fit, optimum),
      priceOfReturn: priceOfReturn(optimum),
    },
  };
}

/** How much of the weights' error variance, as the sample shows it, comes from each period. */
export function errorByPeriod(problem: Problem, fit: Fit, optimum: Optimum): Float64Array {
  const free = new FreeDirections(optimum.scatter, holdsAt(optimum.constraints, fit.weights));
  if (!free.isDetermined) return new Float64Array(problem.sample.periods);
  return squaredRowNorms(free.slopesOf(gradientNoise(periodNoise(problem, fit, optimum, 1), optimum)));
}
