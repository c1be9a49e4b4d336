/** The one cost of trading, from the settings: fees for orders and backtests, and with tax for the optimiser. */
import type { WeighedCosts } from '../../engine/portfolio/mandate';
import { flatTariff, TradeCosts, type Tariff, type Tranche } from '../../engine/solvers/trade-costs';
import { entryOf, totalOf, type Book, type Position } from '../../shared/holdings/book';
import type { HoldingSettings } from '../../shared/settings/holdings';

const BASIS_POINT = 1e-4;
/** Lots that cover all but this share of a position cover it, since statements round their shares. */
const UNCOVERED = 1e-3;
/** A price of risk of 0 would make every cost infinite beside it. */
const LEAST_RISK_PRICE = 1e-3;

/** `usualBps` is for assets with no cost of their own. */
export function feesOf(
  { buyCosts, sellCosts, costs }: HoldingSettings,
  assets: string[],
  usualBps: number,
): Tariff[] {
  return assets.map((asset) => {
    const rate = (own: Record<string, number>): number =>
      BASIS_POINT * (entryOf(own, asset) ?? entryOf(costs, asset) ?? usualBps);
    return flatTariff(rate(buyCosts), rate(sellCosts));
  });
}

/** Some of a position, as a share of the portfolio, with the gain that each unit of it would realise. */
export interface Lot {
  size: number;
  /** Undefined where the cost basis is not known. */
  gain?: number;
}

/** In the order in which they are closed: the least gain first, so the dearest of a long position. */
export function lotsOf(
  { asset, weight, price }: Position,
  { value: whole }: Book,
  { basis }: HoldingSettings,
): Lot[] {
  const lots = (entryOf(basis, asset) ?? []).flatMap(({ shares, value, paid }): Lot[] => {
    const worth = shares && price ? shares * price : value;
    return whole && worth ? [{ size: worth / whole, gain: Math.sign(weight) * (1 - paid / worth) }] : [];
  });
  const rest = Math.abs(weight) - totalOf(lots.map(({ size }) => size));
  if (rest > UNCOVERED * Math.abs(weight)) lots.push({ size: rest });
  return lots.sort((a, b) => (a.gain ?? 0) - (b.gain ?? 0));
}

/** As a share of the portfolio; negative for a loss. Null where nothing is closed whose cost is known. */
export function realisedGain(lots: Lot[], from: number, to: number): number | null {
  let left = Math.min(Math.abs(from), Math.sign(from) * (from - to));
  let total: number | null = null;
  for (const { size, gain } of lots) {
    if (left <= 0) break;
    if (gain !== undefined) total = (total ?? 0) + gain * Math.min(size, left);
    left -= size;
  }
  return total;
}

/**
 * For the assets in use, in shares of what is managed. A loss earns nothing, and the last lot's rate goes on past a sale
 * of everything: both keep the cost convex.
 */
export function taxedTariffs(book: Book, holdings: HoldingSettings, assets: string[]): Tariff[] {
  return feesOf(holdings, assets, holdings.costBps).map((fees, i) => {
    const position = book.positions[i];
    const side = position.weight > 0 ? 'selling' : 'buying';
    const tranches = lotsOf(position, book, holdings).map(({ size, gain = 0 }): Tranche => ({
      size: size / book.managed,
      rate: fees[side][0].rate + holdings.gainsTax * Math.max(0, gain),
    }));
    return position.weight !== 0 && tranches.length > 0 ? { ...fees, [side]: tranches } : fees;
  });
}

/** Undefined unless they are to be weighed, and there are any. */
export function weighedCosts(
  { weighCosts, horizon, riskPrice }: HoldingSettings,
  periodsPerYear: number,
  held: Float64Array,
  tariffs: Tariff[],
): WeighedCosts | undefined {
  const term = weighCosts ? TradeCosts.from(held, tariffs) : undefined;
  if (!term?.steepest) return undefined;
  return {
    term,
    inVolatility: 1 / (horizon * Math.max(riskPrice, LEAST_RISK_PRICE) * Math.sqrt(periodsPerYear)),
    inReturn: 1 / (horizon * periodsPerYear),
  };
}
