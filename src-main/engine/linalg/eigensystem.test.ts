import { EigenvalueDecomposition, Matrix } from 'ml-matrix';
import { describe, expect, it } from 'vitest';
import { Random } from '../statistics/random';
import { expectNear, forSeeds } from '../testing/problems';
import { symmetricEigensystem, timesTransposed, weightedGram } from './dense';
import { identity } from './matrix';
import { maxAbs, tabulate } from './vector';

const square = (size, at) => ({
  rows: size,
  cols: size,
  data: tabulate(size * size, (cell) => at(Math.floor(cell / size), cell % size)),
});
const noise = (rows, cols, random) => ({ rows, cols, data: tabulate(rows * cols, () => random.normal()) });

function expectDecomposed(matrix) {
  const { values, vectors } = symmetricEigensystem(matrix);
  expectNear(timesTransposed(vectors, vectors).data, identity(matrix.rows).data, 1e-13);
  expectNear(weightedGram(vectors, values).data, matrix.data, 1e-13 * maxAbs(values));
  return values;
}

describe('the symmetric eigensolver', () => {
  it('agrees with ml-matrix on indefinite and singular matrices', () => {
    forSeeds(60, (random) => {
      const [rank, size] = [1 + random.integerBelow(40), 1 + random.integerBelow(35)];
      const matrix = weightedGram(noise(rank, size, random), noise(rank, 1, random).data);
      const plain = Matrix.from1DArray(size, size, matrix.data);
      const expected = new EigenvalueDecomposition(plain, { assumeSymmetric: true }).realEigenvalues;
      expectNear(expectDecomposed(matrix), expected.reverse(), 1e-12 * maxAbs(matrix.data));
    });
  });

  it('finds the known values of a second difference, across several batches of rotations', () => {
    const values = expectDecomposed(square(203, (i, j) => [2, -1][Math.abs(i - j)] ?? 0));
    const expected = values.map((_, k) => 2 + 2 * Math.cos((Math.PI * (k + 1)) / 204));
    expectNear(values, expected, 1e-13);
  });

  it.each([
    ['zeros', square(5, () => 0)],
    ['the identity', identity(9)],
    ['ones', square(70, () => 1)],
    ['close pairs', square(21, (i, j) => [Math.abs(i - 10), 1][Math.abs(i - j)] ?? 0)],
    ['graded entries', square(30, (i, j) => 10 ** -(i + j) / (1 + Math.abs(i - j)))],
    ['tiny entries', square(12, (i, j) => 1e-200 / (1 + i + j))],
    ['huge entries', square(12, (i, j) => 1e200 / (1 + i + j))],
    ['a large covariance', weightedGram(noise(150, 171, new Random(1)))],
  ])('decomposes %s', (_, matrix) => void expectDecomposed(matrix));

  it('stops on a matrix that is not finite', () => {
    expect(() => symmetricEigensystem(square(4, () => NaN))).toThrow(/converge/);
  });
});
