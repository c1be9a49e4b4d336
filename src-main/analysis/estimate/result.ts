/** Figures are decimals per period, and arrays run over the assets, unless said otherwise. */
import type { Diagnostics } from '../../engine/inference/diagnostics';
import type { Outlook } from '../../engine/inference/outlook';
import type { Matrix } from '../../engine/linalg/matrix';
import type { RadialAtoms } from '../../engine/radial/radial-law';
import type { SpectralMeasure } from '../../engine/spectral/spectral-measure';
import type { Note } from '../../shared/notes';
import type { ExpectationSettings } from '../../shared/settings/expectations';
import type { PortfolioSettings, Settings } from '../../shared/settings/schema';
import type { GivenBasis, RiskSensitivity } from '../given/result';
import type { Review } from '../review/result';
import type { Orders } from '../trades/result';
import type { CurrencyRisk, FilledShares } from './origins-result';
import type { RobustResult } from './robust-result';

export type { Interval } from '../../engine/inference/outlook';
export type { Diagnostics };

/** `none` is for weights that have no error, and for those whose error was not asked for. */
export type ErrorMethod = 'elliptical' | 'model-free' | 'bootstrap' | 'none';

export interface BindingLimit {
  label: string;
  /** The asset, when the limit is on a single weight. */
  asset?: string;
  /** What the limit bounds: a share of the portfolio, the expected return, a volatility, or a plain number such as a beta. */
  unit: 'weight' | 'return' | 'volatility' | 'number';
  /** The change in the rule's objective (volatility, or spectral risk) for a unit rise in the bound. */
  shadowPrice: number;
  /** Whether it would bind in almost any sample; null where that was not tested. */
  firm: boolean | null;
}

export interface PortfolioResult {
  rule: string;
  weights: number[];
  /** The expected excess returns that the rule used. */
  means: number[];
  /** 1 less the weights' total, with a risk-free asset or in the holdings; otherwise 0. */
  cash: number;
  /** For spectral rules: the raw spectral risk, and the most by which it can exceed the minimum. */
  risk: number | null;
  gap: number | null;
  /** The mixture of CVaRs that it minimised. */
  mixture?: { levels: number[]; masses: number[] };
  solver: 'interior-point' | 'glpk' | 'quadratic' | 'none';
  errorMethod: ErrorMethod;
  /** These three are null when the weights have an error that was not found. */
  standardErrors: number[] | null;
  /** The ends of the 95% intervals. */
  lower: number[] | null;
  upper: number[] | null;
  /** Over the `mapped` assets; absent without intervals. */
  errorCovariance?: Matrix;
  /** The rule's I or J, where the elliptical theory gives one. */
  efficiency: number | null;
  /** These four are measured on the sample, shifted to `means`. */
  expectedReturn: number;
  volatility: number;
  expectedShortfall: number;
  gross: number;
  /** The volatility of the difference from the benchmark, in the sample; absent without a benchmark. */
  trackingError?: number;
  /** The same under weights fitted without each period. */
  trackingErrorToExpect?: number;
  /** The long run's averages. */
  outlook: Outlook;
  /** Each period's return under weights fitted without it. */
  heldOut: Float64Array;
  /** Each asset's share of the portfolio's variance, and of its expected shortfall. */
  varianceShares: number[];
  shortfallShares: number[];
  binding: BindingLimit[];
  /** The labels of the limits that it breaks, as only a yardstick can. */
  breaches: string[];
  /** Under a cap on holdings or a least position. The gap is relative to the objective, and null if no bound is known. */
  search?: { proved: boolean; gap: number | null };
  /** Present if some asset is foreign. */
  currencyRisk?: CurrencyRisk;
  /** Present if the sample has filled-in returns. */
  filled?: FilledShares;
}

/** What can be said of a portfolio without its weights. */
export interface PortfolioFigures extends Pick<
  PortfolioResult,
  | 'rule'
  | 'expectedReturn'
  | 'volatility'
  | 'expectedShortfall'
  | 'trackingError'
  | 'trackingErrorToExpect'
  | 'outlook'
  | 'heldOut'
> {
  /** Whether its return is only history's while the portfolios' are not, so that the two must not be compared. */
  lacksForecast?: boolean;
}

export interface BenchmarkSeries extends PortfolioFigures {
  series: string;
}

export interface ModelResult extends SpectralMeasure {
  /** The paper's c. */
  targetIndex: number;
  fourthMoment: number;
  meanLogLikelihood: number;
  radialLaw: RadialAtoms;
  /** The paper's I for the adaptive rule, and J. */
  efficiency: number;
  mvoEfficiency: number;
  /** Pairs of a CVaR level and its I. */
  singleLevels: [number, number][];
  /** The share of periods further from the mean than each distance, where 1 is typical. */
  tails: { distance: number; observed: number; gaussian: number; fitted: number }[];
  /** The paper's two matrices over the `mapped` assets, and their traces over all. */
  parts: Record<'common' | 'perpendicular', { matrix: Matrix; trace: number }>;
  /** By the paper's formula, the adaptive weights' total error variance over MVO's; null when neither has any. */
  varianceRatio: number | null;
}

/** The adaptive rule's summed squared standard errors over MVO's, as they are printed. */
export interface Gain {
  /** Null when MVO's weights have no error. */
  varianceRatio: number | null;
  errors: ErrorMethod;
  /** Whether noise in the errors themselves could not reverse it. */
  isClear: boolean;
}

/** The lead rule's expected returns, and where they come from. */
export interface Expectations {
  source: ExpectationSettings['source'];
  views: number;
  /** Whether anything was taken off them for cash. */
  isAboveCash: boolean;
  /** Absent if there is no history. */
  history?: number[];
  /** Before and after the views. */
  prior: number[];
  means: number[];
}

/** The lead rule's weights when one given figure is a percentage point a year higher. */
export interface Sensitivity {
  rule: string;
  cases: { asset: number; weights: number[] }[];
}

export interface EstimateResult {
  assets: string[];
  /** 0 if there is no history. */
  periods: number;
  periodsPerYear: number;
  goal: PortfolioSettings['target'];
  /** Whether it describes the holdings alone, with no proposal. */
  isReview: boolean;
  /** The expected return that the goal names, if it names one. */
  target: number | null;
  atLeast: boolean;
  riskFreeAsset: boolean;
  riskModel: Settings['risk']['source'];
  /** Whether the rules minimise the risk of the difference from the benchmark. */
  relative?: boolean;
  finiteSample: boolean;
  /** Whether the intervals are still to come. Any that it has meanwhile are provisional. */
  pending: boolean;
  expectations: Expectations;
  /** Present when risk is measured by the analyst's own figures. */
  given?: GivenBasis;
  volatilities: number[];
  /** The assets that the matrices cover: all of them, or the largest holdings of a very wide universe. */
  mapped: number[];
  covariance: Matrix;
  /** Positions in `mapped`. */
  clusterOrder: number[];
  portfolios: PortfolioResult[];
  /** A benchmark that has no weights. */
  benchmarkSeries?: BenchmarkSeries;
  /** From the holdings, if there are any. */
  orders?: Orders[];
  review?: Review;
  /** The rule that the findings describe. */
  lead: string;
  /** Absent unless the adaptive rule and MVO both have intervals, and any search gave them the same holdings. */
  gain?: Gain;
  /** The share of the weights' error variance that is noise in the sample means, by the paper's formula. */
  meansShare: number;
  sensitivity?: Sensitivity;
  riskSensitivity?: RiskSensitivity;
  /** Absent when the sample does not determine MVO's portfolio. */
  model?: ModelResult;
  /** Absent if there is no history. */
  diagnostics?: Diagnostics;
  notes: Note[];
  /** Present under the robust risk model, or when the robust rule is among the rules. */
  robust?: RobustResult;
}

export interface FrontierPoint {
  target: number;
  /** Measured on the sample. */
  expectedReturn: number;
  volatility: number;
  weights: number[];
}

export interface FrontierResult {
  curves: { rule: string; points: FrontierPoint[] }[];
  /** Points that could not be solved. */
  missing: number;
}
