import { mean, standardDeviation } from './summary';

const CROWDED_BUCKET = 24;

/** Kept between calls, since fresh memory costs as much as the sorting. */
let [allBuckets, allEnds] = [new Int32Array(0), new Int32Array(1)];

/**
 * The indices of `values`, smallest value first. A bucket sort, since the solver ranks the losses many times
 * over and a sort with a comparison function would dominate small problems.
 */
export function ascendingOrder(values: Float64Array): Int32Array {
  const count = values.length;
  const centre = mean(values);
  const spread = standardDeviation(values) || 1;
  if (allBuckets.length < count) [allBuckets, allEnds] = [new Int32Array(count), new Int32Array(count + 1)];
  const buckets = allBuckets;
  const ends = allEnds.fill(0, 0, count + 1);
  for (let i = 0; i < count; i++) {
    const deviation = values[i] - centre;
    const share = 0.5 + (0.5 * deviation) / (spread + Math.abs(deviation));
    buckets[i] = Math.min(count - 1, Math.floor(share * count));
    ends[buckets[i] + 1]++;
  }
  for (let bucket = 0; bucket < count; bucket++) ends[bucket + 1] += ends[bucket];
  const order = new Int32Array(count);
  for (let i = 0; i < count; i++) order[ends[buckets[i]]++] = i;
  for (let bucket = 0, start = 0; bucket < count; start = ends[bucket++]) {
    if (ends[bucket] - start > CROWDED_BUCKET) {
      order.subarray(start, ends[bucket]).sort((a, b) => values[a] - values[b]);
    }
  }
  for (let i = 1; i < count; i++) {
    const index = order[i];
    let slot = i;
    for (; slot > 0 && values[order[slot - 1]] > values[index]; slot--) order[slot] = order[slot - 1];
    order[slot] = index;
  }
  return order;
}

/** The distinct values, ascending, and the share of the whole that each makes. A third of a resample is repeats. */
export function frequenciesOf(all: Float64Array): { values: Float64Array; frequencies: Float64Array } {
  const order = ascendingOrder(all);
  const [values, frequencies] = [new Float64Array(all.length), new Float64Array(all.length)];
  let count = 0;
  for (let rank = 0; rank < order.length; rank++) {
    const value = all[order[rank]];
    if (count === 0 || value !== values[count - 1]) values[count++] = value;
    frequencies[count - 1] += 1 / all.length;
  }
  return { values: values.subarray(0, count), frequencies: frequencies.subarray(0, count) };
}
