import { columnOf, squaredRowNorms, transpose, type Matrix } from '../linalg/matrix';
import { sum, sumAbs } from '../linalg/vector';
import type { Fit } from '../rules/rule';
import { assetBounds } from '../solvers/constraints';
import { TOLERANCES } from '../solvers/tolerances';
import { sampleMoments } from '../statistics/moments';
import { quantileOfSorted } from '../statistics/summary';
import { scaledMatrix, TAIL_PROBABILITY, type WeightUncertainty } from './error-model';
import { withinLimits } from './within-limits';

/** How many of the draws' tail lengths an end moves out, for each standard error of bias. Chosen by measured coverage. */
const TAILS_PER_BIAS = 0.7;
/** Likewise for `crowdingAllowances`: its scale, the share of draws that makes an asset a rival, and the share that puts it in play. */
const CROWDING = { scale: 2, rival: 0.1, inPlay: 0.02 };

/**
 * Percentile intervals, from draws x assets. Noise biases a fit: towards fewer holdings, and towards least risk. The
 * draws add that bias once more, so that their percentiles lie two biases from the truth. `allowForBias` makes up for it.
 */
export function uncertaintyOfDraws(draws: Matrix, fit: Fit, allowForBias = false): WeightUncertainty {
  const { weights } = fit;
  const { mean, centred } = sampleMoments(draws);
  const deviations = scaledMatrix(centred, 1 / Math.sqrt(draws.rows));
  const standardErrors = squaredRowNorms(transpose(deviations)).map(Math.sqrt);
  const biases = weights.map((weight, i) => (allowForBias ? mean[i] - weight : 0));
  const stretch = (TAILS_PER_BIAS * sumAbs(biases)) / sum(standardErrors) || 0;
  const crowding = allowForBias ? crowdingAllowances(draws, fit) : undefined;
  const [lower, upper] = [weights.slice(), weights.slice()];
  weights.forEach((weight, i) => {
    const sorted = columnOf(draws, i).sort();
    const [low, high] = [-1, 1].map((side) => {
      const at = (tail: number): number => quantileOfSorted(sorted, side < 0 ? tail : 1 - tail);
      // From about one standard error out to about two and a third.
      return at(TAIL_PROBABILITY) + Math.min(1, stretch) * (at(0.01) - at(0.16));
    });
    [lower[i], upper[i]] = [Math.min(weight, low), Math.max(weight, high) + (crowding?.[i] ?? 0)];
  });
  return withinLimits({ standardErrors, lower, upper, deviations }, fit, draws);
}

/**
 * Where many assets compete for a place, the lucky ones crowd the rest onto their floors, and each draw does so again.
 * So an asset on its floor is allowed part of what a newcomer typically gets, by how many of the others are rivals.
 */
function crowdingAllowances(draws: Matrix, { weights, optimum }: Fit): Float64Array {
  const allowances = new Float64Array(weights.length);
  if (!optimum) return allowances;
  const { lower: floors } = assetBounds(optimum.constraints, weights.length);
  const resting = Array.from(weights.keys()).filter((i) => weights[i] <= floors[i] + TOLERANCES.binding);
  const entries = resting.map((i) =>
    columnOf(draws, i)
      .map((weight) => weight - floors[i])
      .filter((rise) => rise > TOLERANCES.binding),
  );
  const typical = sum(entries.map(sum)) / sum(entries.map(({ length }) => length)) || 0;
  const rivals = entries.filter(({ length }) => length > CROWDING.rival * draws.rows).length / resting.length;
  resting.forEach((asset, k) => {
    const inPlay = Math.min(1, entries[k].length / (CROWDING.inPlay * draws.rows));
    allowances[asset] = CROWDING.scale * rivals ** 2 * typical * inPlay;
  });
  return allowances;
}
