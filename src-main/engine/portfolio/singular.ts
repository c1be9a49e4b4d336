import { listed } from '../../shared/wording';
import { InputError } from '../input-error';
import { solveLowerTransposed } from '../linalg/dense';
import { rowOf } from '../linalg/matrix';
import type { Scatter } from '../linalg/scatter';

const MOST_NAMED = 5;

/** Says why the weights of `assets`, whose covariance `scatter` is singular, cannot be told apart. */
export function singularError(assets: string[], scatter: Scatter, periods: number): InputError {
  const constant = assets.filter((_, i) => scatter.diagonal[i] === 0);
  if (constant.length > 0 && periods >= assets.length + 2) {
    return new InputError(
      `The returns of ${listed(constant)} are constant over these dates, so there is no risk to estimate. Leave ` +
        `${constant.length > 1 ? 'them' : 'it'} out; if that is cash, use it as the risk-free series instead.`,
      'constant-asset',
      constant,
    );
  }
  if (periods < assets.length + 2) {
    return new InputError(
      `${periods} periods are too few for ${assets.length} assets: the sample covariance needs at ` +
        `least ${assets.length + 2}. Use the robust risk model or the shrinkage rule, which still work, or go long-only, or choose fewer ` +
        'assets or a longer history.',
      'too-few-periods',
    );
  }
  const { dependent } = scatter.cholesky;
  const factor = { ...scatter.cholesky.factor, data: scatter.cholesky.factor.data.slice() };
  const spreads = scatter.diagonal.map(Math.sqrt);
  for (const asset of dependent) factor.data[asset * factor.cols + asset] = Infinity;
  const findings = dependent.slice(0, MOST_NAMED).map((asset) => {
    const loadings = solveLowerTransposed(factor, rowOf(factor, asset).slice(0, asset));
    const sources = assets.filter((_, i) => Math.abs(loadings[i]) * spreads[i] > 1e-4 * spreads[asset]);
    return `${assets[asset]} ${sources.length > 1 ? 'is a combination of' : 'duplicates'} ${listed(sources)}`;
  });
  const culprits = dependent.map((asset) => assets[asset]);
  return new InputError(
    `${findings.join('; ')}. The weights of such assets cannot be told apart. Leave out ${listed(culprits)}.`,
    'duplicate-assets',
    culprits,
  );
}
