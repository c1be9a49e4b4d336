import { usesMeans } from '../inference/error-model';
import { timesVector } from '../linalg/matrix';
import type { Limit } from '../portfolio/limits';
import type { Mandate } from '../portfolio/mandate';
import type { Sample } from '../portfolio/sample';
import { estimatorOf } from '../rules/estimators';
import type { Estimate, Estimator, Fit, Problem } from '../rules/rule';
import { mean } from '../statistics/summary';

/** What the rules make of a sample whose covariance is given, wholly or in part. */
function estimate(sample: Sample): Estimate {
  const { scatter, moments, periods, given } = sample;
  // A period has no hold on the weights through correlations that are given.
  const shares = new Float64Array(periods).fill(given?.correlations ? 0 : 1);
  return {
    centre: moments.mean,
    scatter,
    leverage: { scatter, shares },
    influence: (weights) => sample.influenceOn(weights),
    remarks: [],
  };
}

const GIVEN = estimatorOf(['model-free', 'bootstrap'], estimate);
const GIVEN_WITH_SERIES = estimatorOf(['bootstrap'], estimate);

/** A series is carried along by a regression, whose error only resamples show. */
function leansOnSeries({ benchmark, relative, limits }: Partial<Mandate>): boolean {
  const has = (kind: Limit['on']['kind']): boolean => limits?.some(({ on }) => on.kind === kind) ?? false;
  return has('beta') || (benchmark !== undefined && 'series' in benchmark && (relative || has('tracking')));
}

export const givenEstimator = (mandate: Partial<Mandate>): Estimator =>
  leansOnSeries(mandate) ? GIVEN_WITH_SERIES : GIVEN;

/** Takes back from a fit the error that it does not have, and the formulas that stand-in periods cannot feed. */
export function underGivenRisk<Own extends Fit>({ sample, mandate }: Problem, fit: Own): Own {
  const { isRiskKnown, isStandIn, past, observations } = sample;
  if (!isRiskKnown && !isStandIn) return fit;
  const { weights, forecast, optimum } = fit;
  const restsOnHistory =
    !isRiskKnown ||
    (optimum !== undefined &&
      (optimum.spectral !== undefined ||
        leansOnSeries(mandate) ||
        (forecast.estimated && usesMeans(optimum))));
  const intervals =
    !past || !restsOnHistory ? [] : fit.intervals.filter((kind) => !isStandIn || kind === 'bootstrap');
  // Leaving a period out changes the return to expect, but not a risk that is known.
  const heldOutReturns = (): Float64Array => {
    const returns = timesVector(observations.returns, weights);
    const flattery = isStandIn || !forecast.estimated ? 0 : mean(returns) - mean(fit.heldOutReturns());
    return returns.map((value) => value - flattery);
  };
  return { ...fit, intervals, heldOutReturns };
}
