/** How the user names a row or a column. A name holds for next month's file, and a number only for this one. */
import type { StatementRole } from '../../shared/holdings/roles';
import { groupBy } from '../../shared/lists';
import { folded } from '../../shared/wording';
import type { TableColumn } from '../asset-tables/asset-table';
import type { TableOptions } from '../asset-tables/contract';

interface Labelled {
  number: number;
  label: string;
}

/** Each one's label if no other has it, and else its number, as "#7". */
export function keysOf(items: Labelled[]): string[] {
  const namesakes = groupBy(items, ({ label }) => folded(label));
  return items.map(({ label, number }) =>
    label && !/^#\d+$/.test(label) && namesakes.get(folded(label))?.length === 1 ? label : `#${number}`,
  );
}

export const labelled = ({ index, heading }: TableColumn): Labelled => ({
  number: index + 1,
  label: heading,
});

/** The keys that could stand for it, the most exact first. */
const spellingsOf = ({ number, label }: Labelled): string[] => [`#${number}`, folded(label)];

export function lookUp<Role>(corrections: Record<string, Role> = {}): (item: Labelled) => Role | undefined {
  const byKey = new Map(Object.entries(corrections).map(([key, role]) => [folded(key), role]));
  return (item) =>
    byKey.size > 0
      ? spellingsOf(item)
          .map((key) => byKey.get(key))
          .find(Boolean)
      : undefined;
}

export function columnsGiven(columns: TableColumn[], options: TableOptions): Map<TableColumn, StatementRole> {
  const roleOf = lookUp(options.columnRoles);
  return new Map(
    columns.flatMap((column) => {
      const role = roleOf(labelled(column));
      return role ? [[column, role] as const] : [];
    }),
  );
}

/** The keys that stand for none of the items. */
export function idleKeys(corrections: Record<string, unknown> = {}, items: Labelled[]): string[] {
  const keys = Object.keys(corrections);
  const known = new Set(keys.length > 0 ? items.flatMap(spellingsOf) : []);
  return keys.filter((key) => !known.has(folded(key)));
}
