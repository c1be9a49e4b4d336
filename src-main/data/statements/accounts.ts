/** Which account each row of a statement is in. */
import { groupBy } from '../../shared/lists';
import { roleOfHeading } from './headings';
import type { Line } from './line';

const NO_ACCOUNT = 'No account';

/** The account's title, where another column has its number. */
function otherNames({ table, row, account }: Line): string[] {
  if (!table || !row || !account) return [];
  return table.columns
    .filter((column) => column !== table.roles.account && roleOfHeading(column.heading) === 'account')
    .map(({ index }) => table.grid.text(row.cells[index] ?? 0))
    .filter((name) => name && name !== account);
}

/** None if the statement names none. A row that names no account is in that of the row above it. */
export function accountsOf(lines: Line[]): { names: string[]; members: Set<Line> }[] {
  const counted = lines.filter(({ role }) => role === 'holding' || role === 'cash' || role === 'lot');
  const named = new Set(counted.map(({ account }) => account).filter(Boolean));
  if (named.size === 0) return [];
  let above: Line | undefined;
  const byAccount = groupBy(counted, (line) => {
    if (line.account) above = line;
    return named.size === 1
      ? [...named][0]
      : above && above.table === line.table
        ? above.account
        : NO_ACCOUNT;
  });
  return [...byAccount].map(([name, own]) => ({
    names: [name, ...otherNames(own[0])],
    members: new Set(own),
  }));
}
