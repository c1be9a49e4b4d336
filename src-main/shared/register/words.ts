/** What the user is told of names that were matched, or could not be. */
import { groupBy } from '../lists';
import { information, RANK, warning, type Note } from '../notes';
import { listed, quoted } from '../wording';
import { distinct, type AssetRegister, type Match } from './register';
import { tickerOf } from './ticker';

const MOST_LISTED = 30;

/** The place of names that are in no table. */
export const IN_SETTINGS = 'Names in the settings';

export const isInexact = ({ name, asset }: Match): boolean => asset !== undefined && asset !== name.trim();

/**
 * BA.L is not the BA of New York. That is in doubt where the data's name has no market, and where a name has none
 * although its table also lists assets that need none.
 */
function mayBeAnotherListing({ name, asset = '', by }: Match, isMixed: boolean): boolean {
  const [written, own] = [tickerOf(name).market, tickerOf(asset).market];
  if (by !== 'ticker' || (written ?? own ?? 'us') === 'us') return false;
  return own === undefined || (written === undefined && isMixed);
}

/** `place` is where the names were written, such as a file. */
export function matchNotes(place: string, matches: Match[]): Note[] {
  const isMixed = matches.some(({ asset }) => asset !== undefined && !tickerOf(asset).market);
  const groups = groupBy(distinct(matches.filter(isInexact)), (match) => mayBeAnotherListing(match, isMixed));
  return [...groups].map(([isDoubtful, own]) => {
    const pairs = own.map(({ name, asset }) => `${quoted(name)} as ${asset}`);
    const text = `${place}: read ${listed(pairs, MOST_LISTED)}.`;
    const assets = own.flatMap(({ asset }) => asset ?? []);
    return isDoubtful
      ? warning(
          'matched-names',
          `${text} Only one side names an exchange, so check that the listing is the same.`,
          { assets },
        )
      : information('matched-names', text, { assets, rank: RANK.minor });
  });
}

/** Undefined unless some name fits two assets, or two names fit one. */
export function describeDoubts(matches: Match[]): string | undefined {
  const doubtful = distinct(matches).filter(({ candidates }) => candidates);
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
