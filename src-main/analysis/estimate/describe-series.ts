import { outlookOf, type OutlookOptions } from '../../engine/inference/outlook';
import { benchmarkReturns } from '../../engine/portfolio/benchmark';
import { expectedShortfall } from '../../engine/spectral/spectral-measure';
import { mean, standardDeviation } from '../../engine/statistics/summary';
import type { Fitted } from './fitted';
import type { BenchmarkSeries } from './result';

/** A benchmark that is known only by its returns, and so is not among the portfolios. */
export function describeSeries(
  { problem: { mandate, sample }, fits, lead }: Fitted,
  options: OutlookOptions,
): BenchmarkSeries | undefined {
  const { benchmark } = mandate;
  if (!benchmark || 'weights' in benchmark || fits.some(({ name }) => name === 'benchmark')) return undefined;
  const returns = benchmarkReturns(benchmark, sample);
  return {
    rule: 'benchmark',
    series: benchmark.series,
    lacksForecast: !lead.forecast.isCentre,
    expectedReturn: mean(returns),
    volatility: standardDeviation(returns),
    expectedShortfall: expectedShortfall(returns),
    trackingError: 0,
    trackingErrorToExpect: 0,
    outlook: outlookOf(returns, options),
    heldOut: returns,
  };
}
