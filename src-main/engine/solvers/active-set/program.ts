import type { Scatter } from '../../linalg/scatter';
import { addScaled, dotAt, maxAbs } from '../../linalg/vector';
import type { Constraints } from '../constraints';
import { TOLERANCES } from '../tolerances';
import { RowBasis } from './row-basis';
import { ActiveState, isBent } from './state';

/** After `infeasible` the weights are as near to the moved rows as the other limits allow, and the state is spent. */
export type ProgramStatus = 'solved' | 'infeasible' | 'stalled';

/** What ends a step: a free asset or a row reaches a bound, or a resting asset or a held row wants to leave it. */
interface Event {
  length: number;
  kind: 'none' | 'rest' | 'hold' | 'free' | 'release';
  index: number;
  side: number;
}

/** Later passes remove rounding error, and the curvature lent to a singular scatter. */
const MOST_PASSES = 30;
/** Slopes under this share of the largest are rounding. */
const SLOPE_TOLERANCE = 1e-12;
/** Where the answer is all cash, a tolerance that went with the weights would shrink as fast as their error. */
const LEAST_SIZE = 1e-6;

/**
 * Minimises w' S w / 2 + linear . w + costPrice x costs by a parametric active-set method (Best, 1996): it invents a problem for which
 * the present portfolio is optimal, and follows the optimum as that problem turns into the true one. A step costs
 * only the free assets' share of the scatter, and the scatter may be singular. So it suits long-only problems in
 * hundreds of assets, and the many nearby problems behind an interval.
 */
export class ActiveSetProgram {
  readonly state: ActiveState;
  /** How often the active sets have changed. */
  changes = 0;
  private readonly basis: RowBasis;
  private readonly held: number[] = [];
  /** Rates of change: of the weights, the slopes, and the rows' values and multipliers. */
  private readonly move: Float64Array;
  private readonly upRates: Float64Array;
  private readonly downRates: Float64Array;
  private readonly valueRates: Float64Array;
  private readonly multiplierRates: Float64Array;
  private readonly whitened: Float64Array;
  private readonly inside: Float64Array;
  private readonly products: Float64Array;
  private slopeTolerance = 0;
  private isFresh = true;

  constructor(scatter: Scatter, constraints: Constraints, guess?: Float64Array) {
    this.state = new ActiveState(scatter, constraints);
    this.state.start(guess);
    const rows = this.state.rows.length;
    this.basis = new RowBasis(rows, scatter.size);
    [this.move, this.upRates, this.downRates, this.whitened] = [0, 1, 2, 3].map(
      () => new Float64Array(scatter.size),
    );
    [this.valueRates, this.multiplierRates, this.inside, this.products] = [0, 1, 2, 3].map(
      () => new Float64Array(rows),
    );
  }

  /** Returns to the solution of another program on the same scatter and constraints. */
  resumeFrom(other: ActiveSetProgram): void {
    this.state.copyFrom(other.state);
    [this.isFresh, this.changes] = [false, 0];
  }

  solve(linear: Float64Array, costPrice = 0): ProgramStatus {
    const { bounds, rows, costRow } = this.state;
    if (costRow) {
      costRow.price = costPrice * costRow.scale;
      costRow.charge = costRow.multiplier - costRow.price;
    }
    if (
      bounds.lower.some((lower, i) => lower > bounds.upper[i]) ||
      rows.some(({ lower, upper }) => lower > upper)
    )
      return 'infeasible';
    for (let pass = 0; pass < MOST_PASSES; pass++) {
      if (!this.aim(linear)) return 'solved';
      const status = this.follow();
      if (status !== 'solved') return status;
    }
    return 'stalled';
  }

  /** Sets what separates the true problem from one for which the state is optimal. False if nothing does. */
  private aim(linear: Float64Array): boolean {
    const { state, upRates: trueUp, downRates: trueDown } = this;
    const { rows, up, down, push } = state;
    trueUp.set(state.scatter.times(state.weights));
    this.slopeTolerance =
      SLOPE_TOLERANCE * (state.unit * Math.max(LEAST_SIZE, maxAbs(state.weights)) + maxAbs(linear));
    addScaled(trueUp, 1, linear);
    trueDown.set(trueUp);
    let isOff = false;
    for (const row of rows) {
      this.slopeTolerance += SLOPE_TOLERANCE * Math.abs(row.multiplier);
      addScaled(trueUp, row.multiplier, row.rising);
      addScaled(trueDown, row.multiplier, row.falling);
      row.value = state.valueOf(row);
      const nearest = Math.min(row.upper, Math.max(row.lower, row.value));
      row.shift = row.value - (row.side === 0 ? nearest : row.side > 0 ? row.upper : row.lower);
      isOff ||=
        row.charge !== 0 || Math.abs(row.shift) > TOLERANCES.feasibility * Math.max(1, maxAbs(state.weights));
    }
    const slight = 2 * this.slopeTolerance;
    for (let i = 0; i < push.length; i++) {
      const isContent =
        (trueUp[i] >= -slight || !(state.isFree(i) || state.canRise(i))) &&
        (trueDown[i] <= slight || !(state.isFree(i) || state.canFall(i)));
      isOff ||= !isContent;
      if (isContent && !this.isFresh && !state.isFree(i)) [up[i], down[i]] = [trueUp[i], trueDown[i]];
      // A price that has been far higher leaves its rounding error in the width of a kink.
      if (state.costRow) down[i] = up[i] - (trueUp[i] - trueDown[i]);
      push[i] = trueUp[i] - up[i];
    }
    isOff ||= this.isFresh;
    this.isFresh = false;
    if (isOff) state.factor.carry(rows.length, push);
    return isOff;
  }

  private follow(): ProgramStatus {
    const { state } = this;
    for (let steps = 200 + 20 * (state.weights.length + state.rows.length); steps > 0; steps--) {
      this.findDirection();
      const event = this.firstRelease(this.firstBound());
      this.advance(event.length);
      if (event.kind === 'none') return 'solved';
      this.changes++;
      if (event.kind === 'free' || event.kind === 'release') this.letGo(event);
      else if (!this.hold(event)) return 'infeasible';
    }
    return 'stalled';
  }

  /** The whole of the remaining change, were the active sets to stay as they are. */
  private findDirection(): void {
    const { state, basis, held, whitened, inside, products, multiplierRates, move } = this;
    const { rows, factor } = state;
    const count = factor.assets.length;
    basis.clear(count);
    held.length = 0;
    for (let i = 0; i < count; i++) whitened[i] = -factor.carried[rows.length][i];
    for (let k = 0; k < rows.length; k++) {
      const row = rows[k];
      if (row.side !== 0 && basis.add(factor.carried[k])) {
        products[held.push(k) - 1] = -row.shift;
        continue;
      }
      // A row that the others already fix hands over its multiplier gradually.
      [row.side, row.charge] = [0, row.multiplier - row.price];
      multiplierRates[k] = -row.charge;
      if (row.charge !== 0) for (let i = 0; i < count; i++) whitened[i] += row.charge * factor.carried[k][i];
    }
    if (basis.split(whitened, inside) === 0) whitened.fill(0, 0, count);
    basis.addShortest(products, whitened);
    for (let h = 0; h < held.length; h++) inside[h] -= products[h];
    basis.combine(inside);
    for (let h = 0; h < held.length; h++) multiplierRates[held[h]] = inside[h];
    for (let k = 0; k < rows.length; k++) this.valueRates[k] = dotAt(factor.carried[k], 0, whitened, count);
    factor.backward(whitened);
    move.fill(0);
    for (let i = 0; i < count; i++) move[factor.assets[i]] = whitened[i];
    this.upRates.set(state.push);
    if (count < move.length) addScaled(this.upRates, 1, state.scatter.times(move));
    this.addRowsToSlopeRates();
  }

  private addRowsToSlopeRates(): void {
    const { upRates, downRates, multiplierRates } = this;
    const { rows } = this.state;
    for (let k = 0; k < rows.length; k++)
      if (multiplierRates[k] !== 0) addScaled(upRates, multiplierRates[k], rows[k].rising);
    downRates.set(upRates);
    for (let k = 0; k < rows.length; k++) {
      const { rising, falling } = rows[k];
      if (!isBent(rows[k])) continue;
      for (let i = 0; i < rising.length; i++) downRates[i] += multiplierRates[k] * (falling[i] - rising[i]);
    }
  }

  private firstBound(): Event {
    const { weights, floors, ceilings, rows, factor } = this.state;
    const event: Event = { length: 1, kind: 'none', index: 0, side: 0 };
    for (let position = 0; position < factor.assets.length; position++) {
      const i = factor.assets[position];
      const side = this.move[i] > 0 ? 1 : -1;
      const room = side > 0 ? ceilings[i] - weights[i] : weights[i] - floors[i];
      stopAt(event, room, side * this.move[i], TOLERANCES.feasibility / 4, 'rest', position, side);
    }
    for (let k = 0; k < rows.length; k++) {
      const { side: heldAt, value, lower, upper, shift } = rows[k];
      if (heldAt !== 0) continue;
      const rate = this.valueRates[k] + shift;
      const room = rate > 0 ? upper + shift - value : value - lower - shift;
      stopAt(event, room, Math.abs(rate), TOLERANCES.feasibility / 4, 'hold', k, rate > 0 ? 1 : -1);
    }
    return event;
  }

  /** `fading` is the rate at which the rows' charges go. */
  private firstRelease(event: Event, slight = this.slopeTolerance, fading = 1): Event {
    const { state, upRates, downRates } = this;
    const { up, down, floors, ceilings, rows } = state;
    for (let i = 0; i < up.length; i++) {
      if (floors[i] < ceilings[i]) continue;
      if (upRates[i] < 0 && state.canRise(i)) stopAt(event, up[i], -upRates[i], slight, 'free', i, 1);
      if (downRates[i] > 0 && state.canFall(i)) stopAt(event, -down[i], downRates[i], slight, 'free', i, -1);
    }
    for (const k of this.held) {
      const { side, multiplier, charge, lower, upper } = rows[k];
      const fall = -side * (this.multiplierRates[k] + fading * charge);
      if (lower < upper) stopAt(event, side * (multiplier - charge), fall, slight, 'release', k, side);
    }
    return event;
  }

  private advance(length: number): void {
    const { weights, push, rows, factor } = this.state;
    const remaining = 1 - length;
    this.advanceMultipliers(length);
    const carried = factor.carried[rows.length];
    for (let position = 0; position < factor.assets.length; position++) {
      weights[factor.assets[position]] += length * this.move[factor.assets[position]];
      carried[position] *= remaining;
    }
    for (let i = 0; i < push.length; i++) push[i] *= remaining;
    for (let k = 0; k < rows.length; k++) {
      rows[k].value += length * this.valueRates[k];
      rows[k].shift *= remaining;
      rows[k].charge *= remaining;
    }
  }

  private advanceMultipliers(length: number): void {
    const { up, down, floors, ceilings, rows } = this.state;
    for (let i = 0; i < up.length; i++) {
      if (floors[i] < ceilings[i]) continue;
      up[i] += length * this.upRates[i];
      down[i] += length * this.downRates[i];
    }
    for (let k = 0; k < rows.length; k++) rows[k].multiplier += length * this.multiplierRates[k];
  }

  private letGo({ kind, index, side }: Event): void {
    if (kind === 'free') this.state.free(index, side);
    else this.state.rows[index].side = 0;
  }

  /** Adds a bound or a row to the active set. If the set already fixes it, another must go; false if none can. */
  private hold({ kind, index, side }: Event): boolean {
    const { state, whitened: normal, inside, multiplierRates } = this;
    const { factor, rows } = state;
    if (kind === 'hold') normal.set(factor.carried[index]);
    else {
      normal.fill(0)[index] = 1;
      factor.forward(normal, index);
    }
    const isDependent = this.basis.split(normal, inside) === 0;
    if (kind === 'hold') rows[index].side = side;
    else {
      const asset = factor.assets[index];
      state.rest(asset, (side > 0 ? state.ceilings : state.floors)[asset], side > 0);
      factor.remove(index);
    }
    if (!isDependent) return true;

    this.basis.combine(inside);
    multiplierRates.fill(0);
    this.held.forEach((k, h) => (multiplierRates[k] = -side * inside[h]));
    if (kind === 'hold') multiplierRates[index] = side;
    this.upRates.fill(0);
    this.addRowsToSlopeRates();
    const rounding = 1e-10 * maxAbs(multiplierRates);
    for (const rates of [this.upRates, this.downRates, multiplierRates])
      for (let i = 0; i < rates.length; i++) if (Math.abs(rates[i]) < rounding) rates[i] = 0;
    const leaving = this.firstRelease({ length: Infinity, kind: 'none', index: 0, side: 0 }, -Infinity, 0);
    if (leaving.kind === 'none') return false;
    this.advanceMultipliers(leaving.length);
    this.letGo(leaving);
    return true;
  }
}

/** Ends the step earlier if `room`, closing at `rate`, would be overrun by more than `slight`. */
function stopAt(
  event: Event,
  room: number,
  rate: number,
  slight: number,
  kind: Event['kind'],
  index: number,
  side: number,
): void {
  if (!(rate > 0 && rate - room > slight && Math.max(0, room) < event.length * rate)) return;
  event.length = Math.max(0, room) / rate;
  event.kind = kind;
  event.index = index;
  event.side = side;
}
