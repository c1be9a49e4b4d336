/** One asset's history. All are of total returns, and decimals. */
export interface SeriesFigures {
  asset: string;
  /** Compound, a year. */
  growth: number;
  /** A year. */
  volatility: number;
  maxDrawdown: number;
  /** Per period, over the worst 5%. */
  expectedShortfall: number;
  worst: { value: number; date: string };
  best: { value: number; date: string };
  /** Less a normal law's 3; null for a series that never moves. */
  excessKurtosis: number | null;
  /** The share of its periods that are filled in and, if there are any, the date of the first that is real. */
  filled: number;
  realFrom?: string;
  /** Why the series deserves a second look, if it does. */
  oddity?: string;
}

export interface SeriesProfile {
  periodsPerYear: number;
  series: SeriesFigures[];
  /** Those of the panel, thinned to what a chart can show. */
  dates: string[];
  /** Assets x `dates`: what 1 has grown to. */
  wealth: Float32Array;
}
