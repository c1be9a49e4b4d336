/** What the numbers are, in a column whose heading does not say. */
import { totalOf } from '../../shared/holdings/book';
import { WEIGHT_TOTAL_SLACK } from '../../shared/thresholds';
import { quoted } from '../../shared/wording';
import { TableQuestionError, type AssetTable, type TableColumn } from '../asset-tables/asset-table';
import { columnNumbers } from '../asset-tables/column-numbers';
import type { TableOptions } from '../asset-tables/contract';
import { isNumber } from '../cells/cell-kind';
import { hasTotalWord } from './labels';

export function meaningOf(table: AssetTable, column: TableColumn, { decimalMark }: TableOptions): 'weight' {
  const rows = table.rows.filter(
    ({ asset, label, cells }) =>
      asset ?? (label && !hasTotalWord(label) && isNumber(table.grid.kind(cells[column.index] ?? 0))),
  );
  const { values, signed, formatted } = columnNumbers({ ...table, rows }, column, {
    decimalMark,
    areBelievable: () => true,
  });
  const total = totalOf(values.filter(Boolean));
  if (signed || formatted || [1, 100].some((whole) => Math.abs(total / whole - 1) <= WEIGHT_TOTAL_SLACK))
    return 'weight';
  throw new TableQuestionError(
    `${table.grid.name} does not say what the numbers under ${quoted(column.name)} are.`,
    'amounts',
    [
      { value: 'values', label: 'Values in money' },
      { value: 'shares', label: 'Numbers of shares' },
      { value: 'weights', label: 'Weights' },
    ],
  );
}
