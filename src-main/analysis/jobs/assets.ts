import type { AnalysisInputs, FileRef } from '../../shared/analysis-inputs';
import type {
  AssetAttributes,
  AssetColumnsReply,
  AssetColumnsRequest,
  AssetFigures,
  SortedFiles,
} from '../contract';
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

/** Sets the files that hold published assumptions apart from those that may be a history. */
export async function sortFiles(host: JobHost, refs: FileRef[], context: JobContext): Promise<SortedFiles> {
  const files = refs.map((ref) => host.files.get(ref));
  const positions = await host.runner.run('findAssumptions', { files }, taskOptions(context));
  return {
    assumptions: positions.map((k) => files[k]),
    others: refs.filter((_, k) => !positions.includes(k)),
  };
}
