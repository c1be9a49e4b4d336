import { solveLowerTransposed, solveRows, timesTransposed } from '../linalg/dense';
import { addOuter, identity, zeros, type Matrix } from '../linalg/matrix';
import { scaled, tabulate } from '../linalg/vector';
import type { PortfolioProblem } from '../portfolio/portfolio-problem';
import type { Fit } from '../portfolio/rules';
import { isEquality } from '../solvers/constraints';
import { meanVarianceEfficiency, spectralEfficiency } from '../spectral/efficiency';
import { activeRows, rowBinds } from './active-rows';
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
export function covarianceParts({ sample, meanVariance }: PortfolioProblem): CovarianceParts {
  const { constraints, weights, volatility } = meanVariance;
  const { sources, space } = activeRows(sample.factor, constraints, weights);
  const scale = volatility ** 2 / sample.periods;
  const basis = space.freeParts(solveRows(sample.factor, identity(weights.length)));
  const perpendicular = timesTransposed(basis, { ...basis, data: scaled(basis.data, scale) });
  const unitShift = tabulate(sources.length, (k) => Number(constraints.rows[sources[k]]?.role === 'mean'));
  const perTarget = solveLowerTransposed(sample.factor, space.pointAt(unitShift));
  const common = zeros(weights.length, weights.length);
  addOuter(common, scale, perTarget, perTarget);
  return { common, perpendicular, freeDimensions: space.freeDimensions };
}

/**
 * The rule's I or J under the fitted radial law. Undefined where the elliptical formula does not apply: for a rule
 * outside the theory, with an estimated beta, or where raw losses and no binding target make a fixed rule aim at a
 * portfolio of its own.
 */
export function ellipticalEfficiency(
  problem: PortfolioProblem,
  { rule, weights, optimum }: Fit,
): number | undefined {
  if (!optimum || optimum.constraints.rows.some(({ role }) => role === 'beta')) return undefined;
  if (rule.kind === 'mvo') return meanVarianceEfficiency(problem.radialLaw, problem.targetIndex);
  if (!optimum.spectral) return undefined;
  const target = optimum.constraints.rows.find(({ role }) => role === 'mean');
  const aimsAtMeanVariance =
    optimum.spectral.demeaned ||
    (target && (isEquality(target) || (rowBinds(target, weights) && problem.targetIndex > 0)));
  return aimsAtMeanVariance
    ? spectralEfficiency(problem.radialLaw, optimum.spectral.measure, problem.targetIndex)
    : undefined;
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
