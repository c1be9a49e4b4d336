/** The jobs behind the library's functions and the command's verbs. Each also returns what the command's text needs. */
import type {
  BacktestResult,
  Coverage,
  DataSummary,
  EstimateResult,
  ImportedData,
  Note,
  Reading,
  StressResult,
  StudyRun,
} from '../analysis/contract';
import { failureOf, JobError } from '../analysis/failure';
import { InputError } from '../engine/input-error';
import { changingUniverseOffer } from '../presentation/backtest/universe';
import { yardstickCautions } from '../presentation/cautions/answer-notes';
import { rankedForAnswer, rankedForSettings } from '../presentation/cautions/rank';
import { currentRuns } from '../presentation/current-runs';
import { studyNotes } from '../presentation/lab/study';
import { information, warning } from '../shared/notes';
import { aheadNotes, aheadOf, type Ahead } from './ahead-job';
import type { Answer, Job } from './job';
import { backtestJson, estimateJson, inspectJson, studyJson } from './json';
import type { BacktestJson, EstimateJson, InspectJson, StudyJson } from './json-types';
import { priceNotes } from './order-inputs';

export async function inspectJob({
  session,
  project,
  context,
}: Job): Promise<Answer<InspectJson> & { data: DataSummary; imported: ImportedData }> {
  const imported = await session.analyses.read(project, context);
  const data = await session.analyses.summary(project, context);
  return { json: () => inspectJson(imported), notes: data.reading.notes, data, imported };
}

export async function estimateJob({
  session,
  project,
  context,
}: Job): Promise<
  Answer<EstimateJson> & { data: DataSummary; result: EstimateResult; stress: StressResult; ahead: Ahead }
> {
  const data = await session.analyses.summary(project, context);
  const result = await session.analyses.estimate(project, context);
  const stress = await session.analyses.stress(project, result, context);
  const ahead = await aheadOf({ session, project, context }, result);
  return {
    json: () => ({ ...estimateJson(result, project.settings.holdings, ahead), stress: stress.episodes }),
    notes: [
      ...rankedForAnswer([...data.reading.notes, ...result.notes], result),
      ...yardstickCautions(result, project.settings.holdings.rule),
      ...priceNotes(result, data.reading, project.settings.holdings),
      ...stress.notes,
      ...aheadNotes(ahead),
    ],
    data,
    result,
    stress,
    ahead,
  };
}

export async function backtestJob({
  session: { analyses },
  project,
  context,
}: Job): Promise<Answer<BacktestJson> & { result: BacktestResult }> {
  if (project.settings.backtest.rules.includes('current'))
    throw new InputError(
      'The rule "current" is today’s holdings, which a backtest could not have known. Leave it out.',
    );
  let reading: Reading | undefined;
  const offerFor = (coverage: Coverage[] = []): Note[] => {
    const text = changingUniverseOffer(coverage, project.settings);
    return text ? [information('changing-universe', `${text} (--universe changing)`)] : [];
  };
  try {
    const imported = await analyses.readForBacktest(project, context);
    reading = imported.reading;
    project.runs.backtest = currentRuns(project).backtest ?? (await analyses.runBacktest(project, context));
    const result = await analyses.summariseBacktest(project.runs.backtest, project, context);
    const dataNotes = imported.isOwn ? [] : rankedForSettings(reading.notes, project.settings);
    const notes = [...dataNotes, ...offerFor(reading.coverage), ...result.notes];
    return { json: () => backtestJson(result), notes, result };
  } catch (error) {
    const failure = failureOf(error);
    const isShort = failure.code === 'empty-window' || failure.code === 'no-test-periods';
    const [offer] = isShort ? offerFor((reading ?? failure.partial)?.coverage) : [];
    throw offer ? new JobError({ ...failure, message: `${failure.message} ${offer.text}` }) : error;
  }
}

/** The study to run when neither the caller nor a project names one. */
export function usualStudy({ project }: Job): 'my-data' | 'custom' {
  return project.sources.files.length > 0 ? 'my-data' : 'custom';
}

export async function simulateJob({
  session,
  project,
  context,
}: Job): Promise<Answer<StudyJson> & { run: StudyRun }> {
  const kept = currentRuns(project).study;
  const isComplete = kept && kept.done === kept.planned;
  const run = (project.runs.study = isComplete ? kept : await session.analyses.study(project, context));
  const stopped: Note[] =
    run.done < run.planned
      ? [warning('study-stopped', `Stopped after ${run.done} of ${run.planned} samples.`)]
      : [];
  return { json: () => studyJson(run), notes: [...stopped, ...studyNotes(run)], run };
}
