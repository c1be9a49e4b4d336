import { describe, expect, it, vi } from 'vitest';
import { columnOf, fromRows, rowOf, selectRows } from '../linalg/matrix';
import { dot, scaled, sum, sumAbs } from '../linalg/vector';
import { ADAPTIVE, MVO, SHRINKAGE, STUDENT } from '../rules/rules';
import * as fastSolver from '../solvers/minimise-spectral-risk';
import { sampleMoments } from '../statistics/moments';
import { Random } from '../statistics/random';
import { cvar, eachWeight, expectNear, expectRelative, observe, problemOf } from '../testing/problems';
import { factorReturns } from '../testing/random-problems';

const RULES = [ADAPTIVE, MVO, SHRINKAGE, cvar(0.9)];
const returns = factorReturns(new Random(1), 150, 5);
const { mean } = sampleMoments(returns);
const rows = Array.from({ length: returns.rows }, (_, t) => Array.from(rowOf(returns, t)));
const withColumn = (valueOf) => fromRows(rows.map((row) => [...row, valueOf(row)]));
const group = (label, members, lower, upper) => ({
  label,
  lower,
  upper,
  on: { kind: 'sum', coefficients: Float64Array.from(members) },
});

describe('the whole adaptive rule', () => {
  it.each([false, true])(
    'ignores the order of the data and their unit (risk-free asset: %s)',
    (riskFreeAsset) => {
      const base = problemOf(returns, { target: 0.01, riskFreeAsset }).fit(ADAPTIVE);
      const changed = fromRows([...rows].reverse().map((row) => row.map((value) => 100 * value).reverse()));
      const other = problemOf(changed, { target: 1, riskFreeAsset }).fit(ADAPTIVE);
      expectNear(other.weights.reverse(), base.weights, 1e-7);
      expectRelative(other.optimum.spectral.risk, 100 * base.optimum.spectral.risk, 1e-7);
    },
  );

  it('scales with the target when there is a risk-free asset, where c is one over the best Sharpe ratio', () => {
    const [small, large] = [1e-6, 0.5].map((target) => problemOf(returns, { target, riskFreeAsset: true }));
    expectRelative(large.fit(ADAPTIVE).weights, scaled(small.fit(ADAPTIVE).weights, 5e5), 1e-6);
    expectRelative(large.targetIndex, large.meanVariance.volatility / 0.5, 1e-10);
  });

  it('ignores the means when no target binds, unlike a fixed rule', () => {
    const shifted = fromRows(rows.map(([first, ...rest]) => [first + 0.02, ...rest]));
    const [base, other] = [returns, shifted].map((data) => problemOf(data, { target: 'none' }));
    expect(base.targetIndex).toBe(0);
    expectNear(other.fit(ADAPTIVE).weights, base.fit(ADAPTIVE).weights, 1e-7);
    expectNear(
      problemOf(returns, { target: -0.05, atLeast: true }).fit(ADAPTIVE).weights,
      base.fit(ADAPTIVE).weights,
      1e-7,
    );
    expect(other.fit(cvar(0.5)).weights[0]).toBeGreaterThan(base.fit(cvar(0.5)).weights[0] + 0.05);
  });

  it('treats an "at least" target that binds as exact', () => {
    const [floor, exact] = [true, false].map((atLeast) => problemOf(returns, { target: 0.03, atLeast }));
    expectRelative(floor.targetIndex, exact.targetIndex, 1e-10);
    expectNear(floor.fit(ADAPTIVE).weights, exact.fit(ADAPTIVE).weights, 1e-7);
  });

  it('falls back on glpk.js when the fast solver cannot certify its answer', () => {
    const mandate = { limits: [eachWeight(5, 0, 0.4)] };
    const fast = problemOf(returns, mandate).fit(ADAPTIVE);
    vi.spyOn(fastSolver, 'minimiseSpectralRisk').mockReturnValueOnce({ status: 'stalled' });
    const slow = problemOf(returns, mandate).fit(ADAPTIVE);
    expect([fast, slow].map(({ optimum }) => optimum.spectral.solver)).toEqual(['interior-point', 'glpk']);
    expectNear(slow.weights, fast.weights, 1e-7);
    expectNear(slow.optimum.multipliers.rows, fast.optimum.multipliers.rows, 1e-6);
    expectNear(slow.heldOutReturns(), fast.heldOutReturns(), 1e-7);
  });
});

describe('bad input', () => {
  it.each([
    ['one asset', fromRows(rows.map(([first]) => [first])), {}, /only one asset \(A0\)/],
    [
      'too few periods',
      selectRows(returns, [0, 1, 2, 3, 4]),
      {},
      /5 periods are too few for 5 assets.*shrinkage/,
    ],
    [
      'two constant columns',
      fromRows(rows.map((row) => [...row, 0.001, 0.001])),
      {},
      /A5 and A6 are constant/,
    ],
    ['zeros beside cash', withColumn(() => 0), { riskFreeAsset: true }, /A5 are constant/],
    ['a duplicate', withColumn((row) => row[2]), {}, /A5 duplicates A2/],
    ['a combination', withColumn((row) => row[0] / 2 + row[3] / 2), {}, /A5 is a combination of A0 and A3/],
    [
      'equal means',
      fromRows(rows.map((row) => row.map((value, i) => value - mean[i] + 0.01))),
      {},
      /mean returns are equal.*none/,
    ],
    [
      'zero means with cash',
      sampleMoments(returns).centred,
      { riskFreeAsset: true, target: 0.01 },
      /mean excess returns are zero/,
    ],
    ['a zero target with cash', returns, { riskFreeAsset: true, target: 0 }, /nothing but cash/],
    ['no target with cash', returns, { riskFreeAsset: true, target: 'none' }, /nothing but cash/],
  ])('names %s', (_, data, mandate, message) => {
    for (const rule of [ADAPTIVE, MVO, cvar(0.5), STUDENT].slice(0, /means/.test(_) ? 3 : 4)) {
      expect(() => problemOf(data, mandate).fit(rule)).toThrow(message);
    }
  });

  it('says when leverage has no end', () => {
    const lucky = withColumn((row) => row[0] + 0.05 + 0.01 * Math.sin(1000 * row[1]));
    expect(() => problemOf(lucky, { target: 'none' }).fit(cvar(0.9))).toThrow(/unbounded/);
    expect(sumAbs(problemOf(lucky, { target: 'none', gross: 3 }).fit(cvar(0.9)).weights)).toBeCloseTo(3, 7);
  });

  it('still solves shrinkage with more assets than periods', () => {
    const problem = problemOf(factorReturns(new Random(1), 12, 40));
    const { weights } = problem.fit(SHRINKAGE);
    expectNear([sum(weights), dot(weights, problem.sample.moments.mean)], [1, problem.target], 1e-12);
  });

  it('returns the weights that two assets leave no choice about', () => {
    for (const rule of RULES)
      expectNear(
        problemOf(fromRows(rows.map((row) => row.slice(0, 2)))).fit(rule).weights,
        [0.5, 0.5],
        1e-12,
      );
  });
});

describe('limits', () => {
  it.each([
    ['caps that total 100%', { limits: [eachWeight(5, 0, 0.2)] }, [0.2, 0.2, 0.2, 0.2, 0.2]],
    ['every holding fixed', { limits: [eachWeight(5, 0.2, 0.2)] }, [0.2, 0.2, 0.2, 0.2, 0.2]],
    [
      'the highest target',
      { target: Math.max(...mean), limits: [eachWeight(5, 0, Infinity)] },
      mean.map((value) => Number(value === Math.max(...mean))),
    ],
  ])('solves a single feasible point: %s', (_, mandate, expected) => {
    for (const rule of RULES) expectNear(problemOf(returns, mandate).fit(rule).weights, expected, 1e-9);
  });

  it('solves redundant rows, and a gross limit that amounts to long-only', () => {
    const longOnly = eachWeight(5, 0, Infinity);
    const redundant = [
      longOnly,
      longOnly,
      group('All', [1, 1, 1, 1, 1], 1, 1),
      group('Twice', [2, 2, 2, 2, 2], 0, 2),
      group('None', [0, 0, 0, 0, 0], 0, 0),
    ];
    for (const rule of RULES) {
      const { weights } = problemOf(returns, { limits: [longOnly] }).fit(rule);
      expect(Math.min(...weights)).toBe(0);
      expectNear(problemOf(returns, { limits: redundant }).fit(rule).weights, weights, 1e-7);
      expectNear(problemOf(returns, { gross: 1 }).fit(rule).weights, weights, 1e-7);
    }
  });

  it('holds an estimated beta', () => {
    const market = columnOf(withColumn(sum), 5);
    const limits = [{ label: 'Beta', lower: 0.1, upper: 0.1, on: { kind: 'beta', series: 'Market' } }];
    const { weights } = problemOf(observe(returns, new Map([['Market', market]])), { limits }).fit(ADAPTIVE);
    const { data } = sampleMoments(
      fromRows(rows.map((row, t) => [dot(Float64Array.from(row), weights), market[t]])),
    ).covariance;
    expect(data[1] / data[3]).toBeCloseTo(0.1, 10);
  });

  it('gives the attainable range, in figures that can be used', () => {
    const limits = [eachWeight(5, 0, Infinity)];
    const [from, to] = [Math.ceil(12e4 * Math.min(...mean)), Math.floor(12e4 * Math.max(...mean))];
    expect(() => problemOf(returns, { target: 0.1, limits }).fit(ADAPTIVE)).toThrow(
      `120% a year cannot be reached: these limits allow expected excess returns from ${from / 100}% to ${to / 100}% a year`,
    );
    expect(sum(problemOf(returns, { target: to / 12e4, limits }).fit(ADAPTIVE).weights)).toBeCloseTo(1, 10);
  });

  it('names a smallest set of limits that conflict', () => {
    const limits = [
      eachWeight([0], 0.2, Infinity, 'A'),
      eachWeight([1], 0.2, Infinity, 'B'),
      eachWeight([2], 0.2, Infinity, 'C'),
      group('Three', [1, 1, 1, 0, 0], -Infinity, 0.5),
      eachWeight([4], 0.3, Infinity, 'Floor'),
      group('Cap', [0, 0, 0, 0, 1], -Infinity, 0.1),
    ];
    expect(() => problemOf(returns, { limits }).fit(MVO)).toThrow('conflict: "Floor" and "Cap".');
    expect(() => problemOf(returns, { limits: limits.slice(0, 5) }).fit(MVO)).toThrow(
      'conflict: "A", "B", "C" and "Three".',
    );
    expect(() => problemOf(returns, { limits: [eachWeight(5, 0, 0.1, 'Caps')] }).fit(MVO)).toThrow(
      '"Caps" and "Weights total 100%"',
    );
    expect(() => problemOf(returns, { gross: 0.9 }).fit(MVO)).toThrow(
      '"Gross exposure at most 90%" and "Weights total 100%"',
    );
  });
});
