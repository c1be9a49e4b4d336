/**
 * The scalars that rank estimators under elliptical returns: the weights' error covariance is
 * (Sigma_common + I Sigma_perp) / T for a spectral rule, with J in place of I for sample MVO. Lower is better.
 * `targetIndex` is the paper's c.
 */
import { evenlySpaced } from '../linalg/vector';
import { tailMoments, type RadialLaw } from '../radial/radial-law';
import type { SpectralMeasure } from './spectral-measure';

/** One of the K + 1 intervals between the levels, over which a mixture's risk spectrum is constant. */
interface Piece {
  probability: number;
  /** Its part of E[lambda^2]. */
  variance: number;
  /** Its part of E[lambda Z]. */
  loss: number;
}

function piecesBetween(law: RadialLaw, levels: number[]): Piece[] {
  const edges = [0, ...levels, 1];
  const tails = edges.map((edge) => tailMoments(law, edge));
  return edges.slice(1).map((edge, k) => ({
    probability: edge - edges[k],
    variance: tails[k + 1].varianceShare - tails[k].varianceShare,
    loss: tails[k].shortfall - tails[k + 1].shortfall,
  }));
}

/** The paper's J(c). */
export function meanVarianceEfficiency(law: RadialLaw, targetIndex: number): number {
  return law.fourthMoment + targetIndex ** 2;
}

/** The paper's I(m; c). */
export function spectralEfficiency(law: RadialLaw, measure: SpectralMeasure, targetIndex: number): number {
  const pieces = piecesBetween(law, measure.levels);
  const heights = [0];
  measure.levels.forEach((level, k) => heights.push(heights[k] + measure.masses[k] / (1 - level)));
  const risk = pieces.reduce((total, piece, k) => total + heights[k] * piece.loss, 0);
  return pieces.reduce(
    (total, piece, k) => total + piece.variance * (targetIndex + (heights[k] - 1) / risk) ** 2,
    0,
  );
}

/** `count` equally spaced levels on [trim, 1 - trim]. */
export function levelGrid(count: number, trim: number): number[] {
  // Rounded so that 0.15 is shown, and exported, as 0.15.
  return evenlySpaced(trim, 1 - trim, count).map((level) => Number(level.toPrecision(15)));
}

/**
 * The masses on `levels` that minimise I(m; c).
 *
 * With score = c + (spectrum - 1) / risk on each piece, this minimises sum(variance x score^2) over ascending
 * scores with sum(probability x score) = c and sum(loss x score) = 1. For given multipliers of the two equalities
 * the answer is an isotonic regression. It scales with them, so only their angle is unknown; bisection finds it.
 */
export function optimalMeasure(law: RadialLaw, levels: number[], targetIndex: number): SpectralMeasure {
  const pieces = piecesBetween(law, levels);
  const aim = Math.atan2(1, targetIndex);
  let [low, high] = [aim - Math.PI / 2, aim + Math.PI / 2];
  let scores: number[] = [];
  for (let halving = 0; halving < 55; halving++) {
    const angle = (low + high) / 2;
    scores = ascendingFit(pieces, Math.cos(angle), Math.sin(angle));
    const miss = pieces.reduce(
      (total, piece, k) => total + scores[k] * (piece.probability - targetIndex * piece.loss),
      0,
    );
    if (miss > 0) low = angle;
    else high = angle;
  }
  const masses = levels.map((level, k) => (scores[k + 1] - scores[k]) * (1 - level));
  const total = masses.reduce((a, b) => a + b, 0);
  return { levels, masses: masses.map((mass) => mass / total) };
}

/** Pools adjacent violators: the ascending fit to (a x probability + b x loss) / variance, weighted by variance. */
function ascendingFit(pieces: Piece[], a: number, b: number): number[] {
  const pools: { total: number; weight: number; size: number }[] = [];
  for (const piece of pieces) {
    const pool = { total: a * piece.probability + b * piece.loss, weight: piece.variance, size: 1 };
    for (
      let last = pools.at(-1);
      last && last.total * pool.weight >= pool.total * last.weight;
      last = pools.at(-1)
    ) {
      pool.total += last.total;
      pool.weight += last.weight;
      pool.size += last.size;
      pools.pop();
    }
    pools.push(pool);
  }
  const fit: number[] = [];
  for (const pool of pools) for (let k = 0; k < pool.size; k++) fit.push(pool.total / pool.weight);
  return fit;
}
