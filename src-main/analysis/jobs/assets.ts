import type { AnalysisInputs, FileRef } from '../../shared/analysis-inputs';
import type { AssetAttributes, AssetColumnsReply, AssetColumnsRequest, AssetFigures } from '../contract';
import { taskOptions, type JobContext } from '../runner';
import { type JobHost } from './host';
import { inputFor, readForBacktest } from './read';

export async function attributes(
  host: JobHost,
  inputs: AnalysisInputs,
  file: FileRef,
  context: JobContext,
): Promise<AssetAttributes> {
  const { knownAssets } = (await readForBacktest(host, inputs, context)).dataset;
  const { register } = inputs.settings;
  return host.runner.run(
    'readAttributes',
    { file: host.files.get(file), knownAssets, register },
    taskOptions(context),
  );
}

export function assetColumns(
  host: JobHost,
  request: AssetColumnsRequest,
  context: JobContext,
): Promise<AssetColumnsReply> {
  return host.runner.run('readAssetColumns', request, taskOptions(context));
}

export async function assetFigures(
  host: JobHost,
  inputs: AnalysisInputs,
  context: JobContext,
): Promise<AssetFigures> {
  return host.runner.run('describeAssets', await inputFor(host, inputs, context), taskOptions(context));
}
