import { solveLowerTransposed, solveRows } from '../linalg/dense';
import { addOuter, fromRows, identity, rowOf, selectColumns, zeros, type Matrix } from '../linalg/matrix';
import { RowSpace } from '../linalg/row-space';
import { DenseScatter, type Scatter } from '../linalg/scatter';
import { dot, sum, tabulate } from '../linalg/vector';
import { isEquality, rowSlack, type Constraints, type LinearRow, type NormLimit } from './constraints';
import { TOLERANCES } from './tolerances';
import { activeGradient, trackingSlack, type TrackingLimit } from './tracking';

export function rowBinds(row: LinearRow, weights: Float64Array): boolean {
  return isEquality(row) || rowSlack(row, weights) <= TOLERANCES.binding;
}

export function normBinds(norm: NormLimit, weights: Float64Array): boolean {
  return norm.slack(weights) <= TOLERANCES.binding;
}

export function trackingBinds(limit: TrackingLimit, weights: Float64Array): boolean {
  return trackingSlack(limit, weights) <= TOLERANCES.binding;
}

/** What holds a portfolio in place: assets that cannot move, and rows that the others must keep at their value. */
export interface Holds {
  pinned: Set<number>;
  normals: Float64Array[];
}

/** All that binds at `weights`. The normals of the rows come last, in their order. */
export function holdsAt({ rows, norms, tracking, costs }: Constraints, weights: Float64Array): Holds {
  const [boundRows, boundNorms] = [
    rows.filter((row) => rowBinds(row, weights)),
    norms.filter((norm) => normBinds(norm, weights)),
  ];
  return {
    pinned: new Set([
      ...boundRows.flatMap(({ asset }) => asset ?? []),
      ...boundNorms.flatMap((norm) => norm.pinned(weights)),
      ...(costs?.pinned(weights) ?? []),
    ]),
    normals: [
      ...(tracking && trackingBinds(tracking, weights) ? [activeGradient(tracking, weights)] : []),
      ...boundNorms.map((norm) => norm.faceAt(weights).normal),
      ...boundRows.filter(({ asset }) => asset === undefined).map(({ coefficients }) => coefficients),
    ],
  };
}

/** The moves that some holds leave open, in coordinates in which `scatter` is the identity. Pinned assets cost nothing. */
export class FreeDirections {
  readonly assets: number[];
  /** False when some move has no risk at all; nothing else here is then of use. */
  readonly isDetermined: boolean;
  /** The Cholesky factor of the scatter among `assets`, as far as the moves can tell. */
  readonly factor: Matrix;
  readonly space: RowSpace;
  private readonly size: number;

  constructor(scatter: Scatter, { pinned, normals }: Holds) {
    this.size = scatter.size;
    this.assets = Array.from(scatter.diagonal.keys()).filter((asset) => !pinned.has(asset));
    const rows = this.columnsOf(fromRows(normals, scatter.size));
    const among = pinned.size === 0 ? scatter : scatter.among(this.assets);
    const { factor, dependent } = (among.factor ? among : stiffened(among, rows)).cholesky;
    this.factor = factor;
    this.isDetermined = dependent.length === 0;
    this.space = new RowSpace(solveRows(factor, rows), TOLERANCES.rank);
  }

  get dimensions(): number {
    return this.space.freeDimensions;
  }

  /** Each row is a linear form on the weights; this gives its slope along each free direction. */
  slopesOf(forms: Matrix): Matrix {
    return this.space.freeParts(solveRows(this.factor, this.columnsOf(forms)));
  }

  /** Assets x dimensions: how the weights move along each direction. */
  basis(): Matrix {
    const moves = this.space.freeParts(solveRows(this.factor, identity(this.assets.length)));
    if (this.assets.length === this.size) return moves;
    const basis = zeros(this.size, moves.cols);
    this.assets.forEach((asset, k) => rowOf(basis, asset).set(rowOf(moves, k)));
    return basis;
  }

  /** The least risky move that raises one of the normals by 1, and keeps the other holds. */
  raising(normal: number, normals: number): Float64Array {
    const move = solveLowerTransposed(
      this.factor,
      this.space.pointAt(tabulate(normals, (k) => Number(k === normal))),
    );
    const weights = new Float64Array(this.size);
    this.assets.forEach((asset, k) => (weights[asset] = move[k]));
    return weights;
  }

  private columnsOf(matrix: Matrix): Matrix {
    return this.assets.length === this.size ? matrix : selectColumns(matrix, this.assets);
  }
}

/** Curvature along rows that are held changes no free move, and can make a singular scatter regular. */
function stiffened({ matrix, diagonal }: Scatter, rows: Matrix): Scatter {
  const stiff = { ...matrix, data: matrix.data.slice() };
  const unit = sum(diagonal) / diagonal.length || 1;
  for (let k = 0; k < rows.rows; k++) {
    const row = rowOf(rows, k);
    if (dot(row, row) > 0) addOuter(stiff, unit / dot(row, row), row, row);
  }
  return new DenseScatter(stiff);
}
