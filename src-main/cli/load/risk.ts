import { existsSync } from 'node:fs';
import type { Project } from '../../analysis/contract';
import { failureOf } from '../../analysis/failure';
import { InputError } from '../../engine/input-error';
import { readAssetInputs } from '../../library/asset-inputs';
import type { Job } from '../../library/job';
import { openProject } from '../../library/open-project';
import { assumedAssets, hasHistory } from '../../shared/history';
import type { Note } from '../../shared/notes';
import type { Session } from '../../workers/session';
import { DATA_FLAGS } from '../flags/data';
import { nameOf, textOf, type Given } from '../flags/flag';
import { blamedOn, isNamedMeans, spell, tableOf } from './expectations';

/** Applies `--risk`. It comes before the other tables, since with no history it names the assets. Returns the notes. */
export async function loadRisk(job: Job, given: Given): Promise<Note[]> {
  const { project, session, context } = job;
  const source = textOf(given, '--risk');
  const isNamed = source === 'history' || source === 'robust';
  if (isNamed) project.settings.risk.source = source;
  else if (source !== undefined && !existsSync(source))
    throw new InputError(
      `--risk cannot be "${source}": there is no such file. Write history, robust, or the path of a table.`,
    );
  const table = tableOf('risk', isNamed ? undefined : source, given);
  if (!table) return [];
  // First, so that a fault in the data is not blamed on a flag.
  if (hasHistory(project)) await session.analyses.readForBacktest(project, context);
  const means = textOf(given, '--means');
  const beside =
    means !== source && means !== undefined && existsSync(means) && !isNamedMeans(means) ? means : undefined;
  return readAssetInputs(job, { risk: { ...table, beside } }, spell).catch((error: unknown) =>
    Promise.reject(blamedOn('--risk', error)),
  );
}

/** With no history, the flags that say how to read one would be ignored without a word. */
export function refuseIdleDataFlags(project: Project, given: Given): void {
  if (!assumedAssets(project)) return;
  const idle = DATA_FLAGS.map(nameOf).find(
    (flag) => given.has(flag) && flag !== '--assets' && flag !== '--alias',
  );
  if (idle === undefined) return;
  const remedy = idle.startsWith('--risk-free') ? 'Use --cash-return for the return of cash' : 'Leave it out';
  throw new InputError(`${idle} is about a history, and there is none. ${remedy}, or give data files.`);
}

/** The importer would ask for the dates of a table of assumptions, which has none. Any other error comes back as it is. */
export async function ifAssumptions(error: unknown, session: Session, paths: string[]): Promise<unknown> {
  if (!failureOf(error).partial) return error;
  const { sources } = await openProject(session, paths);
  const [file] = (await session.analyses.sortFiles(sources.files, {})).assumptions;
  return file
    ? new InputError(
        `${file.name} holds a matrix of correlations or covariances, and no history. Give it to --risk, and any expected returns to --means.`,
      )
    : error;
}
