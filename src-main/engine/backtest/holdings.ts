import { rowOf, type Matrix } from '../linalg/matrix';
import { dot, maxAbs, sum, sumAbs } from '../linalg/vector';
import { TradeCosts, type Tariff } from '../solvers/trade-costs';

export interface Market {
  /** Periods x assets, in excess of `riskFree`. NaN while an asset is not listed. */
  returns: Matrix;
  riskFree: Float64Array;
}

export interface Trade {
  period: number;
  /** Absent when the window could not be solved: the holdings are then kept. */
  weights?: ArrayLike<number>;
}

export interface Rebalance {
  period: number;
  /** Half the sum of absolute trades, cash included. Null until after the first purchase. */
  turnover: number | null;
  gross: number;
  maxWeight: number;
}

export interface TrackRecord {
  /** The first period of `excess` and `total`. */
  start: number;
  /** These end early, on a total return of -1, if the portfolio loses everything. */
  excess: Float64Array;
  total: Float64Array;
  ruined: boolean;
  rebalances: Rebalance[];
}

/** Turns into cash, at its last price, whatever has no return in the period. */
function withoutUnlisted({ returns }: Market, holdings: Float64Array, period: number): Float64Array {
  const excess = rowOf(returns, period);
  return excess.includes(NaN)
    ? holdings.map((weight, i) => (Number.isNaN(excess[i]) ? 0 : weight))
    : holdings;
}

/** Half the sum of absolute trades, cash included. */
export function turnoverBetween(held: Float64Array, wanted: Float64Array): number {
  const changes = wanted.map((weight, i) => weight - held[i]);
  return (sumAbs(changes) + Math.abs(sum(changes))) / 2;
}

/** Whether no weight, nor the cash, is further than `band` from its aim. */
export function isWithinBand(held: Float64Array, aim: Float64Array, band: number): boolean {
  const gaps = aim.map((weight, i) => weight - held[i]);
  return Math.max(maxAbs(gaps), Math.abs(sum(gaps))) <= band;
}

/** Lets the weights drift through one period, and returns the growth of the whole. */
function growInPlace({ returns, riskFree }: Market, holdings: Float64Array, period: number): number {
  const row = rowOf(returns, period);
  const excess = row.includes(NaN) ? row.map((value) => value || 0) : row;
  const growth = 1 + riskFree[period] + dot(holdings, excess);
  for (let i = 0; i < holdings.length; i++) holdings[i] *= (1 + riskFree[period] + excess[i]) / growth;
  return growth;
}

/** What weights bought as `first` begins have become as `end` does; undefined if everything was lost. */
export function drifted(
  market: Market,
  weights: Float64Array,
  first: number,
  end: number,
): Float64Array | undefined {
  let holdings: Float64Array = weights.slice();
  for (let period = first; period < end; period++) {
    if (growInPlace(market, holdings, period) <= 0) return undefined;
    holdings = withoutUnlisted(market, holdings, period + 1);
  }
  return holdings;
}

/**
 * Follows a portfolio from its first trade to the last period. Holdings drift with total returns, and whatever is not
 * in the assets earns the risk-free return. Every trade but the first purchase is charged by the `tariffs`, if there are
 * any. An asset whose history ends is sold then; that is no rebalance, but investing the cash is.
 */
export function followHoldings(market: Market, trades: Trade[], tariffs?: Tariff[]): TrackRecord {
  const { returns, riskFree } = market;
  const start = trades[0].period;
  const total: number[] = [];
  const rebalances: Rebalance[] = [];
  let holdings: Float64Array = new Float64Array(returns.cols);
  let invested = false;
  let ruined = false;
  for (let period = start; period < returns.rows && !ruined; period++) {
    const before = holdings;
    const isCharged = invested;
    holdings = withoutUnlisted(market, holdings, period);
    const trade = trades[rebalances.length];
    if (trade?.period === period) {
      const wanted = trade.weights ? Float64Array.from(trade.weights) : holdings;
      const turnover = invested ? turnoverBetween(holdings, wanted) : null;
      rebalances.push({ period, turnover, gross: sumAbs(wanted), maxWeight: maxAbs(wanted) });
      invested ||= trade.weights !== undefined;
      holdings = wanted;
    }
    const isTraded = isCharged && holdings !== before;
    const cost = tariffs && isTraded ? Math.min(1, TradeCosts.from(before, tariffs).of(holdings)) : 0;
    const growth = growInPlace(market, holdings, period);
    ruined = growth <= 0 || cost === 1;
    total.push(ruined ? -1 : (1 - cost) * growth - 1);
  }
  return {
    start,
    total: Float64Array.from(total),
    excess: Float64Array.from(total, (value, k) => value - riskFree[start + k]),
    ruined,
    rebalances,
  };
}
