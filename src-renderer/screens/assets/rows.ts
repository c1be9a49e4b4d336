/** The grid's rows from the settings, and its edits back into them. */
import type { AssetColumns, AssetField, AssetFigures, AssetValues } from '@main/analysis/contract';
import { folded } from '@main/shared/wording';
import { descriptionOf } from '@main/shared/register/entries';
import { groupBy } from '@main/shared/lists';
import { isBounded } from '@main/shared/settings/constraints';
import type { Settings } from '@main/shared/settings/schema';
import { startingSettings } from '@main/shared/settings/start';
import { HOLDING_WRITERS, holdingCells, merged, withOneAmount } from './holding-rows';
import { ORIGIN_WRITERS, originCells, type OriginCells, type OriginReading } from './origin-cells';

/** Rates are annual decimals, and null is an empty cell. */
export type AssetRow = { [Field in AssetField]: AssetValues[Field] | null } & {
  asset: string;
  description: string | null;
  history: number | null;
  pastVolatility: number | null;
  used: number | null;
} & OriginCells;

/** Every asset of the data, and those in use. */
export interface Universe {
  knownAssets: string[];
  assets: string[];
  withoutHistory?: boolean;
}

export type Edits = AssetColumns['values'];
type Changes<Field extends AssetField> = Map<string, AssetValues[Field] | null>;

const GROUP_SEPARATOR = ';';

export function rowsOf(
  settings: Settings,
  universe: Universe,
  figures?: AssetFigures,
  reading?: OriginReading,
): AssetRow[] {
  const { expectations, risk, benchmark, constraints } = settings;
  const inUse = new Set(universe.assets);
  const [given, volatilities, weights] = [expectations.given, risk.volatilities, benchmark.weights].map(
    (own) => new Map(Object.entries(own)),
  );
  const limits = groupBy(constraints.assets, ({ asset }) => asset);
  const groups = groupBy(
    constraints.groups.flatMap(({ name, assets }) => assets.map((asset) => ({ name, asset }))),
    ({ asset }) => asset,
  );
  const positions = new Map(figures?.assets.map((asset, position) => [asset, position]));
  const perYear = figures?.periodsPerYear ?? 1;
  const means = figures && 'means' in figures.forecast ? figures.forecast.means : undefined;
  const originOf = originCells(settings, reading);
  const holdingOf = holdingCells(settings.holdings);
  return universe.knownAssets.map((asset) => {
    const position = inUse.has(asset) ? positions.get(asset) : undefined;
    const annual = (values: number[] | undefined, factor: number): number | null =>
      values && position !== undefined ? factor * values[position] : null;
    const bound = (side: 'min' | 'max', tightest: (...values: number[]) => number): number | null => {
      const bounds = (limits.get(asset) ?? []).flatMap((limit) => limit.equals ?? limit[side] ?? []);
      return bounds.length > 0 ? tightest(...bounds) : null;
    };
    return {
      asset,
      description: descriptionOf(settings, asset) ?? null,
      inUse: inUse.has(asset),
      group:
        groups
          .get(asset)
          ?.map(({ name }) => name)
          .join(`${GROUP_SEPARATOR} `) ?? null,
      history: annual(figures?.history, perYear),
      pastVolatility: annual(figures?.volatility, Math.sqrt(perYear)),
      used: annual(means, perYear),
      expected: given.get(asset) ?? null,
      volatility: volatilities.get(asset) ?? null,
      benchmark: weights.get(asset) ?? null,
      min: bound('min', Math.max),
      max: bound('max', Math.min),
      ...holdingOf(asset),
      ...originOf(asset),
    };
  });
}

function setBounds({ constraints }: Settings, side: 'min' | 'max', changes: Changes<'min'>): void {
  const limits = groupBy(constraints.assets, ({ asset }) => asset);
  for (const [asset, value] of changes) {
    const own = limits.get(asset) ?? [{ asset }];
    for (const limit of own) {
      const { equals } = limit;
      if (equals !== undefined) Object.assign(limit, { min: equals, max: equals, equals: undefined });
      limit[side] = value ?? undefined;
    }
    limits.set(asset, own.filter(isBounded));
  }
  constraints.assets = [...limits.values()].flat();
}

/** A group that loses its last asset goes, unless it has a limit, which must not vanish unseen. */
function setGroups({ constraints }: Settings, changes: Changes<'group'>): void {
  const { groups } = constraints;
  const touched = groups.filter(({ assets }) => assets.some((asset) => changes.has(asset)));
  for (const group of touched) group.assets = group.assets.filter((asset) => !changes.has(asset));
  const byName = new Map(groups.map((group) => [folded(group.name), group]));
  for (const [asset, text] of changes) {
    const names = text === null ? [] : byName.has(folded(text)) ? [text] : text.split(GROUP_SEPARATOR);
    for (const name of names.map((own) => own.trim()).filter(Boolean)) {
      const known = groups.find((group) => group.name === name) ?? byName.get(folded(name));
      const group = known ?? { name, assets: [] };
      if (!known) groups.push(group);
      byName.set(folded(name), group);
      if (!group.assets.includes(asset)) group.assets.push(asset);
    }
  }
  constraints.groups = groups.filter(
    (group) => group.assets.length > 0 || isBounded(group) || !touched.includes(group),
  );
}

const WRITERS: {
  [Field in AssetField]: (draft: Settings, changes: Changes<Field>, universe: Universe) => void;
} = {
  inUse({ data }, changes, { knownAssets, assets }) {
    const before = new Set(assets);
    const after = knownAssets.filter((asset) =>
      changes.has(asset) ? changes.get(asset) : before.has(asset),
    );
    if (after.length !== before.size || after.some((asset) => !before.has(asset))) data.assets = after;
  },
  group: setGroups,
  expected({ expectations }, changes, { withoutHistory }) {
    expectations.given = merged(expectations.given, changes);
    if ([...changes.values()].some((value) => value !== null)) expectations.source = 'given';
    else if (expectations.source === 'given' && Object.keys(expectations.given).length === 0)
      expectations.source = withoutHistory ? 'risk' : 'history';
  },
  volatility({ risk }, changes) {
    risk.volatilities = merged(risk.volatilities, changes);
    if ([...changes.values()].some((value) => value !== null)) risk.source = 'given';
    else if (risk.source === 'given' && !risk.correlations && Object.keys(risk.volatilities).length === 0)
      risk.source = startingSettings().risk.source;
  },
  benchmark: ({ benchmark }, changes) => (benchmark.weights = merged(benchmark.weights, changes)),
  min: (draft, changes) => setBounds(draft, 'min', changes),
  max: (draft, changes) => setBounds(draft, 'max', changes),
  ...HOLDING_WRITERS,
  ...ORIGIN_WRITERS,
};

export function applyEdits(draft: Settings, given: Edits, universe: Universe): void {
  const edits = withOneAmount(given);
  const write = <Field extends AssetField>(field: Field): void =>
    WRITERS[field](draft, new Map(Object.entries(edits[field] ?? {})) as Changes<Field>, universe);
  (Object.keys(edits) as AssetField[]).forEach(write);
}

/** Those that the settings name and newer data lack. They have no row in which to clear them. */
export function departedAssets({ benchmark, constraints }: Settings, { knownAssets }: Universe): string[] {
  const known = new Set(knownAssets);
  const named = new Set([...Object.keys(benchmark.weights), ...constraints.assets.map(({ asset }) => asset)]);
  for (const { assets } of constraints.groups.filter(isBounded)) assets.forEach((asset) => named.add(asset));
  return [...named].filter((asset) => !known.has(asset));
}

export function forgetAssets(draft: Settings, assets: string[], universe: Universe): void {
  const cleared = Object.fromEntries(assets.map((asset) => [asset, null]));
  applyEdits(draft, { benchmark: cleared, min: cleared, max: cleared, group: cleared }, universe);
}
