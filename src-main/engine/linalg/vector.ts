export function dot(a: Float64Array, b: Float64Array): number {
  return dotAt(a, 0, b, a.length);
}

/** The product of `vector` with the `length` values of `data` that begin at `start`. */
export function dotAt(data: Float64Array, start: number, vector: Float64Array, length: number): number {
  let even = 0;
  let odd = 0;
  let j = 0;
  for (; j + 1 < length; j += 2) {
    even += data[start + j] * vector[j];
    odd += data[start + j + 1] * vector[j + 1];
  }
  return even + odd + (j < length ? data[start + j] * vector[j] : 0);
}

/** target += scale * source, reading `source` from `start`. */
export function addScaled(target: Float64Array, scale: number, source: Float64Array, start = 0): void {
  for (let j = 0; j < target.length; j++) target[j] += scale * source[start + j];
}

export function scaled(values: Float64Array, scale: number): Float64Array {
  const result = new Float64Array(values.length);
  addScaled(result, scale, values);
  return result;
}

export function norm(values: Float64Array): number {
  return Math.sqrt(dot(values, values));
}

export function sum(values: ArrayLike<number>): number {
  let total = 0;
  for (let i = 0; i < values.length; i++) total += values[i];
  return total;
}

export function sumAbs(values: Float64Array): number {
  let total = 0;
  for (let i = 0; i < values.length; i++) total += Math.abs(values[i]);
  return total;
}

export function maxAbs(values: Float64Array): number {
  let largest = 0;
  for (let i = 0; i < values.length; i++) largest = Math.max(largest, Math.abs(values[i]));
  return largest;
}

/** Infinity if there is none but NaN. */
export function least(values: Float64Array): number {
  let lowest = Infinity;
  for (let i = 0; i < values.length; i++) if (values[i] < lowest) lowest = values[i];
  return lowest;
}

export function unitVector(length: number, index: number): Float64Array {
  const vector = new Float64Array(length);
  vector[index] = 1;
  return vector;
}

/** Several times faster than `Float64Array.from` with a mapping function. */
export function tabulate(length: number, valueAt: (index: number) => number): Float64Array {
  const values = new Float64Array(length);
  for (let i = 0; i < length; i++) values[i] = valueAt(i);
  return values;
}

/** `count` equally spaced values, both ends included; a single value lies midway. */
export function evenlySpaced(first: number, last: number, count: number): number[] {
  if (count === 1) return [(first + last) / 2];
  return Array.from({ length: count }, (_, i) => first + ((last - first) * i) / (count - 1));
}
