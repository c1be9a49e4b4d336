/** The sandwich of the paper's section 3, which assumes independent periods and nothing about their law. */
import { cholesky, solveRows } from '../linalg/dense';
import { fromRows, rowOf, timesVector, transpose, zeros, type Matrix } from '../linalg/matrix';
import { addScaled, scaled } from '../linalg/vector';
import type { Sample } from '../portfolio/sample';
import type { Fit, Optimum } from '../rules/rule';
import { sampleMoments } from '../statistics/moments';
import { isEstimated } from './active-rows';
import type { ErrorModel } from './error-model';

export function modelFreeErrorModel(sample: Sample, { weights }: Fit, optimum: Optimum): ErrorModel {
  const { rows } = optimum.constraints;
  const assets = weights.length;
  const { scores, curvature: hessian } = optimum.derivatives();
  const curvature = cholesky(hessian.matrix, 0).factor;
  addScaled(scores.data, -optimum.varianceScale * optimum.meanReward, sample.moments.centred.data);

  const estimatedRows = Array.from(rows.keys()).filter((j) => isEstimated(rows[j]));
  const rowValues = estimatedRows.map((j) => {
    const influence = rows[j].influence?.() ?? sample.moments.centred;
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
