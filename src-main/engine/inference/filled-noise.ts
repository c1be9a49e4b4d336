/** Each period's influence in a sample whose filled periods are no evidence. */

import type { Matrix } from '../linalg/matrix';
import { addScaled } from '../linalg/vector';
import type { Fit, Optimum, Problem } from '../rules/rule';
import { keptAtRisk, type Noise } from './error-model';

function plus(part: Matrix, extra: Float64Array): Matrix {
  const data = part.data.slice();
  addScaled(data, 1, extra);
  return { ...part, data };
}

/** Every rule is taken to feel the regressions' error as the variance does. */
export function withFilling(
  noise: Noise,
  { sample, mandate }: Pick<Problem, 'sample' | 'mandate'>,
  { weights, forecast }: Pick<Fit, 'weights' | 'forecast'>,
  { relativeTo }: Optimum,
): Noise {
  const { evidence } = sample;
  if (!evidence) return noise;
  const means = noise.means && forecast.estimated ? plus(noise.means, evidence.onMeans.data) : noise.means;
  if (sample.isRiskKnown) return { ...noise, means };
  const { benchmark } = mandate;
  const active =
    benchmark && 'weights' in benchmark ? weights.map((weight, i) => weight - benchmark.weights[i]) : weights;
  const { onCovariance, onVariance } = evidence.influenceOn(relativeTo ? active : weights);
  const kept = keptAtRisk(mandate);
  if (kept) addScaled(onVariance, -1, evidence.influenceOn(kept).onVariance);
  const tracked = noise.tracking && evidence.influenceOn(active);
  return {
    ...noise,
    means,
    scores: plus(noise.scores, onCovariance.data),
    variance: plus(noise.variance, onVariance),
    tracking: noise.tracking &&
      tracked && {
        variance: plus(noise.tracking.variance, tracked.onVariance),
        gradient: plus(noise.tracking.gradient, tracked.onCovariance.data),
      },
  };
}
