import { describe, expect, it } from 'vitest';
import { drawFits } from '../../src-main/engine/inference/drawn-fits';
import { errorModelOf } from '../../src-main/engine/inference/intervals';
import { timesTransposed } from '../../src-main/engine/linalg/dense';
import { addOuter, columnOf, fromRows } from '../../src-main/engine/linalg/matrix';
import { sumAbs } from '../../src-main/engine/linalg/vector';
import { GAUSSIAN_LAW, LAPLACE_LAW, studentLaw } from '../../src-main/engine/radial/named-laws';
import { ADAPTIVE } from '../../src-main/engine/rules/rules';
import { paperPopulation } from '../../src-main/engine/simulation/population';
import { Random } from '../../src-main/engine/statistics/random';
import { grossOf } from '../../src-main/engine/testing/problems';
import { ifThorough } from '../../src-main/engine/testing/thorough';
import { drawSample, measureCoverage, problemOn, trueWeights } from './coverage-designs';

const REPLICATIONS = 2000;
const [ELLIPTICAL, MODEL_FREE] = ['elliptical', 'model-free'].map((method) => ({
  method,
  finiteSample: false,
}));
const mandate = { target: 0.6501102025, atLeast: false, riskFreeAsset: false, limits: [] };
const design = { population: paperPopulation(), law: LAPLACE_LAW, periods: 1000, mandate };

function withFloor(shift) {
  const lower = trueWeights(design, ADAPTIVE)[2] + shift;
  return {
    ...design,
    mandate: {
      ...mandate,
      limits: [{ label: 'Floor', lower, upper: Infinity, on: { kind: 'each', assets: [2] } }],
    },
  };
}

describe("the adaptive rule's 95% intervals, with 5 assets and 1,000 periods", () => {
  it.each([
    ...ifThorough(
      ['Gaussian', GAUSSIAN_LAW, [ELLIPTICAL, MODEL_FREE]],
      ['Laplace', LAPLACE_LAW, [ELLIPTICAL, MODEL_FREE]],
      ['skewed', 'skewed', [MODEL_FREE]],
    ),
    ['t6', studentLaw(6), [ELLIPTICAL, MODEL_FREE]],
  ])('cover 93%% to 97%% for each weight under the %s law', (_, law, variants) => {
    const { weights, outlook } = measureCoverage({ ...design, law }, ADAPTIVE, variants, REPLICATIONS);
    expect(Math.min(...weights.flat())).toBeGreaterThanOrEqual(0.93);
    expect(Math.max(...weights.flat())).toBeLessThanOrEqual(0.97);
    expect(Math.min(...outlook)).toBeGreaterThanOrEqual(0.92);
  });

  it('cover at least 92% under a gross limit near its bound', () => {
    const limited = { ...design, mandate: { ...mandate, target: 0.85, limits: [grossOf(1.17)] } };
    expect(sumAbs(trueWeights(limited, ADAPTIVE))).toBeCloseTo(1.17, 9);
    expect(
      Math.min(...measureCoverage(limited, ADAPTIVE, [ELLIPTICAL], 600).weights.flat()),
    ).toBeGreaterThanOrEqual(0.92);
  });

  it.each(ifThorough(['strongly', 0.2], ['weakly', 0]))(
    'cover at least 92%% with a bound that binds %s',
    (_, shift) => {
      expect(
        Math.min(
          ...measureCoverage(
            withFloor(shift),
            ADAPTIVE,
            [ELLIPTICAL, MODEL_FREE],
            REPLICATIONS,
          ).weights.flat(),
        ),
      ).toBeGreaterThanOrEqual(0.92);
    },
  );
});

it.each([ELLIPTICAL, MODEL_FREE])(
  'the $method limit law under a weak bound matches Monte Carlo, mass at the bound included',
  (variant) => {
    const weak = withFloor(0);
    const truth = trueWeights(weak, ADAPTIVE);
    const scaledErrors = (draws, asset, periods) =>
      columnOf(draws, asset).map((weight) => Math.sqrt(periods) * (weight - truth[asset]));
    const fits = Array.from(
      { length: REPLICATIONS },
      (_, k) => problemOn(drawSample(weak, new Random(1, k)), weak.mandate).fit(ADAPTIVE).weights,
    );

    // The limit law is taken at the true portfolio: on a long sample given the true moments, with the fit placed on it.
    const periods = 50_000;
    const { whitened } = problemOn(drawSample({ ...weak, periods }, new Random(2)), mandate).sample;
    const exact = timesTransposed(whitened, weak.population.factor);
    addOuter(exact, 1, new Float64Array(periods).fill(1), weak.population.mean);
    const problem = problemOn(exact, weak.mandate);
    const fit = { ...problem.fit(ADAPTIVE), weights: truth };
    const { optimum } = fit;
    optimum.multipliers.rows[1] = 0;
    const { model } = errorModelOf(problem, fit, optimum, variant);
    const { weights: draws } = drawFits(problem, fit, optimum, model, {
      count: 20_000,
      random: new Random(3),
    });

    const shareUpTo = (values, limit) => values.filter((value) => value <= limit).length / values.length;
    for (let asset = 0; asset < 5; asset++) {
      const [simulated, observed] = [
        scaledErrors(draws, asset, periods),
        scaledErrors(fromRows(fits), asset, weak.periods),
      ];
      // Kolmogorov and Smirnov's distance, against its critical value at the 0.1% level.
      for (let limit = -4; limit <= 4; limit += 0.1) {
        expect(Math.abs(shareUpTo(simulated, limit + 1e-6) - shareUpTo(observed, limit + 1e-6))).toBeLessThan(
          1.95 * Math.sqrt(1 / REPLICATIONS + 1 / 20_000),
        );
      }
      if (asset === 2)
        for (const errors of [simulated, observed])
          expect(Math.abs(shareUpTo(errors, 1e-6) - 0.5)).toBeLessThan(0.035);
    }
  },
);
