import studentCdf from '@stdlib/stats-base-dists-t-cdf';
import studentDensity from '@stdlib/stats-base-dists-t-pdf';
import studentQuantile from '@stdlib/stats-base-dists-t-quantile';
import { discreteLaw, remembering, type RadialLaw } from './radial-law';

export const GAUSSIAN_LAW: RadialLaw = discreteLaw({ variances: [1], masses: [1] });

/** lambda^2 is exponential. Weighting by lambda^2 makes it gamma with shape 2, which gives the variance share. */
export const LAPLACE_LAW: RadialLaw = {
  fourthMoment: 2,
  lowerTail(probability) {
    const depth = -Math.log(2 * probability);
    return {
      varianceShare: probability * (1 + depth / 2),
      shortfall: probability * Math.SQRT1_2 * (1 + depth),
    };
  },
  drawVariance: (random) => -Math.log(1 - random.uniform()),
};

/** Student t at unit variance, for more than 2 degrees of freedom. Weighting by lambda^2 takes two of them away. */
export function studentLaw(degrees: number): RadialLaw {
  const scale = Math.sqrt((degrees - 2) / degrees);
  return remembering({
    fourthMoment: degrees > 4 ? (degrees - 2) / (degrees - 4) : Infinity,
    lowerTail(probability) {
      const t = studentQuantile(probability, degrees);
      return {
        varianceShare: studentCdf(scale * t, degrees - 2),
        shortfall: (scale * (degrees + t * t) * studentDensity(t, degrees)) / (degrees - 1),
      };
    },
    drawVariance: (random) => (degrees - 2) / (2 * random.gamma(degrees / 2)),
  });
}
