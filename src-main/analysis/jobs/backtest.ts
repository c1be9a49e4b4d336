import type { AnalysisInputs } from '../../shared/analysis-inputs';
import { assumedAssets } from '../../shared/history';
import { keepAffecting } from '../../shared/settings/declare';
import { settingsSchema } from '../../shared/settings/schema';
import { runsInTurn } from '../backtest/step';
import type { BacktestResult, BacktestRun, WindowFit } from '../contract';
import { needsHistory } from '../given/no-history';
import { batchSize, inBatches, taskOptions, type JobContext } from '../runner';
import { type JobHost } from './host';
import { readForBacktest } from './read';

export async function runBacktest(
  host: JobHost,
  inputs: AnalysisInputs,
  context: JobContext,
): Promise<BacktestRun> {
  if (assumedAssets(inputs)) throw needsHistory('to test the rules on');
  const input = {
    dataset: (await readForBacktest(host, inputs, context)).dataset,
    settings: inputs.settings,
  };
  const spans = await host.runner.run('planWindows', input, taskOptions(context));
  const inTurn = runsInTurn(inputs.settings);
  const size = inTurn
    ? spans.length
    : batchSize(spans[0].period - spans[0].first, input.dataset.panel.assets.length, 4);
  const windows: WindowFit[] = [];
  await inBatches(
    { count: Math.ceil(spans.length / size), width: host.runner.size, signal: context.signal },
    (index, options) =>
      host.runner.run(
        'fitWindows',
        { ...input, spans: spans.slice(index * size, (index + 1) * size) },
        inTurn ? taskOptions(context) : options,
      ),
    (batch) => {
      windows.push(...batch);
      context.onProgress?.({
        fraction: windows.length / spans.length,
        stage: `Fitting ${spans.length} windows`,
      });
    },
  );
  return { inputs: { sources: inputs.sources, settings: inputs.settings }, windows };
}

/** Takes the fits from `run` with the settings that made them, and only the costs and comparisons from `inputs`. */
export async function summariseBacktest(
  host: JobHost,
  run: BacktestRun,
  { settings }: AnalysisInputs,
  context: JobContext,
): Promise<BacktestResult> {
  const { dataset, reading, isOwn } = await readForBacktest(host, run.inputs, context);
  const made = run.inputs.settings;
  const { costs, buyCosts, sellCosts } = settings.holdings;
  const merged = {
    ...keepAffecting('backtest', settingsSchema, made, settings),
    holdings: { ...made.holdings, costs, buyCosts, sellCosts },
  };
  const result = await host.runner.run(
    'summariseBacktest',
    { dataset, settings: merged, windows: run.windows },
    taskOptions(context),
  );
  // Nothing else shows how a panel of the backtest's own was read.
  return isOwn ? { ...result, notes: [...result.notes, ...reading.notes] } : result;
}
