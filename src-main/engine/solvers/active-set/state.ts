import type { Scatter } from '../../linalg/scatter';
import { dot, scaled, sum } from '../../linalg/vector';
import { assetBounds, rowScale, type Constraints, type LinearRow, type Multipliers } from '../constraints';
import { TOLERANCES } from '../tolerances';
import { FreeFactor } from './free-factor';

/**
 * A limit on more than one asset, in units of weight. A distance limit is a row whose slopes change at its centre. The
 * costs of trading are a row with no bounds, whose slopes change at their kinks.
 */
export interface BentRow {
  /** The slope in each asset, as it rises and as it falls. They differ only for an asset that rests where they change. */
  rising: Float64Array;
  falling: Float64Array;
  centre?: Float64Array;
  /** Midway between the slopes on the two sides of the centre. */
  tilt: number;
  lower: number;
  upper: number;
  /** The caller's row over this one. */
  scale: number;
  value: number;
  /** 1 while held at the upper bound, -1 at the lower, and otherwise 0. */
  side: number;
  multiplier: number;
  /** The multiplier while it is not held: 0 for all but the costs. */
  price: number;
  /** What is left to fade, on the way to the true problem, of a shift in the bounds and of a charge on the value. */
  shift: number;
  charge: number;
}

export const isBent = ({ rising, falling }: BentRow): boolean => rising !== falling;

const PIVOT_FLOOR = 1e-10;

/** A portfolio with the sets that hold it in place: each asset is free, or rests on a bound, a centre or a kink. */
export class ActiveState {
  readonly weights: Float64Array;
  /** The stretch in which a free asset may move. For a resting one, both ends are its weight. */
  readonly floors: Float64Array;
  readonly ceilings: Float64Array;
  /** The Lagrangian's slope as a resting asset rises, and as it falls; at an optimum, up >= 0 >= down where it can move. */
  readonly up: Float64Array;
  readonly down: Float64Array;
  /** What is left to add to the objective's gradient. */
  readonly push: Float64Array;
  readonly bounds: ReturnType<typeof assetBounds>;
  readonly rows: BentRow[];
  /** The last of the rows, if there are costs. */
  readonly costRow?: BentRow;
  readonly factor: FreeFactor;
  /** The average variance, which is the unit of slopes. */
  readonly unit: number;
  private readonly sources: number[];

  constructor(
    readonly scatter: Scatter,
    readonly constraints: Constraints,
  ) {
    const blank = (): Float64Array => new Float64Array(scatter.size);
    [this.weights, this.floors, this.ceilings] = [blank(), blank(), blank()];
    [this.up, this.down, this.push] = [blank(), blank(), blank()];
    this.bounds = assetBounds(constraints, scatter.size);
    this.sources = Array.from(constraints.rows.keys()).filter((j) => constraints.rows[j].asset === undefined);
    const bent = (
      slopes: Pick<BentRow, 'rising' | 'falling' | 'centre' | 'tilt'>,
      lower: number,
      upper: number,
      scale: number,
    ): BentRow => ({
      rising: slopes.rising,
      falling: slopes.falling,
      centre: slopes.centre,
      tilt: slopes.tilt,
      lower,
      upper,
      scale,
      value: 0,
      side: 0,
      multiplier: 0,
      price: 0,
      shift: 0,
      charge: 0,
    });
    this.rows = [
      ...this.sources.map((j) => {
        const row = constraints.rows[j];
        const scale = rowScale(row);
        const slopes = scaled(row.coefficients, 1 / scale);
        return bent(
          { rising: slopes, falling: slopes, tilt: 0 },
          row.lower / scale,
          row.upper / scale,
          scale,
        );
      }),
      ...constraints.norms.map(({ centre, bound, tilt }) =>
        bent({ rising: blank(), falling: blank(), centre, tilt }, -Infinity, bound, 1),
      ),
    ];
    if (constraints.costs) {
      const slopes = { rising: blank(), falling: blank(), tilt: 0 };
      this.rows.push((this.costRow = bent(slopes, -Infinity, Infinity, constraints.costs.steepest || 1)));
    }
    this.unit = sum(scatter.diagonal) / scatter.size || 1;
    this.factor = new FreeFactor(scatter, this.rows.length + 1, PIVOT_FLOOR * this.unit);
  }

  /** Both must be of the same scatter and constraints. */
  copyFrom(other: ActiveState): void {
    for (const key of ['weights', 'floors', 'ceilings', 'up', 'down'] as const) this[key].set(other[key]);
    other.rows.forEach((source, k) => {
      const row = this.rows[k];
      row.rising.set(source.rising);
      if (isBent(row)) row.falling.set(source.falling);
      [row.lower, row.upper, row.side, row.multiplier] = [
        source.lower,
        source.upper,
        source.side,
        source.multiplier,
      ];
      row.charge = source.charge;
    });
    this.factor.copyFrom(other.factor);
  }

  /** Gives one of the caller's rows, not on a single weight, new coefficients and bounds. */
  setRow(index: number, { coefficients, lower, upper }: LinearRow): void {
    const k = this.sources.indexOf(index);
    const row = this.rows[k];
    for (let i = 0; i < coefficients.length; i++) row.rising[i] = coefficients[i] / row.scale;
    [row.lower, row.upper] = [lower / row.scale, upper / row.scale];
    this.factor.carry(k, row.rising);
  }

  /**
   * Starts near `guess`, or with every asset at rest that can be. Each resting asset gets a slope of its own, so that
   * they leave one at a time, the least risky first, rather than all at once.
   */
  start(guess?: Float64Array): void {
    const { bounds, rows, unit } = this;
    for (const row of rows) if (isBent(row)) row.multiplier = row.charge = unit;
    this.weights.forEach((_, i) => {
      const stops = [...this.bendsOf(i), bounds.lower[i], bounds.upper[i]];
      const within = (weight: number): number => Math.min(bounds.upper[i], Math.max(bounds.lower[i], weight));
      const stop = stops.find((at) =>
        guess ? Math.abs(at - within(guess[i])) <= TOLERANCES.binding : Number.isFinite(at),
      );
      this.rest(i, within(stop ?? guess?.[i] ?? 0));
      if (stop === undefined) return this.free(i, 1);
      const risk = this.scatter.diagonal[i] + unit * (0.01 + 1e-6 * i);
      const gap = this.up[i] - this.down[i];
      if (!this.canFall(i)) this.up[i] = risk;
      else this.up[i] = this.canRise(i) ? (gap * risk) / (risk + unit) : gap - risk;
      this.down[i] = this.up[i] - gap;
    });
  }

  /** The weights at which an asset's slope changes, the nearest to its holding first among the kinks. */
  bendsOf(asset: number): number[] {
    const centres = this.rows.flatMap(({ centre }) => centre?.[asset] ?? []);
    const { costs } = this.constraints;
    if (!costs) return centres;
    const away = (kink: number): number => Math.abs(kink - costs.held[asset]);
    return [...centres, ...[...costs.lines[asset].kinks].sort((a, b) => away(a) - away(b))];
  }

  isFree(asset: number): boolean {
    return this.floors[asset] < this.ceilings[asset];
  }

  canRise(asset: number): boolean {
    return this.weights[asset] < this.bounds.upper[asset];
  }

  canFall(asset: number): boolean {
    return this.weights[asset] > this.bounds.lower[asset];
  }

  /** Puts an asset to rest, with no slope on the side that it came from. The caller takes it out of the factor. */
  rest(asset: number, weight: number, cameFromBelow = true): void {
    this.weights[asset] = this.floors[asset] = this.ceilings[asset] = weight;
    let gap = 0;
    for (const { centre, tilt, rising, falling, multiplier } of this.rows) {
      if (!centre) continue;
      rising[asset] = tilt + (weight >= centre[asset] ? 1 : -1);
      falling[asset] = tilt + (weight > centre[asset] ? 1 : -1);
      gap += multiplier * (rising[asset] - falling[asset]);
    }
    const [{ costs }, { costRow }] = [this.constraints, this];
    if (costs && costRow) {
      costRow.rising[asset] = costs.pieceAt(asset, weight, 1).slope / costRow.scale;
      costRow.falling[asset] = costs.pieceAt(asset, weight, -1).slope / costRow.scale;
      gap += costRow.multiplier * (costRow.rising[asset] - costRow.falling[asset]);
    }
    this.up[asset] = cameFromBelow ? gap : 0;
    this.down[asset] = this.up[asset] - gap;
  }

  /** Lets a resting asset move in the stretch above it (1) or below it (-1). */
  free(asset: number, direction: number): void {
    let [floor, ceiling] = [this.bounds.lower[asset], this.bounds.upper[asset]];
    for (const { centre, tilt, rising, falling } of this.rows) {
      if (!centre) continue;
      const slope = (rising[asset] = falling[asset] = (direction > 0 ? rising : falling)[asset]);
      if (slope > tilt) floor = Math.max(floor, centre[asset]);
      else ceiling = Math.min(ceiling, centre[asset]);
    }
    const piece = this.constraints.costs?.pieceAt(asset, this.weights[asset], direction);
    if (piece && this.costRow) {
      this.costRow.rising[asset] = this.costRow.falling[asset] = piece.slope / this.costRow.scale;
      [floor, ceiling] = [Math.max(floor, piece.floor), Math.min(ceiling, piece.ceiling)];
    }
    [this.floors[asset], this.ceilings[asset]] = [floor, ceiling];
    this.up[asset] = this.down[asset] = 0;
    this.factor.add(asset, [...this.rows.map(({ rising }) => rising), this.push]);
  }

  valueOf({ rising, centre }: BentRow): number {
    return dot(rising, this.weights) - (centre ? dot(rising, centre) : 0);
  }

  /** In the caller's terms, once the problem is solved. */
  multipliers(): Multipliers {
    const { up, down, sources, weights, constraints } = this;
    const rows = new Float64Array(constraints.rows.length);
    sources.forEach((j, k) => (rows[j] = this.rows[k].multiplier / this.rows[k].scale));
    const unbalanced = weights.map((_, i) => (this.canRise(i) || !this.canFall(i) ? up[i] : down[i]));
    constraints.rows.forEach(({ asset, lower, upper }, j) => {
      if (asset === undefined || weights[asset] !== (unbalanced[asset] > 0 ? lower : upper)) return;
      rows[j] = -unbalanced[asset];
      unbalanced[asset] = 0;
    });
    // What the bounds do not balance is shared among the rows that bend where the asset rests.
    const norms = this.rows.slice(sources.length).map(({ multiplier, scale, rising, falling }) => ({
      price: multiplier / scale,
      pull: weights.map((_, i) => {
        const slopes = this.canRise(i) || !this.canFall(i) ? rising : falling;
        const share = unbalanced[i] && up[i] > down[i] ? unbalanced[i] / (up[i] - down[i]) : 0;
        return multiplier * (slopes[i] - share * (rising[i] - falling[i]));
      }),
    }));
    const costs = this.costRow && norms.pop();
    return { rows, norms, costs };
  }
}
