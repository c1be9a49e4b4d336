import { covarianceRoots } from '../../engine/inference/elliptical';
import { weightedGram } from '../../engine/linalg/dense';
import { selectColumns, type Matrix } from '../../engine/linalg/matrix';
import { dot, evenlySpaced } from '../../engine/linalg/vector';
import type { PortfolioProblem } from '../../engine/portfolio/portfolio-problem';
import type { Sample } from '../../engine/portfolio/sample';
import type { RadialAtoms, RadialLaw } from '../../engine/radial/radial-law';
import { radiusTail } from '../../engine/radial/radius-tail';
import { levelGrid, meanVarianceEfficiency, spectralEfficiency } from '../../engine/spectral/efficiency';
import { singleLevel } from '../../engine/spectral/spectral-measure';
import type { ModelResult } from './result';

const TAIL_POINTS = 70;

export function singleLevelCurve(law: RadialLaw, targetIndex: number): [number, number][] {
  return levelGrid(49, 0.02).map((level) => [
    level,
    spectralEfficiency(law, singleLevel(level), targetIndex),
  ]);
}

export function describeModel(problem: PortfolioProblem, mapped: number[]): ModelResult {
  const { sample, radialLaw: law, targetIndex, adaptiveMeasure } = problem;
  const { variances, masses, meanLogLikelihood } = sample.radialFit(problem.numerics.radialPoints);
  const efficiency = spectralEfficiency(law, adaptiveMeasure, targetIndex);
  const mvoEfficiency = meanVarianceEfficiency(law, targetIndex);
  const roots = covarianceRoots(problem);
  const partOf = (root: Matrix): ModelResult['parts']['common'] => ({
    matrix: weightedGram(selectColumns(root, mapped)),
    trace: dot(root.data, root.data),
  });
  const parts = { common: partOf(roots.common), perpendicular: partOf(roots.perpendicular) };
  const [common, perpendicular] = [parts.common.trace, parts.perpendicular.trace];
  const mvoVariance = common + mvoEfficiency * perpendicular;
  return {
    ...adaptiveMeasure,
    targetIndex,
    fourthMoment: law.fourthMoment,
    meanLogLikelihood,
    radialLaw: { variances, masses },
    efficiency,
    mvoEfficiency,
    // Only charts read these two, so the command line is spared them. Sending the result on evaluates them.
    get singleLevels() {
      return problem.once('single levels', () => singleLevelCurve(law, targetIndex));
    },
    get tails() {
      return sample.once(`tails ${problem.numerics.radialPoints}`, () =>
        tailsOf(sample, { variances, masses }),
      );
    },
    parts,
    varianceRatio: mvoVariance > 0 ? (common + efficiency * perpendicular) / mvoVariance : null,
  };
}

/** Ranks are spaced evenly in their logarithm, so that every one of the furthest periods is shown. */
function tailsOf(sample: Sample, fitted: RadialAtoms): ModelResult['tails'] {
  const { periods } = sample;
  const { squared, dimensions: assets } = sample.radii;
  const descending = squared.slice().sort().reverse();
  const ranks = new Set(
    evenlySpaced(0, Math.log(periods), TAIL_POINTS).map((exponent) => Math.round(Math.exp(exponent))),
  );
  return [...ranks].reverse().map((rank) => ({
    distance: Math.sqrt(descending[rank - 1] / assets),
    observed: (rank - 0.5) / periods,
    gaussian: radiusTail({ variances: [1], masses: [1] }, assets, descending[rank - 1]),
    fitted: radiusTail(fitted, assets, descending[rank - 1]),
  }));
}

/** The common part, and the c^2 in the rule's own factor, are noise in the means. */
export function shareOfMeans({
  parts: { common, perpendicular },
  mvoEfficiency,
  targetIndex,
}: ModelResult): number {
  return (
    (common.trace + targetIndex ** 2 * perpendicular.trace) /
      (common.trace + mvoEfficiency * perpendicular.trace) || 0
  );
}
