import * as z from 'zod';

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
});

export type ConstraintSettings = z.output<typeof constraintsSchema>;

/** An entry with no bound yet, such as a group just read from a file, limits nothing. */
export function isBounded({ min, max, equals }: Range): boolean {
  return (min ?? max ?? equals) !== undefined;
}
