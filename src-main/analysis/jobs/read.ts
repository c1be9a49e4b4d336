import type { AnalysisInputs, FileRef } from '../../shared/analysis-inputs';
import { assumedAssets } from '../../shared/history';
import { canonical, keyOf, referenceSeriesOf } from '../../shared/settings/keys';
import type { ImportedData, UniverseKind } from '../contract';
import { failureOf } from '../failure';
import { assumedData } from '../given/no-history';
import type { Dataset, DatasetInput } from '../problem';
import { taskOptions, type JobContext } from '../runner';
import type { FileSet } from '../tasks';
import { Latest, type JobHost } from './host';

type Imported = ImportedData & { dataset: Dataset };

const imported = new Latest<Imported>();
const importedForBacktest = new Latest<Imported>();
const importedWithSeries = new Latest<Imported>();

/** With a `universe`, the panel is a backtest's, and is kept apart from the estimate's. So is one with further `series`. */
export function read(
  host: JobHost,
  inputs: AnalysisInputs,
  context: JobContext,
  universe?: UniverseKind,
  series: string[] = [],
): Promise<Imported> {
  const { sources, settings } = inputs;
  const cacheKey = keyOf('data', inputs) + (universe ?? '') + series.join();
  const fileSet = (refs: FileRef[]): FileSet => ({
    cacheKey: canonical(refs),
    files: refs.map((ref) => host.files.get(ref)),
  });
  const latest = universe ? importedForBacktest : series.length > 0 ? importedWithSeries : imported;
  return latest.get(host, cacheKey, async () => {
    const input = {
      assets: fileSet(sources.files),
      riskFree: sources.riskFree && fileSet([sources.riskFree]),
      rates: sources.rates && fileSet(sources.rates),
      settings: settings.data,
      seed: settings.portfolio.seed,
      register: settings.register,
      references: [...new Set([...referenceSeriesOf(settings), ...series])],
      notAnAsset: settings.benchmark.series,
      universe,
    };
    const assumed = assumedAssets(inputs);
    const { panel, long, reading }: ImportedData = assumed
      ? assumedData(assumed, settings)
      : await host.runner.run('readData', input, taskOptions(context));
    return {
      panel,
      long,
      reading,
      dataset: { cacheKey, panel, knownAssets: reading.coverage.map(({ asset }) => asset) },
    };
  });
}

/** The estimate's panel where that will do. It names the same assets, and may exist when the estimate's does not. */
export async function readForBacktest(
  host: JobHost,
  inputs: AnalysisInputs,
  context: JobContext,
): Promise<Imported & { isOwn: boolean }> {
  const { universe } = inputs.settings.backtest;
  // The estimate's past is filled from what came later.
  if (universe === 'common' && inputs.settings.data.history !== 'longest') {
    try {
      return { ...(await read(host, inputs, context)), isOwn: false };
    } catch (error) {
      // The value may be a price that fell to zero.
      if (failureOf(error).code !== 'bad-value') throw error;
    }
  }
  return { ...(await read(host, inputs, context, universe)), isOwn: true };
}

export async function inputFor(
  host: JobHost,
  inputs: AnalysisInputs,
  context: JobContext,
): Promise<DatasetInput> {
  return { dataset: (await read(host, inputs, context)).dataset, settings: inputs.settings };
}
