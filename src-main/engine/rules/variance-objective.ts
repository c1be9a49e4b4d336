import { scaleRows, type Matrix } from '../linalg/matrix';
import { forecastOf, type Forecast } from '../portfolio/forecast';
import type { RadialLaw } from '../radial/radial-law';
import { scaleMultipliers, type Constraints } from '../solvers/constraints';
import { targetIndexOf } from './goals';
import { leveragesOf, unhedgedShare } from './held-out';
import { snapToBounds } from './least-variance';
import { netMeanVariance } from './net-variance';
import { followsFormula, optimisedFit } from './optimised-fit';
import { relativeEstimate, relativeRisk, returnsAtRisk } from './relative';
import type { Derivatives, Estimate, Estimator, Fit, Objective, Optimum, Problem, ScoreLaw } from './rule';

export function varianceForecast({ mandate, sample, once }: Problem, estimate: Estimate): Forecast {
  const { centre, scatter, influence } = estimate;
  return once(estimate, () =>
    forecastOf(mandate.beliefs, sample, {
      centre,
      scatter,
      scatterInfluence: influence,
      gradientAt: (weights) => ({ gradient: scatter.times(weights), influence: () => influence(weights) }),
    }),
  );
}

const scoreLaw = ({ fourthMoment }: RadialLaw): ScoreLaw => ({ variance: fourthMoment, coupling: 0 });

/** How the periods move the estimator's scatter times the weights. */
export function scatterDerivatives(
  problem: Problem,
  estimator: Estimator,
  weights: Float64Array,
  constraints: Constraints,
  heldOut = false,
): Pick<Derivatives, 'scores' | 'drift'> {
  const { influence, leverage, drift: driftAt } = relativeEstimate(problem, estimator);
  const scores = (): Matrix => {
    if (!heldOut && !leverage.inSandwich) return influence(weights);
    const stretches = leveragesOf(problem.sample, weights, constraints, leverage.scatter).map(
      (own, t) => 1 / unhedgedShare(own, leverage.shares[t]),
    );
    return scaleRows(influence(weights), stretches);
  };
  return { scores, drift: driftAt && ((): Float64Array => driftAt(weights)) };
}

function fit(problem: Problem, estimator: Estimator): Fit {
  const { sample, numerics } = problem;
  const estimate = relativeEstimate(problem, estimator);
  const { scatter, leverage } = estimate;
  const forecast = varianceForecast(problem, estimator.estimate(sample, numerics));
  const solution = netMeanVariance(problem, scatter, forecast);
  const { constraints, volatility } = solution;
  const weights = snapToBounds(solution.weights, constraints);
  const optimum: Optimum = {
    constraints,
    multipliers: scaleMultipliers(solution.multipliers, volatility > 0 ? 1 / volatility : 0),
    varianceScale: volatility,
    meanReward: 0,
    scatter,
    relativeTo: relativeRisk(problem),
    derivatives: (heldOut) => ({
      ...scatterDerivatives(problem, estimator, weights, constraints, heldOut),
      curvature: () => scatter,
    }),
    elliptical: () =>
      estimator.intervals.includes('elliptical') && followsFormula(forecast, optimum)
        ? {
            ...scoreLaw(sample.radialFit(numerics.radialPoints).law),
            targetIndex: targetIndexOf(solution, forecast),
          }
        : undefined,
  };
  return optimisedFit(problem, estimator, {
    weights,
    forecast,
    optimum,
    periodPulls: () => returnsAtRisk(problem, weights).map((value, t) => leverage.shares[t] * value),
  });
}

/** The least variance under the estimator's scatter. */
export const VARIANCE: Objective = { optimises: true, rewardsMean: false, fit, scoreLaw };
