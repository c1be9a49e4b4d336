import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { tabulate } from '../linalg/vector';
import { Random } from '../statistics/random';
import { mean, standardDeviation } from '../statistics/summary';
import { carryOverOf, varianceRatios } from './carry-over';
import { driftOf } from './drift';
import { lognormalRisk, riskOver } from './horizon';
import { isInRange, isLossExceeded, pastForecasts } from './track-record';
import { expectedVolatility, fitVolatility } from './volatility-model';

const normals = (count, seed, random = new Random(seed)) => tabulate(count, () => random.normal());
const expectNear = (value, wanted, share) => expect(Math.abs(value / wanted - 1)).toBeLessThan(share);

function forecast(returns, periods, periodsPerYear, drift = { mean: 0, meanError: 0 }) {
  const model = fitVolatility(returns, periodsPerYear);
  return riskOver(model, drift, { periods, periodsPerYear }, 8000, new Random(1));
}

/** Stochastic volatility, which is not the forecast's own model. */
function stormy(count, seed) {
  const random = new Random(seed);
  let level = 0;
  return tabulate(
    count,
    () => 0.008 * Math.exp((level = 0.985 * level + 0.075 * random.normal())) * random.normal(),
  );
}

describe('without clustering', () => {
  const returns = normals(2520, 1).map((value) => 0.01 * value);
  const size = standardDeviation(returns);

  it('gives the ranges of the chi-square law, and the losses of the lognormal', () => {
    const { volatility, valueAtRisk, expectedShortfall } = forecast(returns, 252, 252, {
      mean: 0.0003,
      meanError: 0,
    });
    expectNear(volatility.estimate, size, 0.02);
    // The 5% and 95% points of chi-square with 252 degrees of freedom are 216.2 and 290.0.
    expectNear(volatility.lower, size * Math.sqrt(216.2 / 252), 0.03);
    expectNear(volatility.upper, size * Math.sqrt(290 / 252), 0.03);
    const exact = lognormalRisk(0.0003, size, 252);
    expectNear(valueAtRisk, exact.valueAtRisk, 0.06);
    expectNear(expectedShortfall, exact.expectedShortfall, 0.06);
  });

  it('adds the error of the mean to the spread', () => {
    const { valueAtRisk } = forecast(returns, 252, 252, { mean: 0, meanError: size / Math.sqrt(252) });
    expectNear(valueAtRisk, -Math.expm1(-126 * size ** 2 - 1.6449 * size * Math.sqrt(2 * 252)), 0.05);
  });

  it('has a closed form that draws from the lognormal law confirm', () => {
    const variance = Math.log(1 + (0.2 / 1.07) ** 2);
    const losses = normals(200_000, 2)
      .map((score) => 1 - 1.07 ** 3 * Math.exp(Math.sqrt(3 * variance) * score - 1.5 * variance))
      .sort();
    const { valueAtRisk, expectedShortfall } = lognormalRisk(0.07, 0.2, 3);
    expectNear(valueAtRisk, losses[190_000], 0.01);
    expectNear(expectedShortfall, mean(losses.subarray(190_000)), 0.01);
  });
});

describe('returns that carry over', () => {
  const whole = normals(3002, 3).map((value) => 0.01 * value);
  const smoothed = tabulate(3000, (t) => 0.5 * whole[t + 2] + 0.3 * whole[t + 1] + 0.2 * whole[t]);

  it('lose as much in a year as the returns that they smooth', () => {
    const [hidden, plain] = [smoothed, whole].map((returns) => forecast(returns, 252, 252));
    expectNear(hidden.volatility.estimate, 0.01 * Math.sqrt(0.38), 0.06);
    expectNear(hidden.valueAtRisk, plain.valueAtRisk, 0.12);
  });

  it('are seldom found where there are none, even in storms', () => {
    const found = Array.from({ length: 100 }, (_, seed) => carryOverOf(stormy(1000, seed))[0] !== 0);
    expect(found.filter(Boolean).length).toBeLessThanOrEqual(4);
    expect(varianceRatios([0.5, 0, 0])).toEqual({
      period: expect.closeTo(4 / 3, 9),
      longRun: expect.closeTo(3, 9),
    });
  });
});

it('starts from today, and fades towards the long run', () => {
  const usual = stormy(2520, 4);
  const ending = (size) =>
    fitVolatility(Float64Array.of(...usual, ...normals(40, 5).map((z) => size * z)), 252);
  const [calm, storm] = [0.003, 0.04].map((size) =>
    [1, 21, 252].map((n) => expectedVolatility(ending(size), n)),
  );
  expect([calm, storm]).toEqual([[...calm].sort(), [...storm].sort().reverse()]);
  expect(storm[0]).toBeGreaterThan(4 * calm[0]);
});

it('doubts a mean that the risk could not earn, as a bill fund’s', () => {
  const errorAt = (average) => {
    const returns = normals(2520, 6).map((value) => average + 0.0002 * value);
    return driftOf(returns, fitVolatility(returns, 252), 252).meanError;
  };
  expectNear(errorAt(0), 0.0002 / Math.sqrt(2520), 0.05);
  expectNear(errorAt(0.04 / 252), 0.04 / 252, 0.15);
});

describe('the track record', () => {
  it('holds about as often as it claims', () => {
    const all = [7, 8, 9].flatMap((seed) => pastForecasts(stormy(5300, seed), [21], 252, 1)[0]);
    const [held, exceeded] = [isInRange, isLossExceeded].map((test) => all.filter(test).length / all.length);
    expect(held).toBeGreaterThan(0.82);
    expect(held).toBeLessThan(0.95);
    expect(exceeded).toBeGreaterThan(0.03);
    expect(exceeded).toBeLessThan(0.09);
  });

  it('does not look ahead: a scrambled future changes no earlier forecast', () => {
    const returns = stormy(900, 10);
    const scrambled = Float64Array.of(
      ...returns.subarray(0, 630),
      ...returns
        .slice(630)
        .reverse()
        .map((value) => 3 * value),
    );
    const [before, after] = [returns, scrambled].map((own) => pastForecasts(own, [21, 126], 252, 1).flat());
    const made = (all, test) =>
      all
        .filter(({ start }) => test(start))
        .map(({ volatility, valueAtRisk }) => ({ volatility, valueAtRisk }));
    expect(made(before, (start) => start === 630)).toHaveLength(2);
    expect(made(after, (start) => start <= 630)).toEqual(made(before, (start) => start <= 630));
    expect(made(after, (start) => start > 630)).not.toEqual(made(before, (start) => start > 630));
  });
});

it('gives ordered, finite figures for any series', () => {
  const value = fc.oneof(fc.constant(0), fc.double({ min: -1.5, max: 3, noNaN: true }));
  const series = fc.oneof(
    fc.array(value, { minLength: 24, maxLength: 80 }),
    value.map((own) => Array(30).fill(own)),
    value.map((own) => Array.from({ length: 60 }, (_, t) => (t % 2 ? own : -own))),
  );
  const check = (values, periodsPerYear) => {
    const returns = Float64Array.from(values);
    const model = fitVolatility(returns, periodsPerYear);
    const drift = driftOf(returns, model, periodsPerYear);
    const risk = riskOver(model, drift, { periods: 12, periodsPerYear }, 100, new Random(1));
    const { estimate, lower, upper } = risk.volatility;
    expect([estimate, lower, upper, risk.valueAtRisk].every(Number.isFinite)).toBe(true);
    expect(lower).toBeLessThanOrEqual(upper);
    expect(risk.expectedShortfall).toBeGreaterThanOrEqual(
      risk.valueAtRisk - 1e-9 * Math.abs(risk.valueAtRisk) - 1e-12,
    );
    expect(risk.expectedShortfall).toBeLessThanOrEqual(1 + 1e-12);
  };
  fc.assert(fc.property(series, fc.constantFrom(1, 4, 12, 52, 252, 365), check), { seed: 1 });
});
