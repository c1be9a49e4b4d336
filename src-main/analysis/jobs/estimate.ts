import type { Refit } from '../../engine/inference/bootstrap';
import type { AnalysisInputs } from '../../shared/analysis-inputs';
import { keyOf, withoutLead } from '../../shared/settings/keys';
import { resamplesOf } from '../../shared/settings/schema';
import type { EstimateResult } from '../contract';
import type { IntervalPlan } from '../estimate/uncertainty';
import type { DatasetInput } from '../problem';
import { batchSize, inBatches, taskOptions, type JobContext } from '../runner';
import { Latest, type JobHost } from './host';
import { inputFor } from './read';

interface Resampled {
  plan: IntervalPlan;
  refits: Refit[][];
}

const weighed = new Latest<EstimateResult>();
const resampled = new Latest<Resampled>();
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
  if (inputs.settings.portfolio.errors === 'none')
    return { ...(await weights(host, inputs, context)), pending: false };
  return estimated.get(host, keyOf('estimate', inputs), async () => {
    const input = await inputFor(host, inputs, context);
    const key = keyOf('estimate', withoutLead(inputs));
    const { plan, refits } = await resampled.get(host, key, () => resample(host, input, context));
    return host.runner.run('estimate', { ...input, plan, refits }, taskOptions(context));
  });
}

async function resample(host: JobHost, input: DatasetInput, context: JobContext): Promise<Resampled> {
  const { portfolio } = input.settings;
  const plan = await host.runner.run('planIntervals', input, taskOptions(context));
  const refits: Refit[][] = [];
  const total = plan.resampled.length > 0 ? resamplesOf(portfolio) : 0;
  const { dates, assets } = input.dataset.panel;
  const size = batchSize(dates.length, assets.length, 5);
  await inBatches(
    { count: Math.ceil(total / size), width: host.runner.size, signal: context.signal },
    (index, options) =>
      host.runner.run(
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
