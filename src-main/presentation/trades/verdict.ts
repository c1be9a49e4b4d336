/** Whether a move is worth its cost. docs/trades.md has the record of each verdict. */
import type { Interval, Move } from '../../analysis/contract';
import type { TradeList } from './trade-list';

export type Verdict = 'worth trading' | 'may be worth trading' | 'not worth trading' | 'cannot be judged';

/** Over the horizon, as shares of the whole portfolio. */
export interface Worth extends Interval {
  verdict: Verdict;
  /** Under least risk, where the gain takes all assets to earn the same: the gain if they do not, and the return given up. */
  ifReturnsGoWithRisk: (Interval & { returnForgone: number }) | null;
}

/** Least risk can only raise the risk this much by investing cash. */
const RISKIER = 1.1;

/** Whether it is the choice to be invested that least risk would be making for the user. */
function investsCash({ ifReturnsGoWithRisk, riskBefore, riskAfter }: Move, cashSpent: number): boolean {
  return ifReturnsGoWithRisk !== undefined && cashSpent > 0.05 && riskAfter > RISKIER * riskBefore;
}

/** `scale` takes a figure per period to the horizon and the whole portfolio. */
export function worthOfMove(move: Move, scale: number, cost: number, cashSpent = 0): Worth {
  const scaled = ({ estimate, lower, upper }: Interval): Interval => ({
    estimate: scale * estimate,
    lower: scale * lower,
    upper: scale * upper,
  });
  const gain = scaled(move.gain);
  const other = move.ifReturnsGoWithRisk;
  const ifReturnsGoWithRisk = other
    ? { ...scaled(other.gain), returnForgone: -scale * other.returnChange }
    : null;
  const all = [gain, ifReturnsGoWithRisk ?? gain];
  // Returns that go with risk are only assumed, so a clear gain must stand without them.
  const assumed = move.returns === 'risk' ? Math.max(0, scale * move.returnChange) : 0;
  const isClear = all.every(({ lower }) => lower - assumed > cost);
  const isLikely = all.every(({ estimate }) => estimate > cost);
  const judged = isClear ? 'worth trading' : isLikely ? 'may be worth trading' : 'not worth trading';
  const isOpen = move.returns === 'estimated' || investsCash(move, cashSpent);
  return { ...gain, verdict: isOpen ? 'cannot be judged' : judged, ifReturnsGoWithRisk };
}

export function worthOf(
  { move, book, cost, tax, cashWanted, cashFlow }: TradeList,
  periodsPerYear: number,
  horizon: number,
): Worth | undefined {
  // A deposit is there to be invested, so that choice has been made.
  const cashSpent = book.cash - cashFlow / (book.value ?? 1) - cashWanted;
  return move && worthOfMove(move, periodsPerYear * horizon * book.managed, cost + tax, cashSpent);
}
