import type { Limit } from '../../engine/portfolio/limits';
import type { Mandate } from '../../engine/portfolio/mandate';
import type { Range } from '../../shared/settings/constraints';
import type { Settings } from '../../shared/settings/schema';
import { percentText } from '../../shared/wording';
import type { Universe } from '../universe';

/** A limit, before it is given the id of its setting. */
export type Bound = Omit<Limit, 'id'>;

export interface LimitContext {
  settings: Settings;
  universe: Universe;
  benchmark: Mandate['benchmark'];
  /** The positions of the assets that are in use. `where` begins the message about one that the data lack. */
  locate(names: string[], where: string): number[];
}

/** Puts one setting into the engine's terms. */
export type Enforcer = (context: LimitContext) => Bound[];

/** Whether a bound on one asset replaces the bound for all assets on that side. */
export const bindsSide = (own: Range, side: 'min' | 'max'): boolean =>
  (own[side] ?? own.equals) !== undefined;

export function sumOf(members: number[], { assets }: Universe): Limit<'sum'>['on'] {
  const coefficients = new Float64Array(assets.length);
  for (const member of members) coefficients[member] = 1;
  return { kind: 'sum', coefficients };
}

export const weightText = (value: number): string => percentText(value, 4);

/** Each side is a limit of its own, so that a conflict or a shadow price names the side that matters. */
export function sidesOf(
  name: string,
  { min, max, equals }: Range,
  text: (value: number) => string,
  on: Limit['on'],
): Bound[] {
  if (min !== undefined && min === max)
    return sidesOf(name, { equals: min }, text, on).concat(sidesOf(name, { equals }, text, on));
  return [
    ...(equals === undefined
      ? []
      : [{ label: `${name} exactly ${text(equals)}`, lower: equals, upper: equals, on }]),
    ...(min === undefined
      ? []
      : [{ label: `${name} at least ${text(min)}`, lower: min, upper: Infinity, on }]),
    ...(max === undefined
      ? []
      : [{ label: `${name} at most ${text(max)}`, lower: -Infinity, upper: max, on }]),
  ];
}

export const measuredFrom = (centre: number, bounds: Bound[]): Bound[] =>
  bounds.map((bound) => ({ ...bound, lower: bound.lower + centre, upper: bound.upper + centre }));
