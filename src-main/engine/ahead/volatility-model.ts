/** How one series' variance moves: a long-run level, and three averages of recent squares. See docs/risk.md. */
import { dot, sum, tabulate } from '../linalg/vector';
import { demeaned } from '../statistics/summary';
import { carryOverOf, surprisesIn, varianceRatios, type CarryOver } from './carry-over';

/** One average of recent squares. */
export interface Memory {
  /** The share of it that each period replaces. */
  rate: number;
  weight: number;
  value: number;
}

/** A period's variance is the `floor` plus the weighted memories. It is that of the surprise, before any carry-over. */
export interface VolatilityModel {
  floor: number;
  /** Quickest first. */
  memories: Memory[];
  /** The spread, in the long run, of the logarithm of a level of volatility that the memories cannot foresee. */
  wander: number;
  /** Each surprise over its own volatility, with mean 0 and variance 1. */
  residuals: Float64Array;
  /** What each residual tells the memories: its square, with more for a fall. They average 1. */
  news: Float64Array;
  carryOver: CarryOver;
  /** The last three periods less the mean, latest first. */
  latest: CarryOver;
}

/**
 * Half-lives are in periods. `storminess` is how far the level that the variance reverts to lies above the sample's:
 * where storms cluster, a sample holds few of them, and more often too few than too many.
 */
const BY_FREQUENCY = [
  { leastPerYear: 252, halfLives: [3, 15, 80], weights: [0.37, 0.33, 0.23], storminess: 1.6, wander: 0.47 },
  { leastPerYear: 52, halfLives: [1.5, 6, 24], weights: [0.36, 0.32, 0.2], storminess: 1.45, wander: 0.45 },
  { leastPerYear: 0, halfLives: [1.5, 6, 24], weights: [0.33, 0.3, 0.2], storminess: 1.35, wander: 0.3 },
];
const WINDOW = { years: 10, leastPeriods: 240 };

/** The sample chooses among these: how far storms cluster at all, and what share of the news is falls' alone. */
const CANDIDATES = [
  { clustering: 0, lean: 0, prior: 0.05 },
  { clustering: 0.5, lean: 0, prior: 0.05 },
  { clustering: 0.5, lean: 0.6, prior: 0.05 },
  { clustering: 1, lean: 0, prior: 0.25 },
  { clustering: 1, lean: 0.3, prior: 0.3 },
  { clustering: 1, lean: 0.6, prior: 0.3 },
];
/** The power of the likelihood. At 1, a calm year or two would pass for proof that there are no storms. */
const TEMPER = 0.5;

/** A variance under this is rounding. */
const NO_VARIANCE = 1e-24;

/** The squares, with a share `lean` of their total moved onto the falls. */
function newsOf(values: Float64Array, lean: number): Float64Array {
  let falls = 0;
  for (let t = 0; t < values.length; t++) if (values[t] < 0) falls += values[t] * values[t];
  const [ofRise, ofFall] = falls > 0 ? [1 - lean, 1 - lean + (lean * dot(values, values)) / falls] : [1, 1];
  const news = new Float64Array(values.length);
  for (let t = 0; t < values.length; t++) news[t] = (values[t] < 0 ? ofFall : ofRise) * values[t] * values[t];
  return news;
}

/** How far the memories of the `news` before each period put its variance above 1, and where they end. */
function remember(
  news: Float64Array,
  rates: number[],
  weights: number[],
): { excess: Float64Array; ends: number[] } {
  const excess = new Float64Array(news.length);
  const ends = rates.map((rate, k) => {
    let average = 1;
    for (let t = 0, weight = weights[k]; t < news.length; t++) {
      excess[t] += weight * (average - 1);
      average += rate * (news[t] - average);
    }
    return average;
  });
  return { excess, ends };
}

/** Under Student's t with 7 degrees of freedom, so that no single period decides. */
function logLikelihood(
  surprises: Float64Array,
  [even, ofFalls]: Float64Array[],
  { clustering, lean }: { clustering: number; lean: number },
): number {
  let total = 0;
  let product = 1;
  for (let t = 0; t < surprises.length; t++) {
    const variance = 1 + clustering * (even[t] + lean * (ofFalls[t] - even[t]));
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
function chosenBy(surprises: Float64Array, excesses: Float64Array[]): { clustering: number; lean: number } {
  const fits = CANDIDATES.map((candidate) => logLikelihood(surprises, excesses, candidate));
  const best = Math.max(...fits);
  const chances = CANDIDATES.map(({ prior }, k) => prior * Math.exp(TEMPER * (fits[k] - best)));
  const average = (key: 'clustering' | 'lean'): number =>
    sum(CANDIDATES.map((candidate, k) => chances[k] * candidate[key])) / sum(chances);
  return { clustering: average('clustering'), lean: average('lean') };
}

/** Scales them to a mean square of 1, and returns what it was. */
function standardise(values: Float64Array): number {
  const variance = dot(values, values) / values.length;
  const unit = variance > NO_VARIANCE ? 1 / Math.sqrt(variance) : 0;
  for (let t = 0; t < values.length; t++) values[t] *= unit;
  return unit && variance;
}

function residualsOf(surprises: Float64Array, excess: Float64Array, clustering: number): Float64Array {
  const residuals = demeaned(
    tabulate(surprises.length, (t) => surprises[t] / Math.sqrt(1 + clustering * excess[t])),
  );
  standardise(residuals);
  return residuals;
}

/** A `longRun` volatility that is given is what the variance reverts to. */
export function fitVolatility(
  returns: Float64Array,
  periodsPerYear: number,
  longRun?: number,
): VolatilityModel {
  const [{ halfLives, weights, storminess, wander }] = BY_FREQUENCY.filter(
    (own) => periodsPerYear >= own.leastPerYear,
  );
  const rates = halfLives.map((halfLife) => 1 - 0.5 ** (1 / halfLife));
  const deviations = demeaned(
    returns.subarray(-Math.max(WINDOW.years * periodsPerYear, WINDOW.leastPeriods)),
  );
  const carryOver = carryOverOf(deviations);
  const surprises = surprisesIn(deviations, carryOver);
  const level = standardise(surprises);

  const excesses = [0, 1].map((lean) => remember(newsOf(surprises, lean), rates, weights).excess);
  const { clustering, lean } = chosenBy(surprises, excesses);
  const { excess, ends } = remember(newsOf(surprises, lean), rates, weights);
  const residuals = residualsOf(surprises, excess, clustering);
  const usual =
    longRun === undefined
      ? level * (1 + (storminess - 1) * clustering ** 2)
      : longRun ** 2 / varianceRatios(carryOver).period;
  return {
    floor: usual * (1 - clustering * sum(weights)),
    memories: rates.map((rate, k) => ({ rate, weight: clustering * weights[k], value: level * ends[k] })),
    wander: clustering * wander,
    residuals,
    news: newsOf(residuals, lean),
    carryOver,
    latest: [1, 2, 3].map((back) => deviations[deviations.length - back] ?? 0) as CarryOver,
  };
}

/** The root of the variance to expect of a period's return, on average over the next `periods`. */
export function expectedVolatility({ floor, memories, carryOver }: VolatilityModel, periods: number): number {
  const values = memories.map(({ value }) => value);
  let total = 0;
  for (let t = 0; t < periods; t++) {
    let variance = floor;
    for (let k = 0; k < values.length; k++) variance += memories[k].weight * values[k];
    for (let k = 0; k < values.length; k++) values[k] += memories[k].rate * (variance - values[k]);
    total += variance;
  }
  return Math.sqrt((varianceRatios(carryOver).period * total) / periods);
}
