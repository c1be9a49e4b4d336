import { describe, expect, it } from 'vitest';
import { scaled, sum, tabulate } from '../../engine/linalg/vector';
import { MVO } from '../../engine/rules/rules';
import { Random } from '../../engine/statistics/random';
import { cvar, expectNear, expectRelative, observe, problemOf } from '../../engine/testing/problems';
import { factorReturns } from '../../engine/testing/random-problems';
import { settingsSchema } from '../../shared/settings/schema';
import { describePortfolio } from '../estimate/describe-portfolio';
import { mandateOf, needsHoldings } from '../mandate';

const data = observe(factorReturns(new Random(4), 120, 6));
const EQUAL = tabulate(6, () => 1 / 6);
const benchmark = { weights: Object.fromEntries(data.assets.map((asset) => [asset, 1 / 6])) };

function solve(constraints, { rule = MVO, holdings = EQUAL, portfolio = {} } = {}) {
  const settings = settingsSchema.parse({
    constraints,
    benchmark,
    portfolio: { target: 'none', ...portfolio },
  });
  const problem = problemOf(data, mandateOf(settings, { ...data, knownAssets: [], holdings }).mandate);
  return describePortfolio(problem, Object.assign(problem.fit(rule), { name: 'rule' }), []);
}

describe('shadow prices', () => {
  const withCash = { holdings: scaled(EQUAL, 0.9), portfolio: { riskFreeAsset: true, target: 'average' } };
  it.each([
    ['maxTurnover', 0.1, 1, {}],
    ['maxTurnover', 0.12, 1, withCash],
    ['maxTrackingError', 0.01, Math.sqrt(12), {}],
  ])('of %s are the slope of the least risk', (field, limit, annual, options) => {
    for (const rule of [MVO, cvar(0.8)]) {
      const [low, middle, high] = [-1e-5, 0, 1e-5].map((step) =>
        solve({ [field]: limit + step }, { ...options, rule }),
      );
      const slope = ((high.risk ?? high.volatility) - (low.risk ?? low.volatility)) / 2e-5;
      const prices = middle.binding
        .filter(({ unit }) => unit !== 'return')
        .map(({ shadowPrice }) => shadowPrice / annual);
      expectRelative(prices, [slope], 1e-3);
    }
  });
});

describe('limits from the holdings', () => {
  it('count the cash that is raised', () => {
    const { weights } = solve({ maxTurnover: 0.1, longOnly: true }, { portfolio: { riskFreeAsset: true } });
    expect(sum(weights)).toBeCloseTo(0.9, 10);
  });

  it('stop a purchase and a sale', () => {
    const free = solve({}).weights;
    const [bought, sold] = [Math.max, Math.min].map((most) => free.indexOf(most(...free)));
    const constraints = { doNotBuy: [`A${bought}`], doNotSell: [`A${sold}`] };
    const { weights, binding } = solve(constraints);
    expectNear([weights[bought], weights[sold]], [1 / 6, 1 / 6], 1e-12);
    expect(binding.map(({ label }) => label)).toEqual(['Do not buy', 'Do not sell']);
    expect(needsHoldings(settingsSchema.parse({ constraints }))).toBe(true);
  });

  it('are named once in a conflict', () => {
    expect(() => solve({ doNotBuy: data.assets, assets: [{ asset: 'A0', max: 0.1 }] })).toThrow(
      'conflict: "A0 at most 10%", "Do not buy" and "Weights total 100%".',
    );
  });
});

describe('limits on active weight', () => {
  it('are the plain limits moved by the benchmark’s weights', () => {
    const group = { name: 'Pair', assets: ['A1', 'A2'] };
    const active = solve({
      maxActiveWeight: 0.02,
      activeAssets: [{ asset: 'A0', min: 0.03, max: 0.05 }],
      groups: [group],
      activeGroups: [{ group: 'Pair', equals: -0.01 }],
    });
    const plain = solve({
      minWeight: 1 / 6 - 0.02,
      maxWeight: 1 / 6 + 0.02,
      assets: [{ asset: 'A0', min: 1 / 6 + 0.03, max: 1 / 6 + 0.05 }],
      groups: [{ ...group, equals: 2 / 6 - 0.01 }],
    });
    expectNear(active.weights, plain.weights, 1e-12);
    expect(() => solve({ activeGroups: [{ group: 'Pair', max: 0 }] })).toThrow('names the group "Pair"');
  });
});
