import type { Swap } from '../../engine/portfolio/swaps';

/** What can be said of the holdings with no goal. Figures are per period, and arrays run over the assets. */
export interface Review {
  /** Shares of what is not kept fixed; the rest is cash. */
  weights: number[];
  volatility: number;
  /** Each asset's share of the variance. */
  riskShares: number[];
  /** The labels of the limits that they break. */
  breaches: string[];
  /** The excess returns under which they are the best portfolio, at the price of risk. */
  impliedReturns: number[];
  /** Those that the swaps go by: the user's own, or else those that go with risk. */
  means: number[];
  areMeansAssumed: boolean;
  swaps: (Omit<Swap, 'sell' | 'buy'> & { sell: string; buy: string })[];
}
