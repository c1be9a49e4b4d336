import type { Measured, TallySummary } from '../../engine/simulation/tally';
import type { AnalysisInputs } from '../../shared/analysis-inputs';

export type { Measured };

export type Problem = 'risky' | 'risk-free';

export interface StudyCell extends TallySummary {
  law: string;
  problem: Problem;
  periods: number;
  rule: string;
  /** For the adaptive rule: the distance of its simulated covariance from the oracle's, in relative operator norm. */
  distanceFromOracle: number | null;
}

export interface SensitivityRow {
  law: string;
  problem: Problem;
  trim: number;
  levels: number;
  /** The optimal I over J; null where J is infinite. */
  ratio: number | null;
}

export interface StudyRun {
  inputs: AnalysisInputs;
  /** Samples drawn and planned, over all laws and lengths. Fewer are done if the study was cancelled. */
  done: number;
  planned: number;
  cells: StudyCell[];
  sensitivity: SensitivityRow[];
}

/** The efficiency theory for one law, c and trim. Infinite figures are null. */
export interface TheoryResult {
  law: string;
  targetIndex: number;
  trim: number;
  fourthMoment: number | null;
  efficiency: number;
  mvoEfficiency: number | null;
  measure: MeasureShape;
  gaussianMeasure: MeasureShape;
  singleLevels: [number, number][];
  /** One row for each c. `cvar` follows `cvarLevels`. */
  overTargetIndex: { targetIndex: number; optimal: number; mvo: number | null; cvar: number[] }[];
  cvarLevels: number[];
}

export interface MeasureShape {
  /** Pairs of a level and the density there. */
  density: [number, number][];
  lowMass: number;
  highMass: number;
}
