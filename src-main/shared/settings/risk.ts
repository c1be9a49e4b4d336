/** Where the covariance comes from, as docs/robust.md and docs/assumptions.md describe it. */
import * as z from 'zod';
import { LARGEST_CORRELATION, LARGEST_VOLATILITY } from '../thresholds';
import { between, readWhen } from './declare';

/** Row `i` of `matrix` begins with the correlations of asset `i` with assets 0 to `i`. Null is one that was not given. */
const correlationsSchema = z
  .strictObject({
    assets: z.array(z.string()),
    matrix: z.array(z.array(between(-LARGEST_CORRELATION, LARGEST_CORRELATION).nullable())),
  })
  .refine(({ assets }) => new Set(assets).size === assets.length, 'must name each asset once')
  .refine(
    ({ assets, matrix }) =>
      matrix.length === assets.length &&
      matrix.every(
        (row, i) =>
          row.length <= assets.length &&
          Math.abs((row[i] ?? 0) - 1) < 1e-9 &&
          row.every((value, j) => j <= i || Math.abs((value ?? 2) - (matrix[j][i] ?? 2)) < 1e-9),
      ),
    'must have a row for each asset, with 1 on the diagonal, and be symmetric or a lower triangle',
  );

export const riskSchema = z.object({
  source: z.enum(['history', 'robust', 'given']).default('history'),
  /** A year. An asset that has none keeps history's. */
  volatilities: readWhen('source', 'given', z.record(z.string(), between(0, LARGEST_VOLATILITY)).default({})),
  /** History's when absent. With no data files, its assets are the analysis's. */
  correlations: readWhen('source', 'given', correlationsSchema.optional()),
});

export type RiskSettings = z.output<typeof riskSchema>;
export type Correlations = z.output<typeof correlationsSchema>;
