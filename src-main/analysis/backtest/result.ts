import type { Note } from '../../data/contract';
import type { Differences } from '../../engine/backtest/paired-bootstrap';
import type { Performance } from '../../engine/backtest/performance';
import type { Basis } from '../../shared/basis';

export type { Differences, Performance };

/** The estimation window runs from `first` up to, but not including, `period`, which is held. */
export interface WindowSpan {
  first: number;
  period: number;
}

export interface WindowFit extends WindowSpan {
  /** For each rule, its weights or why there are none. */
  fits: ({ weights: number[] } | { failure: string })[];
  /** What the adaptive rule learnt, when it is among the rules. */
  model?: { targetIndex: number; fourthMoment: number; levels: number[]; masses: number[] };
}

/** The expensive part of a backtest, which a project file keeps. */
export interface BacktestRun {
  basis: Basis;
  windows: WindowFit[];
}

export interface RuleBacktest {
  rule: string;
  /** After costs, like everything here but `beforeCosts`. */
  performance: Performance;
  beforeCosts: Performance;
  /** One for each sub-period. */
  subPeriods: Performance[];
  /** One value a period; shorter if the portfolio lost everything. */
  wealth: Float64Array;
  drawdown: Float64Array;
  /** One-way, at each rebalance. */
  turnovers: (number | null)[];
  failures: { date: string; reason: string }[];
  ruinedOn: string | null;
  /** Null for the baseline itself, and where either portfolio was ruined or never invested. */
  versusBaseline: Differences | null;
}

export interface BacktestResult {
  assets: string[];
  periodsPerYear: number;
  /** Periods in the first window. */
  window: number;
  expanding: boolean;
  rebalance: string;
  costBps: number;
  riskFreeAsset: boolean;
  /** The out-of-sample periods. */
  dates: string[];
  windows: (WindowFit & { date: string; from: string; to: string })[];
  subPeriods: { from: string; to: string }[];
  baseline: string;
  blockLength: number;
  rules: RuleBacktest[];
  notes: Note[];
}
