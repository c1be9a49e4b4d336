/** Returns that begin at different dates. */

import { zeros, type Matrix } from '../linalg/matrix';

export interface Histories {
  /** For messages. */
  names: string[];
  /** One for each name, with NaN before it begins. Only a proxy may have more of them later. */
  series: Float64Array[];
  /** By the position of a series, that of the one to fill it from. */
  proxies: Map<number, number>;
}

/** A regression on fewer periods than this is guesswork. */
export const FEWEST_REAL_PERIODS = 12;
/** More older series than this are summarised. */
export const MOST_REGRESSORS = 60;

/** Its length, if it has no value. */
export function startOf(series: Float64Array): number {
  const start = series.findIndex((value) => !Number.isNaN(value));
  return start < 0 ? series.length : start;
}

export const isUnbroken = (series: Float64Array): boolean => !series.includes(NaN, startOf(series));

/** Periods x series. */
export function regressorsAt(series: Float64Array[], periods: ArrayLike<number>): Matrix {
  const matrix = zeros(periods.length, series.length);
  series.forEach((own, j) => {
    for (let t = 0; t < periods.length; t++) matrix.data[t * series.length + j] = own[periods[t]];
  });
  return matrix;
}
