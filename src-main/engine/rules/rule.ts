/** A rule is a value: a way to estimate means and scatter, and an objective to pursue with them. */
import type { Matrix } from '../linalg/matrix';
import type { Scatter } from '../linalg/scatter';
import type { Forecast } from '../portfolio/forecast';
import type { MandateRow } from '../portfolio/limits';
import type { Mandate } from '../portfolio/mandate';
import type { Once } from '../portfolio/memo';
import type { Sample } from '../portfolio/sample';
import type { RadialLaw } from '../radial/radial-law';
import type { Constraints, Multipliers } from '../solvers/constraints';
import type { Glpk } from '../solvers/glpk';
import type { SampleActiveRisk } from '../solvers/tracking';
import type { SpectralMeasure } from '../spectral/spectral-measure';

export interface Rule {
  estimator: Estimator;
  objective: Objective;
}

/** The adaptive rule's grids, and how spectral rules are solved. */
export interface Numerics {
  levels: number;
  trim: number;
  radialPoints: number;
  /** `glpk` solves the textbook program instead: far slower, but an independent check. */
  solver?: 'fast' | 'glpk';
}

/** One sample under one mandate. */
export interface Problem {
  readonly sample: Sample;
  readonly mandate: Mandate;
  readonly numerics: Numerics;
  readonly glpk: Glpk;
  /** The budget and the limits, with no target. */
  readonly limits: Constraints<MandateRow>;
  /** Through which rules share their work. */
  readonly once: Once;
  /** Where `sample` has been moved to another covariance: the problem that measures the limits and a volatility goal. */
  readonly history?: Problem;
}

export type IntervalKind = 'elliptical' | 'model-free' | 'bootstrap';

export interface Estimator {
  estimate(sample: Sample, numerics: Numerics): Estimate;
  /** The kinds of interval that hold for it, quickest first. `elliptical` is for the sample's own moments alone. */
  intervals: IntervalKind[];
  /** Whether it trades noise for bias, and so suits samples with few periods for each asset. */
  shrinks?: boolean;
  /** Whether it gives wild periods less say. */
  tempers?: boolean;
}

/** What a period's hold on the weights is measured by. */
export interface Leverage {
  scatter: Scatter;
  /** How much each period's own square counts in it, where that is 1 in the sample covariance. */
  shares: Float64Array;
  /** Whether the sandwich always allows for it, as HC3 does, since the estimator is meant for short samples. */
  inSandwich?: boolean;
}

export interface Estimate {
  /** History's means. They are the forecast only if the mandate says so. */
  centre: Float64Array;
  scatter: Scatter;
  leverage: Leverage;
  /** Periods x assets: how each period moves `scatter` times the weights. */
  influence(weights: Float64Array): Matrix;
  /** Where recent periods count for more: how `scatter` times the weights would change if they did not. */
  drift?: (weights: Float64Array) => Float64Array;
  /** Whole sentences on what was done, for the user. */
  remarks: string[];
}

/** Under an elliptical law the rule's I, or J, is variance + 2 x coupling x c + c^2. */
export interface ScoreLaw {
  variance: number;
  coupling: number;
}

export function efficiencyAt({ variance, coupling }: ScoreLaw, targetIndex: number): number {
  return variance + 2 * coupling * targetIndex + targetIndex ** 2;
}

export interface Objective {
  /** Whether it pursues the goal within the limits. A yardstick does not. */
  optimises: boolean;
  /** Whether it counts the mean as a gain, so that without a target it aims at a portfolio of its own. */
  rewardsMean: boolean;
  fit(problem: Problem, estimator: Estimator, onProgress?: (fraction: number) => void): Fit;
  /** For an objective within the paper's theory. */
  scoreLaw?(law: RadialLaw, targetIndex: number, numerics: Numerics): ScoreLaw;
}

/** A rule's answer, with all that inference needs. */
export interface Fit {
  weights: Float64Array;
  forecast: Forecast;
  /** The kinds of interval that describe it, quickest first; none if the weights have no error. */
  intervals: IntervalKind[];
  /** Each period's return under weights fitted without it. */
  heldOutReturns(): Float64Array;
  remarks: string[];
  /** Absent for a yardstick. */
  optimum?: Optimum;
  /** What a rule that adapts to the tails has learnt. */
  learnt?: SpectralMeasure & { targetIndex: number; fourthMoment: number };
}

/** Each period's gradient of the centred objective, and its Hessian, both times `varianceScale`. */
export interface Derivatives {
  scores(): Matrix;
  curvature(): Scatter;
  /** Where the curvature is only estimated: the objective's own second difference over two such moves from the fit. */
  secant?: (move: Float64Array) => number;
  /** Where recent periods count for more: how the gradient would change if they did not. */
  drift?: () => Float64Array;
}

export interface Optimum {
  /** A goal that was searched for stands here as the exact target that it came to. */
  constraints: Constraints<MandateRow>;
  /** For the rule's own objective: volatility for the mean-variance rules, spectral risk for the others. */
  multipliers: Multipliers;
  /** Multiplies that objective to give it the curvature of variance / 2. */
  varianceScale: number;
  /** 1 if the objective is net of the expected return, and otherwise 0. */
  meanReward: number;
  /** The covariance that the rule works with. */
  scatter: Scatter;
  /** Present when the objective is the risk of the difference from the benchmark. */
  relativeTo?: SampleActiveRisk;
  /** With `heldOut`, each score allows for the fit's having seen its period, as HC3 does. Some rules always do. */
  derivatives(heldOut?: boolean): Derivatives;
  /** Under the fitted law, with the paper's c; undefined where the elliptical formula does not apply. */
  elliptical(): (ScoreLaw & { targetIndex: number }) | undefined;
  spectral?: {
    measure: SpectralMeasure;
    /** The raw spectral risk of the weights, and how far it can be above the minimum. */
    risk: number;
    gap: number;
    solver: 'interior-point' | 'glpk';
  };
}
