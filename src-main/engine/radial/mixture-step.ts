import { cholesky, solveLower, solveLowerTransposed } from '../linalg/dense';
import { timesVector, zeros, type Matrix } from '../linalg/matrix';
import { addScaled, dot, tabulate } from '../linalg/vector';

/** Neighbouring atoms are nearly collinear; this keeps the factor sound and leaves the fixed point alone. */
const RIDGE = 1e-11;
const MULTIPLIER_TOLERANCE = 1e-13;

/**
 * The Newton step of the mixture likelihood: minimises d'Hd / 2 - gradient'd over the changes d that keep the
 * masses non-negative and their total and their mean as they are. A primal active-set method.
 */
export function mixtureStep(
  hessian: Matrix,
  gradient: Float64Array,
  variances: Float64Array,
  masses: Float64Array,
): Float64Array {
  const size = masses.length;
  const step = new Float64Array(size);
  const free = Array.from(masses.keys());
  for (let iteration = 0; iteration < 10 * size; iteration++) {
    const slope = timesVector(hessian, step).map((value, j) => gradient[j] - value);
    const { move, intercept, tilt } = moveOnFace(hessian, slope, variances, free);
    let length = 1;
    let blocking = -1;
    free.forEach((atom, k) => {
      const reach = Math.max(0, masses[atom] + step[atom]) / -move[k];
      if (move[k] < 0 && reach < length) [length, blocking] = [reach, k];
    });
    free.forEach((atom, k) => (step[atom] += length * move[k]));
    if (blocking >= 0) {
      const [atom] = free.splice(blocking, 1);
      step[atom] = -masses[atom];
      continue;
    }
    const curvature = timesVector(hessian, step);
    let best = -1;
    let bestGain = MULTIPLIER_TOLERANCE;
    for (let atom = 0; atom < size; atom++) {
      const gain = gradient[atom] - curvature[atom] - intercept - tilt * variances[atom];
      if (gain > bestGain && !free.includes(atom)) [best, bestGain] = [atom, gain];
    }
    if (best < 0) break;
    free.push(best);
  }
  return step;
}

interface FaceMove {
  move: Float64Array;
  /** The multipliers of the total and of the mean. */
  intercept: number;
  tilt: number;
}

/** Minimises over the free atoms. The lowest and the highest of them absorb the two equalities exactly. */
function moveOnFace(hessian: Matrix, slope: Float64Array, variances: Float64Array, free: number[]): FaceMove {
  free.sort((a, b) => variances[a] - variances[b]);
  const low = free[0];
  const high = free[free.length - 1];
  const inner = free.slice(1, -1);
  const span = variances[high] - variances[low];
  const shares = inner.map((atom) => (variances[atom] - variances[low]) / span);
  /** The change in a linear form when inner atom k takes its mass from the two ends. */
  const along = (values: Float64Array, start: number, k: number): number =>
    values[start + inner[k]] - (1 - shares[k]) * values[start + low] - shares[k] * values[start + high];

  const { cols, data } = hessian;
  const reduced = zeros(inner.length, inner.length);
  for (let k = 0; k < inner.length; k++) {
    for (let l = 0; l <= k; l++) {
      reduced.data[k * inner.length + l] =
        along(data, inner[k] * cols, l) -
        (1 - shares[k]) * along(data, low * cols, l) -
        shares[k] * along(data, high * cols, l);
    }
    reduced.data[k * inner.length + k] *= 1 + RIDGE;
  }
  const { lower, dependent } = cholesky(reduced, 0);
  for (const k of dependent) lower.data[k * inner.length + k] = Infinity;
  const innerSlope = tabulate(inner.length, (k) => along(slope, 0, k));
  const innerMove = solveLowerTransposed(lower, solveLower(lower, innerSlope));

  const move = new Float64Array(free.length);
  move.set(innerMove, 1);
  move[free.length - 1] = -dot(innerMove, Float64Array.from(shares));
  move[0] = -move.reduce((total, value) => total + value, 0);
  const remaining = slope.slice();
  free.forEach((atom, k) => addScaled(remaining, -move[k], data, atom * cols));
  const tilt = (remaining[high] - remaining[low]) / span;
  return { move, intercept: remaining[low] - tilt * variances[low], tilt };
}
