import { listed } from '../../shared/wording';
import { InputError } from '../input-error';
import { COLLINEARITY, type Scatter } from '../linalg/scatter';
import { addScaled, dot, maxAbs, scaled, sum } from '../linalg/vector';
import { fullyInvested, inverseVolatilities } from './inverse-volatility';

const MOST_STEPS = 200;
/** On the relative change of any weight in a Newton step, after which the error is about its square. */
const TOLERANCE = 1e-7;
/** Under this Newton decrement a whole step is safe, since the objective is self-concordant. */
const SAFE_DECREMENT = 0.25;

/**
 * The long-only portfolio in which every asset adds the same risk. It minimises variance / 2 less the sum of the log
 * sizes (Spinu, 2013), by Newton's method. Only products with the scatter are needed, so it may be singular or huge.
 */
export function riskParityWeights(scatter: Scatter, assets: string[]): Float64Array {
  const units = inverseVolatilities(scatter, assets);
  const varianceOf = (sizes: Float64Array): number => dot(sizes, scatter.times(sizes));
  const objective = (sizes: Float64Array): number => varianceOf(sizes) / 2 - sum(sizes.map(Math.log));
  const exposuresOf = (sizes: Float64Array): Float64Array => sizes.map((size, i) => size / units[i]);

  let sizes = units;
  for (let step = 0; step < MOST_STEPS; step++) {
    const variance = varianceOf(sizes);
    if (variance <= COLLINEARITY * maxAbs(exposuresOf(sizes)) ** 2) break;
    // At the best scale the risk contributions average 1.
    const current = scaled(sizes, Math.sqrt(assets.length / variance));
    const contributions = (changes: Float64Array): Float64Array =>
      scatter.times(changes.map((change, i) => change * current[i])).map((value, i) => value * current[i]);
    const shortfalls = contributions(current.map(() => 1)).map((contribution) => 1 - contribution);
    const changes = solveShifted(contributions, shortfalls);
    const moved = (length: number): Float64Array =>
      current.map((size, i) => size * (1 + length * changes[i]));
    if (maxAbs(changes) <= TOLERANCE) return fullyInvested(moved(1));
    const gain = dot(shortfalls, changes);
    let length = 1;
    if (gain > SAFE_DECREMENT ** 2) {
      const before = objective(current);
      while (!(objective(moved(length)) <= before - 0.1 * length * gain)) length /= 2;
    }
    sizes = moved(length);
  }
  const exposures = exposuresOf(sizes);
  const largest = maxAbs(exposures);
  const hedged = assets.filter((_, asset) => exposures[asset] > 0.01 * largest);
  throw new InputError(
    `A long-only mix of ${listed(hedged)} has no risk over these dates, so no portfolio takes equal risk from every asset. ` +
      'Leave out one of them, use a longer history, or use inverse volatility.',
  );
}

/** Solves x + times(x) = target by conjugate gradients. */
function solveShifted(times: (vector: Float64Array) => Float64Array, target: Float64Array): Float64Array {
  const solution = new Float64Array(target.length);
  const residual = target.slice();
  let direction = target;
  let square = dot(residual, residual);
  const enough = 1e-12 * square;
  for (let step = 0; step < 10 * target.length && square > enough; step++) {
    const image = times(direction);
    addScaled(image, 1, direction);
    const length = square / dot(direction, image);
    addScaled(solution, length, direction);
    addScaled(residual, -length, image);
    const previous = square;
    square = dot(residual, residual);
    direction = scaled(direction, square / previous);
    addScaled(direction, 1, residual);
  }
  return solution;
}
