import type { EstimateResult } from '../../analysis/contract';

/** What is said differently when there is no history, or none that can give the tails. */
export const NO_HISTORY_METHOD =
  'There is no history. Every figure follows from the given volatilities and correlations and from the expected returns, all taken as true, so there is no sampling error, backtest or past stress. The weights are those of mean-variance optimisation, which under an elliptical law is the optimum of every spectral rule too. Returns are taken as normal, or as lognormal where they are compounded, and real tails are heavier. Returns are before tax, borrowing costs and market impact. This is a calculation from assumptions, not investment advice.';

export const isWithoutHistory = ({ periods }: { periods: number }): boolean => periods === 0;

export function shortfallMeaning({ given }: EstimateResult): string {
  return given?.isNormal
    ? 'Shortfall is the average loss in the worst 5% of periods, under the normal law.'
    : 'Shortfall is the average loss in the worst 5% of periods.';
}
