/** How one series' variance moves: a long-run level, and three averages of recent squares. See docs/risk.md. */
import { dot, sum } from '../linalg/vector';
import { demeaned } from '../statistics/summary';
import { carryOverOf, surprisesIn, varianceRatios, type CarryOver } from './carry-over';

/** One average of recent squares. */
export interface Memory {
  /** The share of it that each period replaces. */
  rate: number;
  weight: number;
  /** The share of its news that falls alone make. */
  asymmetry: number;
  value: number;
}

/** Variances are those of a period's surprise. */
export interface VolatilityModel {
  level: number;
  /** Quickest first. */
  memories: Memory[];
  /** From 0, where the sample shows that calm and stormy periods do not cluster, to 1. */
  clustering: number;
  /** Each surprise over its own volatility, with mean 0 and variance 1. */
  residuals: Float64Array;
  carryOver: CarryOver;
  /** The last three periods less the mean, latest first. */
  latest: CarryOver;
}

export const TUNING = {
  halfLives: [5, 25, 125],
  least: [1.5, 6, 24],
  weights: [0.35, 0.3, 0.25],
  asymmetries: [0.9, 0.5, 0],
  coarse: 0.2,
  years: 10,
  temper: 0.5,
};
const LEAST_WINDOW = 240;

/** The strengths of the memories and of their asymmetry that the sample chooses among, each with its prior chance. */
const CANDIDATES = [
  { strength: 0, lean: 0, prior: 0.05 },
  { strength: 0.5, lean: 0, prior: 0.05 },
  { strength: 0.5, lean: 1, prior: 0.05 },
  { strength: 1, lean: 0, prior: 0.25 },
  { strength: 1, lean: 0.5, prior: 0.3 },
  { strength: 1, lean: 1, prior: 0.3 },
];

/** A variance under this is rounding. */
const NO_VARIANCE = 1e-24;

function usualMemories(periodsPerYear: number): Omit<Memory, 'value'>[] {
  const days = 252 / periodsPerYear;
  const left = (1 - sum(TUNING.weights)) * Math.min(days, 21) ** TUNING.coarse;
  return TUNING.halfLives.map((halfLife, k) => ({
    rate: 1 - 0.5 ** (1 / Math.max(halfLife / days, TUNING.least[k])),
    weight: (TUNING.weights[k] * (1 - left)) / sum(TUNING.weights),
    asymmetry: TUNING.asymmetries[k],
  }));
}

/** The squares of the falls alone, scaled to have the total of all the squares. */
export function squaredFalls(values: Float64Array): Float64Array {
  const falls = new Float64Array(values.length);
  for (let t = 0; t < values.length; t++) falls[t] = values[t] < 0 ? values[t] * values[t] : 0;
  const scale = dot(values, values) / sum(falls);
  for (let t = 0; t < values.length; t++) falls[t] = scale < Infinity ? scale * falls[t] : values[t] ** 2;
  return falls;
}

/** Adds `weight` times the average of the `news` before each period to `into`, and returns the last average. */
function addAverage(into: Float64Array, weight: number, news: Float64Array, rate: number): number {
  let average = 0;
  for (let t = 0; t < news.length; t++) {
    into[t] += weight * average;
    average += rate * (news[t] - average);
  }
  return average;
}

/** Under Student's t with 7 degrees of freedom, so that no single period decides. The variances are 1 + a x + b y. */
function logLikelihood(
  surprises: Float64Array,
  a: number,
  x: Float64Array,
  b: number,
  y: Float64Array,
): number {
  let total = 0;
  let product = 1;
  for (let t = 0; t < surprises.length; t++) {
    const variance = 1 + a * x[t] + b * y[t];
    const tail = 1 + (surprises[t] * surprises[t]) / (5 * variance);
    const fourth = tail * tail * tail * tail;
    product *= variance * fourth * fourth;
    // A logarithm for every period would take most of the time.
    if (product > 1e100 || product < 1e-100) {
      total += Math.log(product);
      product = 1;
    }
  }
  return -(total + Math.log(product)) / 2;
}

/** The candidates' average, by how well each foretold the sample. */
function strengthsIn(
  surprises: Float64Array,
  plain: Float64Array,
  leaning: Float64Array,
): { strength: number; lean: number } {
  const fits = CANDIDATES.map(({ strength, lean }) =>
    logLikelihood(surprises, strength, plain, strength * lean, leaning),
  );
  const best = Math.max(...fits);
  const chances = CANDIDATES.map(({ prior }, k) => prior * Math.exp(TUNING.temper * (fits[k] - best)));
  const average = (key: 'strength' | 'lean'): number =>
    sum(CANDIDATES.map((candidate, k) => chances[k] * candidate[key])) / sum(chances);
  return { strength: average('strength'), lean: average('lean') };
}

export function fitVolatility(returns: Float64Array, periodsPerYear: number): VolatilityModel {
  const deviations = demeaned(returns.subarray(-Math.max(TUNING.years * periodsPerYear, LEAST_WINDOW)));
  const periods = deviations.length;
  const carryOver = carryOverOf(deviations);
  const surprises = surprisesIn(deviations, carryOver);
  const level = dot(surprises, surprises) / periods;
  const latest = [1, 2, 3].map((back) => deviations[periods - back] ?? 0) as CarryOver;
  const usual = usualMemories(periodsPerYear);
  if (!(level > NO_VARIANCE)) {
    const memories = usual.map((memory) => ({ ...memory, value: 0 }));
    return { level: 0, memories, clustering: 0, residuals: new Float64Array(1), carryOver, latest };
  }

  // From here on the level is the unit.
  for (let t = 0, unit = Math.sqrt(level); t < periods; t++) surprises[t] /= unit;
  const fallNews = squaredFalls(surprises);
  const [news, plain, leaning] = [0, 1, 2].map(() => new Float64Array(periods));
  for (let t = 0; t < periods; t++) {
    news[t] = surprises[t] * surprises[t] - 1;
    fallNews[t] -= news[t] + 1;
  }
  const ends = usual.map(({ rate, weight, asymmetry }) => [
    addAverage(plain, weight, news, rate),
    addAverage(leaning, weight * asymmetry, fallNews, rate),
  ]);
  const { strength, lean } = strengthsIn(surprises, plain, leaning);
  for (let t = 0; t < periods; t++) surprises[t] /= Math.sqrt(1 + strength * (plain[t] + lean * leaning[t]));
  const residuals = demeaned(surprises);
  for (let t = 0, size = Math.sqrt(dot(residuals, residuals) / periods); t < periods; t++)
    residuals[t] /= size;
  const memories = usual.map(({ rate, weight, asymmetry }, k) => ({
    rate,
    weight: strength * weight,
    asymmetry: lean * asymmetry,
    value: level * (1 + ends[k][0] + lean * asymmetry * ends[k][1]),
  }));
  return { level, memories, clustering: strength, residuals, carryOver, latest };
}

/** The part of every variance that the level gives. */
export function floorOf({ level, memories }: VolatilityModel): number {
  return level * (1 - sum(memories.map(({ weight }) => weight)));
}

/** The root of the variance to expect of a period's return, on average over the next `periods`. */
export function expectedVolatility(model: VolatilityModel, periods: number): number {
  const { memories, carryOver } = model;
  const [floor, values] = [floorOf(model), memories.map(({ value }) => value)];
  let total = 0;
  for (let t = 0; t < periods; t++) {
    let variance = floor;
    for (let k = 0; k < values.length; k++) variance += memories[k].weight * values[k];
    for (let k = 0; k < values.length; k++) values[k] += memories[k].rate * (variance - values[k]);
    total += variance;
  }
  return Math.sqrt((varianceRatios(carryOver).period * total) / periods);
}
