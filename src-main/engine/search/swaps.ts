import type { Random } from '../statistics/random';
import type { Budget } from './budget';
import { countIn, isIn, Status, type Choice, type Choices, type Point } from './choices';
import { bestMoves, type Move } from './moves';
import type { QuadraticModel } from './quadratic-model';

/** Moves that are tried at each step, at most, and of those the ones that turn out feasible. */
const MOST_TRIED = 16;
const MOST_SOLVED = 4;
/** Steps without a new best, after which a walk ends. */
const PATIENCE = 25;
const SLIGHT = 1e-10;

/** Tabu search (Glover, 1989): take the best exchange even if it is a step back, and bar its undoing for a while. */
export class Swaps {
  constructor(
    private readonly model: QuadraticModel,
    private readonly choices: Choices,
    private readonly budget: Budget,
    private readonly random: Random,
  ) {}

  /** The portfolios met on one walk, best first. It begins by throwing out `kicks` holdings at random. */
  walk(from: Float64Array, kicks: number): Point[] {
    const { model, choices, budget, random } = this;
    const first = model.solve(choices.of(from));
    if (typeof first === 'string') return [];
    const met = [first];
    const barredUntil = new Int32Array(choices.size);
    let [point, best] = [first, first.value];
    for (let step = 1, last = kicks + PATIENCE; step <= last && !budget.isSpent; step++) {
      const choice = choices.of(point.weights);
      const count = countIn(choice);
      const kicked = step <= kicks ? this.anyOf(choice) : undefined;
      const record = best - point.value - SLIGHT * Math.abs(best);
      const isFree = (asset: number): boolean => asset < 0 || barredUntil[asset] < step;
      const moves = bestMoves(model, choices, choice, MOST_TRIED, (leaves, enters, change) =>
        kicked === undefined
          ? (isFree(leaves) && isFree(enters)) || change < record
          : leaves === kicked && isFree(enters),
      );
      budget.spend(3e4 + choices.size * (150 + count * (25 + count / 3)) + count ** 3);
      const taken = this.takeBest(choice, point, moves, ({ leaves, enters }, value) =>
        isFree(enters) && (isFree(leaves) || leaves === kicked) ? true : value - point.value < record,
      );
      if (!taken) break;
      const { leaves, enters } = taken.move;
      if (leaves >= 0) barredUntil[leaves] = Math.max(step, kicks) + 3 + random.integerBelow(8);
      if (enters >= 0) barredUntil[enters] = step + random.integerBelow(1 + Math.min(5, count / 3));
      met.push((point = taken.point));
      if (step === kicks) best = point.value;
      if (point.value < best - SLIGHT * Math.abs(best))
        [best, last] = [point.value, Math.max(last, step + PATIENCE)];
    }
    return met.sort((a, b) => a.value - b.value);
  }

  private anyOf(choice: Choice): number | undefined {
    const { start } = this.choices;
    const free = Array.from(choice.keys()).filter((asset) => isIn(choice[asset]) && !isIn(start[asset]));
    return free[this.random.integerBelow(free.length)];
  }

  /** Solves moves until none left promises more than the best so far, and leaves the model at that one. */
  private takeBest(
    choice: Choice,
    from: Point,
    moves: Move[],
    accepts: (move: Move, value: number) => boolean,
  ): { move: Move; point: Point } | undefined {
    let best: { move: Move; point: Point; choice: Choice } | undefined;
    let [solved, isCurrent] = [0, false];
    for (const move of moves) {
      if (best && (solved >= MOST_SOLVED || from.value + move.change >= best.point.value)) break;
      const next = choice.slice();
      if (move.leaves >= 0) next[move.leaves] = Status.out;
      if (move.enters >= 0) next[move.enters] = move.status;
      const point = this.model.solve(next);
      isCurrent = false;
      if (typeof point === 'string' || !accepts(move, point.value)) continue;
      solved++;
      if (!best || point.value < best.point.value) [best, isCurrent] = [{ move, point, choice: next }, true];
    }
    return best && (isCurrent || typeof this.model.solve(best.choice) !== 'string') ? best : undefined;
  }
}
