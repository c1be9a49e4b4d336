import { weightedGram } from '../../engine/linalg/dense';
import { type Matrix, zeros } from '../../engine/linalg/matrix';

/** What the search for hazards needs of the returns. All but `sketch` have an entry for each asset. */
export interface Profile {
  means: Float64Array;
  /** Standard deviations; zero for a constant. */
  spreads: Float64Array;
  autocorrelations: Float64Array;
  /** The autocorrelation in standard errors that allow for changing volatility. */
  robustScores: Float64Array;
  /**
   * The centred returns with neighbouring periods added up under scrambled signs, and each column of unit length.
   * That keeps every linear relation and, on average, every correlation, at a cost that does not grow with history.
   */
  sketch: Matrix;
  /** Of the sketch; absent beyond `MOST_FOR_MATRIX` assets. */
  correlations?: Matrix;
}

const MOST_FOR_MATRIX = 1000;
const SKETCH_ROWS = { least: 512, beyondAssets: 250 };
const CONSTANT = 1e-9;

/** A fixed pattern without a period, which no season or weekday can follow. */
const scrambledSign = (period: number): number =>
  Math.imul(period * period + period, 0x9e3779b1) < 0 ? -1 : 1;

function toUnitColumns({ rows, cols, data }: Matrix): void {
  const scales = new Float64Array(cols);
  for (let row = 0; row < rows; row++)
    for (let column = 0; column < cols; column++) scales[column] += data[row * cols + column] ** 2;
  scales.forEach((square, column) => (scales[column] = square > 0 ? 1 / Math.sqrt(square) : 0));
  for (let row = 0; row < rows; row++)
    for (let column = 0; column < cols; column++) data[row * cols + column] *= scales[column];
}

export function profileOf({ rows, cols, data }: Matrix): Profile {
  const [means, squares, products, squaredProducts, previous] = Array.from(
    { length: 5 },
    () => new Float64Array(cols),
  );
  for (let period = 0; period < rows; period++)
    for (let asset = 0; asset < cols; asset++) means[asset] += data[period * cols + asset];
  means.forEach((sum, asset) => (means[asset] = sum / rows));

  const hasMatrix = cols <= MOST_FOR_MATRIX;
  const wanted = Math.max(SKETCH_ROWS.least, hasMatrix ? cols + SKETCH_ROWS.beyondAssets : 0);
  const sketch = zeros(Math.min(rows, wanted), cols);
  const sums = sketch.data;
  for (let period = 0; period < rows; period++) {
    const [start, sign] = [Math.floor((period * sketch.rows) / rows) * cols, scrambledSign(period)];
    for (let asset = 0; asset < cols; asset++) {
      const value = data[period * cols + asset] - means[asset];
      const product = value * previous[asset];
      squares[asset] += value * value;
      products[asset] += product;
      squaredProducts[asset] += product * product;
      previous[asset] = value;
      sums[start + asset] += sign * value;
    }
  }
  toUnitColumns(sketch);
  return {
    means,
    spreads: squares
      .map((square) => Math.sqrt(square / rows))
      .map((spread, asset) => (spread > CONSTANT * Math.abs(means[asset]) ? spread : 0)),
    autocorrelations: products.map((product, asset) => product / squares[asset] || 0),
    robustScores: products.map((product, asset) => product / Math.sqrt(squaredProducts[asset]) || 0),
    sketch,
    correlations: hasMatrix ? weightedGram(sketch) : undefined,
  };
}

/**
 * How many times larger an unexplained variance may truly be than it seems, given its degrees of freedom and the
 * number of tries in which it was the smallest. It is a low quantile of the chi-squared law, after Wilson and Hilferty.
 */
export function luckFactor(freedom: number, tries: number): number {
  const variance = 2 / (9 * freedom);
  const root = 1 - variance - Math.sqrt(2 * Math.log(10 * tries) * variance);
  return freedom > 0 && root > 0 ? root ** -3 : Infinity;
}
