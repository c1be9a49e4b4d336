/** What the quick intervals take from refits when they stand in for the bootstrap. */
import { expect, it } from 'vitest';
import { range } from '../../shared/lists';
import { fromRows, selectRows } from '../linalg/matrix';
import { DenseScatter } from '../linalg/scatter';
import { dot, tabulate } from '../linalg/vector';
import { ROBUST } from '../rules/robust';
import { ADAPTIVE } from '../rules/rules';
import { ascendingOrder } from '../statistics/order';
import { Random } from '../statistics/random';
import { expectNear, expectRelative, problemOf } from '../testing/problems';
import { flattened } from './flattened';
import { asymptoticUncertainty } from './intervals';

const quickly = (problem, fit, likeRefits) =>
  asymptoticUncertainty(problem, fit, fit.optimum, {
    method: 'model-free',
    blockLength: 40,
    likeRefits,
    random: new Random(1),
  });

it('lowers a curvature to that of a flatter objective, and never raises it', () => {
  const random = new Random(1);
  const model = new DenseScatter(
    fromRows([
      [2, 1, 0],
      [1, 3, 1],
      [0, 1, 4],
    ]),
  );
  const draws = fromRows(range(0, 40).map(() => tabulate(3, () => random.normal())));
  const under = (share) =>
    flattened(model, (move) => share * dot(move, model.times(move)), draws).matrix.data;
  expectNear(
    under(0.4),
    model.matrix.data.map((value) => 0.4 * value),
    1e-12,
  );
  expect(under(1.5)).toEqual(model.matrix.data);
});

it('finds the same curvature by secant as by kernel where the risk is smooth', () => {
  const random = new Random(1);
  const returns = fromRows(range(0, 20_000).map(() => tabulate(3, (i) => (1 + i) * random.normal())));
  const { secant, curvature } = problemOf(returns, { target: 'none' }).fit(ADAPTIVE).optimum.derivatives();
  const move = Float64Array.of(0.03, -0.02, -0.01);
  expectRelative(secant(move), dot(move, curvature().times(move)), 0.1);
});

it('reaches the portfolio that the robust rule would hold if recent periods had no more say', () => {
  const random = new Random(1);
  const periods = 2000;
  // Storms come and go throughout, and the first asset has lately been calm.
  const scale = (t, i) => (t % 100 < 30 ? 2 : 1) * (i === 0 && t > 0.8 * periods ? 0.5 : 1);
  const returns = fromRows(range(0, periods).map((t) => tabulate(4, (i) => scale(t, i) * random.normal())));
  const shuffled = selectRows(returns, ascendingOrder(tabulate(periods, () => random.uniform())));
  const [problem, ageless] = [returns, shuffled].map((rows) => problemOf(rows, { target: 'none' }));
  const [fit, other] = [problem, ageless].map((own) => own.fit(ROBUST));
  const [plain, drifting] = [false, true].map((likeRefits) => quickly(problem, fit, likeRefits));
  expect(other.weights[0]).toBeLessThan(plain.lower[0]);
  expect(other.weights[0]).toBeGreaterThan(drifting.lower[0]);
  expectNear(drifting.upper[0], plain.upper[0], 0.02);
});
