/** What is held today, and what trading it costs, as docs/trades.md describes it. A name need not be in the data. */
import * as z from 'zod';
import { affectsOnly, between } from './declare';
import { readingSchema } from './table-options';

const byName = (value: z.ZodNumber): z.ZodDefault<z.ZodRecord<z.ZodString, z.ZodNumber>> =>
  z.record(z.string(), value).default({});

export const LARGEST_AMOUNT = 1e15;
export const LARGEST_COST_BPS = 2000;
export const LEAST_UNIT = 1e-9;

const amount = between(-LARGEST_AMOUNT, LARGEST_AMOUNT);
const positive = between(LEAST_UNIT, LARGEST_AMOUNT);
const cost = between(0, LARGEST_COST_BPS);
const fate = z.enum(['keep', 'sell']);

export const holdingsSchema = z.object({
  /** Read only when there are no `shares` or `values`. What they leave of 100% is cash. */
  weights: byName(between(-100, 100)),
  /** Each needs a price, and outranks a value. */
  shares: byName(amount),
  values: byName(amount),
  prices: byName(positive),
  /** Money, beside `shares` and `values`. */
  cash: amount.default(0),
  /** That of all the money here: a code, or a sign such as "$" where the file says no more. Absent if it is not known. */
  currency: affectsOnly([], z.string().min(1).max(8).optional()),
  /** What `weights` are shares of, in money. */
  total: affectsOnly([], positive.optional()),
  /** What becomes of holdings that have no history or are not in use, unless `fates` names them. */
  others: fate.default('keep'),
  fates: z.record(z.string(), fate).default({}),
  /** The corrections to the last statement that needed any. */
  reading: affectsOnly([], readingSchema.optional()),
  /** Shares in a lot; 1 where absent. */
  lots: affectsOnly([], byName(positive)),
  /** Basis points of the value traded, for each asset and for all others. */
  costs: affectsOnly([], byName(cost)),
  costBps: affectsOnly([], cost.default(0)),
  /** The rule to trade to. The lead rule stands in while it is absent, or not among the rules. */
  rule: affectsOnly([], z.string().optional()),
  /** The years over which a move has to earn its cost. */
  horizon: affectsOnly([], between(0.01, 50).default(1)),
  /** The return that a unit of volatility is worth: a Sharpe ratio. */
  riskPrice: affectsOnly(['weights', 'estimate'], between(0, 5).default(0.4)),
});

export type HoldingSettings = z.output<typeof holdingsSchema>;
export type Fate = z.output<typeof fate>;
