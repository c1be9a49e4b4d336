import { addScaled, dot, norm } from '../../linalg/vector';
import type { Multipliers } from '../constraints';
import type { LossModel } from '../loss-model';
import type { PooledLosses } from '../pooling';
import { TOLERANCES } from '../tolerances';
import { assemble, type Duals } from './assemble';
import type { Crowding, Measures } from './block';

export interface PooledSolution extends Duals {
  /** `stalled` still carries the best point seen, whose bound may be good enough. */
  status: 'solved' | 'stalled' | 'diverged';
  x: Float64Array;
  /** On the pooled objective, and so on the true one. */
  lowerBound: number;
  iterations: number;
}

/** Most solves take under 30, but thousands of tied losses can take over 100. */
const MAX_ITERATIONS = 200;
const PATIENCE = 8;
const REFINEMENTS = 4;
const BOUNDARY_FRACTION = 0.9995;
const DIVERGED_NORM = 1e8;

/** Mehrotra's predictor-corrector method on the pooled problem. `onProgress` gets a fraction of the way. */
export function solvePooled(
  model: LossModel,
  pooled: PooledLosses,
  start: Float64Array,
  guess: Multipliers,
  onProgress?: (fraction: number) => void,
): PooledSolution {
  const { stack, blocks, hasLimits, duals } = assemble(model, pooled, guess);
  const products = blocks.reduce((total, block) => total + block.size, 0);

  const x = start.slice();
  const step = new Float64Array(x.length);
  const findStep = (barrier: number, corrector: boolean): Crowding => {
    stack.loads.fill(0);
    for (const block of blocks) block.load(barrier, corrector);
    stack.solveStep(model.slope, step, corrector && hasLimits ? REFINEMENTS : 0);
    const crowding = { primal: 0, dual: 0 };
    for (const block of blocks) block.recover(crowding);
    return crowding;
  };
  const measure = (): Measures => {
    const measures = {
      lagrangian: model.constant + dot(model.slope, x),
      complementarity: 0,
      infeasibility: 0,
    };
    stack.loads.fill(0);
    for (const block of blocks) block.measure(measures);
    stack.sumRows(model.slope, stack.loads, step);
    measures.infeasibility += norm(step);
    return measures;
  };
  const snapshot = (
    status: PooledSolution['status'],
    lowerBound: number,
    iterations: number,
  ): PooledSolution => ({ status, x: x.slice(), lowerBound, iterations, ...duals() });

  stack.multiply(x, stack.values);
  for (const block of blocks) block.start(pooled.startingBarrier);
  let best: PooledSolution | undefined;
  let bestError = Infinity;
  let iteration = 0;
  for (; iteration < MAX_ITERATIONS && iteration < (best?.iterations ?? Infinity) + PATIENCE; iteration++) {
    const { lagrangian, complementarity, infeasibility } = measure();
    const size = Math.max(1, norm(x));
    if (size > DIVERGED_NORM) return snapshot('diverged', -Infinity, iteration);
    // The Lagrangian is affine, with the dual residual as its slope: allow for that over a distance like x's own.
    const lowerBound = lagrangian - infeasibility * size;
    const error = complementarity / size + infeasibility;
    if (Number.isNaN(error)) break;
    if (complementarity <= TOLERANCES.complementarity * size && infeasibility <= TOLERANCES.residual) {
      return snapshot('solved', lowerBound, iteration);
    }
    if (error < Math.min(bestError, 1e-8))
      [best, bestError] = [snapshot('stalled', lowerBound, iteration), error];
    onProgress?.(Math.max(iteration / 40, Math.log(error) / Math.log(TOLERANCES.complementarity)));

    stack.weights.fill(0);
    for (const block of blocks) block.weigh();
    stack.factorGram();
    const predictor = findStep(0, false);
    const [primalReach, dualReach] = [1 / Math.max(1, predictor.primal), 1 / Math.max(1, predictor.dual)];
    const predicted = blocks.reduce(
      (total, block) => total + block.complementarityAfter(primalReach, dualReach),
      0,
    );
    const corrector = findStep(((predicted / complementarity) ** 3 * complementarity) / products, true);
    const primalStep = Math.min(1, BOUNDARY_FRACTION / corrector.primal);
    const dualStep = Math.min(1, BOUNDARY_FRACTION / corrector.dual);
    for (const block of blocks) block.advance(primalStep, dualStep);
    addScaled(x, primalStep, step);
    addScaled(stack.values, primalStep, stack.changes);
  }
  return best ?? snapshot('stalled', -Infinity, iteration);
}
