import { columnOf, diagonalOf, type Matrix } from '../linalg/matrix';
import { scaled } from '../linalg/vector';
import type { PortfolioProblem } from '../portfolio/portfolio-problem';
import { efficiencyAt, type Fit, type Optimum } from '../rules/rule';
import { FreeDirections, holdsAt } from '../solvers/free-directions';
import { TOLERANCES } from '../solvers/tolerances';
import { sampleMoments } from '../statistics/moments';
import { normalQuantile } from '../statistics/normal';
import type { Random } from '../statistics/random';
import { quantileOfSorted } from '../statistics/summary';
import { ellipticalErrorModel } from './elliptical';
import { TAIL_PROBABILITY, type ErrorModel, type WeightUncertainty } from './error-model';
import { LimitLaw, type Activity } from './limit-law';
import { modelFreeErrorModel } from './model-free';

export type AsymptoticMethod = 'elliptical' | 'model-free';

export interface AsymptoticOptions {
  /** Model-free stands in where the elliptical formula does not apply. */
  method: AsymptoticMethod;
  finiteSample: boolean;
  random: Random;
}

export interface AsymptoticUncertainty extends WeightUncertainty {
  method: AsymptoticMethod;
  activity: Activity[];
  /** 0 when the limit is Gaussian and needs no simulation. */
  draws: number;
  outOfReach: number;
}

export function limitLawOf(
  problem: PortfolioProblem,
  fit: Fit,
  optimum: Optimum,
  { method, finiteSample }: Omit<AsymptoticOptions, 'random'>,
): { law: LimitLaw; method: AsymptoticMethod } {
  const { sample } = problem;
  const theory = method === 'elliptical' ? optimum.elliptical() : undefined;
  const efficiency = theory && efficiencyAt(theory, theory.targetIndex);
  const used = efficiency === undefined ? 'model-free' : 'elliptical';
  let model =
    efficiency === undefined
      ? modelFreeErrorModel(sample, fit, optimum)
      : ellipticalErrorModel(problem, efficiency);
  // The kernel Hessian of a spectral rule already allows for the fit.
  if (finiteSample && !(used === 'model-free' && optimum.spectral)) {
    const fitted =
      new FreeDirections(optimum.scatter, holdsAt(optimum.constraints, fit.weights)).dimensions + 1;
    model = widened(model, finiteSampleFactor(sample.periods, fitted, used));
  }
  return { law: new LimitLaw(fit.weights, optimum, model, sample.periods), method: used };
}

export function asymptoticUncertainty(
  problem: PortfolioProblem,
  fit: Fit,
  optimum: Optimum,
  options: AsymptoticOptions,
): AsymptoticUncertainty {
  const { law, method } = limitLawOf(problem, fit, optimum, options);
  const { activity, covariance } = law;
  if (law.isGaussian) {
    const reach = scaled(diagonalOf(covariance).map(Math.sqrt), -normalQuantile(TAIL_PROBABILITY));
    const [lower, upper] = [-1, 1].map((side) => fit.weights.map((weight, i) => weight + side * reach[i]));
    return { ...withinLimits({ covariance, lower, upper }, fit), method, activity, draws: 0, outOfReach: 0 };
  }
  const draws = drawCount(fit.weights.length);
  const { weights, outOfReach } = law.draw(draws, options.random);
  return { ...uncertaintyOfDraws(weights, fit), method, activity, draws, outOfReach };
}

/** Percentile intervals, from draws x assets. */
export function uncertaintyOfDraws(draws: Matrix, fit: Fit): WeightUncertainty {
  const lower = new Float64Array(draws.cols);
  const upper = new Float64Array(draws.cols);
  for (let asset = 0; asset < draws.cols; asset++) {
    const sorted = columnOf(draws, asset).sort();
    lower[asset] = Math.min(fit.weights[asset], quantileOfSorted(sorted, TAIL_PROBABILITY));
    upper[asset] = Math.max(fit.weights[asset], quantileOfSorted(sorted, 1 - TAIL_PROBABILITY));
  }
  return withinLimits({ covariance: sampleMoments(draws).covariance, lower, upper }, fit);
}

/** Keeps each interval inside its asset's bounds, and puts an end that is within rounding of a bound, or of 0, on it. */
function withinLimits(uncertainty: WeightUncertainty, { optimum }: Fit): WeightUncertainty {
  for (const ends of [uncertainty.lower, uncertainty.upper]) {
    ends.forEach((end, asset) => Math.abs(end) < TOLERANCES.binding && (ends[asset] = 0));
    for (const { asset, lower, upper } of optimum?.constraints.rows ?? []) {
      if (asset === undefined) continue;
      if (ends[asset] < lower + TOLERANCES.binding) ends[asset] = lower;
      if (ends[asset] > upper - TOLERANCES.binding) ends[asset] = upper;
    }
  }
  return uncertainty;
}

/** A draw's cost grows with the cube of the assets, so large problems get fewer. */
function drawCount(assets: number): number {
  if (assets <= 40) return 1000;
  return assets <= 150 ? 400 : 200;
}

/**
 * Fitting makes the sample's own residuals too small, as in a regression with this many coefficients. The factor on
 * the errors is that of least squares for the elliptical formula, and about that of HC3 for the sandwich.
 */
function finiteSampleFactor(periods: number, fitted: number, method: AsymptoticMethod): number {
  const ratio = periods / Math.max(periods - fitted, periods / 4);
  return method === 'elliptical' ? Math.sqrt(ratio) : ratio;
}

function widened(model: ErrorModel, factor: number): ErrorModel {
  const { scores, rowErrors } = model;
  return {
    ...model,
    scores: { ...scores, data: scaled(scores.data, factor) },
    rowErrors: { ...rowErrors, data: scaled(rowErrors.data, factor) },
  };
}
