import { squaredRowNorms } from '../linalg/matrix';
import { sum } from '../linalg/vector';
import type { WeightUncertainty } from './error-model';

/** One rule's errors, and what makes their estimate uncertain. */
export interface MeasuredErrors extends Pick<WeightUncertainty, 'standardErrors' | 'deviations'> {
  /** Whether `deviations` are random draws, rather than exact. */
  isDrawn: boolean;
  /** Each period's part in the error variance, where that was estimated from the periods themselves. */
  byPeriod?: Float64Array;
}

export interface VarianceRatio {
  /** Null when the second rule has no error. */
  ratio: number | null;
  /** Whether noise in the two estimates could not put it on the other side of 1. */
  isClear: boolean;
}

/** Standard errors under this are rounding. */
const NO_ERROR = 1e-7;
const CLEAR = 2;

/** The first rule's summed squared standard errors over the second's. */
export function varianceRatio(first: MeasuredErrors, second: MeasuredErrors): VarianceRatio {
  const [over, under] = [first, second].map(({ standardErrors }) =>
    sum(standardErrors.map((error) => error ** 2)),
  );
  if (under < NO_ERROR ** 2) return { ratio: null, isClear: over >= NO_ERROR ** 2 };
  const [drawsOfFirst, drawsOfSecond] = [first, second].map(({ isDrawn, deviations }) =>
    isDrawn ? squaredRowNorms(deviations) : undefined,
  );
  const noise =
    logRatioVariance(drawsOfFirst, drawsOfSecond) + logRatioVariance(first.byPeriod, second.byPeriod);
  return { ratio: over / under, isClear: Math.abs(Math.log(over / under)) > CLEAR * Math.sqrt(noise) };
}

/** By the delta method, for a ratio of two sums of paired terms. A sum that is absent is exact. */
function logRatioVariance(first?: Float64Array, second?: Float64Array): number {
  const [a, b] = [first, second].map((terms) => {
    const total = terms ? sum(terms) : 0;
    return terms && total > 0 ? terms.map((term) => term / total - 1 / terms.length) : new Float64Array(0);
  });
  let variance = 0;
  for (let k = 0; k < Math.max(a.length, b.length); k++) variance += ((a[k] ?? 0) - (b[k] ?? 0)) ** 2;
  return variance;
}
