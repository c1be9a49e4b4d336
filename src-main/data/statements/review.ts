/** The reading of a statement, laid out for the user to check. */
import { COLUMN_ROLES, isCounted, type StatementRole } from '../../shared/holdings/roles';
import { groupBy } from '../../shared/lists';
import { counted, listed } from '../../shared/wording';
import { CASH_LINE } from '../asset-tables/find-table';
import type { ReviewColumn, ReviewTable } from './contract';
import { keysOf, labelled } from './corrections';
import { roleOfHeading } from './headings';
import { amountOf, has, moneyText, worthOfAll, type Line } from './line';
import type { PositionTable } from './position-table';
import { hasNumber } from './sections';
import type { Check } from './totals';

/** Beyond these, only the rows that are not simply holdings are listed. */
const MOST_ROWS = 2000;

const isWorthShowing = (line: Line): boolean =>
  !line.table || line.role !== 'skip' || hasNumber(line.table.grid, line.row?.cells ?? []);

function columnsOf({ columns, roles }: PositionTable): ReviewColumn[] {
  const keys = keysOf(columns.map(labelled));
  const all = Object.keys(COLUMN_ROLES) as StatementRole[];
  return columns.map((column, at) => ({
    key: keys[at],
    heading: column.heading,
    role: all.find((role) => roles[role] === column) ?? 'ignore',
    isNumeric: column.isNumeric,
  }));
}

export function reviewTables(
  tables: PositionTable[],
  lines: Line[],
  suspects: Line[],
): { tables: ReviewTable[]; rowsLeftOut: number } {
  const keys = new Map(keysOf(lines).map((key, at) => [lines[at], key]));
  const all = lines.filter((line) => line.number > 0 && isWorthShowing(line));
  const telling = all.filter(({ role }) => role !== 'holding' && role !== 'lot');
  const shown = new Set([...new Set([...suspects, ...telling, ...all])].slice(0, MOST_ROWS));
  const byTable = groupBy(
    all.filter((line) => shown.has(line)),
    ({ table }) => table,
  );
  const suspected = new Set(suspects);
  return {
    tables: [...(byTable.has(undefined) ? [undefined] : []), ...tables].map((table) => ({
      columns: table ? columnsOf(table) : [],
      rows: (byTable.get(table) ?? []).map((line) => ({
        key: keys.get(line) ?? '',
        number: line.number,
        name: line.name,
        role: line.role,
        value:
          !table?.isInWeights && has(amountOf(line) * line.toBase) ? amountOf(line) * line.toBase : undefined,
        cells: table?.columns.map(({ index }) => table.grid.text(line.row?.cells[index] ?? 0)) ?? [],
        isSuspect: suspected.has(line),
      })),
    })),
    rowsLeftOut: all.length - shown.size,
  };
}

export function summaryOf(lines: Line[], checks: Check[]): string {
  const inRole = (role: Line['role']): Line[] => lines.filter((line) => line.role === role);
  const held = counted(
    new Set(
      inRole('holding')
        .filter(amountOf)
        .map(({ name }) => name),
    ).size,
    'holding',
  );
  if (lines.some(({ table }) => table?.isInWeights)) return `${held}, as weights.`;
  const cash = worthOfAll(inRole('cash'));
  const all = `${held} and ${cash ? `${moneyText(cash)} in` : 'no'} cash, worth ${moneyText(worthOfAll(lines.filter(isCounted)))} in all.`;
  const total = worthOfAll(lines.filter(isCounted));
  const [whole] = checks
    .filter(({ isWhole }) => isWhole)
    .sort((a, b) => Math.abs(a.ours - total) - Math.abs(b.ours - total));
  const sources = listed(
    (whole ? [whole] : checks).map(({ source }) => source),
    3,
  );
  const lots = inRole('lot').length;
  return [
    all,
    checks.length > 0 ? `The rows agree with ${sources}.` : 'No total in the file confirms that.',
    lots > 0 &&
      `${counted(lots, 'lot')} ${lots > 1 ? 'are' : 'is'} part of the holdings, and not added to them.`,
  ]
    .filter(Boolean)
    .join(' ');
}

export function isPlain(tables: PositionTable[], lines: Line[]): boolean {
  const [{ roles }] = tables;
  const isHeaded =
    !roles.shares ||
    (['shares', 'price', 'value'] as const).every(
      (role) => !roles[role] || roleOfHeading(roles[role].heading) === role,
    );
  const shown = lines.filter(isWorthShowing);
  const isSimple = (line: Line): boolean =>
    line.table !== undefined &&
    line.toBase === 1 &&
    !line.doubt &&
    (line.role === 'holding' ||
      (line.role === 'cash' && CASH_LINE.test(line.label)) ||
      (line.role === 'total' && line === shown.at(-1)));
  return tables.length === 1 && isHeaded && shown.every(isSimple);
}
