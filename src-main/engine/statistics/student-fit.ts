import gammaln from '@stdlib/math-base-special-gammaln';
import { InputError } from '../input-error';
import { cholesky, solveRows, weightedGram } from '../linalg/dense';
import { combineRows, diagonalOf, squaredRowNorms, type Matrix } from '../linalg/matrix';
import { scaled, sum } from '../linalg/vector';
import { centreRows } from './moments';

export interface StudentFit {
  location: Float64Array;
  scatter: Matrix;
  /** How much each period counts; they average 1. */
  periodShares: Float64Array;
  degrees: number;
}

/** From just enough for a finite variance to all but Gaussian. */
const DEGREES = { least: 2.01, start: 8, most: 1000 };
const MAX_ITERATIONS = 500;
const WEIGHT_TOLERANCE = 1e-7;

/**
 * The multivariate Student-t maximum-likelihood location, scatter and degrees of freedom: Liu and Rubin's ECME,
 * with Kent, Tyler and Vardi's faster normalisation of the scatter.
 */
export function fitStudent(returns: Matrix): StudentFit {
  const { rows: periods, cols: assets } = returns;
  let weights: Float64Array = new Float64Array(periods).fill(1);
  let degrees = DEGREES.start;
  for (let iteration = 0; iteration < MAX_ITERATIONS; iteration++) {
    const shares = scaled(weights, 1 / sum(weights));
    const location = combineRows(returns, shares);
    const centred = centreRows(returns, location);
    const scatter = weightedGram(centred, shares);
    const { factor, dependent } = cholesky(scatter, 1e-12);
    if (dependent.length > 0 || Math.min(...diagonalOf(factor)) < 1e-14) break;
    const squaredRadii = squaredRowNorms(solveRows(factor, centred));
    const next = (degrees = betterDegrees(degrees, squaredRadii, assets));
    const previous = weights;
    weights = squaredRadii.map((squaredRadius) => (next + assets) / (next + squaredRadius));
    if (weights.every((weight, i) => Math.abs(weight / previous[i] - 1) < WEIGHT_TOLERANCE)) {
      return { location, scatter, periodShares: scaled(shares, periods), degrees };
    }
  }
  throw new InputError(
    'The Student-t fit does not settle. That happens when many periods are identical, such as holidays filled ' +
      'with zero returns, or when there are few periods for the assets. Remove those periods, or use the adaptive rule.',
    'student-fit',
  );
}

/** One safeguarded Newton step on the logarithm of the degrees of freedom. */
function betterDegrees(degrees: number, squaredRadii: Float64Array, assets: number): number {
  const logLikelihood = (value: number): number => {
    let total = 0;
    for (const squaredRadius of squaredRadii) total += Math.log1p(squaredRadius / value);
    const constant = gammaln((value + assets) / 2) - gammaln(value / 2) - (assets / 2) * Math.log(value);
    return constant - (((value + assets) / 2) * total) / squaredRadii.length;
  };
  const width = 0.003;
  const [below, here, above] = [-width, 0, width].map((shift) => logLikelihood(degrees * Math.exp(shift)));
  const slope = (above - below) / (2 * width);
  const curvature = Math.max(Math.abs(slope), (2 * here - above - below) / width ** 2);
  const step = curvature > 0 ? slope / curvature : 0;
  return Math.min(DEGREES.most, Math.max(DEGREES.least, degrees * Math.exp(step)));
}
