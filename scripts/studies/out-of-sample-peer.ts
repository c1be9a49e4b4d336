/** Nonlinear shrinkage alone: Ledoit and Wolf's (2022) quadratic-inverse estimator, on the sample covariance. */
import { weightedGram } from '../../src-main/engine/linalg/dense';
import { DenseScatter } from '../../src-main/engine/linalg/scatter';
import { scaled, sum } from '../../src-main/engine/linalg/vector';
import { spectrumOf, type Variances } from '../../src-main/engine/robust/spectrum';
import { estimatorOf, SAMPLE_MOMENTS } from '../../src-main/engine/rules/estimators';
import type { Rule } from '../../src-main/engine/rules/rule';
import { VARIANCE } from '../../src-main/engine/rules/variance-objective';
import { mean } from '../../src-main/engine/statistics/summary';

/** `values` are the eigenvalues that are not zero. */
export function quadraticInverse(values: Float64Array, assets: number, degrees: number): Variances {
  const ratio = assets / degrees;
  const bandwidth = Math.min(ratio, 1 / ratio) ** 0.7 / assets ** 0.35;
  const inverses = values.map((value) => 1 / value);
  const share = Math.min(1, ratio);
  const along = inverses.map((inverse) => {
    const kernel = inverses.map((other) => other / ((other - inverse) ** 2 + (bandwidth * other) ** 2));
    const real = mean(kernel.map((weight, j) => weight * (inverses[j] - inverse)));
    const imaginary = mean(kernel.map((weight, j) => weight * bandwidth * inverses[j]));
    return 1 / (inverse * ((1 - share + share * real) ** 2 + (share * imaginary) ** 2));
  });
  const elsewhere = ratio > 1 ? 1 / ((ratio - 1) * mean(inverses)) : Math.min(...along);
  const scale = sum(values) / (sum(along) + (assets - values.length) * elsewhere);
  return { along: scaled(along, scale), elsewhere: scale * elsewhere };
}

export const NONLINEAR_SHRINKAGE: Rule = {
  objective: VARIANCE,
  estimator: estimatorOf(['bootstrap'], (sample, numerics) => {
    const { periods, moments } = sample;
    const { values, vectors } = spectrumOf(moments.centred, new Float64Array(periods).fill(1 / periods));
    const { along, elsewhere } = quadraticInverse(values, vectors.cols, periods - 1);
    const matrix = weightedGram(
      vectors,
      along.map((variance) => variance - elsewhere),
    );
    for (let i = 0; i < matrix.rows; i++) matrix.data[i * matrix.cols + i] += elsewhere;
    return { ...SAMPLE_MOMENTS.estimate(sample, numerics), scatter: new DenseScatter(matrix) };
  }),
};
