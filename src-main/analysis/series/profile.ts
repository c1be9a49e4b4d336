import { deepestFall } from '../../engine/backtest/episodes';
import { NO_VOLATILITY, wealthPath } from '../../engine/backtest/performance';
import { rankWeights, SHORTFALL_LEVEL, singleLevel } from '../../engine/spectral/spectral-measure';
import { mean, quantileOfSorted, standardDeviation } from '../../engine/statistics/summary';
import { range } from '../../shared/lists';
import { formatPercent, percentText } from '../../shared/wording';
import type { DatasetInput } from '../problem';
import type { SeriesFigures, SeriesProfile } from './result';

const MOST_DATES = 800;
const MOST_POINTS = 1e6;
/** In standard deviations of the other periods. A move as large as a missed share split needs fewer. */
const JUMP = { deviations: 25, splitSize: 0.45, splitDeviations: 8 };
const MOST_UNCHANGED = 0.25;
/** Both a year's volatility and a multiple of the median asset's: the mark of a wrong unit. */
const WILD = { volatility: 1, multiple: 4 };

function oddityOf(
  sorted: Float64Array,
  { worst, best }: Pick<SeriesFigures, 'worst' | 'best'>,
): string | undefined {
  const unchanged = sorted.reduce((count, value) => count + Number(Math.abs(value) < NO_VOLATILITY), 0);
  if (unchanged > MOST_UNCHANGED * sorted.length)
    return `Unchanged ${percentText(unchanged / sorted.length, 0)} of the time`;
  const { value, date } = -worst.value > best.value / (1 + best.value) ? worst : best;
  const others = sorted.subarray(1, -1);
  const deviations = Math.abs(value - mean(others)) / standardDeviation(others);
  const isJump = deviations > (Math.abs(value) > JUMP.splitSize ? JUMP.splitDeviations : JUMP.deviations);
  return isJump && others.length > 10
    ? `${value < 0 ? 'Fell' : 'Rose'} ${formatPercent(Math.abs(value))}, ${date}`
    : undefined;
}

export function profileSeries({ dataset: { panel } }: Pick<DatasetInput, 'dataset'>): SeriesProfile {
  const { assets, dates, returns, riskFree, periodsPerYear } = panel;
  const periods = dates.length;
  const count = Math.min(periods, MOST_DATES, Math.ceil(MOST_POINTS / assets.length));
  const drawn = range(0, count).map((k) => Math.round((k * (periods - 1)) / Math.max(1, count - 1)));
  const wealth = new Float32Array(assets.length * count);
  const tailWeights = rankWeights(singleLevel(SHORTFALL_LEVEL), periods).reverse();
  const total = new Float64Array(periods);

  const series = assets.map((asset, i): SeriesFigures => {
    for (let t = 0; t < periods; t++) total[t] = returns[t * assets.length + i] + riskFree[t];
    const filled = panel.filled?.[i] ?? 0;
    const path = wealthPath(total);
    drawn.forEach((t, k) => (wealth[i * count + k] = path[t]));
    const sorted = total.slice().sort();
    const [worst, best] = [sorted[0], sorted[periods - 1]].map((value) => ({
      value,
      date: dates[total.indexOf(value)],
    }));
    const [centre, spread] = [mean(total), standardDeviation(total)];
    let [fourth, shortfall] = [0, 0];
    for (let t = 0; t < periods; t++) {
      const square = (total[t] - centre) * (total[t] - centre);
      fourth += square * square;
      shortfall -= tailWeights[t] * sorted[t];
    }
    return {
      asset,
      growth: Math.max(0, path[periods - 1]) ** (periodsPerYear / periods) - 1,
      volatility: spread * Math.sqrt((periodsPerYear * periods) / Math.max(1, periods - 1)),
      maxDrawdown: deepestFall(total, { start: 0, end: periods }).depth,
      expectedShortfall: shortfall,
      worst,
      best,
      excessKurtosis: spread > NO_VOLATILITY ? fourth / periods / spread ** 4 - 3 : null,
      filled: filled / periods,
      realFrom: filled > 0 ? dates[filled] : undefined,
      oddity: oddityOf(sorted, { worst, best }),
    };
  });

  const median = quantileOfSorted(Float64Array.from(series, ({ volatility }) => volatility).sort(), 0.5);
  for (const figures of series)
    if (figures.volatility > Math.max(WILD.volatility, WILD.multiple * median))
      figures.oddity ??= 'Far more volatile than the rest';
  return { periodsPerYear, series, dates: drawn.map((t) => dates[t]), wealth };
}
