import gammainc from '@stdlib/math-base-special-gammainc';
import type { RadialAtoms } from './radial-law';

/** The chance that a squared Mahalanobis radius in this many dimensions exceeds `squaredRadius`. */
export function radiusTail(
  { variances, masses }: RadialAtoms,
  dimensions: number,
  squaredRadius: number,
): number {
  return masses.reduce(
    (total, mass, j) =>
      total + mass * gammainc(squaredRadius / (2 * variances[j]), dimensions / 2, true, true),
    0,
  );
}
