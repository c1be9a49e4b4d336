/** What the window and the command line exchange with the jobs. Types only, and all plain data. */
import type { Panel, Question, Reading } from '../data/contract';
import type { BacktestRun } from './backtest/result';
import type { StudyRun } from './lab/result';
import type { Settings } from './settings/schema';

export type * from '../data/contract';
export type * from './backtest/result';
export type * from './estimate/result';
export type * from './lab/result';

/** A file that the host holds. The window never needs its bytes. */
export interface FileRef {
  name: string;
  /** SHA-256, in hexadecimal. */
  checksum: string;
  size: number;
}

export interface Sources {
  files: FileRef[];
  riskFree?: FileRef;
}

/** All that a result depends on. */
export interface Basis {
  sources: Sources;
  settings: Settings;
}

/** Results that take long enough to be worth keeping. Each carries the basis that it was made from. */
export interface Runs {
  backtest?: BacktestRun;
  study?: StudyRun;
}

export interface Project extends Basis {
  runs: Runs;
}

export interface DataSummary extends Pick<Panel, 'assets' | 'dated' | 'periodsPerYear'> {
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
}

export interface Progress {
  fraction: number;
  stage: string;
  /** A study's results so far. */
  partial?: StudyRun;
}

export interface Failure {
  kind: 'input' | 'cancelled' | 'crashed' | 'internal';
  message: string;
  code?: string;
  question?: Question;
  /** Assets whose removal would cure it and, when the import itself failed, those that would remain. */
  culprits?: string[];
  remaining?: string[];
}

export type Outcome<Value> = { ok: true; value: Value } | { ok: false; failure: Failure };
