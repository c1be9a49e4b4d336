/** The columns of a table of holdings: how each is known, and how its numbers are read. */
import type { AssetTable, TableColumn } from '../../data/asset-tables/asset-table';
import type { ColumnRole } from '../../data/asset-tables/choose-column';
import { columnNumbers, tidied } from '../../data/asset-tables/column-numbers';
import { readShares } from '../../data/asset-tables/shares';
import { isShareOfAccount, roleOfHeading } from '../../data/statements/headings';
import { InputError } from '../../engine/input-error';
import { LARGEST_AMOUNT, LARGEST_COST_BPS, LEAST_UNIT } from '../../shared/settings/holdings';
import { quoted } from '../../shared/wording';
import type { HoldingField, TableOptions } from './result';

/** One for each row; NaN where missing. */
type Reader = (table: AssetTable, column: TableColumn, options: TableOptions) => number[];

const plain: Reader = (table, column, { decimalMark }) =>
  columnNumbers(table, column, { decimalMark }).values;

const basisPoints: Reader = (table, column, { decimalMark }) => {
  const { values, signed, formatted, bare } = columnNumbers(table, column, {
    decimalMark,
    areBelievable: () => true,
  });
  if (!signed && !formatted && !column.heading.includes('%')) return values;
  return readShares(table, column, { decimalMark, unit: bare && !formatted ? 'percent' : undefined }).map(
    (share) => tidied(1e4 * share),
  );
};

function within(read: Reader, least: number, most: number, advice: string): Reader {
  return (table, column, options) => {
    const values = read(table, column, options);
    const wrong = values.findIndex((value) => value < least || value > most);
    if (wrong < 0) return values;
    throw new InputError(
      `${table.grid.name}: under ${quoted(column.name)}, ${table.rows[wrong].label} has ${values[wrong]}. ${advice}`,
      'bad-value',
    );
  };
}

const headed = (...roles: ReturnType<typeof roleOfHeading>[]): ColumnRole['heading'] => ({
  test: (heading) => roles.includes(roleOfHeading(heading)),
});

const amounts = within(plain, -LARGEST_AMOUNT, LARGEST_AMOUNT, 'That is too large; check the column.');
const positive = within(plain, LEAST_UNIT, LARGEST_AMOUNT, 'Give a number above zero, or empty the cell.');

export const HOLDING_COLUMNS: Record<HoldingField, ColumnRole & { read: Reader }> = {
  shares: {
    noun: 'shares held',
    heading: headed('shares'),
    isNumeric: true,
    read: amounts,
  },
  price: {
    noun: 'prices',
    heading: headed('price'),
    isNumeric: true,
    read: positive,
  },
  value: {
    noun: 'values held',
    heading: headed('value', 'amount'),
    isNumeric: true,
    read: amounts,
  },
  held: {
    noun: 'weights held',
    heading: { test: isShareOfAccount },
    isNumeric: true,
    read: within(readShares, -100, 100, 'That is too large for a weight; check the unit.'),
  },
  lot: {
    noun: 'lot sizes',
    heading: headed('lot'),
    isNumeric: true,
    read: positive,
  },
  cost: {
    noun: 'trading costs',
    heading: headed('cost'),
    isNumeric: true,
    read: within(basisPoints, 0, LARGEST_COST_BPS, `Give a cost from 0 to ${LARGEST_COST_BPS} basis points.`),
  },
};
