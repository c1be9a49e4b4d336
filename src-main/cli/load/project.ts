import { existsSync } from 'node:fs';
import type { JobContext } from '../../analysis/runner';
import { InputError } from '../../engine/input-error';
import { assumeMeans, type LoadedProject } from '../../library/asset-inputs';
import { fillRegister, settleProject } from '../../library/names';
import { addFile, holdsData, openProject } from '../../library/open-project';
import { applySuggestions } from '../../library/suggestions';
import { loadConstraints } from '../../project/constraints-file';
import { hasAssets, hasHistory } from '../../shared/history';
import { parseShare } from '../../shared/parse-share';
import { mergedDetails, setAlias } from '../../shared/register/entries';
import { adviceOf, setAt, type SettingPath } from '../../shared/settings/paths';
import { settingsSchema, statesReturn, type Settings } from '../../shared/settings/schema';
import { markChosen, markChosenWhere } from '../../shared/settings/start';
import type { Session } from '../../workers/session';
import { aliasesIn } from '../flags/data';
import { annualRate, nameOf, textOf, type Flag, type Given } from '../flags/flag';
import { REVIEW_FLAG } from '../flags/holdings';
import { goalOf } from '../flags/portfolio';
import { RISK_FLAGS } from '../flags/risk';
import { refuseIdleTimeLimit } from '../flags/search';
import { loadCurrencies } from './currencies';
import { loadExpectations } from './expectations';
import { loadFactors } from './factors';
import { decideFates, loadHoldings } from './holdings';
import { loadRisk, refuseIdleDataFlags } from './risk';

const SET_BY_HAND: Partial<Record<SettingPath, string>> = {
  'portfolio.target': '--target',
  'expectations.source': '--means',
  'risk.source': '--risk',
};

/** The files, or a saved project, with the flags laid over its settings. */
export async function loadProject(
  session: Session,
  paths: string[],
  flags: Flag[],
  given: Given,
  context: JobContext,
): Promise<LoadedProject> {
  const project = await openProject(session, paths, given.has('--suggest'));
  const { inputNotes } = project;
  const needsAssets = flags.includes(RISK_FLAGS[0]);

  const { riskFree } = project.settings.data;
  const rate = textOf(given, '--risk-free');
  if (rate !== undefined && Number.isFinite(parseShare(rate)) && !existsSync(rate)) {
    Object.assign(riskFree, { source: 'rate', annualRate: annualRate(rate, '--risk-free') });
  } else if (rate !== undefined) {
    Object.assign(riskFree, { source: 'file', read: {} });
    project.sources.riskFree = await addFile(session, rate);
  } else if (given.has('--risk-free-column') && riskFree.source !== 'file') {
    riskFree.source = 'column';
  }

  const target = textOf(given, '--target');
  if (target !== undefined) Object.assign(project.settings.portfolio, { review: false }, goalOf(target));

  project.settings = withFlags(project.settings, flags, given);
  const job = { session, project, context };
  const aliases = aliasesIn(textOf(given, '--alias') ?? '');
  for (const [name, asset] of Object.entries(aliases)) setAlias(project.settings.register, name, asset);
  const isRiskFirst = !hasHistory(project);
  if (isRiskFirst) inputNotes.push(...(await loadRisk(job, given)));
  if (needsAssets && !hasAssets(project))
    throw new InputError(
      'There are no data. Give files of prices or returns, or --risk a table with a matrix.',
    );
  refuseIdleDataFlags(project, given);
  inputNotes.push(...(await loadCurrencies(job, given)));
  await fillRegister(job, aliases, holdsData(paths));
  if (!isRiskFirst) inputNotes.push(...(await loadRisk(job, given)));
  if (!given.has('--means')) inputNotes.push(...assumeMeans(project));
  const constraints = textOf(given, '--constraints');
  if (constraints !== undefined) {
    project.settings.constraints = await loadConstraints(constraints, async (file) => {
      const attributes = await session.analyses.attributes(project, await session.files.add(file), context);
      inputNotes.push(...attributes.notes);
      const { register } = project.settings;
      register.details = mergedDetails(register.details, attributes.details);
      return attributes;
    });
    project.settings = withFlags(project.settings, flags, given);
  }
  if (given.has('--at-least') && !statesReturn(project.settings.portfolio)) {
    throw new InputError(
      '--at-least needs a target to be a floor on. Give --target a rate or average, or leave out --at-least.',
    );
  }
  refuseIdleTimeLimit(given, project.settings);
  const factors = textOf(given, '--factors');
  if (factors !== undefined) await loadFactors(job, factors);
  inputNotes.push(...(await loadExpectations(job, given)));
  const loadsHoldings = !flags.includes(REVIEW_FLAG);
  if (loadsHoldings) inputNotes.push(...(await loadHoldings(job, given)));
  const isChosen = (path: SettingPath): boolean =>
    [
      SET_BY_HAND[path],
      path.startsWith('constraints.') && '--constraints',
      ...flags.filter(({ setting }) => setting === path).map(nameOf),
    ].some((flag) => flag && given.has(flag));
  inputNotes.push(...(await settleProject(job, isChosen)));
  if (loadsHoldings) inputNotes.push(...(await decideFates(job, given)));
  // Saved with the project, a flag's value must not pass for one that the window may change.
  markChosenWhere(project.settings, isChosen);
  if (textOf(given, '--target')?.startsWith('volatility')) markChosen(project.settings, 'level');
  if (given.has('--suggest')) inputNotes.push(...(await applySuggestions(job)));
  return { ...project, inputNotes };
}

function withFlags(settings: Settings, flags: Flag[], given: Given): Settings {
  const draft = structuredClone(settings);
  for (const flag of flags) {
    const value = given.get(nameOf(flag));
    if (value === undefined || !flag.setting) continue;
    setAt(
      draft,
      flag.setting,
      typeof value === 'string' && flag.read ? flag.read(value, nameOf(flag)) : value,
    );
  }
  const result = settingsSchema.safeParse(draft);
  if (result.success) return result.data;
  const [issue] = result.error.issues;
  const flag = flags.find(({ setting }) => setting && `${issue.path.join('.')}.`.startsWith(`${setting}.`));
  const name = flag ? nameOf(flag) : issue.path[0] === 'data' ? '--risk-free' : '--target';
  if (/^The /.test(issue.message)) throw new InputError(`${name}: ${issue.message}`);
  throw new InputError(`${name} cannot be "${String(given.get(name))}": it ${adviceOf(issue)}.`);
}
