import { dot } from '../linalg/vector';

/** Newton's method recovers slowly from starving an outlier, so one step may cut a likelihood by at most this share. */
const LARGEST_CUT = 0.95;

/** Armijo backtracking, given each radius's relative change in likelihood under the full step. */
export function stepLength(changes: Float64Array, frequencies: Float64Array): number {
  let deepest = 0;
  let largest = 0;
  for (let i = 0; i < changes.length; i++) {
    if (-changes[i] > deepest) deepest = -changes[i];
    if (Math.abs(changes[i]) > largest) largest = Math.abs(changes[i]);
  }
  // The quadratic model is then all but exact, while the gain may be lost in rounding.
  if (largest < 0.1) return largest > 0 ? 1 : 0;
  const slope = dot(frequencies, changes);
  for (let length = Math.min(1, LARGEST_CUT / deepest); length > 1e-10; length /= 2) {
    const wanted = 0.01 * length * slope;
    if (leastGain(changes, frequencies, length) >= wanted) return length;
    let gain = 0;
    for (let i = 0; i < changes.length; i++) gain += frequencies[i] * Math.log1p(length * changes[i]);
    if (gain >= wanted) return length;
  }
  return 0;
}

/** A close lower bound on the mean of log(1 + length x change), which spares most steps the logarithms. */
function leastGain(changes: Float64Array, frequencies: Float64Array, length: number): number {
  let gain = 0;
  for (let i = 0; i < changes.length; i++) {
    const x = length * changes[i];
    gain += frequencies[i] * (x >= 0 ? (2 * x) / (2 + x) : (x * (2 + x)) / (2 + 2 * x));
  }
  return gain;
}
