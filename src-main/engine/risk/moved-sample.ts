/** A spectral rule needs periods and not a matrix, so another covariance reaches it by moving the periods. */
import {
  solveLower,
  solveLowerTransposed,
  symmetricEigensystem,
  timesTransposed,
  weightedGram,
} from '../linalg/dense';
import { addOuter, combineRows, timesVector, type Matrix } from '../linalg/matrix';
import type { Scatter } from '../linalg/scatter';
import { addScaled, scaled } from '../linalg/vector';
import { Sample, type Observations } from '../portfolio/sample';
import type { Radii } from '../statistics/radii';

/** The symmetric power of a covariance, in `units` of each asset. */
function powerIn(units: Float64Array, { matrix }: Scatter, exponent: number): Matrix {
  const { cols } = matrix;
  const data = matrix.data.map(
    (value, cell) => value / (units[cell % cols] * units[Math.floor(cell / cols)]),
  );
  const { values, vectors } = symmetricEigensystem({ ...matrix, data });
  return weightedGram(
    vectors,
    values.map((value) => Math.max(0, value) ** exponent),
  );
}

/**
 * X C^(-1/2) B^(1/2), with the centred returns X, their covariance C and the wanted one B all in units of the assets'
 * volatilities. Symmetric roots favour no asset, and leave each period like its old self.
 */
function movedReturns({ scatter, moments }: Sample, wanted: Scatter): Matrix {
  const units = scatter.diagonal.map(Math.sqrt);
  const map = timesTransposed(powerIn(units, wanted, 0.5), powerIn(units, scatter, -0.5));
  map.data.forEach(
    (value, cell) => (map.data[cell] = (value * units[Math.floor(cell / map.cols)]) / units[cell % map.cols]),
  );
  return timesTransposed(moments.centred, map);
}

/** Once the assets of a full-rank sample have become `returns`, a series keeps its regression on them, and its own residuals. */
export function carriedSeries(
  { observations, moments, factor, periods }: Sample,
  returns: Matrix,
): Observations['references'] {
  const follow = (series: Float64Array): Float64Array => {
    const covariances = combineRows(moments.centred, scaled(series, 1 / periods));
    const slopes = solveLowerTransposed(factor, solveLower(factor, covariances));
    const moved = timesVector(returns, slopes);
    addScaled(moved, -1, timesVector(observations.returns, slopes));
    addScaled(moved, 1, series);
    return moved;
  };
  return new Map([...observations.references].map(([name, series]) => [name, follow(series)]));
}

/** The periods of a full-rank `history`, with its means and radii, and the `wanted` covariance. */
export class MovedSample extends Sample {
  constructor(
    readonly history: Sample,
    private readonly wanted: Scatter,
  ) {
    const { observations, moments, periods } = history;
    const returns = movedReturns(history, wanted);
    addOuter(returns, 1, new Float64Array(periods).fill(1), moments.mean);
    super({ ...observations, returns, references: carriedSeries(history, returns) });
  }

  override get scatter(): Scatter {
    return this.wanted;
  }

  override get radii(): Radii {
    return this.history.radii;
  }

  override radialFit(points: number): ReturnType<Sample['radialFit']> {
    return this.history.radialFit(points);
  }
}
