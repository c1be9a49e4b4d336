import type { Limit } from '../engine/portfolio/limits';
import type { Range } from '../shared/settings/constraints';
import { percentText } from '../shared/wording';

/** The positions of the assets that are in use. `where` begins the message about one that the data lack. */
export type Locate = (names: string[], where: string) => number[];

export const weightText = (value: number): string => percentText(value, 4);

/** Each side is a limit of its own, so that a conflict or a shadow price names the side that matters. */
export function sidesOf(
  name: string,
  { min, max, equals }: Range,
  text: (value: number) => string,
  on: Limit['on'],
): Limit[] {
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
