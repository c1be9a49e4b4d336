/** A spectral risk's derivatives for the sandwich of the paper's section 3, by a kernel in the portfolio's loss. */
import { timesTransposed, weightedGram } from '../linalg/dense';
import {
  addOuter,
  combineRows,
  rowOf,
  scaleRows,
  timesVector,
  transpose,
  zeros,
  type Matrix,
} from '../linalg/matrix';
import { DenseScatter, type Scatter } from '../linalg/scatter';
import { addScaled, dot, scaled, sum, tabulate } from '../linalg/vector';
import type { Betas } from '../portfolio/limits';
import type { Sample } from '../portfolio/sample';
import {
  normalisedMeasure,
  rankWeights,
  spectralRisk,
  type SpectralMeasure,
} from '../spectral/spectral-measure';
import { normalDensity } from '../statistics/normal';
import { ascendingOrder } from '../statistics/order';
import { demeaned, quantileOfSorted, standardDeviation } from '../statistics/summary';

/** Losses this close to a threshold, as a share of volatility, are ties, and count half. */
const TIE_WIDTH = 1e-5;

/** The centred risk, times `scale`, near a portfolio or any other series of centred `returns`. */
export class LocalRisk {
  /** Periods x assets: each period's gradient. */
  readonly scores: Matrix;
  /** Each period's influence on the series' own risk. */
  readonly ownScores: Float64Array;
  private readonly volatility: number;
  private readonly loadings: Float64Array;
  private readonly residuals: Matrix;
  /** How much each period counts in the Hessian. */
  private readonly nearness: Float64Array;
  private readonly localMeans: { weight: number; mean: Float64Array }[] = [];

  /** `heldOut` is for weights that were fitted to the sample. */
  constructor(
    private readonly sample: Sample,
    private readonly returns: Float64Array,
    private readonly measure: SpectralMeasure,
    private readonly scale: number,
    heldOut?: Float64Array,
  ) {
    const { periods } = sample;
    const { centred } = sample.moments;
    const { levels, masses } = normalisedMeasure(measure);
    const fittedLosses = scaled(returns, -1);
    const volatility = (this.volatility = standardDeviation(fittedLosses));
    // The optimiser piles periods up on the thresholds, which a kernel would mistake for density, while held-out
    // losses leave a hole there. The two agree in the limit; in short samples their average errs a little on the wide side.
    const losses = heldOut
      ? demeaned(heldOut).map((value, i) => (fittedLosses[i] - value) / 2)
      : fittedLosses;
    const sorted = losses.slice().sort();
    // Taking out each asset's regression on the loss leaves the kernel only what is truly non-linear to smooth.
    this.loadings = scaled(combineRows(centred, returns), -1 / (periods * volatility ** 2));
    this.residuals = { ...centred, data: centred.data.slice() };
    addOuter(this.residuals, -1, fittedLosses, this.loadings);

    const quartileRange = quantileOfSorted(sorted, 0.75) - quantileOfSorted(sorted, 0.25);
    const bandwidth = 0.9 * Math.min(volatility, quartileRange / 1.34 || volatility) * periods ** -0.2;
    this.nearness = new Float64Array(periods);
    const beyond = zeros(levels.length, periods);
    const meansAtThreshold = zeros(levels.length, centred.cols);
    const thresholds = new Float64Array(levels.length);
    levels.forEach((level, k) => {
      const height = (scale * masses[k]) / (1 - level);
      if (level === 0) return void rowOf(beyond, k).fill(height);
      const threshold = (thresholds[k] = quantileOfSorted(sorted, level));
      const kernel = tabulate(
        periods,
        (i) => normalDensity((losses[i] - threshold) / bandwidth) / (periods * bandwidth),
      );
      const density = sum(kernel) + Number.MIN_VALUE;
      const mean = combineRows(
        this.residuals,
        kernel.map((value) => value / density),
      );
      addScaled(this.nearness, height, kernel);
      this.localMeans.push({ weight: height * density, mean });
      rowOf(meansAtThreshold, k).set(mean);
      addScaled(rowOf(meansAtThreshold, k), threshold, this.loadings);
      const side = (i: number): number =>
        Math.min(1, Math.max(0, 0.5 + (losses[i] - threshold) / (TIE_WIDTH * volatility)));
      rowOf(beyond, k).set(tabulate(periods, (i) => height * side(i)));
    });
    this.scores = timesTransposed(transpose(beyond), transpose(meansAtThreshold));
    const spectrum = combineRows(beyond, new Float64Array(levels.length).fill(1));
    this.ownScores = combineRows(beyond, thresholds).map(
      (atThresholds, t) => (scale - spectrum[t]) * returns[t] - atThresholds,
    );
    addScaled(
      this.scores.data,
      1,
      scaleRows(
        centred,
        spectrum.map((height) => scale - height),
      ).data,
    );
  }

  /** With far fewer periods than assets the kernel would have next to no say, and its matrix would be too large to hold. */
  get hasKernel(): boolean {
    return this.loadings.length <= 2 * this.sample.periods;
  }

  /** The risk is linear along the weights themselves, so the Hessian is given the variance's curvature along `anchor`. `extent` is the anchor's value on the series. */
  curvature(weights: Float64Array, anchor = this.loadings, extent = dot(anchor, weights)): Scatter {
    const { nearness, volatility, loadings } = this;
    if (!this.hasKernel) return this.sample.scatter;
    const hessian = weightedGram(this.residuals, nearness);
    for (const { weight, mean } of this.localMeans) addOuter(hessian, -weight, mean, mean);
    // Few periods lie near a threshold, and the inverse of a noisy matrix is too large. So lean on the Hessian's
    // elliptical form as if it were one more period for each asset; its share vanishes as the sample grows.
    const effectivePeriods = sum(nearness) ** 2 / dot(nearness, nearness) || 0;
    const share = weights.length / (weights.length + effectivePeriods);
    hessian.data = scaled(hessian.data, 1 - share);
    addScaled(hessian.data, share, this.sample.scatter.matrix.data);
    addOuter(hessian, -share * volatility ** 2, loadings, loadings);
    addOuter(hessian, (volatility / extent) ** 2, anchor, anchor);
    return new DenseScatter(hessian);
  }

  /** What `curvature` estimates of `move`, from the risk itself, one and two such moves away. */
  secant(
    move: Float64Array,
    weights: Float64Array,
    anchor = this.loadings,
    extent = dot(anchor, weights),
  ): number {
    const { returns, measure, scale, volatility } = this;
    const changes = timesVector(this.sample.moments.centred, move);
    const [here, near, far] = [0, 1, 2].map((steps) =>
      spectralRisk(
        measure,
        returns.map((value, t) => value + steps * changes[t]),
      ),
    );
    return scale * (here - 2 * near + far) + ((volatility * dot(anchor, move)) / extent) ** 2;
  }
}

/** How the risk of a centred series would rise with a little more of each asset, and that risk itself. */
export function marginalRisks(
  sample: Sample,
  returns: Float64Array,
  measure: SpectralMeasure,
): { gradient: Float64Array; risk: number } {
  const byRank = rankWeights(measure, sample.periods);
  const byPeriod = new Float64Array(sample.periods);
  ascendingOrder(scaled(returns, -1)).forEach((period, rank) => (byPeriod[period] = -byRank[rank]));
  return { gradient: combineRows(sample.moments.centred, byPeriod), risk: dot(returns, byPeriod) };
}

/** Betas by a rule's own measure of risk: each asset's marginal risk in the series, over the series' own. */
export function spectralBetas(sample: Sample, returns: Float64Array, measure: SpectralMeasure): Betas {
  const { gradient, risk } = marginalRisks(sample, returns, measure);
  const coefficients = scaled(gradient, 1 / risk);
  const influence = (): Matrix => {
    const { scores, ownScores } = new LocalRisk(sample, returns, measure, 1 / risk);
    addOuter(scores, -1, ownScores, coefficients);
    return scores;
  };
  return { coefficients, influence };
}
