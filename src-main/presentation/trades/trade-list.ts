/** From the book to one rule's weights. Weights here are shares of the whole portfolio, kept holdings included. */
import type { EstimateResult, Move, PortfolioResult } from '../../analysis/contract';
import { bookOf, entryOf, targetsOf, totalOf, type Book } from '../../shared/holdings/book';
import type { Fate, HoldingSettings } from '../../shared/settings/holdings';
import { inWholeLots } from './whole-lots';

export interface Trade {
  asset: string;
  from: number;
  /** The rule's weight, before lots are rounded. */
  to: number;
  /** Signed changes, in whole lots. Null where the price, or the portfolio's value, is not known. */
  shares: number | null;
  value: number | null;
  price: number | null;
  /** As a share of the portfolio. */
  cost: number;
  /** Whether the 95% interval of the new weight holds the present one; null without a trade or an interval. */
  withinNoise: boolean | null;
  /** For a holding that is not among the assets in use. */
  fate: Fate | null;
}

export interface TradeList {
  rule: string;
  book: Book;
  trades: Trade[];
  /** One-way, with cash, before lots are rounded. */
  turnover: number;
  cost: number;
  /** The cash that the rule wants, and what the trades and their costs leave. */
  cashWanted: number;
  cashLeft: number;
  move?: Move;
}

/** A smaller change of weight is the solver's tolerance, and not a trade. */
const LEAST_TRADE = 1e-6;
const BASIS_POINT = 1e-4;

/** The signed size of the trade as it is placed, in money if that is known and otherwise as a weight. */
export function sizeOf({ from, to, value }: Pick<Trade, 'from' | 'to' | 'value'>): number {
  return value ?? (Math.abs(to - from) < LEAST_TRADE ? 0 : to - from);
}

export function tradeListOf(
  book: Book,
  {
    rule,
    weights,
    lower,
    upper,
    errorMethod,
  }: Pick<PortfolioResult, 'rule' | 'weights' | 'lower' | 'upper' | 'errorMethod'>,
  { lots, costs, costBps }: HoldingSettings,
): TradeList {
  const { positions, managed } = book;
  const { targets, cashWanted, turnover } = targetsOf(book, weights);
  const whole = book.value ?? 1;
  const orders = positions.map(({ asset, weight, price }, i) => {
    const change = sizeOf({ from: weight, to: targets[i], value: null });
    return {
      wanted: whole * change,
      held: whole * weight,
      lot: book.value && price ? price * (entryOf(lots, asset) ?? 1) : undefined,
      cost: BASIS_POINT * (entryOf(costs, asset) ?? costBps),
      closes: change !== 0 && Math.abs(targets[i]) < LEAST_TRADE,
    };
  });
  // Only what the rule itself borrows may be borrowed.
  const values = book.value
    ? inWholeLots(orders, whole * (book.cash - Math.min(0, cashWanted)))
    : orders.map(({ wanted }) => wanted);

  const trades = positions.map(({ asset, weight, price, fate }, i): Trade => {
    const isJudged = !fate && orders[i].wanted !== 0 && errorMethod !== 'none' && lower && upper;
    return {
      asset,
      from: weight,
      to: targets[i],
      shares: book.value && price ? Number((values[i] / price).toPrecision(12)) + 0 : null,
      value: book.value ? Number(values[i].toPrecision(14)) + 0 : null,
      price: price ?? null,
      cost: (orders[i].cost * Math.abs(values[i])) / whole,
      withinNoise: isJudged
        ? managed * lower[i] - LEAST_TRADE <= weight && weight <= managed * upper[i] + LEAST_TRADE
        : null,
      fate: fate ?? null,
    };
  });
  const cost = totalOf(trades.map((trade) => trade.cost));
  const cashLeft = book.value ? book.cash - totalOf(values) / whole - cost : cashWanted;
  return { rule, book, trades, turnover, cost, cashWanted, cashLeft };
}

/** The trades to one of an estimate's rules; undefined in a review, and unless the holdings make a book. */
export function tradesTo(
  result: EstimateResult,
  holdings: HoldingSettings,
  rule = result.portfolios.find((own) => own.rule === holdings.rule)?.rule ?? result.lead,
): TradeList | undefined {
  const book = bookOf(holdings, result.assets);
  const portfolio = result.portfolios.find((own) => own.rule === rule);
  if ('problem' in book || !portfolio || result.isReview) return undefined;
  return { ...tradeListOf(book, portfolio, holdings), move: result.moves?.find((own) => own.rule === rule) };
}
