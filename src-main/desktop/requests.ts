import * as z from 'zod';
import { backtestRunSchema, inputsSchema as inputs, projectSchema as project } from '../project/format';
import { registerSchema } from '../shared/settings/register';
import { explorerSchema } from '../shared/settings/schema';
import { readingSchema, tableOptionsSchema } from '../shared/settings/table-options';
import type { Calls, Jobs, RequestOf } from './bridge';

const none = z.null();
const bytes = z.custom<Uint8Array>((value) => value instanceof Uint8Array);
const document = z.object({ project, name: z.string(), path: z.string().optional() });
const assetField = z.enum([
  'inUse',
  'group',
  'expected',
  'volatility',
  'benchmark',
  'min',
  'max',
  'shares',
  'price',
  'value',
  'held',
  'lot',
  'cost',
  'currency',
  'hedged',
  'hedgeCost',
  'proxy',
  'holdings',
]);

const JOB_REQUESTS = {
  tryData: inputs,
  sortFiles: inputs,
  readData: inputs,
  dataPage: z.object({ inputs, start: z.int().min(0), count: z.int().min(1).max(1000) }),
  assetFigures: inputs,
  assetColumns: z.object({
    file: z.object({ name: z.string(), bytes }),
    beside: z.array(z.object({ name: z.string(), bytes })).optional(),
    withoutHistory: z.boolean().optional(),
    knownAssets: z.array(z.string()),
    assets: z.array(z.string()),
    register: registerSchema.optional(),
    field: assetField.or(z.enum(['details', 'risk'])).optional(),
    usualField: assetField.optional(),
    remembered: readingSchema.optional(),
    money: z
      .object({
        base: z.string(),
        ofAssets: z.record(z.string(), z.string()),
        latest: z.record(z.string(), z.object({ date: z.string(), rate: z.number() })),
      })
      .optional(),
    missing: z.enum(['refuse', 'allow']).optional(),
    answers: z.partialRecord(z.enum([...assetField.options, 'risk', 'table']), tableOptionsSchema),
  }),
  suggest: inputs,
  riskLevels: inputs,
  weights: inputs,
  estimate: inputs,
  frontier: inputs,
  turnoverCurve: z.object({ inputs, rule: z.string() }),
  series: inputs,
  yearAhead: inputs,
  forecast: inputs,
  projection: inputs,
  exposures: inputs,
  shocks: inputs,
  stress: inputs,
  runBacktest: inputs,
  summariseBacktest: z.object({ inputs, run: backtestRunSchema }),
  theory: z.object({ inputs, explorer: explorerSchema }),
  study: inputs,
  previewReport: project,
  exportReport: z.object({ project, format: z.enum(['pdf', 'html', 'xlsx']) }),
  exportTrades: z.object({ inputs, format: z.enum(['csv', 'xlsx']), isBare: z.boolean().optional() }),
};

/** What the main process accepts from the window. */
export const REQUESTS: { [Name in keyof Calls]: z.ZodType<RequestOf<Name>> } = {
  ...JOB_REQUESTS,
  cancel: z.enum(Object.keys(JOB_REQUESTS) as (keyof Jobs)[]),
  start: none,
  chooseFiles: z.enum(['open', 'data', 'riskFree', 'rates', 'factors']),
  addFiles: z.array(z.object({ name: z.string(), bytes })).min(1),
  openClipboard: none,
  openExample: none,
  openRecent: z.string(),
  openRequested: none,
  recover: z.boolean(),
  chooseAssetTable: none,
  chooseAttributes: inputs,
  chooseConstraints: inputs,
  trackProject: document.extend({ unsaved: z.boolean() }),
  saveProject: document,
  askAboutUnsaved: z.string(),
  closeWindow: none,
  exportFile: z.object({
    name: z.string(),
    format: z.enum(['csv', 'svg', 'png', 'json']),
    contents: z.union([bytes, z.string()]),
  }),
  copyText: z.string(),
};
