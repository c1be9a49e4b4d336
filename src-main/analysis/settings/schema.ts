/** Everything that the user chooses. A project file stores exactly this, so a new field needs a default. */
import * as z from 'zod';
import type { DataSettings } from '../../data/contract';
import { constraintsSchema } from './constraints';
import { PAPER_RULES, parseRule, ruleName } from './rule-names';

// The window's content security policy forbids the compiled parsers that zod would otherwise try.
z.config({ jitless: true });

function whole(least: number, most: number): z.ZodNumber {
  const advice = `must be a whole number from ${least} to ${most}`;
  return z.number(advice).int(advice).min(least, advice).max(most, advice);
}

function between(least: number, most: number): z.ZodNumber {
  const advice = `must be a number from ${least} to ${most}`;
  return z.number(advice).min(least, advice).max(most, advice);
}

export const DATE_PATTERN = /^\d{4}-(0[1-9]|1[0-2])(-(0[1-9]|[12]\d|3[01]))?$/;
const date = z.string().regex(DATE_PATTERN, 'must be a date written YYYY-MM or YYYY-MM-DD');

function ruleList(defaults: string[], allowOracle = false): z.ZodDefault<z.ZodType<string[], string[]>> {
  const rule = z.string().transform((name, context) => {
    const parsed = parseRule(name);
    if ('problem' in parsed) context.addIssue(parsed.problem);
    else if (parsed.kind === 'oracle' && !allowOracle)
      context.addIssue(
        'The oracle rule exists only in simulations, where the true law is known. Use adaptive.',
      );
    return 'problem' in parsed ? name : ruleName(parsed);
  });
  return z
    .array(rule)
    .min(1, 'needs at least one rule')
    .transform((names) => [...new Set(names)])
    .default(() => [...defaults]);
}

const parsing = {
  unit: z.enum(['percent', 'decimal']).optional(),
  dateOrder: z.enum(['dmy', 'mdy']).optional(),
  decimalMark: z.enum(['point', 'comma']).optional(),
  table: z.string().optional(),
  encoding: z.string().optional(),
};

const data = z.object({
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
      annualRate: between(-0.5, 10).default(0),
      read: z
        .object({ ...parsing, column: z.string().optional(), kind: z.enum(['returns', 'yield']).optional() })
        .prefault({}),
    })
    .prefault({}),
}) satisfies z.ZodType<DataSettings>;

const levels = whole(1, 500);
const trim = between(0.0001, 0.49);
const radialPoints = whole(10, 500);

const portfolio = z.object({
  rules: ruleList(['adaptive', 'mvo']),
  target: z.enum(['average', 'none', 'rate']).default('average'),
  /** The annual excess return, when `target` is `rate`. */
  targetRate: between(-1000, 1000).default(0.08),
  atLeast: z.boolean().default(false),
  riskFreeAsset: z.boolean().default(false),
  levels: levels.default(10),
  trim: trim.default(0.05),
  radialPoints: radialPoints.default(55),
  solver: z.enum(['fast', 'glpk']).default('fast'),
  errors: z.enum(['elliptical', 'model-free', 'bootstrap']).default('elliptical'),
  finiteSample: z.boolean().default(false),
  resamples: whole(50, 20_000).default(500),
  blockLength: whole(1, 100_000).optional(),
  seed: whole(0, 2 ** 32 - 1).default(1),
});

const backtest = z.object({
  rules: ruleList(PAPER_RULES),
  window: whole(4, 100_000).optional(),
  expanding: z.boolean().default(false),
  rebalance: z.enum(['monthly', 'quarterly', 'yearly']).default('quarterly'),
  start: date.optional(),
  costBps: between(0, 2000).default(0),
  /** Decades when absent. */
  subPeriods: z.array(z.object({ from: date, to: date })).optional(),
  baseline: z.string().optional(),
  blockMonths: whole(1, 120).default(12),
});

const STUDIES = ['efficiency', 'covariance', 'dependence', 'sensitivity', 'custom', 'my-data'] as const;

/** A named law, or Student t as `t` and its degrees of freedom. */
const law = z
  .string()
  .refine(
    (name) => /^(gaussian|laplace)$/.test(name) || (/^t[\d.]+$/.test(name) && Number(name.slice(1)) > 2),
    {
      message: 'must be gaussian, laplace, or t with more than 2 degrees of freedom, such as t6',
    },
  );

/** What is absent is the study's own. */
const lab = z.object({
  study: z.enum(STUDIES).default('efficiency'),
  laws: z.array(law).min(1, 'needs at least one law').optional(),
  periods: z.array(whole(8, 100_000)).min(1, 'needs at least one length').optional(),
  replications: whole(2, 1_000_000).optional(),
  rules: ruleList([], true).unwrap().optional(),
  levels: levels.optional(),
  trim: trim.optional(),
  radialPoints: radialPoints.optional(),
  assets: whole(3, 200).optional(),
  correlation: between(-0.95, 0.95).optional(),
  persistence: between(-0.95, 0.95).optional(),
});

export const REPORT_SECTIONS = [
  'data',
  'settings',
  'model',
  'covariance',
  'frontier',
  'backtest',
  'lab',
  'method',
] as const;

const report = z.object({
  title: z.string().max(200).default('Portfolio weights'),
  author: z.string().max(200).default(''),
  notes: z.string().max(20_000).default(''),
  sections: z.array(z.enum(REPORT_SECTIONS)).default(() => [...REPORT_SECTIONS]),
  paper: z.enum(['A4', 'Letter']).default('A4'),
});

export const settingsSchema = z.object({
  data: data.prefault({}),
  portfolio: portfolio.prefault({}),
  constraints: constraintsSchema.prefault({}),
  backtest: backtest.prefault({}),
  lab: lab.prefault({}),
  report: report.prefault({}),
});

export type Settings = z.output<typeof settingsSchema>;
export type PortfolioSettings = Settings['portfolio'];
export type BacktestSettings = Settings['backtest'];
export type LabSettings = Settings['lab'];
export type ReportSection = (typeof REPORT_SECTIONS)[number];

export function defaultSettings(): Settings {
  return settingsSchema.parse({});
}

/** The efficiency explorer's controls, which belong to the view and not to the project. */
export const explorerSchema = z.object({
  law: z.union([z.literal('fitted'), law]),
  targetIndex: between(-10, 10),
  trim,
});

export type ExplorerSettings = z.output<typeof explorerSchema>;
