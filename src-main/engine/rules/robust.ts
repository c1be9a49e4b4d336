import { listed } from '../../shared/wording';
import { InputError } from '../input-error';
import { selectColumns } from '../linalg/matrix';
import type { Sample } from '../portfolio/sample';
import { fitRobust, scatterOf, type RobustFit } from '../robust/robust-fit';
import { driftOf, influenceOn, keptShare, sharesOf } from '../robust/sensitivity';
import { meanSquares } from '../robust/standardise';
import { estimatorOf } from './estimators';
import type { Numerics, Rule } from './rule';
import { VARIANCE } from './variance-objective';

/** A price that stood still for this share of the sample is worth a remark. */
const OFTEN_STALE = 0.05;

/** The fit covers only the assets whose returns move, which stand at `places`. */
export function robustFitOf(
  sample: Sample,
  { radialPoints }: Numerics,
): { fit: RobustFit; places: number[] } {
  return sample.once(`robust ${radialPoints}`, () => {
    const variances = meanSquares(
      sample.moments.centred,
      new Float64Array(sample.periods).fill(1 / sample.periods),
    );
    const places = Array.from(variances.keys()).filter((asset) => variances[asset] > 0);
    if (places.length === 0) {
      throw new InputError(
        'The returns of every asset are constant over these dates, so there is no risk to estimate. Choose other dates or assets.',
        'constant-asset',
      );
    }
    const returns = selectColumns(sample.observations.returns, places);
    const positive = variances.filter((variance) => variance > 0);
    return { fit: fitRobust(returns, positive, radialPoints), places };
  });
}

function remarksOn({ assets, periods }: Sample, fit: RobustFit, places: number[]): string[] {
  const moving = new Set(places);
  const constant = assets.filter((_, asset) => !moving.has(asset));
  const stale = places.filter((_, i) => fit.stalePeriods[i].length >= OFTEN_STALE * periods);
  return [
    'Robust is Spectrafolio’s addition to the paper. Its intervals show sampling noise, not the bias that its shrinkage brings, so compare it with other rules by a backtest.',
    assets.length > 2 * periods &&
      'With over twice as many assets as periods, the robust rule’s volatility to expect tends to be a tenth to a fifth too low.',
    stale.length > 0 &&
      `The prices of ${listed(stale.map((asset) => assets[asset]))} stand still for long stretches, so the robust rule measures their risk on the other periods.`,
    constant.length > 0 &&
      `The returns of ${listed(constant)} are constant, which the robust rule takes as free of risk. Leave out any asset that was only suspended.`,
  ].filter((remark) => remark !== false);
}

export const ROBUST_SCATTER = estimatorOf(
  ['model-free', 'bootstrap'],
  (sample, numerics) => {
    const { fit, places } = robustFitOf(sample, numerics);
    const { mean, centred } = sample.moments;
    const scatter = scatterOf(fit, places, mean.length);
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
      remarks: remarksOn(sample, fit, places),
    };
  },
  true,
);

export const ROBUST: Rule = { estimator: ROBUST_SCATTER, objective: VARIANCE };
