/** A good answer first, by rounding and swaps; then those take turns with branch and bound. */
import { Random } from '../statistics/random';
import { BranchAndBound } from './branch-and-bound';
import type { Budget } from './budget';
import { countIn, type Choices, type Point, type Relaxation } from './choices';
import { Incumbent } from './incumbent';
import type { QuadraticModel } from './quadratic-model';
import { roundOff } from './rounding';
import { Swaps } from './swaps';

/** An objective, with the quadratic model that guides the search for it. */
export interface SearchObjective<Found extends Point> extends Relaxation<Found> {
  model: QuadraticModel;
  /** The portfolio to round. */
  start: Found;
  /** No allowed portfolio has a lower value; undefined if the problem has no answer without the search's limits. */
  bound?: number;
  /** About what it takes to solve with every asset open. */
  rootWork: number;
  /** Makes the model follow the objective near a point. */
  centreOn(point: Found): void;
  /** The true values of the most promising of the model's portfolios, which come best first. */
  appraise(points: Point[]): Found[];
}

export interface Standing {
  /** Undefined while none is found. If `proved`, there is none. */
  weights?: Float64Array;
  proved: boolean;
  gap: number | null;
  /** There is no proof, and yet more work would find nothing else. */
  isExhausted?: boolean;
}

export interface SearchPlan {
  budget: Budget;
  /** Whether to stop at the first good answer. */
  isQuick?: boolean;
  onProgress?: (standing: Standing) => void;
}

/** Every so many walks, one starts from a new rounding, in which sizes are scaled at random by about this much. */
const FRESH_EVERY = 4;
const ROUNDING_NOISE = 0.7;
/** Of the work, at most. */
const ROUNDING_SHARE = 0.2;
/** Branch and bound's share of the work, which grows as it closes the gap. */
const TREE_SHARE = { least: 0.2, most: 0.9 };
/** The work of one turn. */
const TURN = 2e6;

export function search<Found extends Point>(
  objective: SearchObjective<Found>,
  choices: Choices,
  { budget, isQuick, onProgress }: SearchPlan,
): Standing {
  const { model, start, bound: rootBound } = objective;
  const incumbent = new Incumbent<Found>();
  const tree =
    rootBound === undefined ? undefined : new BranchAndBound(objective, choices, incumbent, rootBound);
  const random = new Random(0);
  const swaps = new Swaps(model, choices, budget, random);

  const kicksFrom = ({ weights }: Point): number =>
    1 + random.integerBelow(1 + countIn(choices.of(weights)) / 2);
  /** Few choices meet a tight limit on the tracking error, so until one does, the search is for the closest. */
  const closest = new Incumbent();
  const approach = (rounded: () => Point | undefined): Point | undefined => {
    const from = closest.best ?? rounded();
    const [found] = from ? swaps.walk(from.weights, closest.best ? kicksFrom(from) : 0) : [];
    if (found) closest.offer(found);
    return found;
  };
  let roundingWork = 0;
  const walk = (round: number): void => {
    const { best } = incumbent;
    const isFresh = !best || (round % FRESH_EVERY === 0 && roundingWork < ROUNDING_SHARE * budget.spent);
    objective.centreOn(best ?? start);
    const worth = start.weights.map(() => Math.exp(round === 0 ? 0 : ROUNDING_NOISE * random.normal()));
    const rounded = (): Point | undefined => roundOff(model, choices, start.weights, (asset) => worth[asset]);
    const before = budget.spent;
    const fresh = isFresh ? rounded() : undefined;
    roundingWork += budget.spent - before;
    // There is no answer without the first rounding, and in a wide problem it would leave nothing for the swaps.
    if (round === 0) budget.spend(before - budget.spent);
    const from = fresh ?? best ?? model.whileTracking(() => approach(rounded));
    if (!from) return;
    const kicks = from === best && round > 1 ? kicksFrom(best) : 0;
    for (const point of objective.appraise(swaps.walk(from.weights, kicks))) incumbent.offer(point);
  };
  const standing = (): Standing => {
    const { best, cutoff } = incumbent;
    const bound = tree?.bound ?? -Infinity;
    if (bound >= cutoff) return { weights: best?.weights, proved: true, gap: 0 };
    const gap = best ? (best.value - bound) / Math.abs(best.value) : Infinity;
    return { weights: best?.weights, proved: false, gap: Number.isFinite(gap) ? gap : null };
  };
  const treeShare = (): number => {
    if (!tree || tree.isFinished || rootBound === undefined) return 0;
    const closed = incumbent.best ? (tree.bound - rootBound) / (incumbent.best.value - rootBound) : 0.5;
    return TREE_SHARE.least + (TREE_SHARE.most - TREE_SHARE.least) * (closed || 0);
  };

  const before = budget.spent;
  // The tree pays for its root in advance, so that it is never begun where that alone would take the whole budget.
  let [rounds, treeWork] = [0, objective.rootWork];
  for (;;) {
    const turnStart = budget.spent;
    if (tree && rounds > 1 && treeWork < treeShare() * (turnStart - before)) {
      do tree.step();
      while (!tree.isFinished && budget.spent < turnStart + TURN);
      treeWork += budget.spent - turnStart;
    } else walk(rounds++);
    // A walk can find its way shut before it solves anything, and the search must still end.
    if (rounds > 1 && budget.spent === turnStart) budget.spend(TURN);
    const now = standing();
    onProgress?.(now);
    if (now.proved || budget.isSpent || tree?.isFinished || (isQuick && now.weights && rounds > 1))
      return now;
  }
}
