import { timesVector, type Matrix } from '../linalg/matrix';
import { addScaled, dot, scaled, sum } from '../linalg/vector';
import { forecastOf, type Forecast } from '../portfolio/forecast';
import { limitsOf, targetRow } from '../portfolio/mandate';
import { memo } from '../portfolio/memo';
import type { RadialLaw } from '../radial/radial-law';
import { gradientOf, isEquality } from '../solvers/constraints';
import { rowBinds } from '../solvers/free-directions';
import { levelGrid, optimalMeasure, spectralEfficiency } from '../spectral/efficiency';
import { type SpectralMeasure } from '../spectral/spectral-measure';
import { varianceLikeMeasure } from '../spectral/variance-like';
import { SAMPLE_MOMENTS } from './estimators';
import { meanVarianceAtGoal, targetIndexOf } from './goals';
import { volatilityAtRisk } from './least-variance';
import { movedProblem, movedScores, obstacleToMoving } from './moved-problem';
import { followsFormula, optimisedFit } from './optimised-fit';
import { baselineReturn, relativeRisk, returnsAtRisk } from './relative';
import type { Estimator, Fit, Numerics, Objective, Optimum, Problem, ScoreLaw } from './rule';
import { LocalRisk, marginalRisks, spectralBetas } from './spectral-derivatives';
import { SpectralFrontier } from './spectral-frontier';
import { scatterDerivatives, VARIANCE, varianceForecast } from './variance-objective';

/** A fixed mixture of CVaRs, or the one that is most precise under the law of the tails. */
type Choice = SpectralMeasure | 'adaptive';

export function adaptiveMeasure(
  law: RadialLaw,
  { levels, trim }: Numerics,
  targetIndex: number,
): SpectralMeasure {
  return optimalMeasure(law, levelGrid(levels, trim), targetIndex);
}

/** The adaptive rule's mixture where the estimator has already done the adapting; otherwise undefined. */
function temperedMeasure(problem: Problem, estimator: Estimator): SpectralMeasure | undefined {
  if (!estimator.tempers) return undefined;
  const { sample, numerics } = problem;
  const { weights, optimum } = VARIANCE.fit(problem, estimator);
  if (optimum?.varianceScale === 0) return undefined;
  const moved = movedProblem(problem, estimator.estimate(sample, numerics).scatter);
  return varianceLikeMeasure(returnsAtRisk(moved, weights), numerics.levels, numerics.trim);
}

function scoreLawOf(law: RadialLaw, measure: SpectralMeasure): ScoreLaw {
  const [variance, atOne] = [0, 1].map((targetIndex) => spectralEfficiency(law, measure, targetIndex));
  return { variance, coupling: (atOne - variance - 1) / 2 };
}

/** With `rewardsMean` it is the risk of raw returns, as users of CVaR expect; otherwise that of centred ones. */
export function spectralObjective(choice: Choice, rewardsMean: boolean): Objective {
  return {
    optimises: true,
    rewardsMean,
    fit: (problem, estimator, onProgress) => fit(problem, estimator, choice, rewardsMean, onProgress),
    scoreLaw: (law, targetIndex, numerics) =>
      scoreLawOf(law, choice === 'adaptive' ? adaptiveMeasure(law, numerics, targetIndex) : choice),
  };
}

/** Only an equilibrium depends on the measure, and it has no c. */
function spectralForecast(
  problem: Problem,
  estimator: Estimator,
  measureAt: (targetIndex: number) => SpectralMeasure,
): Forecast {
  const { sample, mandate, numerics } = problem;
  const estimate = estimator.estimate(sample, numerics);
  if (mandate.beliefs?.source.kind !== 'equilibrium') return varianceForecast(problem, estimate);
  const moved = movedProblem(problem, estimate.scatter).sample;
  const measure = measureAt(0);
  return forecastOf(mandate.beliefs, sample, {
    centre: estimate.centre,
    scatter: estimate.scatter,
    scatterInfluence: estimate.influence,
    gradientAt(weights) {
      const returns = timesVector(moved.moments.centred, weights);
      const { gradient, risk } = marginalRisks(moved, returns, measure);
      const scale = dot(returns, returns) / (sample.periods * risk) || 0;
      const influence = (): Matrix => {
        const { scores } = new LocalRisk(moved, returns, measure, scale);
        return estimator === SAMPLE_MOMENTS
          ? scores
          : movedScores(moved, returns, scores, estimate.influence(weights));
      };
      return { gradient: scaled(gradient, scale), influence };
    },
  });
}

/** A beta from the covariance shares its errors with the variance, where they cancel, and not with a spectral risk. */
function withOwnBetas(
  problem: Problem,
  forecast: Forecast,
  measureAt: (targetIndex: number) => SpectralMeasure,
): Problem {
  const { sample, mandate, numerics, glpk } = problem;
  if (!mandate.ownBeta || !problem.limits.rows.some(({ role }) => role === 'beta')) return problem;
  const measure = measureAt(targetIndexOf(meanVarianceAtGoal(problem, sample.scatter, forecast), forecast));
  const limits = limitsOf(mandate, sample, (_, returns) => spectralBetas(sample, returns, measure));
  return { sample, mandate, numerics, glpk, limits, once: memo() };
}

function fit(
  problem: Problem,
  estimator: Estimator,
  choice: Choice,
  rewardsMean: boolean,
  onProgress?: (fraction: number) => void,
): Fit {
  const { sample, numerics } = problem;
  const isMoved = estimator !== SAMPLE_MOMENTS;
  const obstacle = isMoved ? obstacleToMoving(sample) : undefined;
  if (obstacle) {
    const found = VARIANCE.fit(problem, estimator);
    found.remarks.push(
      `${obstacle}. So the adaptive and CVaR rules hold the portfolio of least variance, which is their own optimum under an elliptical law.`,
    );
    return found;
  }
  const law = (): RadialLaw => sample.radialFit(numerics.radialPoints).law;
  const fixed = choice === 'adaptive' ? temperedMeasure(problem, estimator) : choice;
  const measureAt = (targetIndex: number): SpectralMeasure =>
    fixed ?? adaptiveMeasure(law(), numerics, targetIndex);
  const estimate = estimator.estimate(sample, numerics);
  const forecast = spectralForecast(problem, estimator, measureAt);
  const moved = movedProblem(withOwnBetas(problem, forecast, measureAt), estimate.scatter);
  const frontier = new SpectralFrontier(moved, forecast, measureAt, rewardsMean, onProgress);
  const { weights, multipliers, measure, start, gap, solver, periodWeights } = frontier.atGoal();
  const { constraints } = start;
  const targetIndex = targetIndexOf(start, forecast);
  const centredRisk = frontier.centredRisk(measure, weights);
  const volatility = volatilityAtRisk(moved, estimate.scatter, weights);
  const varianceScale = volatility > 0 ? volatility ** 2 / centredRisk : 0;

  const target = constraints.rows[targetRow(constraints)];
  const holdsReturn =
    target &&
    (isEquality(target) || (rowBinds(target, weights) && start.multipliers.rows[targetRow(constraints)] < 0));
  const relativeTo = relativeRisk(problem);
  const returns = returnsAtRisk(moved, weights);
  let local: LocalRisk | undefined;
  const optimum: Optimum = {
    constraints,
    multipliers,
    varianceScale,
    meanReward: Number(rewardsMean),
    scatter: estimate.scatter,
    relativeTo,
    derivatives() {
      const fitted = timesVector(sample.observations.returns, weights);
      const heldOut = result.heldOutReturns().map((value, t) => value - fitted[t] + returns[t]);
      const risk = (local ??= new LocalRisk(moved.sample, returns, measure, varianceScale, heldOut));
      const ofScatter = isMoved ? scatterDerivatives(problem, estimator, weights, constraints) : undefined;
      const anchor = anchorOf(weights, forecast, optimum, target !== undefined && isEquality(target));
      const extent = relativeTo && centredRisk;
      return {
        scores: () =>
          ofScatter ? movedScores(moved.sample, returns, risk.scores, ofScatter.scores()) : risk.scores,
        drift: ofScatter?.drift,
        curvature: () => risk.curvature(weights, anchor, extent),
        secant: risk.hasKernel ? (move) => risk.secant(move, weights, anchor, extent) : undefined,
      };
    },
    // With raw losses and no binding target, the rule aims at a portfolio of its own.
    elliptical: () =>
      !isMoved && (!rewardsMean || holdsReturn) && followsFormula(forecast, optimum)
        ? { ...scoreLawOf(law(), measure), targetIndex }
        : undefined,
    spectral: {
      measure,
      risk: centredRisk - dot(forecast.means, weights) + baselineReturn(problem, forecast.means),
      gap,
      solver,
    },
  };
  const result = optimisedFit(problem, estimator, {
    weights,
    forecast,
    optimum,
    periodPulls() {
      const tailMass = sum(periodWeights);
      const pulls = periodWeights.map((weight) => varianceScale * (tailMass - sample.periods * weight));
      if (!isMoved) return pulls;
      const { shares } = estimate.leverage;
      return returnsAtRisk(problem, weights).map((value, t) => shares[t] * value + pulls[t] - returns[t]);
    },
  });
  if (choice === 'adaptive') result.learnt = { targetIndex, fourthMoment: law().fourthMoment, ...measure };
  return result;
}

/**
 * A direction in which the Hessian may be given curvature without moving the optimum. Along the risk's own gradient
 * that squares the risk, which is then exactly quadratic under an elliptical law; but a risk that is traded against the
 * mean cannot be squared, and takes a row that is held fixed.
 */
function anchorOf(
  weights: Float64Array,
  { means }: Forecast,
  optimum: Optimum,
  hasExactTarget: boolean,
): Float64Array | undefined {
  const { constraints, multipliers, meanReward, relativeTo } = optimum;
  // An active risk is flat along the active weights, which no fixed row holds.
  const tradesMean = meanReward > 0 && !hasExactTarget && !relativeTo;
  const fixed = constraints.rows.find((row) => isEquality(row) && row.lower !== 0 && !row.influence);
  if (tradesMean && fixed) return fixed.coefficients;
  const gradient = gradientOf(constraints, multipliers, weights.length);
  if (!tradesMean) addScaled(gradient, meanReward, means);
  return !relativeTo && dot(gradient, weights) === 0 ? undefined : gradient;
}
