import { selectRows, timesVector, type Matrix } from '../linalg/matrix';
import { tabulate } from '../linalg/vector';

/**
 * The periods with repeats merged. A resample is full of repeats, and a period that is left out of a fit must take
 * its copies with it, or they would predict it exactly.
 */
export class DistinctPeriods {
  readonly returns: Matrix;
  /** The row of `returns` for each period. */
  readonly rowOfPeriod: number[];

  constructor(returns: Matrix) {
    // Irrational factors give unlike rows unlike totals.
    const factors = tabulate(returns.cols, (asset) => Math.sin(asset + 1));
    const rowOfTotal = new Map<number, number>();
    const firstPeriods: number[] = [];
    this.rowOfPeriod = Array.from(timesVector(returns, factors), (total, period) => {
      const row = rowOfTotal.get(total) ?? firstPeriods.push(period) - 1;
      rowOfTotal.set(total, row);
      return row;
    });
    this.returns = firstPeriods.length === returns.rows ? returns : selectRows(returns, firstPeriods);
  }

  /** Each row's share of the periods' total weight. */
  massesOf(weights: Float64Array): Float64Array {
    const masses = new Float64Array(this.returns.rows);
    const total = weights.reduce((sum, weight) => sum + weight);
    weights.forEach((weight, period) => (masses[this.rowOfPeriod[period]] += weight / total));
    return masses;
  }

  /** From a value for each row to a value for each period. */
  byPeriod(values: Float64Array): Float64Array {
    return tabulate(this.rowOfPeriod.length, (period) => values[this.rowOfPeriod[period]]);
  }
}
