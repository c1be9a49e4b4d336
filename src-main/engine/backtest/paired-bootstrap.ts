import { TAIL_PROBABILITY } from '../inference/error-model';
import type { Interval } from '../inference/outlook';
import { tabulate } from '../linalg/vector';
import { SHORTFALL_LEVEL } from '../spectral/spectral-measure';
import { ascendingOrder } from '../statistics/order';
import { circularBlocks, Random } from '../statistics/random';
import { quantileOfSorted } from '../statistics/summary';
import { NO_VOLATILITY } from './performance';

/** A rule's figure less the baseline's, with a 95% percentile interval. Units are those of `Performance`. */
export interface Differences {
  sharpe: Interval;
  volatility: Interval;
  expectedShortfall: Interval;
}

export interface ComparisonOptions {
  periodsPerYear: number;
  blockLength: number;
  resamples: number;
  seed: number;
}

/** Resamples the same circular blocks of every series, so that what they share cancels. */
export function compareWithBaseline(
  baseline: Float64Array,
  others: Float64Array[],
  options: ComparisonOptions,
): Differences[] {
  const periods = baseline.length;
  const [base, ...rest] = [baseline, ...others].map((series) => ({ series, order: ascendingOrder(series) }));
  const differencesAt = (counts: Float64Array): number[][] => {
    const reference = figuresOf(base, counts, options.periodsPerYear);
    return rest.map((other) =>
      figuresOf(other, counts, options.periodsPerYear).map((value, k) => value - reference[k]),
    );
  };
  const counts = new Float64Array(periods).fill(1);
  const observed = differencesAt(counts);
  const draws = Array.from({ length: options.resamples }, (_, resample) => {
    counts.fill(0);
    const indices = circularBlocks(periods, options.blockLength, new Random(options.seed, resample));
    for (let i = 0; i < periods; i++) counts[indices[i]]++;
    return differencesAt(counts);
  });
  return observed.map((estimates, rule) => {
    const [sharpe, volatility, expectedShortfall] = estimates.map((estimate, k) => {
      const sorted = tabulate(draws.length, (draw) => draws[draw][rule][k]).sort();
      return {
        estimate,
        lower: quantileOfSorted(sorted, TAIL_PROBABILITY),
        upper: quantileOfSorted(sorted, 1 - TAIL_PROBABILITY),
      };
    });
    return { sharpe, volatility, expectedShortfall };
  });
}

/** A resample is given as each period's count, so that it needs no sort of its own. */
function figuresOf(
  { series, order }: { series: Float64Array; order: Int32Array },
  counts: Float64Array,
  periodsPerYear: number,
): number[] {
  const periods = series.length;
  let total = 0;
  let squares = 0;
  for (let i = 0; i < periods; i++) {
    total += counts[i] * series[i];
    squares += counts[i] * series[i] * series[i];
  }
  const volatility = Math.sqrt(
    (periodsPerYear * Math.max(0, squares - (total * total) / periods)) / (periods - 1),
  );
  const tail = (1 - SHORTFALL_LEVEL) * periods;
  let loss = 0;
  for (let rank = 0, wanted = tail; wanted > 0; rank++) {
    const taken = Math.min(wanted, counts[order[rank]]);
    loss -= taken * series[order[rank]];
    wanted -= taken;
  }
  return [
    volatility > NO_VOLATILITY ? (periodsPerYear * total) / periods / volatility : 0,
    volatility,
    loss / tail,
  ];
}
