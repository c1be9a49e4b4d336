/** What a rule minimises when the mandate measures risk from the benchmark. */
import { range } from '../../shared/lists';
import { rowOf, scaleRows, selectColumns, zeros } from '../linalg/matrix';
import { DenseScatter, type Scatter } from '../linalg/scatter';
import { dot, tabulate } from '../linalg/vector';
import { activeRiskOf, benchmarkReturns, benchmarkWeights } from '../portfolio/benchmark';
import { Sample } from '../portfolio/sample';
import { activeReturns, type ActiveRisk, type SampleActiveRisk } from '../solvers/tracking';
import { mean } from '../statistics/summary';
import type { Estimate, Estimator, Optimum, Problem } from './rule';

/** The assets' part of a scatter that was estimated with the benchmark as a last column. */
class JointScatter extends DenseScatter {
  readonly covariances: Float64Array;
  readonly variance: number;

  constructor(joint: Scatter) {
    const last = joint.size - 1;
    super(joint.among(range(0, last)).matrix);
    this.covariances = tabulate(last, (asset) => joint.entry(asset, last));
    this.variance = joint.diagonal[last];
  }
}

/** The sample's own measure. Undefined unless the mandate is relative. */
export function relativeRisk({ mandate, sample, once }: Problem): SampleActiveRisk | undefined {
  return mandate.relative ? once('relative', () => activeRiskOf(mandate.benchmark, sample)) : undefined;
}

/** The same under a rule's scatter, which is that of its `relativeEstimate`. */
export function relativeRiskUnder(problem: Problem, scatter: Scatter): ActiveRisk | undefined {
  const { mandate, sample } = problem;
  if (scatter instanceof JointScatter)
    return { scatter, covariances: scatter.covariances, variance: scatter.variance };
  const weights = mandate.relative && mandate.benchmark && benchmarkWeights(mandate.benchmark, sample);
  if (!weights || scatter === sample.scatter) return relativeRisk(problem);
  const covariances = scatter.times(weights);
  return { scatter, covariances, variance: dot(weights, covariances) };
}

/** The multiplier of half the tracking variance in the scaled objective. */
export function trackingStrength({ constraints, multipliers, varianceScale }: Optimum): number {
  return constraints.tracking
    ? (varianceScale * (multipliers.tracking?.price ?? 0)) / constraints.tracking.bound
    : 0;
}

/** The centred returns whose risk the rule minimises. */
export function returnsAtRisk(problem: Problem, weights: Float64Array): Float64Array {
  return activeReturns(problem.sample.moments.centred, weights, relativeRisk(problem)?.benchmarkReturns);
}

/** The expected return that a relative rule measures from, and otherwise 0. A series has only its history's. */
export function baselineReturn(
  { mandate: { relative, benchmark }, sample }: Problem,
  means: Float64Array,
): number {
  if (!relative) return 0;
  const weights = benchmark && benchmarkWeights(benchmark, sample);
  return weights ? dot(weights, means) : mean(benchmarkReturns(benchmark, sample));
}

/** The estimate, with its influence on the gradient of the active variance. A series is estimated with the assets. */
export function relativeEstimate(problem: Problem, estimator: Estimator): Estimate {
  const { mandate, sample, numerics, once } = problem;
  const { relative, benchmark } = mandate;
  const estimate = estimator.estimate(sample, numerics);
  if (!relative) return estimate;
  const held = benchmark && benchmarkWeights(benchmark, sample);
  if (estimate.scatter === sample.scatter && !(held && sample.given))
    return {
      ...estimate,
      influence: (weights) => scaleRows(sample.moments.centred, returnsAtRisk(problem, weights)),
    };
  if (held) {
    const { influence, drift } = estimate;
    const active = (weights: Float64Array): Float64Array => weights.map((own, i) => own - held[i]);
    return {
      ...estimate,
      influence: (weights) => influence(active(weights)),
      drift: drift && ((weights) => drift(active(weights))),
    };
  }
  const series = benchmarkReturns(benchmark, sample);
  const joint = estimator.estimate(
    sample.once(series, () => withSeries(sample, series)),
    numerics,
  );
  const assets = range(0, sample.assets.length);
  const { drift } = joint;
  return {
    ...estimate,
    scatter: once(joint, () => new JointScatter(joint.scatter)),
    influence: (weights) => selectColumns(joint.influence(Float64Array.of(...weights, -1)), assets),
    drift: drift && ((weights) => drift(Float64Array.of(...weights, -1)).slice(0, -1)),
  };
}

function withSeries({ observations, periods, assets }: Sample, series: Float64Array): Sample {
  const returns = zeros(periods, assets.length + 1);
  for (let t = 0; t < periods; t++) {
    rowOf(returns, t).set(rowOf(observations.returns, t));
    rowOf(returns, t)[assets.length] = series[t];
  }
  return new Sample({ ...observations, assets: [...assets, 'the benchmark'], returns });
}
