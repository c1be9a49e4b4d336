import type { Refit } from '../../engine/inference/bootstrap';
import { isLikeRefits } from '../../engine/inference/intervals';
import type { AnalysisInputs } from '../../shared/analysis-inputs';
import { hasHistory } from '../../shared/history';
import { intervalsKey, keyOf } from '../../shared/settings/keys';
import { resamplesOf } from '../../shared/settings/schema';
import type { EstimateResult, Progress } from '../contract';
import type { IntervalPlan, Uncertainties } from '../estimate/uncertainty';
import type { DatasetInput } from '../problem';
import { batchSize, inBatches, taskOptions, type JobContext, type TaskOptions } from '../runner';
import { Latest, type JobHost } from './host';
import { inputFor } from './read';

/** The intervals as far as they have come. A request that they suit takes them up where the last one left off. */
interface Work {
  plan: IntervalPlan;
  /** In order; one that is not yet done is missing. */
  batches: Refit[][][];
  provisional?: Uncertainties;
  intervals?: Uncertainties;
}

const weighed = new Latest<EstimateResult>();
const begun = new Latest<Work>();
const estimated = new Latest<EstimateResult>();

const onFits = (context: JobContext): TaskOptions => ({
  ...taskOptions(context),
  follows: 'estimateWeights',
});

/** Without intervals. */
export function weights(host: JobHost, inputs: AnalysisInputs, context: JobContext): Promise<EstimateResult> {
  return weighed.get(host, keyOf('weights', inputs), async () =>
    host.runner.run('estimateWeights', await inputFor(host, inputs, context), taskOptions(context)),
  );
}

export async function estimate(
  host: JobHost,
  inputs: AnalysisInputs,
  context: JobContext,
): Promise<EstimateResult> {
  // With no history, what hangs on each given figure takes the place of the intervals.
  if (inputs.settings.portfolio.errors === 'none' && hasHistory(inputs))
    return { ...(await weights(host, inputs, context)), pending: false };
  return estimated.get(host, keyOf('estimate', inputs), async () => {
    const input = await inputFor(host, inputs, context);
    const work = await begun.get(host, intervalsKey(inputs), async () => ({
      plan: await host.runner.run('planIntervals', input, onFits(context)),
      batches: [],
    }));
    const { plan } = work;
    if (!work.intervals) {
      const refits = plan.resampled.length > 0 ? await resample(host, input, work, context) : [];
      // First, and not alongside: only one worker has the fits.
      if (refits.length === 0 && isLikeRefits(plan.quick, input.dataset.panel.assets.length))
        await showProvisional(host, input, work, context, () => ({
          fraction: 0,
          stage: 'Refining the intervals',
        }));
      work.intervals = await host.runner.run('findIntervals', { ...input, plan, refits }, onFits(context));
    }
    return host.runner.run('estimate', { ...input, plan, intervals: work.intervals }, onFits(context));
  });
}

/** Rough intervals, for every rule that has a formula. The final ones may succeed where these do not. */
async function showProvisional(
  { runner }: JobHost,
  input: DatasetInput,
  work: Work,
  { signal, wantsPartials, onProgress }: JobContext,
  progress: () => Progress,
): Promise<void> {
  if (!wantsPartials) return;
  const plan = { ...work.plan, resampled: [], quick: { ...work.plan.quick, isRough: true } };
  try {
    const intervals = (work.provisional ??= await runner.run(
      'findIntervals',
      { ...input, plan, refits: [] },
      onFits({ signal }),
    ));
    const provisional = await runner.run(
      'estimate',
      { ...input, plan, intervals, provisional: true },
      onFits({ signal }),
    );
    onProgress?.({ ...progress(), provisional });
  } catch {
    // A fault that matters, or a cancellation, also stops the next task.
  }
}

async function resample(
  host: JobHost,
  input: DatasetInput,
  work: Work,
  context: JobContext,
): Promise<Refit[][]> {
  const { plan, batches } = work;
  const refits: Refit[][] = [];
  const total = resamplesOf(input.settings.portfolio);
  const progress = (): Progress => ({
    fraction: refits.length / total,
    stage: refits.length > 0 ? 'Resampling' : 'Preparing to resample',
  });
  const { dates, assets } = input.dataset.panel;
  const size = batchSize(dates.length, assets.length, 5);
  await Promise.all([
    showProvisional(host, input, work, context, progress),
    inBatches(
      { count: Math.ceil(total / size), width: host.runner.size, signal: context.signal },
      async (index, options) =>
        (batches[index] ??= await host.runner.run(
          'resample',
          { ...input, plan, first: index * size, end: Math.min(total, (index + 1) * size) },
          options,
        )),
      (batch) => {
        refits.push(...batch);
        context.onProgress?.(progress());
      },
    ),
  ]);
  return refits;
}
