import { solveLower, solveLowerTransposed, solveRows } from '../linalg/dense';
import {
  combineRows,
  fromRows,
  identity,
  selectRows,
  squaredRowNorms,
  timesVector,
  zeros,
  type Matrix,
} from '../linalg/matrix';
import { RowSpace } from '../linalg/row-space';
import { addScaled, scaled, tabulate } from '../linalg/vector';
import { isEquality, rowScale, rowSlack, type Constraints, type Multipliers } from './constraints';
import type { Placement, Region } from './least-distance';
import { TOLERANCES } from './tolerances';

/**
 * The portfolios that meet the equalities, in coordinates x where the variance is a constant plus |x|^2.
 * Vectors called "whitened" are in the N coordinates u = factor' w, in which the variance is |u|^2.
 */
export class ReducedSpace {
  readonly equalities: RowSpace;
  /** The inequalities in x. Those that the equalities hold constant are left out. */
  readonly region: Region;
  /** The least-variance portfolio that meets the equalities, which is x = 0. */
  readonly placement: Placement;
  readonly whitenedOrigin: Float64Array;
  /** False when the equalities contradict each other, or fix an inequality outside its bounds. */
  readonly consistent: boolean;
  private readonly equalityRows: number[];
  private readonly regionRows: number[];
  private readonly regionCoefficients: Matrix;
  private readonly regionScales: Float64Array;

  /** `factor` is the Cholesky factor of the covariance, or of whatever else measures distance. */
  constructor(
    readonly factor: Matrix,
    readonly constraints: Constraints,
  ) {
    const { rows, norms } = constraints;
    const assets = factor.rows;
    const indices = Array.from(rows.keys());
    this.equalityRows = indices.filter((j) => isEquality(rows[j]));
    const equalityCoefficients = this.equalityRows.map((j) => rows[j].coefficients);
    this.equalities = new RowSpace(
      solveRows(factor, fromRows(equalityCoefficients, assets)),
      TOLERANCES.rank,
    );

    const inequalityRows = indices.filter((j) => !isEquality(rows[j]));
    const unitRows = inequalityRows.map((j) => scaled(rows[j].coefficients, 1 / rowScale(rows[j])));
    const whitened = solveRows(factor, fromRows(unitRows, assets));
    const free = this.equalities.freeParts(whitened);
    const [wholeSizes, freeSizes] = [whitened, free].map(squaredRowNorms);
    const moving = Array.from(inequalityRows.keys()).filter(
      (k) => freeSizes[k] > TOLERANCES.rank ** 2 * wholeSizes[k],
    );
    this.regionRows = moving.map((k) => inequalityRows[k]);
    this.regionCoefficients = fromRows(
      moving.map((k) => unitRows[k]),
      assets,
    );
    this.regionScales = tabulate(moving.length, (k) => rowScale(rows[this.regionRows[k]]));
    this.region = {
      rows: selectRows(free, moving),
      lower: this.regionScales.map((scale, k) => rows[this.regionRows[k]].lower / scale),
      upper: this.regionScales.map((scale, k) => rows[this.regionRows[k]].upper / scale),
      norms,
      basis: norms.length > 0 || constraints.costs ? this.basis() : zeros(0, 0),
    };

    this.whitenedOrigin = this.equalities.pointAt(Float64Array.from(this.equalityRows, (j) => rows[j].lower));
    this.placement = this.placeAt(solveLowerTransposed(factor, this.whitenedOrigin.slice()));
    const inRegion = new Set(this.regionRows);
    this.consistent = rows.every((row, j) =>
      inRegion.has(j)
        ? row.lower <= row.upper
        : rowSlack(row, this.placement.origin) >= -TOLERANCES.pinnedFeasibility,
    );
  }

  get dimensions(): number {
    return this.equalities.freeDimensions;
  }

  /** Assets x dimensions: how the weights move with x. */
  basis(): Matrix {
    return this.equalities.freeParts(solveRows(this.factor, identity(this.factor.rows)));
  }

  whiten(linearForm: Float64Array): Float64Array {
    return solveLower(this.factor, linearForm.slice());
  }

  /** The least-variance change in the weights that adds `changes` (one for each constraint) to the equalities. */
  shiftEqualities(changes: Float64Array): Float64Array {
    const values = tabulate(this.equalityRows.length, (k) => changes[this.equalityRows[k]]);
    return solveLowerTransposed(this.factor, this.equalities.pointAt(values));
  }

  /** Puts x = 0 at `origin`, with `errors` (one for each constraint) added to the inequalities' values. */
  placeAt(origin: Float64Array, errors?: Float64Array): Placement {
    const offsets = timesVector(this.regionCoefficients, origin);
    if (errors) this.regionRows.forEach((row, k) => (offsets[k] += errors[row] / this.regionScales[k]));
    return { origin, offsets };
  }

  weightsAt(x: Float64Array): Float64Array {
    const change = this.equalities.pointAt(new Float64Array(this.equalityRows.length), x);
    const weights = solveLowerTransposed(this.factor, change);
    addScaled(weights, 1, this.placement.origin);
    return weights;
  }

  whitenedAt(x: Float64Array): Float64Array {
    const point = this.equalities.pointAt(new Float64Array(this.equalityRows.length), x);
    addScaled(point, 1, this.whitenedOrigin);
    return point;
  }

  /** Completes the inequalities' multipliers with the equalities', given the objective's gradient. */
  multipliersFor(whitenedGradient: Float64Array, found: Multipliers): Multipliers {
    const pull = combineRows(this.regionCoefficients, found.rows);
    for (const norm of found.norms) addScaled(pull, 1, norm.pull);
    if (found.costs) addScaled(pull, 1, found.costs.pull);
    const unbalanced = this.whiten(pull);
    addScaled(unbalanced, 1, whitenedGradient);
    const rows = new Float64Array(this.constraints.rows.length);
    this.equalities
      .coefficientsOf(fromRows([unbalanced]))
      .data.forEach((value, k) => (rows[this.equalityRows[k]] = -value));
    this.regionRows.forEach((row, k) => (rows[row] = found.rows[k] / this.regionScales[k]));
    return { rows, norms: found.norms, costs: found.costs };
  }
}
