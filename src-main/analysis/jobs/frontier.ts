import type { AnalysisInputs } from '../../shared/analysis-inputs';
import { keyOf } from '../../shared/settings/keys';
import type { FrontierResult } from '../contract';
import { inBatches, taskOptions, type JobContext } from '../runner';
import { Latest, type JobHost } from './host';
import { inputFor } from './read';

const traced = new Latest<FrontierResult>();

export function frontier(
  host: JobHost,
  inputs: AnalysisInputs,
  context: JobContext,
): Promise<FrontierResult> {
  return traced.get(host, keyOf('frontier', inputs), async () => {
    const input = await inputFor(host, inputs, context);
    const { rules, targets } = await host.runner.run('planFrontier', input, taskOptions(context));
    const frontier: FrontierResult = {
      curves: rules.map((rule) => ({ rule, points: [] })),
      missing: 0,
    };
    await inBatches(
      { count: targets.length, width: host.runner.size, signal: context.signal },
      (index, options) =>
        host.runner.run('solveFrontierPoint', { ...input, target: targets[index] }, options),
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
