/** The limits that are measured from the holdings or from the benchmark. */
import type { Note } from '../data/contract';
import { InputError } from '../engine/input-error';
import { dot, sum } from '../engine/linalg/vector';
import type { Limit } from '../engine/portfolio/limits';
import type { Mandate } from '../engine/portfolio/mandate';
import { hasActiveLimits, isBounded, type ConstraintSettings } from '../shared/settings/constraints';
import type { Settings } from '../shared/settings/schema';
import { listed, percentText } from '../shared/wording';
import { sidesOf, weightText, type Locate } from './limit-sides';
import { warning } from './notes';

function namesOfHoldingLimits({ maxTurnover, doNotBuy, doNotSell }: ConstraintSettings): string[] {
  return [
    maxTurnover !== undefined && 'the limit on turnover',
    doNotBuy.length > 0 && '“do not buy”',
    doNotSell.length > 0 && '“do not sell”',
  ].filter((name) => name !== false);
}

export function limitsHoldings({ constraints }: Settings): boolean {
  return namesOfHoldingLimits(constraints).length > 0;
}

/** For an estimate. A backtest makes holdings of its own. */
export function missingHoldingsNotes({ constraints }: Settings, { holdings }: Mandate): Note[] {
  const names = namesOfHoldingLimits(constraints);
  if (holdings || names.length === 0) return [];
  const [verb, pronoun] = names.length > 1 ? ['have', 'they apply'] : ['has', 'it applies'];
  return [
    warning(
      `There are no holdings, so ${listed(names)} ${verb} no effect on these weights. Give your holdings; until then ${pronoun} only in a backtest.`,
    ),
  ];
}

export function holdingLimits(
  { constraints, portfolio }: Settings,
  locate: Locate,
  holdings?: Float64Array,
): Limit[] {
  const { maxTurnover, doNotBuy, doNotSell } = constraints;
  const [unbought, unsold] = [locate(doNotBuy, '“Do not buy”'), locate(doNotSell, '“Do not sell”')];
  if (!holdings) return [];
  const on = (asset: number): Limit['on'] => ({ kind: 'each', assets: [asset] });
  const limits: Limit[] = [
    ...unbought.map((asset) => ({
      label: 'Do not buy',
      lower: -Infinity,
      upper: holdings[asset],
      on: on(asset),
    })),
    ...unsold.map((asset) => ({
      label: 'Do not sell',
      lower: holdings[asset],
      upper: Infinity,
      on: on(asset),
    })),
  ];
  if (maxTurnover === undefined) return limits;
  // Turnover is one-way and counts cash, whose change is known beforehand when the weights must total 1.
  const withCash = portfolio.riskFreeAsset;
  return limits.concat({
    label: `Turnover at most ${percentText(maxTurnover)}`,
    lower: -Infinity,
    upper: 2 * maxTurnover - (withCash ? 0 : Math.abs(1 - sum(holdings))),
    on: { kind: 'distance', centre: holdings, withCash },
  });
}

export function benchmarkLimits(
  constraints: ConstraintSettings,
  locate: Locate,
  benchmark: Mandate['benchmark'],
  periodsPerYear: number,
): Limit[] {
  const { maxTrackingError } = constraints;
  const limits = hasActiveLimits(constraints) ? activeLimits(constraints, locate, benchmark) : [];
  if (maxTrackingError === undefined) return limits;
  return limits.concat({
    label: `Tracking error at most ${percentText(maxTrackingError)}`,
    lower: -Infinity,
    upper: maxTrackingError / Math.sqrt(periodsPerYear),
    on: { kind: 'tracking' },
  });
}

/** An asset's own bound replaces the bound for all assets on the same side. */
function activeLimits(
  constraints: ConstraintSettings,
  locate: Locate,
  benchmark: Mandate['benchmark'],
): Limit[] {
  if (!benchmark || !('weights' in benchmark))
    throw new InputError(
      'A limit on active weight needs the benchmark’s weights. Give them, or remove the limit.',
      'no-benchmark',
    );
  const { maxActiveWeight: most, activeAssets, activeGroups, groups } = constraints;
  const { weights } = benchmark;
  const from = (centre: number, limits: Limit[]): Limit[] =>
    limits.map((limit) => ({ ...limit, lower: limit.lower + centre, upper: limit.upper + centre }));
  const own = activeAssets
    .filter(isBounded)
    .flatMap((entry) => locate([entry.asset], 'A limit on active weight').map((asset) => ({ entry, asset })));
  const ofAssets = Array.from(weights, (weight, asset) => {
    const on: Limit['on'] = { kind: 'each', assets: [asset] };
    const entries = own.filter((item) => item.asset === asset).map(({ entry }) => entry);
    const isOpen = (side: 'min' | 'max'): boolean =>
      entries.every((entry) => (entry[side] ?? entry.equals) === undefined);
    const common =
      most === undefined
        ? {}
        : { min: isOpen('min') ? -most : undefined, max: isOpen('max') ? most : undefined };
    return from(weight, [
      ...sidesOf('Each active weight', common, weightText, on),
      ...entries.flatMap((entry) => sidesOf(`Active weight of ${entry.asset}`, entry, weightText, on)),
    ]);
  });
  const ofGroups = activeGroups.filter(isBounded).map((entry) => {
    const members = groups.find(({ name }) => name === entry.group)?.assets ?? [];
    if (members.length === 0)
      throw new InputError(
        `A limit on active weight names the group "${entry.group}", which has no assets. Define it among the groups, or remove the limit.`,
      );
    const coefficients = new Float64Array(weights.length);
    for (const asset of locate(members, `The group "${entry.group}"`)) coefficients[asset] = 1;
    const sides = sidesOf(`Active weight of ${entry.group}`, entry, weightText, {
      kind: 'sum',
      coefficients,
    });
    return from(dot(coefficients, weights), sides);
  });
  return [...ofAssets, ...ofGroups].flat();
}
