import { existsSync } from 'node:fs';
import type { FileRef, Project } from '../analysis/contract';
import type { JobContext } from '../analysis/runner';
import { parseShare } from '../analysis/settings/rule-names';
import { defaultSettings, settingsSchema, type Settings } from '../analysis/settings/schema';
import { InputError } from '../engine/input-error';
import { loadConstraints } from '../project/constraints-file';
import { readSourceFile } from '../project/disk';
import { isProjectName } from '../project/referenced-files';
import type { Session } from '../workers/session';
import { nameOf, share, type Flag } from './flags';

/** The flags that were given, by name. */
export type Given = Map<string, string | true>;

export function textOf(given: Given, flag: string): string | undefined {
  const value = given.get(flag);
  return typeof value === 'string' ? value : undefined;
}

/** The files, or a saved project, with the flags laid over its settings. */
export async function loadProject(
  session: Session,
  paths: string[],
  flags: Flag[],
  given: Given,
  context: JobContext,
): Promise<Project> {
  const add = async (path: string): Promise<FileRef> => session.files.add(await readSourceFile(path));
  if (paths.length > 1 && paths.some(isProjectName)) {
    throw new InputError('A project file holds its own data. Give it alone, or give data files without it.');
  }
  const project: Project = paths.some(isProjectName)
    ? await session.unpack(await readSourceFile(paths[0]))
    : { sources: { files: [] }, settings: defaultSettings(), runs: {} };
  if (!paths.some(isProjectName)) for (const path of paths) project.sources.files.push(await add(path));

  const { riskFree } = project.settings.data;
  const rate = textOf(given, '--risk-free');
  if (rate !== undefined && Number.isFinite(parseShare(rate)) && !existsSync(rate)) {
    Object.assign(riskFree, { source: 'rate', annualRate: parseShare(rate) });
    if (riskFree.annualRate < -0.5 || riskFree.annualRate >= 1) {
      throw new InputError(
        `--risk-free ${rate} would be ${100 * riskFree.annualRate}% a year. Write a percentage with its sign, such as 3%, or a decimal, such as 0.03.`,
      );
    }
  } else if (rate !== undefined) {
    Object.assign(riskFree, { source: 'file', read: {} });
    project.sources.riskFree = await add(rate);
  } else if (given.has('--risk-free-column') && riskFree.source !== 'file') {
    riskFree.source = 'column';
  }

  const target = textOf(given, '--target');
  if (target === 'average' || target === 'none') project.settings.portfolio.target = target;
  else if (target !== undefined)
    Object.assign(project.settings.portfolio, { target: 'rate', targetRate: share(target, '--target') });

  project.settings = withFlags(project.settings, flags, given);
  const constraints = textOf(given, '--constraints');
  if (constraints !== undefined) {
    project.settings.constraints = await loadConstraints(constraints, async (file) =>
      session.analyses.attributes(project, await session.files.add(file), context),
    );
    project.settings = withFlags(project.settings, flags, given);
  }
  if (given.has('--at-least') && project.settings.portfolio.target === 'none') {
    throw new InputError(
      '--at-least needs a target to be a floor on. Give --target a rate or average, or leave out --at-least.',
    );
  }
  return project;
}

function withFlags(settings: Settings, flags: Flag[], given: Given): Settings {
  const draft: Record<string, unknown> = structuredClone(settings);
  for (const flag of flags) {
    const value = given.get(nameOf(flag));
    if (value === undefined || !flag.setting) continue;
    const path = flag.setting.split('.');
    const parent = path.slice(0, -1).reduce((part, key) => part[key] as Record<string, unknown>, draft);
    parent[path[path.length - 1]] = value !== true && flag.read ? flag.read(value, nameOf(flag)) : value;
  }
  const result = settingsSchema.safeParse(draft);
  if (result.success) return result.data;
  const [issue] = result.error.issues;
  const flag = flags.find(({ setting }) => setting && `${issue.path.join('.')}.`.startsWith(`${setting}.`));
  const name = flag ? nameOf(flag) : '--target';
  if (/^The /.test(issue.message)) throw new InputError(`${name}: ${issue.message}`);
  const advice = issue.code === 'invalid_value' ? `must be one of ${issue.values.join(', ')}` : issue.message;
  throw new InputError(`${name} cannot be "${String(given.get(name))}": it ${advice}.`);
}
