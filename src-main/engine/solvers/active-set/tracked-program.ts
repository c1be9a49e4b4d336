import { BlendedScatter } from '../../linalg/blended-scatter';
import type { Scatter } from '../../linalg/scatter';
import { addScaled, scaled } from '../../linalg/vector';
import { scaleMultipliers, type Constraints, type Multipliers } from '../constraints';
import { findPositiveCrossing, type Probe } from '../find-crossing';
import { activeGradient, activeVariance } from '../tracking';
import { ActiveSetProgram, type ProgramStatus } from './program';

const TRACKING_TOLERANCE = 1e-11;

export interface TrackingSearch {
  /** Solves with this much of the tracking variance for each unit of the objective, and gives the tracking error. */
  errorAt(strength: number): number | Exclude<ProgramStatus, 'solved'>;
  bound: number;
  /** The strength to try first. */
  guess: number;
  tolerance: number;
  widening?: number;
}

/**
 * Finds the least strength at which the limit is met, and leaves the program solved there. The error's reciprocal is
 * nearly linear in the strength, so a few solves are enough.
 */
export function meetTracking(search: TrackingSearch): { status: ProgramStatus; strength: number } {
  const { errorAt, bound, guess, tolerance, widening } = search;
  let status: ProgramStatus = 'solved';
  let last = NaN;
  const probe = (at: number): Probe<null> => {
    const error = status === 'solved' ? errorAt((last = at)) : status;
    if (typeof error !== 'number') status = error;
    return {
      at,
      value: typeof error === 'number' ? bound / Math.max(error, 1e-6 * bound) - 1 : 0,
      found: null,
    };
  };
  if (guess === 0 && probe(0).value >= 0) return { status, strength: 0 };
  const { at, crosses } = findPositiveCrossing(probe, guess || 1, tolerance, widening);
  if (at !== last) probe(at);
  return { status: status === 'solved' && at > 0 && !crosses ? 'infeasible' : status, strength: at };
}

/** Minimises w' S w / 2 + linear . w + costPrice x costs under all the constraints, a limit on the tracking error among them. */
export class TrackedProgram {
  /** The multiplier of half the tracking variance. */
  strength = 0;
  private program: ActiveSetProgram;

  constructor(
    private readonly scatter: Scatter,
    private readonly constraints: Constraints,
    private readonly guess?: Float64Array,
  ) {
    this.program = new ActiveSetProgram(scatter, constraints, guess);
  }

  get weights(): Float64Array {
    return this.program.state.weights;
  }

  solve(linear: Float64Array, costPrice = 0): ProgramStatus {
    const { scatter, constraints } = this;
    const { tracking } = constraints;
    if (!tracking) return this.program.solve(linear, costPrice);
    let guess = this.strength > 0 ? this.weights : this.guess;
    const errorAt: TrackingSearch['errorAt'] = (strength) => {
      const share = strength / (1 + strength);
      // With the limit's own scatter only the linear term moves, and the program follows it from where it is.
      if (scatter !== tracking.scatter)
        this.program = new ActiveSetProgram(
          new BlendedScatter(scatter, tracking.scatter, share),
          constraints,
          guess,
        );
      const mixed = scaled(linear, 1 / (1 + strength));
      addScaled(mixed, -share, tracking.covariances);
      const status = this.program.solve(mixed, costPrice / (1 + strength));
      guess = this.weights;
      return status === 'solved' ? Math.sqrt(activeVariance(tracking, this.weights)) : status;
    };
    const { status, strength } = meetTracking({
      errorAt,
      bound: tracking.bound,
      guess: this.strength,
      tolerance: TRACKING_TOLERANCE,
    });
    this.strength = strength;
    return status;
  }

  multipliers(): Multipliers {
    const { strength, weights } = this;
    const { tracking } = this.constraints;
    const found = this.program.state.multipliers();
    if (!tracking) return found;
    return {
      ...scaleMultipliers(found, 1 + strength),
      tracking: {
        price: strength * tracking.bound,
        pull: scaled(activeGradient(tracking, weights), strength),
      },
    };
  }
}
