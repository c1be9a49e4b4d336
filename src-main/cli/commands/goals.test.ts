/** Returns that go with risk, and the goals that keep level with the holdings. */
import { solveQP } from 'quadprog';
import { expect, it } from 'vitest';
import { columnOf, timesVector } from '../../engine/linalg/matrix';
import { dot, sum } from '../../engine/linalg/vector';
import { Random } from '../../engine/statistics/random';
import { demeaned, standardDeviation } from '../../engine/statistics/summary';
import { expectNear, expectRelative } from '../../engine/testing/problems';
import { factorReturns } from '../../engine/testing/random-problems';
import { json, refusal, returnsFile, scratch } from '../testing/run';

const returns = factorReturns(new Random(11), 180, 6);
const columns = Array.from({ length: 6 }, (_, i) => demeaned(columnOf(returns, i)));
const volatilities = columns.map((column) => standardDeviation(column));
const BASE = [returnsFile('goals.csv', returns), '--long-only', '--errors', 'none'];
const holding = (weights) => [
  '--holdings',
  scratch(
    'held.csv',
    `Asset,Weight\n${weights.map((weight, i) => `A${i},${weight}`).join('\n')}\nCash,${Math.max(0, 1 - sum(weights)).toFixed(9)}`,
  ),
];
const HELD = [0.4, 0.3, 0.1, 0.1, 0.1, 0];
const riskOf = (weights) => standardDeviation(timesVector(returns, Float64Array.from(weights)));

/** Least variance with no weight below zero, by quadprog, whose arrays count from 1. */
function leastVariance(equalities) {
  const padded = (values) => [0, ...values];
  const rows = [...equalities, ...columns.map((_, i) => [columns.map((_, j) => Number(i === j)), 0])];
  return solveQP(
    padded(columns.map((a) => padded(columns.map((b) => dot(a, b))))),
    padded(columns.map(() => 0)),
    padded(columns.map((_, i) => padded(rows.map(([row]) => row[i])))),
    padded(rows.map(([, bound]) => bound)),
    equalities.length,
  ).solution.slice(1);
}

it('makes the best Sharpe ratio the most diversified portfolio when returns go with risk', async () => {
  const { portfolios } = await json(
    'estimate',
    ...BASE,
    '--means',
    'risk',
    '--risk-price',
    '0.3',
    '--target',
    'max-sharpe',
    '--rules',
    'mvo,robust',
  );
  for (const { means } of portfolios)
    expectNear(
      means,
      volatilities.map((own) => (0.3 * own) / Math.sqrt(12)),
      1e-12,
    );
  const scaled = leastVariance([[volatilities, 1]]);
  expectNear(
    portfolios[0].weights,
    scaled.map((weight) => weight / sum(scaled)),
    1e-7,
  );
});

it('keeps the holdings’ risk, and earns more', async () => {
  const { portfolios } = await json(
    'estimate',
    ...BASE,
    ...holding(HELD),
    '--means',
    'risk',
    '--target',
    'same-risk',
    '--rules',
    'mvo,adaptive,robust',
  );
  for (const { weights } of portfolios) {
    expectRelative(riskOf(weights), riskOf(HELD), 1e-6);
    expect(dot(weights, volatilities)).toBeGreaterThan(dot(HELD, volatilities));
  }
  const [{ weights }] = portfolios;
  expectNear(
    weights,
    leastVariance([
      [HELD.map(() => 1), 1],
      [volatilities, dot(weights, volatilities)],
    ]),
    1e-6,
  );
});

it('keeps the holdings’ return, with the least risk', async () => {
  const {
    portfolios: [{ weights, means }],
    target,
  } = await json(
    'estimate',
    ...BASE,
    ...holding(HELD),
    '--means',
    'risk',
    '--target',
    'same-return',
    '--rules',
    'mvo',
  );
  expectRelative(target, dot(HELD, means), 1e-9);
  expectNear(
    weights,
    leastVariance([
      [HELD.map(() => 1), 1],
      [volatilities, dot(HELD, volatilities)],
    ]),
    1e-7,
  );
});

it('comes as near as it can to holdings at the tip of another rule’s frontier, but not to cash', async () => {
  const calmest = leastVariance([[HELD.map(() => 1), 1]])
    .map((weight) => Math.max(0, weight).toFixed(9))
    .map(Number);
  const same = [
    'estimate',
    ...BASE,
    '--means',
    'risk',
    '--target',
    'same-risk',
    '--rules',
    'adaptive,robust',
  ];
  const { portfolios, notes } = await json(...same, ...holding(calmest));
  for (const { weights } of portfolios) expectRelative(riskOf(weights), riskOf(calmest), 0.05);
  expect(notes.join()).toContain('as near as it can');
  expect(await refusal(...same, ...holding([0.05, 0.05]))).toContain('allow cash');
  expect(await refusal(...same)).toContain('--holdings');
});

it('measures the holdings’ risk afresh in each window of a backtest', async () => {
  const {
    rules: [{ weights }],
  } = await json(
    'backtest',
    ...BASE,
    ...holding(HELD),
    '--means',
    'risk',
    '--target',
    'same-risk',
    '--rules',
    'mvo',
    '--window',
    '120',
  );
  const window = { rows: 120, cols: 6, data: returns.data.subarray(0, 720) };
  const [own, held] = [weights[0], HELD].map((values) =>
    standardDeviation(timesVector(window, Float64Array.from(values))),
  );
  expectRelative(own, held, 1e-6);
});
