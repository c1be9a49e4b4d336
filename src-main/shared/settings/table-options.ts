import * as z from 'zod';
import { COLUMN_ROLES, ROW_ROLES } from '../holdings/roles';

const rolesOf = <Role extends string>(
  roles: Record<Role, string>,
): z.ZodRecord<z.ZodString, z.ZodEnum<{ [Own in Role]: Own }>> =>
  z.record(z.string(), z.enum(Object.keys(roles) as Role[]));

/** Answers about a table of assets, as `TableOptions` describes them. */
export const tableOptionsSchema = z
  .strictObject({
    table: z.string(),
    encoding: z.string(),
    decimalMark: z.enum(['point', 'comma']),
    column: z.string(),
    unit: z.enum(['percent', 'decimal']),
    amounts: z.enum(['weights', 'values', 'shares']),
    total: z.enum(['scale', 'keep']),
    prefer: z.array(z.string()),
    rowRoles: rolesOf(ROW_ROLES),
    columnRoles: rolesOf(COLUMN_ROLES),
    section: z.string(),
    sums: z.enum(['once', 'add']),
    difference: z.enum(['cash', 'ignore']),
    rates: z.record(z.string(), z.number().min(1e-9).max(1e9)),
    currency: z.string().min(1),
  })
  .partial();

type Options = z.output<typeof tableOptionsSchema>;

/** How the user had a statement read, and the headings by which the next one like it is known. */
export const readingSchema = z.object({ layout: z.string(), options: tableOptionsSchema });

export type RememberedReading = z.output<typeof readingSchema>;

/** The option that a choice sets. */
export function answerOf(question: { option: string }, choice: { option?: string; value: unknown }): Options {
  return { [choice.option ?? question.option]: choice.value };
}

/** Lists and roles add to the earlier ones. A column's role passes from any other that had it. */
export function withAnswers(earlier: Options = {}, later: Options = {}): Options {
  const merged = { ...earlier, ...later };
  if (later.prefer) merged.prefer = [...(earlier.prefer ?? []), ...later.prefer];
  if (later.rowRoles) merged.rowRoles = { ...earlier.rowRoles, ...later.rowRoles };
  if (later.columnRoles) {
    const taken = Object.values(later.columnRoles);
    const kept = Object.entries(earlier.columnRoles ?? {}).filter(
      ([, role]) => role === 'ignore' || !taken.includes(role),
    );
    merged.columnRoles = { ...Object.fromEntries(kept), ...later.columnRoles };
  }
  return merged;
}

/** What holds for next month's file too: not its rates, its rows' numbers, or leave to miss a total. */
export function lasting(options: Options): Options {
  const named = Object.entries(options.rowRoles ?? {}).filter(([key]) => !/^#\d+$/.test(key));
  const rowRoles = named.length > 0 ? Object.fromEntries(named) : undefined;
  const kept = { ...options, rowRoles, rates: undefined, difference: undefined, total: undefined };
  return Object.fromEntries(Object.entries(kept).filter(([, value]) => value !== undefined));
}
