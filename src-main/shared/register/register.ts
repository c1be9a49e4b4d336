/** The one place where a name that someone wrote becomes an asset, as docs/names.md describes it. */
import { distance } from 'fastest-levenshtein';
import { entryOf } from '../holdings/book';
import { groupBy } from '../lists';
import { folded, simplified } from '../wording';
import type { AssetDetails, RegisterEntries } from './entries';
import { tickerOf, type Ticker } from './ticker';

export interface Match {
  /** As it was written. */
  name: string;
  asset?: string;
  /** How the asset was found, or for an `alias` that there is none. A `name` may differ in case and spacing. */
  by?: 'name' | 'alias' | 'ticker' | 'details';
  /** The assets that it could be, where only the user can tell. */
  candidates?: string[];
  /** Whether it looks like an asset, and its table shows that it is something else. */
  isApart?: boolean;
}

/** The assets by each form in which a name may be written. */
interface Index {
  byAlias: Map<string, string>;
  byFolded: Map<string, string[]>;
  bySymbol: Map<string, (Ticker & { asset: string })[]>;
  byDetail: Map<string, { asset: string }[]>;
  /** Those that the data's own names state. */
  markets: Set<Ticker['market']>;
}

/** A name that differs in a larger share of its letters is another name, and not a slip. */
const MOST_DIFFERENT = 0.5;

export class AssetRegister {
  private readonly names: Set<string>;
  private built?: Index;

  constructor(
    readonly all: readonly string[],
    private readonly entries: RegisterEntries = { aliases: {}, details: {} },
  ) {
    this.names = new Set(all);
  }

  detailsOf(asset: string): AssetDetails {
    return entryOf(this.entries.details, asset) ?? {};
  }

  resolve(name: string): Match {
    const exact = [name, name.trim()].find((own) => this.names.has(own));
    if (exact !== undefined) return { name, asset: exact, by: 'name' };
    const { byAlias, byFolded, byDetail } = this.index;
    const alias = byAlias.get(folded(name));
    if (alias !== undefined) return { name, asset: alias || undefined, by: 'alias' };
    const among = (by: Match['by'], found: string[] = []): Match | undefined => {
      const assets = [...new Set(found)];
      if (assets.length === 0) return undefined;
      return assets.length === 1 ? { name, asset: assets[0], by } : { name, candidates: assets };
    };
    return (
      among('name', byFolded.get(folded(name))) ??
      among('ticker', this.listingsLike(tickerOf(name))) ??
      among(
        'details',
        byDetail.get(simplified(name))?.map(({ asset }) => asset),
      ) ?? { name }
    );
  }

  match(name: string): string | undefined {
    return this.resolve(name).asset;
  }

  /** For the names of one table or list, in which two listings of a ticker are two things. */
  resolveAll(names: readonly string[]): Match[] {
    return keptApart(names.map((name) => this.resolve(name)));
  }

  /** Only ever a suggestion. */
  nearest(text: string, among = this.all): string | undefined {
    const wanted = simplified(text);
    let best: { name?: string; share: number } = { share: Infinity };
    for (const name of among) {
      const own = simplified(name);
      const isPart =
        Math.min(own.length, wanted.length) >= 3 && (own.includes(wanted) || wanted.includes(own));
      const differing = distance(own, wanted) / Math.max(own.length, wanted.length);
      const share = isPart ? differing * MOST_DIFFERENT : differing;
      if (share <= MOST_DIFFERENT && share < best.share) best = { name, share };
    }
    return best.name;
  }

  /** Most names are exact, and need none. */
  private get index(): Index {
    if (this.built) return this.built;
    const names = [...this.names];
    // An alias cannot lead to another, so their order does not matter.
    const targets = new AssetRegister(names, { ...this.entries, aliases: {} });
    const aliases = Object.entries(this.entries.aliases).flatMap(([name, target]) => {
      const asset = target && targets.match(target);
      return asset === undefined || this.names.has(name) ? [] : { name, asset };
    });
    const own = names.map((asset) => ({ ...tickerOf(asset), asset }));
    const others = aliases.flatMap(({ name, asset }) => (asset ? { ...tickerOf(name), asset } : []));
    const details = names.flatMap((asset) => {
      const { description, isin } = this.detailsOf(asset);
      return [description, isin].flatMap((text = '') => (simplified(text) ? { text, asset } : []));
    });
    return (this.built = {
      byAlias: new Map(aliases.map(({ name, asset }) => [folded(name), asset])),
      byFolded: groupBy(names, folded),
      bySymbol: groupBy([...own, ...others], ({ symbol }) => symbol),
      byDetail: groupBy(details, ({ text }) => simplified(text)),
      markets: new Set(own.map(({ market }) => market)),
    });
  }

  private listingsLike({ symbol, market }: Ticker): string[] {
    const listings = this.index.bySymbol.get(symbol) ?? [];
    // Data that mark London's tickers, or another listing of this one, do not mean London by a bare name.
    const mayBeBare =
      market === 'us' || !(this.index.markets.has(market) || listings.some((listing) => listing.market));
    return listings
      .filter((listing) => !market || listing.market === market || (!listing.market && mayBeBare))
      .map(({ asset }) => asset);
  }
}

/** One for each name, as a table may have a row for each lot. */
export function distinct(matches: Match[]): Match[] {
  return [...new Map(matches.map((match) => [match.name, match])).values()];
}

/**
 * Where names of different markets come to one asset, it goes to those that name it outright, and the rest are other
 * listings. If none does, the user has to say which it is.
 */
export function keptApart(matches: Match[]): Match[] {
  if (matches.every(({ by }) => by !== 'ticker' && by !== 'details')) return matches;
  const marketOf = (name: string): Ticker['market'] => tickerOf(name).market;
  const byAsset = new Map(
    [...groupBy(matches, ({ asset }) => asset)].map(([asset, own]) => [asset, distinct(own)]),
  );
  return matches.map((match) => {
    const { name, asset, by } = match;
    const rivals = byAsset.get(asset) ?? [];
    if (asset === undefined || rivals.length < 2 || by === 'name' || by === 'alias') return match;
    const outright = rivals.filter((rival) =>
      rival.by === 'ticker' ? marketOf(rival.name) === marketOf(asset) : rival.by !== 'details',
    );
    const isAlike = (rival: Match): boolean =>
      rival.name === name ||
      (by === 'ticker' && rival.by !== 'details' && marketOf(rival.name) === marketOf(name));
    if (outright.length > 0) return outright.some(isAlike) ? match : { name, isApart: true };
    const tickers = rivals.filter((rival) => rival.by === 'ticker');
    if (by === 'details' && tickers.length > 0) return { name, isApart: true };
    return (by === 'ticker' ? tickers : rivals).every(isAlike) ? match : { name, candidates: [asset] };
  });
}
