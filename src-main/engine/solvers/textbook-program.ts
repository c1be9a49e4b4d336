import { rowOf, timesVector, type Matrix } from '../linalg/matrix';
import { norm, sum, tabulate } from '../linalg/vector';
import { normalisedMeasure, spectralRisk, type SpectralMeasure } from '../spectral/spectral-measure';
import type { Constraints } from './constraints';
import { portfolioMultipliers, portfolioProgram, solveLinearProgram, weightTerms, type Glpk } from './glpk';
import type { LinearProgram } from './linear-program';
import type { SpectralOutcome } from './minimise-spectral-risk';

/**
 * Rockafellar and Uryasev's linear program, with an excess variable for each level and period. It shares no
 * numerics with the fast solver. Returns are divided by `unit`, because general solvers have absolute tolerances.
 */
export function textbookProgram(
  returns: Matrix,
  measure: SpectralMeasure,
  constraints: Constraints,
): { program: LinearProgram; unit: number } {
  const { levels, masses } = normalisedMeasure(measure);
  const periods = returns.rows;
  const unit = norm(returns.data) / Math.sqrt(returns.data.length);
  const program = portfolioProgram(constraints, returns.cols);
  const gains = Array.from({ length: periods }, (_, i) => weightTerms(rowOf(returns, i), 1 / unit));
  levels.forEach((level, k) => {
    const threshold = `threshold${k}`;
    program.free.push(threshold);
    program.objective.push({ name: threshold, coef: masses[k] });
    gains.forEach((gain, i) => {
      const excess = `excess${k}_${i}`;
      program.objective.push({ name: excess, coef: masses[k] / ((1 - level) * periods) });
      const terms = [...gain, { name: threshold, coef: 1 }, { name: excess, coef: 1 }];
      program.rows.push({ name: `tail${k}_${i}`, terms, lower: 0, upper: Infinity });
    });
  });
  return { program, unit };
}

/** The fallback for the fast solver, and the independent check on it. */
export function minimiseWithGlpk(
  glpk: Glpk,
  returns: Matrix,
  measure: SpectralMeasure,
  constraints: Constraints,
  seconds?: number,
): SpectralOutcome | { status: 'infeasible' } {
  const { program, unit } = textbookProgram(returns, measure, constraints);
  const outcome = solveLinearProgram(glpk, program, seconds);
  if (outcome.status !== 'solved')
    return outcome.status === 'infeasible' ? { status: 'infeasible' } : { status: outcome.status };
  const weights = tabulate(returns.cols, (i) => outcome.values[`w${i}`]);
  const objective = spectralRisk(normalisedMeasure(measure), timesVector(returns, weights));
  return {
    status: 'solved',
    weights,
    objective,
    gap: Math.abs(objective - unit * outcome.objective),
    multipliers: portfolioMultipliers(constraints, returns.cols, outcome.duals, unit),
    periodWeights: tabulate(returns.rows, (i) =>
      sum(
        normalisedMeasure(measure).levels.map((level, k) => (level > 0 ? outcome.duals[`tail${k}_${i}`] : 0)),
      ),
    ),
  };
}
