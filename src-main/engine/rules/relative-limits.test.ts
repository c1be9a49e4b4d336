import { existsSync, readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { solveLower } from '../linalg/dense';
import { combineRows, fromRows, timesVector } from '../linalg/matrix';
import { addScaled, dot, maxAbs, norm, scaled, sum, sumAbs, tabulate } from '../linalg/vector';
import { asymptoticUncertainty } from '../inference/intervals';
import { selectPeriods } from '../portfolio/sample';
import { attainableReturns } from '../portfolio/feasibility';
import { gradientOf, largestViolation } from '../solvers/constraints';
import { portfolioProgram, solveLinearProgram, weightTerms } from '../solvers/glpk';
import { textbookProgram } from '../solvers/textbook-program';
import { spectralRisk } from '../spectral/spectral-measure';
import { Random } from '../statistics/random';
import { demeaned, mean, standardDeviation } from '../statistics/summary';
import {
  cvar,
  eachWeight,
  expectNear,
  expectRelative,
  forSeeds,
  glpk,
  observe,
  problemOf,
} from '../testing/problems';
import { factorReturns } from '../testing/random-problems';
import { sharedPath } from '../testing/shared-data';
import { ROBUST } from './robust';
import { ADAPTIVE, MVO, SHRINKAGE, STUDENT } from './rules';

const tracking = (upper) => ({ label: 'Tracking', lower: -Infinity, upper, on: { kind: 'tracking' } });
const turnover = (limit, centre, withCash = false) => ({
  label: 'Turnover',
  lower: -Infinity,
  upper: 2 * limit,
  on: { kind: 'distance', centre, withCash },
});
const less = (a, b) => a.map((value, i) => value - b[i]);
const oneWay = (weights, held) => (sumAbs(less(weights, held)) + Math.abs(sum(less(weights, held)))) / 2;

/** The benchmark meets every limit but the one on tracking, which leaves room around it. */
function randomCase(random, assets = 3 + random.integerBelow(4), periods = 30 + random.integerBelow(20)) {
  const chance = (share) => random.uniform() < share;
  const returns = factorReturns(random, periods, assets);
  const drawn = tabulate(assets, (i) => (i < 8 ? 0.2 + random.uniform() : 0));
  const weights = scaled(drawn, 1 / sum(drawn));
  const exact = timesVector(returns, weights);
  const spread = standardDeviation(exact);
  const isSeries = chance(0.5);
  const series = exact.map((value) => value + (isSeries ? 0.1 * spread * random.normal() : 0));
  const bound = standardDeviation(less(series, exact)) + spread * (0.02 + 0.2 * random.uniform());
  const means = tabulate(assets, () => 0.004 + 0.004 * random.uniform());
  const riskFreeAsset = chance(0.3);
  const others = [
    ...(chance(0.6) || assets > 20 ? [eachWeight(assets, 0, 1)] : []),
    ...(chance(0.4) && assets <= 20 ? [turnover(0.05 + 0.2 * random.uniform(), weights, riskFreeAsset)] : []),
  ];
  const relative = chance(0.3);
  const mandate = {
    target: relative || chance(0.5) ? dot(means, weights) * (1 + 1e-3 * random.uniform()) : 'none',
    riskFreeAsset,
    relative,
    benchmark: isSeries ? { series: 'Index' } : { weights },
    beliefs: { source: { kind: 'given', means, compound: false }, views: [] },
    limits: [...others, tracking(bound)],
  };
  const errorOf = (held) => standardDeviation(less(timesVector(returns, held), series));
  return {
    data: observe(returns, new Map([['Index', series]])),
    mandate,
    others,
    bound,
    spread,
    series,
    weights,
    means,
    errorOf,
  };
}

describe('a limit on the tracking error, and risk from the benchmark', () => {
  it('give the spectral risk and the shadow price that glpk.js does', () => {
    let binding = 0;
    forSeeds(40, (random) => {
      const { data, mandate, bound, spread, errorOf } = randomCase(random);
      const rule = random.uniform() < 0.3 ? ADAPTIVE : cvar(0.8);
      const [fast, check] = ['fast', 'glpk'].map((solver) =>
        problemOf(data, mandate, { solver, levels: 3 }).fit(rule),
      );
      expect(fast.optimum.spectral.solver).toBe('interior-point');
      expect(fast.optimum.spectral.gap).toBeLessThan(1e-8 * spread);
      expect(errorOf(fast.weights)).toBeLessThan(bound * (1 + 1e-7));
      expect(largestViolation(fast.optimum.constraints, fast.weights)).toBeLessThan(1e-8);
      expectNear([fast.optimum.spectral.risk], [check.optimum.spectral.risk], 1e-6 * spread);
      const [price, checkPrice] = [fast, check].map(({ optimum }) => optimum.multipliers.tracking.price);
      expectNear([price], [checkPrice], 5e-3 * (1 + price));
      if (price > 1e-3) binding++;
    });
    expect(binding).toBeGreaterThan(13);
  });

  it('leave a variance rule no allowed direction that lowers its objective', () => {
    forSeeds(80, (random) => {
      const { data, mandate, bound, spread, series, weights: held, errorOf } = randomCase(random);
      const rule = [MVO, SHRINKAGE, STUDENT][
        mandate.relative && mandate.benchmark.series ? 0 : random.integerBelow(3)
      ];
      const problem = problemOf(data, mandate);
      const { weights, optimum } = problem.fit(rule);
      expect(errorOf(weights)).toBeLessThan(bound * (1 + 1e-9));
      expect(largestViolation(optimum.constraints, weights)).toBeLessThan(1e-9);
      const gradient = optimum.scatter.times(
        mandate.relative && rule !== MVO ? less(weights, held) : weights,
      );
      if (mandate.relative && rule === MVO) addScaled(gradient, -1, optimum.constraints.tracking.covariances);
      expectNear(
        scaled(gradientOf(optimum.constraints, optimum.multipliers, weights.length), optimum.varianceScale),
        gradient,
        1e-9 * spread ** 2,
      );
      // The ball lies behind the plane that touches it, so a portfolio that is best up to that plane is best in the ball.
      const { centred } = problem.sample.moments;
      const normal = combineRows(centred, less(timesVector(data.returns, weights), series));
      const isOnBall = errorOf(weights) > bound * (1 - 1e-8);
      const cuts = isOnBall ? [{ coefficients: normal, lower: -Infinity, upper: dot(normal, weights) }] : [];
      const box = Array.from(weights, (weight, asset) => ({ asset, lower: weight - 1, upper: weight + 1 }));
      const { rows, norms } = optimum.constraints;
      const program = portfolioProgram({ rows: [...rows, ...cuts, ...box], norms }, weights.length);
      const direction = scaled(gradient, 1 / maxAbs(gradient));
      const best = solveLinearProgram(glpk, { ...program, objective: weightTerms(direction) });
      expectNear([best.objective], [dot(direction, weights)], 1e-6);
    });
  });

  it('are exact on a working set, with more assets than periods', () => {
    forSeeds(2, (random) => {
      const { data, mandate, spread } = randomCase(random, 62, 40);
      const limited = { ...mandate, relative: false, riskFreeAsset: false, target: 'none' };
      const [fast, check] = ['fast', 'glpk'].map(
        (solver) => problemOf(data, limited, { solver }).fit(cvar(0.75)).optimum.spectral,
      );
      expect(fast.solver).toBe('interior-point');
      expectNear([fast.risk], [check.risk], 1e-6 * spread);
    });
  });

  it('hold under the goals that are searched for, which no other target beats', () => {
    forSeeds(25, (random) => {
      const { data, mandate, bound, means, spread, errorOf } = randomCase(random, 5, 80);
      const rule = [MVO, cvar(0.8), SHRINKAGE][random.integerBelow(3)];
      const problem = problemOf(data, {
        ...mandate,
        relative: false,
        riskFreeAsset: false,
        target: 'max-sharpe',
      });
      const ratioOf = ({ weights, optimum }) =>
        dot(means, weights) /
        (optimum.spectral
          ? spectralRisk(optimum.spectral.measure, timesVector(problem.sample.moments.centred, weights))
          : Math.sqrt(dot(weights, optimum.scatter.times(weights))));
      const best = problem.fit(rule);
      expect(errorOf(best.weights)).toBeLessThan(bound * (1 + 1e-7));
      const { lowest, highest } = attainableReturns(problem, means);
      for (const share of [0.01, 0.3, 0.6, 0.9, 0.9999]) {
        const other = problem.with({ target: lowest + share * (highest - lowest) }).fit(rule);
        expect(ratioOf(other)).toBeLessThan(ratioOf(best) * (1 + 1e-7));
      }
      expect(() => problem.with({ target: highest + 1e-3 * (highest - lowest) }).fit(rule)).toThrow(
        /cannot be reached/,
      );
      const boldest = problem.with({ target: { volatility: 100 * spread } }).fit(rule);
      expectNear([dot(means, boldest.weights)], [highest], 1e-5 * (highest - lowest));
    });
  });

  it('spend a volatility goal on tracking error when the mandate is relative', () => {
    const { data, mandate, bound, errorOf } = randomCase(new Random(1), 6, 120);
    const relative = { ...mandate, limits: [], relative: true, target: { volatility: bound } };
    for (const rule of [MVO, ADAPTIVE, ROBUST, STUDENT, cvar(0.9)])
      expectRelative(errorOf(problemOf(data, relative).fit(rule).weights), bound, 1e-7);
  });

  it('make the best ratio an information ratio, which no other target beats', () => {
    forSeeds(12, (random) => {
      const { data, weights, spread } = randomCase(random, 5, 80);
      const series = timesVector(data.returns, weights).map(
        (value) => value + spread * (0.2 * random.normal() - 0.1),
      );
      data.references.set('Index', series);
      const mandate = {
        target: 'max-sharpe',
        relative: true,
        benchmark: { series: 'Index' },
        limits: [eachWeight(5, 0, 1)],
      };
      const problem = problemOf(data, mandate);
      const rule = random.uniform() < 0.5 ? MVO : cvar(0.8);
      const ratioOf = ({ weights: held, optimum }) => {
        const active = less(timesVector(data.returns, held), series);
        return (
          mean(active) /
          (optimum.spectral
            ? spectralRisk(optimum.spectral.measure, demeaned(active))
            : standardDeviation(active))
        );
      };
      const best = problem.fit(rule);
      const { lowest, highest } = attainableReturns(problem, best.forecast.means);
      const found = dot(best.forecast.means, best.weights);
      for (const target of [lowest, highest].flatMap((end) =>
        [0.01, 0.5].map((share) => found + share * (end - found)),
      ))
        expect(ratioOf(problem.with({ target }).fit(rule))).toBeLessThan(ratioOf(best) * (1 + 1e-7));
      expect(() => problem.with({ benchmark: { weights } }).fit(rule)).toThrow(
        /smaller bet has the same ratio/,
      );
    });
  });

  it('give the benchmark itself when nothing else is asked', () => {
    const { data, weights } = randomCase(new Random(2), 6, 120);
    const problem = problemOf(data, { target: 'none', relative: true, benchmark: { weights } });
    for (const rule of [MVO, ADAPTIVE, ROBUST, SHRINKAGE, cvar(0.9)]) {
      const fit = problem.fit(rule);
      expectNear(fit.weights, weights, 1e-10);
      expect(fit.intervals).toEqual([]);
    }
  });

  it('name the limits in conflict, and the least tracking error that can be had', () => {
    const { data, weights, errorOf } = randomCase(new Random(3), 5, 80);
    const benchmark = { weights };
    const limits = [eachWeight(5, -1, 2, 'Wide'), eachWeight([0], -Infinity, 0, 'None of A0')];
    const least = errorOf(
      problemOf(data, { target: 'none', relative: true, benchmark, limits }).fit(MVO).weights,
    );
    const fitWith = (bound) =>
      problemOf(data, { target: 'none', benchmark, limits: [...limits, tracking(bound)] }).fit(ADAPTIVE);
    const quoted = (Math.ceil(1e4 * least * Math.sqrt(12)) / 100).toString();
    expect(() => fitWith(0.999 * least)).toThrow(
      `conflict: "None of A0", "Tracking" and "Weights total 100%". The least tracking error within the other limits is ${quoted}%`,
    );
    expect(errorOf(fitWith(1.001 * least).weights)).toBeLessThan(1.001001 * least);
  });
});

describe('intervals', () => {
  it.each([
    ['MVO under a limit on tracking', MVO, false],
    ['CVaR under a limit on tracking', cvar(0.7), false],
    ['MVO from the benchmark', MVO, true],
    ['CVaR from the benchmark', cvar(0.7), true],
    ['the best information ratio', MVO, true, 'max-sharpe'],
  ])('match the spread over fresh samples for %s', (_, rule, relative, target = 'none') => {
    const random = new Random(5);
    const { data, weights, spread } = randomCase(random, 5, 3000);
    const exact = timesVector(data.returns, weights);
    data.references.set(
      'Index',
      exact.map((value) => value + 0.15 * spread * (random.normal() - 1)),
    );
    const mandate = {
      target,
      relative,
      benchmark: { series: 'Index' },
      limits: relative ? [] : [tracking(0.22 * spread)],
    };
    const problems = Array.from({ length: 150 }, () =>
      problemOf(
        selectPeriods(
          data,
          tabulate(500, () => random.integerBelow(3000)),
        ),
        mandate,
      ),
    );
    const fits = problems.map((problem) => problem.fit(rule));
    const actual = sum(
      tabulate(5, (i) => standardDeviation(Float64Array.from(fits, (fit) => fit.weights[i])) ** 2),
    );
    const claimed = fits.slice(0, 6).map((fit, k) => {
      const options = { method: 'model-free', finiteSample: false, random };
      const { standardErrors } = asymptoticUncertainty(problems[k], fit, fit.optimum, options);
      return dot(standardErrors, standardErrors);
    });
    expectRelative(Math.sqrt(mean(claimed)), Math.sqrt(actual), 0.15);
  });
});

describe('turnover with cash', () => {
  it('is the optimum over the two sides of the change in cash', () => {
    forSeeds(60, (random) => {
      const assets = random.uniform() < 0.1 ? 65 : 3 + random.integerBelow(5);
      const returns = factorReturns(random, 40 + assets, assets);
      const held = tabulate(assets, (i) =>
        i > 0 && random.uniform() < 0.3 ? 0 : (2 * random.uniform()) / assets + 0.01,
      );
      const means = tabulate(assets, () => 0.001 + 0.008 * random.uniform());
      const limit = sum(held) * (0.1 + 0.3 * random.uniform());
      const common = {
        riskFreeAsset: true,
        target: dot(means, held) + (random.uniform() - 0.5) * 0.001 * limit,
        beliefs: { source: { kind: 'given', means, compound: false }, views: [] },
      };
      const bounds = random.uniform() < 0.5 || assets > 20 ? [eachWeight(assets, 0, 2)] : [];
      const rule = random.uniform() < 0.5 ? MVO : cvar(0.8);
      const riskOf = ({ optimum }) => optimum.spectral?.risk ?? optimum.varianceScale;
      const problem = problemOf(returns, { ...common, limits: [...bounds, turnover(limit, held, true)] });
      const fit = problem.fit(rule);
      expect(oneWay(fit.weights, held)).toBeLessThan(limit + 1e-9);
      expect(fit.optimum.spectral?.solver).not.toBe('glpk');

      // Cash as an asset of its own, in a program that knows nothing of tilts.
      const measure = fit.optimum.spectral?.measure;
      const plain = problemOf(returns, { ...common, limits: bounds }).fit(rule).optimum.constraints;
      const shifted = problem.sample.moments.centred.data.map((value, k) => value + means[k % assets]);
      const gradient = problem.sample.scatter.times(fit.weights);
      const { program, unit } = measure
        ? textbookProgram({ ...returns, data: shifted }, measure, plain)
        : {
            program: {
              ...portfolioProgram(plain, assets),
              objective: weightTerms(gradient, 1 / maxAbs(gradient)),
            },
            unit: maxAbs(gradient),
          };
      const forms = [
        ...Array.from(held, (weight, i) => [[{ name: `w${i}`, coef: 1 }], weight]),
        [weightTerms(held.map(() => 1)), sum(held)],
      ];
      forms.forEach(([terms, level], k) =>
        program.rows.push({
          name: `trade${k}`,
          terms: [...terms, { name: `up${k}`, coef: -1 }, { name: `down${k}`, coef: 1 }],
          lower: level,
          upper: level,
        }),
      );
      const trades = forms.flatMap((_, k) => [`up${k}`, `down${k}`]).map((name) => ({ name, coef: 0.5 }));
      program.rows.push({ name: 'turnover', terms: trades, lower: 0, upper: limit });
      expectNear(
        [solveLinearProgram(glpk, program).objective],
        [(measure ? riskOf(fit) : dot(gradient, fit.weights)) / unit],
        1e-7,
      );
    });
  });
});

describe.skipIf(!existsSync(sharedPath('decisions/expected.json')))('on 20 US stocks', () => {
  function stocks() {
    const expected = JSON.parse(readFileSync(sharedPath('decisions/expected.json'), 'utf8')).stocks;
    const [heading, ...lines] = readFileSync(sharedPath('data/us-stocks-daily.csv'), 'utf8')
      .trim()
      .split(/\r?\n/)
      .map((line) => line.split(','));
    const prices = lines.map((line) => expected.assets.map((asset) => Number(line[heading.indexOf(asset)])));
    const first = lines.findIndex(([date]) => date >= '2020-01');
    const returns = fromRows(
      prices.slice(first).map((row, t) => row.map((price, i) => price / prices[first + t - 1][i] - 1)),
    );
    const within = (limit) =>
      problemOf(returns, {
        target: 'none',
        benchmark: { weights: tabulate(20, () => 0.05) },
        limits: [eachWeight(20, 0, Infinity), limit],
      });
    return { expected, within };
  }

  it('matches the independent optima', () => {
    const { expected, within } = stocks();
    const traded = within(turnover(0.1, Float64Array.from(expected.holdings)));
    expectNear(traded.fit(MVO).weights, expected.mvoTurnover, 1e-4);
    expectRelative(traded.fit(cvar(0.9)).optimum.spectral.risk, expected.cvarTurnover, 1e-6);
    expectNear(within(tracking(0.03 / Math.sqrt(252))).fit(MVO).weights, expected.mvoTrackingError, 1e-4);
  });
});

it('holds the highest return that a tracking error allows, with cash, when the volatility asked for is beyond it', () => {
  forSeeds(30, (random) => {
    const returns = factorReturns(random, 120, 5);
    const weights = new Float64Array(5).fill(0.2);
    const bound = 0.002 + 0.01 * random.uniform();
    const mandate = { target: { volatility: 0.2 }, riskFreeAsset: true, benchmark: { weights } };
    const problem = problemOf(returns, { ...mandate, limits: [tracking(bound)] });
    // The bet is the tangency portfolio, so it earns the best Sharpe ratio on the whole tracking error.
    const { mean: means } = problem.sample.moments;
    const ratio = norm(solveLower(problem.sample.factor, means.slice()));
    expectRelative(dot(means, problem.fit(MVO).weights), dot(means, weights) + ratio * bound, 1e-5);
  });
});
