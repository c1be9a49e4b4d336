/** Figures are decimals per period, and arrays run over the assets, unless said otherwise. */
import type { Note } from '../../data/contract';
import type { Diagnostic } from '../../engine/inference/diagnostics';
import type { CovarianceParts } from '../../engine/inference/elliptical';
import type { Outlook } from '../../engine/inference/outlook';
import type { Matrix } from '../../engine/linalg/matrix';
import type { RadialAtoms } from '../../engine/radial/radial-law';
import type { SpectralMeasure } from '../../engine/spectral/spectral-measure';
import type { RobustResult } from './robust-result';

export type { Interval } from '../../engine/inference/outlook';

/** `none` is for equal weights, which are not estimated. */
export type ErrorMethod = 'elliptical' | 'model-free' | 'bootstrap' | 'none';

export interface BindingLimit {
  label: string;
  /** The asset, when the limit is on a single weight. */
  asset?: string;
  /** What the limit bounds: a share of the portfolio, the expected return, or a plain number such as a beta. */
  unit: 'weight' | 'return' | 'number';
  /** The change in the rule's objective (volatility, or spectral risk) for a unit rise in the bound. */
  shadowPrice: number;
  /** Whether it would bind in almost any sample; null where that was not tested. */
  firm: boolean | null;
}

export interface PortfolioResult {
  rule: string;
  weights: number[];
  /** 1 less the weights' total, with a risk-free asset; otherwise 0. */
  cash: number;
  /** For spectral rules: the raw spectral risk, and the most by which it can exceed the minimum. */
  risk: number | null;
  gap: number | null;
  solver: 'interior-point' | 'glpk' | 'quadratic' | 'none';
  errorMethod: ErrorMethod;
  standardErrors: number[];
  /** The ends of the 95% intervals. */
  lower: number[];
  upper: number[];
  errorCovariance: Matrix;
  /** The rule's I or J, where the elliptical theory gives one. */
  efficiency: number | null;
  /** These four are measured on the sample. */
  expectedReturn: number;
  volatility: number;
  expectedShortfall: number;
  gross: number;
  outlook: Outlook;
  /** Each asset's share of the portfolio's variance, and of its expected shortfall. */
  varianceShares: number[];
  shortfallShares: number[];
  binding: BindingLimit[];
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
  parts: CovarianceParts;
  /** The adaptive weights' total error variance over MVO's; null when neither has any. */
  varianceRatio: number | null;
}

export interface Diagnostics {
  skewness: Diagnostic;
  autocorrelation: Diagnostic;
  volatilityClustering: Diagnostic;
}

export interface EstimateResult {
  assets: string[];
  periods: number;
  periodsPerYear: number;
  target: number | null;
  atLeast: boolean;
  riskFreeAsset: boolean;
  finiteSample: boolean;
  means: number[];
  covariance: Matrix;
  clusterOrder: number[];
  portfolios: PortfolioResult[];
  /** Both are absent when the sample is too short for its own covariance. */
  model?: ModelResult;
  diagnostics?: Diagnostics;
  /** Present when the robust rule is among the rules. */
  robust?: RobustResult;
  notes: Note[];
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
