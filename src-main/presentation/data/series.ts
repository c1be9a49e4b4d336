import type { LineSeriesOption } from 'echarts';
import type { SeriesProfile } from '../../analysis/contract';
import { ASSET_COLUMN, textColumn, type Cell, type Chart, type Table } from '../blocks';
import { axisTooltip, framed, line, valueAxis } from '../charts/common';
import { timeAxis, timeOf } from '../charts/time';
import { compact, fixed, periodNoun } from '../format';
import { ASSET_COLORS, paletteOf, type Look } from '../look';
import { FILLED_LABEL, filledShade } from '../filling';

/** Up to this many assets are all drawn; those beyond the colours are dashed. */
export const MOST_LINES = 12;
const MOST_ODD_LINES = 4;
const SPREAD = [
  ['Top 5%', 0.95],
  ['Median', 0.5],
  ['Bottom 5%', 0.05],
] as const;

/** Those that stand out, the best and the worst. */
function notableAssets({ series }: SeriesProfile): number[] {
  const byGrowth = Array.from(series.keys()).sort((a, b) => series[b].growth - series[a].growth);
  const odd = byGrowth
    .filter((i) => series[i].oddity)
    .sort((a, b) => (series[b].excessKurtosis ?? 0) - (series[a].excessKurtosis ?? 0));
  return [...odd.slice(0, MOST_ODD_LINES), byGrowth[0], byGrowth[series.length - 1]];
}

/** `traced` is an asset to draw in any case. */
export function growthChart(profile: SeriesProfile, look: Look, traced?: string): Chart {
  const { series, dates, wealth } = profile;
  const times = dates.map(timeOf);
  const isWide = series.length > MOST_LINES;
  const tracedAt = series.findIndex(({ asset }) => asset === traced);
  const shown = isWide
    ? [...new Set([...notableAssets(profile), ...(tracedAt < 0 ? [] : [tracedAt])])]
    : Array.from(series.keys());
  let [least, most] = [1, 1];
  // A logarithmic axis has no place for a total loss.
  const points = (valueAt: (k: number) => number): (number | null)[][] =>
    times.map((time, k) => {
      const value = valueAt(k);
      if (!(value > 0 && Number.isFinite(value))) return [time, null];
      [least, most] = [Math.min(least, value), Math.max(most, value)];
      return [time, value];
    });
  const lines = shown.map((i, place) =>
    line(
      series[i].asset,
      ASSET_COLORS[place % ASSET_COLORS.length],
      points((k) => wealth[i * dates.length + k]),
      {
        lineStyle: {
          width: i === tracedAt ? 2.5 : 1.3,
          type: place < ASSET_COLORS.length ? 'solid' : 'dashed',
        },
        emphasis: { focus: 'series' },
      },
    ),
  );
  if (isWide) {
    const ranked = dates.map((_, k) =>
      new Float32Array(series.length).map((_, i) => wealth[i * dates.length + k]).sort(),
    );
    const spread = SPREAD.map(([name, share]): LineSeriesOption =>
      line(
        name,
        paletteOf(look).muted,
        points((k) => ranked[k][Math.round(share * (series.length - 1))]),
        {
          lineStyle: share === 0.5 ? { width: 2.5 } : { width: 1.2, type: 'dotted' },
        },
      ),
    );
    lines.push(...spread);
  }
  const realFrom = series.map((own) => own.realFrom ?? '').reduce((a, b) => (b > a ? b : a));
  const logBase = most / least > 300 ? 10 : 2;
  const axis = most / least > 4 ? { type: 'log', logBase } : { scale: true };
  return {
    kind: 'chart',
    id: 'growth',
    title: 'The growth of 1 in each asset',
    caption:
      `Total returns${'type' in axis ? ', on a logarithmic scale' : ''}.` +
      (isWide
        ? ` Grey lines give the spread of all ${fixed(series.length, 0)} assets. Beside them are the best, the worst and the first of any that stand out.`
        : '') +
      (realFrom ? ` In the shaded time, before ${realFrom}, some of the returns are filled in.` : ''),
    height: 320,
    option: framed(
      look,
      {
        useUTC: true,
        xAxis: timeAxis(look, dates),
        yAxis: valueAxis(look, '', compact, axis),
        series: realFrom ? [...lines, filledShade(look, dates[0], realFrom)] : lines,
        tooltip: axisTooltip((time) => dates[times.indexOf(time)] ?? '', compact),
      },
      lines.map(({ name }) => String(name)),
    ),
  };
}

/** Series that stand out come first. */
export function seriesTable({ series, periodsPerYear }: SeriesProfile, look: Look): Table {
  const period = periodNoun(periodsPerYear);
  const odd = series.filter(({ oddity }) => oddity);
  const [color] = paletteOf(look).diverging;
  const isFilled = series.some(({ filled }) => filled > 0);
  const mark = (oddity?: string): Cell[] =>
    odd.length === 0 ? [] : [oddity ? { value: oddity, color } : null];
  return {
    kind: 'table',
    id: 'series',
    title: 'Return and risk of each asset',
    caption:
      odd.length > 0
        ? `${odd.length} of ${fixed(series.length, 0)} ${odd.length === 1 ? 'stands' : 'stand'} out, listed first. That may be real, or a missed split, a stale price or a wrong unit: check it against the source.`
        : 'Total returns. No series stands out for a jump, stale prices or its volatility.',
    columns: [
      ASSET_COLUMN,
      ...(odd.length > 0 ? [textColumn('Stands out')] : []),
      ...(isFilled
        ? [
            {
              label: FILLED_LABEL,
              format: 'percent1' as const,
              hint: 'The share of the returns behind these figures that are not data.',
            },
          ]
        : []),
      { label: 'Return', format: 'percent1', hint: 'Compound total return, a year.' },
      { label: 'Volatility', format: 'percent1', hint: 'A year.' },
      { label: 'Drawdown', format: 'percent1', hint: 'The deepest fall from a peak.' },
      { label: 'Shortfall', format: 'percent1', hint: `The average loss in the worst 5% of ${period}s.` },
      { label: 'Worst', format: 'percent1', hint: `The worst ${period}.` },
      { label: 'Best', format: 'percent1', hint: `The best ${period}.` },
      {
        label: 'Kurtosis',
        format: 'number',
        hint: 'In excess of a normal law’s. Heavy tails raise it above 0.',
      },
    ],
    rows: [...odd, ...series.filter(({ oddity }) => !oddity)].map((figures) => [
      figures.asset,
      ...mark(figures.oddity),
      ...(isFilled ? [figures.filled] : []),
      figures.growth,
      figures.volatility,
      figures.maxDrawdown,
      figures.expectedShortfall,
      figures.worst.value,
      figures.best.value,
      figures.excessKurtosis,
    ]),
    sortable: true,
  };
}
