import type { Analyses } from '../analysis/analyses';
import type { Project } from '../analysis/contract';
import type { JobContext } from '../analysis/runner';
import { withComparisons } from '../shared/rules/comparisons';
import { PRESENT, scenarioOf } from '../shared/scenarios/scenario';
import { currentRuns } from '../shared/settings/keys';
import type { ReportContent } from './outline';

/** Brings every result up to date with the project. A long run made under other settings is left out, never mixed in. */
export async function gatherReport(
  analyses: Analyses,
  project: Project,
  version: string,
  context: JobContext,
): Promise<ReportContent> {
  const { sources, settings } = project;
  const { sections } = settings.report;
  const runs = currentRuns(project);
  const backtest = sections.includes('backtest') ? runs.backtest : undefined;
  const data = await analyses.summary(project, context);
  const estimate = await analyses.estimate(withComparisons(project), context);
  const now = new Date();
  return {
    basis: { sources, settings },
    version,
    date: new Date(now.getTime() - 60_000 * now.getTimezoneOffset()).toISOString().slice(0, 10),
    data,
    estimate,
    frontier: sections.includes('frontier') ? await analyses.frontier(project, context) : undefined,
    backtest: backtest && (await analyses.summariseBacktest(backtest, project, context)),
    study: runs.study,
    stress: await analyses.stress(project, estimate, context),
    scenarios: project.runs.scenarios ?? [],
    present: scenarioOf(PRESENT, project, data, estimate),
  };
}
