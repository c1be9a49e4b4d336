import type { Matrix } from '../linalg/matrix';
import type { Scatter } from '../linalg/scatter';
import { addScaled, scaled } from '../linalg/vector';
import { targetRow, type Mandate } from '../portfolio/mandate';
import { trackingStrength } from '../rules/relative';
import type { Fit, Optimum } from '../rules/rule';
import { gradientOf } from '../solvers/constraints';

/** How all that a rule takes from the sample would differ in another. Each matrix is shocks x assets. */
export interface Noise {
  /** The gradient of the centred objective at the fitted weights, scaled to curve like variance / 2. */
  scores: Matrix;
  /** The expected returns; absent when they are taken as true, or not used. */
  means?: Matrix;
  /** The coefficients of estimated limits, by their row. */
  rows: Map<number, Matrix>;
  /** Shocks x 1: the portfolio's variance in the sample, from the benchmark if the mandate is relative, less any that the goal keeps. */
  variance: Matrix;
  /** Shocks x 1: the mean return of a benchmark that risk is measured from. */
  baseline?: Matrix;
  /** Under a limit on it: the tracking variance (shocks x 1), and the gradient of its half. */
  tracking?: { variance: Matrix; gradient: Matrix };
}

/** A rule near its fit. The sampling noise is a sum of independent standard normal shocks. */
export interface ErrorModel extends Noise {
  curvature: Scatter;
  /** Added to the gradient in half of the draws, since a rule's recent periods may or may not be typical. */
  drift?: Float64Array;
  /** Where the formula is evaluated: the fit itself or, for the paper's, the mean-variance portfolio that it aims at. */
  reference: { weights: Float64Array; gradient: Float64Array; priceOfReturn: number };
}

export interface WeightUncertainty {
  standardErrors: Float64Array;
  /** The ends of the 95% intervals. */
  lower: Float64Array;
  upper: Float64Array;
  /** Rows whose products sum to the covariance of the weights: a scaled draw, or a shock's effect, in each. */
  deviations: Matrix;
}

export const TAIL_PROBABILITY = 0.025;

export function mapNoise(
  { scores, means, rows, variance, baseline, tracking }: Noise,
  change: (part: Matrix) => Matrix,
): Noise {
  return {
    scores: change(scores),
    means: means && change(means),
    rows: new Map([...rows].map(([row, part]) => [row, change(part)])),
    variance: change(variance),
    baseline: baseline && change(baseline),
    tracking: tracking && { variance: change(tracking.variance), gradient: change(tracking.gradient) },
  };
}

export function scaledMatrix(matrix: Matrix, scale: number): Matrix {
  return { ...matrix, data: scaled(matrix.data, scale) };
}

export function usesMeans({ constraints, meanReward }: Optimum): boolean {
  return meanReward > 0 || targetRow(constraints) >= 0;
}

/** The portfolio whose volatility in the sample is the goal, if there is one. */
export function keptAtRisk({ target, kept }: Mandate): Float64Array | undefined {
  return typeof target === 'object' ? kept : undefined;
}

/** What a unit of expected return is worth in the scaled objective. */
export function priceOfReturn({ constraints, multipliers, varianceScale, meanReward }: Optimum): number {
  return varianceScale * (meanReward - (multipliers.rows[targetRow(constraints)] ?? 0));
}

/** The gradient of the centred objective at the fit, scaled to curve like variance / 2. */
export function centredGradient({ weights, forecast }: Fit, optimum: Optimum): Float64Array {
  const gradient = gradientOf(optimum.constraints, optimum.multipliers, weights.length);
  addScaled(gradient, optimum.meanReward, forecast.means);
  return scaled(gradient, optimum.varianceScale);
}

/** Shocks x assets: the noise in the Lagrangian's gradient, while the multipliers stay as they are. */
export function gradientNoise(
  { scores, means, rows, tracking }: Noise,
  optimum: Optimum,
  price = priceOfReturn(optimum),
): Matrix {
  const data = scores.data.slice();
  if (means) addScaled(data, -price, means.data);
  if (tracking) addScaled(data, trackingStrength(optimum), tracking.gradient.data);
  for (const [row, part] of rows)
    addScaled(data, optimum.varianceScale * optimum.multipliers.rows[row], part.data);
  return { ...scores, data };
}
