import { resident } from '../linalg/resident-scatter';
import { DenseScatter, type Scatter } from '../linalg/scatter';
import { addScaled, dot, scaled, unitVector } from '../linalg/vector';
import { ActiveSetProgram, type ProgramStatus } from '../solvers/active-set/program';
import type { ActiveState } from '../solvers/active-set/state';
import { meetTracking } from '../solvers/active-set/tracked-program';
import type { Constraints } from '../solvers/constraints';
import type { TrackingLimit } from '../solvers/tracking';
import type { Budget } from './budget';
import { Status, type Choice, type Choices, type Point, type Relaxation } from './choices';

/** A scatter of more assets than this is too large to write out. */
const MOST_WRITTEN = 2500;
/** A value under this share of the average variance is rounding. */
const NO_RISK = 1e-14;
const TRACKING_TOLERANCE = 1e-10;
/** The search for a strength reaches only so far above its start. */
const LEAST_GUESS = 0.1;
const MOST_UPDATES = 60;

/**
 * w' S w / 2 + linear . w + costPrice x costs + constant under the mandate. Each choice is solved from the last, in a few steps if they are
 * alike. Under a limit on the tracking error, S must be that limit's scatter.
 */
export class QuadraticModel implements Relaxation {
  linear: Float64Array;
  constant = 0;
  costPrice = 0;
  readonly scatter: Scatter;
  /** The multiplier of half the tracking variance. The state's slopes are the true ones over 1 + this. */
  strength = 0;
  private tracking?: TrackingLimit;
  private program: ActiveSetProgram;
  /** The last state that was solved, since a failure spoils the program's. */
  private readonly saved: ActiveSetProgram;
  private choice: Choice;
  private savedChoice?: Choice;
  private readonly scatterRows = new Map<number, Float64Array>();

  /** `constraints` has no rows on single assets, whose bounds are in `choices`. `near` is the likely answer with all open. */
  constructor(
    scatter: Scatter,
    private readonly constraints: Constraints,
    private readonly choices: Choices,
    private readonly budget: Budget,
    private readonly near: Float64Array,
  ) {
    this.scatter = scatter.size > MOST_WRITTEN ? scatter : resident(new DenseScatter(scatter.matrix));
    this.linear = new Float64Array(scatter.size);
    this.tracking = constraints.tracking;
    this.choice = choices.start.map(() => Status.out);
    this.program = this.saved = this.programFor(this.choice);
  }

  /** That of the last choice, if it was solved. */
  get state(): ActiveState {
    return this.program.state;
  }

  scatterRow(asset: number): Float64Array {
    const row = this.scatterRows.get(asset) ?? this.scatter.times(unitVector(this.scatter.size, asset));
    this.scatterRows.set(asset, row);
    return row;
  }

  solve(choice: Choice): Point | 'infeasible' | 'unknown' {
    const last = this.savedChoice;
    let status =
      last && !this.isFar(choice, last)
        ? this.solveFromLast(choice, last)
        : this.solveAfresh(choice, this.near);
    if (status === 'stalled') status = this.solveAfresh(choice);
    this.choice = choice.slice();
    if (status !== 'solved') return status === 'infeasible' ? status : 'unknown';
    this.saved.resumeFrom(this.program);
    this.savedChoice = this.choice;
    const weights = this.state.weights.slice();
    const cost = this.costPrice * (this.constraints.costs?.of(weights) ?? 0);
    const value = this.halfVariance(weights) + dot(weights, this.linear) + cost + this.constant;
    return { weights, value: Math.abs(value) < NO_RISK * this.state.unit ? 0 : value };
  }

  /** Does some work with the tracking error as the objective, and not as a limit. Undefined if there is no such limit. */
  whileTracking<Result>(work: () => Result): Result | undefined {
    const { tracking, linear, constant, costPrice } = this;
    if (!tracking) return undefined;
    [this.tracking, this.strength, this.costPrice] = [undefined, 0, 0];
    [this.linear, this.constant] = [scaled(tracking.covariances, -1), tracking.variance / 2];
    const result = work();
    [this.tracking, this.linear, this.constant, this.costPrice] = [tracking, linear, constant, costPrice];
    return result;
  }

  private halfVariance(weights: Float64Array): number {
    return dot(weights, this.scatter.times(weights)) / 2;
  }

  private solveFromLast(choice: Choice, last: Choice): ProgramStatus {
    if (this.choice !== last) this.program.resumeFrom(this.saved);
    for (let asset = 0; asset < choice.length; asset++) {
      if (choice[asset] !== this.choice[asset]) this.setBounds(asset, choice[asset]);
      if (choice[asset] !== last[asset]) this.bringWithinBounds(asset);
    }
    return this.run();
  }

  /** Whether so many assets would join or leave the factor that a new one is quicker. */
  private isFar(choice: Choice, last: Choice): boolean {
    const { lower, upper } = this.choices;
    let count = 0;
    for (let i = 0; i < choice.length; i++)
      if (choice[i] !== last[i] && (this.saved.state.isFree(i) || (lower[i] < 0 && upper[i] > 0))) count++;
    return count > MOST_UPDATES;
  }

  private solveAfresh(choice: Choice, guess?: Float64Array): ProgramStatus {
    this.program = this.programFor(choice, guess);
    this.budget.spend(1000 * choice.length + this.state.factor.assets.length ** 3 / 3);
    return this.run();
  }

  private programFor(choice: Choice, guess?: Float64Array): ActiveSetProgram {
    const { choices, constraints } = this;
    // The program reads only the bounds of a row on one asset.
    const coefficients = new Float64Array();
    const bounds = Array.from(choice, (status, asset) => ({
      asset,
      coefficients,
      lower: choices.floorOf(asset, status),
      upper: choices.ceilingOf(asset, status),
    }));
    return new ActiveSetProgram(
      this.scatter,
      { rows: [...constraints.rows, ...bounds], norms: constraints.norms, costs: constraints.costs },
      guess,
    );
  }

  private run(): ProgramStatus {
    const { tracking, linear } = this;
    if (!tracking) return this.runWith(linear, this.costPrice);
    const errorAt = (strength: number): number | 'infeasible' | 'stalled' => {
      const mixed = scaled(linear, 1 / (1 + strength));
      addScaled(mixed, -strength / (1 + strength), tracking.covariances);
      const status = this.runWith(mixed, this.costPrice / (1 + strength));
      if (status !== 'solved') return status;
      const { weights } = this.state;
      const variance =
        2 * (this.halfVariance(weights) - dot(weights, tracking.covariances)) + tracking.variance;
      return Math.sqrt(Math.max(0, variance));
    };
    const search = {
      errorAt,
      bound: tracking.bound,
      guess: this.strength && Math.max(LEAST_GUESS, this.strength),
      tolerance: TRACKING_TOLERANCE,
    };
    const { status, strength } = meetTracking(search);
    if (status === 'solved') this.strength = strength;
    return status;
  }

  private runWith(linear: Float64Array, costPrice: number): ProgramStatus {
    const { program, state, scatter } = this;
    const freeBefore = state.factor.assets.length;
    program.changes = 0;
    const status = program.solve(linear, costPrice);
    const free = Math.max(freeBefore, state.factor.assets.length);
    const product = scatter.size > MOST_WRITTEN ? 500 : free / 2;
    const step = 600 + 3 * free ** 2 + scatter.size * (18 + 6 * state.rows.length + product);
    this.budget.spend((program.changes + 4) * step);
    return status;
  }

  private setBounds(asset: number, status: number): void {
    this.state.bounds.lower[asset] = this.choices.floorOf(asset, status);
    this.state.bounds.upper[asset] = this.choices.ceilingOf(asset, status);
  }

  /** The program takes any portfolio within the bounds as its start, if the slopes of resting assets keep them there. */
  private bringWithinBounds(asset: number): void {
    const { state } = this;
    const { factor, bounds, weights, up, down } = state;
    this.budget.spend(100 + 2 * factor.assets.length ** 2);
    if (state.isFree(asset)) factor.remove(factor.assets.indexOf(asset));
    state.rest(asset, Math.min(bounds.upper[asset], Math.max(bounds.lower[asset], weights[asset])));
    const [canRise, canFall] = [state.canRise(asset), state.canFall(asset)];
    if (canRise && canFall) {
      if (!state.bendsOf(asset).includes(weights[asset])) state.free(asset, 1);
      return;
    }
    // Slopes that differ make the assets leave their bounds one at a time.
    const slope = (canRise ? 1 : -1) * state.unit * (0.1 + 1e-5 * asset);
    up[asset] += slope;
    down[asset] += slope;
  }
}
