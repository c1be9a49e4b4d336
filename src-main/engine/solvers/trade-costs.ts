import { tabulate } from '../linalg/vector';
import type { LinearProgram } from './linear-program';
import { TOLERANCES } from './tolerances';

/** So much weight is traded at this cost for each unit of it. */
export interface Tranche {
  size: number;
  rate: number;
}

/** One asset's tranches in the order in which they are traded. Their rates never fall, and the last has no end. */
export type Tariff = Record<'buying' | 'selling', Tranche[]>;

export function flatTariff(buying: number, selling = buying): Tariff {
  return { buying: [{ size: Infinity, rate: buying }], selling: [{ size: Infinity, rate: selling }] };
}

/** A convex, broken line. It has one slope more than it has kinks, and both rise. */
interface CostLine {
  kinks: number[];
  slopes: number[];
}

/** An interior-point method ends about this far from a kink that it means to be on. */
const SNAP = 1e-9;

function lineOf(held: number, { buying, selling }: Tariff): CostLine {
  const endsOf = (tranches: Tranche[], side: number): number[] => {
    let end = held;
    return tranches.slice(0, -1).map(({ size }) => (end += side * size));
  };
  const ends = [...endsOf(selling, -1).reverse(), held, ...endsOf(buying, 1)];
  const rates = [...selling.map(({ rate }) => -rate).reverse(), ...buying.map(({ rate }) => rate)];
  const line: CostLine = { kinks: [], slopes: [rates[0]] };
  ends.forEach((end, k) => {
    if (rates[k + 1] <= rates[k]) return;
    if (end === line.kinks.at(-1)) line.slopes.pop();
    else line.kinks.push(end);
    line.slopes.push(rates[k + 1]);
  });
  return line;
}

/** What it costs to go from `held` to other weights, as a share of the portfolio. Optimisers, orders and backtests all ask this. */
export class TradeCosts {
  private constructor(
    readonly held: Float64Array,
    readonly lines: CostLine[],
  ) {}

  static from(held: Float64Array, tariffs: Tariff[]): TradeCosts {
    return new TradeCosts(
      held,
      tariffs.map((tariff, asset) => lineOf(held[asset], tariff)),
    );
  }

  /** 0 if all trading is free. */
  get steepest(): number {
    return this.lines.reduce((most, { slopes }) => Math.max(most, -slopes[0], slopes[slopes.length - 1]), 0);
  }

  ofAsset(asset: number, weight: number): number {
    const { kinks, slopes } = this.lines[asset];
    const held = this.held[asset];
    const [from, to] = [Math.min(held, weight), Math.max(held, weight)];
    let cost = 0;
    for (let k = 0; k < slopes.length; k++) {
      const length = Math.min(to, kinks[k] ?? Infinity) - Math.max(from, kinks[k - 1] ?? -Infinity);
      if (length > 0) cost += Math.abs(slopes[k]) * length;
    }
    return cost;
  }

  of(weights: ArrayLike<number>): number {
    let cost = 0;
    for (let asset = 0; asset < weights.length; asset++) cost += this.ofAsset(asset, weights[asset]);
    return cost;
  }

  /** The straight piece just above a weight (1), or just below it (-1). */
  pieceAt(asset: number, weight: number, side: number): Record<'slope' | 'floor' | 'ceiling', number> {
    const { kinks, slopes } = this.lines[asset];
    let k = 0;
    while (k < kinks.length && (side > 0 ? kinks[k] <= weight : kinks[k] < weight)) k++;
    return { slope: slopes[k], floor: kinks[k - 1] ?? -Infinity, ceiling: kinks[k] ?? Infinity };
  }

  /** The assets that rest on a kink, where a small change in the objective does not move them. */
  pinned(weights: Float64Array): number[] {
    return Array.from(weights.keys()).filter((asset) =>
      this.lines[asset].kinks.some((kink) => Math.abs(kink - weights[asset]) <= TOLERANCES.binding),
    );
  }

  /** Removes rounding error from weights that sit on a kink, so that no trade is exactly none. */
  snapped(weights: Float64Array): Float64Array {
    return weights.map(
      (weight, asset) => this.lines[asset].kinks.find((kink) => Math.abs(kink - weight) <= SNAP) ?? weight,
    );
  }

  among(assets: number[]): TradeCosts {
    return new TradeCosts(
      tabulate(assets.length, (k) => this.held[assets[k]]),
      assets.map((asset) => this.lines[asset]),
    );
  }

  /** Adds `price` times the cost to a program's objective. Returns what reads the slope in each asset from its duals. */
  addTo({ rows, objective }: LinearProgram, price: number): (duals: Record<string, number>) => Float64Array {
    this.lines.forEach(({ kinks, slopes }, asset) => {
      const name = `cost${asset}`;
      objective.push({ name, coef: 1 });
      slopes.forEach((slope, k) => {
        const on = kinks[k] ?? kinks[k - 1] ?? this.held[asset];
        const terms = [
          { name, coef: 1 },
          { name: `w${asset}`, coef: -price * slope },
        ];
        const lower = price * (this.ofAsset(asset, on) - slope * on);
        rows.push({ name: `${name}_${k}`, terms, lower, upper: Infinity });
      });
    });
    return (duals) =>
      Float64Array.from(this.lines, ({ slopes }, asset) =>
        slopes.reduce((total, slope, k) => total + slope * duals[`cost${asset}_${k}`], 0),
      );
  }
}
