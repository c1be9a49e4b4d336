/** Where the covariance comes from, as docs/robust.md describes it. */
import * as z from 'zod';

export const riskSchema = z.object({
  source: z.enum(['history', 'robust']).default('history'),
});
