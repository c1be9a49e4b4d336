/** Under this many periods an asset, the weights are mostly noise. */
export const FEW_PERIODS_PER_ASSET = 5;
/** Under this many, the uncorrected intervals cover too little; see docs/uncertainty.md. */
export const SHORT_PERIODS_PER_ASSET = 15;
/** A CVaR level with this many observations beyond it, or fewer, rests on a handful. */
export const THIN_TAIL_OBSERVATIONS = 5;
/** The level at which a diagnostic counts as failed. */
export const DIAGNOSTIC_LEVEL = 0.01;
/** Rounded weights may miss 100% by this much, and are scaled. A wider miss is likelier to be a mistake. */
export const WEIGHT_TOTAL_SLACK = 0.02;
/** A given volatility may be at most this, a year. */
export const LARGEST_VOLATILITY = 10;
/** A covariance that was rounded may give a correlation this far from 0, and still be mended. */
export const LARGEST_CORRELATION = 1.05;
/** A filled-in past is a caution if its regression explains less than this of the asset's variance. */
export const POOR_FIT = 0.5;

/** Whole lots never spend the last cent. Up to this share in cash goes unremarked. */
export const IDLE_CASH = 0.01;
