import type { EstimateResult } from '../../analysis/contract';

export type Square = EstimateResult['covariance'];

export const entry = ({ cols, data }: Square, row: number, column: number): number =>
  data[row * cols + column];

/** Over the mapped assets; covariances are a year's. */
export function assetValues(
  { covariance, periodsPerYear }: EstimateResult,
  measure: 'correlation' | 'covariance',
): (row: number, column: number) => number {
  if (measure === 'covariance') return (row, column) => periodsPerYear * entry(covariance, row, column);
  return (row, column) =>
    entry(covariance, row, column) /
      Math.sqrt(entry(covariance, row, row) * entry(covariance, column, column)) || 0;
}

export function correlationSummary(result: EstimateResult): {
  average: number;
  closest: { value: number; row: number; column: number };
} {
  const correlation = assetValues(result, 'correlation');
  let total = 0;
  let closest = { value: -Infinity, row: 0, column: 0 };
  for (let row = 1; row < result.mapped.length; row++) {
    for (let column = 0; column < row; column++) {
      const value = correlation(row, column);
      total += value;
      if (value > closest.value) closest = { value, row, column };
    }
  }
  const average = (2 * total) / (result.mapped.length * (result.mapped.length - 1));
  return { average, closest };
}
