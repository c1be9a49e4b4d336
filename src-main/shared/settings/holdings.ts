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

/** Some of a position, by its shares or else by its value today, and what was paid for it in all. */
const taxLot = z.object({
  shares: positive.optional(),
  value: positive.optional(),
  paid: between(0, LARGEST_AMOUNT),
});
const basis = (): z.ZodDefault<z.ZodRecord<z.ZodString, z.ZodArray<typeof taxLot>>> =>
  z.record(z.string(), z.array(taxLot)).default({});

const account = z.object({
  /** Such as its number and its title. Either chooses it. */
  names: z.array(z.string()).min(1),
  shares: byName(amount),
  values: byName(amount),
  cash: amount.default(0),
  basis: basis(),
});

/** These change the orders, and so an estimate. `keys.ts` says when they change more, as when costs are weighed. */
const ORDERS = ['weights', 'estimate'] as const;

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
  currency: affectsOnly(ORDERS, z.string().min(1).max(8).optional()),
  /** For an asset that trades in another currency or unit: that, and what one of it is worth in the money here. */
  quotes: affectsOnly(
    [],
    z.record(z.string(), z.object({ currency: z.string().max(8), rate: z.number().positive() })).default({}),
  ),
  /** What `weights` are shares of, in money. */
  total: affectsOnly(ORDERS, positive.optional()),
  basis: affectsOnly(ORDERS, basis()),
  /** Those of a statement that has several. The fields above hold the sum of the ones that `account` names, or of all. */
  accounts: affectsOnly(ORDERS, z.array(account).default([])),
  account: affectsOnly(ORDERS, z.array(z.string()).min(1, 'needs at least one account').optional()),
  /** What becomes of holdings that have no history or are not in use, unless `fates` names them. */
  others: fate.default('keep'),
  fates: z.record(z.string(), fate).default({}),
  /** The corrections to the last statement that needed any. */
  reading: affectsOnly([], readingSchema.optional()),
  /** Money that the orders invest, or raise if it is negative. */
  cashFlow: amount.default(0),
  buyOnly: z.boolean().default(false),
  /** Shares in a lot; 1 where absent. */
  lots: affectsOnly(ORDERS, byName(positive)),
  fractional: affectsOnly(ORDERS, z.boolean().default(false)),
  /** The least order, in money. While it is absent, only trifling ones are left out. */
  minTrade: affectsOnly(ORDERS, between(0, LARGEST_AMOUNT).optional()),
  /** Basis points of the value traded: for one side of an asset, else for the asset, else for all others. */
  buyCosts: affectsOnly(ORDERS, byName(cost)),
  sellCosts: affectsOnly(ORDERS, byName(cost)),
  costs: affectsOnly(ORDERS, byName(cost)),
  costBps: affectsOnly(ORDERS, cost.default(0)),
  /** The share of a realised gain that goes in tax. */
  gainsTax: affectsOnly(ORDERS, between(0, 1).default(0)),
  /** Whether costs and tax enter the objective of the optimised rules. */
  weighCosts: z.boolean().default(false),
  /** The rule to trade to. The lead rule stands in while it is absent, or not among the rules. */
  rule: affectsOnly([], z.string().optional()),
  /** Whether trades to a yardstick go to the nearest portfolio within the limits instead. */
  withinLimits: affectsOnly(ORDERS, z.boolean().default(false)),
  /** The years over which a move has to earn its cost. */
  horizon: affectsOnly(ORDERS, between(0.01, 50).default(1)),
  /** The return that a unit of volatility is worth: a Sharpe ratio. */
  riskPrice: affectsOnly(ORDERS, between(0, 5).default(0.4)),
});

export type HoldingSettings = z.output<typeof holdingsSchema>;
export type TaxLot = z.output<typeof taxLot>;
export type Account = z.output<typeof account>;
export type Fate = z.output<typeof fate>;
