import type { Matrix } from '../linalg/matrix';
import { norm } from '../linalg/vector';
import type { Constraints, Multipliers } from './constraints';
import { LeastDistance } from './least-distance';
import { ReducedSpace } from './reduced-space';

export interface VarianceSolution {
  weights: Float64Array;
  volatility: number;
  /** For that objective. */
  multipliers: Multipliers;
  /** The solution in the coordinates of `space`, from which the spectral solver starts. */
  x: Float64Array;
  /** The point of `space` that it is nearest to. */
  aim: Float64Array;
  space: ReducedSpace;
}

/** Minimises variance / 2 - reward . weights, given the covariance's Cholesky factor. Undefined when nothing is feasible. */
export function minimiseVariance(
  factor: Matrix,
  constraints: Constraints,
  reward?: Float64Array,
): VarianceSolution | undefined {
  const space = new ReducedSpace(factor, constraints);
  if (!space.consistent) return undefined;
  const solver = new LeastDistance(space.region);
  const pull = reward ? space.whiten(reward) : new Float64Array(factor.rows);
  const aim = space.equalities.freePart(pull);
  const x = solver.project(aim, space.placement);
  if (!x) return undefined;
  const whitened = space.whitenedAt(x);
  return {
    weights: space.weightsAt(x),
    volatility: norm(whitened),
    multipliers: space.multipliersFor(
      whitened.map((value, i) => value - pull[i]),
      solver.multipliers(),
    ),
    x,
    aim,
    space,
  };
}
