import type { AnalysisInputs } from '../../shared/analysis-inputs';
import type { ExplorerSettings } from '../../shared/settings/schema';
import type { StudyRun, TheoryResult } from '../contract';
import { runStudy } from '../lab/run-study';
import { taskOptions, type JobContext } from '../runner';
import { type JobHost } from './host';
import { inputFor } from './read';

export async function theory(
  host: JobHost,
  inputs: AnalysisInputs,
  explorer: ExplorerSettings,
  context: JobContext,
): Promise<TheoryResult> {
  const input =
    explorer.law === 'fitted' && inputs.sources.files.length > 0
      ? await inputFor(host, inputs, context)
      : { settings: inputs.settings };
  return host.runner.run('exploreTheory', { ...input, explorer }, taskOptions(context));
}

export async function study(
  host: JobHost,
  { sources, settings }: AnalysisInputs,
  context: JobContext,
): Promise<StudyRun> {
  const ownData = settings.lab.study === 'my-data' && sources.files.length > 0;
  const input = ownData ? await inputFor(host, { sources, settings }, context) : { settings };
  return runStudy(host.runner, { sources: ownData ? sources : { files: [] }, settings }, input, context);
}
