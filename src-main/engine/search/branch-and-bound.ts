import { isHeld, isIn, Status, type Choice, type Choices, type Point, type Relaxation } from './choices';
import type { Incumbent } from './incumbent';

/** One decision, on top of its parent's. */
interface Node {
  parent?: Node;
  asset: number;
  status: number;
  /** No portfolio under it has a lower value. */
  bound: number;
}

/** Solves in one dive. Neighbours in a dive are alike, and so quick to solve; a fresh start raises the bound. */
const DIVE = 48;
/** With this many nodes waiting, dives run to their end, so that memory stays bounded. */
const MOST_WAITING = 1e6;

/** Branches on whether an asset is held, the largest first (Bienstock, 1996), and can be stopped after any solve. */
export class BranchAndBound<Found extends Point> {
  private readonly dive: Node[] = [];
  /** The next to be dived from, lowest bound last; and the rest, in no order. */
  private front: Node[] = [];
  private waiting: Node[] = [];
  private leastWaiting = Infinity;
  /** The least bound of the choices that no solver could settle. */
  private leastUnsettled = Infinity;
  private solves = 0;

  constructor(
    private readonly relaxation: Relaxation<Found>,
    private readonly choices: Choices,
    private readonly incumbent: Incumbent<Found>,
    bound: number,
  ) {
    this.dive.push({ asset: -1, status: Status.open, bound });
  }

  /** No allowed portfolio that is better than the incumbent has a lower value. */
  get bound(): number {
    const least = Math.min(this.front.at(-1)?.bound ?? Infinity, this.leastWaiting, this.leastUnsettled);
    return this.dive.reduce((lowest, { bound }) => Math.min(lowest, bound), least);
  }

  get isFinished(): boolean {
    return this.dive.length === 0 && this.front.length === 0 && this.waiting.length === 0;
  }

  /** Solves one node. */
  step(): void {
    const node = this.next();
    if (!node) return;
    const choice = this.choiceAt(node);
    const found = this.relaxation.solve(this.choices.closed(choice));
    if (found === 'infeasible') return;
    if (found === 'unknown') return this.branchBlindly(node, this.choices.closed(choice));
    if (found.value >= this.incumbent.cutoff) return;
    if (this.choices.allows(found.weights)) this.incumbent.offer(found);
    else this.branch(node, choice, found);
  }

  private next(): Node | undefined {
    const { dive, incumbent } = this;
    if (++this.solves % DIVE === 0 && this.waiting.length < MOST_WAITING) {
      for (const node of dive.splice(0)) {
        this.waiting.push(node);
        this.leastWaiting = Math.min(this.leastWaiting, node.bound);
      }
    }
    while (!this.isFinished) {
      if (dive.length === 0 && this.front.length === 0) this.refill();
      const node = dive.pop() ?? this.front.pop();
      if (node && node.bound < incumbent.cutoff) return node;
    }
    return undefined;
  }

  /** Sorting a tenth at a time is nearly best-first, without a heap. */
  private refill(): void {
    const { cutoff } = this.incumbent;
    this.waiting = this.waiting.filter(({ bound }) => bound < cutoff).sort((a, b) => b.bound - a.bound || 0);
    this.front = this.waiting.splice(Math.floor(0.9 * this.waiting.length));
    this.leastWaiting = this.waiting.at(-1)?.bound ?? Infinity;
  }

  private choiceAt(node: Node): Choice {
    const choice = this.choices.start.slice();
    for (let at = node; at.parent; at = at.parent) choice[at.asset] = at.status;
    return choice;
  }

  /** Holding an asset that the solution already holds changes nothing, so that branch is followed without solving. */
  private branch(node: Node, choice: Choice, { weights, value: bound }: Point): void {
    const { choices, dive } = this;
    const open: number[] = [];
    let room = choices.most;
    for (let asset = 0; asset < choice.length; asset++) {
      if (isIn(choice[asset])) room--;
      else if (choice[asset] === Status.open && isHeld(weights[asset])) open.push(asset);
    }
    const candidates = open.length > room ? open : open.filter((asset) => choices.isTooSmall(weights[asset]));
    if (candidates.length === 0) this.leastUnsettled = Math.min(this.leastUnsettled, bound);
    let parent = node;
    for (const asset of candidates.sort((a, b) => Math.abs(weights[b]) - Math.abs(weights[a]))) {
      const [nearest, ...others] = choices.waysIn(asset, weights[asset]);
      for (const status of [...others, Status.out]) dive.push({ parent, asset, status, bound });
      parent = { parent, asset, status: nearest, bound };
      if (--room === 0 || choices.isTooSmall(weights[asset])) return void dive.push(parent);
    }
  }

  private branchBlindly(parent: Node, choice: Choice): void {
    const { bound } = parent;
    const asset = choice.indexOf(Status.open);
    if (asset < 0) this.leastUnsettled = Math.min(this.leastUnsettled, bound);
    else
      for (const status of [Status.out, ...this.choices.waysIn(asset, 1)])
        this.dive.push({ parent, asset, status, bound });
  }
}
