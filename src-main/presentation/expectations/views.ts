import type { ViewSettings } from '../../shared/settings/expectations';
import { listed, percentText } from '../../shared/wording';

type Side = [asset: string, weight: number][];

const signed = (value: number): string => percentText(value, 6).replace('-', '−');

/** Weights are left unsaid when they are equal and total 100%. */
function sideText(side: Side): string {
  const areEqual = side.every(([, weight]) => Math.abs(weight * side.length - 1) < 1e-9);
  return listed(
    side.map(([asset, weight]) => (areEqual ? asset : `${asset} (${signed(weight)})`)),
    Infinity,
  );
}

/** Such as "Germany beats France and UK by 5%", without the confidence. `parseView` reads it back. */
export function describeView({ assets, return: value }: Pick<ViewSettings, 'assets' | 'return'>): string {
  const held = Object.entries(assets).filter(([, weight]) => weight !== 0);
  const long = held.filter(([, weight]) => weight > 0);
  const short: Side = held.filter(([, weight]) => weight < 0).map(([asset, weight]) => [asset, -weight]);
  const subject = (side: Side, verb: string): string =>
    `${sideText(side)} ${verb}${side.length === 1 ? 's' : ''}`;
  if (long.length === 0 || short.length === 0) return `${subject(held, 'return')} ${signed(value)}`;
  return `${subject(long, value < 0 ? 'trail' : 'beat')} ${sideText(short)} by ${signed(Math.abs(value))}`;
}
