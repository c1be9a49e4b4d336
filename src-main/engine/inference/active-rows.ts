import { solveRows } from '../linalg/dense';
import { fromRows, type Matrix } from '../linalg/matrix';
import { RowSpace } from '../linalg/row-space';
import { unitVector } from '../linalg/vector';
import type { MandateRow } from '../portfolio/limits';
import { type Constraints } from '../solvers/constraints';
import { normBinds, rowBinds } from '../solvers/free-directions';
import { TOLERANCES } from '../solvers/tolerances';

/** The constraints that hold with equality at some weights, and the directions that they leave free. */
export interface ActiveRows {
  /** For each row of `space`, its index among the constraints, or -1 if it stands for the gross limit. */
  sources: number[];
  /** Whitened by `factor`. */
  space: RowSpace;
}

export function isEstimated(row: MandateRow): boolean {
  return row.role === 'mean' || row.role === 'beta';
}

export function activeRows(
  factor: Matrix,
  constraints: Constraints<MandateRow>,
  weights: Float64Array,
): ActiveRows {
  const sources = Array.from(constraints.rows.keys()).filter((j) => rowBinds(constraints.rows[j], weights));
  const rows = sources.map((j) => constraints.rows[j].coefficients);
  if (constraints.norms.some((norm) => normBinds(norm, weights))) {
    // Locally a binding gross limit is one row of signs, and a row for each weight that it holds at zero.
    const signs = weights.map((weight) => (Math.abs(weight) <= TOLERANCES.binding ? 0 : Math.sign(weight)));
    const held = Array.from(signs.keys()).filter((asset) => signs[asset] === 0);
    const faces = [signs, ...held.map((asset) => unitVector(weights.length, asset))];
    rows.unshift(...faces);
    sources.unshift(...faces.map(() => -1));
  }
  return { sources, space: new RowSpace(solveRows(factor, fromRows(rows, weights.length)), TOLERANCES.rank) };
}
