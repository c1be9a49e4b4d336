/** A limit on the tracking error in the draws, where it is estimated afresh like all else. */
import { BlendedScatter } from '../linalg/blended-scatter';
import { rowOf } from '../linalg/matrix';
import { DenseScatter, type Scatter } from '../linalg/scatter';
import { addScaled, scaled } from '../linalg/vector';
import { trackingStrength } from '../rules/relative';
import type { Optimum } from '../rules/rule';
import type { ActiveSetProgram, ProgramStatus } from '../solvers/active-set/program';
import { meetTracking } from '../solvers/active-set/tracked-program';
import { activeGradient, activeVariance, type TrackingLimit } from '../solvers/tracking';
import type { Noise } from './error-model';

const TOLERANCE = 1e-5;
const FIRST_WIDENING = 1.2;

/**
 * The Lagrangian's curvature at the fit, on the objective's scale. The draws use it for both the objective and the
 * limit, so that one factor serves them all. That is exact for MVO, and to first order for the other rules.
 */
export function trackedCurvature(curvature: Scatter, optimum: Optimum): Scatter {
  const { tracking } = optimum.constraints;
  const strength = trackingStrength(optimum);
  if (!tracking || strength === 0 || curvature === tracking.scatter) return curvature;
  const blended = new BlendedScatter(curvature, tracking.scatter, strength / (1 + strength));
  return curvature instanceof DenseScatter ? new DenseScatter(blended.matrix) : blended;
}

export class DrawnTracking {
  private readonly fittedStrength: number;
  /** With this the curvature gives the tracking variance's own gradient at the fit. */
  private readonly tilt: Float64Array;
  private readonly fittedVariance: number;
  private strength = 0;
  private gradientError: Float64Array;
  private varianceError = 0;

  constructor(
    private readonly limit: TrackingLimit,
    optimum: Optimum,
    curvature: Scatter,
    fitted: Float64Array,
  ) {
    this.fittedStrength = trackingStrength(optimum);
    this.fittedVariance = activeVariance(limit, fitted);
    this.tilt = activeGradient(limit, fitted);
    addScaled(this.tilt, -1, curvature.times(fitted));
    this.gradientError = new Float64Array(fitted.length);
  }

  /** Makes a program that knows nothing of the limit give the fit. */
  solveAsFitted(program: ActiveSetProgram, linear: Float64Array, costPrice: number): ProgramStatus {
    return this.solveAt(this.fittedStrength, program, linear, costPrice);
  }

  draw(noise: Noise['tracking'], index: number): void {
    this.strength = this.fittedStrength;
    if (!noise) return;
    this.gradientError = rowOf(noise.gradient, index);
    this.varianceError = noise.variance.data[index];
  }

  solve(program: ActiveSetProgram, linear: Float64Array, costPrice: number): ProgramStatus {
    const { limit, fittedVariance } = this;
    const { weights } = program.state;
    // The error in the level is taken as a factor, so that a benchmark that can be held keeps no tracking error.
    const factor = fittedVariance > 0 ? Math.exp(this.varianceError / fittedVariance) : 1;
    const { status, strength } = meetTracking({
      errorAt: (at) => {
        const outcome = this.solveAt(at, program, linear, costPrice);
        if (outcome !== 'solved') return outcome;
        return Math.sqrt(factor * activeVariance(limit, weights));
      },
      bound: limit.bound,
      guess: this.strength,
      tolerance: TOLERANCE,
      widening: FIRST_WIDENING,
    });
    this.strength = strength;
    return status;
  }

  private solveAt(
    strength: number,
    program: ActiveSetProgram,
    linear: Float64Array,
    costPrice: number,
  ): ProgramStatus {
    const mixed = scaled(linear, 1 / (1 + strength));
    for (const part of [this.tilt, this.gradientError]) addScaled(mixed, strength / (1 + strength), part);
    return program.solve(mixed, costPrice / (1 + strength));
  }
}
