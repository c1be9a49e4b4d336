import type { EstimateResult, TurnoverCurve } from '../../analysis/contract';
import { ruleLabel } from '../../shared/rules/rule-names';
import type { HoldingSettings } from '../../shared/settings/holdings';
import { ASSET_COLUMN, textColumn, type Block, type Cell, type Column, type Table } from '../blocks';
import { axisTooltip, DASHED, framed, line, valueAxis } from '../charts/common';
import { compactPercent, fixed, percent } from '../format';
import { ruleColor, type Look } from '../look';
import { tradeFinding } from './finding';
import { money } from './money';
import { sizeOf, type Trade, type TradeList } from './trade-list';

const MAIN_TRADES = 10;

function actionOf(trade: Trade): string {
  const size = sizeOf(trade);
  if (size !== 0) return size > 0 ? 'Buy' : 'Sell';
  return trade.fate === 'keep' ? 'Keep' : 'Hold';
}

function remarkOn(trade: Trade): string {
  const { fate, withinNoise, from, to } = trade;
  if (fate) return fate === 'keep' ? 'Kept fixed' : 'Not in use';
  if (sizeOf(trade) === 0) return sizeOf({ from, to, value: null }) === 0 ? '' : 'Rounds to no lot';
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
): Pick<Table, 'kind' | 'columns' | 'rows'> {
  const whole = book.value;
  const hasShares = all.some(({ shares }) => shares !== null);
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
      ({ from, to, withinNoise }) => ({
        value: sizeOf({ from, to, value: null }),
        muted: withinNoise === true,
      }),
    ],
    hasShares && [
      { label: 'Shares', format: 'integer', hint: 'In whole lots. Sales are negative.' },
      ({ shares }) => countCell(shares),
    ],
    hasShares && [{ label: 'Price', format: 'number' }, ({ price }) => price],
    whole !== undefined && [
      { id: 'value', label: 'Value', format: 'number', hint: 'Before costs.' },
      ({ value }) => value,
    ],
    all.some(({ cost }) => cost > 0) && [
      { label: 'Cost', format: whole ? 'number' : 'percent' },
      ({ cost }) => (whole ? whole * cost : { value: cost, text: percent(cost, 4) }),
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

/** Every asset that is held before or after. It has no footer, so that an export is a plain list. */
export function tradeListTable(list: TradeList): Table {
  const hasGaps = list.trades.some((trade) => sizeOf(trade) !== 0 && trade.shares === null);
  return {
    ...tableOf(
      list,
      list.trades.filter((trade) => trade.from !== 0 || sizeOf({ ...trade, value: null }) !== 0),
    ),
    id: 'trades',
    title: `Trades to ${ruleLabel(list.rule)}`,
    caption: hasGaps
      ? 'Numbers of shares need a price for the asset, and the value of the portfolio.'
      : 'In whole lots that the cash and the sales cover, costs included. A position that is closed is sold in full.',
    sortable: true,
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
      ...tableOf(list, largest),
      id: 'main-trades',
      title: `The main trades to ${ruleLabel(list.rule)}`,
      caption,
    },
  ];
}

export function tradeFigures({ book, turnover, cost, cashLeft }: TradeList): Block {
  const amount = (share: number, decimals: number): string =>
    book.value
      ? money(share * book.value, book.currency, book.value < 1e5 ? 2 : 0)
      : percent(share, decimals);
  return {
    kind: 'figures',
    figures: [
      ...(book.value
        ? [{ label: 'Portfolio value', value: amount(1, 0), hint: 'All holdings, and cash.' }]
        : []),
      {
        label: 'Turnover',
        value: percent(turnover),
        hint: 'One-way: half the sum of all changes in weight, cash included.',
      },
      { label: 'Cost', value: amount(cost, 3), hint: 'Of all the trades.' },
      { label: 'Cash before', value: amount(book.cash, 2), hint: 'Negative cash is borrowed.' },
      { label: 'Cash after', value: amount(cashLeft, 2), hint: 'What the trades leave.' },
    ],
  };
}

/** The finding, the totals and the full list. */
export function tradeBlocks(list: TradeList, result: EstimateResult, holdings: HoldingSettings): Block[] {
  return [tradeFinding(list, result, holdings), tradeFigures(list), tradeListTable(list)];
}

export function turnoverChart(
  curve: TurnoverCurve,
  result: EstimateResult,
  list: TradeList,
  look: Look,
): Block {
  const { rule, points, missing } = curve;
  if (points.length < 2)
    return {
      kind: 'paragraph',
      text: 'There is no curve to draw: the other limits leave no choice of turnover.',
    };
  const root = Math.sqrt(result.periodsPerYear);
  const color = ruleColor(rule, look);
  const markers = result.portfolios
    .filter((own) => own.rule === rule || own.rule === 'current')
    .map((own) => ({
      type: 'scatter' as const,
      name: ruleLabel(own.rule),
      color: ruleColor(own.rule, look),
      symbol: 'diamond',
      symbolSize: 15,
      itemStyle: { opacity: 1 },
      z: 6,
      data: [[own.rule === rule ? list.turnover : 0, root * own.outlook.volatility.estimate]],
    }));
  const series = [
    line(
      'To expect',
      color,
      points.map((own) => [own.turnover, root * own.expectedVolatility]),
      { showSymbol: true, symbolSize: 4 },
    ),
    ...(result.given?.isWhole
      ? []
      : [
          line(
            'In the sample',
            color,
            points.map((own) => [own.turnover, root * own.volatility]),
            DASHED,
          ),
        ]),
    ...markers,
  ];
  const gaps = missing > 0 ? ' Under the tightest limits tried, the mandate cannot be met.' : '';
  return {
    kind: 'chart',
    id: 'turnover-curve',
    title: 'Risk against turnover',
    caption: `${ruleLabel(rule)} under ever looser limits on turnover.${gaps}${look.interactive ? ' Click to make that turnover the limit.' : ''}`,
    height: 280,
    option: framed(
      look,
      {
        grid: { right: 24 },
        xAxis: valueAxis(look, 'Turnover', compactPercent, { min: 0 }),
        yAxis: valueAxis(look, 'Volatility a year', compactPercent, { scale: true }),
        series,
        tooltip: axisTooltip((turnover) => `Turnover ${percent(turnover, 1)}`, percent),
      },
      series.map(({ name }) => String(name)),
    ),
  };
}
