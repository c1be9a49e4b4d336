/** A spectral rule under a covariance other than the sample's. */
import { scaleRows, type Matrix } from '../linalg/matrix';
import type { Scatter } from '../linalg/scatter';
import { addScaled } from '../linalg/vector';
import { memo } from '../portfolio/memo';
import type { Sample } from '../portfolio/sample';
import { MovedSample } from '../risk/moved-sample';
import type { Problem } from './rule';

/** With fewer periods for each asset, all lie about equally far out, and what looks like a shape is noise. */
const LEAST_PERIODS_PER_ASSET = 2.5;

/** Why the periods cannot be moved, if they cannot. */
export function obstacleToMoving(sample: Sample): string | undefined {
  if (!sample.past) return 'There is no history to show the shape of the tails';
  const { past } = sample;
  if (past.periods < LEAST_PERIODS_PER_ASSET * sample.assets.length)
    return 'There are too few periods for each asset to show the shape of the tails';
  return past.isFullRank && sample.isFullRank
    ? undefined
    : 'Some assets are constant, or combinations of others, so their periods cannot be moved to the chosen covariance';
}

/** The limits stay as history measures them. */
export function movedProblem(problem: Problem, scatter: Scatter): Problem {
  const { sample, mandate, numerics, glpk, limits } = problem;
  if (scatter === sample.scatter) return problem;
  const moved = sample.once(scatter, () => new MovedSample(sample, scatter));
  return problem.once(moved, () => ({
    sample: moved,
    mandate,
    numerics,
    glpk,
    limits,
    once: memo(),
    history: problem,
  }));
}

/** Moving takes each period's own square out of its score, and puts in its `influence` on the new covariance. */
export function movedScores(moved: Sample, returns: Float64Array, scores: Matrix, influence: Matrix): Matrix {
  const data = influence.data.slice();
  addScaled(data, 1, scores.data);
  addScaled(data, -1, scaleRows(moved.moments.centred, returns).data);
  return { ...scores, data };
}
