import { describe, expect, it } from 'vitest';
import { refitOnResample } from '../inference/bootstrap';
import { ifPossible } from '../input-error';
import { timesVector } from '../linalg/matrix';
import { dot, sum, tabulate } from '../linalg/vector';
import { statedConstraints } from '../portfolio/mandate';
import { volatilityAtRisk } from '../rules/least-variance';
import { baselineReturn } from '../rules/relative';
import { ADAPTIVE, EQUAL, MVO, SHRINKAGE, spectralRule } from '../rules/rules';
import { largestViolation } from '../solvers/constraints';
import { portfolioProgram, solveLinearProgram } from '../solvers/glpk';
import { Random } from '../statistics/random';
import { cvar, eachWeight, expectNear, forSeeds, glpk, observe, problemOf } from '../testing/problems';
import { factorReturns } from '../testing/random-problems';

const THOROUGH = { thorough: true };
const longOnly = (assets) => eachWeight(assets, 0, Infinity, 'Long-only');
const heldIn = (weights) => Array.from(weights.keys()).filter((i) => weights[i] !== 0);

/** Every way to hold the assets, as ordinary limits. */
function* everyChoice(assets, { maxHoldings = assets, minPosition = 0 }, shorts) {
  const ways = minPosition
    ? [[minPosition, Infinity], ...(shorts ? [[-Infinity, -minPosition]] : [])]
    : [[-Infinity, Infinity]];
  function* from(asset, room) {
    if (asset === assets) return yield [];
    for (const rest of from(asset + 1, room)) yield [eachWeight([asset], 0, 0), ...rest];
    if (room === 0) return;
    for (const [lower, upper] of ways)
      for (const rest of from(asset + 1, room - 1))
        yield [...(minPosition ? [eachWeight([asset], lower, upper)] : []), ...rest];
  }
  yield* from(0, maxHoldings);
}

function objectiveOf(problem, { weights, optimum, forecast }) {
  const { target } = problem.mandate;
  const earned = dot(forecast.means, weights) - baselineReturn(problem, forecast.means);
  if (typeof target === 'object') return -earned;
  const risk = optimum.spectral
    ? optimum.spectral.risk + earned
    : volatilityAtRisk(problem, optimum.scatter, weights);
  return target === 'max-sharpe' ? -earned / risk : risk - optimum.meanReward * earned;
}

function leastByEnumeration(problem, rule, shorts) {
  const { search, limits } = problem.mandate;
  const isHistory = problem.forecast.isCentre;
  let least = Infinity;
  for (const choice of everyChoice(problem.sample.assets.length, search, shorts)) {
    const fixed = problem.with({ search: undefined, limits: [...limits, ...choice] });
    // The rule would take far longer to explain a conflict than glpk.js takes to find it.
    const linear = portfolioProgram(
      statedConstraints(fixed.mandate, fixed.limits, problem.forecast.means),
      fixed.sample.assets.length,
    );
    if (isHistory && solveLinearProgram(glpk, linear).status === 'infeasible') continue;
    const fit = ifPossible(() => fixed.fit(rule));
    if (fit) least = Math.min(least, objectiveOf(problem, fit));
  }
  return least;
}

function expectAllowed(problem, { weights }) {
  const { maxHoldings = Infinity, minPosition = 0 } = problem.mandate.search;
  expect(heldIn(weights).length).toBeLessThanOrEqual(maxHoldings);
  for (const asset of heldIn(weights)) expect(Math.abs(weights[asset])).toBeGreaterThanOrEqual(minPosition);
  expect(largestViolation(problem.limits, weights)).toBeLessThan(1e-8);
}

/** Whether any portfolio was feasible. */
function agreesWithEnumeration(problem, rule, shorts) {
  const fit = ifPossible(() => problem.fit(rule, undefined, THOROUGH));
  const least = leastByEnumeration(problem, fit?.learnt ? spectralRule(fit.learnt, false) : rule, shorts);
  expect(fit !== undefined).toBe(least < Infinity);
  if (!fit) return false;
  expectAllowed(problem, fit);
  expect(fit.search).toMatchObject({ proved: true, gap: 0 });
  expectNear([objectiveOf(problem, fit)], [least], 1e-6 * Math.abs(least));
  return true;
}

function randomCase(random, assets, goals) {
  const chance = (probability) => random.uniform() < probability;
  const returns = factorReturns(random, 50, assets);
  returns.data.forEach((value, j) => (returns.data[j] = value + 0.01));
  const portfolio = () => {
    const sizes = tabulate(assets, () => random.uniform() ** 2);
    return sizes.map((size) => size / sum(sizes));
  };
  const target = goals[random.integerBelow(goals.length)];
  const shorts = chance(0.3);
  const limits = [shorts ? eachWeight(assets, -1, 2) : longOnly(assets)];
  const limit = (lower, upper, on) => limits.push({ label: on.kind, lower, upper, on });
  if (chance(0.3))
    limits.push(eachWeight(assets, -Infinity, [0.5, 0.4, 1 / 3][random.integerBelow(3)], 'Cap'));
  if (chance(0.2)) limits.push(eachWeight([random.integerBelow(assets)], 0.05, Infinity, 'Floor'));
  if (chance(0.3)) limit(0.3, 0.6, { kind: 'sum', coefficients: tabulate(assets, (i) => i % 2) });
  const riskFreeAsset = typeof target !== 'string' && chance(0.3);
  if (chance(0.3))
    limit(-Infinity, 0.5 + random.uniform(), {
      kind: 'distance',
      centre: portfolio(),
      withCash: riskFreeAsset,
    });
  if (shorts && chance(0.4)) limit(-Infinity, 1.3, { kind: 'distance' });
  if (chance(0.25)) limit(-Infinity, 0.015 + 0.015 * random.uniform(), { kind: 'tracking' });
  const series = timesVector(returns, portfolio()).map((value) => value + 0.005 * random.normal());
  const search = { maxHoldings: 2 + random.integerBelow(3), minPosition: 0.1 + 0.15 * random.uniform() };
  if (chance(0.6)) search[shorts || chance(0.6) ? 'minPosition' : 'maxHoldings'] = undefined;
  const source = [{ kind: 'history' }, { kind: 'equilibrium', benchmark: portfolio() }][
    Number(typeof target !== 'number' && chance(0.25))
  ];
  const benchmark = chance(0.5) ? { series: 'Index' } : { weights: portfolio() };
  const problem = problemOf(observe(returns, new Map([['Index', series]])), {
    target,
    atLeast: chance(0.5),
    riskFreeAsset,
    limits,
    search,
    benchmark,
    relative: chance(0.25) && source.kind === 'history' && (target !== 'max-sharpe' || 'series' in benchmark),
    beliefs: { source, views: [] },
  });
  return { problem, shorts };
}

describe('the search, against enumeration', () => {
  const STATED = ['none', 'none', 'average', 0.016];
  it.each([
    ['MVO', MVO, STATED, 6, 40],
    ['shrinkage', SHRINKAGE, [...STATED, 'max-sharpe'], 5, 15],
    ['MVO at the best ratio or a volatility', MVO, ['max-sharpe', { volatility: 0.055 }], 5, 20],
    ['CVaR', cvar(0.8), [...STATED, 'max-sharpe'], 5, 10],
    ['the adaptive rule', ADAPTIVE, STATED, 5, 6],
  ])('finds and proves the optimum of %s under random limits', (_, rule, goals, assets, runs) => {
    let feasible = 0;
    forSeeds(runs, (random) => {
      const { problem, shorts } = randomCase(random, assets, goals);
      if (agreesWithEnumeration(problem, rule, shorts)) feasible++;
    });
    expect(feasible).toBeGreaterThan(runs / 2);
  });

  it('puts a spectral rule at a volatility on its own frontier', () => {
    const mandate = { limits: [longOnly(6)], search: { maxHoldings: 2 } };
    const problem = problemOf(factorReturns(new Random(3), 80, 6), { ...mandate, target: 'none' });
    const volatility =
      1.05 * volatilityAtRisk(problem, problem.sample.scatter, problem.fit(cvar(0.8)).weights);
    const fit = problem.with({ target: { volatility } }).fit(cvar(0.8), undefined, THOROUGH);
    expect(volatilityAtRisk(problem, problem.sample.scatter, fit.weights)).toBeLessThan(
      volatility * (1 + 1e-7),
    );
    const atReturn = problem.with({ target: dot(fit.forecast.means, fit.weights) });
    expectNear([objectiveOf(atReturn, fit)], [leastByEnumeration(atReturn, cvar(0.8), false)], 1e-8);
  });
});

describe('a search that is cut short', () => {
  const returns = factorReturns(new Random(5), 120, 28);
  const tracker = (search) =>
    problemOf(returns, {
      target: 'none',
      limits: [longOnly(28)],
      search,
      relative: true,
      benchmark: { weights: new Float64Array(28).fill(1 / 28) },
    });

  it('gives a gap that covers the true optimum, and the same answer each time', () => {
    const problem = tracker({ maxHoldings: 4 });
    const [brief, again, proved] = [{}, {}, { thorough: true, seconds: 600 }].map((options) =>
      problem.fit(MVO, undefined, options),
    );
    expect(again.weights).toEqual(brief.weights);
    expect([brief.search.proved, proved.search.proved]).toEqual([false, true]);
    const [found, least] = [brief, proved].map((fit) => objectiveOf(problem, fit) ** 2);
    expect(found * (1 - brief.search.gap)).toBeLessThanOrEqual(least);
    expect(found).toBeLessThan(1.01 * least);
  });

  it('stops at the time limit with an allowed portfolio, having reported its best so far', () => {
    const problem = tracker({ maxHoldings: 12, timeLimit: 0.05 });
    const seen = [];
    const fit = problem.fit(MVO, undefined, {
      thorough: true,
      onStanding: (_, standing) => seen.push(standing),
    });
    expectAllowed(problem, fit);
    expect(fit.search.proved).toBe(false);
    expectNear(seen.at(-1).weights, fit.weights, 1e-9);
  });

  it('meets a tracking limit that only the closest holdings can', () => {
    const problem = tracker({ maxHoldings: 8 });
    const upper = 1.02 * objectiveOf(problem, problem.fit(MVO));
    const limits = [longOnly(28), { label: 'Tracking', lower: -Infinity, upper, on: { kind: 'tracking' } }];
    const limited = problem.with({ relative: false, limits });
    expectAllowed(limited, limited.fit(MVO));
  });

  it.each([
    ['MVO', MVO],
    ['CVaR', cvar(0.7)],
  ])('serves %s with short sales and fewer periods than assets', (_, rule) => {
    const problem = problemOf(factorReturns(new Random(2), 30, 40), {
      target: 'none',
      search: { maxHoldings: 3 },
    });
    const fit = problem.fit(rule);
    expectAllowed(problem, fit);
    expect(fit.search).toMatchObject({ proved: false, gap: null });
  });
});

describe('what follows a search', () => {
  const problem = problemOf(factorReturns(new Random(4), 60, 10), {
    target: 'none',
    limits: [longOnly(10)],
    search: { maxHoldings: 2, minPosition: 0.2 },
  });

  it('refits resamples on the chosen holdings, where a new search would choose others', () => {
    const { weights, search } = problem.fit(MVO);
    const supports = (searches) =>
      new Set(
        Array.from({ length: 20 }, (_, k) =>
          String(
            heldIn(refitOnResample(problem, [MVO], { seed: 1, blockLength: 1, searches }, k)[0].weights),
          ),
        ),
      );
    expect([...supports([search])]).toEqual([String(heldIn(weights))]);
    expect(supports([]).size).toBeGreaterThan(1);
  });

  it('takes a known outcome as it is', () => {
    const known = {
      ...problem.with({ search: { maxHoldings: 1, minPosition: 0.2 } }).fit(MVO).search,
      proved: false,
      gap: 0.5,
    };
    const fit = problem.fit(MVO, undefined, { known });
    expect([heldIn(fit.weights).length, fit.search]).toEqual([1, known]);
  });

  it('leaves a yardstick alone', () => {
    expect(heldIn(problem.fit(EQUAL).weights)).toHaveLength(10);
  });
});

describe('an impossible request', () => {
  const returns = factorReturns(new Random(1), 60, 8);
  const group = (asset) => ({
    label: `Group ${asset}`,
    lower: 0.1,
    upper: Infinity,
    on: { kind: 'sum', coefficients: tabulate(8, (i) => Number(i >> 1 === asset)) },
  });
  const turnover = {
    label: 'Turnover',
    lower: -Infinity,
    upper: 0.2,
    on: { kind: 'distance', centre: new Float64Array(8).fill(1 / 8) },
  };
  it.each([
    [{ maxHoldings: 3 }, [eachWeight(8, 0, 0.25)], 'none', /total at most 75%\. Allow 4 holdings/],
    [
      { maxHoldings: 2 },
      [eachWeight([0, 1, 2], 0.01, 1)],
      'none',
      /keep 3 assets away from zero \(A0, A1 and A2\)/,
    ],
    [
      { minPosition: 0.35 },
      [eachWeight(8, 0, 0.4)],
      'none',
      /takes 3 holdings.*total 105%\. Lower it to 33\.33%/,
    ],
    [{ minPosition: 0.5 }, [eachWeight(8, 0, 0.4)], 'none', /no weight may be that large/],
    [{ minPosition: 0.2 }, [eachWeight([3], 0.05, 0.1)], 'none', /limits on A3 allow neither/],
    [{ maxHoldings: 4 }, [turnover], 'none', /from 8 holdings means selling at least 50%/],
    [
      { maxHoldings: 2 },
      [0, 1, 2].map(group),
      'none',
      /^No portfolio.*without "Group 0", or without "Group 1", or without "Group 2"\./,
    ],
    [
      { maxHoldings: 1 },
      [],
      'average',
      /^No portfolio.*The goal is what stands in the way\. Make the target a floor/,
    ],
  ])('is explained: %j', (search, limits, target, message) => {
    expect(() =>
      problemOf(returns, { target, search, limits: [longOnly(8), ...limits] }).fit(MVO, undefined, THOROUGH),
    ).toThrow(message);
  });

  it('quotes a volatility that can be reached', () => {
    const problem = problemOf(returns, { target: 'none', limits: [longOnly(8)] });
    const volatility = 1.001 * objectiveOf(problem, problem.fit(MVO));
    const at = (wanted) =>
      problem.with({ target: { volatility: wanted }, search: { maxHoldings: 1 } }).fit(MVO);
    const least = Math.ceil(1e4 * Math.sqrt(12 * Math.min(...problem.sample.scatter.diagonal))) / 100;
    expect(() => at(volatility)).toThrow(`the least that this rule gives is ${least}%`);
    expect(heldIn(at(least / 100 / Math.sqrt(12)).weights)).toHaveLength(1);
  });
});
