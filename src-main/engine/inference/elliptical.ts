import { timesTransposed } from '../linalg/dense';
import { addOuter, zeros, type Matrix } from '../linalg/matrix';
import { scaled } from '../linalg/vector';
import { targetRow } from '../portfolio/mandate';
import type { PortfolioProblem } from '../portfolio/portfolio-problem';
import { FreeDirections, holdsAt } from '../solvers/free-directions';
import type { ErrorModel } from './error-model';

/** The paper's two matrices, divided by the number of periods. */
export interface CovarianceParts {
  /** From the estimated means in the target; the same for every rule. */
  common: Matrix;
  /** Times I or J, the part that the choice of rule governs. */
  perpendicular: Matrix;
  /** The directions that the binding constraints leave free. */
  freeDimensions: number;
}

/** Sigma_common and Sigma_perp, with the rows that bind the mean-variance portfolio in place of [mu 1]. */
export function covarianceParts({ sample, meanVariance, forecast }: PortfolioProblem): CovarianceParts {
  const { constraints, weights, volatility } = meanVariance;
  const holds = holdsAt(constraints, weights);
  const free = new FreeDirections(sample.scatter, holds);
  const scale = volatility ** 2 / sample.periods;
  const basis = free.basis();
  const perpendicular = timesTransposed(basis, { ...basis, data: scaled(basis.data, scale) });
  const target = constraints.rows[targetRow(constraints)];
  const perTarget = free.raising(
    forecast.estimated ? holds.normals.indexOf(target?.coefficients) : -1,
    holds.normals.length,
  );
  const common = zeros(weights.length, weights.length);
  addOuter(common, scale, perTarget, perTarget);
  return { common, perpendicular, freeDimensions: free.dimensions };
}

/** Under ellipticity the whitened score is spherical, and independent of the error in the portfolio's mean. */
export function ellipticalErrorModel(
  { sample, meanVariance }: PortfolioProblem,
  efficiency: number,
): ErrorModel {
  const assets = sample.assets.length;
  const { rows } = meanVariance.constraints;
  const meanError = meanVariance.volatility / Math.sqrt(sample.periods);
  const estimatedRows = Array.from(rows.keys()).filter((j) => rows[j].role === 'mean');
  const scores = zeros(assets + 1, assets);
  for (let i = 0; i < assets; i++) scores.data[i * assets + i] = meanError * Math.sqrt(efficiency);
  const rowErrors = zeros(assets + 1, estimatedRows.length);
  if (estimatedRows.length > 0) rowErrors.data[assets] = meanError;
  return { curvature: sample.factor, scores, rowErrors, estimatedRows };
}
