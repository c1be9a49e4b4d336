import * as z from 'zod';
import { counted, percentText } from '../wording';
import { between, whole } from './declare';

const name = z.string().trim().min(1, 'needs a name');
const range = { min: z.number().optional(), max: z.number().optional(), equals: z.number().optional() };

export interface Range {
  min?: number;
  max?: number;
  equals?: number;
}

/** The limits of a mandate, as docs/constraints.md describes them. Weights are decimals. */
export const constraintsSchema = z.strictObject({
  longOnly: z.boolean().default(false),
  minWeight: z.number().optional(),
  maxWeight: z.number().optional(),
  gross: z.number().min(1e-6, 'must be above zero').optional(),
  /** One-way, at each rebalance. */
  maxTurnover: z.number().min(0, 'must not be negative').optional(),
  /** A year. */
  maxTrackingError: between(0.0001, 10).optional(),
  /** Either way from the benchmark's, for each asset. */
  maxActiveWeight: z.number().min(0, 'must not be negative').optional(),
  maxHoldings: whole(1, 100_000).optional(),
  /** The least size of a weight that is not zero. */
  minPosition: between(0, 1).optional(),
  assets: z.array(z.strictObject({ asset: name, ...range })).default([]),
  groups: z.array(z.strictObject({ name, assets: z.array(name), ...range })).default([]),
  linear: z
    .array(
      z.strictObject({
        name,
        values: z.record(z.string(), z.number()),
        others: z.number().optional(),
        ...range,
      }),
    )
    .default([]),
  betas: z.array(z.strictObject({ series: name, ...range })).default([]),
  /** Bounds on the weight less the benchmark's. A group is one of `groups`. */
  activeAssets: z.array(z.strictObject({ asset: name, ...range })).default([]),
  activeGroups: z.array(z.strictObject({ group: name, ...range })).default([]),
  doNotBuy: z.array(name).default([]),
  doNotSell: z.array(name).default([]),
});

export type ConstraintSettings = z.output<typeof constraintsSchema>;

/** An entry with no bound yet, such as a group just read from a file, limits nothing. */
export function isBounded({ min, max, equals }: Range): boolean {
  return (min ?? max ?? equals) !== undefined;
}

export function hasActiveLimits({
  maxActiveWeight,
  activeAssets,
  activeGroups,
}: ConstraintSettings): boolean {
  return maxActiveWeight !== undefined || [...activeAssets, ...activeGroups].some(isBounded);
}

const weight = (value: number): string => percentText(value, 6);

function rangeText({ min, max, equals }: Range, text: (value: number) => string): string {
  const sides = [
    ['exactly', equals],
    ['at least', min],
    ['at most', max],
  ] as const;
  return sides
    .flatMap(([words, value]) => (value === undefined ? [] : [`${words} ${text(value)}`]))
    .join(' and ');
}

/** Each limit in words. A new field of the schema does not compile until it is here. */
export function describeLimits(settings: ConstraintSettings): string[] {
  const { longOnly, minWeight, maxWeight, gross, maxTurnover, assets, groups, linear, betas } = settings;
  const bounded = (name: string, limit: Range, text = weight): string[] =>
    isBounded(limit) ? [`${name} ${rangeText(limit, text)}`] : [];
  const { maxTrackingError, maxActiveWeight, activeAssets, activeGroups, doNotBuy, doNotSell } = settings;
  const naming = (words: string, names: string[]): string[] =>
    names.length > 0 ? [`${words} ${names.join(', ')}`] : [];
  const words: Record<keyof ConstraintSettings, string[]> = {
    longOnly: longOnly ? ['Long-only'] : [],
    minWeight: bounded('Each weight', { min: minWeight }),
    maxWeight: bounded('Each weight', { max: maxWeight }),
    gross: bounded('Gross exposure', { max: gross }),
    maxTurnover: bounded('Turnover', { max: maxTurnover }),
    maxTrackingError: bounded('Tracking error a year', { max: maxTrackingError }),
    maxActiveWeight: bounded('Each active weight, either way,', { max: maxActiveWeight }),
    maxHoldings: settings.maxHoldings ? [`At most ${counted(settings.maxHoldings, 'holding')}`] : [],
    minPosition: bounded('Each position', { min: settings.minPosition || undefined }),
    assets: assets.flatMap((limit) => bounded(limit.asset, limit)),
    groups: groups.flatMap((limit) => bounded(`${limit.name} (${limit.assets.join(', ')})`, limit)),
    linear: linear.flatMap((limit) => bounded(limit.name, limit, String)),
    betas: betas.flatMap((limit) => bounded(`Beta to ${limit.series}`, limit, String)),
    activeAssets: activeAssets.flatMap((limit) => bounded(`Active weight of ${limit.asset}`, limit)),
    activeGroups: activeGroups.flatMap((limit) => bounded(`Active weight of ${limit.group}`, limit)),
    doNotBuy: naming('Do not buy', doNotBuy),
    doNotSell: naming('Do not sell', doNotSell),
  };
  return Object.values(words).flat();
}
