import type { AnalysisInputs } from '../../shared/analysis-inputs';
import type { EstimateResult, StressResult } from '../contract';
import { taskOptions, type JobContext } from '../runner';
import { type JobHost } from './host';
import { inputFor } from './read';

export async function stress(
  host: JobHost,
  inputs: AnalysisInputs,
  estimate: EstimateResult,
  context: JobContext,
): Promise<StressResult> {
  const portfolios = estimate.portfolios.map(({ rule, weights }) => ({ rule, weights }));
  const input = {
    ...(await inputFor(host, inputs, context)),
    portfolios,
    series: estimate.benchmarkSeries?.series,
  };
  return host.runner.run('stressTest', input, taskOptions(context));
}
