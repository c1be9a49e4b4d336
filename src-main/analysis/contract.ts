/** What the window and the command line exchange with the jobs. Types only, and all plain data. */
import type { Note, Panel, PartialReading, Question, Reading } from '../data/contract';
import type { AnalysisInputs } from '../shared/analysis-inputs';
import type { FailureCode } from '../shared/failure-codes';
import type { DetailsByAsset } from '../shared/register/entries';
import type { BacktestRun } from './backtest/result';
import type { EstimateResult } from './estimate/result';
import type { StudyRun } from './lab/result';
import type { Scenario } from './scenarios/result';

export type * from '../data/contract';
export type * from './ahead/result';
export type * from './assets/result';
export type * from './backtest/result';
export type * from './estimate/origins-result';
export type * from './estimate/result';
export type * from './given/result';
export type * from './lab/result';
export type * from './review/result';
export type * from './scenarios/result';
export type * from './series/result';
export type * from './start/result';
export type * from './stress/result';
export type * from './trades/result';

/** Results that take long enough to be worth keeping. Each carries the inputs that it was made from. */
export interface Runs {
  backtest?: BacktestRun;
  study?: StudyRun;
  scenarios?: Scenario[];
}

export interface Project extends AnalysisInputs {
  runs: Runs;
}

export interface DataSummary extends Pick<Panel, 'assets' | 'dated' | 'periodsPerYear'> {
  /** With no history there are none, and the dates are empty. */
  periods: number;
  firstDate: string;
  lastDate: string;
  /** The average risk-free return, a year. */
  riskFreeRate: number;
  reading: Reading;
}

/** Some periods of the panel, for the preview. */
export interface DataPage {
  start: number;
  dates: string[];
  returns: Float64Array;
}

/** What a file of asset attributes offers: a group for each label in a text column, and each numeric column. */
export interface AssetAttributes {
  groups: { name: string; assets: string[] }[];
  characteristics: { name: string; values: Record<string, number> }[];
  details: DetailsByAsset;
  notes: Note[];
}

export interface Progress {
  fraction: number;
  stage: string;
  /** A study's results so far. */
  partial?: StudyRun;
  /** An estimate with quick intervals, while its own are resampled. */
  provisional?: EstimateResult;
}

export interface Failure {
  kind: 'input' | 'cancelled' | 'crashed' | 'internal';
  message: string;
  code?: FailureCode;
  question?: Question;
  /** Assets whose removal would cure it and, when the import itself failed, those that would remain. */
  culprits?: string[];
  remaining?: string[];
  /** For the log, when the fault is our own. */
  details?: string;
  /** How far a failed import got. */
  partial?: PartialReading;
}

export type Outcome<Value> = { ok: true; value: Value } | { ok: false; failure: Failure };
