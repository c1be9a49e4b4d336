/**
 * A kernel can mistake the curvature of a spectral risk, as when prices move by whole ticks and the losses lie in
 * clusters. So it is checked against the risk itself, over the distances that the intervals span.
 */
import {
  addOuter,
  columnOf,
  combineRows,
  squaredRowNorms,
  timesVector,
  transpose,
  type Matrix,
} from '../linalg/matrix';
import { DenseScatter, type Scatter } from '../linalg/scatter';
import { dot, scaled } from '../linalg/vector';
import { sampleMoments } from '../statistics/moments';

const MOST_DIRECTIONS = 8;
/** An error in a weight that is under this share of the largest is not worth a check. */
const LEAST_ERROR = 0.05;
/** Keeps the model solvable where the risk is flat. */
const LEAST_SHARE = 0.1;

/**
 * `curvature`, lowered to that of the `secant`'s flatter side along the directions in which the `draws` (draws x assets) spread most. It is
 * never raised: a sample's risk has a kink at its own minimum, which another sample would not share.
 */
export function flattened(
  curvature: Scatter,
  secant: (move: Float64Array) => number,
  draws: Matrix,
): Scatter {
  const { centred: moves } = sampleMoments(draws);
  let lowered: Matrix | undefined;
  for (let count = 0, largest = 0; count < MOST_DIRECTIONS; count++) {
    const squares = squaredRowNorms(transpose(moves));
    const widest = Math.max(...squares);
    largest ||= widest;
    if (widest <= LEAST_ERROR ** 2 * largest) break;
    // How all the weights move, on average, when the least certain one moves by a standard error.
    const along = columnOf(moves, squares.indexOf(widest));
    const move = scaled(combineRows(moves, along), 1 / Math.sqrt(widest * moves.rows));
    const pull = curvature.times(move);
    const modelled = dot(move, pull);
    const share = Math.max(LEAST_SHARE, Math.min(secant(move), secant(scaled(move, -1))) / modelled);
    if (share < 1) {
      lowered ??= { ...curvature.matrix, data: curvature.matrix.data.slice() };
      addOuter(lowered, (share - 1) / modelled, pull, pull);
    }
    // The next direction is conjugate to this one, so that each correction leaves the others as they are.
    addOuter(moves, -1 / modelled, timesVector(moves, pull), move);
  }
  return lowered ? new DenseScatter(lowered) : curvature;
}
