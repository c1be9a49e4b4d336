import { InputError } from '../../../engine/input-error';
import { groupBy } from '../../../shared/lists';
import { RANK } from '../../../shared/notes';
import type { RegisterEntries } from '../../../shared/register/entries';
import { AssetRegister } from '../../../shared/register/register';
import { describeDoubts } from '../../../shared/register/words';
import { folded, listed, quoted } from '../../../shared/wording';
import { AmbiguityError } from '../../ambiguity-error';
import { YIELD_REASON } from '../../classify/classify';
import { CHOICES, type Findings } from '../../findings';
import type { Series } from '../../series';

function onlyOne(namesakes: Series[]): Series {
  const wanted = namesakes.filter(({ unwanted }) => !unwanted);
  const [series, twin] = wanted.length > 0 ? wanted : namesakes.slice(0, 1);
  if (twin) {
    const where =
      twin.file === series.file ? `twice in ${series.file}` : `in both ${series.file} and ${twin.file}`;
    throw new InputError(`The asset ${series.name} appears ${where}. Give each its own name, or remove one.`);
  }
  if (series.fault instanceof AmbiguityError) throw series.fault;
  if (series.fault) throw new InputError(series.fault.message, series.fault.code, [series.name]);
  return series;
}

/** The series with these names, in this order. */
export function findSeries(
  all: readonly Series[],
  wanted: readonly string[],
  role: 'asset' | 'benchmark',
  entries?: RegisterEntries,
): Series[] {
  const byName = groupBy(all, ({ name }) => name);
  const register = new AssetRegister([...byName.keys()], entries);
  return register.resolveAll(wanted).map(({ name, asset }, _, matches) => {
    if (asset !== undefined) return onlyOne(byName.get(asset) ?? []);
    // The name may be in a file that could not be read.
    const unread = all.find(({ isUnread }) => isUnread)?.fault;
    if (unread) throw unread;
    const similar = register.all.filter((own) => folded(own).includes(folded(name)));
    throw new InputError(
      describeDoubts(matches) ??
        `There is no ${role} named ${quoted(name)}. Choose among ${listed(similar.length > 0 ? similar : register.all, 30)}.`,
      `unknown-${role}`,
    );
  });
}

/** What is selected until the user chooses. */
export function usualAssets(all: readonly Series[]): string[] {
  return [...new Set(all.filter(({ unwanted }) => !unwanted).map(({ name }) => name))];
}

export function selectAssets(
  all: readonly Series[],
  wanted: readonly string[] | undefined,
  findings: Findings,
  entries?: RegisterEntries,
): Series[] {
  const selected = findSeries(all, wanted ?? usualAssets(all), 'asset', entries);
  if (!wanted) {
    for (const [reason, group] of groupBy(all, ({ unwanted }) => unwanted)) {
      if (reason)
        findings.warn(
          'not-an-asset',
          `Not taken as an asset, because ${reason}: ${listed(group.map(({ name }) => name))}.`,
          { rank: RANK.minor },
        );
    }
  }
  const yields = all.filter(({ unwanted }) => unwanted === YIELD_REASON);
  if (selected.length === 0 && !wanted && yields.length > 0) {
    throw findings.question(
      'kind',
      CHOICES.kind,
      `The values in ${yields[0].file} (${listed(
        yields.map(({ name }) => name),
        4,
      )}) look like yields, which are neither prices nor returns: ` +
        'a bond loses when its yield rises. Use a total return index for each bond, or give this file as the risk-free rate. ' +
        'If they are not yields, choose what they are.',
    );
  }
  if (selected.length === 0) {
    throw new InputError(
      wanted
        ? 'No asset is selected. Select at least one.'
        : 'The data hold no asset. Add columns of prices or returns.',
    );
  }
  const repeated = [...groupBy(selected, (series) => series).values()].find((group) => group.length > 1);
  if (repeated) throw new InputError(`${repeated[0].name} is selected twice. Name each asset once.`);
  return selected;
}
