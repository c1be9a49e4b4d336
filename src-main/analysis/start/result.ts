/** One of a few portfolios from cautious to adventurous. */
export interface RiskLevel {
  /** A year. */
  volatility: number;
  /** The deepest fall from a peak that its weights would have had in history, if there is one. */
  worstFall?: number;
}
