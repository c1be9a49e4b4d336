/** What is picked out of an estimate, or worked out from it, before anything is said. */
import type { EstimateResult, PortfolioFigures, PortfolioResult } from '../../analysis/contract';

/** A weight under this prints as 0.00%. */
export const LEAST_HOLDING = 5e-5;

export const portfolioOf = ({ portfolios }: EstimateResult, name: string): PortfolioResult | undefined =>
  portfolios.find(({ rule }) => rule === name);

/** The portfolio that the findings describe. */
export function leadPortfolio(result: EstimateResult): PortfolioResult {
  return portfolioOf(result, result.lead) ?? result.portfolios[0];
}

export const isHeld = (weight: number): boolean => Math.abs(weight) >= LEAST_HOLDING;

export function leadFirst(result: EstimateResult): PortfolioResult[] {
  const lead = leadPortfolio(result);
  return [lead, ...result.portfolios.filter((portfolio) => portfolio !== lead)];
}

/** The portfolios, and after them a benchmark that has no weights. */
export function withSeries(
  { benchmarkSeries }: EstimateResult,
  portfolios: PortfolioResult[],
): PortfolioFigures[] {
  return benchmarkSeries ? [...portfolios, benchmarkSeries] : portfolios;
}

/** Whether this figure may stand beside the others'. */
export function isComparable(
  { lacksForecast }: PortfolioFigures,
  key: keyof PortfolioFigures['outlook'],
): boolean {
  return !lacksForecast || key !== 'expectedReturn';
}

/** By size in the lead, and then in the others. Yardsticks hold nearly everything, so they do not make an asset `held`. */
export function rankedAssets(result: EstimateResult): { held: number[]; unheld: number[] } {
  const [lead, ...others] = leadFirst(result);
  const rivals = others.filter(({ rule, solver }) => solver !== 'none' || rule === 'current');
  const sizeOf = (weight: number): number => (isHeld(weight) ? Math.abs(weight) : 0);
  const own = lead.weights.map(sizeOf);
  const elsewhere = own.map((_, i) => Math.max(0, ...rivals.map(({ weights }) => sizeOf(weights[i]))));
  const ranked = Array.from(own.keys()).sort((a, b) => own[b] - own[a] || elsewhere[b] - elsewhere[a]);
  return {
    held: ranked.filter((i) => own[i] + elsewhere[i] > 0),
    unheld: ranked.filter((i) => own[i] + elsewhere[i] === 0),
  };
}

/** A year's, from figures per period. Cash alone has none. */
export function sharpeOf(mean: number, volatility: number, periodsPerYear: number): number | null {
  return volatility > 0 ? (Math.sqrt(periodsPerYear) * mean) / volatility : null;
}

export function sharpeToExpect(
  { outlook, lacksForecast }: PortfolioFigures,
  periodsPerYear: number,
): number | null {
  return lacksForecast
    ? null
    : sharpeOf(outlook.expectedReturn.estimate, outlook.volatility.estimate, periodsPerYear);
}

export function isDistinctFromZero({ lower, upper }: PortfolioResult, asset: number): boolean {
  return !lower || !upper || lower[asset] > 0 || upper[asset] < 0;
}

/** One-way, with cash. */
export function turnoverBetween(one: PortfolioResult, other: PortfolioResult): number {
  return (
    one.weights.reduce(
      (total, weight, i) => total + Math.abs(weight - other.weights[i]),
      Math.abs(one.cash - other.cash),
    ) / 2
  );
}
