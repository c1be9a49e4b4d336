/** Objectives are measured in units of the mean-variance portfolio's volatility, and limits in portfolio weight. */
export const TOLERANCES = {
  /** The interior-point method stops at this duality gap, once its residuals are down to what rounding leaves. */
  complementarity: 1e-11,
  residual: 2e-10,
  /** An answer is certified when its true objective is this near to a lower bound. */
  certifiedGap: 2e-9,
  /** A limit broken by less than this is left alone. */
  feasibility: 1e-12,
  /** A limit that cannot be mended, because others pin it, may be broken by this much. */
  pinnedFeasibility: 2e-10,
  /** A row is a combination of others when this share of its length, or less, is new. */
  rank: 1e-9,
  /** A limit binds when its slack is below this. */
  binding: 1e-7,
} as const;
