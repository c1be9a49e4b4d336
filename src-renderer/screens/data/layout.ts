import type { ColumnRole, LayoutOptions, Outline } from '@main/analysis/contract';

export type Role = ColumnRole | 'dates';

/** The span of some rows, as the setting spells it. */
export function rowsText(rows: readonly number[]): string {
  const [first, last] = [Math.min(...rows), Math.max(...rows)];
  return rows.length === 0 ? 'none' : first === last ? `${first}` : `${first}-${last}`;
}

/** The corrections with one column's role changed. A role that only one column can have is taken from the last. */
export function withRole(layout: LayoutOptions, outline: Outline, index: number, role: Role): LayoutOptions {
  const column = `#${index + 1}`;
  const isSingle = role === 'price' || role === 'names';
  const others = (layout.columnRoles ?? []).filter(
    (own) => own.column !== column && !(isSingle && own.role === role),
  );
  if (role === 'dates') return { dateColumn: column, columnRoles: others };
  const heldDates = layout.dateColumn === column || outline.roles[index] === 'dates';
  return {
    dateColumn: heldDates ? undefined : layout.dateColumn,
    columnRoles: [...others, { column, role }],
  };
}
