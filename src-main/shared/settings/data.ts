import * as z from 'zod';
import { between, date, whole } from './declare';

const parsing = {
  unit: z.enum(['percent', 'decimal']).optional(),
  dateOrder: z.enum(['dmy', 'mdy']).optional(),
  decimalMark: z.enum(['point', 'comma']).optional(),
  table: z.string().optional(),
  encoding: z.string().optional(),
};

export const HEADING_ROWS_PATTERN = /^(?:none|[1-9]\d{0,4}(?:-[1-9]\d{0,4})?)$/;
export const COLUMN_ROLES = ['asset', 'price', 'names', 'ignore'] as const;

const layout = {
  headingRows: z
    .string()
    .regex(HEADING_ROWS_PATTERN, 'must be a row such as 3, rows such as 1-4, or none')
    .optional(),
  headingShift: z.enum(['right', 'none']).optional(),
  dateColumn: z.string().optional(),
  columnRoles: z.array(z.object({ column: z.string(), role: z.enum(COLUMN_ROLES) })).optional(),
  layoutFile: z.string().optional(),
};

export const dataSchema = z.object({
  read: z
    .object({
      ...parsing,
      kind: z.enum(['prices', 'returns', 'log-returns']).optional(),
      field: z.string().optional(),
      periodsPerYear: z.literal([365, 252, 52, 12, 4, 1], 'must be 365, 252, 52, 12, 4 or 1').optional(),
      minPeriods: whole(1, 100_000).optional(),
      ...layout,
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
        .object({
          ...parsing,
          column: z.string().optional(),
          kind: z.enum(['returns', 'yield', 'prices']).optional(),
        })
        .prefault({}),
    })
    .prefault({}),
});
