/** The mandate's benchmark, as one sample measures it. */
import { InputError } from '../input-error';
import { timesVector } from '../linalg/matrix';
import { unitVector } from '../linalg/vector';
import { sampleActiveRisk, type SampleActiveRisk } from '../solvers/tracking';
import { demeaned } from '../statistics/summary';
import type { Sample } from './sample';

/** By its weights, or by the name of its series among the sample's. */
export type Benchmark = { weights: Float64Array } | { series: string };

/** Undefined for a series, unless that is itself one of the assets. */
export function benchmarkWeights(benchmark: Benchmark, { assets }: Sample): Float64Array | undefined {
  if ('weights' in benchmark) return benchmark.weights;
  const asset = assets.indexOf(benchmark.series);
  return asset < 0 ? undefined : unitVector(assets.length, asset);
}

/** In excess of the risk-free return, as the assets' are. */
export function benchmarkReturns(benchmark: Benchmark | undefined, { observations }: Sample): Float64Array {
  if (benchmark && 'weights' in benchmark) return timesVector(observations.returns, benchmark.weights);
  const series = benchmark && observations.references.get(benchmark.series);
  if (series) return series;
  throw new InputError(
    'There is no benchmark to track. Give its weights, or a series of its prices or returns.',
    'no-benchmark',
  );
}

export function activeRiskOf(benchmark: Benchmark | undefined, sample: Sample): SampleActiveRisk {
  const returns = demeaned(benchmarkReturns(benchmark, sample));
  return sampleActiveRisk(sample.scatter, sample.moments.centred, returns);
}
