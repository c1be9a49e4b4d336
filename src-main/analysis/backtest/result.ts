import type { Note, UniverseKind } from '../../data/contract';
import type { GaveWay } from '../../engine/backtest/least-turnover';
import type { Differences } from '../../engine/backtest/paired-bootstrap';
import type { Performance } from '../../engine/backtest/performance';
import type { AnalysisInputs } from '../../shared/analysis-inputs';

export type { Differences, Performance };

/** The estimation window runs from `first` up to, but not including, `period`, which is held. */
export interface WindowSpan {
  first: number;
  period: number;
}

export interface WindowFit extends WindowSpan {
  /** For each rule, its weights or why there are none. Within the drift band they are the holdings, and it `isSkipped`. */
  fits: ({ weights: number[]; gaveWay?: GaveWay; isSkipped?: boolean } | { failure: string })[];
  /** What the adaptive rule learnt, when it is among the rules. */
  model?: { targetIndex: number; fourthMoment: number; levels: number[]; masses: number[] };
}

/** The expensive part of a backtest, which a project file keeps. */
export interface BacktestRun {
  inputs: AnalysisInputs;
  windows: WindowFit[];
}

export interface UniverseChange {
  date: string;
  asset: string;
  /** An asset that `left` was sold at its last price; one that was `lost` fell to nothing. */
  change: 'entered' | 'left' | 'lost';
}

/** What is measured of the rules and of the benchmark alike. */
export interface TrackSummary {
  /** After costs, like everything here but a rule's `beforeCosts`. */
  performance: Performance;
  /** One for each sub-period. */
  subPeriods: Performance[];
  /** One value a period; shorter if the portfolio lost everything. */
  wealth: Float64Array;
  drawdown: Float64Array;
  /** Annual, over the `rollingWindow` periods that end with each; null until there are so many. */
  rollingVolatility: (number | null)[];
  /** The total return in each of `years`; null once everything is lost. */
  yearReturns: (number | null)[];
}

export interface RuleBacktest extends TrackSummary {
  rule: string;
  beforeCosts: Performance;
  /** One-way, at each rebalance. */
  turnovers: (number | null)[];
  failures: { date: string; reason: string }[];
  /** The rebalances at which the turnover limit gave way. */
  gaveWay: (GaveWay & { date: string })[];
  /** How many rebalances the drift band skipped. */
  skipped: number;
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
  universe: UniverseKind;
  universeChanges: UniverseChange[];
  maxTurnover: number | null;
  costBps: number;
  /** Whether some assets have costs of their own, and whether the rules weighed the costs. */
  hasOwnCosts: boolean;
  weighsCosts: boolean;
  driftBand: number | null;
  riskFreeAsset: boolean;
  /** The out-of-sample periods. */
  dates: string[];
  windows: (WindowFit & { date: string; from: string; to: string; assetCount: number })[];
  subPeriods: { from: string; to: string }[];
  /** None for undated data. */
  years: { year: number; partial: boolean }[];
  rollingWindow: number;
  /** `series` is null for a benchmark given by weights. */
  benchmark: (TrackSummary & { series: string | null }) | null;
  /** What every window was given, though it is known only today. */
  hindsight: string[];
  baseline: string;
  blockLength: number;
  rules: RuleBacktest[];
  notes: Note[];
}
