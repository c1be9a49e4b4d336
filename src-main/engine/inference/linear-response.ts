/** The delta method: how the weights answer each shock, for as long as the same limits bind. */
import { timesTransposed } from '../linalg/dense';
import { addOuter, fromRows, squaredRowNorms, timesVector, type Matrix } from '../linalg/matrix';
import { addScaled, dot, norm, scaled, sum } from '../linalg/vector';
import { targetRow, type Goal } from '../portfolio/mandate';
import type { Fit, Optimum, Problem } from '../rules/rule';
import { FreeDirections, holdsAt, rowBinds } from '../solvers/free-directions';
import { activeGradient } from '../solvers/tracking';
import { gradientNoise, scaledMatrix, type ErrorModel } from './error-model';

export interface Response {
  /** Shocks x assets. */
  moves: Matrix;
  /** How far the noise in the means has drawn each weight towards the least-risk portfolio's. */
  shrinkage?: Float64Array;
}

/** A goal holds where slope . (the change in the weights) + noise + perPrice x (the change in the price of return) = 0. */
interface GoalEquation {
  slope: Float64Array;
  noise: Float64Array;
  perPrice: number;
}

/** No more than this share of the frontier's squared slope is put down to noise. */
const MOST_NOISE = 0.5;

/** Undefined where the limits that bind leave the response undetermined. */
export function linearResponse(
  problem: Problem,
  fit: Fit,
  optimum: Optimum,
  model: ErrorModel,
): Response | undefined {
  const { weights, forecast } = fit;
  const { rows, norms } = optimum.constraints;
  const target = rows[targetRow(optimum.constraints)];
  const holds = holdsAt({ rows: rows.filter((row) => row !== target), norms }, weights);
  const free = new FreeDirections(model.curvature, holds);
  if (!free.isDetermined) return undefined;
  const basis = free.basis();
  const price = model.reference.priceOfReturn;
  const moves = scaledMatrix(timesTransposed(free.slopesOf(gradientNoise(model, optimum, price)), basis), -1);
  for (const [row, part] of model.rows) {
    const normal = holds.normals.indexOf(rows[row].coefficients);
    if (normal >= 0)
      addOuter(moves, -1, timesVector(part, weights), free.raising(normal, holds.normals.length));
  }
  if (!target || !rowBinds(target, weights)) return { moves };

  const slopes = free.slopesOf(fromRows([forecast.means])).data;
  const perPrice = timesVector(basis, slopes);
  const equation = goalEquation(problem, forecast.means, model, optimum);
  const misses = timesVector(moves, equation.slope);
  addScaled(misses, 1, equation.noise);
  const effect = dot(equation.slope, perPrice) + equation.perPrice;
  // Where the limits leave no move along the frontier, the goal has no say.
  if (Math.abs(effect) <= 1e-12 * norm(equation.slope) * norm(forecast.means) * dot(basis.data, basis.data))
    return { moves };
  addOuter(moves, -1 / effect, misses, perPrice);
  if (!model.means || !forecast.estimated) return { moves };

  // Noise makes the frontier look steeper than it is, so the fit thinks that a smaller tilt will meet its goal.
  const noiseShare = Math.min(
    MOST_NOISE,
    sum(squaredRowNorms(free.slopesOf(model.means))) / dot(slopes, slopes),
  );
  const understatement = (1 - noiseShare) ** -tiltExponent(problem.mandate.target) - 1;
  return { moves, shrinkage: scaled(perPrice, understatement * price) };
}

/** The tilt towards high means varies as the frontier's squared slope to minus this power. An average grows with the noise too. */
function tiltExponent(goal: Goal): number {
  if (goal === 'max-sharpe') return 0;
  return typeof goal === 'number' ? 1 : 0.5;
}

function goalEquation(
  { mandate, sample }: Problem,
  means: Float64Array,
  model: ErrorModel,
  { relativeTo }: Optimum,
): GoalEquation {
  const { weights, gradient, priceOfReturn: price } = model.reference;
  const goal = mandate.target;
  const ofMeans = (portfolio: Float64Array): Float64Array =>
    model.means ? timesVector(model.means, portfolio) : new Float64Array(model.scores.rows);
  if (typeof goal === 'object')
    return {
      slope: relativeTo ? activeGradient(relativeTo, weights) : sample.scatter.times(weights),
      noise: scaled(model.variance.data, 0.5),
      perPrice: 0,
    };
  if (goal !== 'max-sharpe') {
    const excess =
      goal === 'average'
        ? weights.map((weight, i) => weight - (mandate.kept?.[i] ?? 1 / weights.length))
        : weights;
    return { slope: means, noise: ofMeans(excess), perPrice: 0 };
  }
  // At the best ratio the risk's gradient, less the price times the means, has no part along the weights.
  const slope = gradient.slice();
  addScaled(slope, 1, model.curvature.times(weights));
  addScaled(slope, -price, means);
  const noise = timesVector(model.scores, weights);
  addScaled(noise, -price, ofMeans(weights));
  return { slope, noise, perPrice: -dot(means, weights) };
}
