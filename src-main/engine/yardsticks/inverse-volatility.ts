import { listed } from '../../shared/wording';
import { InputError } from '../input-error';
import type { Scatter } from '../linalg/scatter';
import { scaled, sum } from '../linalg/vector';

export function fullyInvested(sizes: Float64Array): Float64Array {
  return scaled(sizes, 1 / sum(sizes));
}

/** Every yardstick that shares out risk divides by these. */
export function inverseVolatilities({ diagonal }: Scatter, assets: string[]): Float64Array {
  const constant = assets.filter((_, asset) => diagonal[asset] === 0);
  if (constant.length > 0) {
    throw new InputError(
      `The returns of ${listed(constant)} are constant over these dates, and a rule that shares out risk cannot weigh an asset that has none. ` +
        `Leave ${constant.length > 1 ? 'them' : 'it'} out; if that is cash, use it as the risk-free series instead.`,
      'constant-asset',
      constant,
    );
  }
  return diagonal.map((variance) => 1 / Math.sqrt(variance));
}

export function inverseVolatilityWeights(scatter: Scatter, assets: string[]): Float64Array {
  return fullyInvested(inverseVolatilities(scatter, assets));
}
