import type { AnalysisInputs } from '../../shared/analysis-inputs';

/** Decimals per period, as in an estimate. */
export interface KeptPortfolio {
  rule: string;
  weights: number[];
  cash: number;
  /** These three are the figures to expect, not those of the sample. */
  expectedReturn: number;
  volatility: number;
  expectedShortfall: number;
}

/** As much of an estimate as a comparison needs. */
export interface KeptResult {
  assets: string[];
  periods: number;
  periodsPerYear: number;
  firstDate: string;
  lastDate: string;
  target: number | null;
  lead: string;
  portfolios: KeptPortfolio[];
}

/** A result under a name, with the files and settings that made it. It is never recomputed. */
export interface Scenario {
  name: string;
  inputs: AnalysisInputs;
  result: KeptResult;
}
