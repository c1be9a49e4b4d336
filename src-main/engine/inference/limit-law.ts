/** The paper's limiting stochastic quadratic program, centred on the fitted portfolio. */
import { timesTransposed, weightedGram } from '../linalg/dense';
import {
  addOuter,
  columnOf,
  combineRows,
  diagonalOf,
  fromRows,
  rowOf,
  squaredRowNorms,
  timesVector,
  transpose,
  zeros,
  type Matrix,
} from '../linalg/matrix';
import { addScaled, norm, scaled, sumAbs, tabulate, unitVector } from '../linalg/vector';
import type { Optimum } from '../rules/rule';
import { isEquality, rowScale, rowSlack } from '../solvers/constraints';
import { rowBinds } from '../solvers/free-directions';
import { LeastDistance } from '../solvers/least-distance';
import { ReducedSpace } from '../solvers/reduced-space';
import type { Random } from '../statistics/random';
import { activeRows, isEstimated } from './active-rows';
import type { ErrorModel } from './error-model';

/** `strong` rows bind in almost any sample, `slack` rows in almost none, and `weak` rows could go either way. */
export type Activity = 'strong' | 'weak' | 'slack';

export interface Draws {
  /** Draws x assets. */
  weights: Matrix;
  /** Draws whose estimated rows could not be met within the limits, and were moved until they could. */
  outOfReach: number;
}

const REACH_HALVINGS = 6;

export class LimitLaw {
  readonly activity: Activity[];
  /** Exact when `isGaussian`; otherwise what the covariance would be without the weak rows. */
  readonly covariance: Matrix;
  readonly isGaussian: boolean;
  private readonly strong: boolean[];

  constructor(
    private readonly weights: Float64Array,
    private readonly optimum: Optimum,
    private readonly model: ErrorModel,
    periods: number,
  ) {
    const { rows, norms } = optimum.constraints;
    // In standard errors, so in absolute terms it shrinks more slowly than the errors do.
    const threshold = Math.max(2.5, Math.sqrt(Math.log(periods)));
    const errors = this.multiplierErrors();
    this.strong = rows.map(
      (row, j) =>
        isEquality(row) ||
        (errors[j] > 0 &&
          optimum.varianceScale * Math.abs(optimum.multipliers.rows[j]) > threshold * errors[j]),
    );

    const responses = this.responses(this.spaceWith(false));
    this.covariance = weightedGram(responses);
    const rowMoves = timesTransposed(
      fromRows(
        rows.map((row) => row.coefficients),
        weights.length,
      ),
      responses,
    );
    model.estimatedRows.forEach((j, k) => {
      for (let shock = 0; shock < responses.rows; shock++)
        rowOf(rowMoves, j)[shock] += rowOf(model.rowErrors, shock)[k];
    });
    this.activity = rows.map((row, j) => {
      if (this.strong[j]) return 'strong';
      const spread = norm(rowOf(rowMoves, j)) / rowScale(row);
      return rowSlack(row, weights) > threshold * spread ? 'slack' : 'weak';
    });
    const grossReach = threshold * sumAbs(diagonalOf(this.covariance).map(Math.sqrt));
    this.isGaussian =
      !this.activity.includes('weak') && norms.every((limit) => grossReach < limit.slack(weights));
  }

  /**
   * Weak rows keep the slack and the multiplier that they have in the fit. Where both are zero this is the paper's
   * limit exactly; elsewhere it moves smoothly towards the Gaussian limits on either side, so that percentile
   * intervals hold their level for a true portfolio on a bound, or just inside it, or well beyond.
   */
  draw(count: number, random: Random): Draws {
    const { weights, optimum, model } = this;
    const space = this.spaceWith(true);
    const pull = new Float64Array(weights.length);
    for (const norm of optimum.multipliers.norms) addScaled(pull, 1, norm.pull);
    optimum.constraints.rows.forEach((row, j) => {
      if (!this.strong[j]) addScaled(pull, optimum.multipliers.rows[j], row.coefficients);
    });
    const centre = space.equalities.freePart(space.whiten(scaled(pull, optimum.varianceScale)));
    const scores = space.equalities.freeParts(model.scores);
    const shifts = this.shiftsIn(space);
    const basis = space.basis();
    const solver = new LeastDistance(space.region);
    const shocks = {
      rows: count,
      cols: scores.rows,
      data: tabulate(count * scores.rows, () => random.normal()),
    };
    const [pushes, rowErrors] = [scores, model.rowErrors].map((effects) =>
      timesTransposed(shocks, transpose(effects)),
    );
    const draws = zeros(count, weights.length);
    let outOfReach = 0;
    for (let index = 0; index < count; index++) {
      const point = centre.slice();
      addScaled(point, -1, rowOf(pushes, index));
      const solve = (share: number): Float64Array | undefined => {
        const errors = scaled(rowOf(rowErrors, index), share);
        const drawn = weights.slice();
        addScaled(drawn, -1, combineRows(shifts, errors));
        const x = solver.project(point, space.placeAt(drawn, this.byConstraint(errors)));
        if (x) addScaled(drawn, 1, timesVector(basis, x));
        return x && drawn;
      };
      let drawn = solve(1);
      if (!drawn) {
        outOfReach++;
        for (let halving = 1, reached = 0; halving <= REACH_HALVINGS; halving++) {
          const nearer = solve(reached + 2 ** -halving);
          if (nearer) [drawn, reached] = [nearer, reached + 2 ** -halving];
        }
      }
      draws.data.set(drawn ?? solve(0) ?? weights, index * weights.length);
    }
    return { weights: draws, outOfReach };
  }

  /** Strong rows become equalities on the change in the weights; the rest stay as they are or are dropped. */
  private spaceWith(inequalities: boolean): ReducedSpace {
    const { rows, norms } = this.optimum.constraints;
    const local = rows.map((row, j) => {
      if (this.strong[j]) return { ...row, lower: 0, upper: 0 };
      return inequalities ? row : { ...row, lower: -Infinity, upper: Infinity };
    });
    return new ReducedSpace(this.model.curvature, { rows: local, norms: inequalities ? norms : [] });
  }

  private byConstraint(estimatedRowErrors: Float64Array): Float64Array {
    const errors = new Float64Array(this.optimum.constraints.rows.length);
    this.model.estimatedRows.forEach((j, k) => (errors[j] = estimatedRowErrors[k]));
    return errors;
  }

  /** Estimated rows x assets: the change in the weights that raises each by 1, if it is an equality of `space`. */
  private shiftsIn(space: ReducedSpace): Matrix {
    const { rows } = this.optimum.constraints;
    return fromRows(
      this.model.estimatedRows.map((j) => space.shiftEqualities(unitVector(rows.length, j))),
      this.weights.length,
    );
  }

  /** Shocks x assets: the change in the weights when only the equalities of `space` hold. */
  private responses(space: ReducedSpace): Matrix {
    const { scores, rowErrors } = this.model;
    const responses = timesTransposed(space.equalities.freeParts(scores), space.basis());
    addScaled(responses.data, 1, timesTransposed(rowErrors, transpose(this.shiftsIn(space))).data);
    return { ...responses, data: scaled(responses.data, -1) };
  }

  /** The standard error of each binding inequality's multiplier, were all that bind to keep binding. */
  private multiplierErrors(): Float64Array {
    const { model, weights, optimum } = this;
    const { rows } = optimum.constraints;
    const variances = new Float64Array(rows.length);
    if (!rows.some((row) => !isEquality(row) && rowBinds(row, weights))) return variances;
    const { sources, space } = activeRows(model.curvature, optimum.constraints, weights);
    // An estimated row that the others already fix cannot move unless one of them lets go, so none is strong.
    const kept = new Set(space.independent);
    if (sources.some((j, k) => j >= 0 && isEstimated(rows[j]) && !kept.has(k))) return variances;
    const unbalanced = { ...model.scores, data: scaled(model.scores.data, -1) };
    model.estimatedRows.forEach((j, k) => {
      addOuter(
        unbalanced,
        1,
        columnOf(model.rowErrors, k),
        space.pointAt(tabulate(sources.length, (row) => Number(sources[row] === j))),
      );
    });
    squaredRowNorms(transpose(space.coefficientsOf(unbalanced))).forEach(
      (variance, k) => sources[k] >= 0 && (variances[sources[k]] = variance),
    );
    return variances.map(Math.sqrt);
  }
}
