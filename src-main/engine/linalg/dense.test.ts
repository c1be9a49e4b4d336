import { CholeskyDecomposition, Matrix, solve } from 'ml-matrix';
import { describe, expect, it } from 'vitest';
import { Random } from '../statistics/random';
import { expectNear, expectRelative } from '../testing/problems';
import { cholesky, solveRows, timesTransposed, weightedGram } from './dense';
import { combineRows, fromRows, rowOf, timesVector } from './matrix';
import { ResidentMatrix } from './resident-matrix';
import { RowSpace } from './row-space';
import { dot, tabulate } from './vector';
import { Workspace } from './workspace';

const random = new Random(1);
const noise = (rows, cols) => ({ rows, cols, data: tabulate(rows * cols, () => random.normal()) });
const plain = ({ rows, cols, data }) => Matrix.from1DArray(rows, cols, data);

// Around the edges of the tiles, panels, blocks and slices.
describe.each([
  [3, 1],
  [9, 3],
  [20, 4],
  [130, 17],
  [129, 33],
  [1030, 7],
  [600, 259],
])('the kernels at %i x %i', (rows, cols) => {
  const matrix = noise(rows, cols);

  it('form a weighted Gram product', () => {
    const weights = noise(rows, 1).data;
    const expected = plain(matrix).transpose().mulRowVector(Array.from(weights)).mmul(plain(matrix));
    expectNear(weightedGram(matrix, weights).data, expected.to1DArray(), 1e-11);
  });

  it('multiply matrices', () => {
    const right = noise(cols + 2, cols);
    expectNear(
      timesTransposed(matrix, right).data,
      plain(matrix).mmul(plain(right).transpose()).to1DArray(),
      1e-12,
    );
  });

  it('factor and solve', () => {
    const gram = weightedGram(matrix, 1 / rows);
    const { factor, dependent } = cholesky(gram, 1e-12);
    expect(dependent).toEqual([]);
    expectNear(factor.data, new CholeskyDecomposition(plain(gram)).lowerTriangularMatrix.to1DArray(), 1e-12);
    expectNear(
      solveRows(factor, matrix).data,
      solve(plain(factor), plain(matrix).transpose()).transpose().to1DArray(),
      1e-11,
    );
  });

  it('multiply by vectors', () => {
    const resident = new ResidentMatrix(new Workspace(), rows, cols);
    resident.data.set(matrix.data);
    const [across, down] = [noise(1, cols).data, noise(1, rows).data.map((value) => Math.max(0, value))];
    expectNear(resident.timesVector(across), timesVector(matrix, across), 1e-12);
    expectNear(resident.combineRows(down), combineRows(matrix, down), 1e-12);
  });

  it('split off the span of some rows', () => {
    const source = noise(cols >> 1, cols);
    const space = new RowSpace(source, 1e-9);
    const values = noise(1, source.rows).data;
    expectNear(
      timesVector(source, space.pointAt(values, noise(1, space.freeDimensions).data)),
      values,
      1e-11,
    );
    const [free, coefficients] = [space.freeParts(matrix), space.coefficientsOf(matrix)];
    for (const i of [0, rows - 1]) {
      const [inside, outside] = [
        combineRows(source, rowOf(coefficients, i)),
        space.pointAt(
          values.map(() => 0),
          rowOf(free, i),
        ),
      ];
      expectNear(
        inside.map((value, j) => value + outside[j]),
        rowOf(matrix, i),
        1e-11,
      );
      expect(dot(inside, outside)).toBeCloseTo(0, 10);
    }
  });
});

it('names the rows that earlier ones explain, and still factors the rest', () => {
  const matrix = noise(60, 40);
  for (let i = 0; i < 60; i++)
    matrix.data[i * 40 + 25] = matrix.data[i * 40 + 3] - 2 * matrix.data[i * 40 + 20];
  const gram = weightedGram(matrix);
  const { factor, dependent } = cholesky(gram, 1e-10);
  expect(dependent).toEqual([25]);
  expectNear(timesTransposed(factor, factor).data, gram.data, 1e-10);
  expect(
    new RowSpace(
      fromRows([
        [1, 1, 0],
        [2, 2, 0],
        [0, 0, 0],
        [0, 1, 0],
      ]),
      1e-9,
    ).independent,
  ).toEqual([0, 3]);
});

it('computes exponentials to double precision, and flushes negligible ones to zero', () => {
  const workspace = new Workspace();
  workspace.reset(4000);
  const values = workspace.copyOf(tabulate(1001, (i) => (i === 1000 ? -101 : 120 * random.uniform() - 99)));
  const [shifts, out] = [workspace.zeros(1001), workspace.zeros(1002).fill(7)];
  workspace.kernels.fillExponentials(out.byteOffset, values.byteOffset, shifts.byteOffset, 1001, 0, 1);
  expectRelative(out.subarray(0, 1000), values.map(Math.exp), 1e-15);
  expect([out[1000], out[1001]]).toEqual([0, 7]);
});
