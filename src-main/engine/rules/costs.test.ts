import { describe, expect, it } from 'vitest';
import { refitOnResample } from '../inference/bootstrap';
import { asymptoticUncertainty } from '../inference/intervals';
import { ifPossible } from '../input-error';
import { timesVector } from '../linalg/matrix';
import { dot, scaled, sum, sumAbs, tabulate } from '../linalg/vector';
import { statedConstraints } from '../portfolio/mandate';
import { Ball } from '../solvers/ball';
import { gradientOf, largestViolation } from '../solvers/constraints';
import { portfolioProgram, solveLinearProgram, weightTerms } from '../solvers/glpk';
import { textbookProgram } from '../solvers/textbook-program';
import { flatTariff, TradeCosts } from '../solvers/trade-costs';
import { spectralRisk } from '../spectral/spectral-measure';
import { Random } from '../statistics/random';
import { demeaned, standardDeviation } from '../statistics/summary';
import { cvar, eachWeight, expectNear, forSeeds, glpk, problemOf } from '../testing/problems';
import { factorReturns } from '../testing/random-problems';
import { ifThorough } from '../testing/thorough';
import { ADAPTIVE, MVO, SHRINKAGE } from './rules';

/** A year's horizon, at a price of risk of 0.4, on monthly data. */
const WORTH = { inVolatility: 1 / (0.4 * Math.sqrt(12)), inReturn: 1 / 12 };
const RUNS = ifThorough(10)[0] ?? 1;
const less = (a, b) => a.map((value, i) => value - b[i]);
const flat = (held, rate) => Array.from(held, () => flatTariff(rate));
const weighed = (held, tariffs) => ({ term: TradeCosts.from(held, tariffs), ...WORTH });

/** The holdings meet every limit. Some assets are free to trade, and some have lots with ever more tax. */
function randomCase(random, assets = 3 + random.integerBelow(5), periods = 40 + random.integerBelow(30)) {
  const chance = (share) => random.uniform() < share;
  const returns = factorReturns(random, periods, assets);
  const drawn = tabulate(assets, (i) => (i > 1 && chance(0.25) ? 0 : 0.2 + random.uniform()));
  const held = scaled(drawn, 1 / sum(drawn));
  const level = 10 ** (-3.5 + 2 * random.uniform());
  const tariffs = Array.from(held, (weight) => {
    let rate = chance(0.15) ? 0 : level * random.uniform();
    const lots = weight > 0 && chance(0.5) ? 1 + random.integerBelow(4) : 1;
    return {
      buying: [{ size: Infinity, rate: rate && level * random.uniform() }],
      selling: Array.from({ length: lots }, (_, k) => ({
        size: k + 1 < lots ? weight / lots : Infinity,
        rate: (rate += k && level * random.uniform()),
      })),
    };
  });
  const means = tabulate(assets, () => 0.003 + 0.006 * random.uniform());
  const volatility = standardDeviation(timesVector(returns, held));
  const goals = [
    'none',
    dot(means, held) * 1.01,
    'max-sharpe',
    { volatility: volatility * (1 + chance(0.5) / 20) },
  ];
  const target = goals[random.integerBelow(4)];
  const riskFreeAsset = target !== 'none' && target !== 'max-sharpe' && chance(0.3);
  const limit = (label, upper, on) => ({ label, lower: -Infinity, upper, on });
  const limits = [
    chance(0.6) || assets > 20 ? eachWeight(assets, 0, 0.9) : eachWeight(assets, -1, 2),
    ...(chance(0.3)
      ? [
          limit('Turnover', 0.2 + random.uniform(), {
            kind: 'distance',
            centre: held,
            withCash: riskFreeAsset,
          }),
        ]
      : []),
    ...(chance(0.2) ? [limit('Gross', 1.3, { kind: 'distance' })] : []),
    ...(chance(0.3)
      ? [
          limit('Group', held[0] + held[1] + 0.03, {
            kind: 'sum',
            coefficients: tabulate(assets, (i) => Number(i < 2)),
          }),
        ]
      : []),
    ...(chance(0.15) && assets < 20 ? [limit('Tracking', 0.15 * volatility, { kind: 'tracking' })] : []),
  ];
  const blind = problemOf(returns, {
    target,
    atLeast: typeof target === 'number' && chance(0.5),
    riskFreeAsset,
    limits,
    benchmark: { weights: held },
    beliefs: { source: { kind: 'given', means }, views: [] },
  });
  return { blind, problem: blind.with({ costs: weighed(held, tariffs) }), held, tariffs, means };
}

/** The cost as a sum over tranches, each a variable of its own. It shares nothing with `TradeCosts`. */
function addTranches({ rows }, held, tariffs) {
  return tariffs.flatMap((tariff, i) => {
    const parts = [
      ['buying', -1],
      ['selling', 1],
    ].flatMap(([side, coef]) => tariff[side].map((own, k) => ({ ...own, coef, name: `${side}${i}_${k}` })));
    const terms = [{ name: `w${i}`, coef: 1 }, ...parts.map(({ name, coef }) => ({ name, coef }))];
    rows.push({ name: `trade${i}`, terms, lower: held[i], upper: held[i] });
    for (const { name, size } of parts)
      rows.push({ name: `most${name}`, terms: [{ name, coef: 1 }], lower: 0, upper: size });
    return parts.map(({ name, rate }) => ({ name, coef: rate }));
  });
}
const times = (terms, scale) => terms.map(({ name, coef }) => ({ name, coef: scale * coef }));
const costOf = (weights, held, tariffs) =>
  sum(
    tariffs.map((tariff, i) => {
      let left = Math.abs(weights[i] - held[i]);
      const tranches = tariff[weights[i] > held[i] ? 'buying' : 'selling'];
      return sum(tranches.map(({ size, rate }) => rate * (left - (left = Math.max(0, left - size)))));
    }),
  );
const solved = (program) => {
  const outcome = solveLinearProgram(glpk, program);
  expect(outcome.status).toBe('solved');
  return outcome.objective;
};

/** A smooth convex problem is solved where its tangent problem is, and glpk.js solves that. */
function checkVariance({ blind, problem, held, tariffs, means }, rule) {
  if (!ifPossible(() => blind.fit(rule))) return false;
  const { weights, optimum } = problem.fit(rule);
  const { target } = problem.mandate;
  const limits = statedConstraints(problem.mandate, problem.limits, means);
  expect(largestViolation(limits, weights)).toBeLessThan(1e-7);
  const volatility = Math.sqrt(dot(weights, optimum.scatter.times(weights)));
  const slopes = scaled(optimum.scatter.times(weights), 1 / volatility);
  expectNear(gradientOf(optimum.constraints, optimum.multipliers, weights.length), slopes, 1e-6);
  const program = portfolioProgram(limits, weights.length);
  const { tracking } = limits;
  if (tracking)
    new Ball(tracking.assetReturns, scaled(tracking.benchmarkReturns, -1), tracking.bound).addRowsTo(
      program,
      'ball',
    );
  const cost = costOf(weights, held, tariffs);
  const net = dot(means, weights) - WORTH.inReturn * cost;
  let [ofRisk, ofReturn, ofCost] = [1, 0, WORTH.inVolatility];
  if (target === 'max-sharpe') [ofRisk, ofReturn, ofCost] = [net / volatility, 1, WORTH.inReturn];
  if (typeof target === 'object') {
    [ofRisk, ofReturn, ofCost] = [0, 1, WORTH.inReturn];
    expect(volatility).toBeLessThan(target.volatility * (1 + 1e-7));
    program.rows.push({
      name: 'risk',
      terms: weightTerms(slopes, 1e3),
      lower: -Infinity,
      upper: 1e3 * target.volatility + 1e-9,
    });
  }
  const linear = slopes.map((slope, i) => ofRisk * slope - ofReturn * means[i]);
  program.objective = [
    ...weightTerms(linear, 1e3),
    ...times(addTranches(program, held, tariffs), 1e3 * ofCost),
  ];
  expect(Math.abs(dot(linear, weights) + ofCost * cost - solved(program) / 1e3)).toBeLessThan(2e-8);
  return true;
}

function checkSpectral({ blind, problem, held, tariffs, means }, rule) {
  const free = ifPossible(() => blind.fit(rule));
  if (!free) return false;
  const { weights, optimum } = problem.fit(rule);
  const { target } = problem.mandate;
  const { measure, solver } = optimum.spectral;
  // The highest net return of all can take a price at which the fast solver hands over.
  const isTop =
    typeof target === 'object' &&
    standardDeviation(timesVector(problem.sample.moments.centred, weights)) < 0.999 * target.volatility;
  if (!isTop) expect(solver).toBe(problem.numerics.solver ?? 'interior-point');
  const { centred } = problem.sample.moments;
  const limits = statedConstraints(problem.mandate, problem.limits, means);
  expect(largestViolation(limits, weights)).toBeLessThan(1e-7);
  const riskOf = (own) => spectralRisk(measure, demeaned(timesVector(centred, own)));
  const volatilityOf = (own) => standardDeviation(timesVector(centred, own));
  const { program, unit } = textbookProgram(centred, measure, limits);
  const costTerms = addTranches(program, held, tariffs);
  const [risk, cost] = [riskOf(weights), costOf(weights, held, tariffs)];
  const net = dot(means, weights) - WORTH.inReturn * cost;
  let [ofReturn, ofCost] = [risk / net, (risk / net) * WORTH.inReturn];
  if (typeof target === 'object') {
    const wanted = target.volatility;
    if (!optimum.constraints.costs) return false;
    expect(volatilityOf(weights)).toBeLessThan(wanted * (1 + 1e-7));
    expect(net).toBeGreaterThan(dot(means, held) - 1e-8);
    if (sumAbs(less(weights, held)) < 1e-6) return false;
    const terms = times([...weightTerms(means), ...times(costTerms, -WORTH.inReturn)], 1e3);
    if (volatilityOf(weights) < wanted * (1 - 1e-6))
      expect(-solved({ ...program, objective: times(terms, -1) }) / 1e3).toBeCloseTo(net, 7);
    program.rows.push({ name: 'net', terms, lower: 1e3 * net - 1e-9, upper: Infinity });
    [ofReturn, ofCost] = [0, 0];
  } else if (target !== 'max-sharpe') {
    ofReturn = optimum.meanReward;
    const own = riskOf(free.weights) - ofReturn * dot(means, free.weights);
    ofCost = (WORTH.inVolatility * Math.max(own, riskOf(free.weights) / 2)) / volatilityOf(free.weights);
  }
  program.objective.push(...weightTerms(means, -ofReturn / unit), ...times(costTerms, ofCost / unit));
  const value = risk - ofReturn * dot(means, weights) + ofCost * cost;
  // glpk.js takes a ball as a polyhedron, which is a little wider.
  expect(Math.abs(value - unit * solved(program))).toBeLessThan((limits.tracking ? 1e-4 : 1e-6) * risk);
  return true;
}

describe('optima with costs and tax are those of glpk.js', () => {
  const most = (runs, check) => {
    let checked = 0;
    forSeeds(runs * RUNS, (random) => (checked += Number(check(random))));
    expect(checked).toBeGreaterThan(0.7 * runs * RUNS);
  };

  it('for variance rules', () =>
    most(150, (random) => {
      const own = randomCase(random);
      const isOwnScatter = typeof own.problem.mandate.target !== 'object' && random.uniform() < 0.3;
      return checkVariance(own, isOwnScatter ? SHRINKAGE : MVO);
    }));

  it('for spectral rules', () =>
    most(60, (random) => checkSpectral(randomCase(random), random.uniform() < 0.3 ? ADAPTIVE : cvar(0.8))));

  it('when glpk.js is the solver', () =>
    most(8, (random) => {
      const own = randomCase(random, 3);
      own.problem.numerics.solver = 'glpk';
      return checkSpectral(own, cvar(0.8));
    }));

  it('on a working set of many assets', () =>
    most(4, (random) => {
      const own = randomCase(random, 70, 120);
      return checkVariance(own, MVO) && checkSpectral(own, cvar(0.8));
    }));
});

it('gives the cost-blind weights as costs vanish, and no trade when they are high', () => {
  forSeeds(40 * RUNS, (random) => {
    const { blind, held } = randomCase(random);
    const rule = [MVO, SHRINKAGE, cvar(0.8)][random.integerBelow(3)];
    const at = (rate) => blind.with({ costs: weighed(held, flat(held, rate)) }).fit(rule).weights;
    const { target } = blind.mandate;
    const free = ifPossible(() => blind.fit(rule).weights);
    if (!free) return;
    const staysPut = typeof target === 'object' && sumAbs(less(at(1e-10), held)) < 1e-6;
    // Both give up a millionth of the highest return on a ball, and so a thousandth in the weights.
    const isInset = blind.limits.tracking && typeof target === 'object';
    if (!staysPut) expectNear(at(1e-10), free, isInset ? 2e-3 : 1e-4);
    // That target is above what the holdings earn.
    if (typeof target !== 'number') expectNear(at(1), held, 1e-9);
  });
});

it('searches for the holdings that are best after costs', () => {
  forSeeds(12 * RUNS, (random) => {
    const { problem, held, tariffs, means } = randomCase(random, 5);
    const { target, limits } = problem.mandate;
    const valueOf = (weights) => {
      const volatility = standardDeviation(timesVector(problem.sample.moments.centred, weights));
      const cost = costOf(weights, held, tariffs);
      const net = dot(means, weights) - WORTH.inReturn * cost;
      if (typeof target === 'object') return -net;
      return target === 'max-sharpe' ? -net / volatility : volatility + WORTH.inVolatility * cost;
    };
    const values = [0, 1, 2, 3].flatMap((first) =>
      [1, 2, 3, 4]
        .filter((second) => second > first)
        .flatMap((second) => {
          const fit = ifPossible(() =>
            problem.with({ limits: [...limits, eachWeight([first, second], 0, 0)] }).fit(MVO),
          );
          return fit ? valueOf(fit.weights) : [];
        }),
    );
    const found = ifPossible(() => problem.with({ search: { maxHoldings: 3 } }).fit(MVO));
    expect(found === undefined).toBe(values.length === 0);
    if (found) expect(valueOf(found.weights)).toBeCloseTo(Math.min(...values), 7);
  });
});

it.each([
  ['least risk', 'none'],
  ['a volatility', { volatility: 0.05 }],
  ['the best ratio', 'max-sharpe'],
])('draws errors that agree with refits under %s, and are none at high costs', (_, target) => {
  const random = new Random(5);
  const held = new Float64Array(6).fill(1 / 6);
  const blind = problemOf(factorReturns(random, 400, 6), {
    target,
    limits: [eachWeight(6, 0, 1)],
    beliefs: { source: { kind: 'risk', price: 0.12 }, views: [] },
  });
  const problem = blind.with({ costs: weighed(held, flat(held, 0.002)) });
  const drawn = (own) => {
    const fit = own.fit(MVO);
    return sum(asymptoticUncertainty(own, fit, fit.optimum, { method: 'model-free', random }).standardErrors);
  };
  const refits = Array.from(
    { length: 300 },
    (_, k) => refitOnResample(problem, [MVO], { seed: 1, blockLength: 1 }, k)[0],
  );
  const resampled = sum(
    held.map((_, i) => standardDeviation(Float64Array.from(refits, ({ weights }) => weights[i]))),
  );
  expect(Math.abs(drawn(problem) / resampled - 1)).toBeLessThan(0.15);
  const kept = typeof target === 'object' ? held : undefined;
  expect(drawn(blind.with({ kept, costs: weighed(held, flat(held, 0.2)) }))).toBeLessThan(1e-9);
});

it('reaches a volatility with cash on long samples, where whole rays are optimal and losses tie', () => {
  forSeeds(30, (random) => {
    const returns = factorReturns(random, 2500, 7);
    const held = tabulate(7, () => (random.uniform() < 0.3 ? 0 : 0.25 * random.uniform() ** 2));
    const means = tabulate(7, () => 0.003 + 0.006 * random.uniform());
    const volatility =
      0.5 *
      standardDeviation(
        timesVector(
          returns,
          tabulate(7, () => 1 / 7),
        ),
      );
    const costs = weighed(held, flat(held, 10 ** (-3.7 + 1.5 * random.uniform())));
    const problem = problemOf(returns, {
      target: { volatility },
      riskFreeAsset: true,
      limits: [eachWeight(7, 0, 0.45)],
      beliefs: { source: { kind: 'given', means }, views: [] },
      costs,
    });
    const [own, best] = [ADAPTIVE, MVO].map((rule) => problem.fit(rule).weights);
    const net = (weights) => dot(means, weights) - WORTH.inReturn * costs.term.of(weights);
    expect(standardDeviation(timesVector(returns, own)) / volatility).toBeCloseTo(1, 6);
    // No portfolio has more than MVO at its volatility, and so many periods bring the two close.
    expect(net(own) / net(best)).toBeLessThan(1 + 1e-7);
    expect(net(own) / net(best)).toBeGreaterThan(0.99);
  });
});
