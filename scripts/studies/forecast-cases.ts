/** Portfolios fitted on real data from what was known at each date, each with what followed. */
import { fitRules } from '../../src-main/analysis/estimate/fitted';
import { riskOver, type Horizon } from '../../src-main/engine/ahead/horizon';
import { driftOf } from '../../src-main/engine/ahead/drift';
import { isInRange, isLossExceeded, outcomeOf } from '../../src-main/engine/ahead/track-record';
import { fitVolatility } from '../../src-main/engine/ahead/volatility-model';
import { InputError } from '../../src-main/engine/input-error';
import { timesVector } from '../../src-main/engine/linalg/matrix';
import { sum } from '../../src-main/engine/linalg/vector';
import type { Random } from '../../src-main/engine/statistics/random';
import { quantileOfSorted, standardDeviation } from '../../src-main/engine/statistics/summary';
import { settingsSchema, type GivenSettings } from '../../src-main/shared/settings/schema';
import { windowOf, type Market } from './out-of-sample-designs';

export interface ForecastCase {
  /** The window's returns, each under weights fitted without it. */
  known: Float64Array;
  /** Up to `yearsAfter` of them, under the weights of the whole window. */
  followed: Float64Array;
}

const WINDOW_YEARS = { daily: { least: 3, most: 10 }, monthly: { least: 5, most: 20 } };

/** One case every so many `months`. A window that cannot be solved gives none. */
export async function forecastCases(
  market: Market,
  given: GivenSettings,
  months: number,
  yearsAfter = 1,
): Promise<ForecastCase[]> {
  const { assets, dates, periodsPerYear: year } = market;
  const { least, most } = WINDOW_YEARS[year > 12 ? 'daily' : 'monthly'];
  const [settings, month] = [settingsSchema.parse(given), Math.round(year / 12)];
  const cases: ForecastCase[] = [];
  for (let end = least * year; end + month <= dates.length; end += months * month) {
    const dataset = windowOf(market, Math.max(0, end - most * year), end);
    const fitted = await fitRules({ dataset, settings }, () => {}).catch((error: unknown) =>
      error instanceof InputError ? undefined : Promise.reject(error),
    );
    if (!fitted) continue;
    const data = windowOf(market, end, end + yearsAfter * year).panel.returns;
    const after = { rows: data.length / assets.length, cols: assets.length, data };
    cases.push({ known: fitted.lead.heldOutReturns(), followed: timesVector(after, fitted.lead.weights) });
  }
  return cases;
}

/** One forecast beside what followed it. */
export interface Score {
  /** The QLIKE loss of the forecast, the sample's volatility, RiskMetrics and a single average. */
  losses: number[];
  isInRange: boolean;
  /** The range's upper end over its lower. */
  width: number;
  isLossExceeded: boolean;
}

const PATHS = 1000;
/** RiskMetrics' own for each frequency, and a half-life of 40 days or of a year. */
const DECAYS = { daily: [0.94, 0.5 ** (1 / 40)], monthly: [0.97, 0.5 ** (1 / 12)] };

function averageOfSquares(returns: Float64Array, decay: number): number {
  return returns.reduce(
    (average, value) => decay * average + (1 - decay) * value ** 2,
    standardDeviation(returns) ** 2,
  );
}

/** None if less than the horizon followed. */
export function scoresOf({ known, followed }: ForecastCase, horizon: Horizon, random: Random): Score[] {
  const { periods, periodsPerYear } = horizon;
  if (followed.length < periods) return [];
  const model = fitVolatility(known, periodsPerYear);
  const drift = driftOf(known, model, periodsPerYear);
  const risk = riskOver(model, drift, horizon, PATHS, random);
  const forecast = { ...risk, realised: outcomeOf(followed.subarray(0, periods), drift.mean) };
  const variances = [
    risk.volatility.estimate ** 2,
    standardDeviation(known) ** 2,
    ...DECAYS[periodsPerYear > 12 ? 'daily' : 'monthly'].map((decay) => averageOfSquares(known, decay)),
  ];
  const ratios = variances.map((variance) => forecast.realised.volatility ** 2 / variance);
  return [
    {
      losses: ratios.map((ratio) => ratio - Math.log(ratio) - 1),
      isInRange: isInRange(forecast),
      width: risk.volatility.upper / risk.volatility.lower,
      isLossExceeded: isLossExceeded(forecast),
    },
  ];
}

/** The losses are totals, over the total of the sample's volatility. */
export function summaryOf(scores: Score[]): {
  losses: number[];
  held: number;
  widths: number[];
  exceeded: number;
} {
  const total = (figure: (score: Score) => number | boolean): number =>
    sum(scores.map((own) => Number(figure(own))));
  const widths = Float64Array.from(scores, ({ width }) => width).sort();
  return {
    losses: [0, 2, 3].map((k) => total(({ losses }) => losses[k]) / total(({ losses }) => losses[1])),
    held: total((score) => score.isInRange) / scores.length,
    widths: [0.5, 0.95].map((share) => quantileOfSorted(widths, share)),
    exceeded: total((score) => score.isLossExceeded) / scores.length,
  };
}
