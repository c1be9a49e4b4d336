import type { Project } from '../analysis/contract';
import type { FileRef, Sources } from '../shared/analysis-inputs';

export const PROJECT_EXTENSION = 'spectrafolio';

export function isProjectName(name: string): boolean {
  return name.toLowerCase().endsWith(`.${PROJECT_EXTENSION}`);
}

export function filesOf({ files, riskFree, rates = [] }: Sources): FileRef[] {
  return [...files, ...(riskFree ? [riskFree] : []), ...rates];
}

/** Each file once. A kept backtest or scenario may have been made from data that have since been refreshed. */
export function referencedFiles({ sources, settings, runs }: Project): FileRef[] {
  const kept = [runs.backtest, ...(runs.scenarios ?? [])].flatMap((run) => (run ? [run.inputs.sources] : []));
  const all = [...[sources, ...kept].flatMap(filesOf), ...[settings.ahead.factorFile ?? []].flat()];
  return [...new Map(all.map((file) => [file.checksum, file])).values()];
}
