/** The words in which settings are declared: their bounds, and the results that they leave alone. */
import * as z from 'zod';

// The window's content security policy forbids the compiled parsers that zod would otherwise try.
z.config({ jitless: true });

/**
 * `weights` is an estimate without its intervals. `backtest` is the fits of its windows, and `comparison` what is
 * made of those. A `paperStudy` needs no data, and a `dataStudy` is drawn from the user's own.
 */
const RESULTS = [
  'data',
  'weights',
  'estimate',
  'frontier',
  'backtest',
  'comparison',
  'dataStudy',
  'paperStudy',
] as const;

export type ResultKind = (typeof RESULTS)[number];
type Part = Record<string, unknown>;

const unaffected = new WeakMap<z.ZodType, readonly ResultKind[]>();
const conditions = new WeakMap<z.ZodType, (siblings: Part) => boolean>();

/** Names the results that a setting, or a whole part, does not affect. It affects all others. */
export function doesNotAffect<Schema extends z.ZodType>(
  results: readonly ResultKind[],
  schema: Schema,
): Schema {
  unaffected.set(schema, results);
  return schema;
}

/** Names the only results that a setting, or a whole part, affects. */
export function affectsOnly<Schema extends z.ZodType>(
  results: readonly ResultKind[],
  schema: Schema,
): Schema {
  return doesNotAffect(
    RESULTS.filter((result) => !results.includes(result)),
    schema,
  );
}

/** For a setting that is kept, but not read, unless a sibling has a certain value. */
export function readWhen<Schema extends z.ZodType>(sibling: string, value: unknown, schema: Schema): Schema {
  conditions.set(schema, (siblings) => siblings[sibling] === value);
  return schema;
}

/** The schema without its default, or its being optional. */
export function bare(schema: z.ZodType): z.ZodType {
  const wrapped =
    schema instanceof z.ZodDefault || schema instanceof z.ZodPrefault || schema instanceof z.ZodOptional;
  return wrapped ? bare(schema.unwrap() as z.ZodType) : schema;
}

/** All of `value` that may affect a result. */
export function affecting(result: ResultKind, schema: z.ZodType, value: unknown): unknown {
  if (unaffected.get(schema)?.includes(result)) return undefined;
  const inner = bare(schema);
  if (!(inner instanceof z.ZodObject) || value === undefined) return value;
  const part = value as Part;
  const fields = Object.entries<z.ZodType>(inner.shape).filter(
    ([, field]) => conditions.get(field)?.(part) ?? true,
  );
  return Object.fromEntries(fields.map(([key, field]) => [key, affecting(result, field, part[key])]));
}

/** `newer`, with everything that affects a result taken from the settings that it was `made` under. */
export function keepAffecting<Value>(
  result: ResultKind,
  schema: z.ZodType,
  made: Value,
  newer: Value,
): Value {
  if (unaffected.get(schema)?.includes(result)) return newer;
  const inner = bare(schema);
  if (!(inner instanceof z.ZodObject) || made === undefined || newer === undefined) return made;
  const fields = Object.entries<z.ZodType>(inner.shape).map(([key, field]) => [
    key,
    keepAffecting(result, field, (made as Part)[key], (newer as Part)[key]),
  ]);
  return Object.fromEntries(fields);
}

export function whole(least: number, most: number): z.ZodNumber {
  const advice = `must be a whole number from ${least} to ${most}`;
  return z.number(advice).int(advice).min(least, advice).max(most, advice);
}

export function between(least: number, most: number): z.ZodNumber {
  const advice = `must be a number from ${least} to ${most}`;
  return z.number(advice).min(least, advice).max(most, advice);
}

export const DATE_PATTERN = /^\d{4}-(0[1-9]|1[0-2])(-(0[1-9]|[12]\d|3[01]))?$/;
export const date = z.string().regex(DATE_PATTERN, 'must be a date written YYYY-MM or YYYY-MM-DD');

export const fileRef = z.object({
  name: z.string(),
  checksum: z.string().regex(/^[0-9a-f]{64}$/),
  size: z.number(),
});
