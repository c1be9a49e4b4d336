import type { Note } from '../data/contract';
import { InputError } from '../engine/input-error';
import type { Limit } from '../engine/portfolio/limits';
import type { Goal, Mandate } from '../engine/portfolio/mandate';
import { requestOf } from '../engine/search/request';
import { isBounded, type ConstraintSettings } from '../shared/settings/constraints';
import { statesReturn, type PortfolioSettings, type Settings } from '../shared/settings/schema';
import { listed, percentText } from '../shared/wording';
import { beliefsOf, benchmarkOf } from './beliefs';
import { sidesOf, weightText, type Locate } from './limit-sides';
import { benchmarkLimits, holdingLimits, limitsHoldings } from './relative-limits';
import { Locator, type Universe } from './universe';

/** Whether the mandate looks at what is held, so that each rebalance depends on the last. */
export function needsHoldings(settings: Settings): boolean {
  return limitsHoldings(settings);
}

const numberText = (value: number): string => String(Number(value.toPrecision(8)));

/** Turns settings that name assets into the engine's terms. */
export function mandateOf(settings: Settings, universe: Universe): { mandate: Mandate; notes: Note[] } {
  const { portfolio, constraints } = settings;
  const unselected = new Set<string>();
  const locator = new Locator(universe);
  const locate = (names: string[], where: string): number[] => {
    for (const name of locator.unselected(names, where)) unselected.add(name);
    return locator.positionsOf(names);
  };

  const limits = [...weightLimits(constraints, universe.assets.length, locate)];
  for (const group of constraints.groups.filter(isBounded)) {
    if (group.assets.length === 0)
      throw new InputError(`The group "${group.name}" has no assets. Add some, or remove its limit.`);
    const coefficients = new Float64Array(universe.assets.length);
    for (const index of locate(group.assets, `The group "${group.name}"`)) coefficients[index] = 1;
    limits.push(...sidesOf(group.name, group, weightText, { kind: 'sum', coefficients }));
  }
  for (const linear of constraints.linear.filter(isBounded)) {
    const values = new Map(Object.entries(linear.values));
    locate([...values.keys()], `The characteristic "${linear.name}"`);
    const missing = universe.assets.filter((asset) => !values.has(asset));
    if (missing.length > 0 && linear.others === undefined) {
      throw new InputError(
        `The characteristic "${linear.name}" has no value for ${listed(missing)}. Give each one, or one value for all others.`,
      );
    }
    const coefficients = Float64Array.from(
      universe.assets,
      (asset) => values.get(asset) ?? linear.others ?? 0,
    );
    limits.push(...sidesOf(linear.name, linear, numberText, { kind: 'sum', coefficients }));
  }
  for (const beta of constraints.betas.filter(isBounded)) {
    limits.push(
      ...sidesOf(`Beta to ${beta.series}`, beta, numberText, { kind: 'beta', series: beta.series }),
    );
  }

  if (constraints.gross !== undefined) {
    const label = `Gross exposure at most ${percentText(constraints.gross)}`;
    limits.push({ label, lower: -Infinity, upper: constraints.gross, on: { kind: 'distance' } });
  }
  const { holdings } = universe;
  const benchmarkNotes: Note[] = [];
  const benchmark = benchmarkOf(settings, locator, benchmarkNotes);
  limits.push(
    ...holdingLimits(settings, locate, holdings),
    ...benchmarkLimits(constraints, locate, benchmark, universe.periodsPerYear),
  );

  const { target, targetRate, atLeast, riskFreeAsset } = portfolio;
  const notes: Note[] = [];
  if (unselected.size > 0) {
    notes.push({
      severity: 'info',
      text: `The limits name ${listed([...unselected])}, which the selection leaves out; the other assets are limited as stated.`,
    });
  }
  if (target === 'rate' && Math.abs(targetRate) >= 1) {
    notes.push({
      severity: 'warning',
      text: `The target is ${percentText(targetRate)} a year. If you meant ${targetRate}%, write it with the percent sign.`,
    });
  }
  notes.push(...benchmarkNotes);
  return {
    mandate: {
      target: goalOf(portfolio, universe.periodsPerYear),
      atLeast: atLeast && statesReturn(portfolio),
      riskFreeAsset,
      limits,
      ownBeta: portfolio.ownBeta,
      search: requestOf(constraints, portfolio.timeLimit),
      holdings,
      benchmark,
      relative: portfolio.relative,
      beliefs: beliefsOf(settings, locator, notes, benchmark),
    },
    notes,
  };
}

function goalOf({ target, targetRate, targetVolatility }: PortfolioSettings, periodsPerYear: number): Goal {
  if (target === 'rate') return targetRate / periodsPerYear;
  return target === 'volatility' ? { volatility: targetVolatility / Math.sqrt(periodsPerYear) } : target;
}

/** An asset's own bound replaces the bound for all assets on the same side, but never long-only. */
function weightLimits(settings: ConstraintSettings, count: number, locate: Locate): Limit[] {
  const own = settings.assets
    .filter(isBounded)
    .map((entry) => ({ entry, assets: locate([entry.asset], 'A limit') }));
  const everyAsset = Array.from({ length: count }, (_, index) => index);
  const without = (side: 'min' | 'max'): Limit['on'] => {
    const replaced = new Set(
      own.flatMap(({ entry, assets }) => ((entry[side] ?? entry.equals) === undefined ? [] : assets)),
    );
    return { kind: 'each', assets: everyAsset.filter((asset) => !replaced.has(asset)) };
  };
  const longOnly: Limit = {
    label: 'Long-only',
    lower: 0,
    upper: Infinity,
    on: { kind: 'each', assets: everyAsset },
  };
  return [
    ...(settings.longOnly ? [longOnly] : []),
    ...sidesOf('Each weight', { min: settings.minWeight }, weightText, without('min')),
    ...sidesOf('Each weight', { max: settings.maxWeight }, weightText, without('max')),
    ...own.flatMap(({ entry, assets }) => sidesOf(entry.asset, entry, weightText, { kind: 'each', assets })),
  ];
}
