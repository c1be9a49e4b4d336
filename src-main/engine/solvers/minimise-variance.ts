import type { Matrix } from '../linalg/matrix';
import { norm } from '../linalg/vector';
import type { Constraints, Multipliers } from './constraints';
import { LeastDistance } from './least-distance';
import { ReducedSpace } from './reduced-space';

export interface VarianceSolution {
  weights: Float64Array;
  volatility: number;
  /** For the objective variance / 2. */
  multipliers: Multipliers;
  /** The solution in the coordinates of `space`, from which the spectral solver starts. */
  x: Float64Array;
  space: ReducedSpace;
}

/** The exact quadratic program, given the covariance's Cholesky factor. Undefined when nothing is feasible. */
export function minimiseVariance(factor: Matrix, constraints: Constraints): VarianceSolution | undefined {
  const space = new ReducedSpace(factor, constraints);
  if (!space.consistent) return undefined;
  const solver = new LeastDistance(space.region);
  const x = solver.project(new Float64Array(space.dimensions), space.placement);
  if (!x) return undefined;
  const whitened = space.whitenedAt(x);
  return {
    weights: space.weightsAt(x),
    volatility: norm(whitened),
    multipliers: space.multipliersFor(whitened, solver.multipliers()),
    x,
    space,
  };
}
