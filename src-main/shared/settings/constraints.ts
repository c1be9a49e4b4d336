import * as z from 'zod';
import { counted, percentText } from '../wording';
import { bare, between, whole } from './declare';

const name = z.string().trim().min(1, 'needs a name');
const range = { min: z.number().optional(), max: z.number().optional(), equals: z.number().optional() };

export interface Range {
  min?: number;
  max?: number;
  equals?: number;
}

/** An entry with no bound yet, such as a group just read from a file, limits nothing. */
export function isBounded({ min, max, equals }: Range): boolean {
  return (min ?? max ?? equals) !== undefined;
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

const bounded = (subject: string, limit: Range, text = weight): string[] =>
  isBounded(limit) ? [`${subject} ${rangeText(limit, text)}`] : [];
const atMost = (subject: string) => (max?: number) => bounded(subject, { max });
const naming = (words: string) => (names: string[]) =>
  names.length > 0 ? [`${words} ${names.join(', ')}`] : [];

interface Declared<Schema extends z.ZodType> {
  schema: Schema;
  /** A phrase for each bound that is set. */
  words(value: z.output<Schema>): string[];
  /** For a limit that is measured from the holdings: what a sentence calls it. */
  fromHoldings?: string;
}

function limit<Schema extends z.ZodType>(
  schema: Schema,
  words: Declared<Schema>['words'],
  fromHoldings?: string,
): Declared<Schema> {
  return { schema, words, fromHoldings };
}

const notNegative = z.number().min(0, 'must not be negative');
const byAsset = z.array(z.strictObject({ asset: name, ...range })).default([]);

/**
 * The limits of a mandate, as docs/constraints.md describes them. Weights are decimals. The constraints file, the report
 * and the scenarios follow from this, and `analysis/limits/enforce.ts` does not compile until it enforces each.
 */
const LIMITS = {
  longOnly: limit(z.boolean().default(false), (isOn) => (isOn ? ['Long-only'] : [])),
  minWeight: limit(z.number().optional(), (min) => bounded('Each weight', { min })),
  maxWeight: limit(z.number().optional(), atMost('Each weight')),
  gross: limit(z.number().min(1e-6, 'must be above zero').optional(), atMost('Gross exposure')),
  /** One-way, at each rebalance. */
  maxTurnover: limit(notNegative.optional(), atMost('Turnover'), 'the limit on turnover'),
  /** How far each weight may rise above the holdings', at each rebalance. */
  maxPurchase: limit(notNegative.optional(), atMost('Each purchase'), 'the limit on each purchase'),
  /** A year. */
  maxTrackingError: limit(between(0.0001, 10).optional(), atMost('Tracking error a year')),
  /** Either way from the benchmark's, for each asset. */
  maxActiveWeight: limit(notNegative.optional(), atMost('Each active weight, either way,')),
  maxHoldings: limit(whole(1, 100_000).optional(), (most) =>
    most ? [`At most ${counted(most, 'holding')}`] : [],
  ),
  /** The least size of a weight that is not zero. */
  minPosition: limit(between(0, 1).optional(), (least) =>
    bounded('Each position', { min: least || undefined }),
  ),
  assets: limit(byAsset, (all) => all.flatMap((own) => bounded(own.asset, own))),
  groups: limit(z.array(z.strictObject({ name, assets: z.array(name), ...range })).default([]), (all) =>
    all.flatMap((own) => bounded(`${own.name} (${own.assets.join(', ')})`, own)),
  ),
  linear: limit(
    z
      .array(
        z.strictObject({
          name,
          values: z.record(z.string(), z.number()),
          others: z.number().optional(),
          ...range,
        }),
      )
      .default([]),
    (all) => all.flatMap((own) => bounded(own.name, own, String)),
  ),
  betas: limit(z.array(z.strictObject({ series: name, ...range })).default([]), (all) =>
    all.flatMap((own) => bounded(`Beta to ${own.series}`, own, String)),
  ),
  /** Bounds on the weight less the benchmark's. A group is one of `groups`. */
  activeAssets: limit(byAsset, (all) => all.flatMap((own) => bounded(`Active weight of ${own.asset}`, own))),
  activeGroups: limit(z.array(z.strictObject({ group: name, ...range })).default([]), (all) =>
    all.flatMap((own) => bounded(`Active weight of ${own.group}`, own)),
  ),
  doNotBuy: limit(z.array(name).default([]), naming('Do not buy'), '“do not buy”'),
  doNotSell: limit(z.array(name).default([]), naming('Do not sell'), '“do not sell”'),
};

export type LimitId = keyof typeof LIMITS;

export const LIMIT_IDS = Object.keys(LIMITS) as LimitId[];
/** The limits that are one number. */
export const NUMERIC_LIMITS = LIMIT_IDS.filter((id) => bare(LIMITS[id].schema) instanceof z.ZodNumber);

export const constraintsSchema = z.strictObject(
  Object.fromEntries(LIMIT_IDS.map((id) => [id, LIMITS[id].schema])) as {
    [Id in LimitId]: (typeof LIMITS)[Id]['schema'];
  },
);

export type ConstraintSettings = z.output<typeof constraintsSchema>;

export function describeLimits(settings: ConstraintSettings, ids = LIMIT_IDS): string[] {
  return ids.flatMap((id) => (LIMITS[id] as Declared<z.ZodType>).words(settings[id]));
}

export function hasActiveLimits(settings: ConstraintSettings): boolean {
  return describeLimits(settings, ['maxActiveWeight', 'activeAssets', 'activeGroups']).length > 0;
}

/** What a sentence calls each limit in force that is measured from the holdings. */
export function limitsFromHoldings(settings: ConstraintSettings): string[] {
  return LIMIT_IDS.flatMap(
    (id) => (describeLimits(settings, [id]).length > 0 && LIMITS[id].fromHoldings) || [],
  );
}
