/** What moving from a fixed portfolio to a fitted one is expected to gain out of sample. */
import tQuantile from '@stdlib/stats-base-dists-t-quantile';
import { timesVector } from '../linalg/matrix';
import { dot, scaled, sum } from '../linalg/vector';
import type { Fit, Problem } from '../rules/rule';
import { demeaned, mean, standardDeviation } from '../statistics/summary';
import { TAIL_PROBABILITY } from './error-model';
import { fittedDimensions } from './intervals';
import { errorOfMean, type Interval } from './outlook';

/** Per period, with 95% intervals. */
export interface GainOfMove {
  /** Where the change in expected return comes from. The least-risk goal expects the same of every asset. */
  returns: 'equal' | 'estimated' | 'given';
  volatilityBefore: number;
  volatilityChange: Interval;
  returnChange: number;
  /** The change in return, less the price of the change in volatility. */
  gain: Interval;
}

/** With less than this invested, the holdings say nothing of what being invested is like. */
const LEAST_INVESTED = 0.05;

/** A term for each period. Their mean is the volatility, and their scatter gives its error. */
function volatilityTerms(returns: Float64Array): Float64Array {
  const volatility = standardDeviation(returns);
  return demeaned(returns).map((value) => volatility && (value ** 2 / volatility + volatility) / 2);
}

/**
 * Pairs each period's return under weights fitted without it with that of `held`, so that what the two share cancels.
 * `riskPrice` is a Sharpe ratio per period. Undefined if there is nothing to compare with.
 */
export function gainOfMove(
  { sample, mandate }: Pick<Problem, 'sample' | 'mandate'>,
  fit: Fit,
  held: Float64Array,
  riskPrice: number,
): GainOfMove | undefined {
  const { weights, forecast } = fit;
  const returns = mandate.target === 'none' ? 'equal' : forecast.estimated ? 'estimated' : 'given';
  if (returns === 'equal' && sum(held) < LEAST_INVESTED) return undefined;
  // Idle cash would otherwise pass for a calm portfolio that earns as much.
  const start = returns === 'equal' ? scaled(held, sum(weights) / sum(held)) : held;
  const change = weights.map((weight, i) => weight - start[i]);
  const [before, inSample] = [start, weights].map((own) => timesVector(sample.observations.returns, own));
  const riskBefore = volatilityTerms(before);
  const believed = returns === 'equal' ? 0 : dot(forecast.means, change);
  const shift = forecast.isCentre ? 0 : believed - dot(sample.moments.mean, change);

  const termsOf = (after: Float64Array): Record<'risk' | 'earned' | 'gain', Float64Array> => {
    const risk = volatilityTerms(after).map((term, t) => term - riskBefore[t]);
    const earned = after.map((value, t) => (returns === 'estimated' ? value - before[t] + shift : believed));
    return { risk, earned, gain: earned.map((value, t) => value - riskPrice * risk[t]) };
  };
  const [heldOut, flattered] = [fit.heldOutReturns(), inSample].map(termsOf);

  // Volatility clusters for long, so the window is wide; the degrees of freedom are those of Bartlett's weights.
  const lags = Math.round(Math.sqrt(sample.periods));
  const reach = tQuantile(1 - TAIL_PROBABILITY, (1.5 * sample.periods) / lags);
  const fitted = Math.max(1, fittedDimensions(fit));
  const intervalOf = (part: 'risk' | 'gain'): Interval => {
    const estimate = mean(heldOut[part]);
    // A sample that leads the fit astray also flatters it. That chi-squared term is not in the periods' own scatter.
    const overlap = (mean(flattered[part]) - estimate) / Math.sqrt(fitted);
    const margin = reach * Math.hypot(errorOfMean(heldOut[part], lags), overlap);
    return { estimate, lower: estimate - margin, upper: estimate + margin };
  };
  return {
    returns,
    volatilityBefore: mean(riskBefore),
    volatilityChange: intervalOf('risk'),
    returnChange: mean(heldOut.earned),
    gain: intervalOf('gain'),
  };
}
