import { percentText } from '../../shared/wording';
import { timesVector } from '../linalg/matrix';
import type { Forecast } from '../portfolio/forecast';
import { targetRow } from '../portfolio/mandate';
import { TOLERANCES } from '../solvers/tolerances';
import { heldOutReturns } from './held-out';
import { volatilityAtRisk } from './least-variance';
import type { Estimator, Fit, Optimum, Problem } from './rule';

export interface Solved {
  weights: Float64Array;
  forecast: Forecast;
  optimum: Optimum;
  /** Each period's slope in the scaled objective, per unit of its own return. */
  periodPulls(): Float64Array;
}

/** Whether the paper's formula allows for all that is estimated: the means as they come, and nothing else. */
export function followsFormula(
  forecast: Forecast,
  { constraints, meanReward, relativeTo }: Pick<Optimum, 'constraints' | 'meanReward' | 'relativeTo'>,
): boolean {
  const usesMeans = targetRow(constraints) >= 0 || meanReward > 0;
  return (
    !relativeTo &&
    !constraints.tracking &&
    !constraints.costs &&
    !constraints.rows.some(({ influence }) => influence) &&
    (!usesMeans || forecast.isCentre || !forecast.influence)
  );
}

/** Completes what an objective has solved with all that does not depend on which objective it is. */
export function optimisedFit(problem: Problem, estimator: Estimator, solved: Solved): Fit {
  const { sample, numerics, mandate } = problem;
  const { weights, forecast, optimum, periodPulls } = solved;
  const estimate = estimator.estimate(sample, numerics);
  const remarks = [...estimate.remarks];
  const { target } = mandate;
  if (typeof target === 'object') {
    const volatility = volatilityAtRisk(problem, sample.scatter, weights);
    const annual = percentText(volatility * Math.sqrt(sample.observations.periodsPerYear));
    if (volatility > 1.001 * target.volatility)
      remarks.push(
        `The holdings are a little calmer than a rule can be within the limits, so it comes as near as it can, at ${annual} a year.`,
      );
    if (volatility < 0.999 * target.volatility)
      remarks.push(
        `The highest expected return within the limits takes a ${mandate.relative ? 'tracking error' : 'volatility'} of only ${annual} a year, so that portfolio is held.` +
          (optimum.constraints.tracking
            ? ' At that return the limits leave no room, so their shadow prices say little.'
            : ''),
      );
  }
  const inSample = (): Float64Array => timesVector(sample.observations.returns, weights);
  if (optimum.varianceScale === 0) {
    remarks.push(
      mandate.relative
        ? 'The limits allow the benchmark itself, which has no active risk, so these weights have no error. Ask for more return, or add a limit, to move away from it.'
        : 'This portfolio had no risk at all in the sample, so nothing can be said of the error in its weights.',
    );
    return { weights, forecast, optimum, remarks, intervals: [], heldOutReturns: inSample };
  }
  const { implying } = forecast;
  if (
    target === 'max-sharpe' &&
    implying?.every((weight, i) => Math.abs(weight - weights[i]) <= TOLERANCES.binding)
  ) {
    remarks.push(
      'With no views the best ratio is the benchmark itself, whatever the sample, so these weights have no error. Add a view to move away from it.',
    );
    return { weights, forecast, optimum, remarks, intervals: [], heldOutReturns: inSample };
  }
  let heldOut: Float64Array | undefined;
  return {
    weights,
    forecast,
    optimum,
    remarks,
    get intervals() {
      return estimator.intervals.filter((kind) => kind !== 'elliptical' || optimum.elliptical());
    },
    heldOutReturns: () =>
      (heldOut ??= heldOutReturns(sample, weights, forecast, optimum, estimate.leverage, periodPulls())),
  };
}
