import { cholesky, solveLower, timesTransposed } from '../linalg/dense';
import { columnOf, rowOf, zeros, type Matrix } from '../linalg/matrix';
import { addScaled, norm, scaled, tabulate } from '../linalg/vector';
import type { RadialLaw } from '../radial/radial-law';
import type { Random } from '../statistics/random';

/** The true first two moments of simulated returns. */
export interface Population {
  mean: Float64Array;
  /** The Cholesky factor of the covariance. */
  factor: Matrix;
}

/** The paper's design, at any size: covariance correlation^|j - k|, and means that rise evenly, with a best Sharpe ratio of `sharpe`. */
export function paperPopulation(assets = 5, correlation = 0.5, sharpe = 1): Population {
  const data = tabulate(
    assets * assets,
    (cell) => correlation ** Math.abs(Math.floor(cell / assets) - (cell % assets)),
  );
  const { factor } = cholesky({ rows: assets, cols: assets, data }, 0);
  const shape = tabulate(assets, (i) => i + 1);
  return { mean: scaled(shape, sharpe / norm(solveLower(factor, shape.slice()))), factor };
}

/** Periods of the first-order autoregression that are thrown away, so that its start is forgotten. */
const BURN_IN = 200;

/** Periods x assets of mu + lambda Sigma^(1/2) z. `persistence` makes them autoregressive, with the same covariance. */
export function drawReturns(
  { mean, factor }: Population,
  law: RadialLaw,
  periods: number,
  random: Random,
  persistence = 0,
): Matrix {
  const assets = mean.length;
  const shocks = zeros(periods, assets);
  const state = new Float64Array(assets);
  const innovation = Math.sqrt(1 - persistence ** 2);
  for (let i = persistence === 0 ? 0 : -BURN_IN; i < periods; i++) {
    const scale = innovation * Math.sqrt(law.drawVariance(random));
    for (let j = 0; j < assets; j++) state[j] = persistence * state[j] + scale * random.normal();
    if (i >= 0) shocks.data.set(state, i * assets);
  }
  const returns = timesTransposed(shocks, factor);
  for (let i = 0; i < periods; i++) for (let j = 0; j < assets; j++) returns.data[i * assets + j] += mean[j];
  return returns;
}

/** A small sample whose mean and covariance are exactly the population's, so that the engine finds the true portfolio. */
export function sigmaPoints({ mean, factor }: Population): Matrix {
  const size = mean.length;
  const points = zeros(2 * size, size);
  for (let point = 0; point < 2 * size; point++) {
    rowOf(points, point).set(mean);
    addScaled(rowOf(points, point), (point % 2 ? -1 : 1) * Math.sqrt(size), columnOf(factor, point >> 1));
  }
  return points;
}
