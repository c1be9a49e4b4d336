/** The functions that scripts import. Each resolves to what the command of the same name prints with `--json`. */
import type { Failure } from '../analysis/contract';
import { failureOf } from '../analysis/failure';
import { InputError } from '../engine/input-error';
import { hasAssets } from '../shared/history';
import { withInputNotes } from './asset-inputs';
import { printed, withSession, type Answer, type Job, type Printed } from './job';
import { backtestJob, estimateJob, inspectJob, simulateJob, usualStudy } from './jobs';
import type { BacktestJson, EstimateJson, InspectJson, StudyJson } from './json-types';
import { holdsProject } from './open-project';
import { reportJob } from './report-job';
import { projectOf, type Request } from './request';

export interface Library {
  /** How the data were read. */
  inspect(request: Request): Promise<Printed<InspectJson>>;
  /** Weights for each rule, with intervals. */
  estimate(request: Request): Promise<Printed<EstimateJson>>;
  /** A rolling out-of-sample comparison. */
  backtest(request: Request): Promise<Printed<BacktestJson>>;
  /** A Monte Carlo study. If it is aborted part of the way, it resolves with what is done. */
  simulate(request?: Request): Promise<Printed<StudyJson>>;
  /** Writes the report to `out`, in the format that its name ends in. */
  report(request: Request & { out: string }): Promise<Printed<{ out: string }>>;
}

/** What a call rejects with, unless it was aborted. */
export interface SpectrafolioError extends Error, Omit<Failure, 'message'> {}

export function createLibrary(workerFile: string): Library {
  async function perform<Json>(
    request: Request,
    work: (job: Job) => Promise<Answer<Json>>,
    needsData = true,
  ): Promise<Printed<Json>> {
    const { workers, signal, onProgress } = request;
    try {
      return await withSession({ workers, workerFile }, async (session) => {
        const project = await projectOf(session, request);
        if (needsData && !hasAssets(project))
          throw new InputError(
            'There are no data. Give files, returns or prices, or a riskFile with a matrix.',
          );
        const context: Job['context'] = {
          signal,
          onProgress: onProgress && (({ fraction, stage }) => onProgress({ fraction, stage })),
        };
        // Through JSON, so that a figure that does not exist is null here too.
        return JSON.parse(JSON.stringify(printed(await withInputNotes(work)({ session, project, context }))));
      });
    } catch (cause) {
      const failure = failureOf(cause);
      if (failure.kind === 'cancelled') signal?.throwIfAborted();
      const error = Object.assign(new Error(failure.message, { cause }), failure, {
        name: 'SpectrafolioError',
      });
      throw error satisfies SpectrafolioError;
    }
  }

  return {
    inspect: (request) => perform(request, inspectJob),
    estimate: (request) => perform(request, estimateJob),
    backtest: (request) => perform(request, backtestJob),
    simulate: (request = {}) =>
      perform(
        request,
        (job) => {
          if (!request.settings?.lab?.study && !holdsProject(request.files ?? []))
            job.project.settings.lab.study = usualStudy(job);
          return simulateJob(job);
        },
        false,
      ),
    report: (request) =>
      perform(request, (job) =>
        reportJob(job, { out: request.out ?? '', needsBacktest: request.settings?.backtest !== undefined }),
      ),
  };
}
