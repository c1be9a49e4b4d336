import { descriptionOf } from '../shared/register/entries';
import type { Settings } from '../shared/settings/schema';
import type { Cell, Table } from './blocks';
import { cellValue } from './format';

/** Sets a fund's name beside its ticker, where a table of the user's has given it. */
export function described(table: Table, settings: Settings): Table {
  if (Object.keys(settings.register.details).length === 0) return table;
  const describe = (cell: Cell): Cell => {
    const value = cellValue(cell);
    const aside = typeof value === 'string' && descriptionOf(settings, value);
    return aside ? { ...(typeof cell === 'object' && cell), value, aside } : cell;
  };
  return {
    ...table,
    rows: table.rows.map((row) =>
      row.map((cell, c) => (table.columns[c].id === 'asset' ? describe(cell) : cell)),
    ),
  };
}
