import * as z from 'zod';
import type { DataSettings } from '../../data/contract';
import { between, date } from './declare';

const parsing = {
  unit: z.enum(['percent', 'decimal']).optional(),
  dateOrder: z.enum(['dmy', 'mdy']).optional(),
  decimalMark: z.enum(['point', 'comma']).optional(),
  table: z.string().optional(),
  encoding: z.string().optional(),
};

export const dataSchema = z.object({
  read: z
    .object({
      ...parsing,
      kind: z.enum(['prices', 'returns', 'log-returns']).optional(),
      field: z.string().optional(),
      periodsPerYear: z.literal([252, 52, 12, 4, 1], 'must be 252, 52, 12, 4 or 1').optional(),
    })
    .prefault({}),
  assets: z.array(z.string()).optional(),
  from: date.optional(),
  to: date.optional(),
  frequency: z.enum(['weekly', 'monthly']).optional(),
  riskFree: z
    .object({
      source: z.enum(['none', 'rate', 'column', 'file']).default('none'),
      annualRate: between(-0.5, 1).default(0),
      read: z
        .object({ ...parsing, column: z.string().optional(), kind: z.enum(['returns', 'yield']).optional() })
        .prefault({}),
    })
    .prefault({}),
}) satisfies z.ZodType<DataSettings>;
