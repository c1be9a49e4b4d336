import type { Matrix } from '../linalg/matrix';

/** Neighbouring atoms are nearly collinear; this keeps the factor sound and leaves the fixed point alone. */
const RIDGE = 1e-11;
const MULTIPLIER_TOLERANCE = 1e-13;

/**
 * The Newton step of the mixture likelihood: minimises d'Hd / 2 - gradient'd over the changes d that keep the
 * masses non-negative and their total and their mean as they are. A primal active-set method. `variances` ascend.
 */
export function mixtureStep(
  hessian: Matrix,
  gradient: Float64Array,
  variances: Float64Array,
  masses: Float64Array,
): Float64Array {
  const size = masses.length;
  const face = new Face(hessian, variances);
  const step = new Float64Array(size);
  const slope = gradient.slice();
  const free = Array.from(masses.keys());
  for (let iteration = 0; iteration < 10 * size; iteration++) {
    const move = face.bestMove(free, slope);
    let length = 1;
    let blocking = -1;
    for (let k = 0; k < free.length; k++) {
      const mass = Math.max(0, masses[free[k]] + step[free[k]]);
      if (mass >= -length * move[k]) continue;
      length = mass / -move[k];
      blocking = k;
    }
    for (let k = 0; k < free.length; k++) {
      const change = length * move[k];
      step[free[k]] += change;
      for (let atom = 0, at = free[k] * size; atom < size; atom++)
        slope[atom] -= change * hessian.data[at + atom];
    }
    if (blocking >= 0) {
      const [atom] = free.splice(blocking, 1);
      step[atom] = -masses[atom];
      continue;
    }
    const entering = mostWanted(free, slope, variances);
    if (entering < 0) break;
    free.push(entering);
    free.sort((a, b) => a - b);
  }
  return step;
}

/** At a face's optimum the free atoms' slopes lie on a line in the variance. This is the atom furthest above it, or -1. */
function mostWanted(free: number[], slope: Float64Array, variances: Float64Array): number {
  const low = free[0];
  const high = free[free.length - 1];
  const tilt = (slope[high] - slope[low]) / (variances[high] - variances[low]);
  let best = -1;
  let bestGain = MULTIPLIER_TOLERANCE;
  for (let atom = 0; atom < slope.length; atom++) {
    const gain = slope[atom] - slope[low] - tilt * (variances[atom] - variances[low]);
    if (gain <= bestGain || free.includes(atom)) continue;
    best = atom;
    bestGain = gain;
  }
  return best;
}

/**
 * Minimises over the free atoms. The lowest and the highest of them absorb the two equalities exactly. The systems
 * are tiny and many, so they are solved here in reused arrays, rather than copied to the kernels.
 */
class Face {
  private readonly factor: number[];
  private readonly shares: number[];
  private readonly move: number[];

  constructor(
    private readonly hessian: Matrix,
    private readonly variances: Float64Array,
  ) {
    this.factor = new Array<number>(hessian.data.length).fill(0.5);
    this.shares = new Array<number>(variances.length).fill(0.5);
    this.move = new Array<number>(variances.length).fill(0.5);
  }

  /** One change for each free atom; valid until the next call. */
  bestMove(free: number[], slope: Float64Array): number[] {
    const { factor, shares, move, variances } = this;
    const { cols: size, data } = this.hessian;
    const last = free.length - 1;
    const low = free[0];
    const high = free[last];
    /** The change in a linear form when inner atom k takes its mass from the two ends. */
    const along = (values: Float64Array, start: number, k: number): number =>
      values[start + free[k]] - (1 - shares[k]) * values[start + low] - shares[k] * values[start + high];

    // Cholesky's method row by row, with the forward substitution alongside.
    for (let k = 1; k < last; k++) {
      shares[k] = (variances[free[k]] - variances[low]) / (variances[high] - variances[low]);
      let rest = along(slope, 0, k);
      for (let l = 1; l <= k; l++) {
        let entry =
          along(data, free[k] * size, l) -
          (1 - shares[k]) * along(data, low * size, l) -
          shares[k] * along(data, high * size, l);
        if (l === k) entry *= 1 + RIDGE;
        for (let j = 1; j < l; j++) entry -= factor[k * size + j] * factor[l * size + j];
        if (l === k) {
          factor[k * size + k] = entry > 0 ? Math.sqrt(entry) : Infinity;
        } else {
          factor[k * size + l] = entry / factor[l * size + l];
          rest -= factor[k * size + l] * move[l];
        }
      }
      move[k] = rest / factor[k * size + k];
    }
    move[0] = move[last] = 0;
    for (let k = last - 1; k >= 1; k--) {
      move[k] /= factor[k * size + k];
      for (let l = 1; l < k; l++) move[l] -= move[k] * factor[k * size + l];
      move[0] -= (1 - shares[k]) * move[k];
      move[last] -= shares[k] * move[k];
    }
    return move;
  }
}
