/** Expected returns: from history, from the analyst, from a benchmark or from risk, tilted by views. See docs/expected-returns.md. */
import { InputError } from '../input-error';
import { cholesky, solveLower, solveLowerTransposed, timesTransposed } from '../linalg/dense';
import {
  addOuter,
  combineRows,
  fromRows,
  rowOf,
  timesVector,
  transpose,
  zeros,
  type Matrix,
} from '../linalg/matrix';
import { COLLINEARITY, type Scatter } from '../linalg/scatter';
import { addScaled, dot, scaled, tabulate } from '../linalg/vector';
import type { Sample } from './sample';

/** Figures are per period, and in excess of cash. */
export type Source =
  | { kind: 'history' }
  /** `compound` figures are growth rates, to which half the variance is added. */
  | { kind: 'given'; means: Float64Array; compound: boolean }
  | { kind: 'equilibrium'; benchmark: Float64Array; premium?: number }
  /** Every asset has the Sharpe ratio `price`. */
  | { kind: 'risk'; price: number };

/** The portfolio `weights` is expected to return `value`. A confidence of 1 is certainty. */
export interface View {
  weights: Float64Array;
  value: number;
  confidence: number;
}

export interface Beliefs {
  source: Source;
  views: View[];
}

/** What a forecast needs to know of the rule that will use it. */
export interface RiskModel {
  centre: Float64Array;
  scatter: Scatter;
  /** The gradient of the rule's centred risk at some weights, at any scale, and how each period moves it. */
  gradientAt(weights: Float64Array): { gradient: Float64Array; influence(): Matrix };
  /** Periods x assets: how each period moves `scatter` times the weights. */
  scatterInfluence(weights: Float64Array): Matrix;
}

export interface Forecast {
  means: Float64Array;
  /** Before the views. */
  prior: Float64Array;
  /** Whether they rest on the sample's means, whose noise the paper's c measures. */
  estimated: boolean;
  /** Whether they are the centre of the sample and nothing else, as in the paper. */
  isCentre: boolean;
  /** Periods x assets: how each period moves them. Absent when they are taken as true. */
  influence?: () => Matrix;
  /** The portfolio for which they are implied, while no view tilts them. */
  implying?: Float64Array;
}

/** The benchmark's Sharpe ratio a year, when its premium is not given. */
export const USUAL_SHARPE_RATIO = 0.4;

export function forecastOf(beliefs: Beliefs | undefined, sample: Sample, risk: RiskModel): Forecast {
  const prior = priorOf(beliefs?.source ?? { kind: 'history' }, sample, risk);
  return beliefs?.views.length ? tilted(prior, beliefs.views, sample, risk) : prior;
}

function priorOf(source: Source, sample: Sample, risk: RiskModel): Forecast {
  const { centred } = sample.moments;
  const forecast = (means: Float64Array, influence?: () => Matrix): Forecast => {
    const estimated = source.kind === 'history';
    return { means, prior: means, estimated, isCentre: estimated, influence };
  };
  switch (source.kind) {
    case 'history':
      // The means err as the periods did before they were moved.
      return forecast(risk.centre, () => (sample.past ?? sample).moments.centred);
    case 'given':
      if (!source.compound) return forecast(source.means);
      return forecast(
        source.means.map((growth, i) => growth + sample.scatter.diagonal[i] / 2),
        () => ({ ...centred, data: scaled(sample.varianceInfluence.data, 0.5) }),
      );
    case 'risk':
      return forecast(meansFromRisk(sample, source.price), () =>
        influenceOnVolatilities(sample, source.price),
      );
    case 'equilibrium':
      return { ...forecast(...implied(source, sample, risk)), implying: source.benchmark };
  }
}

/** By the sample's volatilities, so that every rule believes the same. */
export function meansFromRisk({ scatter }: Sample, price: number): Float64Array {
  return scatter.diagonal.map((variance) => price * Math.sqrt(variance));
}

function influenceOnVolatilities({ varianceInfluence: squares, scatter }: Sample, price: number): Matrix {
  const slopes = scatter.diagonal.map((variance) => variance && price / (2 * Math.sqrt(variance)));
  return { ...squares, data: squares.data.map((value, k) => slopes[k % squares.cols] * value) };
}

/** Each rule implies its own: under another's, it would stray from the benchmark with no view to justify it. */
function implied(
  { benchmark, premium }: Extract<Source, { kind: 'equilibrium' }>,
  sample: Sample,
  risk: RiskModel,
): [Float64Array, () => Matrix] {
  const returns = timesVector(sample.moments.centred, benchmark);
  const variance = dot(returns, returns) / sample.periods;
  const { gradient, influence } = risk.gradientAt(benchmark);
  const total = dot(gradient, benchmark);
  if (!(total > 0 && variance > 1e-24))
    throw new InputError(
      'The benchmark has no risk over these dates, so it implies no returns. Give another.',
    );
  const earned = premium ?? USUAL_SHARPE_RATIO * Math.sqrt(variance / sample.observations.periodsPerYear);
  const means = scaled(gradient, earned / total);
  const moves = (): Matrix => {
    const ofGradient = influence();
    const result = { ...ofGradient, data: scaled(ofGradient.data, earned / total) };
    addOuter(result, -1 / total, timesVector(ofGradient, benchmark), means);
    if (premium === undefined)
      addOuter(result, 0.5 / variance, timesVector(sample.influenceOn(benchmark), benchmark), means);
    return result;
  };
  return [means, moves];
}

/** Black and Litterman's posterior mean, with each view's error variance in proportion to its own variance. */
function tilted(prior: Forecast, views: View[], sample: Sample, risk: RiskModel): Forecast {
  const picks = fromRows(views.map(({ weights }) => weights));
  const covariances = fromRows(views.map(({ weights }) => risk.scatter.times(weights)));
  const spread = timesTransposed(picks, covariances);
  views.forEach(({ confidence }, k) => (rowOf(spread, k)[k] /= confidence));
  const { factor, dependent } = cholesky(spread, COLLINEARITY);
  if (dependent.length > 0) {
    throw new InputError(
      `View ${dependent[0] + 1} is about something that has no risk, or is certain of what other certain views already settle. Remove it, or lower its confidence.`,
      'singular-views',
    );
  }
  const solve = (values: Float64Array): Float64Array =>
    solveLowerTransposed(factor, solveLower(factor, values));
  const strengths = solve(tabulate(views.length, (k) => views[k].value - dot(views[k].weights, prior.means)));
  const means = combineRows(covariances, strengths);
  addScaled(means, 1, prior.means);

  const influence = (): Matrix => {
    const moves = risk.scatterInfluence(combineRows(picks, strengths));
    if (prior.influence) addScaled(moves.data, 1, prior.influence().data);
    const surprises = timesTransposed(moves, picks);
    views.forEach(({ weights, confidence }, k) => {
      const ofVariance = timesVector(risk.scatterInfluence(weights), weights);
      ofVariance.forEach((move, t) => (rowOf(surprises, t)[k] += (1 / confidence - 1) * strengths[k] * move));
    });
    const corrections = zeros(sample.periods, views.length);
    for (let t = 0; t < sample.periods; t++) rowOf(corrections, t).set(solve(rowOf(surprises, t)));
    addScaled(moves.data, -1, timesTransposed(corrections, transpose(covariances)).data);
    return moves;
  };
  return { means, prior: prior.means, estimated: prior.estimated, isCentre: false, influence };
}
