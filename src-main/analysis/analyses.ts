import type { ImportedData, UniverseKind } from '../data/contract';
import type { Refit } from '../engine/inference/bootstrap';
import { mean } from '../engine/statistics/summary';
import type { Basis, FileRef } from '../shared/basis';
import { keepAffecting } from '../shared/settings/declare';
import { benchmarksOf, canonical, keyOf, withoutLead } from '../shared/settings/keys';
import { resamplesOf, settingsSchema, type ExplorerSettings } from '../shared/settings/schema';
import type {
  AssetAttributes,
  AssetColumnsReply,
  AssetColumnsRequest,
  AssetFigures,
  BacktestResult,
  BacktestRun,
  DataPage,
  DataSummary,
  EstimateResult,
  FrontierResult,
  SeriesProfile,
  StressResult,
  StudyRun,
  TheoryResult,
  TurnoverCurve,
  WindowFit,
} from './contract';
import type { IntervalPlan } from './estimate/uncertainty';
import { failureOf } from './failure';
import type { FileStore } from './file-store';
import { runStudy } from './lab/run-study';
import { needsHoldings } from './mandate';
import type { Dataset, DatasetInput } from './problem';
import { batchSize, inBatches, taskOptions, type JobContext, type Runner } from './runner';
import type { AnalysisTasks, FileSet } from './tasks';
import { traceTurnover } from './trades/trace-turnover';

type Imported = ImportedData & { dataset: Dataset };

interface Resampled {
  plan: IntervalPlan;
  refits: Refit[][];
}

/** The last finished result of one kind. */
class Latest<Value> {
  private entry?: { key: string; value: Value };

  async get(key: string, compute: () => Promise<Value>): Promise<Value> {
    if (this.entry?.key === key) return this.entry.value;
    const value = await compute();
    this.entry = { key, value };
    return value;
  }
}

/** The jobs that the window and the command line share. They only hand out tasks and gather what comes back. */
export class Analyses {
  private readonly imported = new Latest<Imported>();
  private readonly importedForBacktest = new Latest<Imported>();
  private readonly weighed = new Latest<EstimateResult>();
  private readonly resampled = new Latest<Resampled>();
  private readonly estimated = new Latest<EstimateResult>();
  private readonly traced = new Latest<FrontierResult>();

  constructor(
    private readonly runner: Runner<AnalysisTasks>,
    private readonly files: FileStore,
  ) {}

  /** With a `universe`, the panel is a backtest's, and is kept apart from the estimate's. */
  read(basis: Basis, context: JobContext, universe?: UniverseKind): Promise<Imported> {
    const { sources, settings } = basis;
    const cacheKey = keyOf('data', basis) + (universe ?? '');
    const fileSet = (refs: FileRef[]): FileSet => ({
      cacheKey: canonical(refs),
      files: refs.map((ref) => this.files.get(ref)),
    });
    return (universe ? this.importedForBacktest : this.imported).get(cacheKey, async () => {
      const input = {
        assets: fileSet(sources.files),
        riskFree: sources.riskFree && fileSet([sources.riskFree]),
        settings: settings.data,
        benchmarks: benchmarksOf(settings),
        notAnAsset: settings.benchmark.series,
        universe,
      };
      const { panel, reading } = await this.runner.run('readData', input, taskOptions(context));
      return {
        panel,
        reading,
        dataset: { cacheKey, panel, knownAssets: reading.coverage.map(({ asset }) => asset) },
      };
    });
  }

  /** The estimate's panel where that will do. It names the same assets, and may exist when the estimate's does not. */
  async readForBacktest(basis: Basis, context: JobContext): Promise<Imported & { isOwn: boolean }> {
    const { universe } = basis.settings.backtest;
    if (universe === 'common') {
      try {
        return { ...(await this.read(basis, context)), isOwn: false };
      } catch (error) {
        // The value may be a price that fell to zero.
        if (failureOf(error).code !== 'bad-value') throw error;
      }
    }
    return { ...(await this.read(basis, context, universe)), isOwn: true };
  }

  async summary(basis: Basis, context: JobContext): Promise<DataSummary> {
    const { panel, reading } = await this.read(basis, context);
    const { assets, dates, dated, periodsPerYear } = panel;
    const riskFreeRate = periodsPerYear * mean(panel.riskFree);
    return {
      assets,
      dated,
      periodsPerYear,
      periods: dates.length,
      firstDate: dates[0],
      lastDate: dates[dates.length - 1],
      riskFreeRate,
      reading,
    };
  }

  async page(basis: Basis, start: number, count: number, context: JobContext): Promise<DataPage> {
    const { assets, dates, returns } = (await this.read(basis, context)).panel;
    return {
      start,
      dates: dates.slice(start, start + count),
      returns: returns.slice(start * assets.length, (start + count) * assets.length),
    };
  }

  async attributes(basis: Basis, file: FileRef, context: JobContext): Promise<AssetAttributes> {
    const { knownAssets } = (await this.readForBacktest(basis, context)).dataset;
    return this.runner.run(
      'readAttributes',
      { file: this.files.get(file), knownAssets },
      taskOptions(context),
    );
  }

  assetColumns(request: AssetColumnsRequest, context: JobContext): Promise<AssetColumnsReply> {
    return this.runner.run('readAssetColumns', request, taskOptions(context));
  }

  async assetFigures(basis: Basis, context: JobContext): Promise<AssetFigures> {
    return this.runner.run('describeAssets', await this.inputFor(basis, context), taskOptions(context));
  }

  /** Without intervals. */
  weights(basis: Basis, context: JobContext): Promise<EstimateResult> {
    return this.weighed.get(keyOf('weights', basis), async () =>
      this.runner.run('estimateWeights', await this.inputFor(basis, context), taskOptions(context)),
    );
  }

  async estimate(basis: Basis, context: JobContext): Promise<EstimateResult> {
    if (basis.settings.portfolio.errors === 'none')
      return { ...(await this.weights(basis, context)), pending: false };
    return this.estimated.get(keyOf('estimate', basis), async () => {
      const input = await this.inputFor(basis, context);
      const key = keyOf('estimate', withoutLead(basis));
      const { plan, refits } = await this.resampled.get(key, () => this.resample(input, context));
      return this.runner.run('estimate', { ...input, plan, refits }, taskOptions(context));
    });
  }

  frontier(basis: Basis, context: JobContext): Promise<FrontierResult> {
    return this.traced.get(keyOf('frontier', basis), async () => {
      const input = await this.inputFor(basis, context);
      const { rules, targets } = await this.runner.run('planFrontier', input, taskOptions(context));
      const frontier: FrontierResult = {
        curves: rules.map((rule) => ({ rule, points: [] })),
        missing: 0,
      };
      await inBatches(
        { count: targets.length, width: this.runner.size, signal: context.signal },
        (index, options) =>
          this.runner.run('solveFrontierPoint', { ...input, target: targets[index] }, options),
        (points, index) => {
          points.forEach((point, rule) =>
            point ? frontier.curves[rule].points.push(point) : frontier.missing++,
          );
          context.onProgress?.({ fraction: (index + 1) / targets.length, stage: 'Tracing the frontier' });
        },
      );
      return frontier;
    });
  }

  async turnoverCurve(basis: Basis, rule: string, context: JobContext): Promise<TurnoverCurve> {
    return traceTurnover(this.runner, { ...(await this.inputFor(basis, context)), rule }, context);
  }

  async series(basis: Basis, context: JobContext): Promise<SeriesProfile> {
    return this.runner.run('profileSeries', await this.inputFor(basis, context), taskOptions(context));
  }

  async stress(basis: Basis, estimate: EstimateResult, context: JobContext): Promise<StressResult> {
    const portfolios = estimate.portfolios.map(({ rule, weights }) => ({ rule, weights }));
    const input = {
      ...(await this.inputFor(basis, context)),
      portfolios,
      series: estimate.benchmarkSeries?.series,
    };
    return this.runner.run('stressTest', input, taskOptions(context));
  }

  async runBacktest(basis: Basis, context: JobContext): Promise<BacktestRun> {
    const input = { dataset: (await this.readForBacktest(basis, context)).dataset, settings: basis.settings };
    const spans = await this.runner.run('planWindows', input, taskOptions(context));
    const inTurn = needsHoldings(basis.settings);
    const size = inTurn
      ? spans.length
      : batchSize(spans[0].period - spans[0].first, input.dataset.panel.assets.length, 4);
    const windows: WindowFit[] = [];
    await inBatches(
      { count: Math.ceil(spans.length / size), width: this.runner.size, signal: context.signal },
      (index, options) =>
        this.runner.run(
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
    return { basis: { sources: basis.sources, settings: basis.settings }, windows };
  }

  /** Takes the fits from `run` with the settings that made them, and only the costs and comparisons from `basis`. */
  async summariseBacktest(
    run: BacktestRun,
    { settings }: Basis,
    context: JobContext,
  ): Promise<BacktestResult> {
    const { dataset, reading, isOwn } = await this.readForBacktest(run.basis, context);
    const merged = keepAffecting('backtest', settingsSchema, run.basis.settings, settings);
    const result = await this.runner.run(
      'summariseBacktest',
      { dataset, settings: merged, windows: run.windows },
      taskOptions(context),
    );
    // Nothing else shows how a panel of the backtest's own was read.
    return isOwn ? { ...result, notes: [...result.notes, ...reading.notes] } : result;
  }

  async theory(basis: Basis, explorer: ExplorerSettings, context: JobContext): Promise<TheoryResult> {
    const input =
      explorer.law === 'fitted' && basis.sources.files.length > 0
        ? await this.inputFor(basis, context)
        : { settings: basis.settings };
    return this.runner.run('exploreTheory', { ...input, explorer }, taskOptions(context));
  }

  async study({ sources, settings }: Basis, context: JobContext): Promise<StudyRun> {
    const ownData = settings.lab.study === 'my-data' && sources.files.length > 0;
    const input = ownData ? await this.inputFor({ sources, settings }, context) : { settings };
    return runStudy(this.runner, { sources: ownData ? sources : { files: [] }, settings }, input, context);
  }

  private async resample(input: DatasetInput, context: JobContext): Promise<Resampled> {
    const { portfolio } = input.settings;
    const plan = await this.runner.run('planIntervals', input, taskOptions(context));
    const refits: Refit[][] = [];
    const total = plan.resampled.length > 0 ? resamplesOf(portfolio) : 0;
    const { dates, assets } = input.dataset.panel;
    const size = batchSize(dates.length, assets.length, 5);
    await inBatches(
      { count: Math.ceil(total / size), width: this.runner.size, signal: context.signal },
      (index, options) =>
        this.runner.run(
          'resample',
          { ...input, plan, first: index * size, end: Math.min(total, (index + 1) * size) },
          options,
        ),
      (batch) => {
        refits.push(...batch);
        context.onProgress?.({ fraction: refits.length / total, stage: 'Resampling' });
      },
    );
    return { plan, refits };
  }

  private async inputFor(basis: Basis, context: JobContext): Promise<DatasetInput> {
    return { dataset: (await this.read(basis, context)).dataset, settings: basis.settings };
  }
}
