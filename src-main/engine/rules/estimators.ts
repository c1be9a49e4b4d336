import { percentText } from '../../shared/wording';
import { addOuter, scaleRows, squaredRowNorms, timesVector, type Matrix } from '../linalg/matrix';
import { DenseScatter } from '../linalg/scatter';
import type { Sample } from '../portfolio/sample';
import { linearShrinkage, sampleScatter } from '../statistics/moments';
import { fitStudent } from '../statistics/student-fit';
import type { Estimate, Estimator, IntervalKind, Numerics } from './rule';

/** An estimator whose work is kept with the sample, for other goals and limits. */
export function estimatorOf(
  intervals: IntervalKind[],
  compute: Estimator['estimate'],
  shrinks = false,
): Estimator {
  const estimate = (sample: Sample, numerics: Numerics): Estimate => {
    const byGrid = sample.once(compute, () => new Map<number, Estimate>());
    const found = byGrid.get(numerics.radialPoints) ?? compute(sample, numerics);
    byGrid.set(numerics.radialPoints, found);
    return found;
  };
  return { intervals, estimate, shrinks };
}

/** The influence of each period on a scatter that sums its square times its share. */
export function influenceOfSquares(centred: Matrix, shares: Float64Array): Estimate['influence'] {
  return (weights) =>
    scaleRows(
      centred,
      timesVector(centred, weights).map((value, t) => shares[t] * value),
    );
}

export const SAMPLE_MOMENTS = estimatorOf(['elliptical', 'model-free', 'bootstrap'], (sample) => {
  const { mean, centred } = sample.moments;
  const periodShares = new Float64Array(sample.periods).fill(1);
  const influence = influenceOfSquares(centred, periodShares);
  return {
    centre: mean,
    scatter: sample.scatter,
    leverage: { scatter: sample.scatter, shares: periodShares },
    influence,
    remarks: [],
  };
});

/** Its intervals treat the intensity as fixed. */
export const LEDOIT_WOLF = estimatorOf(
  ['model-free', 'bootstrap'],
  ({ moments, periods }) => {
    const { intensity, averageVariance } = linearShrinkage(moments);
    const periodShares = new Float64Array(periods).fill(1 - intensity);
    const scatter = sampleScatter(moments, 1 - intensity, intensity * averageVariance);
    return {
      centre: moments.mean,
      scatter,
      leverage: { scatter, shares: periodShares },
      influence(weights) {
        const moves = influenceOfSquares(moments.centred, periodShares)(weights);
        addOuter(moves, intensity / weights.length, squaredRowNorms(moments.centred), weights);
        return moves;
      },
      remarks: [
        `Shrinkage moves the covariance ${percentText(intensity, 1)} of the way to a scaled identity. Its intervals show sampling noise, not the bias that this brings.`,
      ],
    };
  },
  true,
);

export const STUDENT_FIT = estimatorOf(['bootstrap'], (sample, numerics) => {
  // Reading the factor first reports constant or duplicate columns by name.
  const { location, scatter, periodShares, degrees } =
    sample.factor && fitStudent(sample.observations.returns);
  return {
    centre: location,
    scatter: new DenseScatter(scatter),
    // The sample's overstates that of wild periods, and so errs on the cautious side.
    leverage: SAMPLE_MOMENTS.estimate(sample, numerics).leverage,
    influence: influenceOfSquares(sample.moments.centred, periodShares),
    remarks: [
      `Student-t MVO is Spectrafolio's addition to the paper. It estimates ${degrees.toFixed(1)} degrees of freedom, and leans harder on symmetry than the other rules because it also reweights the means. Its intervals come from the bootstrap.`,
    ],
  };
});
