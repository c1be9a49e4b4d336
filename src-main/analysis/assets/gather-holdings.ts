/** Turns the rows of a statement that count into what is held, whether or not the data have it. */
import { TableQuestionError, type AssetTable, type TableColumn } from '../../data/asset-tables/asset-table';
import { readWeights } from '../../data/asset-tables/shares';
import { isNumber } from '../../data/cells/cell-kind';
import { accountsOf } from '../../data/statements/accounts';
import { askForColumn } from '../../data/statements/column-roles';
import { amountOf, has, worthOfAll, type Line } from '../../data/statements/line';
import type { PositionTable } from '../../data/statements/position-table';
import { quoteOf } from '../../data/statements/project-rates';
import type { Statement } from '../../data/statements/read-statement';
import { InputError } from '../../engine/input-error';
import { tableToBase, type Money } from '../../shared/holdings/base-currency';
import { totalOf } from '../../shared/holdings/book';
import { isCounted } from '../../shared/holdings/roles';
import { groupBy } from '../../shared/lists';
import { information } from '../../shared/notes';
import { LARGEST_AMOUNT, LEAST_UNIT } from '../../shared/settings/holdings';
import { WEIGHT_TOTAL_SLACK } from '../../shared/thresholds';
import { listed, percentText } from '../../shared/wording';
import { basisOf } from './cost-basis';
import { HOLDING_COLUMNS } from './holding-columns';
import { noteOddities, PRICE_SLACK, type Entry } from './holding-notes';
import type { HoldingsTable, TableOptions } from './result';

export const rowsOf = (table: PositionTable, lines: Line[]): AssetTable => ({
  ...table,
  rows: lines.flatMap(({ table: own, row, asset }) => (own === table && row ? { ...row, asset } : [])),
});

/** The value sets the price, unless shares times the given price is the value as nearly as that is written. */
function priceOf({ shares, price, value, toBase }: Line): number {
  const isRounded =
    Math.abs(shares * price - value) <=
    Math.min(Number.isInteger(value) ? 0.5 : 0.01, PRICE_SLACK * Math.abs(value));
  const own = toBase * (shares * value > 0 && !isRounded ? value / shares : price);
  return own >= LEAST_UNIT ? own : NaN;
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

function weightsOf({ tables, lines }: Statement, options: TableOptions): Map<Line, number> {
  const [first] = tables;
  if (!first.isInWeights || !first.roles.weight) return new Map();
  const counted = lines.filter(isCounted);
  const rows = tables.flatMap((table) => rowsOf(table, counted).rows);
  const weights = wholeWeights({ ...first, rows }, first.roles.weight, options);
  return new Map(counted.map((line, at) => [line, weights[at]]));
}

/** Reading each column refuses a cell that is no number, or is out of bounds. */
function entriesOf(
  table: PositionTable,
  lines: Line[],
  weights: Map<Line, number>,
  options: TableOptions,
): Entry[] {
  const { grid, roles } = table;
  const own = rowsOf(table, lines);
  // A price of zero is that of a worthless position.
  const rows = own.rows.map((row) => ({
    ...row,
    cells: row.cells.map((cell, index) =>
      index === roles.price?.index && isNumber(grid.kind(cell)) && grid.value(cell) === 0 ? 0 : cell,
    ),
  }));
  const [lots, costs] = (['lot', 'cost', 'shares', 'price', 'value'] as const).map((field) =>
    roles[field] ? HOLDING_COLUMNS[field].read({ ...own, rows }, roles[field], options) : [],
  );
  const [buyCosts, sellCosts] = [roles.buyCost, roles.sellCost].map((column) =>
    column ? HOLDING_COLUMNS.cost.read(own, column, options) : [],
  );
  return lines.map((line, at) => ({
    line,
    name: line.name || `Unnamed row ${line.number}`,
    shares: line.shares,
    price: priceOf(line),
    worth: table.isInWeights ? NaN : amountOf(line) * line.toBase,
    weight: weights.get(line) ?? NaN,
    lot: lots[at] ?? NaN,
    cost: costs[at] ?? NaN,
    buyCost: buyCosts[at] ?? NaN,
    sellCost: sellCosts[at] ?? NaN,
  }));
}

function refuseUnpriced({ tables: [table] }: Statement, unpriced: Entry[]): never {
  const problem = `has shares of ${listed(unpriced.map(({ name }) => name))} with no price`;
  const spare = table.columns.filter(
    (column) =>
      column.isNumeric &&
      (!Object.values(table.roles).includes(column) ||
        column === (table.roles.basis ?? table.roles.unitBasis)),
  );
  throw spare.length > 0 && !table.roles.price
    ? askForColumn(table, problem, 'price', spare)
    : new InputError(`${table.grid.name} ${problem}. Add a column of prices or of values.`);
}

function holdingsOf(
  entries: Entry[],
  lots: Line[],
  cash: number,
): Omit<HoldingsTable, 'accounts' | 'quotes'> {
  const byName = [...groupBy(entries, ({ name }) => name)];
  const gathered = (figureOf: (own: Entry[]) => number): Record<string, number> =>
    Object.fromEntries(
      byName.map(([name, own]) => [name, figureOf(own)] as const).filter(([, figure]) => has(figure)),
    );
  const added = (own: Entry[], field: 'shares' | 'worth' | 'weight'): number => {
    const figures = own.map((entry) => entry[field]).filter(has);
    return figures.length > 0 ? totalOf(figures) : NaN;
  };
  const first = (own: Entry[], field: 'price' | 'lot' | 'cost' | 'buyCost' | 'sellCost'): number =>
    own.map((entry) => entry[field]).find(has) ?? NaN;
  const areAlike = (own: Entry[]): boolean => own.every(({ price }) => Object.is(price, own[0].price));
  /** Lines at different prices, or with only a value, cannot be added as shares. */
  const isInShares = (own: Entry[]): boolean =>
    own.every(({ shares, price, worth }) => has(shares) && (!worth || shares * price * worth > 0)) &&
    (areAlike(own) ||
      own.every(
        ({ shares, price }) =>
          shares * own[0].shares > 0 && Math.abs(price / own[0].price - 1) <= PRICE_SLACK,
      ));
  return {
    weights: gathered((own) => added(own, 'weight')),
    shares: gathered((own) => (isInShares(own) ? added(own, 'shares') : NaN)),
    values: gathered((own) => (isInShares(own) ? NaN : added(own, 'worth'))),
    prices: gathered((own) =>
      isInShares(own) && !areAlike(own) ? added(own, 'worth') / added(own, 'shares') : first(own, 'price'),
    ),
    lots: gathered((own) => first(own, 'lot')),
    costs: gathered((own) => first(own, 'cost')),
    buyCosts: gathered((own) => first(own, 'buyCost')),
    sellCosts: gathered((own) => first(own, 'sellCost')),
    basis: basisOf(entries, lots),
    cash,
  };
}

/** The rate at which each price was converted, so that an order can show the statement's own. */
function quotesOf(entries: Entry[], money: Money): HoldingsTable['quotes'] {
  return Object.fromEntries(
    entries.flatMap(({ name, line, price }) =>
      price / line.price > 0 ? [[name, { currency: quoteOf(line, money), rate: price / line.price }]] : [],
    ),
  );
}

/** With `needsPrices`, shares that have no price are refused; the window lets the user type one. */
export function gatherHoldings(
  statement: Statement,
  options: TableOptions,
  needsPrices: boolean,
): HoldingsTable {
  const { sheet, tables, lines } = statement;
  const weights = weightsOf(statement, options);
  const held = groupBy(
    lines.filter(({ role }) => role === 'holding'),
    ({ table }) => table,
  );
  if (held.has(undefined))
    throw new InputError(
      `${sheet.grid.name}: a figure outside the table has no shares or price, and cannot be a holding. Make it cash, or skip it.`,
    );
  const all = tables.flatMap((table) => entriesOf(table, held.get(table) ?? [], weights, options));
  const isUnpriced = ({ shares, worth }: Entry): boolean => Boolean(shares) && !has(worth);
  // A broker that values its other positions gives no value for one that has none.
  const isWorthless = (entry: Entry): boolean =>
    Boolean(entry.shares) &&
    (entry.worth === 0 || (isUnpriced(entry) && !entry.line.asset && Boolean(entry.line.table?.roles.value)));
  const entries = all.filter((entry) => !isWorthless(entry));
  if (needsPrices && entries.some(isUnpriced)) refuseUnpriced(statement, entries.filter(isUnpriced));
  const cashLines = lines.filter(({ role }) => role === 'cash');
  const lots = lines.filter(({ role }) => role === 'lot');
  const holdings = holdingsOf(entries, lots, tables[0].isInWeights ? 0 : worthOfAll(cashLines));
  if (
    [
      holdings.cash,
      ...Object.values(holdings.values),
      ...Object.values(holdings.shares),
      ...Object.values(holdings.prices),
    ].some((own) => Math.abs(own) > LARGEST_AMOUNT)
  )
    throw new InputError(
      `${sheet.grid.name} has amounts that are too large. Check its columns and rates.`,
      'bad-value',
    );
  noteOddities(sheet, entries, all.filter(isWorthless), cashLines);
  const accounts = (tables[0].isInWeights ? [] : accountsOf(lines)).map(({ names, members }) => {
    const isOwn = (line: Line): boolean => members.has(line);
    const { shares, values, cash, basis } = holdingsOf(
      entries.filter(({ line }) => isOwn(line)),
      lots.filter(isOwn),
      worthOfAll(cashLines.filter(isOwn)),
    );
    return { names, shares, values, cash, basis };
  });
  const { money, currency } = statement;
  const table = { ...holdings, accounts, currency, quotes: money ? quotesOf(entries, money) : {} };
  const notes = money ? tableToBase(table, money) : [];
  const unrated = notes.find(({ id }) => id === 'missing-rate');
  if (unrated && !tables[0].isInWeights)
    throw new InputError(`${sheet.grid.name}: ${unrated.text}`, 'missing-rate');
  sheet.notes.push(...notes);
  return table;
}
