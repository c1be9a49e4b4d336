/** What is asked about the future, as docs/risk.md describes it. None of it affects the weights. */
import * as z from 'zod';
import { between, fileRef, whole } from './declare';

const HORIZON_PATTERN = /^([1-9]\d{0,3})([dwmqy])$/;
const UNITS = {
  d: { noun: 'day', perYear: 252 },
  w: { noun: 'week', perYear: 52 },
  m: { noun: 'month', perYear: 12 },
  q: { noun: 'quarter', perYear: 4 },
  y: { noun: 'year', perYear: 1 },
};
const LONGEST_HORIZON_YEARS = 10;
export const MOST_HORIZONS = 12;
export const MOST_SHOCKS = 20;

export const YEAR_AHEAD = '1y';
/** What the window and the report show until others are chosen. One period's own volatility would be all noise. */
export function usualHorizons(periodsPerYear = Infinity): string[] {
  return periodsPerYear < 12 ? [YEAR_AHEAD] : [periodsPerYear === 12 ? '1q' : '1m', YEAR_AHEAD];
}
export const USUAL_YEARS = 10;

export const HORIZON_ADVICE = `must be lengths of up to ${LONGEST_HORIZON_YEARS} years, such as 10d, 2w, 1m or 1y`;

/** A horizon such as `3m`, taken apart. */
export function readHorizon(text: string): { count: number; noun: string; years: number } | undefined {
  const [, digits, unit] = HORIZON_PATTERN.exec(text) ?? [];
  if (!digits) return undefined;
  const [count, { noun, perYear }] = [Number(digits), UNITS[unit as keyof typeof UNITS]];
  return count / perYear > LONGEST_HORIZON_YEARS ? undefined : { count, noun, years: count / perYear };
}

/** Each move is a total return. */
const shock = z.object({
  moves: z
    .record(
      z.string(),
      z.number().min(-1, 'cannot lose more than 100%').max(10, 'cannot gain more than 1000%'),
    )
    .refine((moves) => Object.keys(moves).length > 0, 'needs at least one move'),
});

export const aheadSchema = z.object({
  horizons: z
    .array(z.string().refine(readHorizon, HORIZON_ADVICE))
    .max(MOST_HORIZONS, `takes at most ${MOST_HORIZONS} horizons`)
    .default([]),
  years: whole(1, 50).optional(),
  /** A share of the starting value, at the end of each year; negative for withdrawals. */
  yearlyFlow: between(-1, 1000).default(0),
  inflation: between(-0.1, 1).default(0),
  /** A multiple of the starting value. */
  wealthGoal: between(0.0001, 1e6).optional(),
  /** It is here, and not among the sources, because no weight depends on it. */
  factorFile: fileRef.optional(),
  /** Columns of that file or of the data. With none, all of the file's but its risk-free rate. */
  factors: z.array(z.string()).default([]),
  shocks: z.array(shock).max(MOST_SHOCKS, `takes at most ${MOST_SHOCKS} shocks`).default([]),
});

export type AheadSettings = z.output<typeof aheadSchema>;
export type ShockSettings = z.output<typeof shock>;

export function hasPlan({ years, yearlyFlow, inflation, wealthGoal }: AheadSettings): boolean {
  return years !== undefined || wealthGoal !== undefined || yearlyFlow !== 0 || inflation !== 0;
}

export function hasFactors({ factorFile, factors }: AheadSettings): boolean {
  return factorFile !== undefined || factors.length > 0;
}
