import { InputError } from '../input-error';
import { diagonalOf, timesVector, type Matrix } from '../linalg/matrix';
import { dot, maxAbs, scaled } from '../linalg/vector';
import type { RadialLaw } from '../radial/radial-law';
import type { Constraints } from '../solvers/constraints';
import type { Glpk } from '../solvers/glpk';
import { scaleMultipliers } from '../solvers/least-distance';
import { minimiseSpectralRisk, type SpectralOutcome } from '../solvers/minimise-spectral-risk';
import { minimiseVariance, type VarianceSolution } from '../solvers/minimise-variance';
import { minimiseWithGlpk } from '../solvers/textbook-program';
import { levelGrid, optimalMeasure } from '../spectral/efficiency';
import { spectralRisk, type SpectralMeasure } from '../spectral/spectral-measure';
import { standardDeviation } from '../statistics/summary';
import { explainInfeasibility } from './feasibility';
import { buildConstraints, resolveTarget, type Mandate, type MandateRow } from './mandate';
import type { Fit, Numerics, Rule } from './rules';
import type { Sample } from './sample';

export type MeanVariance = VarianceSolution & { constraints: Constraints<MandateRow> };

/** Means this close, as a share of a mean's standard error, differ only by rounding. */
const INDISTINCT_MEANS = 1e-4;
/** The fallback is not tried on a program with more coefficients than this, or for longer than this. */
const FALLBACK = { coefficients: 2e7, seconds: 300 };

/** One sample under one mandate. The rules share its mean-variance solution and its radial law. */
export class PortfolioProblem {
  private solution?: MeanVariance;
  private bestMeasure?: SpectralMeasure;

  constructor(
    readonly sample: Sample,
    readonly mandate: Mandate,
    readonly numerics: Numerics,
    readonly glpk: Glpk,
  ) {}

  /** Per period. */
  get target(): number | null {
    return resolveTarget(this.mandate, this.sample.moments.mean);
  }

  /** The Student-t rule averages its own means. */
  targetFor(rule: Rule): number | null {
    return rule.kind === 'student' ? resolveTarget(this.mandate, this.sample.student.location) : this.target;
  }

  get meanVariance(): MeanVariance {
    return (this.solution ??= this.solveMeanVariance(this.sample.factor, this.sample.moments.mean));
  }

  /** The paper's c: how hard the target pulls on the mean-variance portfolio, per unit of its volatility. */
  get targetIndex(): number {
    const { constraints, multipliers, volatility } = this.meanVariance;
    const row = constraints.rows.findIndex(({ role }) => role === 'mean');
    return row < 0 || multipliers.rows[row] === 0 ? 0 : -multipliers.rows[row] / volatility;
  }

  get radialLaw(): RadialLaw {
    return this.sample.radialFit(this.numerics.radialPoints).law;
  }

  get adaptiveMeasure(): SpectralMeasure {
    const { levels, trim } = this.numerics;
    return (this.bestMeasure ??= optimalMeasure(this.radialLaw, levelGrid(levels, trim), this.targetIndex));
  }

  fit(rule: Rule, onProgress?: (fraction: number) => void): Fit {
    const { sample } = this;
    switch (rule.kind) {
      case 'equal':
        return { rule, weights: new Float64Array(sample.assets.length).fill(1 / sample.assets.length) };
      case 'mvo':
        return this.varianceFit(rule, this.meanVariance);
      case 'shrinkage':
        return this.varianceFit(rule, this.solveMeanVariance(sample.shrunk.factor, sample.moments.mean));
      case 'student':
        return this.varianceFit(rule, this.solveMeanVariance(sample.student.factor, sample.student.location));
      case 'adaptive':
        return this.spectralFit(rule, this.adaptiveMeasure, true, onProgress);
      case 'spectrum':
        return this.spectralFit(rule, rule.measure, rule.demean ?? false, onProgress);
    }
  }

  private solveMeanVariance(factor: Matrix, mean: Float64Array): MeanVariance {
    const { mandate, sample } = this;
    this.refuseUninformativeMeans(mean);
    const constraints = buildConstraints(mandate, sample, mean);
    const solution = minimiseVariance(factor, constraints);
    if (!solution) throw explainInfeasibility(this.glpk, mandate, sample, mean);
    if (maxAbs(solution.weights) === 0) {
      throw new InputError(
        'With a risk-free asset and a target that is zero, absent or met by cash alone, the least risky portfolio ' +
          'holds nothing but cash. Set a target above zero, or turn off the risk-free asset.',
        'all-cash',
      );
    }
    return { ...solution, constraints };
  }

  private refuseUninformativeMeans(mean: Float64Array): void {
    const { mandate, sample } = this;
    if (mandate.target === 'none' || (mandate.atLeast && !mandate.riskFreeAsset)) return;
    const leastError = Math.sqrt(Math.min(...diagonalOf(sample.moments.covariance)) / sample.periods);
    const spread = mandate.riskFreeAsset ? maxAbs(mean) : Math.max(...mean) - Math.min(...mean);
    if (spread > INDISTINCT_MEANS * leastError) return;
    throw new InputError(
      mandate.riskFreeAsset
        ? "All the assets' mean excess returns are zero, so no holding reaches a target. Turn off the risk-free " +
            'asset and set the target to none, or use returns that have not been demeaned.'
        : "All the assets' mean returns are equal, so every portfolio has the same expected return and a target " +
            'cannot choose among them. Set the target to none for the minimum-risk portfolio.',
      'equal-means',
    );
  }

  private varianceFit(
    rule: Rule,
    { weights, volatility, constraints, multipliers, space }: MeanVariance,
  ): Fit {
    const perVolatility = scaleMultipliers(multipliers, 1 / volatility);
    return {
      rule,
      weights: snapToBounds(weights, constraints),
      optimum: { constraints, multipliers: perVolatility, varianceScale: volatility, factor: space.factor },
    };
  }

  private spectralFit(
    rule: Rule,
    measure: SpectralMeasure,
    demeaned: boolean,
    onProgress?: (fraction: number) => void,
  ): Fit {
    const { sample, meanVariance: start } = this;
    const { constraints } = start;
    const mean = scaled(sample.moments.mean, demeaned ? 0 : 1);
    let outcome: SpectralOutcome =
      this.numerics.solver === 'glpk'
        ? { status: 'stalled' }
        : minimiseSpectralRisk({ whitenedReturns: sample.whitened, mean, measure, start, onProgress });
    const solver = outcome.status === 'stalled' ? 'glpk' : 'interior-point';
    if (solver === 'glpk')
      outcome = this.fallBack(demeaned ? sample.moments.centred : sample.observations.returns, measure);
    if (outcome.status !== 'solved') throw unsolvedError(outcome.status);

    const weights = snapToBounds(outcome.weights, constraints);
    const returns = timesVector(sample.observations.returns, weights);
    const risk = spectralRisk(measure, returns);
    const varianceScale = standardDeviation(returns) ** 2 / (risk + dot(sample.moments.mean, weights));
    const spectral = {
      measure,
      demeaned,
      risk,
      gap: outcome.gap,
      solver,
      periodWeights: outcome.periodWeights,
    } as const;
    return {
      rule,
      weights,
      optimum: {
        constraints,
        multipliers: outcome.multipliers,
        varianceScale,
        factor: sample.factor,
        spectral,
      },
    };
  }

  private fallBack(returns: Matrix, measure: SpectralMeasure): SpectralOutcome {
    if (returns.data.length * measure.levels.length > FALLBACK.coefficients) {
      if (this.numerics.solver !== 'glpk') return { status: 'stalled' };
      throw new InputError(
        'The problem is too large for glpk.js. Use the fast solver, or fewer periods, assets or levels.',
      );
    }
    const outcome = minimiseWithGlpk(
      this.glpk,
      returns,
      measure,
      this.meanVariance.constraints,
      FALLBACK.seconds,
    );
    return outcome.status === 'infeasible' ? { status: 'stalled' } : outcome;
  }
}

function unsolvedError(status: 'unbounded' | 'stalled'): InputError {
  return new InputError(
    status === 'unbounded'
      ? 'The problem is unbounded: in this sample some long-short position gains more on average than this ' +
          'rule counts as its risk, so more leverage always looks better. Set an exact target, limit the weights ' +
          'or the gross exposure, or use a higher CVaR level.'
      : 'Neither solver could certify an answer. Look for assets that nearly duplicate each other and for limits ' +
          'that leave almost no room, or use fewer levels.',
    status,
  );
}

/** Removes rounding error from weights that sit on a bound, so that a long-only weight is never -1e-17. */
function snapToBounds(weights: Float64Array, { rows }: Constraints<MandateRow>): Float64Array {
  const snapped = weights.slice();
  const reach = 1e-10 / weights.length;
  for (const { asset, lower, upper } of rows) {
    if (asset === undefined) continue;
    if (snapped[asset] < lower + reach) snapped[asset] = lower;
    if (snapped[asset] > upper - reach) snapped[asset] = upper;
  }
  return snapped;
}
