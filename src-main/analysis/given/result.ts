/** The lead rule's weights when one given figure of risk is a step away. A volatility is a year's. */
export interface RiskCase {
  /** One for a volatility, and two for a correlation. */
  assets: string[];
  from: number;
  to: number;
  weights: number[];
}

export interface RiskSensitivity {
  volatilities: RiskCase[];
  correlations: RiskCase[];
}

/** What the analyst's own figures leave to history. */
export interface GivenBasis {
  /** Whether all the volatilities and correlations are given. */
  isWhole: boolean;
  /** Whether a shortfall is the normal law's, for want of periods to take the tails from. */
  isNormal: boolean;
}
