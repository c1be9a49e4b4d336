import * as z from 'zod';

/** Answers about a table of assets. A project keeps the table's values, and so has no need of these. */
export const tableOptionsSchema = z
  .strictObject({
    table: z.string(),
    encoding: z.string(),
    decimalMark: z.enum(['point', 'comma']),
    column: z.string(),
    unit: z.enum(['percent', 'decimal']),
    amounts: z.enum(['weights', 'values', 'shares']),
    total: z.enum(['scale', 'keep']),
  })
  .partial();
