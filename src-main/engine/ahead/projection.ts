/** Wealth over many years, with money paid in or taken out. See docs/risk.md. */
import { Random } from '../statistics/random';
import { evenScore } from './draws';
import { quantilesOf } from './quantiles';
import { stretchesOf, type Prospect } from './stretches';

const WEALTH_PERCENTILES = [0.05, 0.25, 0.5, 0.75, 0.95];

/** Amounts are shares of the starting value, in today's money. */
export interface Plan {
  years: number;
  /** At the end of each year; negative for withdrawals. */
  yearlyFlow: number;
  inflation: number;
  goal?: number;
}

export interface Projection {
  /** Years x `WEALTH_PERCENTILES`. Year 0 is the start, at 1. */
  wealth: number[][];
  /** Of ending with less than was paid in, counting what was taken out. */
  chanceOfLoss: number;
  /** Of ending at the goal or above; null without one. */
  chanceOfGoal: number | null;
  chanceOfRunningOut: number;
  /** The investments' deepest fall on the way, before flows and inflation: the median, and that of one path in twenty. */
  maxDrawdown: number;
  severeDrawdown: number;
}

const PROJECTED_PATHS = 10_000;
const ROUNDING = 1e-9;

/** Portfolios with the same periods and seed live through the same stretches, in the same order. */
export function project(prospect: Prospect, plan: Plan, periodsPerYear: number, seed: number): Projection {
  const { years, yearlyFlow, inflation, goal } = plan;
  const { perYear, drift, ends, highs, lows, falls } = stretchesOf(prospect, periodsPerYear);
  const random = new Random(seed);
  const picks = new Int32Array(years * perYear);
  const wealth = Array.from({ length: years }, () => new Float64Array(PROJECTED_PATHS));
  const drawdowns = new Float64Array(PROJECTED_PATHS);
  let [losses, goals, ruins] = [0, 0, 0];
  for (let path = 0; path < PROJECTED_PATHS; path++) {
    random.fillBelow(picks, ends.length);
    const luck = (evenScore(path, PROJECTED_PATHS) * prospect.meanError * periodsPerYear) / perYear;
    let value = 1;
    let paidIn = 1;
    let belowPeak = 0;
    let deepest = 0;
    for (let year = 0, step = 0; year < years; year++) {
      const scale = year === 0 ? prospect.firstYear : 1;
      const shift = luck + (1 - scale) * drift;
      let growth = 0;
      for (const end = step + perYear; step < end; step++) {
        const k = picks[step];
        const move = scale * ends[k] + shift;
        deepest = Math.max(deepest, scale * falls[k], belowPeak - scale * lows[k]);
        belowPeak = Math.max(0, Math.max(belowPeak, scale * highs[k]) - move);
        growth += move;
      }
      value *= Math.exp(growth) / (1 + inflation);
      const flow = Math.max(yearlyFlow, -value);
      value += flow;
      paidIn += flow;
      wealth[year][path] = value;
    }
    drawdowns[path] = -Math.expm1(-deepest);
    if (value < paidIn - ROUNDING) losses++;
    if (value >= (goal ?? Infinity)) goals++;
    if (value === 0) ruins++;
  }
  const [maxDrawdown, severeDrawdown] = quantilesOf(drawdowns, [0.5, 0.95]);
  return {
    wealth: [Float64Array.of(1), ...wealth].map((values) => quantilesOf(values, WEALTH_PERCENTILES)),
    chanceOfLoss: losses / PROJECTED_PATHS,
    chanceOfGoal: goal === undefined ? null : goals / PROJECTED_PATHS,
    chanceOfRunningOut: ruins / PROJECTED_PATHS,
    maxDrawdown,
    severeDrawdown,
  };
}
