import { rowOf, type Matrix } from '../linalg/matrix';
import { norm, scaled, sum, tabulate } from '../linalg/vector';
import { normalisedMeasure, spectralRisk, type SpectralMeasure } from '../spectral/spectral-measure';
import { Ball } from './ball';
import type { Constraints } from './constraints';
import { portfolioMultipliers, portfolioProgram, solveLinearProgram, weightTerms, type Glpk } from './glpk';
import type { LinearProgram } from './linear-program';
import type { SpectralOutcome } from './minimise-spectral-risk';
import { activeReturns } from './tracking';

/**
 * Rockafellar and Uryasev's linear program, with an excess variable for each level and period. It shares no
 * numerics with the fast solver. Returns are divided by `unit`, because general solvers have absolute tolerances.
 */
export function textbookProgram(
  returns: Matrix,
  measure: SpectralMeasure,
  constraints: Constraints,
  relativeTo?: Float64Array,
): { program: LinearProgram; unit: number; ball?: Ball } {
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
      program.rows.push({
        name: `tail${k}_${i}`,
        terms,
        lower: (relativeTo?.[i] ?? 0) / unit,
        upper: Infinity,
      });
    });
  });
  const { tracking } = constraints;
  const ball =
    tracking && new Ball(tracking.assetReturns, scaled(tracking.benchmarkReturns, -1), tracking.bound);
  ball?.addRowsTo(program, 'tracking');
  return { program, unit, ball };
}

/** The fallback for the fast solver, and the independent check on it. */
export function minimiseWithGlpk(
  glpk: Glpk,
  returns: Matrix,
  measure: SpectralMeasure,
  constraints: Constraints,
  seconds?: number,
  relativeTo?: Float64Array,
  costPrice = 0,
): SpectralOutcome | { status: 'infeasible' } {
  const { program, unit, ball } = textbookProgram(returns, measure, constraints, relativeTo);
  const { costs } = constraints;
  const costSlopes = costs?.addTo(program, costPrice / unit);
  const outcome = solveLinearProgram(glpk, program, seconds);
  if (outcome.status !== 'solved')
    return outcome.status === 'infeasible' ? { status: 'infeasible' } : { status: outcome.status };
  const weights = tabulate(returns.cols, (i) => outcome.values[`w${i}`]);
  const objective =
    spectralRisk(normalisedMeasure(measure), activeReturns(returns, weights, relativeTo)) +
    costPrice * (costs?.of(weights) ?? 0);
  return {
    status: 'solved',
    weights,
    objective,
    gap: Math.abs(objective - unit * outcome.objective),
    multipliers: {
      ...portfolioMultipliers(constraints, returns.cols, outcome.duals, unit),
      costs: costSlopes && { price: costPrice, pull: scaled(costSlopes(outcome.duals), costPrice) },
    },
    tracking: ball && {
      price: (-unit * outcome.duals.tracking) / ball.radius,
      periodWeights: ball.periodWeights(
        tabulate(ball.origin.length, (k) => (unit * outcome.duals[`tracking_${k}`]) / ball.radius),
      ),
    },
    periodWeights: tabulate(returns.rows, (i) =>
      sum(
        normalisedMeasure(measure).levels.map((level, k) => (level > 0 ? outcome.duals[`tail${k}_${i}`] : 0)),
      ),
    ),
  };
}
