import type { EstimateResult, Outlay } from '../analysis/contract';
import { tradeFinding } from '../presentation/trades/finding';
import { tradesTo } from '../presentation/trades/trade-list';
import { worthOf, type Worth } from '../presentation/trades/verdict';
import type { HoldingSettings } from '../shared/settings/holdings';
import type { TradesJson } from './json-types';

export function tradesJson(result: EstimateResult, rule: string, holdings?: HoldingSettings): TradesJson {
  const list = holdings && tradesTo(result, holdings, rule);
  if (!holdings || !list) return { turnover: null, trades: null, trading: null };
  const { book, fullMove } = list;
  const gainOf = (outlay: Outlay): Worth | null =>
    worthOf({ ...list, ...outlay }, result.periodsPerYear, holdings.horizon) ?? null;
  return {
    turnover: list.turnoverWanted,
    trades: list.trades,
    trading: {
      value: book.value ?? null,
      currency: book.currency ?? null,
      cost: list.cost,
      tax: list.tax,
      cashBefore: book.cash,
      cashAfter: list.cashLeft,
      weightsAfter: list.weightsAfter,
      turnoverAfter: list.turnover,
      breaches: list.breaches,
      gain: gainOf(list),
      nearestWithinLimits: list.nearest?.weights ?? null,
      fullMove: fullMove
        ? { turnover: fullMove.turnover, cost: fullMove.cost, tax: fullMove.tax, gain: gainOf(fullMove) }
        : null,
      finding: tradeFinding(list, result, holdings).text,
    },
  };
}
