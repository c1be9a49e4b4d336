import { maxAbs } from '../../../engine/linalg/vector';
import { groupBy } from '../../../shared/lists';
import { RANK, type NoteDetails } from '../../../shared/notes';
import { counted, formatPercent, listed } from '../../../shared/wording';
import type { Findings } from '../../findings';
import type { Series } from '../../series';
import { CrisisDays, usualMoveOf } from './crisis-days';

interface Flag {
  asset: string;
  text: string;
  /** The worst are named first. */
  weight: number;
}

interface Jump extends Flag {
  period: number;
  change: number;
}

/** An outlier is this many times an asset's median move (some eight standard deviations), and large in itself. */
const OUTLIER = { multiple: 12, least: 0.2, alwaysAbove: 1, alwaysBelow: -0.5 };
const SPLIT_RATIOS = [2, 3, 4, 5, 6, 7, 8, 10, 15, 20, 25, 30, 50, 100];
/** A split shows as its ratio to within a usual move or two. */
const SPLIT = { multiple: 4, moves: 2.5, leastTolerance: 0.015, mostTolerance: 0.1 };
const STALE_RUN = { daily: 5, other: 3 };
const MOST_NAMED = 8;

function splitRatio(change: number, usualMove: number): string | undefined {
  const jump = Math.abs(Math.log1p(change));
  if (jump < SPLIT.multiple * usualMove) return undefined;
  const tolerance = Math.min(SPLIT.mostTolerance, Math.max(SPLIT.leastTolerance, SPLIT.moves * usualMove));
  const error = (ratio: number): number => Math.abs(jump - Math.log(ratio));
  const ratio = SPLIT_RATIOS.reduce((best, other) => (error(other) < error(best) ? other : best));
  if (error(ratio) > tolerance) return undefined;
  return change < 0 ? `${ratio}-for-1` : `1-for-${ratio}`;
}

function longestRunOfZeros(returns: Float64Array): { length: number; end: number } {
  let longest = { length: 0, end: 0 };
  let start = returns.indexOf(0);
  while (start >= 0) {
    let end = start;
    while (returns[end + 1] === 0) end++;
    if (end - start >= longest.length) longest = { length: end - start + 1, end };
    start = returns.indexOf(0, end + 1);
  }
  return longest;
}

/** Gathers suspicious returns asset by asset, and reports each sort in one note. Nothing is altered. */
export class QualityCheck {
  private readonly outliers: Jump[] = [];
  private readonly splits: Jump[] = [];
  private readonly stale: Flag[] = [];
  private readonly padded: Flag[] = [];
  private readonly crises = new CrisisDays();

  constructor(
    private readonly dates: readonly string[],
    private readonly isDaily: boolean,
  ) {}

  /** Looks only at the periods in which the series has a return, up to any total loss. */
  inspect(series: Series, all: Float64Array): void {
    const ruin = all.indexOf(-1);
    const returns = ruin < 0 ? all : all.subarray(0, ruin + 1);
    this.crises.add(returns);
    if (!(maxAbs(returns) < OUTLIER.least)) this.findJumps(series, returns);
    const longest = longestRunOfZeros(returns);
    if (longest.length < STALE_RUN[this.isDaily ? 'daily' : 'other']) return;
    const start = longest.end - longest.length + 1;
    const text = `${series.name} (${counted(longest.length, 'period')} from ${this.dates[start]} to ${this.dates[longest.end]})`;
    const isAtEnd = [start - 1, longest.end + 1].some((period) => !Number.isFinite(returns[period]));
    (isAtEnd ? this.padded : this.stale).push({ asset: series.name, text, weight: longest.length });
  }

  private findJumps(series: Series, returns: Float64Array): void {
    const usualMove = usualMoveOf(returns);
    const threshold = Math.min(OUTLIER.alwaysAbove, Math.max(OUTLIER.least, OUTLIER.multiple * usualMove));
    for (let period = 0; period < returns.length; period++) {
      const change = returns[period];
      if (!(Math.abs(change) >= OUTLIER.least)) continue;
      const split = series.kind === 'prices' ? splitRatio(change, usualMove) : undefined;
      if (!split && Math.abs(change) < threshold && change > OUTLIER.alwaysBelow) continue;
      const size = `${change > 0 ? '+' : ''}${formatPercent(change)}`;
      const text = `${series.name} on ${this.dates[period]} (${split ? `${size}, ${split}` : size})`;
      (split ? this.splits : this.outliers).push({
        asset: series.name,
        period,
        change,
        text,
        weight: Math.abs(Math.log1p(change)),
      });
    }
  }

  report(findings: Findings): void {
    const worst = (flags: Flag[]): string =>
      listed(
        flags.sort((a, b) => b.weight - a.weight).map(({ text }) => text),
        MOST_NAMED,
      );
    const about = (flags: Flag[]): NoteDetails => ({ assets: [...new Set(flags.map(({ asset }) => asset))] });
    const isOfCrisis = ({ period, change }: Jump): boolean => this.crises.explains(period, change);
    const [splits, outliers] = [this.splits, this.outliers].map((jumps) =>
      jumps.filter((jump) => !isOfCrisis(jump)),
    );
    if (splits.length > 0)
      findings.warn(
        'splits',
        `Possible unadjusted splits, kept as they are: ${worst(splits)}. If they are splits, use adjusted prices.`,
        about(splits),
      );
    if (outliers.length > 0)
      findings.warn('outliers', `Outliers, kept as they are: ${worst(outliers)}.`, {
        rank: RANK.minor,
        ...about(outliers),
      });
    const inCrisis = [...this.splits, ...this.outliers].filter(isOfCrisis);
    if (inCrisis.length > 0) {
      const days = [...groupBy(inCrisis, ({ period }) => period)].sort(([, a], [, b]) => b.length - a.length);
      findings.inform(
        'crisis-days',
        `Crisis ${this.isDaily ? 'days' : 'periods'}, when most assets moved sharply at once: ${listed(
          days.map(([period]) => this.dates[period]),
          MOST_NAMED,
        )}. ` + 'The large moves then are taken as real, and kept.',
        about(inCrisis),
      );
    }
    if (this.stale.length > 0)
      findings.warn(
        'stale-prices',
        `Stale prices, with no change for a long run, understate risk: ${worst(this.stale)}.`,
        { rank: RANK.minor, ...about(this.stale) },
      );
    if (this.padded.length > 0)
      findings.warn(
        'filler-zeros',
        `Zero returns or stale prices at an end of the window may be filler for a time without a listing: ${listed(this.padded.map(({ text }) => text))}. ` +
          'If so, empty those cells or shorten the window.',
        about(this.padded),
      );
  }
}
