/** Brings a project's names and money into line with its data, before any job sees them. */
import type { Note, PartialReading } from '../analysis/contract';
import { failureOf } from '../analysis/failure';
import { InputError } from '../engine/input-error';
import { hasAssets } from '../shared/history';
import { bringToBase, moneyIn } from '../shared/holdings/base-currency';
import { hasHoldings } from '../shared/holdings/book';
import { mergedDetails, type DetailsByAsset } from '../shared/register/entries';
import { AssetRegister } from '../shared/register/register';
import { namesIn, settleNames, type DataNames, type NamesRead } from '../shared/register/settle';
import { describeDoubts, describeUnknown, IN_SETTINGS, matchNotes } from '../shared/register/words';
import type { SettingPath } from '../shared/settings/paths';
import { quoted } from '../shared/wording';
import type { Job } from './job';

/** Data that cannot be read are left for the job to report, in its own words. */
export async function readingOf({
  session,
  project,
  context,
}: Job): Promise<(NamesRead & PartialReading) | undefined> {
  if (!hasAssets(project)) return undefined;
  try {
    return (await session.analyses.readForBacktest(project, context)).reading;
  } catch (error) {
    const { kind, partial } = failureOf(error);
    if (kind !== 'input') throw error;
    return partial?.coverage.length ? partial : undefined;
  }
}

/**
 * Takes in any list of names among new data files, and checks the aliases that were just given. A project's own
 * aliases may be of assets that newer data lack.
 */
export async function fillRegister(
  job: Job,
  aliases: Record<string, string>,
  hasNewFiles: boolean,
): Promise<void> {
  const { settings, sources } = job.project;
  const mayListNames = hasNewFiles && sources.files.length > 1;
  const reading = mayListNames || Object.keys(aliases).length > 0 ? await readingOf(job) : undefined;
  if (!reading) return;
  const { register } = settings;
  if (mayListNames) register.details = mergedDetails(register.details, reading.details ?? {});
  checkAliases(aliases, namesIn(reading), register.details);
}

function checkAliases(
  aliases: Record<string, string>,
  { assets, series }: DataNames,
  details: DetailsByAsset,
): void {
  const register = new AssetRegister([...assets, ...series], { aliases: {}, details });
  for (const [name, target] of Object.entries(aliases)) {
    const asset = register.match(target);
    const refuse = (problem: string): InputError =>
      new InputError(`The alias ${quoted(`${name}=${target}`)} cannot be used. ${problem}`);
    if (register.all.includes(name) && asset !== name)
      throw refuse(
        `${name} is itself in the data, and an exact name wins. Write the other name first, and then the data’s.`,
      );
    if (target !== '' && asset === undefined) throw refuse(describeUnknown(register, target));
  }
}

/** `isInBase` says which amounts have just been given, and so are not in a project's old currency. */
export async function settleProject(
  job: Job,
  isInBase: (path: SettingPath) => boolean = () => false,
): Promise<Note[]> {
  return [...(await settleSpelling(job)), ...(await settleMoney(job, isInBase))];
}

/** Returns the notes on names that were not exact. */
async function settleSpelling(job: Job): Promise<Note[]> {
  const { settings } = job.project;
  const namesAny = settleNames(structuredClone(settings), { assets: [], series: [] }).length > 0;
  const reading = namesAny ? await readingOf(job) : undefined;
  if (!reading) return [];
  const matches = settleNames(settings, namesIn(reading));
  const doubts = describeDoubts(matches);
  if (doubts) throw new InputError(doubts, 'unknown-asset');
  return matchNotes(IN_SETTINGS, matches);
}

/** Holdings that were given as settings, or kept in a project under another base currency. Returns the notes. */
async function settleMoney(job: Job, isInBase: (path: SettingPath) => boolean): Promise<Note[]> {
  const { data, holdings } = job.project.settings;
  if (data.currency.base === undefined || !hasHoldings(holdings)) return [];
  const given = (['cashFlow', 'total', 'minTrade'] as const)
    .filter((key) => isInBase(`holdings.${key}`))
    .map((key) => [key, holdings[key]]);
  const notes = bringToBase(holdings, moneyIn((await readingOf(job))?.currencies));
  Object.assign(holdings, Object.fromEntries(given));
  const unrated = notes.find(({ id }) => id === 'missing-rate');
  if (unrated) throw new InputError(unrated.text, 'missing-rate');
  return notes;
}
