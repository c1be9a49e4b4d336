/** Words for the names that a table has wrong: unknown or missing. */
import { listed, quoted } from '../../shared/wording';
import type { AssetRow, AssetTable } from './asset-table';

const MOST_NAMED = 5;

export function straysOf({ rows }: AssetTable): AssetRow[] {
  return rows.filter(({ asset, isRepeat }) => asset === undefined && !isRepeat);
}

export function withoutStrays(table: AssetTable): AssetTable {
  return { ...table, rows: table.rows.filter(({ asset }) => asset !== undefined) };
}

export function describeStrays({ grid, rows, names }: AssetTable, strays: AssetRow[]): string {
  const named = new Set(rows.map(({ asset }) => asset));
  const unnamed = names.all.filter((asset) => !named.has(asset));
  const described = strays.map(({ label }, position) => {
    const nearest = position < MOST_NAMED && names.nearest(label, unnamed);
    return label === '' ? 'a row with no name' : quoted(label) + (nearest ? ` (nearest: ${nearest})` : '');
  });
  return `${grid.name} lists ${listed(described, MOST_NAMED)}, which the data do not have.`;
}
