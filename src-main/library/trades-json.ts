import type { EstimateResult } from '../analysis/contract';
import { tradeFinding } from '../presentation/trades/finding';
import { tradesTo } from '../presentation/trades/trade-list';
import { worthOf } from '../presentation/trades/verdict';
import type { HoldingSettings } from '../shared/settings/holdings';
import type { TradesJson } from './json-types';

export function tradesJson(result: EstimateResult, rule: string, holdings?: HoldingSettings): TradesJson {
  const list = holdings && tradesTo(result, holdings, rule);
  if (!holdings || !list) return { turnover: null, trades: null, trading: null };
  return {
    turnover: list.turnover,
    trades: list.trades,
    trading: {
      value: list.book.value ?? null,
      cost: list.cost,
      cashBefore: list.book.cash,
      cashAfter: list.cashLeft,
      gain: worthOf(list, result.periodsPerYear, holdings.horizon) ?? null,
      finding: tradeFinding(list, result, holdings).text,
    },
  };
}
