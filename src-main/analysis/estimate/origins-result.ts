/** Where a portfolio's returns come from: which currencies, and how far from data. */

export interface CurrencyExposure {
  currency: string;
  isBase: boolean;
  /** The weight of the assets that are priced in it, and the part of that which is hedged. */
  weight: number;
  hedged: number;
  /** The weight that moves with it. The base currency's takes in what is hedged, and any cash. */
  exposure: number;
  /** The part of the portfolio's variance that is due to its moves against the base. Negative if they offset the rest. */
  riskShare: number;
}

export interface CurrencyRisk {
  /** The largest exposure first. */
  exposures: CurrencyExposure[];
  /** Per period, on history: as it is, and with every currency hedged. */
  volatility: number;
  hedgedVolatility: number;
}

/** The share of each figure that comes from filled-in returns. */
export interface FilledShares {
  /** Of the returns behind the expected return, each counted by its asset's weight. */
  returns: number;
  variance: number;
  expectedShortfall: number;
}
