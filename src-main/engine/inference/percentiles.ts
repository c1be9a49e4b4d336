import { columnOf, squaredRowNorms, transpose, type Matrix } from '../linalg/matrix';
import { sum, sumAbs } from '../linalg/vector';
import type { Fit } from '../rules/rule';
import { sampleMoments } from '../statistics/moments';
import { quantileOfSorted } from '../statistics/summary';
import { scaledMatrix, TAIL_PROBABILITY, type WeightUncertainty } from './error-model';
import { withinLimits } from './within-limits';

/** How many of the draws' tail lengths an end moves out, for each standard error of bias. Chosen by measured coverage. */
const TAILS_PER_BIAS = 0.8;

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
  const [lower, upper] = [weights.slice(), weights.slice()];
  weights.forEach((weight, i) => {
    const sorted = columnOf(draws, i).sort();
    const [low, high] = [-1, 1].map((side) => {
      const at = (tail: number): number => quantileOfSorted(sorted, side < 0 ? tail : 1 - tail);
      // From about one standard error out to about two and a third.
      return at(TAIL_PROBABILITY) + Math.min(1, stretch) * (at(0.01) - at(0.16));
    });
    [lower[i], upper[i]] = [Math.min(weight, low), Math.max(weight, high)];
  });
  return withinLimits({ standardErrors, lower, upper, deviations }, fit, draws);
}
