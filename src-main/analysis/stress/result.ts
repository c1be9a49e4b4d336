import type { Note } from '../../data/contract';

/** Total returns, compounded over the episode. */
export interface StressOutcome {
  return: number;
  maxDrawdown: number;
  /** The share of the returns behind them that are filled in, by weight. */
  filled: number;
}

export interface StressEpisode {
  /** Found in the data, or asked for. */
  kind: 'worst' | 'chosen';
  /** That of a well-known episode with much the same dates. */
  name: string | null;
  /** The dates of its first and last return. */
  from: string;
  to: string;
  periods: number;
  /** The assets in equal weights, whose falls define the worst episodes. */
  average: StressOutcome;
  portfolios: (StressOutcome & { rule: string })[];
}

export interface StressResult {
  /** The worst, deepest first, and then the chosen. */
  episodes: StressEpisode[];
  /** Where the history reaches back beyond the sample: the date on which that begins. */
  sampleFrom?: string;
  notes: Note[];
}
