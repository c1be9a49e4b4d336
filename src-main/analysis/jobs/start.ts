import type { AnalysisInputs } from '../../shared/analysis-inputs';
import type { SettingsChange } from '../../shared/notes';
import type { RiskLevel } from '../contract';
import { taskOptions, type JobContext } from '../runner';
import type { JobHost } from './host';
import { inputFor } from './read';
import { suggestData } from './start-data';

export async function suggest(
  host: JobHost,
  inputs: AnalysisInputs,
  context: JobContext,
): Promise<SettingsChange> {
  const data = await suggestData(host, inputs, context);
  const settings = { ...inputs.settings, data: { ...inputs.settings.data, ...data } };
  const input = await inputFor(host, { sources: inputs.sources, settings }, context);
  return { ...(await host.runner.run('suggest', input, taskOptions(context))), data };
}

export async function riskLevels(
  host: JobHost,
  inputs: AnalysisInputs,
  context: JobContext,
): Promise<RiskLevel[]> {
  return host.runner.run('riskLevels', await inputFor(host, inputs, context), taskOptions(context));
}
