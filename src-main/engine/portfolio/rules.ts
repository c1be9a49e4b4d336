import type { Matrix } from '../linalg/matrix';
import type { Constraints, Multipliers } from '../solvers/constraints';
import type { SpectralMeasure } from '../spectral/spectral-measure';
import type { MandateRow } from './mandate';

export type Rule =
  | { kind: 'adaptive' | 'mvo' | 'shrinkage' | 'student' | 'equal' }
  | {
      kind: 'spectrum';
      measure: SpectralMeasure;
      /** Minimise the risk of demeaned returns, as the adaptive rule does, rather than of raw ones. */
      demean?: boolean;
    };

/** The adaptive rule's grids, and how spectral rules are solved. */
export interface Numerics {
  levels: number;
  trim: number;
  radialPoints: number;
  /** `glpk` solves the textbook program instead: far slower, but an independent check. */
  solver?: 'fast' | 'glpk';
}

export interface Fit {
  rule: Rule;
  weights: Float64Array;
  /** Absent for equal weights, which optimise nothing. */
  optimum?: Optimum;
}

export interface Optimum {
  constraints: Constraints<MandateRow>;
  /** For the rule's own objective: volatility for the mean-variance rules, spectral risk for the others. */
  multipliers: Multipliers;
  /** Multiplies that objective to give it the curvature of variance / 2. */
  varianceScale: number;
  /** The Cholesky factor of the covariance that the rule works with. */
  factor: Matrix;
  spectral?: {
    measure: SpectralMeasure;
    demeaned: boolean;
    /** The raw spectral risk of the weights, and how far it can be above the minimum. */
    risk: number;
    gap: number;
    solver: 'interior-point' | 'glpk';
    /** How much each period's loss counts at the optimum. */
    periodWeights: Float64Array;
  };
}
