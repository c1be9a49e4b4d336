import { cholesky, weightedGram } from '../linalg/dense';
import { columnOf, rowOf, selectColumns, timesVector, transpose, zeros, type Matrix } from '../linalg/matrix';
import { addScaled, dot, norm, scaled } from '../linalg/vector';
import { range } from '../../shared/lists';
import type { LinearProgram, Terms } from './linear-program';

/** A column is a combination of the others when this share of its mean square, or less, is its own. */
const DEPENDENT = 1e-13;
/** Each halving of the angle quarters the error: these leave 7e-8 of the radius at each level of the tree. */
const HALVINGS = 12;

/** The root mean square over the periods of offsets + series x is at most `radius`, restated with a row for each dimension. */
export class Ball {
  /** The limit is |origin + rows x| <= radius. */
  readonly rows: Matrix;
  readonly origin: Float64Array;
  private readonly joint: Matrix;
  private readonly root: Matrix;

  constructor(
    series: Matrix,
    offsets: Float64Array,
    readonly radius: number,
  ) {
    const { rows: periods, cols: width } = series;
    this.joint = zeros(periods, width + 1);
    for (let t = 0; t < periods; t++) {
      rowOf(this.joint, t).set(rowOf(series, t));
      rowOf(this.joint, t)[width] = offsets[t];
    }
    const { factor, dependent } = cholesky(weightedGram(this.joint, 1 / periods), DEPENDENT);
    this.root = transpose(factor);
    for (const row of dependent) rowOf(this.root, row).fill(0);
    this.rows = selectColumns(this.root, range(0, width));
    this.origin = columnOf(this.root, width);
  }

  lengthAt(x: Float64Array): number {
    const point = timesVector(this.rows, x);
    addScaled(point, 1, this.origin);
    return norm(point);
  }

  /** Turns forces on the rows into the same forces on the periods. */
  periodWeights(forces: Float64Array): Float64Array {
    const combination = new Float64Array(forces.length);
    for (let i = forces.length - 1; i >= 0; i--) {
      const row = rowOf(this.root, i);
      if (row[i] !== 0) combination[i] = (forces[i] - dot(row, combination)) / row[i];
    }
    return scaled(timesVector(this.joint, combination), 1 / this.joint.rows);
  }

  /**
   * Ben-Tal and Nemirovski's (2001) polyhedron around the ball, in units of its radius, with x as the weights. The row
   * called `name` carries its multiplier, and `${name}_${k}` the force on row k.
   */
  addRowsTo(program: LinearProgram, name: string): void {
    let count = 0;
    const fresh = (): string => `${name}v${count++}`;
    const add = (terms: Record<string, number>, upper: number): void => {
      const listed: Terms = Object.entries(terms).map(([variable, coef]) => ({ name: variable, coef }));
      program.rows.push({ name: `${name}r${count++}`, terms: listed, lower: 0, upper });
    };
    const lengths = Array.from(this.origin, (offset, k) => {
      const [above, below, size] = [fresh(), fresh(), fresh()];
      const terms = Array.from(rowOf(this.rows, k), (value, i) => ({
        name: `w${i}`,
        coef: value / this.radius,
      }))
        .filter(({ coef }) => coef !== 0)
        .concat({ name: above, coef: -1 }, { name: below, coef: 1 });
      const level = -offset / this.radius;
      program.rows.push({ name: `${name}_${k}`, terms, lower: level, upper: level });
      add({ [size]: 1, [above]: -1, [below]: -1 }, 0);
      return size;
    });
    // A pair is turned towards the axis by ever smaller angles, and reflected whenever it passes it.
    while (lengths.length > 1) {
      let [along, across] = lengths.splice(0, 2);
      for (let step = 1; step <= HALVINGS; step++) {
        const [cos, sin] = [Math.cos, Math.sin].map((of) => of(Math.PI / 2 ** (step + 1)));
        const [nextAlong, nextAcross] = [fresh(), fresh()];
        add({ [nextAlong]: 1, [along]: -cos, [across]: -sin }, 0);
        for (const side of [1, -1])
          add({ [nextAcross]: 1, [along]: side * sin, [across]: -side * cos }, Infinity);
        [along, across] = [nextAlong, nextAcross];
      }
      lengths.push(along);
    }
    program.rows.push({ name, terms: [{ name: lengths[0], coef: 1 }], lower: -Infinity, upper: 1 });
  }
}
