import { normalCdf, normalDensity, normalQuantile } from '../statistics/normal';
import type { Random } from '../statistics/random';

/** What the efficiency theory needs to know of the lower tail of lambda Z, at probability p. */
export interface TailMoments {
  /** The paper's cal-T: E[lambda^2; lambda Z below its p-quantile]. */
  varianceShare: number;
  /** The paper's cal-U: E[-lambda Z; lambda Z below its p-quantile]. */
  shortfall: number;
}

/** The law of lambda in r = mu + lambda Sigma^(1/2) z, scaled so that E[lambda^2] = 1. */
export interface RadialLaw {
  /** E[lambda^4]: 1 for Gaussian returns, and possibly infinite. */
  fourthMoment: number;
  /** For a probability in (0, 1/2]; `tailMoments` covers the rest by symmetry. */
  lowerTail(probability: number): TailMoments;
  /** One draw of lambda^2. */
  drawVariance(random: Random): number;
}

export function tailMoments(law: RadialLaw, probability: number): TailMoments {
  const nearer = Math.min(probability, 1 - probability);
  const tail = nearer > 0 ? law.lowerTail(nearer) : { varianceShare: 0, shortfall: 0 };
  return probability <= 0.5 ? tail : { varianceShare: 1 - tail.varianceShare, shortfall: tail.shortfall };
}

/** A law of lambda^2 with finitely many atoms. */
export interface RadialAtoms {
  variances: number[];
  masses: number[];
}

export function discreteLaw({ variances, masses }: RadialAtoms): RadialLaw {
  const scales = variances.map(Math.sqrt);
  const expect = (valueAt: (scale: number) => number): number =>
    masses.reduce((total, mass, j) => total + mass * valueAt(scales[j]), 0);

  const quantile = (probability: number): number => {
    // The distribution function is convex below zero, so Newton's method descends to the root from above.
    let x = Math.min(...scales) * normalQuantile(probability);
    for (let iteration = 0; iteration < 200; iteration++) {
      const excess = expect((scale) => normalCdf(x / scale)) - probability;
      const step = excess / expect((scale) => normalDensity(x / scale) / scale);
      x -= step;
      if (Math.abs(step) <= 1e-9 * Math.abs(x)) break;
    }
    return x;
  };

  return remembering({
    fourthMoment: expect((scale) => scale ** 4),
    lowerTail(probability) {
      const x = quantile(probability);
      return {
        varianceShare: expect((scale) => scale * scale * normalCdf(x / scale)),
        shortfall: expect((scale) => scale * normalDensity(x / scale)),
      };
    },
    drawVariance(random) {
      let remaining = random.uniform();
      let atom = 0;
      while (atom < masses.length - 1 && (remaining -= masses[atom]) >= 0) atom++;
      return variances[atom];
    },
  });
}

/** The same levels are asked for again and again, and each costs a quantile. */
export function remembering(law: RadialLaw): RadialLaw {
  const known = new Map<number, TailMoments>();
  return {
    ...law,
    lowerTail(probability) {
      const tail = known.get(probability) ?? law.lowerTail(probability);
      if (known.size < 10_000) known.set(probability, tail);
      return tail;
    },
  };
}
