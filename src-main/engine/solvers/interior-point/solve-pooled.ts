import { addScaled, dot, norm } from '../../linalg/vector';
import { scaleMultipliers, type RegionMultipliers } from '../least-distance';
import type { LossModel } from '../loss-model';
import type { PooledLosses } from '../pooling';
import { TOLERANCES } from '../tolerances';
import type { SolverBlock, Crowding, Measures } from './block';
import { GrossBlock } from './gross-block';
import { LimitBlock } from './limit-block';
import { RowStack } from './row-stack';
import { TailBlock } from './tail-block';

export interface PooledSolution {
  /** `stalled` still carries the best point seen, whose bound may be good enough. */
  status: 'solved' | 'stalled' | 'diverged';
  x: Float64Array;
  /** On the pooled objective, and so on the true one. */
  lowerBound: number;
  pairWeights: Float64Array;
  multipliers: RegionMultipliers;
  iterations: number;
}

const MAX_ITERATIONS = 100;
const PATIENCE = 8;
const REFINEMENTS = 4;
const BOUNDARY_FRACTION = 0.9995;
const DIVERGED_NORM = 1e8;

/** Mehrotra's predictor-corrector method on the pooled problem. `onProgress` gets a fraction of the way. */
export function solvePooled(
  model: LossModel,
  pooled: PooledLosses,
  start: Float64Array,
  guess: RegionMultipliers,
  onProgress?: (fraction: number) => void,
): PooledSolution {
  const { region, placement } = model.space;
  const assets = placement.origin.length;
  const stack = new RowStack(
    TailBlock.rowsFor(pooled) + region.rows.rows + (region.gross ? GrossBlock.rowsFor(assets) : 0),
    start.length,
    TailBlock.cellsFor(pooled) + GrossBlock.cellsFor(assets),
  );
  const tails = new TailBlock(stack, pooled);
  const limits = new LimitBlock(stack, region, placement.offsets, model.unit);
  const gross = region.gross && new GrossBlock(stack, region.gross, placement.origin, model.unit);
  const blocks: SolverBlock[] = gross ? [tails, limits, gross] : [tails, limits];
  const products = blocks.reduce((total, block) => total + block.size, 0);

  const x = start.slice();
  const step = new Float64Array(x.length);
  const findStep = (barrier: number, corrector: boolean): Crowding => {
    stack.loads.fill(0);
    for (const block of blocks) block.load(barrier, corrector);
    stack.solveStep(model.slope, step, corrector && (limits.size > 0 || gross) ? REFINEMENTS : 0);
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
  ): PooledSolution => {
    const multipliers = scaleMultipliers(
      { rows: limits.multipliers(), gross: 0, ...gross?.multipliers() },
      model.unit,
    );
    return { status, x: x.slice(), lowerBound, pairWeights: tails.weight.slice(), multipliers, iterations };
  };

  stack.multiply(x, stack.values);
  for (const block of blocks) block.start(pooled.startingBarrier, scaleMultipliers(guess, 1 / model.unit));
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
