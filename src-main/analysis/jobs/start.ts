import type { AnalysisInputs } from '../../shared/analysis-inputs';
import type { SettingsChange } from '../../shared/notes';
import type { RiskLevel } from '../contract';
import { taskOptions, type JobContext } from '../runner';
import type { JobHost } from './host';
import { inputFor } from './read';

export async function suggest(
  host: JobHost,
  inputs: AnalysisInputs,
  context: JobContext,
): Promise<SettingsChange> {
  return host.runner.run('suggest', await inputFor(host, inputs, context), taskOptions(context));
}

export async function riskLevels(
  host: JobHost,
  inputs: AnalysisInputs,
  context: JobContext,
): Promise<RiskLevel[]> {
  return host.runner.run('riskLevels', await inputFor(host, inputs, context), taskOptions(context));
}
