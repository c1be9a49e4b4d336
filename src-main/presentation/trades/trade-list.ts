/** One rule's orders, with what its intervals say of each. Weights are shares of the whole portfolio. */
import type { EstimateResult, Order, Orders, PortfolioResult } from '../../analysis/contract';
import { entryOf } from '../../shared/holdings/book';
import { ruleLabel } from '../../shared/rules/rule-names';
import type { HoldingSettings } from '../../shared/settings/holdings';

export interface Trade extends Order {
  /** Whether the 95% interval of the new weight holds the present one; null without a trade or an interval. */
  withinNoise: boolean | null;
  /** Its price where it trades, if that is in another currency or unit than the book's. */
  local?: { currency: string; price: number };
}

export interface TradeList extends Orders {
  trades: Trade[];
}

/** A smaller change of weight is the solver's tolerance. */
const LEAST_CHANGE = 1e-6;

/** The change in weight that the rule asks for, before lots are rounded. */
export function changeWanted({ from, to }: Order): number {
  return Math.abs(to - from) < LEAST_CHANGE ? 0 : to - from;
}

/** The signed size of the trade as it is placed, in money if that is known and otherwise as a weight. */
export function sizeOf({ from, after, value }: Order): number {
  return value ?? after - from;
}

/** The assets whose orders have a value, but no number of shares for want of a price. */
export function unpricedOrders({ trades }: Orders): string[] {
  return trades.filter(({ value, shares }) => value && shares === null).map(({ asset }) => asset);
}

export function aimLabel({ rule, nearest }: Orders): string {
  return `${ruleLabel(rule)}${nearest?.isAim ? ' within the limits' : ''}`;
}

export function tradeListOf(
  orders: Orders,
  { lower, upper, errorMethod }: Pick<PortfolioResult, 'lower' | 'upper' | 'errorMethod'>,
  quotes: HoldingSettings['quotes'] = {},
): TradeList {
  const { managed } = orders.book;
  const trades = orders.trades.map((order, i): Trade => {
    const isJudged =
      !order.fate && changeWanted(order) !== 0 && errorMethod !== 'none' && !orders.nearest?.isAim;
    const withinNoise =
      isJudged && lower && upper
        ? managed * lower[i] - LEAST_CHANGE <= order.from && order.from <= managed * upper[i] + LEAST_CHANGE
        : null;
    const quote = entryOf(quotes, order.asset);
    return quote && order.price && quote.currency !== orders.book.currency
      ? {
          ...order,
          withinNoise,
          local: { currency: quote.currency, price: Number((order.price / quote.rate).toPrecision(12)) },
        }
      : { ...order, withinNoise };
  });
  return { ...orders, trades };
}

/** The trades to one of an estimate's rules; undefined in a review, and unless the holdings make a book. */
export function tradesTo(
  result: EstimateResult,
  holdings: HoldingSettings,
  rule = result.portfolios.find((own) => own.rule === holdings.rule)?.rule ?? result.lead,
): TradeList | undefined {
  const orders = result.orders?.find((own) => own.rule === rule);
  const portfolio = result.portfolios.find((own) => own.rule === rule);
  return orders && portfolio && tradeListOf(orders, portfolio, holdings.quotes);
}
