/** Today's holdings as shares of the whole portfolio, however they were given. */
import type { Fate, HoldingSettings } from '../settings/holdings';
import { formatCount, listed } from '../wording';

export interface Position {
  asset: string;
  weight: number;
  /** Where they are known. */
  price?: number;
  shares?: number;
  /** For a holding that is not among the assets in use. */
  fate?: Fate;
}

export interface Book {
  /** The assets in use, in their order, and then the other holdings. */
  positions: Position[];
  cash: number;
  /** The share that is not kept fixed, which is what a rule's weights divide. */
  managed: number;
  /** In money, where it is known. */
  value?: number;
  /** That of the value and the prices, where it is known. */
  currency?: string;
}

/** A share of the portfolio below this is rounding. */
export const DUST = 1e-9;

export const totalOf = (values: number[]): number => values.reduce((total, value) => total + value, 0);

export function entryOf<Value>(record: Record<string, Value>, name: string): Value | undefined {
  return Object.hasOwn(record, name) ? record[name] : undefined;
}

const anyOf = (record: Record<string, number>): boolean => Object.values(record).some(Boolean);

export function isInMoney({ shares, values, weights, cash }: HoldingSettings): boolean {
  return anyOf(shares) || anyOf(values) || (cash !== 0 && !anyOf(weights));
}

export function hasHoldings(holdings: HoldingSettings): boolean {
  return isInMoney(holdings) || anyOf(holdings.weights);
}

/** Each holding in money, or else as a weight; NaN for shares that have no price. */
export function amountsOf(holdings: HoldingSettings): Map<string, number> {
  if (!isInMoney(holdings)) return new Map(Object.entries(holdings.weights));
  const amounts = new Map(Object.entries(holdings.values));
  for (const [asset, count] of Object.entries(holdings.shares))
    amounts.set(asset, count && count * (entryOf(holdings.prices, asset) ?? NaN));
  return amounts;
}

/** The book, or a sentence on why the holdings do not make one yet. */
export function bookOf(holdings: HoldingSettings, assets: string[]): Book | { problem: string } {
  if (!hasHoldings(holdings)) return { problem: 'There are no holdings. Give what you hold today.' };
  const amounts = amountsOf(holdings);
  const unpriced = [...amounts].filter(([, amount]) => Number.isNaN(amount)).map(([asset]) => asset);
  if (unpriced.length > 0)
    return { problem: `The shares of ${listed(unpriced)} have no price. Give a price, or a value instead.` };
  const inMoney = isInMoney(holdings);
  const whole = inMoney ? totalOf([...amounts.values(), holdings.cash]) : 1;
  if (!(whole > 0))
    return { problem: 'The holdings and cash are worth nothing, or less. Add the cash that backs them.' };

  const value = inMoney ? whole : holdings.total;
  const positionOf = (asset: string): Position => {
    const [weight, price] = [(amounts.get(asset) ?? 0) / whole, entryOf(holdings.prices, asset)];
    const counted = inMoney ? entryOf(holdings.shares, asset) : undefined;
    const implied = value && price ? Number(((weight * value) / price).toPrecision(12)) : undefined;
    return { asset, weight, price, shares: counted ?? implied };
  };
  const inUse = new Set(assets);
  const others = [...amounts.keys()]
    .filter((asset) => !inUse.has(asset) && amounts.get(asset) !== 0)
    .map((asset) => ({ ...positionOf(asset), fate: entryOf(holdings.fates, asset) ?? holdings.others }));
  const positions = [...assets.map(positionOf), ...others];
  const managed = 1 - totalOf(others.map(({ fate, weight }) => (fate === 'keep' ? weight : 0)));
  if (managed <= DUST) {
    const names = listed(others.map(({ asset }) => asset));
    return { problem: `Keeping ${names} fixed leaves nothing to invest. Sell some, or add their histories.` };
  }
  const cash = 1 - totalOf(positions.map(({ weight }) => weight));
  return { positions, cash: Math.abs(cash) < DUST ? 0 : cash, managed, value, currency: holdings.currency };
}

/** The book once a deposit has come in, or a withdrawal gone out, and before any trade. */
export function afterCashFlow(book: Book, flow: number): Book | { problem: string } {
  if (flow === 0) return book;
  const { value, managed, positions } = book;
  if (value === undefined)
    return {
      problem:
        'A deposit or withdrawal needs the portfolio’s value, and these holdings are only weights. Give that value, or no cash flow.',
    };
  if (managed * value + flow <= DUST * value)
    return {
      problem: `A withdrawal of ${formatCount(-flow)} would take all of the ${formatCount(managed * value)} that can be sold. Withdraw less.`,
    };
  const scale = value / (value + flow);
  return {
    ...book,
    positions: positions.map((position) => ({ ...position, weight: scale * position.weight })),
    cash: (book.cash * value + flow) / (value + flow),
    managed: 1 - scale * (1 - managed),
    value: value + flow,
  };
}

/** Each position's weight once a rule's `weights` divide what is managed, and the turnover that takes. */
export function targetsOf(
  { positions, managed, cash }: Book,
  weights: ArrayLike<number>,
): { targets: number[]; cashWanted: number; turnover: number } {
  const targets = positions.map(({ fate, weight }, i) =>
    fate ? (fate === 'keep' ? weight : 0) : managed * weights[i],
  );
  const cashWanted = 1 - totalOf(targets);
  const traded = totalOf(targets.map((target, i) => Math.abs(target - positions[i].weight)));
  return { targets, cashWanted, turnover: (traded + Math.abs(cashWanted - cash)) / 2 };
}

/** The assets in use, as shares of what is managed. */
export function managedWeights({ positions, managed }: Book, assets: string[]): Float64Array {
  return Float64Array.from(assets, (_, i) => positions[i].weight / managed);
}
