import type { EstimateResult } from '../../analysis/contract';
import { totalOf } from '../../shared/holdings/book';
import type { HoldingSettings } from '../../shared/settings/holdings';
import { ASSET_COLUMN, textColumn, type Block, type Cell, type Column, type Table } from '../blocks';
import { fixed, percent } from '../format';
import { tradeFinding } from './finding';
import { fullMoveTable } from './full-move';
import { money } from './money';
import { aimLabel, changeWanted, sizeOf, unpricedOrders, type Trade, type TradeList } from './trade-list';

const MAIN_TRADES = 10;
/** Where every order comes this near to its aim, the weights after them need no column. */
const VISIBLE_ROUNDING = 1e-3;

function actionOf(trade: Trade): string {
  const size = sizeOf(trade);
  if (size !== 0) return size > 0 ? 'Buy' : 'Sell';
  return trade.fate === 'keep' ? 'Keep' : 'Hold';
}

function remarkOn(trade: Trade): string {
  const { fate, withinNoise } = trade;
  if (fate) return fate === 'keep' ? 'Kept fixed' : 'Not in use';
  if (sizeOf(trade) === 0) return changeWanted(trade) === 0 ? '' : 'Too small to place';
  if (sizeOf(trade) * changeWanted(trade) <= 0) return 'To keep a limit';
  return withinNoise ? 'Within noise' : '';
}

/** Sales first, since they pay for the purchases; within each the largest first. */
function inOrder(trades: Trade[]): Trade[] {
  const rank = (trade: Trade): number => ['Sell', 'Buy', 'Hold', 'Keep'].indexOf(actionOf(trade));
  return [...trades].sort((a, b) => rank(a) - rank(b) || Math.abs(sizeOf(b)) - Math.abs(sizeOf(a)));
}

const countCell = (count: number | null): Cell =>
  count === null || Number.isInteger(count) ? count : { value: count, text: fixed(count, 4) };

function tableOf(
  { book, trades: all }: TradeList,
  trades: Trade[],
  { asPlaced = false, takesPrices = false } = {},
): Pick<Table, 'kind' | 'columns' | 'rows'> {
  const whole = book.value;
  const hasShares = (takesPrices && whole !== undefined) || all.some(({ shares }) => shares !== null);
  const hasLocal = all.some(({ local }) => local);
  const columns: (false | [Column, (trade: Trade) => Cell])[] = [
    [ASSET_COLUMN, ({ asset }) => asset],
    [{ ...textColumn('Action'), id: 'action' }, actionOf],
    [
      { label: 'From', format: 'percent', hint: 'Its share of the whole portfolio today.' },
      ({ from }) => from,
    ],
    [
      { id: 'to', label: 'To', format: 'percent', hint: 'The rule’s weight, before lots are rounded.' },
      ({ to }) => to,
    ],
    [
      { id: 'change', label: 'Change', format: 'percent' },
      (trade) => ({
        value: asPlaced ? trade.after - trade.from : changeWanted(trade),
        muted: trade.withinNoise === true,
      }),
    ],
    hasShares && [
      { id: 'shares', label: 'Shares', format: 'integer', hint: 'In whole lots. Sales are negative.' },
      ({ shares }) => countCell(shares),
    ],
    hasShares && [{ id: 'price', label: 'Price', format: 'number' }, ({ price }) => price],
    hasLocal && [
      { label: 'Local price', format: 'number', hint: 'In the currency that it trades in.' },
      ({ local }) => local?.price ?? null,
    ],
    hasLocal && [
      textColumn('In', 'The currency of the local price. GBX is pence.'),
      ({ local }) => local?.currency ?? '',
    ],
    whole !== undefined && [
      { id: 'value', label: 'Value', format: 'number', hint: 'Before costs.' },
      ({ value }) => value,
    ],
    all.some(({ cost }) => cost > 0) && [
      { label: 'Cost', format: whole ? 'number' : 'percent' },
      ({ cost }) => (whole ? whole * cost : { value: cost, text: percent(cost, 4) }),
    ],
    all.some(({ realisedGain }) => realisedGain !== null) && [
      {
        label: 'Gain',
        format: 'integer',
        hint: 'Realised, with the dearest lots sold first. A loss is negative.',
      },
      ({ realisedGain }) => realisedGain && realisedGain * (whole ?? 1),
    ],
    all.some(({ to, after }) => Math.abs(after - to) >= VISIBLE_ROUNDING) && [
      {
        label: 'After',
        format: 'percent',
        hint: 'Its share of the whole portfolio once the order is filled.',
      },
      ({ after }) => after,
    ],
    [textColumn('Note', 'Within noise: the 95% interval of the new weight holds the present one.'), remarkOn],
  ];
  const shown = columns.filter((column) => column !== false);
  return {
    kind: 'table',
    columns: shown.map(([column]) => column),
    rows: inOrder(trades).map((trade) => shown.map(([, cell]) => cell(trade))),
  };
}

function captionOf(list: TradeList, takesPrices: boolean): string {
  const { value, currency } = list.book;
  if (value === undefined) return 'Numbers of shares need prices, and the value of the portfolio.';
  return (
    `The cash and the sales cover the purchases and all costs.${currency ? ` Money is in ${currency}.` : ''}` +
    (!takesPrices && unpricedOrders(list).length > 0
      ? ' An order with no price has no number of shares.'
      : '')
  );
}

/** Every asset that is held before or after. It has no footer, so that an export is a plain list. */
export function tradeListTable(list: TradeList, { takesPrices = false } = {}): Table {
  const listed = list.trades.filter(
    (trade) => trade.from !== 0 || trade.after !== 0 || changeWanted(trade) !== 0,
  );
  return {
    ...tableOf(list, listed, { takesPrices }),
    id: 'trades',
    title: `Trades to ${aimLabel(list)}`,
    caption: captionOf(list, takesPrices),
    sortable: true,
  };
}

export interface TradeFileKind {
  format: 'csv' | 'xlsx';
  isBare?: boolean;
}

/** A file has no caption, so its rows say what their money is in. */
export function exportedTrades(list: TradeList): Table {
  const table = tradeListTable(list);
  const { currency, value } = list.book;
  if (!currency || value === undefined) return table;
  return {
    ...table,
    columns: [...table.columns, textColumn('Currency')],
    rows: table.rows.map((row) => [...row, currency]),
  };
}

/** As brokers take them. */
const SHARE_DECIMALS = 6;

/** Symbol, side and quantity, and nothing else; or the assets that have an order but no number of shares. */
export function bareOrders({ trades }: TradeList): Table | { unpriced: string[] } {
  const placed = inOrder(trades).filter((trade) => sizeOf(trade) !== 0);
  const unpriced = placed.filter(({ shares }) => shares === null).map(({ asset }) => asset);
  if (unpriced.length > 0) return { unpriced };
  const quantityOf = ({ shares, after }: Trade): number => {
    const count = Math.abs(shares ?? 0);
    return after === 0 ? count : Number(count.toFixed(SHARE_DECIMALS));
  };
  return {
    kind: 'table',
    id: 'orders',
    title: 'Orders',
    columns: [textColumn('Symbol'), textColumn('Side'), { label: 'Quantity', format: 'integer' }],
    rows: placed.map((trade) => [trade.asset, actionOf(trade), countCell(quantityOf(trade))]),
  };
}

/** `unlessShort` is for a page that also has the full list. */
export function mainTradesTable(list: TradeList, { unlessShort = false } = {}): Table[] {
  const placed = list.trades.filter((trade) => sizeOf(trade) !== 0);
  const largest = placed.sort((a, b) => Math.abs(sizeOf(b)) - Math.abs(sizeOf(a))).slice(0, MAIN_TRADES);
  if (largest.length === 0 || (unlessShort && placed.length <= 2 * MAIN_TRADES)) return [];
  const caption =
    largest.length < placed.length ? `The ${largest.length} largest of ${placed.length}.` : undefined;
  return [
    {
      ...tableOf(list, largest, { asPlaced: true }),
      id: 'main-trades',
      title: `The main trades to ${aimLabel(list)}`,
      caption,
    },
  ];
}

export function tradeFigures({ book, trades, turnover, cost, tax, cashFlow, cashLeft }: TradeList): Block {
  const gains = trades.flatMap(({ realisedGain }) => realisedGain ?? []);
  const amount = (share: number, decimals: number): string =>
    book.value
      ? money(share * book.value, book.currency, book.value < 1e5 ? 2 : 0)
      : percent(share, decimals);
  return {
    kind: 'figures',
    figures: [
      ...(book.value
        ? [
            {
              label: 'Portfolio value',
              value: amount(1, 0),
              hint: `All holdings, and cash${cashFlow ? ', after the cash flow' : ''}.`,
            },
          ]
        : []),
      {
        label: 'Turnover',
        value: percent(turnover),
        hint: 'Of the orders, one-way: half the sum of all changes in weight, cash included.',
      },
      { label: 'Cost', value: amount(cost, 3), hint: 'Of all the trades.' },
      ...(gains.length > 0
        ? [
            {
              label: 'Gain realised',
              value: amount(totalOf(gains), 2),
              hint: 'Gains less losses, with the dearest lots sold first.',
            },
          ]
        : []),
      ...(tax > 0
        ? [
            {
              label: 'Tax',
              value: amount(tax, 3),
              hint: 'On that gain. It is owed later, and not taken from the cash.',
            },
          ]
        : []),
      {
        label: 'Cash before',
        value: amount(book.cash, 2),
        hint: cashFlow ? 'With the cash flow.' : 'Negative cash is borrowed.',
      },
      { label: 'Cash after', value: amount(cashLeft, 2), hint: 'What the trades leave.' },
    ],
  };
}

export function tradeSummary(list: TradeList, result: EstimateResult, holdings: HoldingSettings): Block[] {
  return [tradeFinding(list, result, holdings), tradeFigures(list)];
}

/** The finding, the totals, the full list, and the move that costs have cut short. */
export function tradeBlocks(list: TradeList, result: EstimateResult, holdings: HoldingSettings): Block[] {
  return [
    ...tradeSummary(list, result, holdings),
    tradeListTable(list),
    ...fullMoveTable(list, result, holdings),
  ];
}
