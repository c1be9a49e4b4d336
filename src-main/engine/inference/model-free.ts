/** The sandwich of the paper's section 3, which assumes independent periods and nothing about their law. */
import { cholesky, solveRows, timesTransposed, weightedGram } from '../linalg/dense';
import {
  addOuter,
  combineRows,
  fromRows,
  rowOf,
  squaredRowNorms,
  timesVector,
  transpose,
  zeros,
  type Matrix,
} from '../linalg/matrix';
import { addScaled, dot, scaled, sum, tabulate } from '../linalg/vector';
import { isEstimated, type MandateRow } from '../portfolio/mandate';
import type { Fit, Optimum } from '../portfolio/rules';
import type { Sample } from '../portfolio/sample';
import { isEquality } from '../solvers/constraints';
import { normalisedMeasure } from '../spectral/spectral-measure';
import { sampleMoments } from '../statistics/moments';
import { normalDensity } from '../statistics/normal';
import { demeaned as lessMean, quantileOfSorted, standardDeviation } from '../statistics/summary';
import type { ErrorModel } from './error-model';
import { heldOutReturns } from './held-out';

/** Each period's gradient of the objective, and the Cholesky factor of its Hessian. */
interface Derivatives {
  scores: Matrix;
  curvature: Matrix;
}

/** Losses this close to a threshold, as a share of volatility, are ties, and count half. */
const TIE_WIDTH = 1e-5;

export function modelFreeErrorModel(sample: Sample, fit: Fit, optimum: Optimum): ErrorModel {
  const { rule, weights } = fit;
  const { rows } = optimum.constraints;
  const assets = weights.length;
  const { scores, curvature } = optimum.spectral
    ? spectralDerivatives(sample, fit, optimum, optimum.spectral)
    : varianceDerivatives(sample, weights, optimum, rule.kind === 'shrinkage' ? sample.shrunk.intensity : 0);

  const estimatedRows = Array.from(rows.keys()).filter((j) => isEstimated(rows[j]));
  const rowValues = estimatedRows.map((j) => {
    const influence = rowInfluence(sample, rows[j]);
    addScaled(scores.data, optimum.varianceScale * optimum.multipliers.rows[j], influence.data);
    return timesVector(influence, weights);
  });
  const joint = zeros(sample.periods, assets + estimatedRows.length);
  for (let i = 0; i < sample.periods; i++) {
    joint.data.set(rowOf(scores, i), i * joint.cols);
    rowValues.forEach((values, k) => (joint.data[i * joint.cols + assets + k] = values[i]));
  }
  const shocks = transpose(cholesky(sampleMoments(joint).covariance, 1e-13).factor);
  const columns = (start: number, end: number): Matrix =>
    fromRows(
      Array.from({ length: shocks.rows }, (_, k) =>
        scaled(rowOf(shocks, k).subarray(start, end), 1 / Math.sqrt(sample.periods)),
      ),
      end - start,
    );
  return {
    curvature,
    scores: solveRows(curvature, columns(0, assets)),
    rowErrors: columns(assets, joint.cols),
    estimatedRows,
  };
}

/** Periods x assets: how each period moves an estimated row's coefficients. */
function rowInfluence({ moments: { centred } }: Sample, { regressor, coefficients }: MandateRow): Matrix {
  if (!regressor) return centred;
  const influence = scaleRows(centred, regressor);
  const variance = regressor.length / dot(regressor, regressor);
  addOuter(
    influence,
    -variance,
    regressor.map((value) => value * value),
    coefficients,
  );
  return influence;
}

function scaleRows({ rows, cols, data }: Matrix, factors: Float64Array): Matrix {
  const result = zeros(rows, cols);
  for (let i = 0; i < rows; i++)
    for (let j = i * cols; j < (i + 1) * cols; j++) result.data[j] = factors[i] * data[j];
  return result;
}

/** The shrinkage intensity is treated as fixed. */
function varianceDerivatives(
  { moments: { centred } }: Sample,
  weights: Float64Array,
  { factor }: Optimum,
  intensity: number,
): Derivatives {
  const scores = scaleRows(centred, scaled(timesVector(centred, weights), 1 - intensity));
  addOuter(scores, intensity / weights.length, squaredRowNorms(centred), weights);
  return { scores, curvature: factor };
}

function spectralDerivatives(
  sample: Sample,
  fit: Fit,
  optimum: Optimum,
  { measure, demeaned }: NonNullable<Optimum['spectral']>,
): Derivatives {
  const { periods, moments } = sample;
  const { levels, masses } = normalisedMeasure(measure);
  const { weights } = fit;
  const fittedLosses = scaled(timesVector(moments.centred, weights), -1);
  const volatility = standardDeviation(fittedLosses);
  // The optimiser piles periods up on the thresholds, which a kernel would mistake for density, while held-out
  // losses leave a hole there. The two agree in the limit; in short samples their average errs a little on the wide side.
  const losses = lessMean(heldOutReturns(sample, fit)).map((value, i) => (fittedLosses[i] - value) / 2);
  const sorted = losses.slice().sort();
  // Taking out each asset's regression on the loss leaves the kernel only what is truly non-linear to smooth.
  const loadings = scaled(timesVector(moments.covariance, weights), -1 / volatility ** 2);
  const residuals = { ...moments.centred, data: moments.centred.data.slice() };
  addOuter(residuals, -1, fittedLosses, loadings);

  const quartileRange = quantileOfSorted(sorted, 0.75) - quantileOfSorted(sorted, 0.25);
  const bandwidth = 0.9 * Math.min(volatility, quartileRange / 1.34 || volatility) * periods ** -0.2;
  const hessian = zeros(weights.length, weights.length);
  const nearness = new Float64Array(periods);
  const beyond = zeros(levels.length, periods);
  const meansAtThreshold = zeros(levels.length, weights.length);
  levels.forEach((level, k) => {
    const height = (optimum.varianceScale * masses[k]) / (1 - level);
    if (level === 0) return void rowOf(beyond, k).fill(height);
    const threshold = quantileOfSorted(sorted, level);
    const kernel = tabulate(
      periods,
      (i) => normalDensity((losses[i] - threshold) / bandwidth) / (periods * bandwidth),
    );
    const density = sum(kernel) + Number.MIN_VALUE;
    const localMean = combineRows(
      residuals,
      kernel.map((value) => value / density),
    );
    addScaled(nearness, height, kernel);
    addOuter(hessian, -height * density, localMean, localMean);
    addScaled(localMean, threshold, loadings);
    rowOf(meansAtThreshold, k).set(localMean);
    const side = (i: number): number =>
      Math.min(1, Math.max(0, 0.5 + (losses[i] - threshold) / (TIE_WIDTH * volatility)));
    rowOf(beyond, k).set(tabulate(periods, (i) => height * side(i)));
  });
  addScaled(hessian.data, 1, weightedGram(residuals, nearness).data);

  // Few periods lie near a threshold, and the inverse of a noisy matrix is too large. So lean on the Hessian's
  // elliptical form as if it were one more period for each asset; its share vanishes as the sample grows.
  const effectivePeriods = sum(nearness) ** 2 / dot(nearness, nearness) || 0;
  const share = weights.length / (weights.length + effectivePeriods);
  hessian.data = scaled(hessian.data, 1 - share);
  addScaled(hessian.data, share, moments.covariance.data);
  addOuter(hessian, -share * volatility ** 2, loadings, loadings);
  // Spectral risk is linear along the weights themselves. Curvature along a row that is held fixed changes nothing.
  const anchor = fixedDirection(weights, optimum) ?? loadings;
  addOuter(hessian, (volatility / dot(anchor, weights)) ** 2, anchor, anchor);

  const scores = timesTransposed(transpose(beyond), transpose(meansAtThreshold));
  const spectrum = combineRows(beyond, new Float64Array(levels.length).fill(1));
  addScaled(
    scores.data,
    1,
    scaleRows(
      moments.centred,
      spectrum.map((height) => (demeaned ? optimum.varianceScale : 0) - height),
    ).data,
  );
  return { scores, curvature: cholesky(hessian, 0).factor };
}

/** A combination of binding rows that is not zero at the weights. */
function fixedDirection(
  weights: Float64Array,
  { constraints: { rows }, multipliers }: Optimum,
): Float64Array | undefined {
  const equality = rows.find((row) => isEquality(row) && row.lower !== 0);
  if (equality) return equality.coefficients;
  const pull = multipliers.grossGradient.slice();
  rows.forEach((row, j) => addScaled(pull, multipliers.rows[j], row.coefficients));
  return dot(pull, weights) === 0 ? undefined : pull;
}
