import type { Refit } from '../../engine/inference/bootstrap';
import type { AnalysisInputs } from '../../shared/analysis-inputs';
import { hasHistory } from '../../shared/history';
import { intervalsKey, keyOf } from '../../shared/settings/keys';
import { resamplesOf } from '../../shared/settings/schema';
import type { EstimateResult } from '../contract';
import type { IntervalPlan, Uncertainties } from '../estimate/uncertainty';
import type { DatasetInput } from '../problem';
import { batchSize, inBatches, taskOptions, type JobContext } from '../runner';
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
      plan: await host.runner.run('planIntervals', input, taskOptions(context)),
      batches: [],
    }));
    const { plan } = work;
    if (!work.intervals) {
      const refits = plan.resampled.length > 0 ? await resample(host, input, work, context) : [];
      work.intervals = await host.runner.run(
        'findIntervals',
        { ...input, plan, refits },
        taskOptions(context),
      );
    }
    return host.runner.run('estimate', { ...input, plan, intervals: work.intervals }, taskOptions(context));
  });
}

/** The quick intervals of every rule that has them. */
async function provisionalEstimate(
  { runner }: JobHost,
  input: DatasetInput,
  work: Work,
  { signal }: JobContext,
): Promise<EstimateResult> {
  const plan = { ...work.plan, resampled: [] };
  work.provisional ??= await runner.run('findIntervals', { ...input, plan, refits: [] }, { signal });
  return runner.run(
    'estimate',
    { ...input, plan, intervals: work.provisional, provisional: true },
    { signal },
  );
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
  const report = (provisional?: EstimateResult): void => {
    const stage = refits.length > 0 ? 'Resampling' : 'Preparing to resample';
    context.onProgress?.({ fraction: refits.length / total, stage, provisional });
  };
  const { dates, assets } = input.dataset.panel;
  const size = batchSize(dates.length, assets.length, 5);
  await Promise.all([
    // The resamples may succeed where these do not, so their failure is not the job's.
    context.wantsPartials && provisionalEstimate(host, input, work, context).then(report, () => {}),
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
        report();
      },
    ),
  ]);
  return refits;
}
