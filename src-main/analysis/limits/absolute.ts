/** The limits on the weights themselves. */
import { InputError } from '../../engine/input-error';
import { isBounded } from '../../shared/settings/constraints';
import { listed, percentText } from '../../shared/wording';
import { bindsSide, sidesOf, sumOf, weightText, type Enforcer } from './sides';

const numberText = (value: number): string => String(Number(value.toPrecision(8)));

export const longOnly: Enforcer = ({ settings, universe }) =>
  settings.constraints.longOnly
    ? [
        {
          label: 'Long-only',
          lower: 0,
          upper: Infinity,
          on: { kind: 'each', assets: [...universe.assets.keys()] },
        },
      ]
    : [];

/** An asset's own bound replaces this one on the same side, but never long-only. */
export function eachWeight(side: 'min' | 'max'): Enforcer {
  return ({ settings: { constraints }, universe, locate }) => {
    const own = constraints.assets.filter((entry) => bindsSide(entry, side));
    const replaced = new Set(own.flatMap(({ asset }) => locate([asset], 'A limit')));
    const assets = [...universe.assets.keys()].filter((asset) => !replaced.has(asset));
    return sidesOf('Each weight', { [side]: constraints[`${side}Weight`] }, weightText, {
      kind: 'each',
      assets,
    });
  };
}

export const assets: Enforcer = ({ settings, locate }) =>
  settings.constraints.assets
    .filter(isBounded)
    .flatMap((entry) =>
      sidesOf(entry.asset, entry, weightText, { kind: 'each', assets: locate([entry.asset], 'A limit') }),
    );

export const groups: Enforcer = ({ settings, universe, locate }) =>
  settings.constraints.groups.filter(isBounded).flatMap((group) => {
    if (group.assets.length === 0)
      throw new InputError(`The group "${group.name}" has no assets. Add some, or remove its limit.`);
    return sidesOf(
      group.name,
      group,
      weightText,
      sumOf(locate(group.assets, `The group "${group.name}"`), universe),
    );
  });

export const linear: Enforcer = ({ settings, universe, locate }) =>
  settings.constraints.linear.filter(isBounded).flatMap((entry) => {
    const coefficients = new Float64Array(universe.assets.length).fill(entry.others ?? NaN);
    const where = `The characteristic "${entry.name}"`;
    for (const [name, value] of Object.entries(entry.values))
      for (const asset of locate([name], where)) coefficients[asset] = value;
    const missing = universe.assets.filter((_, asset) => Number.isNaN(coefficients[asset]));
    if (missing.length > 0)
      throw new InputError(
        `${where} has no value for ${listed(missing)}. Give each one, or one value for all others.`,
      );
    return sidesOf(entry.name, entry, numberText, { kind: 'sum', coefficients });
  });

export const betas: Enforcer = ({ settings }) =>
  settings.constraints.betas
    .filter(isBounded)
    .flatMap((beta) =>
      sidesOf(`Beta to ${beta.series}`, beta, numberText, { kind: 'beta', series: beta.series }),
    );

export const gross: Enforcer = ({ settings: { constraints } }) =>
  sidesOf('Gross exposure', { max: constraints.gross }, percentText, { kind: 'distance' });
