/** The project file's contents, as docs/project-file.md describes them. */
import * as z from 'zod';
import type { BacktestRun, Scenario, StudyRun } from '../analysis/contract';
import type { AnalysisInputs, Sources } from '../shared/analysis-inputs';
import { parseRule } from '../shared/rules/rule-names';
import { fileRef } from '../shared/settings/declare';
import { settingsSchema } from '../shared/settings/schema';

export const FORMAT_VERSION = 4;

const sourcesSchema = z.object({
  files: z.array(fileRef),
  riskFree: fileRef.optional(),
  rates: z.array(fileRef).optional(),
}) satisfies z.ZodType<Sources>;

export const inputsSchema = z.object({
  sources: sourcesSchema,
  settings: settingsSchema,
}) satisfies z.ZodType<AnalysisInputs>;

/** Read before anything else, so that a newer file is told from a damaged one. */
export const headerSchema = z.object({
  format: z.literal('spectrafolio'),
  formatVersion: z.int().min(1),
  appVersion: z.string().optional(),
});

export const manifestSchema = headerSchema.extend({
  /** The SHA-256 of every other entry of the archive. */
  entries: z.record(z.string(), z.string()),
});

const numbers = z.array(z.number());
const gaveWay = z.object({ turnover: z.number(), to: z.array(z.string()) });

export const backtestRunSchema = z.object({
  inputs: inputsSchema,
  windows: z
    .array(
      z.object({
        first: z.int(),
        period: z.int(),
        fits: z.array(
          z.union([
            z.object({ weights: numbers, gaveWay: gaveWay.optional(), isSkipped: z.boolean().optional() }),
            z.object({ failure: z.string() }),
          ]),
        ),
        model: z
          .object({ targetIndex: z.number(), fourthMoment: z.number(), levels: numbers, masses: numbers })
          .optional(),
      }),
    )
    .min(1),
}) satisfies z.ZodType<BacktestRun>;

const measured = z.object({ value: z.number(), error: z.number() }).nullable();
const design = { law: z.string(), problem: z.enum(['risky', 'risk-free']) };

const studyRunSchema = z.object({
  inputs: inputsSchema,
  done: z.number(),
  planned: z.number(),
  cells: z.array(
    z.object({
      ...design,
      periods: z.number(),
      rule: z.string(),
      replications: z.number(),
      failures: z.number(),
      weightError: measured,
      relativeMse: measured,
      coverage: measured,
      covarianceError: measured,
      distanceFromOracle: z.number().nullable(),
      quantiles: z.array(z.tuple([z.number(), z.number()])),
    }),
  ),
  sensitivity: z.array(
    z.object({ ...design, trim: z.number(), levels: z.number(), ratio: z.number().nullable() }),
  ),
}) satisfies z.ZodType<StudyRun>;

const keptPortfolio = z.object({
  rule: z.string().refine((name) => !('problem' in parseRule(name))),
  weights: numbers,
  cash: z.number(),
  expectedReturn: z.number(),
  volatility: z.number(),
  expectedShortfall: z.number(),
});

const scenarioSchema = z.object({
  name: z.string(),
  inputs: inputsSchema,
  result: z
    .object({
      assets: z.array(z.string()),
      periods: z.int(),
      periodsPerYear: z.literal([365, 252, 52, 12, 4, 1]),
      firstDate: z.string(),
      lastDate: z.string(),
      target: z.number().nullable(),
      lead: z.string(),
      portfolios: z.array(keptPortfolio).min(1),
    })
    .refine(({ assets, portfolios }) => portfolios.every(({ weights }) => weights.length === assets.length)),
}) satisfies z.ZodType<Scenario>;

export const projectSchema = inputsSchema.extend({
  runs: z.object({
    backtest: backtestRunSchema.optional(),
    study: studyRunSchema.optional(),
    scenarios: z.array(scenarioSchema).optional(),
  }),
});
