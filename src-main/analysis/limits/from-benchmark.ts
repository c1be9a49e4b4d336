/** The limits that are measured from the benchmark. */
import { InputError } from '../../engine/input-error';
import { dot } from '../../engine/linalg/vector';
import { isBounded, type Range } from '../../shared/settings/constraints';
import { percentText } from '../../shared/wording';
import {
  bindsSide,
  measuredFrom,
  sidesOf,
  sumOf,
  weightText,
  type Enforcer,
  type LimitContext,
} from './sides';

function benchmarkWeightsIn({ benchmark }: LimitContext): Float64Array {
  if (benchmark && 'weights' in benchmark) return benchmark.weights;
  throw new InputError(
    'A limit on active weight needs the benchmark’s weights. Give them, or remove the limit.',
    'no-benchmark',
  );
}

function ownBounds({ settings, locate }: LimitContext): (Range & { name: string; asset: number })[] {
  return settings.constraints.activeAssets.filter(isBounded).flatMap((entry) =>
    locate([entry.asset], 'A limit on active weight').map((asset) => ({
      ...entry,
      name: entry.asset,
      asset,
    })),
  );
}

/** An asset's own bound replaces this one on the same side. */
export const eachActiveWeight: Enforcer = (context) => {
  const most = context.settings.constraints.maxActiveWeight;
  if (most === undefined) return [];
  const own = ownBounds(context);
  return Array.from(benchmarkWeightsIn(context)).flatMap((weight, asset) => {
    const isOpen = (side: 'min' | 'max'): boolean =>
      !own.some((entry) => entry.asset === asset && bindsSide(entry, side));
    const range = { min: isOpen('min') ? -most : undefined, max: isOpen('max') ? most : undefined };
    return measuredFrom(
      weight,
      sidesOf('Each active weight', range, weightText, { kind: 'each', assets: [asset] }),
    );
  });
};

export const activeAssets: Enforcer = (context) =>
  ownBounds(context).flatMap(({ name, asset, ...range }) =>
    measuredFrom(
      benchmarkWeightsIn(context)[asset],
      sidesOf(`Active weight of ${name}`, range, weightText, { kind: 'each', assets: [asset] }),
    ),
  );

export const activeGroups: Enforcer = (context) => {
  const {
    settings: { constraints },
    universe,
    locate,
  } = context;
  return constraints.activeGroups.filter(isBounded).flatMap((entry) => {
    const weights = benchmarkWeightsIn(context);
    const members = constraints.groups.find(({ name }) => name === entry.group)?.assets ?? [];
    if (members.length === 0)
      throw new InputError(
        `A limit on active weight names the group "${entry.group}", which has no assets. Define it among the groups, or remove the limit.`,
      );
    const on = sumOf(locate(members, `The group "${entry.group}"`), universe);
    return measuredFrom(
      dot(on.coefficients, weights),
      sidesOf(`Active weight of ${entry.group}`, entry, weightText, on),
    );
  });
};

export const trackingError: Enforcer = ({ settings, universe }) =>
  sidesOf('Tracking error', { max: settings.constraints.maxTrackingError }, percentText, {
    kind: 'tracking',
  }).map((bound) => ({ ...bound, upper: bound.upper / Math.sqrt(universe.periodsPerYear) }));
