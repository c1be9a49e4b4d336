/** Figures are decimals per period, unless said otherwise. */
import type { HorizonRisk } from '../../engine/ahead/horizon';
import type { Plan, Projection } from '../../engine/ahead/projection';
import type { PastForecast } from '../../engine/ahead/track-record';
import type { Interval } from '../../engine/inference/outlook';
import type { Note } from '../../shared/notes';

export type { Plan, Projection };

/** The money that the weights divide. */
export interface PortfolioValue {
  amount: number;
  currency?: string;
}

export interface HorizonForecast extends HorizonRisk {
  /** As it was asked for, such as `1m`. */
  horizon: string;
  periods: number;
  /** The two losses in money; null unless the portfolio's value is known. */
  money: Pick<HorizonRisk, 'valueAtRisk' | 'expectedShortfall'> | null;
}

export interface PortfolioForecast {
  rule: string;
  ahead: HorizonForecast[];
  /** The same for its return less the benchmark's, if there is one. */
  activeAhead?: HorizonForecast[];
}

/** The lead portfolio's, on the last date of the data. */
export interface Conditions {
  asOf: string;
  state: 'calmer' | 'usual' | 'stormier';
  /** Of the next period, and of the whole sample. */
  volatility: number;
  longRunVolatility: number;
  /** The variance of a long sum of returns over that of its periods. Above 1, returns carry over. */
  varianceRatio: number;
}

/** The lead portfolio's, at one horizon. */
export interface TrackRecord {
  horizon: string;
  /** Each from the returns up to its `date`. */
  forecasts: (Omit<PastForecast, 'start'> & { date: string })[];
  /** How many of them would fit end to end. */
  independent: number;
  /** Shares of the forecasts; null if there are none. */
  rangeHeld: number | null;
  lossExceeded: number | null;
  verdict: 'sound' | 'poor' | 'short';
}

export interface ForecastResult {
  periodsPerYear: number;
  lead: string;
  value?: PortfolioValue;
  portfolios: PortfolioForecast[];
  /** Null with no history. */
  conditions: Conditions | null;
  /** Empty with no history, or if it was not asked for. */
  trackRecord: TrackRecord[];
  notes: Note[];
}

export interface ProjectionResult {
  plan: Plan;
  lead: string;
  value?: PortfolioValue;
  /** The dates whose returns were resampled; null for lognormal returns. */
  resampled: { from: string; to: string } | null;
  /** A year's, as the portfolios' `expectedReturn` includes it. */
  cashReturn: number;
  /** The three figures are a year's. */
  portfolios: {
    rule: string;
    expectedReturn: number;
    meanError: number;
    volatility: number;
    projection: Projection;
  }[];
  notes: Note[];
}

/** The slope of one joint regression, with its 95% interval. */
export interface Exposure extends Interval {
  factor: string;
  /** Of the variance. What the shares leave of 1 is unexplained. */
  share: number;
}

export interface ExposureResult {
  /** The columns of the factor file, if there is one. */
  choices: string[];
  factors: string[];
  lead: string;
  /** The periods that the factors and the assets share; null if nothing was regressed. */
  sample: { from: string; to: string; periods: number; periodsPerYear: number } | null;
  /** `activeExposures` are those of its return less the benchmark's. */
  portfolios: { rule: string; exposures: Exposure[]; activeExposures?: Exposure[] }[];
  notes: Note[];
}

export interface ShockOutcome {
  return: number;
  /** Each asset's weight times its move. A benchmark that has no weights has none. */
  parts: number[];
}

export interface Shock {
  moves: Record<string, number>;
  /** Every asset's, given those. */
  assetMoves: number[];
  /** Its size, in standard deviations of a year's joint move. */
  distance: number;
  isFarOutside: boolean;
  portfolios: (ShockOutcome & { rule: string })[];
}

export interface ShockResult {
  assets: string[];
  lead: string;
  value?: PortfolioValue;
  /** In the settings' order, less those that cannot be applied. */
  shocks: Shock[];
  /** Why, for each of those. */
  problems: string[];
  notes: Note[];
}
