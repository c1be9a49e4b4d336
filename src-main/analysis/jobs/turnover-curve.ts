import type { AnalysisInputs } from '../../shared/analysis-inputs';
import type { TurnoverCurve } from '../contract';
import { inBatches, taskOptions, type JobContext } from '../runner';
import { type JobHost } from './host';
import { inputFor } from './read';

/** The curve is steepest at the start, so the limits crowd there. */
const SPACING = 1.5;

/** A rule's risk under limits on turnover, from little to all that it would trade unhindered. */
export async function turnoverCurve(
  host: JobHost,
  inputs: AnalysisInputs,
  rule: string,
  context: JobContext,
): Promise<TurnoverCurve> {
  const { runner } = host;
  const input = { ...(await inputFor(host, inputs, context)), rule };
  const free = await runner.run('solveTurnoverPoint', input, taskOptions(context));
  // A rule that has no answer without a limit may well have one within it.
  const most = free?.turnover ?? 1;
  const count = input.dataset.panel.assets.length > 100 ? 6 : 12;
  const curve: TurnoverCurve = { rule, points: [], missing: 0 };
  await inBatches(
    { count, width: runner.size, signal: context.signal },
    (index, options) =>
      runner.run(
        'solveTurnoverPoint',
        { ...input, limit: most * ((index + 1) / (count + 1)) ** SPACING },
        options,
      ),
    (point, index) => {
      if (point) curve.points.push(point);
      else curve.missing++;
      context.onProgress?.({ fraction: (index + 1) / count, stage: 'Tracing risk against turnover' });
    },
  );
  if (free) curve.points.push(free);
  return curve;
}
