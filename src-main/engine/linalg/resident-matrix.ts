import type { Matrix } from './matrix';
import type { Workspace } from './workspace';

/** A matrix that is multiplied by many vectors, and so is kept where the kernels can reach it. It takes over `home`. */
export class ResidentMatrix implements Matrix {
  readonly data: Float64Array;
  private readonly alongRow: Float64Array;
  private readonly alongColumn: Float64Array;
  private readonly chosenRows: Int32Array;

  /** `spareCells` is left in `home` for the caller. */
  constructor(
    private readonly home: Workspace,
    readonly rows: number,
    readonly cols: number,
    spareCells = 0,
  ) {
    home.reset(rows * cols + cols + 2 * rows + spareCells);
    this.data = home.zeros(rows * cols);
    this.alongRow = home.zeros(cols);
    this.alongColumn = home.zeros(rows);
    this.chosenRows = home.indices(rows);
  }

  timesVector(vector: Float64Array): Float64Array {
    const { data, alongRow, alongColumn, rows, cols } = this;
    alongRow.set(vector);
    this.home.kernels.multiplyVector(
      alongColumn.byteOffset,
      data.byteOffset,
      rows,
      cols,
      alongRow.byteOffset,
    );
    return alongColumn.slice();
  }

  /** The sum of the rows, each times its weight. Rows with no weight cost nothing. */
  combineRows(weights: Float64Array): Float64Array {
    const { data, alongRow, alongColumn, chosenRows, cols } = this;
    let count = 0;
    for (let row = 0; row < weights.length; row++) {
      if (weights[row] === 0) continue;
      chosenRows[count] = row;
      alongColumn[count++] = weights[row];
    }
    this.home.kernels.combineRows(
      alongRow.byteOffset,
      data.byteOffset,
      cols,
      chosenRows.byteOffset,
      alongColumn.byteOffset,
      count,
    );
    return alongRow.slice();
  }
}
