/** One of a few portfolios from cautious to adventurous. */
export interface RiskLevel {
  /** A year. */
  volatility: number;
  weights: number[];
}
