import { sum } from '../linalg/vector';

export function mean(values: ArrayLike<number>): number {
  return sum(values) / values.length;
}

/** Divides by the count less `lostDegrees`. */
export function standardDeviation(values: ArrayLike<number>, lostDegrees = 0): number {
  const centre = mean(values);
  let total = 0;
  for (let i = 0; i < values.length; i++) total += (values[i] - centre) ** 2;
  return Math.sqrt(total / (values.length - lostDegrees));
}

export function demeaned(values: Float64Array): Float64Array {
  const centre = mean(values);
  return values.map((value) => value - centre);
}

/** Linear interpolation between order statistics (Hyndman and Fan's type 7). */
export function quantileOfSorted(sorted: ArrayLike<number>, probability: number): number {
  const position = probability * (sorted.length - 1);
  const below = Math.floor(position);
  const above = Math.min(sorted.length - 1, below + 1);
  return sorted[below] + (position - below) * (sorted[above] - sorted[below]);
}
