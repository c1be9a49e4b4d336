/**
 * Everything that the user chooses. A project file stores exactly this, so a new field needs a default. A field
 * affects every result, unless it or its part says otherwise.
 */
import * as z from 'zod';
import { CATALOGUE, PAPER_RULES } from '../rules/catalogue';
import { parseRule, ruleName } from '../rules/rule-names';
import { aheadSchema } from './ahead';
import { constraintsSchema } from './constraints';
import { dataSchema } from './data';
import { affectsOnly, between, date, doesNotAffect, readWhen, whole } from './declare';
import { benchmarkSchema, expectationsSchema } from './expectations';
import { holdingsSchema } from './holdings';
import { registerSchema } from './register';
import { reportSchema } from './report';
import { riskSchema } from './risk';

function ruleList(defaults: string[], simulated = false): z.ZodDefault<z.ZodType<string[], string[]>> {
  const rule = z.string().transform((name, context) => {
    const parsed = parseRule(name);
    if ('problem' in parsed) context.addIssue(parsed.problem);
    else if (CATALOGUE[parsed.kind].simulatedOnly && !simulated)
      context.addIssue(
        `The ${parsed.kind} rule exists only in simulations, where the true law is known. Use adaptive.`,
      );
    return 'problem' in parsed ? name : ruleName(parsed);
  });
  return z
    .array(rule)
    .min(1, 'needs at least one rule')
    .transform((names) => [...new Set(names)])
    .default(() => [...defaults]);
}

const levels = whole(1, 500);
const trim = between(0.0001, 0.49);
const radialPoints = whole(10, 500);

/** The paper's studies bring their own assets, targets and grids. */
const MANDATE = ['paperStudy'] as const;
const INTERVALS = ['weights', 'frontier', 'backtest'] as const;

const portfolio = z.object({
  rules: doesNotAffect(['backtest', 'paperStudy'], ruleList(['adaptive', 'mvo'])),
  /** The rule that the findings, the trades and the report describe. The default stands in while it is not among the rules. */
  lead: affectsOnly(['weights', 'estimate'], z.string().optional()),
  /** Adds the rules `current` and `benchmark` where they exist, and drops them where they do not. */
  comparisons: affectsOnly(['weights', 'estimate'], z.boolean().default(false)),
  target: doesNotAffect(
    MANDATE,
    z
      .enum(['average', 'none', 'rate', 'max-sharpe', 'volatility', 'same-risk', 'same-return'])
      .default('average'),
  ),
  /** The annual excess return. */
  targetRate: readWhen('target', 'rate', doesNotAffect(MANDATE, between(-1000, 1000).default(0.08))),
  /** A year. */
  targetVolatility: readWhen(
    'target',
    'volatility',
    doesNotAffect(MANDATE, between(0.0001, 10).default(0.1)),
  ),
  /** Describes the holdings alone, with no goal and no proposal. */
  review: affectsOnly(['weights', 'estimate'], z.boolean().default(false)),
  atLeast: doesNotAffect(MANDATE, z.boolean().default(false)),
  riskFreeAsset: doesNotAffect(MANDATE, z.boolean().default(false)),
  /** Whether a spectral rule measures beta by its own risk. */
  ownBeta: doesNotAffect(MANDATE, z.boolean().default(false)),
  /** Whether risk is that of the difference from the benchmark. */
  relative: doesNotAffect(MANDATE, z.boolean().default(false)),
  levels: doesNotAffect(MANDATE, levels.default(10)),
  trim: doesNotAffect(MANDATE, trim.default(0.05)),
  radialPoints: doesNotAffect(MANDATE, radialPoints.default(55)),
  solver: doesNotAffect(MANDATE, z.enum(['fast', 'glpk']).default('fast')),
  /** Seconds for the search for holdings. */
  timeLimit: doesNotAffect(MANDATE, between(0.01, 86_400).optional()),
  errors: doesNotAffect(
    INTERVALS,
    z.enum(['auto', 'elliptical', 'model-free', 'bootstrap', 'none']).default('elliptical'),
  ),
  finiteSample: doesNotAffect(INTERVALS, z.boolean().default(false)),
  resamples: affectsOnly(['estimate'], whole(50, 20_000).optional()),
  blockLength: affectsOnly(['estimate'], whole(1, 100_000).optional()),
  seed: doesNotAffect(INTERVALS, whole(0, 2 ** 32 - 1).default(1)),
});

const backtest = z.object({
  rules: ruleList(PAPER_RULES),
  window: whole(4, 100_000).optional(),
  expanding: z.boolean().default(false),
  universe: z.enum(['common', 'changing']).default('common'),
  rebalance: z.enum(['monthly', 'quarterly', 'yearly']).default('quarterly'),
  start: date.optional(),
  costBps: doesNotAffect(['backtest'], between(0, 2000).default(0)),
  /** A rebalance is skipped while no weight is further than this from its aim. */
  driftBand: between(0, 1).optional(),
  /** Decades when absent. */
  subPeriods: doesNotAffect(['backtest'], z.array(z.object({ from: date, to: date })).optional()),
  baseline: doesNotAffect(['backtest'], z.string().optional()),
  blockMonths: doesNotAffect(['backtest'], whole(1, 120).default(12)),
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

const stress = z.object({ periods: z.array(z.object({ from: date, to: date })).default([]) });

/** What the app may choose for a new analysis, until the user does. */
export const SUGGESTIBLE = [
  'goal',
  'level',
  'means',
  'cap',
  'turnover',
  'purchase',
  'longOnly',
  'cash',
  'gross',
  'frequency',
  'history',
  'costs',
] as const;

const start = z.object({
  /** The choices that are still the app's. */
  suggested: z.array(z.enum(SUGGESTIBLE)).default([]),
  /** Why it chose the goal. */
  reason: z.string().max(1000).default(''),
});

export const settingsSchema = z.object({
  data: doesNotAffect(['paperStudy'], dataSchema.prefault({})),
  /** Names are respelt before any job, so that the register itself affects nothing. */
  register: affectsOnly([], registerSchema.prefault({})),
  portfolio: doesNotAffect(['data'], portfolio.prefault({})),
  constraints: doesNotAffect(['data', 'paperStudy'], constraintsSchema.prefault({})),
  expectations: doesNotAffect(['data', 'paperStudy'], expectationsSchema.prefault({})),
  risk: doesNotAffect(['data', 'dataStudy', 'paperStudy'], riskSchema.prefault({})),
  benchmark: doesNotAffect(['data', 'paperStudy'], benchmarkSchema.prefault({})),
  holdings: doesNotAffect(['data', 'backtest', 'comparison', 'paperStudy'], holdingsSchema.prefault({})),
  ahead: affectsOnly([], aheadSchema.prefault({})),
  stress: affectsOnly([], stress.prefault({})),
  backtest: affectsOnly(['backtest', 'comparison'], backtest.prefault({})),
  lab: affectsOnly(['dataStudy', 'paperStudy'], lab.prefault({})),
  report: affectsOnly([], reportSchema.prefault({})),
  start: affectsOnly([], start.prefault({})),
});

/** Settings as a script or a file gives them: whatever has a default may be left out. */
export type GivenSettings = z.input<typeof settingsSchema>;
export type Settings = z.output<typeof settingsSchema>;
export type PortfolioSettings = Settings['portfolio'];
export type BacktestSettings = Settings['backtest'];
export type LabSettings = Settings['lab'];

export function defaultSettings(): Settings {
  return settingsSchema.parse({});
}

/** Automatic intervals are found at every change of a setting, so they take fewer unless told otherwise. */
export function resamplesOf({ resamples, errors }: PortfolioSettings): number {
  return resamples ?? (errors === 'auto' ? 250 : 500);
}

/** Whether the goal is an expected return, which `atLeast` can make a floor. */
export function statesReturn({ target }: PortfolioSettings): boolean {
  return target === 'average' || target === 'rate';
}

/** Whether the goal is measured from the holdings. */
export function keepsLevel({ target }: PortfolioSettings): boolean {
  return target === 'same-risk' || target === 'same-return';
}

/** The efficiency explorer's controls, which belong to the view and not to the project. */
export const explorerSchema = z.object({
  law: z.union([z.literal('fitted'), law]),
  targetIndex: between(-10, 10),
  trim,
});

export type ExplorerSettings = z.output<typeof explorerSchema>;
