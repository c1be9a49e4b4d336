/** What lies ahead of an estimate. Each part is computed only if the settings ask for it. */
import type {
  EstimateResult,
  Exposure,
  ExposureResult,
  ForecastResult,
  Note,
  PortfolioForecast,
  Projection,
  ProjectionResult,
  Shock,
  ShockOutcome,
  ShockResult,
} from '../analysis/contract';
import { InputError } from '../engine/input-error';
import { forecastCautions } from '../presentation/ahead/forecast';
import { hasFactors, hasPlan } from '../shared/settings/ahead';
import type { Job } from './job';

export interface Ahead {
  forecast?: ForecastResult;
  projection?: ProjectionResult;
  exposures?: ExposureResult;
  shocks?: ShockResult;
}

export interface PortfolioAheadJson extends Partial<Omit<PortfolioForecast, 'rule'>> {
  projection?: Projection;
  exposures?: Exposure[];
  /** Those of its return less the benchmark's, whose shares are of the squared tracking error. */
  activeExposures?: Exposure[];
  /** The first of `shocks`. */
  shock?: ShockOutcome;
  shocks?: ShockOutcome[];
}

export interface AheadJson extends Partial<Pick<ForecastResult, 'conditions' | 'trackRecord'>> {
  shocks?: Omit<Shock, 'portfolios'>[];
  /** A benchmark that has no weights, and so is not among the portfolios. */
  benchmarkSeries?: PortfolioAheadJson;
}

export async function aheadOf(
  { session: { analyses }, project, context }: Job,
  result: EstimateResult,
): Promise<Ahead> {
  const { ahead } = project.settings;
  const request = [project, result, context] as const;
  const shocks = ahead.shocks.length > 0 ? await analyses.shocks(...request) : undefined;
  if (shocks?.problems.length) throw new InputError(shocks.problems[0]);
  return {
    shocks,
    exposures: hasFactors(ahead) ? await analyses.exposures(...request) : undefined,
    forecast: ahead.horizons.length > 0 ? await analyses.forecast(...request) : undefined,
    projection: hasPlan(ahead) ? await analyses.projection(...request) : undefined,
  };
}

export function aheadNotes({ forecast, projection, exposures, shocks }: Ahead): Note[] {
  return [
    ...(forecast ? forecastCautions(forecast) : []),
    ...[projection, exposures, shocks].flatMap((part) => part?.notes ?? []),
  ];
}

export function portfolioAheadJson(
  { forecast, projection, exposures, shocks }: Ahead,
  rule: string,
): PortfolioAheadJson {
  const own = <Part extends { rule: string }>(all?: { portfolios: Part[] }): Part | undefined =>
    all?.portfolios.find((part) => part.rule === rule);
  const outcomes = shocks?.shocks
    .flatMap((shock) => own(shock) ?? [])
    .map((outcome) => ({ return: outcome.return, parts: outcome.parts }));
  return {
    ahead: own(forecast)?.ahead,
    activeAhead: own(forecast)?.activeAhead,
    projection: own(projection)?.projection,
    exposures: own(exposures)?.exposures,
    activeExposures: own(exposures)?.activeExposures,
    shock: outcomes?.[0],
    shocks: outcomes,
  };
}

export function aheadJson(ahead: Ahead, { benchmarkSeries }: EstimateResult): AheadJson {
  const { forecast, shocks } = ahead;
  const isAsked = Object.values(ahead).some(Boolean);
  return {
    conditions: forecast?.conditions,
    trackRecord: forecast?.trackRecord,
    shocks: shocks?.shocks.map(({ moves, assetMoves, distance, isFarOutside }) => ({
      moves,
      assetMoves,
      distance,
      isFarOutside,
    })),
    benchmarkSeries: benchmarkSeries && isAsked ? portfolioAheadJson(ahead, benchmarkSeries.rule) : undefined,
  };
}
