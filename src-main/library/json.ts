/** Results as the JSON that scripts rely on. */
import type {
  BacktestResult,
  EstimateResult,
  ImportedData,
  StudyRun,
  TrackSummary,
} from '../analysis/contract';
import { backtestFinding } from '../presentation/backtest/finding';
import { portfolioFinding } from '../presentation/portfolio/portfolio';
import type { HoldingSettings } from '../shared/settings/holdings';
import { aheadJson, portfolioAheadJson, type Ahead } from './ahead-job';
import type {
  BacktestJson,
  EstimateJson,
  InspectJson,
  StudyFigures,
  StudyJson,
  TrackJson,
} from './json-types';
import { tradesJson } from './trades-json';

export function inspectJson({ panel, reading }: ImportedData): InspectJson {
  const { assets, dates, periodsPerYear, returns, riskFree } = panel;
  return {
    assets,
    dates,
    periodsPerYear,
    returns: dates.map((_, t) => Array.from(returns.subarray(t * assets.length, (t + 1) * assets.length))),
    riskFree: Array.from(riskFree),
    layout: reading.layout,
    detections: reading.detections.map(({ scope, option, value, reason }) => ({
      scope,
      option,
      value,
      reason,
    })),
    coverage: reading.coverage,
    currencies: reading.currencies ?? null,
    filling: reading.filling ?? null,
  };
}

export function estimateJson(
  result: EstimateResult,
  holdings?: HoldingSettings,
  ahead: Ahead = {},
): Omit<EstimateJson, 'stress'> {
  const { assets, periods, periodsPerYear, target, model } = result;
  const finding = portfolioFinding(result);
  return {
    assets,
    periods,
    periodsPerYear,
    target,
    portfolios: result.portfolios.map((portfolio) => ({
      rule: portfolio.rule,
      weights: portfolio.weights,
      means: portfolio.means,
      risk: portfolio.risk,
      gap: portfolio.gap,
      mixture: portfolio.mixture,
      search: portfolio.search,
      standardErrors: portfolio.standardErrors,
      lower: portfolio.lower,
      upper: portfolio.upper,
      errors: portfolio.errorMethod,
      cash: portfolio.cash,
      ...tradesJson(result, portfolio.rule, holdings),
      solver: portfolio.solver,
      efficiency: portfolio.efficiency,
      expectedReturn: portfolio.expectedReturn,
      volatility: portfolio.volatility,
      expectedShortfall: portfolio.expectedShortfall,
      gross: portfolio.gross,
      trackingError: portfolio.trackingError,
      trackingErrorToExpect: portfolio.trackingErrorToExpect,
      outlook: portfolio.outlook,
      ...portfolioAheadJson(ahead, portfolio.rule),
      varianceShares: portfolio.varianceShares,
      shortfallShares: portfolio.shortfallShares,
      breaches: portfolio.breaches,
      currencyRisk: portfolio.currencyRisk,
      filled: portfolio.filled,
      binding: portfolio.binding.map(({ label, asset, shadowPrice, firm }) => ({
        limit: label,
        asset: asset ?? null,
        shadowPrice,
        firm,
      })),
    })),
    adaptive: model
      ? {
          c: model.targetIndex,
          fourthMoment: model.fourthMoment,
          meanLogLikelihood: model.meanLogLikelihood,
          levels: model.levels,
          masses: model.masses,
          efficiency: model.efficiency,
          mvoEfficiency: model.mvoEfficiency,
          varianceRatio: model.varianceRatio,
          radialLaw: model.radialLaw,
        }
      : null,
    diagnostics: result.diagnostics ?? null,
    lead: result.lead,
    finiteSample: result.finiteSample,
    gain: result.gain ?? null,
    sensitivity:
      result.sensitivity?.cases.map(({ asset, weights }) => ({ asset: assets[asset], weights })) ?? null,
    riskSensitivity: result.riskSensitivity,
    review: result.review ?? null,
    ...aheadJson(ahead, result),
    finding: finding.text,
    findingDetail: finding.detail ?? '',
  };
}

export function backtestJson(result: BacktestResult): BacktestJson {
  const { windows, dates, subPeriods, years, benchmark } = result;
  const trackJson = (track: TrackSummary): TrackJson => ({
    ...track.performance,
    subPeriods: track.subPeriods.map((performance, k) => ({ ...subPeriods[k], ...performance })),
    calendarYears: years.map((year, k) => ({ ...year, return: track.yearReturns[k] })),
    wealth: Array.from(track.wealth),
    rollingVolatility: track.rollingVolatility,
  });
  return {
    rebalances: windows.length,
    periods: dates.length,
    assets: result.assets,
    from: dates[0],
    to: dates[dates.length - 1],
    window: result.window,
    baseline: result.baseline,
    rebalanceDates: windows.map(({ date }) => date),
    dates,
    universe: result.universe,
    universeChanges: result.universeChanges,
    assetCounts: windows.map(({ assetCount }) => assetCount),
    rollingWindow: result.rollingWindow,
    benchmark: benchmark && { series: benchmark.series, ...trackJson(benchmark) },
    rules: result.rules.map((rule, r) => ({
      rule: rule.rule,
      ...trackJson(rule),
      beforeCosts: rule.beforeCosts,
      turnovers: rule.turnovers,
      gaveWay: rule.gaveWay,
      skipped: rule.skipped,
      versusBaseline: rule.versusBaseline,
      failures: rule.failures,
      ruinedOn: rule.ruinedOn,
      weights: windows.map(({ fits: { [r]: fit } }) => ('weights' in fit ? fit.weights : null)),
    })),
    finding: backtestFinding(result).text,
  };
}

export function studyJson({ cells, sensitivity, done, planned, inputs }: StudyRun): StudyJson {
  return {
    study: inputs.settings.lab.study,
    seed: inputs.settings.portfolio.seed,
    complete: done === planned,
    cells: cells.map(
      ({ law, problem, periods, rule, replications, failures, distanceFromOracle, ...measured }) => {
        const figures = (part: 'value' | 'error'): StudyFigures => ({
          relativeMse: measured.relativeMse?.[part] ?? null,
          covarianceError: measured.covarianceError?.[part] ?? null,
          coverage: measured.coverage?.[part] ?? null,
          weightError: measured.weightError?.[part] ?? null,
        });
        return {
          law,
          problem,
          periods,
          rule,
          ...figures('value'),
          standardErrors: figures('error'),
          distanceFromOracle,
          replications,
          failures,
        };
      },
    ),
    sensitivity,
  };
}
