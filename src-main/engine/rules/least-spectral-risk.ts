/** One spectral linear program on a problem's sample, by whichever solver suits its shape. */
import { InputError } from '../input-error';
import { solveRows } from '../linalg/dense';
import { addOuter, combineRows, selectColumns, type Matrix } from '../linalg/matrix';
import { RidgedScatter } from '../linalg/ridged-scatter';
import type { Scatter } from '../linalg/scatter';
import { addScaled, scaled } from '../linalg/vector';
import type { MandateRow } from '../portfolio/limits';
import type { Constraints } from '../solvers/constraints';
import {
  minimiseSpectralRisk,
  type SpectralOutcome,
  type SpectralSolution,
} from '../solvers/minimise-spectral-risk';
import { minimiseVariance, type VarianceSolution } from '../solvers/minimise-variance';
import { minimiseWithGlpk } from '../solvers/textbook-program';
import { activeGradient, activeReturns } from '../solvers/tracking';
import { solveOnWorkingSet } from '../solvers/working-set';
import type { SpectralMeasure } from '../spectral/spectral-measure';
import { averageVariance, linearTerm, type LeastVariance } from './least-variance';
import { relativeRisk } from './relative';
import type { Problem } from './rule';

export interface SpectralProgram {
  measure: SpectralMeasure;
  /** What the objective gains for each unit of weight, beside the risk of the centred returns. */
  reward: Float64Array;
  constraints: Constraints<MandateRow>;
  /** Of the costs among the constraints. */
  costPrice?: number;
  /** A feasible portfolio near the answer. */
  near: Float64Array;
  /** The reward under which that portfolio has the least variance, if any. */
  nearReward?: Float64Array;
  /** What the limit on the tracking error cost it, for the objective variance / 2. */
  nearTrackingPrice?: number;
  /** The same portfolio, if it was solved for with all the assets at once and under these constraints. */
  whole?: VarianceSolution;
  onProgress?: (fraction: number) => void;
}

export type SpectralAnswer =
  (SpectralSolution & { solver: 'interior-point' | 'glpk' }) | { status: 'unbounded' | 'stalled' };

export interface SpectralPoint extends SpectralSolution {
  solver: 'interior-point' | 'glpk';
  measure: SpectralMeasure;
  /** The mean-variance portfolio under the same constraints, which it carries. */
  start: LeastVariance;
}

/** glpk.js is not tried on a program with more coefficients than this. */
const MOST_GLPK_COEFFICIENTS = 2e7;
/** As a stand-in it gets little time; as the check that the user asked for, far more. */
const GLPK_SECONDS = { fallback: 10, chosen: 300 };
/** The share of the average variance that is added to a singular covariance, which only sets the coordinates. */
const METRIC_RIDGE = 0.01;

export function leastSpectralRisk(problem: Problem, program: SpectralProgram): SpectralAnswer {
  const answer = solve(problem, program);
  if (answer.status !== 'solved' || !answer.tracking) return answer;
  const { price, periodWeights } = answer.tracking;
  const pull = scaled(combineRows((problem.history ?? problem).sample.moments.centred, periodWeights), -1);
  return { ...answer, multipliers: { ...answer.multipliers, tracking: { price, pull } } };
}

function solve(problem: Problem, program: SpectralProgram): SpectralAnswer {
  if (problem.numerics.solver !== 'glpk') {
    const outcome = solveFast(problem, program);
    if (outcome.status === 'solved') return { ...outcome, solver: 'interior-point' };
    if (outcome.status === 'unbounded') return { status: 'unbounded' };
  }
  return solveWithGlpk(problem, program);
}

function solveFast(problem: Problem, program: SpectralProgram): SpectralOutcome {
  const { sample } = problem;
  const {
    measure,
    reward,
    constraints,
    near,
    nearReward,
    nearTrackingPrice = 0,
    whole,
    onProgress,
  } = program;
  const { centred } = sample.moments;
  if (whole)
    return minimiseSpectralRisk({
      whitenedReturns: sample.whitened,
      mean: reward,
      measure,
      start: whole,
      onProgress,
    });
  const { tracking } = constraints;
  const trackingStrength = tracking ? nearTrackingPrice / tracking.bound : 0;
  // Under this reward the least variance is at `near` even though the limit on the tracking error is left out.
  const startReward = scaled(linearTerm(problem, sample.scatter, nearReward), -1 / (1 + trackingStrength));
  const isApart = tracking !== undefined && tracking.assetReturns !== centred;
  if (tracking) {
    // A limit that is measured on other periods pulls as it does at `near`.
    const aim = isApart ? sample.scatter.times(near) : tracking.covariances;
    if (isApart) addScaled(aim, -1, activeGradient(tracking, near));
    addScaled(startReward, trackingStrength / (1 + trackingStrength), aim);
  }
  return solveOnWorkingSet({ centred, reward, constraints, near }, (assets, narrowed, resting) => {
    const isAll = assets.length === near.length && sample.isFullRank;
    const pick = (values: Float64Array): Float64Array => Float64Array.from(assets, (asset) => values[asset]);
    const { factor } = metricOf(isAll ? sample.scatter : sample.scatter.among(assets)).cholesky;
    // What the resting assets earn is one more thing that the others' returns are measured from.
    const besideResting = (returns: Matrix, baseline: Float64Array): Float64Array =>
      resting ? scaled(activeReturns(returns, resting, baseline), -1) : baseline;
    const baseline = relativeRisk(problem)?.benchmarkReturns ?? (resting && new Float64Array(sample.periods));
    const limit = tracking && {
      ...tracking,
      benchmarkReturns: besideResting(tracking.assetReturns, tracking.benchmarkReturns),
    };
    const ownReward = pick(startReward);
    if (resting) addScaled(ownReward, -1, pick(sample.scatter.times(resting)));
    const start = minimiseVariance(factor, narrowed, ownReward);
    if (!start) return { status: 'stalled' };
    const whitenedReturns = isAll ? sample.whitened : solveRows(factor, selectColumns(centred, assets));
    return minimiseSpectralRisk({
      whitenedReturns,
      mean: pick(reward),
      measure,
      start,
      onProgress,
      relativeTo: baseline && besideResting(centred, baseline),
      tracking:
        limit && isApart
          ? { ...limit, whitenedReturns: solveRows(factor, selectColumns(limit.assetReturns, assets)) }
          : limit,
      trackingStrength,
      costPrice: program.costPrice,
    });
  });
}

function metricOf(scatter: Scatter): Scatter {
  return scatter.factor
    ? scatter
    : new RidgedScatter(scatter, METRIC_RIDGE * (averageVariance(scatter) || 1));
}

function solveWithGlpk(
  problem: Problem,
  { measure, reward, constraints, costPrice }: SpectralProgram,
): SpectralAnswer {
  const { sample, numerics, glpk } = problem;
  const { centred } = sample.moments;
  const isChosen = numerics.solver === 'glpk';
  if (centred.data.length * measure.levels.length > MOST_GLPK_COEFFICIENTS) {
    if (!isChosen) return { status: 'stalled' };
    throw new InputError(
      'The problem is too large for glpk.js. Use the fast solver, or fewer periods, assets or levels.',
    );
  }
  const returns = { ...centred, data: centred.data.slice() };
  addOuter(returns, 1, new Float64Array(sample.periods).fill(1), reward);
  const outcome = minimiseWithGlpk(
    glpk,
    returns,
    measure,
    constraints,
    GLPK_SECONDS[isChosen ? 'chosen' : 'fallback'],
    relativeRisk(problem)?.benchmarkReturns,
    costPrice,
  );
  if (outcome.status === 'solved') return { ...outcome, solver: 'glpk' };
  return { status: outcome.status === 'unbounded' ? 'unbounded' : 'stalled' };
}
