/** Where expected returns come from, as docs/expected-returns.md describes it. Rates are annual decimals. */
import * as z from 'zod';
import { between, readWhen } from './declare';

const byAsset = (value: z.ZodNumber): z.ZodRecord<z.ZodString, z.ZodNumber> => z.record(z.string(), value);
const annualReturn = between(-10, 10);

/** The portfolio `assets` is expected to earn `return`. Its weights total 1 in an absolute view, and 0 in a relative one. */
export const viewSchema = z.strictObject({
  assets: byAsset(z.number()).refine(
    (weights) => Object.values(weights).some((weight) => weight !== 0),
    'needs at least one asset with a weight',
  ),
  return: annualReturn,
  confidence: between(0.0001, 1).default(0.5),
});

export const expectationsSchema = z.object({
  source: z.enum(['history', 'given', 'equilibrium', 'risk']).default('history'),
  given: readWhen('source', 'given', byAsset(annualReturn).default({})),
  /** Whether `given` are compound growth rates, rather than arithmetic means. */
  compound: readWhen('source', 'given', z.boolean().default(false)),
  /** Taken off the given figures, and off absolute views. */
  cashReturn: between(-0.5, 1).default(0),
  /** The benchmark's expected excess return; by default 0.4 times its volatility. */
  premium: readWhen('source', 'equilibrium', between(0.0001, 1).optional()),
  views: z.array(viewSchema).default([]),
});

export const benchmarkSchema = z.object({
  /** An asset that is absent has no weight. */
  weights: byAsset(z.number()).default({}),
  /** A column of the data, for a benchmark known only by its prices or returns. */
  series: z.string().optional(),
});

export type ExpectationSettings = z.output<typeof expectationsSchema>;
export type ViewSettings = z.output<typeof viewSchema>;

/** Whether expected returns are in excess of cash. History's are only if a risk-free rate was taken off them. */
export function isAboveCash({ source, cashReturn }: ExpectationSettings, hasRiskFreeRate: boolean): boolean {
  return source === 'history' ? hasRiskFreeRate : source !== 'given' || cashReturn !== 0;
}
