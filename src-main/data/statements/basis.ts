/** The columns that say what each holding was bought for. They are never asked about, since only a tax needs them. */
import type { StatementRole } from '../../shared/holdings/roles';
import type { TableColumn } from '../asset-tables/asset-table';
import { isNumber } from '../cells/cell-kind';
import { basisRoleOf, isLocal, plain } from './headings';
import type { SectionTable } from './sections';

/** How far one column's figures are from another's, as the sum of their ratios' logarithms. */
function distance(
  { grid, rows }: SectionTable,
  one: TableColumn,
  others: (TableColumn | undefined)[],
): number {
  return rows.reduce((total, { cells }) => {
    const [own, ...factors] = [one, ...others].map((column) => {
      const cell = cells[column?.index ?? -1] ?? 0;
      return isNumber(grid.kind(cell)) ? Math.abs(grid.value(cell)) : 0;
    });
    const ratio = own / factors.reduce((product, factor) => product * factor, 1);
    return ratio > 0 && ratio < Infinity ? total + Math.abs(Math.log(ratio)) : total;
  }, 0);
}

export function assignBasis(
  table: SectionTable,
  roles: Partial<Record<StatementRole, TableColumn>>,
  free: TableColumn[],
): void {
  if (roles.basis ?? roles.unitBasis) return;
  const figured = free.filter(({ index }) =>
    table.rows.some(({ cells }) => isNumber(table.grid.kind(cells[index] ?? 0))),
  );
  const headed = (role: 'basis' | 'unitBasis'): TableColumn | undefined => {
    const all = figured.filter(({ heading }) => basisRoleOf(heading) === role);
    return all.find(({ heading }) => isLocal(heading) === isLocal(roles.value?.heading ?? '')) ?? all[0];
  };
  const total = headed('basis');
  // Some brokers mean the price of one share by a bare "Cost" or "Cost basis".
  const isOfShare =
    total &&
    /^cost(?: basis)?$/.test(plain(total.heading)) &&
    roles.shares &&
    roles.price &&
    distance(table, total, [roles.price]) < distance(table, total, [roles.shares, roles.price]);
  if (total && !isOfShare) roles.basis = total;
  else roles.unitBasis = total ?? headed('unitBasis');
}
