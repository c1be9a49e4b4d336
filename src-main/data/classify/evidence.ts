import type { RawSeries } from '../series';
import { mean } from '../../engine/statistics/summary';
import { median, quantile } from '../statistics';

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

/** Undefined for a column with no value other than zero. */
export function gatherEvidence(series: RawSeries): Evidence | undefined {
  const { values } = series;
  let present = 0;
  let lowest = Infinity;
  for (let index = 0; index < values.length; index++) {
    const value = values[index];
    if (value < lowest) lowest = value;
    if (value !== 0 && !Number.isNaN(value)) present++;
  }
  if (present === 0) return undefined;

  const stride = Math.ceil(present / SAMPLE);
  const sample: number[] = [];
  const changes: number[] = [];
  let [previous, seen] = [NaN, 0];
  for (let index = 0; index < values.length; index++) {
    const value = values[index];
    if (Number.isNaN(value) || value === 0) continue;
    if (seen++ % stride === 0) {
      sample.push(value);
      if (!Number.isNaN(previous)) changes.push(Math.abs(value - previous));
    }
    previous = value;
  }
  const sizes = sample.map(Math.abs);
  const [size, average] = [median(sizes), mean(sample)];
  return {
    series,
    count: present,
    negativeShare: sample.filter((value) => value < 0).length / sample.length,
    size,
    largeSize: quantile(sizes, 0.9),
    mean: average,
    lowest,
    roughness: changes.length > 0 ? median(changes) / size : 0,
    vonNeumannRatio:
      mean(changes.map((change) => change ** 2)) / mean(sample.map((value) => (value - average) ** 2)) || 0,
    isCoarse: sample.every((value) => Math.abs(value * 100 - Math.round(value * 100)) < 1e-7),
  };
}
