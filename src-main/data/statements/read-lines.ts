/** Reads the rows of a table of positions. Whether a cell is at fault depends on its row's role, which comes later. */
import { ifPossible } from '../../engine/input-error';
import type { TableColumn } from '../asset-tables/asset-table';
import { columnNumbers } from '../asset-tables/column-numbers';
import type { TableOptions } from '../asset-tables/contract';
import { CellKind, CellMark, isNumber } from '../cells/cell-kind';
import type { Cell } from '../cells/grid';
import { valueUnder } from '../parse/decimal-mark';
import { isIdentifier, isKindHeading, isSideHeading, roleOfHeading } from './headings';
import { isDerivativeKind } from './labels';
import { newLine, type Line } from './line';
import type { PositionTable } from './position-table';
import { wordsIn } from './sections';

export function readLines(table: PositionTable, options: TableOptions): Line[] {
  const { grid, roles, columns, rows } = table;
  const numbersOnly = {
    ...table,
    rows: rows.map((row) => ({
      ...row,
      cells: row.cells.map((cell) => (isNumber(grid.kind(cell)) ? cell : 0)),
    })),
  };
  const read = (column?: TableColumn, areBelievable?: () => boolean): number[] =>
    column
      ? columnNumbers(numbersOnly, column, { decimalMark: options.decimalMark, areBelievable }).values
      : [];
  const [shares, prices, values, rates] = [roles.shares, roles.price, roles.value, roles.rate].map((own) =>
    read(own),
  );
  // A cost basis that cannot be read leaves the tax unknown, and the holdings as they are.
  const [bases, unitBases] = [roles.basis, roles.unitBasis].map((own) => ifPossible(() => read(own)) ?? []);
  const weights = read(roles.weight, () => true);
  const wordColumns = columns.filter(({ isNumeric }) => !isNumeric);
  const kindColumn = wordColumns.find(({ heading }) => isKindHeading(heading) && !/account/i.test(heading));
  const sideColumn = wordColumns.find(({ heading }) => isSideHeading(heading));
  const headed = columns.filter(
    ({ heading }) => roleOfHeading(heading) === 'name' && !/account/i.test(heading),
  );
  const otherNames =
    headed.length > 0 ? headed : wordColumns.filter((column) => !Object.values(roles).includes(column));
  otherNames.sort((a, b) => Number(isIdentifier(a.heading)) - Number(isIdentifier(b.heading)));

  function loneNumber(cells: Cell[]): number {
    const numbers = cells.filter(
      (cell, index) =>
        isNumber(grid.kind(cell)) && index !== roles.account?.index && index !== roles.name?.index,
    );
    if (numbers.length !== 1 || grid.marks(numbers[0]) & (CellMark.percentSign | CellMark.percentFormat))
      return NaN;
    return valueUnder(table.decimalMark, grid, numbers[0]);
  }

  return rows.map((row, at) => {
    const { number, label, cells } = row;
    const textAt = (column?: TableColumn): string => {
      const cell = cells[column?.index ?? -1] ?? 0;
      return grid.kind(cell) === CellKind.missing ? '' : grid.text(cell);
    };
    const kind = textAt(kindColumn);
    // Some brokers list an option under the symbol of its share.
    const isOnAsset = row.asset !== undefined && isDerivativeKind(kind) && !/\d/.test(label);
    const asset = isOnAsset ? undefined : row.asset;
    const written = textAt(roles.name) || (otherNames.map(textAt).find(Boolean) ?? '');
    const signed = (figure = NaN): number =>
      /^short$/i.test(textAt(sideColumn)) ? -Math.abs(figure) : figure;
    return newLine({
      table,
      row,
      number,
      label: asset === undefined ? written : label || written,
      name: asset ?? (isOnAsset ? `${label} (${kind})` : written),
      asset,
      words: wordsIn(grid, cells),
      account: textAt(roles.account),
      kind,
      shares: signed(shares[at]),
      price: prices[at] ?? NaN,
      value: signed(values[at]),
      weight: weights[at] ?? NaN,
      rate: rates[at] ?? NaN,
      basis: bases[at] ?? NaN,
      unitBasis: unitBases[at] ?? NaN,
      lone: loneNumber(cells),
      role: 'holding',
    });
  });
}
