/** How a table of holdings was read, for the command line. The window shows the same with controls. */
import type { StatementReview } from '../../analysis/contract';
import { COLUMN_ROLES, ROW_ROLES } from '../../shared/holdings/roles';
import { counted } from '../../shared/wording';
import type { Block, Table } from '../blocks';

export function statementBlocks({ place, summary, tables, rowsLeftOut }: StatementReview): Block[] {
  const rows: Table = {
    kind: 'table',
    id: 'statement-rows',
    title: rowsLeftOut > 0 ? `Rows, without ${counted(rowsLeftOut, 'further holding')}` : 'Rows',
    columns: [
      { label: 'Row', format: 'text' },
      { label: 'Name', format: 'text' },
      { label: 'Read as', format: 'text' },
      { label: 'Value', format: 'number' },
    ],
    rows: tables
      .flatMap((table) => table.rows)
      .map(({ number, name, role, value = null }) => [`#${number}`, name, ROW_ROLES[role], value]),
  };
  const roles = new Map(
    tables.flatMap(({ columns }) => columns).map(({ key, role }) => [key, COLUMN_ROLES[role]]),
  );
  const columns: Table = {
    kind: 'table',
    id: 'statement-columns',
    title: 'Columns',
    columns: [
      { label: 'Column', format: 'text' },
      { label: 'Read as', format: 'text' },
    ],
    rows: [...roles],
  };
  return [{ kind: 'finding', text: `${place}: ${summary ?? 'the reading is not settled.'}` }, rows, columns];
}
