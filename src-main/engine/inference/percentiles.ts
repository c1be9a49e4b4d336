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
/** Likewise for `crowdingOf`: the share of draws that makes an asset a rival, and the share that puts it in play. */
const SHARES = { rival: 0.1, inPlay: 0.005 };
/** And how much of a newcomer's typical weight is added to an upper end, and is the least of one, by the rivals' squared share. */
const CROWDING = { added: 2, least: 5, leastAtMost: 1.5 };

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
  const floors = assetBounds(fit.optimum?.constraints ?? { rows: [], norms: [] }, weights.length).lower;
  const crowding = allowForBias ? crowdingOf(draws, weights, floors) : undefined;
  const [lower, upper] = [weights.slice(), weights.slice()];
  weights.forEach((weight, i) => {
    const sorted = columnOf(draws, i).sort();
    const [low, high] = [-1, 1].map((side) => {
      const at = (tail: number): number => quantileOfSorted(sorted, side < 0 ? tail : 1 - tail);
      // Above a floor the bias is towards it, so only the upper end needs to move.
      const share = side < 0 && floors[i] > -Infinity ? 0 : Math.min(1, stretch);
      // From about one standard error out to about two and a third.
      return at(TAIL_PROBABILITY) + share * (at(0.01) - at(0.16));
    });
    lower[i] = Math.min(weight, low);
    upper[i] = Math.max(weight, high);
    if (crowding) upper[i] = crowding(i, upper[i]);
  });
  return withinLimits({ standardErrors, lower, upper, deviations }, fit, draws);
}

/**
 * Where many assets compete for a place, the lucky ones crowd the rest onto their floors, and each draw does so again.
 * So an asset on or near its floor is allowed part of what a newcomer typically gets, by how many of the others are rivals.
 */
function crowdingOf(
  draws: Matrix,
  weights: Float64Array,
  floors: Float64Array,
): (asset: number, upper: number) => number {
  const risesOf = (i: number): Float64Array =>
    columnOf(draws, i)
      .map((weight) => weight - floors[i])
      .filter((rise) => rise > TOLERANCES.binding);
  const isResting = (i: number): boolean => weights[i] <= floors[i] + TOLERANCES.binding;
  const entries = Array.from(weights.keys()).filter(isResting).map(risesOf);
  if (entries.length === 0) return (_, upper) => upper;
  const typical = sum(entries.map(sum)) / sum(entries.map(({ length }) => length)) || 0;
  const rivalry =
    (entries.filter(({ length }) => length > SHARES.rival * draws.rows).length / entries.length) ** 2;
  const least = Math.min(CROWDING.leastAtMost, CROWDING.least * rivalry) * typical;
  return (asset, upper) => {
    const inPlay = Math.min(1, risesOf(asset).length / (SHARES.inPlay * draws.rows));
    const added = isResting(asset) ? CROWDING.added * rivalry * typical * inPlay : 0;
    return Math.max(upper + added, floors[asset] + least * inPlay);
  };
}
