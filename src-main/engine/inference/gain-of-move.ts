/** What moving from a fixed portfolio to a fitted one is expected to gain out of sample. */
import tQuantile from '@stdlib/stats-base-dists-t-quantile';
import { timesVector } from '../linalg/matrix';
import { dot, scaled, sum } from '../linalg/vector';
import { meansFromRisk } from '../portfolio/forecast';
import type { Sample } from '../portfolio/sample';
import { relativeRisk } from '../rules/relative';
import type { Fit, Problem } from '../rules/rule';
import { demeaned, mean, standardDeviation } from '../statistics/summary';
import { TAIL_PROBABILITY } from './error-model';
import { fittedDimensions } from './intervals';
import { errorOfMean, type Interval } from './outlook';

/** Per period, with 95% intervals. Under a relative mandate, risk is the tracking error. */
export interface GainOfMove {
  /** Where the change in expected return comes from. The least-risk goal expects the same of every asset. */
  returns: 'equal' | 'estimated' | 'given' | 'risk';
  /** Of the holdings as they are, cash and all, and of the fit on new data. */
  riskBefore: number;
  riskAfter: number;
  returnChange: number;
  /** The change in return, less the price of the change in risk. */
  gain: Interval;
  /** A second opinion on least risk, where equal returns would have bills earn as much as shares. */
  ifReturnsGoWithRisk?: { returnChange: number; gain: Interval };
}

/** With less than this invested, the holdings say nothing of what being invested is like. */
const LEAST_INVESTED = 0.05;

/** A term for each period. Their mean is the volatility, and their scatter gives its error. */
function volatilityTerms(returns: Float64Array, { isRiskKnown, isStandIn }: Sample): Float64Array {
  const volatility = standardDeviation(returns);
  if (isRiskKnown || isStandIn) return returns.map(() => volatility);
  return demeaned(returns).map((value) => volatility && (value ** 2 / volatility + volatility) / 2);
}

type Reached = Pick<Fit, 'weights' | 'heldOutReturns'>;

/** Weights that go only part of the way to a fit are flattered by the sample in that proportion. */
function partOfMove({ sample }: Problem, fit: Fit, held: Float64Array, weights: Float64Array): Reached {
  const [whole, made] = [fit.weights, weights].map((own) => own.map((weight, i) => weight - held[i]));
  const along = sample.scatter.times(whole);
  const share = Math.min(1, Math.max(0, dot(made, along) / dot(whole, along) || 0));
  const [fitted, own] = [fit.weights, weights].map((each) => timesVector(sample.observations.returns, each));
  return {
    weights,
    heldOutReturns: () => fit.heldOutReturns().map((value, t) => own[t] + share * (value - fitted[t])),
  };
}

/**
 * Pairs each period's return under weights fitted without it with that of `held`, so that what the two share cancels.
 * `riskPrice` is a Sharpe ratio per period. `after` is where orders for the fit come to. Undefined if there is nothing
 * to compare with.
 */
export function gainOfMove(
  problem: Problem,
  fit: Fit,
  held: Float64Array,
  riskPrice: number,
  after = fit.weights,
): GainOfMove | undefined {
  const { sample, mandate } = problem;
  const { forecast } = fit;
  const reached = after === fit.weights ? fit : partOfMove(problem, fit, held, after);
  const { weights } = reached;
  const compare = (start: Float64Array, means?: Float64Array): Omit<GainOfMove, 'returns'> =>
    compared(problem, fit, reached, start, riskPrice, means);
  if (mandate.target !== 'none') {
    if (forecast.estimated) return { returns: 'estimated', ...compare(held) };
    const isAssumed = mandate.beliefs?.source.kind === 'risk' && mandate.beliefs.views.length === 0;
    return { returns: isAssumed ? 'risk' : 'given', ...compare(held, forecast.means) };
  }
  const equal = new Float64Array(weights.length);
  if (mandate.relative) return { returns: 'equal', ...compare(held, equal) };
  if (sum(held) < LEAST_INVESTED) return undefined;
  const { riskBefore, returnChange, gain } = compare(held, meansFromRisk(sample, riskPrice));
  return {
    returns: 'equal',
    // Idle cash would otherwise pass for a calm portfolio that earns as much.
    ...compare(scaled(held, sum(weights) / sum(held)), equal),
    riskBefore,
    ifReturnsGoWithRisk: { returnChange, gain },
  };
}

/** Without `means`, the change in return is measured on the sample, and has an error of its own. */
function compared(
  problem: Problem,
  fit: Fit,
  reached: Reached,
  start: Float64Array,
  riskPrice: number,
  means?: Float64Array,
): Omit<GainOfMove, 'returns'> {
  const { sample } = problem;
  const [{ forecast }, { weights }] = [fit, reached];
  const baseline = relativeRisk(problem)?.benchmarkReturns;
  const riskTerms = (returns: Float64Array): Float64Array =>
    volatilityTerms(baseline ? returns.map((value, t) => value - baseline[t]) : returns, sample);
  const change = weights.map((weight, i) => weight - start[i]);
  const [before, inSample] = [start, weights].map((own) => timesVector(sample.observations.returns, own));
  const riskBefore = riskTerms(before);
  const believed = dot(means ?? forecast.means, change);
  const shift = forecast.isCentre ? 0 : believed - dot(sample.moments.mean, change);

  const termsOf = (after: Float64Array): Record<'risk' | 'earned' | 'gain', Float64Array> => {
    const risk = riskTerms(after);
    const earned = after.map((value, t) => (means ? believed : value - before[t] + shift));
    return { risk, earned, gain: earned.map((value, t) => value - riskPrice * (risk[t] - riskBefore[t])) };
  };
  const [heldOut, flattered] = [reached.heldOutReturns(), inSample].map(termsOf);

  // Volatility clusters for long, so the window is wide; the degrees of freedom are those of Bartlett's weights.
  const { periods } = sample.past ?? sample;
  const lags = Math.round(Math.sqrt(periods));
  const widening = Math.max(...[weights, change].map((own) => sample.evidence?.widening(own) ?? 1));
  const reach = widening * tQuantile(1 - TAIL_PROBABILITY, (1.5 * periods) / lags);
  const estimate = mean(heldOut.gain);
  // A sample that leads the fit astray also flatters it. That chi-squared term is not in the periods' own scatter.
  const overlap = (mean(flattered.gain) - estimate) / Math.sqrt(Math.max(1, fittedDimensions(fit)));
  const { past, isRiskKnown, isStandIn } = sample;
  // Where risk is given, all the error is in history's means.
  const ofMeans = (): number =>
    past && !means ? errorOfMean(timesVector(past.moments.centred, change), lags) : 0;
  const margin =
    reach * (isRiskKnown || isStandIn ? ofMeans() : Math.hypot(errorOfMean(heldOut.gain, lags), overlap));
  return {
    riskBefore: mean(riskBefore),
    riskAfter: mean(heldOut.risk),
    returnChange: mean(heldOut.earned),
    gain: { estimate, lower: estimate - margin, upper: estimate + margin },
  };
}
