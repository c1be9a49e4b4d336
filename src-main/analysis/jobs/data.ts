import { mean } from '../../engine/statistics/summary';
import type { AnalysisInputs } from '../../shared/analysis-inputs';
import type { DataPage, DataSummary, SeriesProfile } from '../contract';
import { lacksHistory } from '../given/no-history';
import { taskOptions, type JobContext } from '../runner';
import { type JobHost } from './host';
import { inputFor, read } from './read';
import { startNotes } from './start-data';

export async function summary(
  host: JobHost,
  inputs: AnalysisInputs,
  context: JobContext,
): Promise<DataSummary> {
  const { panel, reading } = await read(host, inputs, context);
  const { assets, dates, dated, periodsPerYear } = panel;
  const riskFreeRate = lacksHistory(panel) ? 0 : periodsPerYear * mean(panel.riskFree);
  return {
    assets,
    dated,
    periodsPerYear,
    periods: dates.length,
    firstDate: dates[0] ?? '',
    lastDate: dates.at(-1) ?? '',
    riskFreeRate,
    reading: { ...reading, notes: [...startNotes(inputs.settings), ...reading.notes] },
  };
}

export async function page(
  host: JobHost,
  inputs: AnalysisInputs,
  start: number,
  count: number,
  context: JobContext,
): Promise<DataPage> {
  const { assets, dates, returns } = (await read(host, inputs, context)).panel;
  return {
    start,
    dates: dates.slice(start, start + count),
    returns: returns.slice(start * assets.length, (start + count) * assets.length),
  };
}

export async function series(
  host: JobHost,
  inputs: AnalysisInputs,
  context: JobContext,
): Promise<SeriesProfile> {
  return host.runner.run('profileSeries', await inputFor(host, inputs, context), taskOptions(context));
}
