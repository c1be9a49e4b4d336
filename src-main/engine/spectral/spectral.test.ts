import { solveQP } from 'quadprog';
import { describe, expect, it } from 'vitest';
import { sum, tabulate } from '../linalg/vector';
import { GAUSSIAN_LAW, LAPLACE_LAW, studentLaw } from '../radial/named-laws';
import { tailMoments } from '../radial/radial-law';
import { expectNear, expectRelative, forSeeds } from '../testing/problems';
import { randomMeasure } from '../testing/random-problems';
import { hasSharedData, readExpected } from '../testing/shared-data';
import { levelGrid, meanVarianceEfficiency, optimalMeasure, spectralEfficiency } from './efficiency';
import { gaussianOptimum } from './gaussian-optimum';
import { exponentialSpectrum, powerSpectrum } from './risk-spectra';
import { singleLevel, spectralRisk } from './spectral-measure';

const LAWS = { gaussian: GAUSSIAN_LAW, laplace: LAPLACE_LAW, t6: studentLaw(6) };
const anyLaw = (random) => Object.values(LAWS)[random.integerBelow(3)];

describe('empirical spectral risk', () => {
  it('counts the boundary observation in part', () => {
    // The worst 30% of five periods is the loss of 4 and half of the loss of 2.
    expect(spectralRisk(singleLevel(0.7), Float64Array.of(1, -4, 3, -2, 0))).toBeCloseTo(
      (4 + 2 / 2) / 1.5,
      14,
    );
  });

  it("is the minimum of Rockafellar and Uryasev's function", () => {
    forSeeds(100, (random) => {
      const losses = tabulate(1 + random.integerBelow(40), () => Math.round(5 * random.normal()));
      const { levels, masses } = randomMeasure(random);
      const cvars = levels.map((level) =>
        Math.min(
          ...losses.map(
            (z) => z + sum(losses.map((loss) => Math.max(0, loss - z))) / ((1 - level) * losses.length),
          ),
        ),
      );
      expectNear(
        [
          spectralRisk(
            { levels, masses },
            losses.map((loss) => -loss),
          ),
        ],
        [sum(cvars.map((value, k) => masses[k] * value))],
        1e-11,
      );
    });
  });

  it.each([
    // The mean of a uniform loss under each spectrum, by integration.
    ['exponential', exponentialSpectrum(10), 1 / (1 - Math.exp(-10)) - 1 / 10],
    ['steep exponential', exponentialSpectrum(200), 1 - 1 / 200],
    ['power', powerSpectrum(3), 3 / 4],
  ])('approximates the %s spectrum', (_, measure, expected) => {
    expectRelative(
      spectralRisk(
        measure,
        tabulate(100_000, (i) => -(i + 0.5) / 100_000),
      ),
      expected,
      1e-3,
    );
  });
});

describe('the efficiency functional', () => {
  it("equals the paper's double integral", () => {
    forSeeds(50, (random) => {
      const [law, { levels, masses }, c] = [anyLaw(random), randomMeasure(random), 2 * random.normal()];
      const tau = (level) => tailMoments(law, 1 - level).varianceShare;
      const risk = sum(
        levels.map((level, k) => (masses[k] * tailMoments(law, 1 - level).shortfall) / (1 - level)),
      );
      const eta = 1 - c * risk;
      const cell = (a, b) =>
        (tau(Math.max(a, b)) - eta * ((1 - a) * tau(b) + (1 - b) * tau(a))) / ((1 - a) * (1 - b)) + eta ** 2;
      const expected =
        sum(levels.flatMap((a, j) => levels.map((b, k) => masses[j] * masses[k] * cell(a, b)))) / risk ** 2;
      expectRelative(spectralEfficiency(law, { levels, masses }, c), expected, 1e-9);
    });
  });

  it.each([0, 0.5, 1, -2])('makes CVaR 0.5 as good as MVO under Laplace returns at c = %d', (c) => {
    expectRelative(
      spectralEfficiency(LAPLACE_LAW, singleLevel(0.5), c),
      meanVarianceEfficiency(LAPLACE_LAW, c),
      1e-13,
    );
  });

  it('has an infinite J, but a finite I, without a fourth moment', () => {
    expect(meanVarianceEfficiency(studentLaw(4), 0)).toBe(Infinity);
    expect(spectralEfficiency(studentLaw(3), singleLevel(0.5), 0)).toBeCloseTo(Math.PI ** 2 / 4, 10);
  });

  it.skipIf(!hasSharedData)('matches an independent implementation', () => {
    for (const row of readExpected().theory.rows) {
      const law = LAWS[row.law];
      const measures = [optimalMeasure(law, levelGrid(31, 0.01), row.c), singleLevel(0.5), singleLevel(0.9)];
      const actual = [
        meanVarianceEfficiency(law, row.c),
        ...measures.map((measure) => spectralEfficiency(law, measure, row.c)),
      ];
      expectRelative(actual, [row.J, row.optimalI, row.cvar50I, row.cvar90I], 1e-5);
    }
  });
});

describe('the optimal measure', () => {
  it.each([0, 1.5])("approaches the paper's Gaussian closed form at c = %d", (c) => {
    const [trim, count] = [0.05, 1801];
    const { levels, masses } = optimalMeasure(GAUSSIAN_LAW, levelGrid(count, trim), c);
    const exact = gaussianOptimum(trim);
    const spacing = (1 - 2 * trim) / (count - 1);
    expectRelative(spectralEfficiency(GAUSSIAN_LAW, { levels, masses }, c), exact.efficiency + c * c, 1e-6);
    expectRelative(
      masses.slice(1, -1),
      levels.slice(1, -1).map((level) => spacing * exact.density(level)),
      1e-4,
    );
    const ends = [
      exact.lowMass + (spacing * exact.density(trim)) / 2,
      exact.highMass + (spacing * exact.density(1 - trim)) / 2,
    ];
    expectRelative([masses[0], masses.at(-1)], ends, 2e-4);
  });

  it('solves the quadratic program in nu', () => {
    forSeeds(60, (random) => {
      const [law, c, levels] = [
        anyLaw(random),
        1.5 * random.normal(),
        levelGrid(1 + random.integerBelow(15), 0.01 + 0.2 * random.uniform()),
      ];
      const tails = levels.map((level) => ({ p: 1 - level, ...tailMoments(law, 1 - level) }));
      const lifts = tails.map(({ p, varianceShare }) => varianceShare / p);
      const quadratic = tails.map((a, j) =>
        tails.map(
          (b, k) => Math.min(a.varianceShare, b.varianceShare) / (a.p * b.p) - lifts[j] - lifts[k] + 1,
        ),
      );
      const rows = tails.map(({ p, shortfall }, j) => [
        shortfall / p,
        ...tails.map((_, k) => Number(j === k)),
      ]);
      // quadprog counts from 1.
      const pad = (list) => [0, ...list];
      const { solution } = solveQP(
        pad(quadratic.map(pad)),
        pad(lifts.map((lift) => -c * (lift - 1))),
        pad(rows.map(pad)),
        pad([1, ...tails.map(() => 0)]),
        1,
      );
      expectNear(
        optimalMeasure(law, levels, c).masses,
        solution.slice(1).map((nu) => nu / sum(solution.slice(1))),
        1e-8,
      );
    });
  });
});
