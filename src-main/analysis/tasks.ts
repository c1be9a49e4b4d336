/** The units of work that run in a worker. Each takes and returns plain data. */
import type { DataSettings, ImportedData, ReportProgress, SourceFile, UniverseKind } from '../data/contract';
import { importData } from '../data/import-data';
import type { RegisterEntries } from '../shared/register/entries';
import { measureExposures } from './ahead/exposures';
import { forecastRisk } from './ahead/forecast';
import { projectWealth } from './ahead/project';
import { applyShocks } from './ahead/shocks';
import { readAssetAttributes } from './asset-attributes';
import { readAssetColumns } from './assets/assumptions';
import { describeAssets } from './assets/figures';
import { findAssumptions } from './assets/sort-files';
import { summariseBacktest } from './backtest/summarise';
import { fitWindows, planWindows } from './backtest/windows';
import { estimate, estimateWeights } from './estimate/estimate';
import { planFrontier, solveFrontierPoint } from './estimate/frontier';
import { findIntervals, planIntervals, resample } from './estimate/uncertainty';
import type * as MonteCarlo from './lab/monte-carlo';
import type * as Theory from './lab/theory';
import type { DatasetInput } from './problem';
import { profileSeries } from './series/profile';
import { riskLevels } from './start/risk-levels';
import { suggest } from './start/suggest';
import { stressTest } from './stress/stress';
import { solveTurnoverPoint } from './trades/turnover-point';

/** Files that a worker keeps under `cacheKey`, so that it parses them only once. */
export interface FileSet {
  cacheKey: string;
  files: SourceFile[];
}

interface ReadInput {
  assets: FileSet;
  riskFree?: FileSet;
  rates?: FileSet;
  seed?: number;
  settings: DataSettings;
  register: RegisterEntries;
  references: string[];
  notAnAsset?: string;
  universe?: UniverseKind;
}

function readData(
  { assets, riskFree, rates, ...request }: ReadInput,
  onProgress: ReportProgress,
): Promise<ImportedData> {
  return importData(
    { files: assets.files, riskFreeFile: riskFree?.files[0], rateFiles: rates?.files, ...request },
    onProgress,
  );
}

/** Defers a module until one of its tasks is run, which keeps start-up short. */
export function deferred<Input, Output>(
  load: () => Promise<(input: Input) => Output>,
): (input: Input) => Promise<Awaited<Output>> {
  return async (input): Promise<Awaited<Output>> => await (await load())(input);
}

const monteCarlo = (): Promise<typeof MonteCarlo> => import('./lab/monte-carlo');
const theory = (): Promise<typeof Theory> => import('./lab/theory');

export const ANALYSIS_TASKS = {
  readData,
  readAttributes: readAssetAttributes,
  readAssetColumns,
  findAssumptions,
  describeAssets,
  suggest,
  riskLevels,
  estimateWeights,
  planIntervals,
  findIntervals,
  estimate,
  resample,
  planFrontier,
  solveFrontierPoint,
  solveTurnoverPoint,
  profileSeries,
  forecastRisk,
  projectWealth,
  measureExposures,
  applyShocks,
  stressTest,
  planWindows: ({ dataset, settings }: DatasetInput) => planWindows(dataset.panel, settings.backtest),
  fitWindows,
  summariseBacktest,
  exploreTheory: deferred(async () => (await theory()).exploreTheory),
  measureSensitivity: deferred(async () => (await theory()).measureSensitivity),
  simulateBatch: deferred(async () => (await monteCarlo()).simulateBatch),
  summariseStudy: deferred(async () => (await monteCarlo()).summariseStudy),
};

export type AnalysisTasks = typeof ANALYSIS_TASKS;
