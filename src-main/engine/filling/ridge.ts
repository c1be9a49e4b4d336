/** Ridge regression with an intercept, its penalty chosen by leaving out one period at a time. */

import { symmetricEigensystem, timesTransposed, weightedGram } from '../linalg/dense';
import { combineRows, fromRows, rowOf, squaredRowNorms, type Matrix } from '../linalg/matrix';
import { dot, least, sum, tabulate } from '../linalg/vector';
import { sampleMoments } from '../statistics/moments';
import { demeaned, mean } from '../statistics/summary';

export interface RidgeFit {
  intercept: number;
  slopes: Float64Array;
  /** Each period's error under the fit to all the others. */
  leftOut: Float64Array;
  /** The share of the variance that those fits explain; at least 0. */
  explained: number;
}

/** Times the average regressor's sum of squares. Returns share one unit, so the regressors are not rescaled. */
const PENALTIES = [1e-8, 1e-4, 1e-3, 3e-3, 0.01, 0.03, 0.1, 0.3, 1, 3, 10, 1000];

/** The work that depends on the regressors alone, after which each response costs one pass over them. */
export class Ridge {
  private readonly mean: Float64Array;
  private readonly axes: Matrix;
  /** Periods x axes. */
  private readonly scores: Matrix;
  /** Penalties x axes: one over the penalised sum of squares. */
  private readonly damping: Matrix;
  /** Penalties x periods. */
  private readonly leverages: Matrix;

  /** `regressors` is periods x series. */
  constructor(regressors: Matrix) {
    const { mean, centred } = sampleMoments(regressors);
    const { values, vectors } = symmetricEigensystem(weightedGram(centred));
    const unit = sum(values) / values.length || 1;
    this.mean = mean;
    this.axes = vectors;
    this.scores = timesTransposed(centred, vectors);
    this.damping = fromRows(
      PENALTIES.map((penalty) => values.map((value) => 1 / (Math.max(0, value) + penalty * unit))),
    );
    const { data } = this.scores;
    this.leverages = timesTransposed(this.damping, {
      ...this.scores,
      data: tabulate(data.length, (cell) => data[cell] ** 2),
    });
  }

  fit(response: Float64Array): RidgeFit {
    const periods = response.length;
    const centred = demeaned(response);
    const products = combineRows(this.scores, centred);
    const loadings = fromRows(
      PENALTIES.map((_, k) => rowOf(this.damping, k).map((value, j) => value * products[j])),
    );
    const errors = timesTransposed(loadings, this.scores);
    for (let cell = 0; cell < errors.data.length; cell++) {
      const room = 1 - 1 / periods - this.leverages.data[cell];
      // A fit through every period says nothing of its error.
      errors.data[cell] = room > 1e-6 ? (centred[cell % periods] - errors.data[cell]) / room : Infinity;
    }
    const squares = squaredRowNorms(errors);
    const best = squares.indexOf(least(squares));
    const slopes = combineRows(this.axes, rowOf(loadings, best));
    return {
      intercept: mean(response) - dot(slopes, this.mean),
      slopes,
      leftOut: rowOf(errors, best).slice(),
      explained: Math.max(0, 1 - squares[best] / dot(centred, centred) || 0),
    };
  }
}
