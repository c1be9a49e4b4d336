/** What the robust rule did to a sample. */
export interface RobustResult {
  dates: string[];
  /** Each period's weight, and the part of it that is due to age. Both average 1. */
  weights: number[];
  ageing: number[];
  /** In periods; null when volatility does not cluster. */
  halfLife: number | null;
  /** This many periods of equal weight would be as concentrated. */
  effectivePeriods: number;
  /** Of all the single returns. */
  clippedShare: number;
  /** Of the standardised returns, largest first. `before` leaves out those that are zero. */
  eigenvalues: { before: number[]; after: number[] };
}
