/** What the next periods may bring, by filtered historical simulation under a level of volatility that wanders. */
import { SHORTFALL_LEVEL } from '../spectral/spectral-measure';
import { normalCdf, normalQuantile } from '../statistics/normal';
import type { Random } from '../statistics/random';
import { mean } from '../statistics/summary';
import { evenScore, NORMAL_SCORES, normalScores } from './draws';
import type { Drift } from './drift';
import { quantilesOf } from './quantiles';
import { expectedVolatility, type VolatilityModel } from './volatility-model';

export interface HorizonRisk {
  /** Of a period's return about its mean, with the 90% range for what will be realised. */
  volatility: { estimate: number; lower: number; upper: number };
  /** At 95%, of the compound return, as positive losses. */
  valueAtRisk: number;
  expectedShortfall: number;
}

export interface Horizon {
  periods: number;
  periodsPerYear: number;
}

const RANGE_TAIL = 0.05;

/** `today` is the share of its long-run spread that the level has from the start. */
const WANDER = { today: 0.25, halfLifeYears: 1, stepsPerYear: 24 };

/** The logarithm of the level is an autoregression, which moves every `length` periods. */
function wanderOf(
  { wander, residuals }: VolatilityModel,
  { periods, periodsPerYear }: Horizon,
): { length: number; keep: number; sizes: number[]; variances: number[] } {
  const length = Math.max(1, Math.round(periodsPerYear / WANDER.stepsPerYear));
  const keep = 0.5 ** (length / periodsPerYear / WANDER.halfLifeYears);
  // Even a level that stays put is known only as well as the sample measures it.
  const known = 1 / residuals.length;
  const step = (1 - keep ** 2) * (known + wander ** 2);
  const first = known + (WANDER.today * wander) ** 2 + step / 2;
  const [sizes, variances] = [[Math.sqrt(first)], [first]];
  for (let t = length; t < periods; t += length) {
    sizes.push(Math.sqrt(step));
    variances.push(keep ** 2 * variances[variances.length - 1] + step);
  }
  return { length, keep, sizes, variances };
}

function simulate(
  model: VolatilityModel,
  drift: Drift,
  horizon: Horizon,
  paths: number,
  random: Random,
): { volatilities: Float64Array; returns: Float64Array } {
  const { periods } = horizon;
  const { floor, memories, residuals, news, carryOver, latest } = model;
  const [quickRate, middleRate, slowRate] = memories.map(({ rate }) => rate);
  const [quickGain, middleGain, slowGain] = memories.map(({ rate, weight }) => rate * weight);
  const parts = memories.map(({ weight, value }) => weight * value);
  const scores = normalScores();
  const { length, keep, sizes, variances } = wanderOf(model, horizon);
  const [picks, moves] = [new Int32Array(periods), new Int32Array(sizes.length)];
  const [volatilities, returns] = [new Float64Array(paths), new Float64Array(paths)];
  const [first, second, third] = carryOver;
  for (let path = 0; path < paths; path++) {
    random.fillBelow(picks, residuals.length);
    random.fillBelow(moves, NORMAL_SCORES);
    const luck = drift.meanError * evenScore(path, paths);
    const growth = 1 + drift.mean + luck;
    let quick = parts[0];
    let middle = parts[1];
    let slow = parts[2];
    let a = latest[0];
    let b = latest[1];
    let c = latest[2];
    let wealth = 1;
    let squares = 0;
    for (let step = 0, t = 0, wander = 0; t < periods; step++) {
      wander = keep * wander + sizes[step] * scores[moves[step]];
      // This leaves the expected variance as it was.
      const scale = Math.exp(wander - variances[step]);
      for (const end = Math.min(periods, t + length); t < end; t++) {
        const variance = floor + slow + (middle + quick);
        const told = news[picks[t]];
        quick = (1 - quickRate) * quick + quickGain * told * variance;
        middle = (1 - middleRate) * middle + middleGain * told * variance;
        slow = (1 - slowRate) * slow + slowGain * told * variance;
        const deviation =
          scale * Math.sqrt(variance) * residuals[picks[t]] + third * c + second * b + first * a;
        c = b;
        b = a;
        a = deviation;
        squares += (luck + deviation) * (luck + deviation);
        wealth = growth + deviation > 0 ? wealth * (growth + deviation) : 0;
      }
    }
    volatilities[path] = Math.sqrt(squares / periods);
    returns[path] = wealth - 1;
  }
  return { volatilities, returns };
}

export function riskOver(
  model: VolatilityModel,
  drift: Drift,
  horizon: Horizon,
  paths: number,
  random: Random,
): HorizonRisk {
  const { volatilities, returns } = simulate(model, drift, horizon, paths, random);
  const [lower, upper] = quantilesOf(volatilities, [RANGE_TAIL, 1 - RANGE_TAIL]);
  const [cutoff] = quantilesOf(returns, [1 - SHORTFALL_LEVEL]);
  return {
    volatility: { estimate: expectedVolatility(model, horizon.periods), lower, upper },
    valueAtRisk: -cutoff,
    // The selection has left the worst at the front.
    expectedShortfall: -mean(returns.subarray(0, Math.round((1 - SHORTFALL_LEVEL) * paths))),
  };
}

/** The mean and the variance of the logarithm of a lognormal period's growth. */
export function logMoments(mean: number, volatility: number): { centre: number; variance: number } {
  const growth = Math.max(1 + mean, Number.EPSILON);
  const variance = Math.log1p((volatility / growth) ** 2);
  return { centre: Math.log(growth) - variance / 2, variance };
}

/** From a mean and a volatility alone. They are taken as true, so the volatility has no range. */
export function lognormalRisk(mean: number, volatility: number, periods: number): HorizonRisk {
  const { centre, variance } = logMoments(mean, volatility);
  const [spread, tail] = [Math.sqrt(periods * variance), 1 - SHORTFALL_LEVEL];
  const score = normalQuantile(tail);
  return {
    volatility: { estimate: volatility, lower: volatility, upper: volatility },
    valueAtRisk: -Math.expm1(periods * centre + score * spread),
    expectedShortfall: 1 - (Math.exp(periods * (centre + variance / 2)) * normalCdf(score - spread)) / tail,
  };
}
