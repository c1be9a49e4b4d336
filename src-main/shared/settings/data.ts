import * as z from 'zod';
import { currencyCode, majorOf } from '../currencies';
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

const code = (advice: string, allowsMinor: boolean): z.ZodType<string, string> =>
  z.string().transform((text, context) => {
    const own = currencyCode(text);
    if (own === undefined || (!allowsMinor && majorOf(own) !== own)) context.addIssue(advice);
    return own ?? text;
  });

const assetCurrency = code('must be the code of a currency, such as USD, or GBX for pence', true);

export const QUOTE_PATTERN = /^([A-Z]{3}|\*)\/(?!\1)([A-Z]{3}|\*)$/;
export const LARGEST_HEDGE_COST = 0.5;

const currency = z.object({
  base: code('must be the code of a currency, such as EUR', false).optional(),
  assets: z.record(z.string(), assetCurrency).default({}),
  others: assetCurrency.optional(),
  hedged: z.record(z.string(), between(-LARGEST_HEDGE_COST, LARGEST_HEDGE_COST)).default({}),
  quotes: z
    .record(
      z.string(),
      z.string().regex(QUOTE_PATTERN, 'must be a pair such as EUR/USD, for dollars per euro'),
    )
    .default({}),
  read: z
    .object({ ...parsing, field: z.string().optional() })
    .omit({ unit: true })
    .prefault({}),
});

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
  frequency: z.enum(['daily', 'weekly', 'monthly']).optional(),
  currency: currency.prefault({}),
  history: z.enum(['common', 'stress', 'longest']).default('common'),
  proxies: z.record(z.string(), z.string().min(1)).default({}),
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
