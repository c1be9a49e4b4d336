import { rowOf, type Matrix } from '../linalg/matrix';
import { dot, maxAbs, sum, sumAbs } from '../linalg/vector';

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

/** Turns into cash, at its last price, whatever has no return in the period. Returns the value traded. */
function sellUnlisted({ returns }: Market, holdings: Float64Array, period: number): number {
  const excess = rowOf(returns, period);
  let sold = 0;
  for (let i = 0; i < holdings.length; i++) {
    if (!Number.isNaN(excess[i])) continue;
    sold += Math.abs(holdings[i]);
    holdings[i] = 0;
  }
  return sold;
}

/** Half the sum of absolute trades, cash included. */
export function turnoverBetween(held: Float64Array, wanted: Float64Array): number {
  const changes = wanted.map((weight, i) => weight - held[i]);
  return (sumAbs(changes) + Math.abs(sum(changes))) / 2;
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
  const holdings = weights.slice();
  for (let period = first; period < end; period++) {
    if (growInPlace(market, holdings, period) <= 0) return undefined;
    sellUnlisted(market, holdings, period + 1);
  }
  return holdings;
}

/**
 * Follows a portfolio from its first trade to the last period. Holdings drift with total returns, and whatever is not
 * in the assets earns the risk-free return. `costRate` is charged on the value of assets bought and sold, apart from
 * the first purchase. An asset whose history ends is sold then; that is no rebalance, but investing the cash is.
 */
export function followHoldings(market: Market, trades: Trade[], costRate: number): TrackRecord {
  const { returns, riskFree } = market;
  const start = trades[0].period;
  const total: number[] = [];
  const rebalances: Rebalance[] = [];
  let holdings: Float64Array = new Float64Array(returns.cols);
  let invested = false;
  let ruined = false;
  for (let period = start; period < returns.rows && !ruined; period++) {
    let traded = sellUnlisted(market, holdings, period);
    const trade = trades[rebalances.length];
    if (trade?.period === period) {
      const wanted = trade.weights ? Float64Array.from(trade.weights) : holdings;
      if (invested) traded += sumAbs(wanted.map((weight, i) => weight - holdings[i]));
      const turnover = invested ? turnoverBetween(holdings, wanted) : null;
      rebalances.push({ period, turnover, gross: sumAbs(wanted), maxWeight: maxAbs(wanted) });
      invested ||= trade.weights !== undefined;
      holdings = wanted;
    }
    const cost = Math.min(1, costRate * traded);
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
