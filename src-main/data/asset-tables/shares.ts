/** Columns of rates and weights, whose numbers may be decimals or percentages. */
import { InputError } from '../../engine/input-error';
import { sum } from '../../engine/linalg/vector';
import { information } from '../../shared/notes';
import { formatCount, percentText, quoted } from '../../shared/wording';
import type { Unit } from '../contract';
import { TableQuestionError, type AssetTable, type TableColumn } from './asset-table';
import { columnNumbers, tidied, type ColumnNumbers } from './column-numbers';
import type { TableOptions } from './contract';
import { describeStrays } from './match-report';

const PERCENT_HEADING = /%|\b(?:per ?cent|pct)/i;
/** Annual returns that are all smaller than this are decimals: as percentages they would be next to nothing. */
const LARGEST_DECIMAL_RETURN = 0.5;

const present = (values: number[]): number[] => values.filter((value) => !Number.isNaN(value));
const largest = (values: number[]): number =>
  present(values).reduce((most, value) => (Math.abs(value) > Math.abs(most) ? value : most), 0);
const inUnit = (values: number[], unit: Unit): number[] =>
  unit === 'percent' ? values.map((value) => tidied(value / 100)) : values;

/** Whether the cells themselves show their unit. In a sheet a bare 0.05 among percentages is 5%. */
function isMarked({ grid, notes }: AssetTable, numbers: ColumnNumbers, unit?: Unit): boolean {
  const { signed, formatted, bare } = numbers;
  if (bare && (signed || (formatted && Math.abs(grid.value(bare)) >= 1))) {
    throw new InputError(
      `${grid.place(bare)}: ${quoted(grid.text(bare))} has no percent sign, unlike others in its column. Write them all alike.`,
      'bad-value',
    );
  }
  const marked = Boolean(signed ?? formatted);
  if (marked && unit)
    notes.push(information('unit-unused', `${grid.name} has percent signs, so the unit given is not used.`));
  return marked;
}

function unitQuestion({ grid }: AssetTable, { name }: TableColumn, values: number[]): InputError {
  const example = largest(values);
  const [asPercent, asDecimal] = [percentText(example / 100, 6), percentText(example, 6)];
  return new TableQuestionError(
    `${grid.name}: under ${quoted(name)}, ${example} could be ${asPercent} or ${asDecimal}. Choose the unit.`,
    'unit',
    [
      { value: 'percent', label: `Percent (${example} is ${asPercent})` },
      { value: 'decimal', label: `Decimal (${example} is ${asDecimal})` },
    ],
  );
}

/** Decimals, one for each row; NaN where missing. `unitOf` judges numbers that are not marked, or leaves it to the user. */
export function readRates(
  table: AssetTable,
  column: TableColumn,
  options: TableOptions,
  unitOf: (largest: number, isHeadedPercent: boolean) => Unit | undefined,
): number[] {
  const numbers = columnNumbers(table, column, { ...options, areBelievable: () => true });
  const { values } = numbers;
  if (isMarked(table, numbers, options.unit) || !numbers.bare) return values;
  const unit = options.unit ?? unitOf(Math.abs(largest(values)), PERCENT_HEADING.test(column.heading));
  if (!unit) throw unitQuestion(table, column, values);
  return inUnit(values, unit);
}

/** Annual returns. `isAmongPercentages` if other columns show that the table is in percent. */
export function readReturns(
  table: AssetTable,
  column: TableColumn,
  options: TableOptions,
  isAmongPercentages = false,
): number[] {
  return readRates(table, column, options, (size, isHeadedPercent) => {
    if (size < LARGEST_DECIMAL_RETURN) return isHeadedPercent ? undefined : 'decimal';
    return isHeadedPercent || isAmongPercentages ? 'percent' : undefined;
  });
}

/** Shares that need not total anything, such as limits on weights. */
export function readShares(table: AssetTable, column: TableColumn, options: TableOptions): number[] {
  return readRates(table, column, options, (size, isHeadedPercent) =>
    isHeadedPercent && size > 1 ? 'percent' : undefined,
  );
}

/** Weights as decimals, one for each row; NaN where missing. The assets' own must total 100%, within `slack`. */
export function readWeights(
  table: AssetTable,
  column: TableColumn,
  options: TableOptions,
  slack: number,
): number[] {
  if (options.total === 'keep') return readShares(table, column, options);
  const { grid, rows, notes } = table;
  const unitOf = (values: number[]): Unit | undefined =>
    (['decimal', 'percent'] as const).find(
      (unit) => Math.abs(sum(present(inUnit(values, unit))) - 1) <= slack + 1e-12,
    );
  const numbers = columnNumbers(table, column, {
    ...options,
    areBelievable: (values) =>
      unitOf(values) !== undefined ||
      rows.some(({ cells }) => grid.text(cells[column.index] ?? 0).includes('%')),
  });
  const marked = isMarked(table, numbers);
  const unit = marked ? 'decimal' : unitOf(numbers.values);
  const values = inUnit(numbers.values, unit ?? 'decimal');

  const total = sum(present(values.filter((_, position) => rows[position].asset !== undefined)));
  const strays = rows.filter(
    ({ asset, isRepeat }, position) => asset === undefined && !isRepeat && values[position],
  );
  const totalText = unit ? percentText(total) : total < 1000 ? String(tidied(total)) : formatCount(total);
  if (!(total > 0))
    throw new InputError(`${grid.name}: the assets’ weights total ${totalText}. Make them total 100%.`);
  if (options.total === 'scale') {
    const change = unit && Math.abs(total - 1) < 1e-9 ? 'so they need no scaling' : 'and are scaled to 100%';
    notes.push(information('weights-scaled', `The weights in ${grid.name} total ${totalText}, ${change}.`));
    return values.map((value) => value / total);
  }
  if (strays.length === 0 && Math.abs(total - 1) <= slack + 1e-12) return values;
  throw new TableQuestionError(
    strays.length > 0
      ? `${describeStrays(table, strays)} The other weights total ${totalText}. Correct the names, or scale those weights.`
      : `The weights in ${grid.name} total ${totalText}, not 100%. Correct them, or scale them.`,
    'total',
    [
      { value: 'scale', label: 'Scale them to 100%' },
      { value: 'keep', label: 'Keep them as they are' },
    ],
  );
}
