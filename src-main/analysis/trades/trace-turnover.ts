import type { DatasetInput } from '../problem';
import { inBatches, taskOptions, type JobContext, type Runner } from '../runner';
import type { AnalysisTasks } from '../tasks';
import type { TurnoverCurve } from './result';

/** The curve is steepest at the start, so the limits crowd there. */
const SPACING = 1.5;

/** A rule's risk under limits on turnover, from little to all that it would trade unhindered. */
export async function traceTurnover(
  runner: Runner<AnalysisTasks>,
  input: DatasetInput & { rule: string },
  context: JobContext,
): Promise<TurnoverCurve> {
  const free = await runner.run('solveTurnoverPoint', input, taskOptions(context));
  // A rule that has no answer without a limit may well have one within it.
  const most = free?.turnover ?? 1;
  const count = input.dataset.panel.assets.length > 100 ? 6 : 12;
  const curve: TurnoverCurve = { rule: input.rule, points: [], missing: 0 };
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
