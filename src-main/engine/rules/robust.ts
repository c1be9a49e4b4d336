import { listed } from '../../shared/wording';
import { InputError } from '../input-error';
import { selectColumns } from '../linalg/matrix';
import type { Sample } from '../portfolio/sample';
import { fitRobust, scatterOf, type RobustFit } from '../robust/robust-fit';
import { driftOf, influenceOn, keptShare, sharesOf } from '../robust/sensitivity';
import { meanSquares } from '../robust/standardise';
import { isFrozen } from '../robust/vanished-risk';
import { estimatorOf } from './estimators';
import type { Estimator, Numerics, Rule } from './rule';
import { VARIANCE } from './variance-objective';

/** The fit covers only the assets whose returns move, which stand at `places`. */
export function robustFitOf(
  sample: Sample,
  { radialPoints }: Numerics,
): { fit: RobustFit; places: number[]; frozen: number[] } {
  return sample.once(`robust ${radialPoints}`, () => {
    const variances = meanSquares(
      sample.moments.centred,
      new Float64Array(sample.periods).fill(1 / sample.periods),
    );
    const assets = Array.from(variances.keys());
    const frozen = assets.filter((asset) => isFrozen(sample.observations, asset));
    const places = assets.filter((asset) => variances[asset] > 0 && !frozen.includes(asset));
    if (places.length === 0) {
      throw new InputError(
        'The returns of every asset are constant over these dates, so there is no risk to estimate. Choose other dates or assets.',
        'constant-asset',
      );
    }
    const returns = selectColumns(sample.observations.returns, places);
    const positive = Float64Array.from(places, (place) => variances[place]);
    return { fit: fitRobust(returns, positive, radialPoints), places, frozen };
  });
}

function remarksOn({ assets, periods }: Sample, risky: number[]): string[] {
  const moving = new Set(risky);
  const constant = assets.filter((_, asset) => !moving.has(asset));
  return [
    'The robust covariance is Spectrafolio’s addition to the paper. Intervals under it show sampling noise, not the bias that its shrinkage brings, so judge it by a backtest.',
    assets.length > 2 * periods &&
      'With over twice as many assets as periods, the volatility to expect under the robust covariance tends to be a tenth to a fifth too low.',
    constant.length > 0 &&
      `The returns of ${listed(constant)} are constant, which the robust covariance takes as free of risk.`,
  ].filter((remark) => remark !== false);
}

const ESTIMATOR = estimatorOf(
  ['model-free', 'bootstrap'],
  (sample, numerics) => {
    const { fit, places, frozen } = robustFitOf(sample, numerics);
    const { mean, centred } = sample.moments;
    const scatter = scatterOf(fit, places, frozen, mean.length);
    // Only intervals need these, so a backtest does not pay for them.
    const kept = (): number => sample.once(fit, () => keptShare(fit));
    let shares: Float64Array | undefined;
    return {
      centre: mean,
      scatter,
      leverage: {
        scatter,
        inSandwich: true,
        get shares() {
          return (shares ??= sharesOf(fit, kept(), selectColumns(centred, places)));
        },
      },
      influence: (weights) => influenceOn(fit, kept(), scatter, places, weights),
      drift: Number.isFinite(fit.halfLife)
        ? (weights) => driftOf(fit, kept(), scatter, places, weights)
        : undefined,
      remarks: remarksOn(sample, [...places, ...frozen]),
    };
  },
  true,
);

export const ROBUST_SCATTER: Estimator = { ...ESTIMATOR, tempers: true };
export const ROBUST: Rule = { estimator: ROBUST_SCATTER, objective: VARIANCE };
