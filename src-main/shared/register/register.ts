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

type Listing = Ticker & { asset: string };

/** A name that differs in a larger share of its letters is another name, and not a slip. */
const MOST_DIFFERENT = 0.5;

export class AssetRegister {
  private readonly names: Set<string>;
  private readonly byFolded: Map<string, string[]>;
  private readonly aliases = new Map<string, string>();
  private readonly bySymbol: Map<string, Listing[]>;
  /** Those that the data's own names state. */
  private readonly markets: Set<Ticker['market']>;
  private readonly byDetail: Map<string, { asset: string }[]>;

  constructor(
    readonly all: readonly string[],
    private readonly entries: RegisterEntries = { aliases: {}, details: {} },
  ) {
    this.names = new Set(all);
    this.byFolded = groupBy(this.names, folded);
    const listings = [...this.names].map((asset) => ({ ...tickerOf(asset), asset }));
    this.markets = new Set(listings.map(({ market }) => market));
    this.bySymbol = groupBy(listings, ({ symbol }) => symbol);
    const details = [...this.names].flatMap((asset) => {
      const { description, isin } = this.detailsOf(asset);
      return [description, isin].flatMap((text = '') => (simplified(text) ? { text, asset } : []));
    });
    this.byDetail = groupBy(details, ({ text }) => simplified(text));

    // Targets are found before any alias is in force, so that the aliases' order does not matter.
    const aliases = Object.entries(entries.aliases).flatMap(([name, target]) => {
      const asset = target && this.match(target);
      return asset === undefined || this.names.has(name) ? [] : { name, asset };
    });
    for (const { name, asset } of aliases) {
      this.aliases.set(folded(name), asset);
      if (asset) listings.push({ ...tickerOf(name), asset });
    }
    this.bySymbol = groupBy(listings, ({ symbol }) => symbol);
  }

  detailsOf(asset: string): AssetDetails {
    return entryOf(this.entries.details, asset) ?? {};
  }

  resolve(name: string): Match {
    const exact = [name, name.trim()].find((own) => this.names.has(own));
    if (exact !== undefined) return { name, asset: exact, by: 'name' };
    const alias = this.aliases.get(folded(name));
    if (alias !== undefined) return { name, asset: alias || undefined, by: 'alias' };
    const among = (by: Match['by'], found: string[] = []): Match | undefined => {
      const assets = [...new Set(found)];
      if (assets.length === 0) return undefined;
      return assets.length === 1 ? { name, asset: assets[0], by } : { name, candidates: assets };
    };
    return (
      among('name', this.byFolded.get(folded(name))) ??
      among('ticker', this.listingsLike(tickerOf(name))) ??
      among(
        'details',
        this.byDetail.get(simplified(name))?.map(({ asset }) => asset),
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

  private listingsLike({ symbol, market }: Ticker): string[] {
    const listings = this.bySymbol.get(symbol) ?? [];
    // Data that mark London's tickers, or another listing of this one, do not mean London by a bare name.
    const mayBeBare =
      market === 'us' || !(this.markets.has(market) || listings.some((listing) => listing.market));
    return listings
      .filter((listing) => !market || listing.market === market || (!listing.market && mayBeBare))
      .map(({ asset }) => asset);
  }
}

/**
 * Where names of different markets come to one asset, it goes to those that name it outright, and the rest are other
 * listings. If none does, the user has to say which it is.
 */
export function keptApart(matches: Match[]): Match[] {
  const marketOf = (name: string): Ticker['market'] => tickerOf(name).market;
  const byAsset = groupBy(matches, ({ asset }) => asset);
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
