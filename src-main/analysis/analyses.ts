/** The jobs that the window and the command line share. */
import { exposures, forecast, projection, shocks, stress, yearAhead } from './jobs/ahead';
import { assetColumns, assetFigures, attributes, sortFiles } from './jobs/assets';
import { runBacktest, summariseBacktest } from './jobs/backtest';
import { page, series, summary } from './jobs/data';
import { estimate, weights } from './jobs/estimate';
import { frontier } from './jobs/frontier';
import type { JobHost } from './jobs/host';
import { study, theory } from './jobs/lab';
import { read, readForBacktest } from './jobs/read';
import { riskLevels, suggest } from './jobs/start';
import { turnoverCurve } from './jobs/turnover-curve';

const JOBS = {
  read,
  readForBacktest,
  summary,
  page,
  series,
  attributes,
  assetColumns,
  assetFigures,
  sortFiles,
  suggest,
  riskLevels,
  weights,
  estimate,
  frontier,
  turnoverCurve,
  yearAhead,
  forecast,
  projection,
  exposures,
  shocks,
  stress,
  runBacktest,
  summariseBacktest,
  theory,
  study,
};

type OnHost<Job> = Job extends (host: JobHost, ...rest: infer Rest) => infer Result
  ? (...rest: Rest) => Result
  : never;

export type Analyses = { [Name in keyof typeof JOBS]: OnHost<(typeof JOBS)[Name]> };

export function analysesOn(host: JobHost): Analyses {
  const jobs = Object.entries<(host: JobHost, ...rest: never[]) => unknown>(JOBS);
  return Object.fromEntries(jobs.map(([name, job]) => [name, job.bind(undefined, host)])) as Analyses;
}
