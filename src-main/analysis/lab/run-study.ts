import { InputError } from '../../engine/input-error';
import { addTally } from '../../engine/simulation/add-tallies';
import type { Tally } from '../../engine/simulation/tally';
import type { AnalysisInputs } from '../../shared/analysis-inputs';
import { planStudy } from '../../shared/settings/studies';
import { batchSize, inBatches, taskOptions, type JobContext, type Runner } from '../runner';
import type { AnalysisTasks } from '../tasks';
import type { LabInput } from './laws';
import type { Scenario } from './monte-carlo';
import type { StudyRun } from './result';

const MILLISECONDS_BETWEEN_PARTIALS = 1000;

/** Runs a Monte Carlo study. When it is cancelled after some batches, what is done is its result. */
export async function runStudy(
  runner: Runner<AnalysisTasks>,
  inputs: AnalysisInputs,
  input: LabInput,
  context: JobContext,
): Promise<StudyRun> {
  const plan = planStudy(inputs.settings);
  if (plan.study === 'sensitivity') {
    const sensitivity = await runner.run('measureSensitivity', input, taskOptions(context));
    return { inputs, done: 0, planned: 0, cells: [], sensitivity };
  }
  const panel = input.dataset?.panel;
  if (plan.study === 'my-data' && !panel)
    throw new InputError('A study on your data needs a file of prices or returns. Open one first.');
  const lengths = plan.periods.length > 0 ? plan.periods : [panel?.dates.length ?? 0];
  const scenarios: Scenario[] = plan.laws.flatMap((law) => lengths.map((periods) => ({ law, periods })));
  const size = batchSize(Math.max(...lengths), panel?.assets.length ?? plan.assets, 20);
  const planned = plan.replications * scenarios.length;
  const totals: { scenario: Scenario; tallies: Tally[][] }[] = [];
  let done = 0;
  const summarise = async (): Promise<StudyRun> => ({
    inputs,
    done,
    planned,
    cells: await runner.run('summariseStudy', { ...input, totals }),
    sensitivity: [],
  });

  // Batches take the scenarios in turn, so that every row of the results fills in from the start.
  const spanOf = (index: number): { scenario: Scenario; first: number; end: number } => {
    const first = size * Math.floor(index / scenarios.length);
    return {
      scenario: scenarios[index % scenarios.length],
      first,
      end: Math.min(plan.replications, first + size),
    };
  };
  let lastPartial = Date.now();
  try {
    await inBatches(
      {
        count: Math.ceil(plan.replications / size) * scenarios.length,
        width: runner.size,
        signal: context.signal,
      },
      (index, options) => runner.run('simulateBatch', { ...input, ...spanOf(index) }, options),
      async (tallies, index) => {
        const { scenario, first, end } = spanOf(index);
        const total = totals[index % scenarios.length];
        if (total)
          total.tallies.forEach((row, m) => row.forEach((tally, r) => addTally(tally, tallies[m][r])));
        else totals.push({ scenario, tallies });
        done += end - first;
        const due = context.wantsPartials && Date.now() - lastPartial > MILLISECONDS_BETWEEN_PARTIALS;
        const partial = due ? await summarise() : undefined;
        context.onProgress?.({ fraction: done / planned, stage: 'Simulating', partial });
        if (due) lastPartial = Date.now();
      },
    );
  } catch (error) {
    if (!context.signal?.aborted || done === 0) throw error;
  }
  return summarise();
}
