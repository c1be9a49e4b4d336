import { addLowerGram, solveLower, solveLowerTransposed } from '../../linalg/dense';
import type { Matrix } from '../../linalg/matrix';
import { addScaled, norm } from '../../linalg/vector';
import { Workspace } from '../../linalg/workspace';

const workspace = new Workspace();
/** Near the solution, rounding is all that is left of a pivot this small; its direction is then held still. */
const PIVOT_FLOOR = 1e-16;
const SETTLED_RESIDUAL = 1e-12;

/**
 * All the rows through which the problem depends on x, with the Newton system that they make. It lives in
 * WebAssembly memory, so only the newest stack is valid.
 */
export class RowStack {
  readonly kernels = workspace.kernels;
  readonly data: Float64Array;
  /** rows . x */
  readonly values: Float64Array;
  /** rows . step */
  readonly changes: Float64Array;
  readonly weights: Float64Array;
  readonly loads: Float64Array;
  private readonly everyRow: Int32Array;
  private readonly factor: Matrix;
  private readonly scratch: Float64Array;
  private readonly correction: Float64Array;
  private readonly forces: Float64Array;
  private readonly moves: Float64Array;
  private claimed = 0;

  /** `spareCells` is the room that blocks may take with `floats` and `indices`. */
  constructor(
    readonly rows: number,
    readonly width: number,
    spareCells: number,
  ) {
    workspace.reset(rows * (width + 7) + width * (width + 2) + spareCells);
    this.data = workspace.zeros(rows * width);
    this.values = workspace.zeros(rows);
    this.changes = workspace.zeros(rows);
    this.weights = workspace.zeros(rows);
    this.loads = workspace.zeros(rows);
    this.everyRow = workspace.indices(rows);
    for (let i = 0; i < rows; i++) this.everyRow[i] = i;
    this.factor = { rows: width, cols: width, data: workspace.zeros(width * width) };
    this.scratch = workspace.zeros(width);
    this.correction = workspace.zeros(width);
    this.forces = workspace.zeros(rows);
    this.moves = workspace.zeros(rows);
  }

  floats(length: number): Float64Array {
    return workspace.zeros(length);
  }

  indices(length: number): Int32Array {
    return workspace.indices(length);
  }

  /** Takes `count` rows, fills them from `source` times `scale` if given, and returns the first one's index. */
  claim(count: number, source?: Float64Array, scale = 1): number {
    const first = this.claimed;
    this.claimed += count;
    if (source && scale === 1) this.data.set(source, first * this.width);
    else if (source)
      for (let j = 0; j < source.length; j++) this.data[first * this.width + j] = scale * source[j];
    return first;
  }

  /** Sets a row to a combination of others. Both arrays must come from this stack. */
  setToCombination(
    row: number,
    indices: Int32Array,
    weights: Float64Array,
    start: number,
    end: number,
  ): void {
    const { data, width } = this;
    const target = data.byteOffset + 8 * row * width;
    const indexAt = indices.byteOffset + 4 * start;
    workspace.kernels.combineRows(
      target,
      data.byteOffset,
      width,
      indexAt,
      weights.byteOffset + 8 * start,
      end - start,
    );
  }

  multiply(vector: Float64Array, result: Float64Array): void {
    const { scratch, data, rows, width } = this;
    scratch.set(vector);
    workspace.kernels.multiplyVector(result.byteOffset, data.byteOffset, rows, width, scratch.byteOffset);
  }

  /** result = base + the sum of the rows, each times its load. `loads` must come from this stack. */
  sumRows(base: Float64Array, loads: Float64Array, result: Float64Array): void {
    const { scratch, data, everyRow, rows, width } = this;
    workspace.kernels.combineRows(
      scratch.byteOffset,
      data.byteOffset,
      width,
      everyRow.byteOffset,
      loads.byteOffset,
      rows,
    );
    for (let j = 0; j < width; j++) result[j] = base[j] + scratch[j];
  }

  factorGram(): void {
    const { scratch, width } = this;
    const gram = this.factor.data.fill(0);
    addLowerGram(workspace, gram, this.data, this.weights, this.rows, width);
    for (let j = 0; j < width; j++) scratch[j] = PIVOT_FLOOR * Math.abs(gram[j * width + j]);
    workspace.kernels.factor(gram.byteOffset, 8 * width, width, scratch.byteOffset);
  }

  /**
   * Finds the step at which base + the rows times (loads + weights x changes) is zero, and sets `changes`. Limits on
   * near-duplicate assets make the system ill-conditioned; `refinements` win back the digits that this costs.
   */
  solveStep(base: Float64Array, step: Float64Array, refinements: number): void {
    const { loads, weights, changes, forces, correction, moves } = this;
    step.fill(0);
    changes.fill(0);
    for (let pass = 0; pass <= refinements; pass++) {
      for (let row = 0; row < forces.length; row++) forces[row] = loads[row] + weights[row] * changes[row];
      this.sumRows(base, forces, correction);
      if (pass > 0 && norm(correction) < SETTLED_RESIDUAL) return;
      solveLowerTransposed(this.factor, solveLower(this.factor, correction));
      this.multiply(correction, moves);
      addScaled(step, -1, correction);
      addScaled(changes, -1, moves);
    }
  }
}
