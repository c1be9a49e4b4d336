import type { RawSeries } from '../series';
import { dot, least } from '../../engine/linalg/vector';
import { mean, standardDeviation } from '../../engine/statistics/summary';
import { median, quantiles } from '../statistics';

/** What one column's numbers look like. */
export interface Evidence {
  series: RawSeries;
  count: number;
  negativeShare: number;
  /** The median and the 90th percentile of the absolute values, apart from zeros. */
  size: number;
  largeSize: number;
  mean: number;
  lowest: number;
  /** The usual change from one value to the next, over `size`: near 0 for prices and above 1 for returns. */
  roughness: number;
  /** The mean squared change over the variance: near 0 for a random walk and near 2 for independent draws. */
  vonNeumannRatio: number;
  /** Whether no value has more than two decimals. */
  isCoarse: boolean;
}

const SAMPLE = 400;

function withoutStandIns({ days, values, faults }: RawSeries): Float64Array {
  if (faults.length === 0) return values;
  const faulty = new Set(faults.filter(({ from, to }) => from === to).map(({ from }) => from));
  return values.map((value, index) => (faulty.has(days[index]) ? NaN : value));
}

function withoutZerosOrGaps(values: Float64Array): Float64Array {
  if (!values.includes(0) && !values.includes(NaN)) return values;
  const present = new Float64Array(values.length);
  let count = 0;
  for (let index = 0; index < values.length; index++)
    if (values[index] > 0 || values[index] < 0) present[count++] = values[index];
  return present.subarray(0, count);
}

/** Undefined for a column with no value other than zero. It runs for every column, hence the plain loops. */
export function gatherEvidence(series: RawSeries): Evidence | undefined {
  const values = withoutStandIns(series);
  const present = withoutZerosOrGaps(values);
  const count = present.length;
  if (count === 0) return undefined;

  const stride = Math.ceil(count / SAMPLE);
  const sample = new Float64Array(Math.ceil(count / stride));
  const sizes = new Float64Array(sample.length);
  const changes = new Float64Array(sample.length - 1);
  let negatives = 0;
  for (let at = 0; at < sample.length; at++) {
    const value = (sample[at] = present[at * stride]);
    sizes[at] = Math.abs(value);
    if (value < 0) negatives++;
    if (at > 0) changes[at - 1] = Math.abs(value - present[at * stride - 1]);
  }
  const meanSquaredChange = dot(changes, changes) / changes.length;
  const [size, largeSize] = quantiles(sizes, [0.5, 0.9]);
  return {
    series,
    count,
    negativeShare: negatives / sample.length,
    size,
    largeSize,
    mean: mean(sample),
    lowest: least(values),
    roughness: changes.length > 0 ? median(changes) / size : 0,
    vonNeumannRatio: meanSquaredChange / standardDeviation(sample) ** 2 || 0,
    isCoarse: sample.every((value) => Math.abs(value * 100 - Math.round(value * 100)) < 1e-7),
  };
}
