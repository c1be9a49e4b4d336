/** Least squares on a few series at once, with a constant. */
import { listed } from '../../shared/wording';
import { errorOfMean } from '../inference/outlook';
import { InputError } from '../input-error';
import { cholesky, solveLower, solveLowerTransposed, weightedGram } from '../linalg/dense';
import { columnOf, combineRows, fromRows, timesVector, transpose, type Matrix } from '../linalg/matrix';
import { COLLINEARITY } from '../linalg/scatter';
import { addScaled, dot, scaled, unitVector } from '../linalg/vector';
import { demeaned } from '../statistics/summary';

export interface Slopes {
  slopes: Float64Array;
  /** Newey and West's, which allow for storms and for returns that carry over. */
  errors: Float64Array;
  /** Each regressor's part of the variance: its slope times its covariance with the series. */
  shares: Float64Array;
}

export class Regressors {
  /** Periods x regressors, less their means. */
  readonly centred: Matrix;
  private readonly factor: Matrix;

  constructor(names: string[], series: Float64Array[]) {
    this.centred = transpose(fromRows(series.map(demeaned)));
    const { factor, dependent } = cholesky(weightedGram(this.centred), COLLINEARITY);
    if (dependent.length > 0) {
      throw new InputError(
        `${listed(dependent.map((k) => names[k]))} cannot be told apart from a constant or from the others named. Leave ${dependent.length > 1 ? 'them' : 'it'} out.`,
      );
    }
    this.factor = factor;
  }

  private solve(values: Float64Array): Float64Array {
    return solveLowerTransposed(this.factor, solveLower(this.factor, values.slice()));
  }

  /** Its product with any series is what the regression expects of that series when the regressors make these `moves`. */
  periodWeights(moves: Float64Array): Float64Array {
    return timesVector(this.centred, this.solve(moves));
  }

  /** The share of a regressor's variance that the others do not explain. */
  ownShare(regressor: number): number {
    const column = columnOf(this.centred, regressor);
    return 1 / (dot(column, column) * this.solve(unitVector(this.centred.cols, regressor))[regressor]);
  }

  fit(series: Float64Array): Slopes {
    const { rows, cols } = this.centred;
    const residuals = demeaned(series);
    const [total, products] = [dot(residuals, residuals), combineRows(this.centred, residuals)];
    const slopes = this.solve(products);
    addScaled(residuals, -1, timesVector(this.centred, slopes));
    const lags = Math.floor(4 * (rows / 100) ** (2 / 9));
    const errors = slopes.map((_, k) => {
      const pulls = this.periodWeights(unitVector(cols, k)).map((weight, t) => weight * residuals[t]);
      return errorOfMean(scaled(pulls, rows), lags + 1) * Math.sqrt(rows / (rows - cols - 1));
    });
    return { slopes, errors, shares: slopes.map((slope, k) => total && (slope * products[k]) / total) };
  }
}
