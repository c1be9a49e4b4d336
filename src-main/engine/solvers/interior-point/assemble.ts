import { scaleMultipliers, type Multipliers } from '../constraints';
import type { LossModel } from '../loss-model';
import type { PooledLosses } from '../pooling';
import { BallBlock } from './ball-block';
import type { SolverBlock } from './block';
import { CostBlock } from './cost-block';
import { LimitBlock } from './limit-block';
import { RowStack } from './row-stack';
import { TailBlock } from './tail-block';

export interface Duals {
  pairWeights: Float64Array;
  /** The rows are those of the region. */
  multipliers: Multipliers;
  ball?: ReturnType<BallBlock['multiplier']>;
}

/** The pooled problem as blocks on one stack of rows. */
export interface Assembly {
  stack: RowStack;
  blocks: SolverBlock[];
  /** Limits on near-duplicate assets can make the Newton system ill-conditioned. */
  hasLimits: boolean;
  /** The dual variables at the current point. */
  duals(): Duals;
}

export function assemble(
  { space, unit, ball, costPrice }: LossModel,
  pooled: PooledLosses,
  guessed: Multipliers,
): Assembly {
  const { region, placement, dimensions } = space;
  const guess = scaleMultipliers(guessed, 1 / unit);
  const plans = region.norms.map((norm) => norm.blockPlan());
  const ballRows = ball ? BallBlock.rowsFor(ball) : 0;
  const { costs } = space.constraints;
  const ownRows = TailBlock.rowsFor(pooled) + region.rows.rows + ballRows + (costs?.held.length ?? 0);
  const stack = new RowStack(
    plans.reduce((total, { rows }) => total + rows, ownRows),
    dimensions,
    plans.reduce((total, { cells }) => total + cells, TailBlock.cellsFor(pooled) + 2 * ballRows),
  );
  const tails = new TailBlock(stack, pooled);
  const rows = new LimitBlock(stack, region, placement.offsets, unit, guess.rows);
  const frame = { basis: region.basis, origin: placement.origin, unit };
  const norms = plans.map((plan, k) => plan.build(stack, frame, guess.norms[k]));
  const cone = ball && new BallBlock(stack, ball, guessed.tracking?.price ?? 0);
  const priced = costs && new CostBlock(stack, frame, costs, costPrice / unit);
  const others = [...norms, cone, priced].filter((block) => block !== undefined);
  return {
    stack,
    blocks: [tails, rows, ...others],
    hasLimits: rows.size > 0 || others.length > 0,
    duals: () => ({
      ball: cone?.multiplier(),
      pairWeights: tails.weight.slice(),
      multipliers: scaleMultipliers(
        {
          rows: rows.multipliers(),
          norms: norms.map((block) => block.multiplier()),
          costs: priced?.multiplier(),
        },
        unit,
      ),
    }),
  };
}
