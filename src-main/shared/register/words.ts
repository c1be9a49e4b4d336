/** What the user is told of names that were matched, or could not be. */
import { groupBy } from '../lists';
import { information, RANK, warning, type Note } from '../notes';
import { listed, quoted } from '../wording';
import type { AssetRegister, Match } from './register';
import { tickerOf } from './ticker';

const MOST_LISTED = 30;

/** The place of names that are in no table. */
export const IN_SETTINGS = 'Names in the settings';

export const isInexact = ({ name, asset }: Match): boolean => asset !== undefined && asset !== name.trim();

/** BA.L is not the BA of New York, but data that write no markets cannot tell them apart. */
function dropsMarket({ name, asset = '', by }: Match): boolean {
  return by === 'ticker' && (tickerOf(name).market ?? 'us') !== 'us' && !tickerOf(asset).market;
}

/** `place` is where the names were written, such as a file. */
export function matchNotes(place: string, matches: Match[]): Note[] {
  const distinct = new Map(matches.filter(isInexact).map((match) => [match.name, match]));
  return [...groupBy(distinct.values(), dropsMarket)].map(([isDoubtful, own]) => {
    const pairs = own.map(({ name, asset }) => `${quoted(name)} as ${asset}`);
    const text = `${place}: read ${listed(pairs, MOST_LISTED)}.`;
    const assets = own.flatMap(({ asset }) => asset ?? []);
    return isDoubtful
      ? warning(
          'matched-names',
          `${text} The data name no exchange, so check that the listing is the same.`,
          { assets },
        )
      : information('matched-names', text, { assets, rank: RANK.minor });
  });
}

/** Undefined unless some name fits two assets, or two names fit one. */
export function describeDoubts(matches: Match[]): string | undefined {
  const doubtful = [...new Map(matches.map((match) => [match.name, match])).values()].filter(
    ({ candidates }) => candidates,
  );
  if (doubtful.length === 0) return undefined;
  const clauses = [...groupBy(doubtful, ({ candidates = [] }) => candidates.join(' or '))].map(
    ([assets, own]) =>
      `${listed(own.map(({ name }) => quoted(name)))} could${own.length > 1 ? ' each' : ''} be ${assets}`,
  );
  const [{ name, candidates = [] }] = doubtful;
  return `${listed(clauses)}. Say which with an alias, such as ${name}=${candidates[0]}, or write the name as the data do.`;
}

export function describeUnknown(register: AssetRegister, name: string): string {
  const nearest = register.nearest(name);
  return (
    describeDoubts([register.resolve(name)]) ??
    `There is no asset named ${quoted(name)}. ${nearest ? `Did you mean ${nearest}?` : 'Use the names in the data.'}`
  );
}
