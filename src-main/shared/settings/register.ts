/** Other names for assets, and what tables have said of them, as docs/names.md describes it. */
import * as z from 'zod';

const text = z.string().trim().min(1, 'must not be empty').optional();

export const registerSchema = z.object({
  aliases: z.record(z.string(), z.string().trim()).default({}),
  details: z.record(z.string(), z.object({ description: text, isin: text, currency: text })).default({}),
});
