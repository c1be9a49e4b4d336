import { transpose, zeros, type Matrix } from '../linalg/matrix';
import { scaled } from '../linalg/vector';
import { targetRow } from '../portfolio/mandate';
import type { PortfolioProblem } from '../portfolio/portfolio-problem';
import type { Sample } from '../portfolio/sample';
import { singularError } from '../portfolio/singular';
import type { Fit, Optimum, ScoreLaw } from '../rules/rule';
import { FreeDirections, holdsAt } from '../solvers/free-directions';
import { scaledMatrix, usesMeans, type ErrorModel } from './error-model';

/** The paper's two matrices, divided by the number of periods, each as rows whose products sum to it. */
export interface CovarianceRoots {
  /** From the estimated means in the target; the same for every rule. */
  common: Matrix;
  /** Times I or J, the part that the choice of rule governs: a row for each direction that the constraints leave free. */
  perpendicular: Matrix;
}

/** Sigma_common and Sigma_perp, with the rows that bind the mean-variance portfolio in place of [mu 1]. */
export function covarianceRoots({ sample, meanVariance, forecast }: PortfolioProblem): CovarianceRoots {
  const { constraints, weights, volatility } = meanVariance;
  const holds = holdsAt(constraints, weights);
  const free = new FreeDirections(sample.scatter, holds);
  if (!free.isDetermined) throw singularError(sample.assets, sample.scatter, sample.periods);
  const scale = volatility / Math.sqrt(sample.periods);
  const target = forecast.estimated
    ? holds.normals.indexOf(constraints.rows[targetRow(constraints)]?.coefficients)
    : -1;
  return {
    common: {
      rows: 1,
      cols: weights.length,
      data: scaled(free.raising(target, holds.normals.length), scale),
    },
    perpendicular: scaledMatrix(transpose(free.basis()), scale),
  };
}

/** Under an elliptical law the whitened score and the whitened error in the means are both spherical. */
export function ellipticalErrorModel(
  { sample, meanVariance, radialLaw }: PortfolioProblem,
  { forecast }: Fit,
  optimum: Optimum,
  { variance, coupling }: ScoreLaw,
): ErrorModel {
  const root = rootOf(sample);
  const { weights, volatility, constraints, multipliers } = meanVariance;
  const perPeriod = 1 / Math.sqrt(sample.periods);
  const hasMeans = forecast.estimated && usesMeans(optimum);
  // The blocks of shocks are the score's own, then those of the means; the last shock is the variance's.
  const shocks = root.rows * (hasMeans ? 2 : 1) + 1;
  const inBlocks = (...scales: number[]): Matrix => {
    const part = zeros(shocks, root.cols);
    scales.forEach((scale, block) =>
      part.data.set(scaled(root.data, scale * perPeriod), block * root.data.length),
    );
    return part;
  };
  const ofVariance = zeros(shocks, 1);
  ofVariance.data[shocks - 1] = perPeriod * volatility ** 2 * Math.sqrt(3 * radialLaw.fourthMoment - 1);
  return {
    curvature: sample.scatter,
    reference: {
      weights,
      gradient: sample.scatter.times(weights),
      priceOfReturn: -(multipliers.rows[targetRow(constraints)] ?? 0),
    },
    scores: hasMeans
      ? inBlocks(volatility * Math.sqrt(Math.max(0, variance - coupling ** 2)), -volatility * coupling)
      : inBlocks(volatility * Math.sqrt(variance)),
    means: hasMeans ? inBlocks(0, 1) : undefined,
    rows: new Map(),
    variance: ofVariance,
  };
}

/** Rows whose products sum to the sample covariance. */
function rootOf(sample: Sample): Matrix {
  if (sample.isFullRank) return transpose(sample.factor);
  return scaledMatrix(sample.moments.centred, 1 / Math.sqrt(sample.periods));
}
