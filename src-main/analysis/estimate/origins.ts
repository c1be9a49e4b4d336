/** Splits a portfolio's returns by currency, and into the real and the filled. */

import type { Span } from '../../engine/backtest/episodes';
import { timesVector, type Matrix } from '../../engine/linalg/matrix';
import { addScaled, dot, sum, tabulate } from '../../engine/linalg/vector';
import { SHORTFALL_LEVEL } from '../../engine/spectral/spectral-measure';
import { demeaned, quantileOfSorted, standardDeviation } from '../../engine/statistics/summary';
import type { Panel } from '../contract';
import type { CurrencyExposure, CurrencyRisk, FilledShares } from './origins-result';

const matrixOf = ({ assets, dates, returns }: Panel): Matrix => ({
  rows: dates.length,
  cols: assets.length,
  data: returns,
});

/** The parts of a whole have shares that total 1. */
function varianceShare(part: Float64Array, whole: Float64Array): number {
  const centred = demeaned(whole);
  return dot(part, centred) / dot(centred, centred) || 0;
}

/** Undefined unless some asset is foreign. */
export function currencyRiskOf(panel: Panel, weights: ArrayLike<number>): CurrencyRisk | undefined {
  const { currencies, riskFree } = panel;
  if (!currencies?.assets.some(({ currency }) => currency !== currencies.base)) return undefined;
  const { base, assets, moves } = currencies;
  const returns = matrixOf(panel);
  const whole = timesVector(returns, Float64Array.from(weights));
  const local = whole.slice();
  const weightsIn = (currency: string, isHedged: boolean): Float64Array =>
    tabulate(assets.length, (i) =>
      assets[i].currency === currency && assets[i].isHedged === isHedged ? weights[i] : 0,
    );
  const foreign = [...new Set(assets.map(({ currency }) => currency))]
    .filter((currency) => currency !== base)
    .map((currency): CurrencyExposure => {
      const open = weightsIn(currency, false);
      const [exposure, hedged] = [sum(open), sum(weightsIn(currency, true))];
      // What the open positions were worth at the period's end, less what they would have been at the old rate.
      const part = timesVector(returns, open).map((excess, t) => {
        const move = moves[currency]?.[t] ?? 0;
        return ((exposure * (1 + riskFree[t]) + excess) * move) / (1 + move);
      });
      addScaled(local, -1, part);
      return {
        currency,
        isBase: false,
        weight: exposure + hedged,
        hedged,
        exposure,
        riskShare: varianceShare(part, whole),
      };
    });
  const exposure = 1 - sum(foreign.map((own) => own.exposure));
  const home = {
    currency: base,
    isBase: true,
    weight: sum(weightsIn(base, false)),
    hedged: 0,
    exposure,
    riskShare: 0,
  };
  return {
    exposures: [home, ...foreign].sort((a, b) => Math.abs(b.exposure) - Math.abs(a.exposure)),
    volatility: standardDeviation(whole),
    hedgedVolatility: standardDeviation(local),
  };
}

/** The share of the returns in a span that are filled in, each counted by the size of its asset's weight. */
export function filledShareOf(
  { filled = [] }: Panel,
  weights: ArrayLike<number>,
  { start, end }: Span,
): number {
  const sizes = Float64Array.from(weights, Math.abs);
  const counts = filled.map((count, i) => sizes[i] * Math.max(0, Math.min(end, count) - start));
  return sum(counts) / (sum(sizes) * (end - start)) || 0;
}

/** Undefined if nothing is filled. */
export function filledSharesOf(panel: Panel, weights: ArrayLike<number>): FilledShares | undefined {
  const { filled, dates, returns } = panel;
  if (!filled) return undefined;
  const whole = timesVector(matrixOf(panel), Float64Array.from(weights));
  const part = new Float64Array(dates.length);
  filled.forEach((count, i) => {
    for (let t = 0; t < count; t++) part[t] += weights[i] * returns[t * filled.length + i];
  });
  const cutoff = quantileOfSorted(whole.slice().sort(), 1 - SHORTFALL_LEVEL);
  const inTail = (series: Float64Array): number => sum(series.filter((_, t) => whole[t] <= cutoff));
  return {
    returns: filledShareOf(panel, weights, { start: 0, end: dates.length }),
    variance: varianceShare(part, whole),
    expectedShortfall: inTail(part) / inTail(whole) || 0,
  };
}
