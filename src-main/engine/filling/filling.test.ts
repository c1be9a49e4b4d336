import { Matrix, solve } from 'ml-matrix';
import { expect, test } from 'vitest';
import { range } from '../../shared/lists';
import { fromRows } from '../linalg/matrix';
import { dot, tabulate } from '../linalg/vector';
import { Random } from '../statistics/random';
import { demeaned, mean, standardDeviation } from '../statistics/summary';
import { fillHistories } from './fill';
import { firstPeriod } from './first-period';
import { Ridge } from './ridge';

const draws = (random, periods, size) => tabulate(periods, () => size * random.normal());
const mix = (...terms) =>
  tabulate(terms[0][1].length, (t) => terms.reduce((total, [weight, own]) => total + weight * own[t], 0));
const from = (start, series) => series.slice().fill(NaN, 0, start);
const historiesOf = (series, proxies = []) => ({
  names: series.map((_, i) => `A${i}`),
  series,
  proxies: new Map(proxies),
});
const correlation = (a, b) =>
  dot(demeaned(a), demeaned(b)) / (a.length * standardDeviation(a) * standardDeviation(b));

test('the left-out errors are those of refitting without each period', () => {
  const random = new Random(1);
  const rows = range(0, 30).map(() => [...draws(random, 12, 1)]);
  const response = tabulate(30, (t) => 0.3 + rows[t][0] - 0.5 * rows[t][1] + random.normal());
  const { slopes, leftOut } = new Ridge(fromRows(rows)).fit(response);
  // The normal equations give the penalty that was chosen.
  const centred = new Matrix(rows).center('column');
  const errors = Matrix.columnVector([...demeaned(response)]).sub(
    centred.mmul(Matrix.columnVector([...slopes])),
  );
  const penalty = centred.transpose().mmul(errors).get(0, 0) / slopes[0];
  expect(penalty).toBeGreaterThan(0.1);
  rows.forEach((row, left) => {
    const others = new Matrix(rows.filter((_, t) => t !== left).map((own) => [1, ...own]));
    const gram = others
      .transpose()
      .mmul(others)
      .add(Matrix.diag([0, ...row.map(() => penalty)]));
    const fit = solve(
      gram,
      others.transpose().mmul(Matrix.columnVector([...response.filter((_, t) => t !== left)])),
    );
    expect(leftOut[left]).toBeCloseTo(
      response[left] - dot(Float64Array.of(1, ...row), Float64Array.from(fit.getColumn(0))),
      8,
    );
  });
});

test('the filled past has the true risk and correlations, and the real periods are untouched', () => {
  const random = new Random(2);
  const [a, b, shared, own, more] = range(0, 5).map(() => draws(random, 4000, 0.01));
  const middle = mix([0.8, a], [0.5, own]);
  const truth = [
    a,
    b,
    middle,
    mix([0.5, middle], [0.4, b], [0.6, shared]),
    mix([0.3, a], [0.6, shared], [0.2, more]),
  ];
  const given = truth.map((series, i) => from([0, 0, 2000, 3000, 3000][i], series));
  const filled = fillHistories(historiesOf(given), 1);
  const past = (series) => series.subarray(0, 2000);
  filled.forEach(({ values, start }, i) => {
    expect(values.subarray(start)).toEqual(truth[i].subarray(start));
    expect(Math.abs(standardDeviation(past(values)) / standardDeviation(past(truth[i])) - 1)).toBeLessThan(
      0.07,
    );
    for (let j = 0; j < i; j++)
      expect(
        Math.abs(
          correlation(past(values), past(filled[j].values)) - correlation(past(truth[i]), past(truth[j])),
        ),
      ).toBeLessThan(0.08);
  });
  expect(filled[2].explained).toBeCloseTo(0.64 / 0.89, 1);
  expect(fillHistories(historiesOf(given), 1)).toEqual(filled);
  expect(fillHistories(historiesOf(given), 2)[2].values).not.toEqual(filled[2].values);
});

test('with more regressors than periods, noise is not taken for a fit and risk is not understated', () => {
  const fits = range(0, 20).map((seed) => {
    const random = new Random(seed);
    const series = range(0, 41).map(() => draws(random, 200, 0.05));
    return fillHistories(historiesOf([...series.slice(1), from(170, series[0])]), 1)[40];
  });
  expect(mean(fits.map(({ explained }) => explained))).toBeLessThan(0.1);
  expect(mean(fits.map(({ values }) => standardDeviation(values.subarray(0, 170))))).toBeGreaterThan(0.048);
});

test('a proxy alone is used, and assets with proxies stay correlated', () => {
  const random = new Random(3);
  const [index, other, shared, own] = range(0, 4).map(() => draws(random, 3000, 0.01));
  const young = [
    from(1500, mix([1, other], [1, shared])),
    from(2000, mix([1, other], [1, shared], [0.2, own])),
  ];
  const filled = fillHistories(
    historiesOf(
      [index, other, ...young],
      [
        [2, 0],
        [3, 0],
      ],
    ),
    1,
  );
  const [first, second] = [2, 3].map((i) => filled[i].values.subarray(0, 1500));
  expect(Math.abs(correlation(first, other.subarray(0, 1500)))).toBeLessThan(0.1);
  expect(correlation(first, second)).toBeGreaterThan(0.95);
});

test('among hundreds of older assets, the common movements and a twin are both found', () => {
  const random = new Random(4);
  const [market, sector] = [draws(random, 600, 0.01), draws(random, 600, 0.01)];
  const stock = (i) => mix([1, market], [i % 2, sector], [1, draws(random, 600, 0.015)]);
  const older = range(0, 200).map(stock);
  const truth = [stock(1), mix([1, older[7]], [1, draws(random, 600, 0.002)])];
  const [plain, twin] = fillHistories(
    historiesOf([...older, ...truth.map((own) => from(300, own))]),
    1,
  ).slice(200);
  expect(Math.abs(plain.explained - 2 / 4.25)).toBeLessThan(0.1);
  expect(correlation(twin.values.subarray(0, 300), truth[1].subarray(0, 300))).toBeGreaterThan(0.97);
});

test('the history starts where enough assets exist to explain the rest', () => {
  const random = new Random(5);
  const [shares, bonds] = [draws(random, 500, 0.01), draws(random, 500, 0.01)];
  const like = (series, start) => from(start, mix([1, series], [1, draws(random, 500, 0.002)]));
  const others = (series) => [like(series, 300), like(series, 350), like(series, 400), like(series, 400)];
  expect(firstPeriod(historiesOf([shares, from(100, bonds), ...others(shares)]), 6)).toBe(0);
  expect(firstPeriod(historiesOf([shares, from(100, bonds), ...others(bonds)]), 6)).toBe(100);
});
