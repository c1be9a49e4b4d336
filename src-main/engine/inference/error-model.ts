import type { Matrix } from '../linalg/matrix';

/**
 * The ingredients of the paper's limiting quadratic program, at the sample's own length and with the objective
 * scaled to curve like variance / 2. The sampling noise is a sum of independent standard normal shocks.
 */
export interface ErrorModel {
  /** The Cholesky factor of the objective's Hessian. */
  curvature: Matrix;
  /** Shocks x assets: each one's effect on the Lagrangian's gradient, whitened by `curvature`. */
  scores: Matrix;
  /** Shocks x estimated rows: each one's effect on the rows' values. */
  rowErrors: Matrix;
  /** The indices of those rows among the constraints. */
  estimatedRows: number[];
}

export interface WeightUncertainty {
  covariance: Matrix;
  /** The ends of the 95% intervals. */
  lower: Float64Array;
  upper: Float64Array;
}

export const TAIL_PROBABILITY = 0.025;
