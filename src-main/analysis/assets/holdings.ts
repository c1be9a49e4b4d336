/** Reads a broker's table as the whole of what is held: every row counts, whether or not the data have it. */
import {
  TableQuestionError,
  type AssetRow,
  type AssetTable,
  type TableColumn,
} from '../../data/asset-tables/asset-table';
import { chooseColumn, columnsHeaded, type ColumnRole } from '../../data/asset-tables/choose-column';
import { columnNumbers } from '../../data/asset-tables/column-numbers';
import { CASH_LINE } from '../../data/asset-tables/find-table';
import { describeStrays } from '../../data/asset-tables/match-report';
import { readWeights } from '../../data/asset-tables/shares';
import { CellKind } from '../../data/cells/cell-kind';
import { InputError } from '../../engine/input-error';
import { totalOf } from '../../shared/holdings/book';
import { groupBy } from '../../shared/lists';
import { information, warning } from '../../shared/notes';
import { listed, percentText, quoted } from '../../shared/wording';
import { WEIGHT_TOTAL_SLACK } from '../beliefs';
import { HOLDING_COLUMNS } from './holding-columns';
import type { HoldingField, HoldingsTable, TableOptions } from './result';

type Columns = Partial<Record<HoldingField, TableColumn>>;
/** NaN is an empty cell. */
type Line = Record<HoldingField, number> & { name: string; row: AssetRow };

const AMOUNTS = { weights: 'held', values: 'value', shares: 'shares' } as const;
const FIELDS = Object.keys(HOLDING_COLUMNS) as HoldingField[];
export const ANY_WEIGHT: ColumnRole = {
  noun: 'weights held',
  heading: /weight|allocation|^%$|^percent/i,
  unless: /benchmark|target|\b(?:min|max|least|most|lower|upper)/i,
  isNumeric: true,
};
/** A value that differs from shares times price by more than this is in other units, and not merely rounded. */
const PRICE_SLACK = 0.01;
const TOTAL_SLACK = 1e-3;

const has = (value: number): boolean => !Number.isNaN(value);

const worth = ({ shares, price, value }: Line): number => (shares && has(price) ? shares * price : value);

/** "Total market value" is a total and "Total Return Fund" is not, which only the sum above it can tell. */
function withoutTotals(lines: Line[]): Line[] {
  let above = 0;
  return lines.filter((line) => {
    const { row, name, value } = line;
    const mayBeTotal =
      row.asset === undefined && (/total/i.test(name) || (row.label === '' && !/cash/i.test(name)));
    if (mayBeTotal && Math.abs(value / above - 1) < TOTAL_SLACK) return false;
    above += (has(value) ? value : worth(line)) || 0;
    return true;
  });
}

/** Whether a heading says that the table lists holdings. */
export function listsHoldings(table: AssetTable): boolean {
  const isHeaded = (field: HoldingField): boolean => columnsHeaded(table, HOLDING_COLUMNS[field]).length > 0;
  const hasPositions = table.columns.some(({ heading }) => /^(?:holding|position)s?$/i.test(heading));
  return hasPositions || Object.values(AMOUNTS).some(isHeaded);
}

export function readHoldings(
  found: AssetTable,
  options: TableOptions,
  needsPrices: boolean,
): { holdings: HoldingsTable; used: TableColumn[] } {
  const table = { ...found, columns: [...found.columns, ...found.strayColumns] };
  const { grid, notes } = table;
  const columns = columnsOf(table, options);
  const all = withoutTotals(linesOf(table, columns, options));
  const isCash = ({ row, name, price, shares }: Line): boolean =>
    row.asset === undefined && CASH_LINE.test(name) && !(has(shares) && Math.abs(price - 1) > 0.5);
  const [cashLines, lines] = [all.filter(isCash), all.filter((line) => !isCash(line))];
  const cashOf = ({ value, shares, price }: Line): number =>
    [value, shares * price, shares, price].find(has) ?? 0;

  const repriced: string[] = [];
  for (const line of lines.filter(({ shares, value }) => shares * value > 0)) {
    const price = line.value / line.shares;
    if (Math.abs(line.price / price - 1) <= PRICE_SLACK) continue;
    if (has(line.price)) repriced.push(line.name);
    line.price = price;
  }
  const unpriced = lines.filter(({ shares, price, value }) => shares && !has(price) && !has(value));
  if (needsPrices && unpriced.length > 0) {
    throw new InputError(
      `${grid.name} has shares of ${listed(unpriced.map(({ name }) => name))} with no price. Add a column of prices or of values.`,
    );
  }

  const byName = [...groupBy(lines, ({ name }) => name)];
  const gathered = (figureOf: (own: Line[]) => number): Record<string, number> =>
    Object.fromEntries(
      byName.map(([name, own]) => [name, figureOf(own)] as const).filter(([, figure]) => has(figure)),
    );
  const added = (figures: number[]): number => (figures.some(has) ? totalOf(figures.filter(has)) : NaN);
  const first = (field: HoldingField) => (own: Line[]) => own.map((line) => line[field]).find(has) ?? NaN;
  /** Lines at different prices, or with only a value, cannot be added as shares. */
  const isCounted = (own: Line[]): boolean =>
    own.every(
      ({ shares, price, value }) =>
        has(shares) && Object.is(price, own[0].price) && (!value || (shares !== 0 && has(price))),
    );
  const holdings: HoldingsTable = {
    weights: gathered((own) => added(own.map(({ held }) => held))),
    shares: gathered((own) => (isCounted(own) ? added(own.map(({ shares }) => shares)) : NaN)),
    values: gathered((own) => (isCounted(own) ? NaN : added(own.map(worth)))),
    prices: gathered(first('price')),
    lots: gathered(first('lot')),
    costs: gathered(first('cost')),
    cash: columns.held ? 0 : totalOf(cashLines.map(cashOf)),
  };

  const names = (own: Line[]): string => listed(own.map(({ name }) => quoted(name)));
  const repeated = byName.filter(([, own]) => own.length > 1).map(([name]) => name);
  const empty = lines.filter((line) => ![line.held, line.shares, line.value].some(has));
  const strays = lines.filter((line) => line.row.asset === undefined && !empty.includes(line));
  if (cashLines.length > 0)
    notes.push(information('cash-lines', `${grid.name}: read ${names(cashLines)} as cash.`));
  if (repeated.length > 0)
    notes.push(
      information(
        'repeated-rows',
        `${grid.name} lists ${listed(repeated)} more than once. The lines are added up.`,
      ),
    );
  if (repriced.length > 0)
    notes.push(
      warning(
        'repriced',
        `${grid.name}: the value of ${listed(repriced)} is not its shares times its price, as when currencies differ. The value is used, and the price that it implies.`,
      ),
    );
  if (empty.length > 0)
    notes.push(
      warning('no-amount', `${grid.name} has no amount for ${names(empty)}, which counts as not held.`),
    );
  // The estimate names every such holding, so here only a likely slip is worth a note.
  const unnamed = table.names.all.filter((asset) => !byName.some(([name]) => name === asset));
  const slips = strays.filter(({ row }) => table.names.nearest(row.label, unnamed)).map(({ row }) => row);
  if (slips.length > 0)
    notes.push(
      warning(
        'unmatched-names',
        `${describeStrays(table, slips)} Correct any misspelling or give it an alias, or such rows count as holdings with no history.`,
      ),
    );
  return { holdings, used: Object.values(columns) };
}

/** Money outranks weights, which a broker rounds. */
function columnsOf(table: AssetTable, options: TableOptions): Columns {
  const columns: Columns = {};
  const wanted = options.amounts && AMOUNTS[options.amounts];
  const named =
    options.column === undefined
      ? undefined
      : chooseColumn(table, { ...ANY_WEIGHT, noun: 'holdings' }, options.column);
  for (const field of FIELDS) {
    const role =
      field === 'held' && columnsHeaded(table, HOLDING_COLUMNS.held).length === 0
        ? ANY_WEIGHT
        : HOLDING_COLUMNS[field];
    const headed = columnsHeaded(table, role);
    const isAmount = field === 'held' || field === 'value' || field === 'shares';
    const isOutranked =
      field === 'held' && !wanted && !named && (columns.value ?? (columns.shares && columns.price));
    if (named && headed.includes(named) && !(isAmount && wanted)) columns[field] = named;
    else if (headed.length > 0 && !isOutranked && !(isAmount && wanted && wanted !== field))
      columns[field] =
        headed.length > 1 && !(isAmount && wanted && named) ? chooseColumn(table, role) : headed[0];
  }
  const isPlaced = named
    ? Object.values(columns).includes(named)
    : (columns.held ?? columns.value ?? columns.shares);
  if (!isPlaced) {
    const rest = table.columns.filter((column) => !Object.values(columns).includes(column));
    const column = named ?? chooseColumn({ ...table, columns: rest }, { ...ANY_WEIGHT, noun: 'holdings' });
    columns.held = columns.value = columns.shares = undefined;
    columns[wanted ?? meaningOf(table, column, options)] = column;
  }
  if (named && (columns.value === named || columns.shares === named)) columns.held = undefined;
  if (columns.held) columns.value = columns.shares = undefined;
  return Object.fromEntries(Object.entries(columns).filter(([, column]) => column));
}

/** For a column whose heading does not say. */
function meaningOf(table: AssetTable, column: TableColumn, { decimalMark }: TableOptions): HoldingField {
  const { values, signed, formatted } = columnNumbers(table, column, {
    decimalMark,
    areBelievable: () => true,
  });
  const total = totalOf(values.filter(has));
  if (signed || formatted || [1, 100].some((whole) => Math.abs(total / whole - 1) <= WEIGHT_TOTAL_SLACK))
    return 'held';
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

function linesOf(table: AssetTable, columns: Columns, options: TableOptions): Line[] {
  const { grid, rows } = table;
  const figures = FIELDS.map((field) => {
    const column = columns[field];
    if (!column) return [];
    return field === 'held'
      ? wholeWeights(table, column, options)
      : HOLDING_COLUMNS[field].read(table, column, options);
  });
  return rows.map((row, position) => {
    const described = row.cells.find((cell) => grid.kind(cell) === CellKind.text);
    const name =
      row.asset ?? (row.label || (described ? grid.text(described) : `Unnamed row ${position + 1}`));
    const own = FIELDS.map((field, k) => [field, figures[k][position] ?? NaN]);
    return { name, row, ...Object.fromEntries(own) };
  });
}

/** With the cash line and the holdings without history, they total 100%, unless the user says that the rest is cash. */
function wholeWeights(table: AssetTable, column: TableColumn, options: TableOptions): number[] {
  if (options.total === 'keep') return HOLDING_COLUMNS.held.read(table, column, options);
  const rows = table.rows.map((row) => ({ ...row, asset: row.asset ?? row.label }));
  try {
    const weights = readWeights({ ...table, rows }, column, options, WEIGHT_TOTAL_SLACK);
    const total = totalOf(weights.filter(has));
    if (Math.abs(total - 1) > 5e-5)
      table.notes.push(
        information(
          'weights-scaled',
          `The weights in ${table.grid.name} total ${percentText(total)}, and are scaled to 100%. If the rest is cash, add a line for it.`,
        ),
      );
    return weights.map((weight) => weight / total);
  } catch (error) {
    if (!(error instanceof TableQuestionError) || error.question.option !== 'total') throw error;
    throw new TableQuestionError(error.message, 'total', [
      { value: 'keep', label: 'The rest is cash' },
      { value: 'scale', label: 'Scale them to 100%' },
    ]);
  }
}
