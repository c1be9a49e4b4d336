import { dot, sum } from '../linalg/vector';
import type { SearchRequest } from '../search/request';
import type { Constraints } from '../solvers/constraints';
import type { TradeCosts } from '../solvers/trade-costs';
import type { Benchmark } from './benchmark';
import type { Beliefs } from './forecast';
import { constraintsOf, rowFor, type BetaEstimator, type Limit, type MandateRow } from './limits';
import type { GivenRisk, Sample } from './sample';

/** A number is an expected excess return per period, and `average` is the mean of the assets' expected returns. */
export type Goal = number | 'average' | 'none' | 'max-sharpe' | { volatility: number };

/** The costs of leaving the holdings, with what a unit of them is worth each period. */
export interface WeighedCosts {
  term: TradeCosts;
  inVolatility: number;
  inReturn: number;
  /** In the rule's own risk, once a search has settled that. */
  inOwnRisk?: number;
}

/** What is asked of a portfolio, whatever the sample. */
export interface Mandate {
  target: Goal;
  /** Makes a number, or the average, a floor. */
  atLeast: boolean;
  /** Free borrowing and lending, so the weights need not total 1. */
  riskFreeAsset: boolean;
  limits: Limit[];
  /** Whether a spectral rule measures beta by its own risk, rather than by the covariance. */
  ownBeta?: boolean;
  /** The weights held before trading. */
  holdings?: Float64Array;
  /** Present when they enter the objective. */
  costs?: WeighedCosts;
  /**
   * A portfolio to keep level with. An `average` goal is then its expected return, and a volatility goal is its
   * volatility, each as measured on the sample in hand.
   */
  kept?: Float64Array;
  benchmark?: Benchmark;
  /** Whether risk is that of the difference from the benchmark. A volatility goal is then a tracking error. */
  relative?: boolean;
  /** History's means when absent. */
  beliefs?: Beliefs;
  /** The covariance to optimise with; the sample's when absent. */
  risk?: { kind: 'robust' } | GivenRisk;
  /** A cap on the number of holdings, or a least position. */
  search?: SearchRequest;
}

export const BUDGET_LABEL = 'Weights total 100%';
const TARGET_LABEL = 'Target return';

/** Whether the goal is a point of the frontier that has to be searched for. */
export function isSearched(goal: Goal): goal is 'max-sharpe' | { volatility: number } {
  return goal === 'max-sharpe' || typeof goal === 'object';
}

/** The expected return that the mandate names; null if it names none. */
export function statedTarget({ target, kept }: Mandate, means: Float64Array): number | null {
  if (target === 'average') return kept ? dot(kept, means) : sum(means) / means.length;
  return typeof target === 'number' ? target : null;
}

/** Holdings at the tip of one rule's frontier can lie just beyond another's, which then comes as near as it can. */
const KEPT_RISK_SLACK = 1.1;

/** Whether the least volatility that a rule can reach will do for a goal that is below it. */
export function isNearEnough({ kept }: Mandate, wanted: number, least: number): boolean {
  return kept !== undefined && least <= KEPT_RISK_SLACK * wanted;
}

/** The budget and the limits, on one sample. */
export function limitsOf(
  { riskFreeAsset, limits, benchmark }: Mandate,
  sample: Sample,
  betas?: BetaEstimator,
): Constraints<MandateRow> {
  const { rows, ...others } = constraintsOf(limits, sample, betas, benchmark);
  const ones = new Float64Array(sample.assets.length).fill(1);
  const budget = riskFreeAsset ? [] : [rowFor('budget', ones, { label: BUDGET_LABEL, lower: 1, upper: 1 })];
  return { rows: [...budget, ...rows], ...others };
}

/** The expected return is held between `lower` and `upper`, by a last row. */
export function withTarget(
  { rows, ...others }: Constraints<MandateRow>,
  means: Float64Array,
  lower: number,
  upper: number,
): Constraints<MandateRow> {
  return { rows: [...rows, rowFor('mean', means, { label: TARGET_LABEL, lower, upper })], ...others };
}

/** The limits with the stated target, if there is one. */
export function statedConstraints(
  mandate: Mandate,
  limits: Constraints<MandateRow>,
  means: Float64Array,
): Constraints<MandateRow> {
  const target = statedTarget(mandate, means);
  return target === null ? limits : withTarget(limits, means, target, mandate.atLeast ? Infinity : target);
}

/** The index of the row on the expected return, or -1. */
export function targetRow({ rows }: Constraints<MandateRow>): number {
  return rows.at(-1)?.role === 'mean' ? rows.length - 1 : -1;
}
