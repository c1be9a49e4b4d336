/** Words for the names that a table has wrong: unknown, missing or listed twice. */
import { InputError } from '../../engine/input-error';
import { groupBy } from '../../shared/lists';
import { listed, quoted } from '../../shared/wording';
import type { AssetRow, AssetTable } from './asset-table';

const MOST_NAMED = 5;

export function straysOf({ rows }: AssetTable): AssetRow[] {
  return rows.filter(({ asset }) => asset === undefined);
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

export function refuseRepeats({ grid, rows }: AssetTable): void {
  const repeated = [...groupBy(rows, ({ asset }) => asset)].flatMap(([asset, own]) => {
    if (asset === undefined || own.length < 2) return [];
    const places = own.map(({ cells }) => grid.place(cells.find(Boolean) ?? 0).slice(grid.name.length + 2));
    return `${asset} (${listed([...new Set(places)])})`;
  });
  if (repeated.length > 0)
    throw new InputError(`${grid.name} lists ${listed(repeated)} more than once. Keep one entry for each.`);
}
