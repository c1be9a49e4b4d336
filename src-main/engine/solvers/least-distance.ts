import { combineRows, rowOf, squaredRowNorms, timesVector, type Matrix } from '../linalg/matrix';
import { addScaled, dot, scaled, tabulate } from '../linalg/vector';
import { ActiveNormals } from './active-normals';
import type { Multipliers, NormLimit } from './constraints';
import { TOLERANCES } from './tolerances';

/** lower <= offsets + rows x <= upper, and origin + basis x within the norm limits. */
export interface Region {
  rows: Matrix;
  lower: Float64Array;
  upper: Float64Array;
  norms: NormLimit[];
  /** Assets x dimensions; empty when there are neither norm limits nor costs. */
  basis: Matrix;
}

export interface Placement {
  origin: Float64Array;
  offsets: Float64Array;
}

/** normal . x <= bound: one side of a row, or a face of a norm limit, which is `plane` in the weights. */
type Face = { normal: Float64Array; multiplier: number } & (
  { row: number; side: 1 | -1 } | { norm: number; plane: ReturnType<NormLimit['faceAt']> }
);

type Outcome = 'moved' | 'unchanged' | 'impossible';

/**
 * The nearest point of a region, by Goldfarb and Idnani's dual active-set method. It needs no interior, so redundant
 * rows and regions of one point are ordinary cases. Faces of the norm limits are generated as they are broken.
 * Each projection starts from the faces that were active in the last.
 */
export class LeastDistance {
  private readonly faces: Face[] = [];
  private readonly normals = new ActiveNormals();
  private readonly lengths: Float64Array;

  constructor(private readonly region: Region) {
    this.lengths = squaredRowNorms(region.rows).map(Math.sqrt);
  }

  /** Undefined when the region is empty. */
  project(point: Float64Array, placement: Placement): Float64Array | undefined {
    const x = this.restart(point, placement);
    const rounds = 200 + 200 * (point.length + this.region.rows.rows);
    for (let round = 0; round < rounds; round++) {
      let outcome = this.enforceAll(this.brokenRows(x, placement), x, placement);
      // A row that is broken by mere rounding stays so, and must not hide the norms.
      if (outcome === 'unchanged') outcome = this.enforceAll(this.brokenNorms(x, placement), x, placement);
      if (outcome !== 'moved') return outcome === 'unchanged' ? x : undefined;
    }
    throw new Error('The quadratic program did not converge.');
  }

  /** Those of the last projection, for the objective |x - point|^2 / 2. */
  multipliers(): Multipliers {
    const { rows, norms, basis } = this.region;
    const result = {
      rows: new Float64Array(rows.rows),
      norms: norms.map(() => ({ price: 0, pull: new Float64Array(basis.rows) })),
    };
    for (const face of this.faces) {
      if ('row' in face) {
        result.rows[face.row] += face.side * face.multiplier;
      } else {
        result.norms[face.norm].price += face.multiplier;
        addScaled(result.norms[face.norm].pull, face.multiplier, face.plane.normal);
      }
    }
    return result;
  }

  private enforceAll(faces: Face[], x: Float64Array, placement: Placement): Outcome {
    let outcome: Outcome = 'unchanged';
    for (const face of faces) {
      const own = this.enforce(face, x, this.boundOf(face, placement));
      if (own === 'impossible') return own;
      if (own === 'moved') outcome = own;
    }
    return outcome;
  }

  private boundOf(face: Face, { origin, offsets }: Placement): number {
    const { lower, upper } = this.region;
    if ('plane' in face) return face.plane.bound - dot(face.plane.normal, origin);
    return face.side * ((face.side > 0 ? upper : lower)[face.row] - offsets[face.row]);
  }

  /** Projects onto the active faces, releasing any that would have to pull rather than push. */
  private restart(point: Float64Array, placement: Placement): Float64Array {
    const { faces, normals } = this;
    const excesses = faces.map((face) => dot(face.normal, point) - this.boundOf(face, placement));
    for (;;) {
      const coordinates = normals.coordinatesFor(tabulate(faces.length, (k) => excesses[k]));
      const multipliers = normals.combinationFor(coordinates);
      let worst = 0;
      for (let k = 1; k < faces.length; k++) if (multipliers[k] < multipliers[worst]) worst = k;
      if (multipliers[worst] < 0) {
        this.release(worst);
        excesses.splice(worst, 1);
        continue;
      }
      faces.forEach((face, k) => (face.multiplier = multipliers[k]));
      const x = point.slice();
      normals.subtractFrom(x, coordinates);
      return x;
    }
  }

  private release(index: number): void {
    this.faces.splice(index, 1);
    this.normals.remove(index);
  }

  /** Furthest first. */
  private brokenRows(x: Float64Array, { offsets }: Placement): Face[] {
    const { rows, lower, upper } = this.region;
    const values = timesVector(rows, x);
    const broken: { face: Face; distance: number }[] = [];
    for (let row = 0; row < rows.rows; row++) {
      const value = values[row] + offsets[row];
      const excess = Math.max(value - upper[row], lower[row] - value);
      if (excess <= TOLERANCES.feasibility) continue;
      const side = value > upper[row] ? 1 : -1;
      const face: Face = { row, side, normal: scaled(rowOf(rows, row), side), multiplier: 0 };
      broken.push({ face, distance: excess / this.lengths[row] });
    }
    return broken.sort((a, b) => b.distance - a.distance).map(({ face }) => face);
  }

  private brokenNorms(x: Float64Array, { origin }: Placement): Face[] {
    const { norms, basis } = this.region;
    if (norms.length === 0) return [];
    const weights = timesVector(basis, x);
    addScaled(weights, 1, origin);
    return norms.flatMap((limit, norm) => {
      if (limit.slack(weights) >= -TOLERANCES.feasibility) return [];
      const plane = limit.faceAt(weights);
      return [{ norm, plane, normal: combineRows(basis, plane.normal), multiplier: 0 }];
    });
  }

  /** Moves `x` onto the face, releasing active faces whose multipliers fall to zero on the way. */
  private enforce(face: Face, x: Float64Array, bound: number): Outcome {
    const { faces, normals } = this;
    const negligible = TOLERANCES.rank ** 2 * this.squaredLengthOf(face);
    for (let first = true; ; first = false) {
      const excess = dot(face.normal, x) - bound;
      if (first && excess <= TOLERANCES.feasibility) return 'unchanged';
      const split = normals.split(face.normal);
      const freedom = dot(split.outside, split.outside);
      const pinned = freedom <= negligible;
      if (first && pinned && excess <= TOLERANCES.pinnedFeasibility) return 'unchanged';

      const rates = normals.combinationFor(split.inside);
      let length = pinned ? Infinity : excess / freedom;
      let blocking = -1;
      for (let k = 0; k < faces.length; k++) {
        if (rates[k] > 1e-11 && faces[k].multiplier < length * rates[k]) {
          length = faces[k].multiplier / rates[k];
          blocking = k;
        }
      }
      if (length === Infinity) return 'impossible';
      if (!pinned) addScaled(x, -length, split.outside);
      for (let k = 0; k < faces.length; k++)
        faces[k].multiplier = Math.max(0, faces[k].multiplier - length * rates[k]);
      face.multiplier += length;
      if (blocking < 0) {
        faces.push(face);
        normals.add(split);
        return 'moved';
      }
      this.release(blocking);
    }
  }

  /** A norm's face can cancel to rounding error (all long, under a budget), so it is judged by its terms' size. */
  private squaredLengthOf(face: Face): number {
    const terms = 'plane' in face ? this.region.basis.data : undefined;
    return terms ? dot(terms, terms) : dot(face.normal, face.normal);
  }
}
