import { addScaled, dot, norm, scaled, tabulate } from '../../linalg/vector';
import type { Ball } from '../ball';
import type { Crowding, Measures, SolverBlock } from './block';
import type { RowStack } from './row-stack';

/** The start lies this share of the radius inside the ball. */
const CLEARANCE = 0.02;
/** A curved boundary must be approached more warily than a flat one, or the next step has no room to turn. */
const WARINESS = 1.02;

/** Vectors of the second-order cone have their axis first: they are inside it while axis^2 - |rest|^2 is positive. */
function depthOf(point: Float64Array): number {
  const rest = norm(point.subarray(1));
  return Math.sqrt((point[0] - rest) * (point[0] + rest));
}

function mirrored(point: Float64Array): Float64Array {
  return point.map((value, i) => (i === 0 ? value : -value));
}

/** The cone's own rotation, which takes its axis to `unit`, a vector of depth 1. */
function boosted(unit: Float64Array, point: Float64Array): Float64Array {
  const axis = dot(unit, point);
  const along = (axis + point[0]) / (1 + unit[0]);
  return point.map((value, i) => (i === 0 ? axis : value + along * unit[i]));
}

/** The reciprocal of the longest step that stays in the cone. */
function crowdingOf(point: Float64Array, step: Float64Array): number {
  const depth = depthOf(point);
  const seen = boosted(scaled(mirrored(point), 1 / depth), step);
  return (WARINESS * (norm(seen.subarray(1)) - seen[0])) / depth;
}

/**
 * A ball as a second-order cone, with Nesterov and Todd's scaling. In whitened coordinates it adds a multiple of the
 * identity to the Newton matrix, and one outer product, which is a row of the stack.
 */
export class BallBlock implements SolverBlock {
  readonly size = 1;
  private readonly firstRow: number;
  private readonly normalRow: number;
  private readonly rowIndices: Int32Array;
  private readonly normal: Float64Array;
  private slack: Float64Array;
  private dual: Float64Array;
  /** actual - slack. */
  private miss: Float64Array;
  private slackStep: Float64Array;
  private dualStep: Float64Array;
  /** The dual after a step that leaves the rows as they are. */
  private loads: Float64Array;
  /** The scaling, which takes the dual and the slack to the same point, is `stretch` times the boost to `middle`. */
  private middle: Float64Array;
  private stretch = 1;

  static rowsFor({ origin }: Ball): number {
    return origin.length + 1;
  }

  constructor(
    private readonly stack: RowStack,
    private readonly ball: Ball,
    private readonly guess: number,
  ) {
    const { length } = ball.origin;
    this.firstRow = stack.claim(length, ball.rows.data);
    this.normalRow = stack.claim(1);
    this.normal = stack.floats(length);
    this.rowIndices = stack.indices(length);
    for (let i = 0; i < length; i++) this.rowIndices[i] = this.firstRow + i;
    this.slack =
      this.dual =
      this.miss =
      this.slackStep =
      this.dualStep =
      this.loads =
      this.middle =
        new Float64Array(length + 1);
  }

  multiplier(): { price: number; forces: Float64Array } {
    return { price: this.dual[0], forces: scaled(this.dual.subarray(1), -1) };
  }

  start(barrier: number): void {
    const actual = this.actual();
    this.slack = actual.slice();
    this.slack[0] = Math.max(actual[0], norm(actual.subarray(1)) + CLEARANCE * actual[0]);
    this.miss = actual.map((value, i) => value - this.slack[i]);
    this.dual = scaled(mirrored(this.slack), this.guess / this.slack[0] + barrier / depthOf(this.slack) ** 2);
  }

  measure(measures: Measures): void {
    const actual = this.actual();
    measures.lagrangian -= dot(this.dual, actual);
    measures.complementarity += dot(this.dual, this.slack);
    measures.infeasibility += Math.max(0, norm(actual.subarray(1)) - actual[0]);
    this.stack.loads.set(this.multiplier().forces, this.firstRow);
  }

  weigh(): void {
    const { stack, slack, dual, normal, firstRow } = this;
    const [slackDepth, dualDepth] = [depthOf(slack), depthOf(dual)];
    const middle = scaled(slack, 1 / slackDepth);
    addScaled(middle, 1 / dualDepth, mirrored(dual));
    this.middle = scaled(middle, 1 / Math.sqrt(2 + (2 * dot(slack, dual)) / (slackDepth * dualDepth)));
    this.stretch = Math.sqrt(slackDepth / dualDepth);
    normal.set(this.middle.subarray(1));
    stack.setToCombination(this.normalRow, this.rowIndices, normal, 0, normal.length);
    stack.weights.fill(this.stretch ** -2, firstRow, firstRow + normal.length);
    stack.weights[this.normalRow] = 2 * this.stretch ** -2;
  }

  load(barrier: number, corrector: boolean): void {
    const aim = scaled(this.shrunk(this.miss), -1);
    if (corrector) {
      const [primal, dual] = [this.shrunk(this.slackStep), this.stretched(this.dualStep)];
      const wanted = primal.map((value, i) =>
        i === 0 ? barrier - dot(primal, dual) : -(primal[0] * dual[i] + dual[0] * value),
      );
      // Division by the scaled point, in the cone's algebra.
      const point = this.stretched(this.dual);
      const axis = dot(mirrored(point), wanted) / (depthOf(this.slack) * depthOf(this.dual));
      addScaled(
        aim,
        1,
        wanted.map((value, i) => (i === 0 ? axis : (value - axis * point[i]) / point[0])),
      );
    }
    this.loads = this.shrunk(aim);
    this.stack.loads.set(scaled(this.loads.subarray(1), -1), this.firstRow);
  }

  recover(crowding: Crowding): void {
    const { stack, middle, firstRow } = this;
    const change = (i: number): number => (i === 0 ? 0 : stack.changes[firstRow + i - 1]);
    const outward = stack.weights[this.normalRow] * stack.changes[this.normalRow];
    this.slackStep = this.miss.map((miss, i) => miss + change(i));
    this.dualStep = this.loads.map(
      (load, i) =>
        load - this.dual[i] - change(i) / this.stretch ** 2 + (i === 0 ? 1 : -1) * outward * middle[i],
    );
    crowding.primal = Math.max(crowding.primal, crowdingOf(this.slack, this.slackStep));
    crowding.dual = Math.max(crowding.dual, crowdingOf(this.dual, this.dualStep));
  }

  complementarityAfter(primalStep: number, dualStep: number): number {
    return this.slack.reduce(
      (total, slack, i) =>
        total + (slack + primalStep * this.slackStep[i]) * (this.dual[i] + dualStep * this.dualStep[i]),
      0,
    );
  }

  advance(primalStep: number, dualStep: number): void {
    addScaled(this.slack, primalStep, this.slackStep);
    addScaled(this.dual, dualStep, this.dualStep);
    this.miss = scaled(this.miss, 1 - primalStep);
  }

  private actual(): Float64Array {
    const { origin, radius } = this.ball;
    return tabulate(origin.length + 1, (i) =>
      i === 0 ? radius : origin[i - 1] + this.stack.values[this.firstRow + i - 1],
    );
  }

  private stretched(point: Float64Array): Float64Array {
    return scaled(boosted(this.middle, point), this.stretch);
  }

  private shrunk(point: Float64Array): Float64Array {
    return scaled(boosted(mirrored(this.middle), point), 1 / this.stretch);
  }
}
