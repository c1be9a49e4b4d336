import type { Analyses } from '../analysis/analyses';
import type { Project } from '../analysis/contract';
import type { JobContext } from '../analysis/runner';
import { currentRuns } from '../presentation/current-runs';
import { PRESENT, scenarioOf } from '../presentation/scenarios/scenario';
import { withComparisons } from '../shared/rules/comparisons';
import { hasFactors, YEAR_AHEAD } from '../shared/settings/ahead';
import { printedSections } from '../shared/settings/report';
import type { ReportContent } from './content';

/** The workbook is complete, whatever the length of the report. */
export function inFull(project: Project): Project {
  const { settings } = project;
  return { ...project, settings: { ...settings, report: { ...settings.report, length: 'full' } } };
}

/** Brings every result up to date with the project. A long run made under other settings is left out, never mixed in. */
export async function gatherReport(
  analyses: Analyses,
  project: Project,
  version: string,
  context: JobContext,
): Promise<ReportContent> {
  const { sources, settings } = project;
  const sections = printedSections(settings.report);
  const runs = currentRuns(project);
  const backtest = sections.includes('backtest') ? runs.backtest : undefined;
  const data = await analyses.summary(project, context);
  const estimate = await analyses.estimate(withComparisons(project), context);
  const { ahead } = settings;
  const request = [project, estimate, context] as const;
  const horizons = ahead.horizons.length > 0 ? [...new Set([...ahead.horizons, YEAR_AHEAD])] : [];
  const now = new Date();
  return {
    inputs: { sources, settings },
    version,
    date: new Date(now.getTime() - 60_000 * now.getTimezoneOffset()).toISOString().slice(0, 10),
    data,
    estimate,
    frontier: sections.includes('frontier') ? await analyses.frontier(project, context) : undefined,
    backtest: backtest && (await analyses.summariseBacktest(backtest, project, context)),
    study: runs.study,
    forecast: await analyses.forecast(...request, { horizons, withRecord: true }),
    projection: await analyses.projection(...request),
    exposures: hasFactors(ahead) ? await analyses.exposures(...request) : undefined,
    shocks: ahead.shocks.length > 0 ? await analyses.shocks(...request) : undefined,
    stress: sections.includes('stress') ? await analyses.stress(...request) : undefined,
    scenarios: sections.includes('scenarios') ? (project.runs.scenarios ?? []) : [],
    present: scenarioOf(PRESENT, project, data, estimate),
  };
}
