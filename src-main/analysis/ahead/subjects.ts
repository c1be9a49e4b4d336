/** What the forecast, the projection, the exposures and the shocks take from an estimate. */
import type { Panel } from '../../data/contract';
import { mean } from '../../engine/statistics/summary';
import { bookOf } from '../../shared/holdings/book';
import type { Settings } from '../../shared/settings/schema';
import type { EstimateResult, PortfolioFigures } from '../estimate/result';
import type { PortfolioValue } from './result';

/** A portfolio by its weights, or a benchmark by the name of its series. */
export type Holding = { rule: string } & ({ weights: number[] } | { series: string });

/** Figures are per period, and in excess of cash. */
export type Subject = Holding & {
  mean: number;
  /** Whether the mean comes from the sample, and so has an error. */
  isEstimated: boolean;
  /** Whether that mean is history's while the others' are not. */
  lacksForecast: boolean;
  /** The long run's, without the sample's flattery. */
  volatility: number;
  /** Each period's return under weights fitted without it. */
  heldOut: Float64Array;
};

export function subjectsOf({ portfolios, benchmarkSeries }: EstimateResult): Subject[] {
  const figuresOf = ({
    rule,
    outlook,
    heldOut,
    lacksForecast = false,
  }: PortfolioFigures): Omit<Subject, 'weights'> => ({
    rule,
    mean: outlook.expectedReturn.estimate,
    isEstimated: outlook.expectedReturn.upper > outlook.expectedReturn.lower,
    lacksForecast,
    volatility: outlook.volatility.estimate,
    heldOut,
  });
  return [
    ...portfolios.map((own) => ({ ...figuresOf(own), weights: own.weights })),
    ...(benchmarkSeries ? [{ ...figuresOf(benchmarkSeries), series: benchmarkSeries.series }] : []),
  ];
}

export function valueOf({ holdings }: Settings, assets: string[]): PortfolioValue | undefined {
  const book = bookOf(holdings, assets);
  if ('problem' in book)
    return holdings.total ? { amount: holdings.total, currency: holdings.currency } : undefined;
  return book.value ? { amount: book.value * book.managed, currency: book.currency } : undefined;
}

/**
 * What is added to a period's excess return to make it whole: the return of cash that was taken off the analyst's own
 * figures, or else the risk-free rate's average over the last `periods`.
 */
export function cashReturnOf({ expectations }: Settings, panel: Panel, periods = Infinity): number {
  const { source, cashReturn } = expectations;
  const isStated = source === 'given' || (source !== 'history' && cashReturn !== 0);
  return isStated || panel.riskFree.length === 0
    ? cashReturn / panel.periodsPerYear
    : mean(panel.riskFree.subarray(-Math.ceil(periods)));
}
