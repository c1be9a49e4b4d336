import type { Matrix } from '../../linalg/matrix';
import type { RowStack } from './row-stack';

/** The longest steps that keep the primal and the dual variables positive, as reciprocals: 0 means no limit. */
export interface Crowding {
  primal: number;
  dual: number;
}

/** What a block adds to the Lagrangian at the current point, and how far it is from optimal. */
export interface Measures {
  lagrangian: number;
  complementarity: number;
  infeasibility: number;
}

/**
 * One family of complementary variables. Every block acts on x only through rows of the shared `RowStack`, and
 * eliminates its own variables, so that a Newton step needs one Gram product and one factorisation in all.
 */
export interface SolverBlock {
  /** The number of complementary products. */
  readonly size: number;
  /** Starts with every product at least `barrier`, given the rows' values. */
  start(barrier: number): void;
  /** Adds the block's measures, and its dual variables to the rows' loads. */
  measure(measures: Measures): void;
  /** Sets the rows' weights in the Gram product. */
  weigh(): void;
  /** Adds to the rows' loads for a step towards `barrier`; a corrector also undoes the last step's second-order term. */
  load(barrier: number, corrector: boolean): void;
  /** Completes the step, given the rows' changes. */
  recover(crowding: Crowding): void;
  complementarityAfter(primalStep: number, dualStep: number): number;
  advance(primalStep: number, dualStep: number): void;
}

export interface NormMultiplier {
  price: number;
  /** `price` times a subgradient of the norm, for each asset. */
  pull: Float64Array;
}

export interface NormBlock extends SolverBlock {
  multiplier(): NormMultiplier;
}

/** The weights are origin + unit x basis x. */
export interface WeightFrame {
  basis: Matrix;
  origin: Float64Array;
  unit: number;
}

/** The room that a norm limit's block takes in the stack, and how to build it there. */
export interface NormBlockPlan {
  rows: number;
  cells: number;
  build(stack: RowStack, frame: WeightFrame, guess: NormMultiplier): NormBlock;
}
