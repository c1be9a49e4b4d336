import type {
  BacktestResult,
  DataSummary,
  EstimateResult,
  ExposureResult,
  ForecastResult,
  FrontierResult,
  ProjectionResult,
  Scenario,
  ShockResult,
  StressResult,
  StudyRun,
} from '../analysis/contract';
import type { Block } from '../presentation/blocks';
import type { AnalysisInputs } from '../shared/analysis-inputs';

/** Results that all follow from `inputs`. */
export interface ReportContent {
  inputs: AnalysisInputs;
  version: string;
  /** `YYYY-MM-DD`. */
  date: string;
  data: DataSummary;
  estimate: EstimateResult;
  frontier?: FrontierResult;
  backtest?: BacktestResult;
  study?: StudyRun;
  /** It has the year ahead among its horizons. */
  forecast: ForecastResult;
  projection: ProjectionResult;
  exposures?: ExposureResult;
  shocks?: ShockResult;
  stress?: StressResult;
  /** Those kept in the project, each to be set beside `present`. */
  scenarios: Scenario[];
  present: Scenario;
}

export interface Section {
  title: string;
  blocks: Block[];
  isSmallPrint?: boolean;
}

export const paragraphs = (texts: string[]): Block[] => texts.map((text) => ({ kind: 'paragraph', text }));

export function annualTargetOf({ target, periodsPerYear }: EstimateResult): number | null {
  return target === null ? null : target * periodsPerYear;
}

export function authorsNotes(notes: string): Section[] {
  return notes.trim() ? [{ title: 'Author’s notes', blocks: paragraphs(notes.trim().split(/\n\s*\n/)) }] : [];
}
