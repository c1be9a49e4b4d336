/**
 * Respells the names in the settings as the data spell them. The command, the library and the window each do this
 * before any job, so that all that follows compares names exactly, and no result depends on the register.
 */
import { entryOf, totalOf } from '../holdings/book';
import { TERMS_OF_ASSETS } from '../holdings/replace';
import { groupBy } from '../lists';
import type { ConstraintSettings, LimitId } from '../settings/constraints';
import type { HoldingSettings } from '../settings/holdings';
import type { RiskSettings } from '../settings/risk';
import type { Settings } from '../settings/schema';
import { folded } from '../wording';
import { mergedDetails, type DetailsByAsset, type RegisterEntries } from './entries';
import { AssetRegister, type Match } from './register';

/** The columns of the data, and the series that a benchmark or a beta may name. */
export interface DataNames {
  assets: readonly string[];
  series: readonly string[];
}

/** What an import says of names. One that failed knows only the columns. */
export interface NamesRead {
  coverage: { asset: string }[];
  referenceChoices?: string[];
  details?: DetailsByAsset;
}

export function namesIn({ coverage, referenceChoices }: NamesRead): DataNames {
  const assets = coverage.map(({ asset }) => asset);
  return { assets, series: referenceChoices ?? assets };
}

type ByName<Value> = Record<string, Value>;

/** Respells lists of names, and remembers what became of each. */
class Speller {
  constructor(
    private readonly register: AssetRegister,
    private readonly matches: Match[],
  ) {}

  list = (names: string[]): string[] => {
    const matches = this.register.resolveAll(names);
    for (const match of matches) this.matches.push(match);
    return matches.map(({ name, asset }) => asset ?? name);
  };

  one = (name: string): string => this.list([name])[0];

  /** Amounts under two spellings are added up. */
  amounts(values: ByName<number>, names = this.list(Object.keys(values))): ByName<number> {
    const groups = groupBy(Object.values(values).entries(), ([position]) => names[position]);
    return Object.fromEntries(
      [...groups].map(([name, own]) => [name, totalOf(own.map(([, value]) => value))]),
    );
  }

  /** Lists under two spellings are joined. */
  lists<Item>(values: ByName<Item[]>): ByName<Item[]> {
    const names = this.list(Object.keys(values));
    const groups = groupBy(Object.values(values).entries(), ([position]) => names[position]);
    return Object.fromEntries([...groups].map(([name, own]) => [name, own.flatMap(([, items]) => items)]));
  }

  /** Of figures under two spellings only the exact one counts. The others stay as they are, unmatched. */
  figures = <Value>(values: ByName<Value>): ByName<Value> => {
    const matches = this.register.resolveAll(Object.keys(values));
    const byAsset = groupBy(matches, ({ asset }) => asset);
    const entries = matches.map((match) => {
      const { name, asset = name } = match;
      const isOverruled =
        asset !== name && byAsset.get(asset)?.some((rival) => values[rival.name] !== values[name]);
      this.matches.push(isOverruled ? { name } : match);
      return [isOverruled ? name : asset, values[name]];
    });
    return Object.fromEntries(entries);
  };
}

type NamingLimit = { [Id in LimitId]: ConstraintSettings[Id] extends object ? Id : never }[LimitId];

function ownLimits<Limit extends { asset: string }>(limits: Limit[], { list }: Speller): Limit[] {
  const assets = list(limits.map(({ asset }) => asset));
  return limits.map((limit, k) => ({ ...limit, asset: assets[k] }));
}

/** Where each limit names assets. A new one that is more than a number or a switch does not compile until it is here. */
const LIMIT_NAMES: {
  [Id in NamingLimit]: (
    limit: ConstraintSettings[Id],
    assets: Speller,
    series: Speller,
  ) => ConstraintSettings[Id];
} = {
  assets: ownLimits,
  activeAssets: ownLimits,
  groups: (groups, { list }) => groups.map((group) => ({ ...group, assets: list(group.assets) })),
  activeGroups: (limits) => limits,
  linear: (limits, { figures }) => limits.map((limit) => ({ ...limit, values: figures(limit.values) })),
  betas: (betas, _, { one }) => betas.map((beta) => ({ ...beta, series: one(beta.series) })),
  doNotBuy: (names, { list }) => list(names),
  doNotSell: (names, { list }) => list(names),
};

/** Changes `draft`, and returns what became of every name in force. Those that match nothing stay. */
export function settleNames(draft: Settings, names: DataNames): Match[] {
  const { data, constraints, expectations, risk, benchmark, holdings } = draft;
  const matches: Match[] = [];
  const spellerOf = (all: readonly string[], into = matches): Speller =>
    new Speller(new AssetRegister(all, draft.register), into);
  const [assets, series] = [spellerOf(names.assets), spellerOf(names.series)];

  // The importer sees through case by itself. A selection that is left alone keeps a stored backtest current.
  const selection = data.assets && assets.list(data.assets);
  if (selection?.some((asset, k) => folded(asset) !== folded(data.assets?.[k] ?? '')))
    data.assets = selection;
  const { currency } = data;
  // The importer speaks of those that match nothing.
  const quietly = spellerOf(names.assets, []);
  [currency.assets, currency.hedged] = [quietly.figures(currency.assets), quietly.figures(currency.hedged)];
  data.proxies = Object.fromEntries(
    Object.entries(quietly.figures(data.proxies)).map(([young, old]) => [young, quietly.one(old)]),
  );
  benchmark.series &&= series.one(benchmark.series);
  const respell = <Id extends NamingLimit>(id: Id): void =>
    void (constraints[id] = LIMIT_NAMES[id](constraints[id], assets, series));
  (Object.keys(LIMIT_NAMES) as NamingLimit[]).forEach(respell);
  benchmark.weights = assets.amounts(benchmark.weights);
  for (const view of expectations.views) view.assets = assets.amounts(view.assets);
  const given = expectations.source === 'given' ? assets : spellerOf(names.assets, []);
  expectations.given = given.figures(expectations.given);
  settleRisk(
    risk,
    risk.source === 'given' ? assets : spellerOf(names.assets, []),
    spellerOf(names.assets, []),
  );

  const held = settleAmounts(holdings, assets);
  // These may also be of holdings that have no history. One that is of nothing held is harmless.
  const beside: Match[] = [];
  const withHeld = spellerOf([...names.assets, ...held], beside);
  holdings.basis = withHeld.lists(holdings.basis);
  for (const part of ['prices', ...TERMS_OF_ASSETS] as const)
    holdings[part] = withHeld.figures(holdings[part]);
  holdings.quotes = spellerOf([...names.assets, ...held], []).figures(holdings.quotes);
  holdings.fates = withHeld.figures(holdings.fates);
  draft.register.details = settledDetails(draft.register, [...names.assets, ...held]);
  return [...matches, ...beside.filter(({ asset, candidates }) => asset ?? candidates)];
}

/** A published matrix has many assets that the data lack, so the names in it are respelt `quietly`. */
function settleRisk(risk: RiskSettings, speller: Speller, quietly: Speller): void {
  risk.volatilities = speller.figures(risk.volatilities);
  const assets = risk.correlations?.assets ?? [];
  const positions = quietly.figures(Object.fromEntries(assets.map((name, position) => [name, position])));
  for (const [name, position] of Object.entries(positions)) assets[position] = name;
}

/** Returns the names that are held. */
function settleAmounts(holdings: HoldingSettings, speller: Speller): string[] {
  const written = [...new Set([holdings.weights, holdings.shares, holdings.values].flatMap(Object.keys))];
  const settled = speller.list(written);
  for (const [asset, own] of groupBy(written.entries(), ([position]) => settled[position])) {
    const spellings = own.map(([, name]) => name);
    if (spellings.length > 1) joinLines(holdings, asset, spellings);
  }
  const assetOf = new Map(written.map((name, position) => [name, settled[position]]));
  for (const part of ['weights', 'shares', 'values'] as const) {
    const names = Object.keys(holdings[part]).map((name) => assetOf.get(name) ?? name);
    holdings[part] = speller.amounts(holdings[part], names);
  }
  return settled;
}

/** Lines of one asset at different prices, or with only a value, cannot be added as shares. */
function joinLines(holdings: HoldingSettings, asset: string, spellings: string[]): void {
  const { shares, values, prices } = holdings;
  const price = [asset, ...spellings].map((name) => entryOf(prices, name)).find(Boolean);
  if (price === undefined) return;
  const priceOf = (name: string): number => entryOf(prices, name) ?? price;
  const counted = spellings.filter((name) => Object.hasOwn(shares, name));
  const others = (own: ByName<number>): ByName<number> =>
    Object.fromEntries(Object.entries(own).filter(([name]) => !spellings.includes(name)));
  holdings.prices = { ...others(prices), [asset]: price };
  if (counted.length === spellings.length && counted.every((name) => priceOf(name) === price)) return;
  holdings.shares = others(shares);
  holdings.values = {
    ...values,
    ...Object.fromEntries(counted.map((name) => [name, shares[name] * priceOf(name)])),
  };
}

/** What was known under another spelling fills the gaps in the asset's own. */
function settledDetails({ aliases, details }: RegisterEntries, known: string[]): DetailsByAsset {
  const matches = new AssetRegister(known, { aliases, details: {} }).resolveAll(Object.keys(details));
  const under = (isOwn: boolean): DetailsByAsset =>
    Object.fromEntries(
      matches.flatMap(({ name, asset = name }) =>
        (asset === name) === isOwn ? [[asset, details[name]]] : [],
      ),
    );
  return mergedDetails(under(false), under(true));
}
