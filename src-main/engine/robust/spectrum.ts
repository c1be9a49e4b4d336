/** Nonlinear shrinkage: a weighted scatter keeps its eigenvectors, and each gets the variance that it has out of sample. */
import { symmetricEigensystem, timesTransposed, weightedGram } from '../linalg/dense';
import { scaleColumnsInPlace, scaleRows, timesVector, transpose, zeros, type Matrix } from '../linalg/matrix';
import { COLLINEARITY } from '../linalg/scatter';
import { sum, tabulate } from '../linalg/vector';
import { mean } from '../statistics/summary';

export interface Spectrum {
  /** Those that are not zero, largest first. */
  values: Float64Array;
  /** One in each row. */
  vectors: Matrix;
  /** Rows of the data x vectors. */
  projections: Matrix;
}

/** A variance along each vector of a spectrum, and one for every direction that they leave out. */
export interface Variances {
  along: Float64Array;
  elsewhere: number;
}

/** Times the root of the rows: how many of the least eigenvalues are unreliable with as many assets as rows. */
const EDGE_WIDTH = 2;

/** Of centred rows with these masses. Only the smaller of their two Gram products is formed. */
export function spectrumOf(centred: Matrix, masses: Float64Array): Spectrum {
  const roots = masses.map(Math.sqrt);
  const wide = centred.cols >= centred.rows ? transpose(scaleRows(centred, roots)) : undefined;
  const whole = symmetricEigensystem(wide ? weightedGram(wide) : weightedGram(centred, masses));
  const values = whole.values.filter((value) => value > COLLINEARITY * whole.values[0]);
  const { cols, data } = whole.vectors;
  const vectors = { rows: values.length, cols, data: data.subarray(0, values.length * cols) };
  if (!wide) return { values, vectors, projections: timesTransposed(centred, vectors) };
  const lengths = values.map(Math.sqrt);
  const reciprocals = (numbers: Float64Array): Float64Array => numbers.map((number) => 1 / number);
  return {
    values,
    vectors: timesTransposed(scaleRows(vectors, reciprocals(lengths)), wide),
    projections: scaleColumnsInPlace(scaleRows(transpose(vectors), reciprocals(roots)), lengths),
  };
}

/**
 * The variance of each row along the vectors of the other rows. Leaving a row out is a rank-one change, so the
 * resolvent gives it in closed form. With equal masses and leverages this is Ledoit and Péché's (2011) formula.
 * `steady` lets each eigenvalue damp its own estimate, as that formula does: a little low, but better to invest by.
 */
export function leftOutVariances(
  { values, vectors, projections }: Spectrum,
  masses: Float64Array,
  kind: 'steady' | 'unbiased',
): Variances {
  const { rows, cols: rank } = projections;
  const assets = vectors.cols;
  // Ledoit and Wolf's (2022) bandwidth, but never so narrow that a lone eigenvalue shrinks itself.
  const bandwidth = Math.max(Math.min(assets / rows, rows / assets) ** 0.7 / assets ** 0.35, rows ** -0.5);
  const squares = scaleRows(projections, masses);
  for (let cell = 0; cell < squares.data.length; cell++) squares.data[cell] *= projections.data[cell];
  const resolvent = zeros(2 * rank, rank);
  for (let i = 0; i < rank; i++) {
    const width = bandwidth * values[i];
    for (let j = 0; j < rank; j++) {
      if (j === i && kind === 'unbiased') continue;
      const gap = values[j] - values[i];
      resolvent.data[2 * i * rank + j] = gap / (gap * gap + width * width);
      resolvent.data[(2 * i + 1) * rank + j] = width / (gap * gap + width * width);
    }
  }
  const leverages = timesTransposed(squares, resolvent).data;
  const along = new Float64Array(rank);
  for (let row = 0, cell = 0; row < rows; row++) {
    for (let i = 0; i < rank; i++, cell++) {
      const [real, imaginary] = [1 - masses[row] - leverages[2 * cell], leverages[2 * cell + 1]];
      along[i] += squares.data[cell] / (real * real + imaginary * imaginary);
    }
  }
  // With about as many assets as rows, the least eigenvalues crowd against zero and the formula collapses for them.
  const crowded = Math.min(rank >> 1, Math.round(EDGE_WIDTH * Math.sqrt(rows)) - Math.abs(rows - 1 - assets));
  if (crowded > 0) {
    const edge = mean(along.subarray(rank - 2 * crowded, rank - crowded));
    return descending(along.fill(edge, rank - crowded), edge, assets - rank);
  }
  // With rows to spare, a missing direction is a duplicate asset, and any variance for it gives the same risk.
  if (rank < rows - 1) return descending(along, along[rank - 1], 0);
  const nearness = timesVector(
    squares,
    values.map((value) => value ** -2),
  );
  const unexplained = sum(nearness.map((value) => 1 / value));
  return descending(along, unexplained / (assets - rank + 1), assets - rank);
}

/** The nearest variances that never rise, by pooling adjacent violators. `elsewhere` counts `missing` times. */
function descending(along: Float64Array, elsewhere: number, missing: number): Variances {
  const pools: { level: number; count: number }[] = [];
  const add = (level: number, count: number): void => {
    for (let last = pools.at(-1); last && last.level < level; last = pools.at(-1)) {
      level = (level * count + last.level * last.count) / (count + last.count);
      count += last.count;
      pools.pop();
    }
    pools.push({ level, count });
  };
  for (const variance of along) add(variance, 1);
  if (missing > 0) add(elsewhere, missing);
  const pooled = pools.flatMap(({ level, count }) => new Array<number>(count).fill(level));
  return { along: tabulate(along.length, (i) => pooled[i]), elsewhere: pooled[pooled.length - 1] };
}

/** Raises each variance that is under `level` by a share of the way there in logarithms, which spares a true hedge. */
export function lifted({ along, elsewhere }: Variances, level: number, share: number): Variances {
  const lift = (variance: number): number => Math.max(variance, variance ** (1 - share) * level ** share);
  return { along: along.map(lift), elsewhere: lift(elsewhere) };
}
