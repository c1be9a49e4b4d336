import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { range } from '../../shared/lists';
import { columnOf, fromRows, rowOf } from '../linalg/matrix';
import { sum } from '../linalg/vector';
import { studentLaw } from '../radial/named-laws';
import { HIERARCHICAL_RISK_PARITY, INVERSE_VOLATILITY, RISK_PARITY } from '../rules/risk-sharing';
import { drawReturns } from '../simulation/population';
import { Random } from '../statistics/random';
import { standardDeviation } from '../statistics/summary';
import { factorPopulation } from '../testing/factor-population';
import { expectNear, expectRelative, forSeeds, problemOf } from '../testing/problems';
import { hasSharedData, sharedPath } from '../testing/shared-data';

const draw = (periods, assets, random = new Random(1)) =>
  drawReturns(factorPopulation(assets), studentLaw(6), periods, random);
const withRows = (returns, change) => fromRows(range(0, returns.rows).map((t) => change(rowOf(returns, t))));
const shares = (sizes) => sizes.map((size) => size / sum(sizes));

/** The paper's three stages, as it words them. */
function plainHierarchy(covariance: number[][]) {
  const distances = covariance.map((row, i) =>
    row.map(
      (value, j) =>
        Math.sqrt(Math.abs(1 - value / Math.sqrt(row[i] * covariance[j][j])) / 2) * Number(i !== j),
    ),
  );
  const apart = (i, j) => Math.hypot(...distances[i].map((value, k) => value - distances[j][k]));
  let clusters = covariance.map((_, i) => [i]);
  while (clusters.length > 1) {
    const [{ a, b }] = clusters
      .flatMap((a, k) => clusters.slice(k + 1).map((b) => ({ a, b })))
      .map(({ a, b }) => ({ a, b, gap: Math.min(...a.flatMap((i) => b.map((j) => apart(i, j)))) }))
      .sort((x, y) => x.gap - y.gap);
    clusters = [...clusters.filter((cluster) => cluster !== a && cluster !== b), [...a, ...b]];
  }
  const risk = (cluster) => {
    const inner = shares(cluster.map((i) => 1 / covariance[i][i]));
    return sum(cluster.flatMap((i, k) => cluster.map((j, l) => inner[k] * inner[l] * covariance[i][j])));
  };
  const weights = covariance.map(() => 1);
  for (const cluster of clusters) {
    if (cluster.length === 1) continue;
    const left = cluster.slice(0, Math.floor(cluster.length / 2));
    const right = cluster.slice(left.length);
    const alpha = 1 - risk(left) / (risk(left) + risk(right));
    for (const i of cluster) weights[i] *= left.includes(i) ? alpha : 1 - alpha;
    clusters.push(left, right);
  }
  return weights;
}

describe('risk parity', () => {
  function expectParity(returns) {
    const problem = problemOf(returns);
    const { weights } = problem.fit(RISK_PARITY);
    const contributions = problem.sample.scatter.times(weights).map((value, i) => value * weights[i]);
    expectRelative(
      shares(contributions),
      weights.map(() => 1 / weights.length),
      1e-8,
    );
    expect(Math.min(...weights)).toBeGreaterThan(0);
    expect(sum(weights)).toBeCloseTo(1, 12);
  }

  it('takes the same risk from every asset, whatever their signs and sizes', () => {
    forSeeds(25, (random) => {
      const assets = 2 + random.integerBelow(25);
      const sizes = range(0, assets).map(() => random.normal() * 10 ** random.normal());
      expectParity(withRows(draw(80, assets, random), (row) => row.map((value, i) => value * sizes[i])));
    });
  });

  it('works with more assets than periods, and with duplicates', () => {
    expectParity(draw(252, 471));
    expectParity(draw(60, 200));
    expectParity(withRows(draw(50, 4), (row) => [...row, row[0]]));
  });

  it('names the assets of a perfect hedge', () => {
    const problem = problemOf(withRows(draw(50, 4), (row) => [...row, -2 * row[1]]));
    expect(() => problem.fit(RISK_PARITY)).toThrow(/mix of A1 and A4 has no risk/);
  });

  it.skipIf(!hasSharedData)('gives the independent weights of the 20 stocks', () => {
    const lines = readFileSync(sharedPath('data/us-stocks-daily.csv'), 'utf8').trim().split('\n').slice(1);
    const prices = lines
      .slice(lines.findIndex((line) => line >= '2020-01') - 1)
      .map((line) => line.split(',').slice(1).map(Number));
    const returns = fromRows(
      prices.slice(1).map((row, t) => row.map((price, i) => price / prices[t][i] - 1)),
    );
    const { stocks } = JSON.parse(readFileSync(sharedPath('decisions/expected.json'), 'utf8'));
    expectNear(problemOf(returns).fit(RISK_PARITY).weights, stocks.riskParity, 1e-8);
  });
});

it('hierarchical risk parity agrees with a plain implementation', () => {
  forSeeds(25, (random) => {
    const assets = 2 + random.integerBelow(20);
    const problem = problemOf(draw(5 + random.integerBelow(50), assets, random));
    const covariance = range(0, assets).map((i) => Array.from(rowOf(problem.sample.moments.covariance, i)));
    expectNear(problem.fit(HIERARCHICAL_RISK_PARITY).weights, plainHierarchy(covariance), 1e-12);
  });
});

it('inverse volatility follows its name', () => {
  const returns = draw(30, 7);
  const expected = shares(range(0, 7).map((i) => 1 / standardDeviation(columnOf(returns, i))));
  expectNear(problemOf(returns).fit(INVERSE_VOLATILITY).weights, expected, 1e-14);
});

it.each([RISK_PARITY, HIERARCHICAL_RISK_PARITY, INVERSE_VOLATILITY])(
  'a yardstick names a constant asset',
  (rule) => {
    const problem = problemOf(withRows(draw(30, 3), (row) => [...row, 0.002]));
    expect(() => problem.fit(rule)).toThrow(
      expect.objectContaining({ code: 'constant-asset', culprits: ['A3'] }),
    );
  },
);
