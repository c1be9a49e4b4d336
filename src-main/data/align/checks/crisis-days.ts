/** Tells a market's wild day from a fault in one series: on a crisis day most assets move at once. */
import { median, thinned } from '../../statistics';

const SAMPLE = 200;
/** A move is sharp at this many times the asset's median move, which is about two standard deviations. */
const SHARP = 3;
const FEWEST_ASSETS = 3;
/** Enough to judge by, so that a wide file costs no more than a narrow one. */
const MOST_ASSETS = 100;
/** No crisis explains a move beyond these, nor the same huge move in most assets, which is a bad row. */
const BELIEVABLE = { least: -0.6, most: 1, typical: 0.45 };

export function usualMoveOf(returns: Float64Array): number {
  return median(thinned(returns, SAMPLE).map(Math.abs).filter(Boolean)) || 0;
}

export class CrisisDays {
  private readonly witnesses: { returns: Float64Array; usualMove?: number }[] = [];
  private readonly judged = new Map<number, boolean>();

  add(returns: Float64Array): void {
    if (this.witnesses.length < MOST_ASSETS) this.witnesses.push({ returns });
  }

  explains(period: number, change: number): boolean {
    if (change < BELIEVABLE.least || change > BELIEVABLE.most) return false;
    const isCrisis = this.judged.get(period) ?? this.judge(period);
    this.judged.set(period, isCrisis);
    return isCrisis;
  }

  private judge(period: number): boolean {
    const present = this.witnesses.filter(({ returns }) => Number.isFinite(returns[period]));
    const sharp = present.filter(
      (own) => Math.abs(own.returns[period]) > SHARP * (own.usualMove ??= usualMoveOf(own.returns)),
    );
    return (
      present.length >= FEWEST_ASSETS &&
      2 * sharp.length > present.length &&
      median(Float64Array.from(present, ({ returns }) => Math.abs(returns[period]))) < BELIEVABLE.typical
    );
  }
}
