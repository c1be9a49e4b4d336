import { TableQuestionError, type AssetTable, type TableColumn } from '../data/asset-tables/asset-table';
import { columnNumbers } from '../data/asset-tables/column-numbers';
import { readDetails } from '../data/asset-tables/details';
import { describeStrays, straysOf, withoutStrays } from '../data/asset-tables/match-report';
import { readAssetTable } from '../data/asset-tables/read-table';
import { CellKind, isNumber } from '../data/cells/cell-kind';
import type { SourceFile } from '../data/contract';
import { InputError } from '../engine/input-error';
import { groupBy } from '../shared/lists';
import { information, warning } from '../shared/notes';
import { AssetRegister } from '../shared/register/register';
import { listed } from '../shared/wording';
import type { AssetAttributes, AssetColumnsRequest } from './contract';

/** Reads a table such as `Asset,Sector,Duration`. An asset may have a row for each of its groups. */
export async function readAssetAttributes({
  file,
  knownAssets,
  register,
}: Pick<AssetColumnsRequest, 'file' | 'knownAssets' | 'register'>): Promise<AssetAttributes> {
  const whole = await firstTable(file, new AssetRegister(knownAssets, register));
  const table = withoutStrays(whole);
  const { grid, rows, notes } = table;
  const strays = straysOf(whole);
  if (strays.length > 0)
    notes.push(warning('unmatched-names', `${describeStrays(whole, strays)} Such rows are not used.`));
  const named = new Set(rows.map(({ asset }) => asset));
  const absent = knownAssets.filter((asset) => !named.has(asset));
  if (absent.length > 0)
    notes.push(information('rows-missing', `${grid.name} has no row for ${listed(absent)}.`));

  const attributes: AssetAttributes = {
    groups: [],
    characteristics: [],
    details: readDetails(table).details,
    notes,
  };
  for (const column of table.columns) {
    const cells = rows.map(({ asset = '', cells }) => ({ asset, cell: cells[column.index] ?? 0 }));
    const kinds = cells.map(({ cell }) => grid.kind(cell));
    if (column.isNumeric && kinds.every((kind) => isNumber(kind) || kind <= CellKind.missing)) {
      attributes.characteristics.push({ name: column.name, values: valuesOf(table, column) });
      continue;
    }
    for (const [label, members] of groupBy(cells, ({ cell }) => grid.text(cell))) {
      if (label === '') continue;
      const taken = attributes.groups.some((group) => group.name === label);
      const assets = [...new Set(members.map(({ asset }) => asset))];
      attributes.groups.push({ name: taken ? `${label} (${column.name})` : label, assets });
    }
  }
  return attributes;
}

/** A file of limits has no way to name a sheet. */
async function firstTable(file: SourceFile, names: AssetRegister): Promise<AssetTable> {
  try {
    return await readAssetTable(file, names);
  } catch (error) {
    if (!(error instanceof TableQuestionError) || error.question.option !== 'table') throw error;
    const table = await readAssetTable(file, names, { table: String(error.question.choices[0].value) });
    table.notes.push(
      information('tables-read', `Of several sheets that list the assets, ${table.grid.name} was read.`),
    );
    return table;
  }
}

function valuesOf(table: AssetTable, column: TableColumn): Record<string, number> {
  try {
    const { values } = columnNumbers(table, column, { areBelievable: (_, mark) => mark === 'point' });
    const entries = table.rows.map(({ asset }, position) => [asset, values[position]] as const);
    const kept = Object.fromEntries(entries.filter(([, value]) => !Number.isNaN(value)));
    const overruled = entries.filter(([asset = '', value]) => !Number.isNaN(value) && kept[asset] !== value);
    if (overruled.length > 0) {
      const assets = listed([...new Set(overruled.map(([asset = '']) => asset))]);
      table.notes.push(
        warning(
          'repeated-rows',
          `${table.grid.name} has more than one ${column.name} for ${assets}. The last is used.`,
        ),
      );
    }
    return kept;
  } catch (error) {
    if (!(error instanceof TableQuestionError)) throw error;
    throw new InputError(`${error.message} Write numbers with a decimal point and no commas.`);
  }
}
