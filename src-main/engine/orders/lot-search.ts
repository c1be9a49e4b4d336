/** Branch and bound for the whole lots that meet some requirements, and are nearest to an aim in risk. */
import { range } from '../../shared/lists';
import type { Scatter } from '../linalg/scatter';
import { dot, scaled, tabulate } from '../linalg/vector';
import { averageVariance } from '../rules/least-variance';
import { TrackedProgram } from '../solvers/active-set/tracked-program';
import type { LinearRow } from '../solvers/constraints';
import { TOLERANCES } from '../solvers/tolerances';
import type { TradeCosts } from '../solvers/trade-costs';
import type { Purse, Requirement } from './requirements';
import { SAME_WEIGHT, Steps, type Dealing } from './steps';

export interface Desk extends Purse {
  aim: Float64Array;
  /** Measures the distance from the aim. */
  metric: Scatter;
  dealings: Dealing[];
}

export type Bounds = Record<'lower' | 'upper', Float64Array>;

interface Node extends Bounds {
  /** No orders under it are nearer to the aim. */
  bound: number;
  /** Its parent's answer. */
  near: Float64Array;
  /** Under a cap on holdings, the assets that are counted as held. */
  counted: number[];
}

/** In units of about a nanosecond, counted from sizes so that the answer does not depend on the machine. */
const WORK = { toFind: 2e8, toImprove: 2e7 };
/** Orders are as good as the nearest if they miss it by this share of an average asset's volatility. */
const NEAR_ENOUGH = 1e-4;
/** With more assets than this between lots, many are rounded at once, and this share of them. */
const FEW_OPEN = 10;
const BATCH = 0.4;
/** No more assets than this are moved to make up for the rounding of the others. */
const MOST_MOVED = 400;
/** A dive that goes deeper than this is chasing two assets round each other. */
const DEEPEST = 60;
/** Detours are taken to trade no more than this many times the portfolio. */
const MOST_DETOUR = 4;
/** The price of a detour, in average variances: more than any gain in nearness, so that one is made only for a limit. */
const DETOUR_PRICE = 0.3;

export class LotSearch {
  /** Whether every possibility was looked at. */
  isExhaustive = true;
  private best?: { weights: Float64Array; value: number };
  private work = 0;
  private readonly steps: Steps[];
  private readonly pull: Float64Array;
  private readonly unit: number;

  /** `detours` are the trades that the aim does not call for. */
  constructor(
    private readonly desk: Desk,
    private readonly requirements: Requirement[],
    private readonly detours?: TradeCosts,
  ) {
    const minPosition = this.required('minPosition');
    this.steps = desk.dealings.map((dealing, i) => new Steps(desk.fees.held[i], dealing, minPosition));
    this.pull = scaled(desk.metric.times(desk.aim), -1);
    this.unit = averageVariance(desk.metric);
  }

  /** The weights after the orders; undefined if none were found. */
  within(bounds: Bounds): Float64Array | undefined {
    const { aim } = this.desk;
    const root = this.rootOf(bounds);
    if (root.lower.some((lower, i) => lower > root.upper[i])) return undefined;
    const isWithin = aim.every((weight, i) => root.lower[i] <= weight && weight <= root.upper[i]);
    if (isWithin && this.openIn(aim).length === 0 && this.meetsAll(aim)) return aim;
    const narrowed = this.roundedInBatches(root);
    if (narrowed) this.explore(narrowed);
    if (narrowed === root) return this.best?.weights;
    this.isExhaustive = !this.best && this.movingIn(root).length <= MOST_MOVED;
    if (this.isExhaustive) this.explore(root);
    return this.best?.weights;
  }

  private required<Key extends keyof Requirement>(key: Key): Requirement[Key] | undefined {
    return this.requirements.find((own) => own[key] !== undefined)?.[key];
  }

  private meetsAll(weights: Float64Array): boolean {
    return this.requirements.every((own) => own.isMetBy(weights));
  }

  /** Each bound is moved inwards to a weight that an order can reach. */
  private rootOf(bounds: Bounds): Node {
    const [lower, upper] = [bounds.lower.slice(), bounds.upper.slice()];
    for (const { row } of this.requirements) {
      if (row?.asset === undefined) continue;
      const { held } = this.steps[row.asset];
      const orHeld = (bound: number): number => (Math.abs(bound - held) <= TOLERANCES.binding ? held : bound);
      lower[row.asset] = Math.max(lower[row.asset], orHeld(row.lower));
      upper[row.asset] = Math.min(upper[row.asset], orHeld(row.upper));
    }
    return {
      lower: lower.map((bound, i) => this.steps[i].from(bound, 1)),
      upper: upper.map((bound, i) => this.steps[i].from(bound, -1)),
      bound: 0,
      near: this.desk.aim,
      counted: [],
    };
  }

  private movingIn({ lower, upper, near }: Node): number[] {
    return range(0, near.length).filter((i) => lower[i] < upper[i] && near[i] !== this.steps[i].held);
  }

  /** The assets that lie between two steps, those whose step has most risk first. */
  private openIn(weights: Float64Array): number[] {
    const gaps = weights.map((weight, i) => {
      const [nearer, further] = this.steps[i].around(weight);
      const isOn = Math.abs(nearer - weight) <= 2 * SAME_WEIGHT;
      return isOn ? 0 : Math.abs(nearer - further) * Math.sqrt(this.desk.metric.diagonal[i]);
    });
    return range(0, gaps.length)
      .filter((i) => gaps[i] > 0)
      .sort((a, b) => gaps[b] - gaps[a]);
  }

  /** Babai's rounding: the coarsest lots are fixed first, and the finer ones make up for them. Undefined at a dead end. */
  private roundedInBatches(root: Node): Node | undefined {
    const { aim } = this.desk;
    const size = (i: number): number => Math.abs(aim[i] - this.steps[i].held);
    const smallest = this.movingIn(root)
      .sort((a, b) => size(b) - size(a))
      .slice(MOST_MOVED);
    let node = smallest.length > 0 ? this.fixing(root, smallest) : (this.solved(root) ?? root);
    if (node === root) return root;
    for (let isFirst = true; node; isFirst = false) {
      const open = this.openIn(node.near);
      if (open.length <= FEW_OPEN) return isFirst && smallest.length === 0 ? root : node;
      const from: Node = node;
      node = undefined;
      for (let count = Math.floor(BATCH * open.length); count > 0 && !node; count >>= 1)
        node = this.fixing(from, open.slice(0, count));
    }
    return undefined;
  }

  /** Fixes some assets at their nearer steps, or failing that at the smaller trades, or at the larger. */
  private fixing(node: Node, assets: number[]): Node | undefined {
    for (const side of [0, -1, 1]) {
      const [lower, upper] = [node.lower.slice(), node.upper.slice()];
      for (const i of assets) {
        const [steps, weight] = [this.steps[i], node.near[i]];
        const step = side ? steps.from(weight, weight < steps.held ? -side : side) : steps.around(weight)[0];
        lower[i] = upper[i] = Math.min(upper[i], Math.max(lower[i], step));
      }
      const found = this.solved({ ...node, lower, upper });
      if (found) return found;
    }
    return undefined;
  }

  /** Takes the most promising node, and follows its nearer branches down to a list of orders. */
  private explore(start: Node): void {
    const waiting = [start];
    const before = this.work;
    const most = (): number => before + (this.best ? WORK.toImprove : WORK.toFind);
    const isPromising = ({ bound }: Node): boolean =>
      !this.best || bound < this.best.value - (this.unit * NEAR_ENOUGH ** 2) / 2;
    do {
      const least = waiting.reduce((at, { bound }, k) => (bound < waiting[at].bound ? k : at), 0);
      if (!isPromising(waiting[least])) return;
      let node: Node | undefined = waiting.splice(least, 1)[0];
      for (let depth = 0; node && depth < DEEPEST; depth++) {
        const found: Node | undefined = this.solved(node);
        const [nearer, ...others]: Node[] = found && isPromising(found) ? this.branches(found) : [];
        waiting.push(...others);
        node = nearer;
      }
      if (node) waiting.push(node);
    } while (waiting.length > 0 && this.work < most());
    if (waiting.length > 0) this.isExhaustive = false;
  }

  /** None if the node's answer is a list of orders. It is then kept, if it meets the requirements. */
  private branches(node: Node): Node[] {
    const { near, lower, upper, counted } = node;
    const bounded = (asset: number, least: number, most: number): Node => {
      const own = { ...node, lower: lower.slice(), upper: upper.slice() };
      [own.lower[asset], own.upper[asset]] = [Math.max(lower[asset], least), Math.min(upper[asset], most)];
      return own;
    };
    const [open] = this.openIn(near);
    if (open !== undefined)
      return this.steps[open]
        .around(near[open])
        .map((step) => (step < near[open] ? bounded(open, -Infinity, step) : bounded(open, step, Infinity)));

    const weights = near.map((weight, i) => this.steps[i].around(weight)[0]);
    if (this.meetsAll(weights)) {
      this.best = { weights, value: node.bound };
      return [];
    }
    const kept = range(0, weights.length).filter((i) => Math.abs(weights[i]) > TOLERANCES.binding);
    const most = this.required('maxHoldings') ?? Infinity;
    if (kept.length > most) {
      const [asset] = kept
        .filter((i) => !counted.includes(i))
        .sort((a, b) => Math.abs(weights[a]) - Math.abs(weights[b]));
      return [
        bounded(asset, 0, 0),
        ...(counted.length < most ? [{ ...node, counted: [...counted, asset] }] : []),
      ];
    }
    // The cash is exact only once it is known which way each asset trades.
    const unsided = weights.findIndex(
      (weight, i) => this.isUnsided(node, i) && weight !== this.steps[i].held,
    );
    const asset = unsided < 0 ? weights.findIndex((_, i) => this.isUnsided(node, i)) : unsided;
    if (asset < 0) return [];
    const { held } = this.steps[asset];
    return [bounded(asset, held, Infinity), bounded(asset, -Infinity, held)];
  }

  private isUnsided({ lower, upper }: Bounds, asset: number): boolean {
    const { held, lines } = this.desk.fees;
    return lower[asset] < held[asset] && held[asset] < upper[asset] && lines[asset].kinks.length > 0;
  }

  /** An asset that may yet go either way is charged as the aim would have it, which understates any other trade's fee. */
  private cashRow(node: Node): LinearRow {
    const { fees, otherFees, aim } = this.desk;
    const slopes = fees.held.map((held, i) => {
      const side = this.isUnsided(node, i) ? Math.sign(aim[i] - held) : node.lower[i] < held ? -1 : 1;
      return side && fees.pieceAt(i, held, side).slope;
    });
    const left = 1 - otherFees + dot(slopes, fees.held);
    const unseen = slopes.some((_, i) => this.isUnsided(node, i)) ? MOST_DETOUR * 2 * fees.steepest : 0;
    return {
      coefficients: slopes.map((slope) => 1 + slope),
      lower: left - unseen - (this.required('mostCash') ?? Infinity),
      upper: left - (this.required('leastCash') ?? -Infinity),
    };
  }

  /** The node with the nearest weights within it, as if any amount could be traded. Undefined if there are none. */
  private solved(node: Node): Node | undefined {
    const { requirements, detours, unit } = this;
    const { aim, metric } = this.desk;
    // The program reads only the bounds of a row on one asset.
    const coefficients = new Float64Array();
    const rows = [
      this.cashRow(node),
      ...requirements.flatMap(({ row }) => (row && row.asset === undefined ? row : [])),
    ];
    const norms = requirements.flatMap(({ norm }) => norm ?? []);
    const own = Array.from(aim, (_, asset) => ({
      asset,
      coefficients,
      lower: node.lower[asset],
      upper: node.upper[asset],
    }));
    const constraints = {
      rows: [...rows, ...own],
      norms,
      tracking: this.required('tracking'),
      costs: detours,
    };
    const program = new TrackedProgram(metric, constraints, node.near);
    const status = program.solve(this.pull, DETOUR_PRICE * unit);
    const [size, moving] = [aim.length, this.movingIn(node).length];
    const work = 2e4 + size * (1500 + 300 * (rows.length + norms.length) + 8 * size) + moving ** 3 / 2;
    this.work += program.strength > 0 ? 8 * work : work;
    if (status === 'stalled') this.isExhaustive = false;
    if (status !== 'solved') return undefined;
    const near = tabulate(size, (i) => Math.min(node.upper[i], Math.max(node.lower[i], program.weights[i])));
    const miss = near.map((weight, i) => weight - aim[i]);
    const bound = dot(miss, metric.times(miss)) / 2 + DETOUR_PRICE * unit * (detours?.of(near) ?? 0);
    return { ...node, near, bound };
  }
}
