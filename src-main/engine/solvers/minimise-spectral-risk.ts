import { combineRows, timesVector, type Matrix } from '../linalg/matrix';
import { addScaled, dot, norm, scaled, sumAbs } from '../linalg/vector';
import { normalisedMeasure, type SpectralMeasure } from '../spectral/spectral-measure';
import type { Ball } from './ball';
import { scaleMultipliers, type Multipliers } from './constraints';
import { findCrossing, type Probe } from './find-crossing';
import { solvePooled } from './interior-point/solve-pooled';
import { LeastDistance } from './least-distance';
import { LossModel, type Benchmarks, type Ranking } from './loss-model';
import type { VarianceSolution } from './minimise-variance';
import { PooledLosses } from './pooling';
import { TOLERANCES } from './tolerances';

export interface SpectralProblem extends Benchmarks {
  /** Periods x assets, centred and whitened by the factor that `start` was solved with. */
  whitenedReturns: Matrix;
  /** The mean returns, or zeros to minimise the risk of demeaned returns. */
  mean: Float64Array;
  measure: SpectralMeasure;
  /** The least-variance portfolio under the same constraints, which it carries. */
  start: VarianceSolution;
  /** The multiplier of half the tracking variance, which `start` has as part of its reward. */
  trackingStrength?: number;
  /** Of the costs among the constraints. Their pull at `start` is part of its reward too. */
  costPrice?: number;
  onProgress?: (fraction: number) => void;
}

export interface SpectralSolution {
  status: 'solved';
  weights: Float64Array;
  objective: number;
  /** The objective less a lower bound on every feasible portfolio's, in units of return. */
  gap: number;
  multipliers: Multipliers;
  /** The dual solution: how much each period's loss counts at the optimum. Level 0 is left out. */
  periodWeights: Float64Array;
  /** The same for the limit on the tracking error, with its price. */
  tracking?: { price: number; periodWeights: Float64Array };
}

/** `stalled` means that no answer could be certified. */
export type SpectralOutcome = SpectralSolution | { status: 'unbounded' | 'stalled' };

const WARM_UP_STEPS = 6;
const WIDENING = 2;
/** The warm-up needs the ball only roughly. */
const WARM_UP_TOLERANCE = 1e-3;
/** The least risk, as a share of the start's volatility, from which a curvature is taken. */
const LEAST_SPREAD = 1e-4;

/** The exact minimum of an empirical mixture of CVaRs under the constraints. See docs/method.md. */
export function minimiseSpectralRisk(problem: SpectralProblem): SpectralOutcome & { iterations: number } {
  const { whitenedReturns, start, trackingStrength = 0, costPrice = 0, onProgress } = problem;
  const { space, volatility: unit } = start;
  const whitenedMean = space.whiten(problem.mean);
  const model = new LossModel(
    space,
    whitenedReturns,
    whitenedMean,
    normalisedMeasure(problem.measure),
    unit,
    problem,
    costPrice,
  );
  const { ball } = model;
  const { costs } = space.constraints;
  const projector = new LeastDistance(space.region);
  const nearestFeasible = (x: Float64Array): Float64Array | undefined => {
    const nearest = projector.project(scaled(x, unit), space.placement);
    return nearest && scaled(nearest, 1 / unit);
  };
  let iterations = 0;
  const finish = (
    x: Float64Array,
    objective: number,
    gap: number,
    periodWeights: Float64Array,
    found: Multipliers,
    tracking?: SpectralSolution['tracking'],
  ): SpectralOutcome & { iterations: number } => {
    const gradient = scaled(combineRows(whitenedReturns, periodWeights), -1);
    addScaled(gradient, -1, whitenedMean);
    if (tracking)
      addScaled(
        gradient,
        -1,
        combineRows(problem.tracking?.whitenedReturns ?? whitenedReturns, tracking.periodWeights),
      );
    const weights = space.weightsAt(scaled(x, unit));
    const multipliers = space.multipliersFor(gradient, found);
    return {
      status: 'solved',
      weights,
      objective: objective * unit,
      gap: gap * unit,
      multipliers,
      periodWeights,
      tracking,
      iterations,
    };
  };

  let x = scaled(start.x, 1 / unit);
  let ranking = model.rank(x);
  if (space.dimensions === 0) {
    const found = projector.multipliers();
    if (costs) {
      const pull = start.weights.map((weight, i) => costPrice * costs.pieceAt(i, weight, 1).slope);
      found.costs = { price: costPrice, pull };
    }
    return finish(x, ranking.objective, 0, model.periodWeights(ranking), found);
  }
  // The objective curves like the variance times the centred risk, which also carries over the multipliers.
  const spread = problem.relativeTo
    ? Math.max(LEAST_SPREAD, norm(ranking.losses) / Math.sqrt(ranking.losses.length))
    : 1;
  const centredRisk = ranking.objective - model.constant - dot(model.slope, x) - model.costAt(x);
  const curvature = spread > LEAST_SPREAD ? centredRisk / spread ** 2 : 1 / spread;
  projector.project(start.aim, space.placement);
  const guess = scaleMultipliers(projector.multipliers(), ((1 + trackingStrength) * curvature) / unit);
  if (ball) guess.tracking = { price: trackingStrength * curvature * ball.radius, pull: new Float64Array(0) };
  // Its steps would shake the weights off the kinks of any costs.
  if (!costs)
    [x, ranking] = warmUp(
      model,
      [x, ranking],
      curvature,
      ball ? within(ball, nearestFeasible) : nearestFeasible,
    );

  const periods = whitenedReturns.rows;
  const pinned = guess.rows.filter((multiplier) => multiplier !== 0).length;
  let halfWidth = startingHalfWidth(
    periods,
    Math.max(1, space.dimensions - pinned),
    model.tails.levels.length,
  );
  for (; ; halfWidth *= WIDENING) {
    const pooled = new PooledLosses(model, ranking, halfWidth);
    const solution = solvePooled(model, pooled, x, guess, onProgress);
    iterations += solution.iterations;
    if (solution.status !== 'solved' && isEndlessDescent(model, solution.x))
      return { status: 'unbounded', iterations };
    const candidate = solution.lowerBound > -Infinity ? nearestFeasible(solution.x) : undefined;
    if (candidate) {
      const next = model.rank(candidate);
      const gap = Math.max(0, next.objective - solution.lowerBound);
      if (gap <= TOLERANCES.certifiedGap * Math.max(1, norm(candidate))) {
        return finish(
          candidate,
          next.objective,
          gap,
          pooled.periodWeights(solution.pairWeights),
          solution.multipliers,
          ball &&
            solution.ball && {
              price: solution.ball.price,
              periodWeights: ball.periodWeights(solution.ball.forces),
            },
        );
      }
      if (ball || next.objective < ranking.objective) [x, ranking] = [candidate, next];
    }
    if (halfWidth >= periods) return { status: 'stalled', iterations };
  }
}

type Projection = (x: Float64Array) => Float64Array | undefined;

/** The nearest point of the ball and the other limits is the projection of one on the way to the ball's centre. */
function within(ball: Ball, project: Projection): Projection {
  const centre = scaled(combineRows(ball.rows, ball.origin), -1);
  return (x) => {
    const probe = (at: number): Probe<Float64Array | undefined> => {
      const found = project(x.map((value, i) => value + at * (centre[i] - value)));
      return { at, value: found ? 1 - ball.lengthAt(found) / ball.radius : 0, found };
    };
    const outer = probe(0);
    if (outer.value >= 0) return outer.found;
    const inner = probe(1);
    return inner.value > 0 ? findCrossing(probe, [outer, inner], WARM_UP_TOLERANCE).found : undefined;
  };
}

/** Projected subgradient steps, which bring most periods near their final rank. */
function warmUp(
  model: LossModel,
  start: [Float64Array, Ranking],
  curvature: number,
  nearestFeasible: Projection,
): [Float64Array, Ranking] {
  let best = start;
  let [x, ranking] = best;
  for (let step = 0; step < WARM_UP_STEPS; step++) {
    const moved = x.slice();
    addScaled(moved, -1 / (curvature * (1 + step / 2)), model.subgradient(ranking));
    x = nearestFeasible(moved) ?? x;
    ranking = model.rank(x);
    if (ranking.objective < best[1].objective) best = [x, ranking];
  }
  return best;
}

/** How far, in ranks, the warm-up usually leaves a period from its final place. */
function startingHalfWidth(periods: number, dimensions: number, levels: number): number {
  return Math.ceil(3 + Math.sqrt(dimensions) * periods ** 0.25 * Math.sqrt(dimensions / levels + 0.3));
}

/** Whether the true objective falls without end along `x` while every limit holds. */
function isEndlessDescent(model: LossModel, x: Float64Array): boolean {
  const { rows, lower, upper, basis, norms } = model.space.region;
  const direction = scaled(x, 1 / norm(x));
  const drift = (matrix: Matrix): Float64Array => scaled(timesVector(matrix, direction), model.unit);
  const slight = 1e-6;
  return (
    norm(x) > 1 / slight &&
    model.recession(direction) < 0 &&
    (!model.ball || norm(drift(model.ball.rows)) < slight * model.unit) &&
    (norms.length === 0 || sumAbs(drift(basis)) < slight) &&
    drift(rows).every(
      (rate, j) => (rate < slight || upper[j] === Infinity) && (rate > -slight || lower[j] === -Infinity),
    )
  );
}
