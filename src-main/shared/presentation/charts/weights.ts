import type { CustomSeriesOption, EChartsOption, SeriesOption } from 'echarts';
import type { PortfolioResult } from '../../../analysis/contract';
import { ruleLabel } from '../../rules/rule-names';
import { compactPercent, percent } from '../format';
import { ASSET_COLORS, paletteOf, ruleColor, type Look } from '../look';
import { assetAxis, framed, line, tooltip, tooltipHtml, valueAxis } from './common';

const MOST_BARS = 40;
const BAR_SPACING = { barGap: '8%', barCategoryGap: '28%', barMaxWidth: 44 };

/** All the assets in their own order, or, when there are too many to read, those with the largest `sizes`. */
export function assetsToShow(sizes: number[][], most = MOST_BARS): number[] {
  const indices = Array.from(sizes[0].keys());
  if (indices.length <= most) return indices;
  const largest = indices.map((i) => sizes.reduce((size, values) => Math.max(size, Math.abs(values[i])), 0));
  return indices.sort((a, b) => largest[b] - largest[a]).slice(0, most);
}

export interface BarSet {
  rule: string;
  values: number[];
  lower?: number[];
  upper?: number[];
}

/** A bar for each rule and shown asset, with whiskers where a set has intervals. */
export function barsByAsset(
  look: Look,
  assets: string[],
  shown: number[],
  sets: BarSet[],
  axisName: string,
): EChartsOption {
  const bars: SeriesOption[] = sets.map(({ rule, values }) => ({
    type: 'bar',
    name: ruleLabel(rule),
    color: ruleColor(rule, look),
    data: shown.map((i) => values[i]),
    ...BAR_SPACING,
  }));
  const whiskers = sets.flatMap((set, slot) =>
    set.lower ? [whiskersOf(look, set, shown, slot, sets.length)] : [],
  );
  const describe = ({ values, lower, upper }: BarSet, i: number): string =>
    percent(values[i]) + (lower && upper ? `  (${percent(lower[i], 1)} to ${percent(upper[i], 1)})` : '');
  return framed(
    look,
    {
      xAxis: assetAxis(
        look,
        shown.map((i) => assets[i]),
      ),
      yAxis: valueAxis(look, axisName, compactPercent),
      series: [...bars, ...whiskers],
      tooltip: tooltip('axis', ([{ dataIndex }]) =>
        tooltipHtml(
          assets[shown[dataIndex]],
          sets.map((set) => ({
            label: ruleLabel(set.rule),
            value: describe(set, shown[dataIndex]),
            color: ruleColor(set.rule, look),
          })),
        ),
      ),
    },
    sets.map(({ rule }) => ruleLabel(rule)),
  );
}

export function weightBars(portfolios: PortfolioResult[]): BarSet[] {
  return portfolios.map(({ rule, weights, lower, upper, errorMethod }) => ({
    rule,
    values: weights,
    ...(errorMethod === 'none' || !lower || !upper ? {} : { lower, upper }),
  }));
}

function whiskersOf(
  look: Look,
  { rule, lower = [], upper = [] }: BarSet,
  shown: number[],
  slot: number,
  slots: number,
): CustomSeriesOption {
  const style = { stroke: paletteOf(look).text, lineWidth: 1, opacity: 0.7 };
  return {
    type: 'custom',
    // Sharing the bars' name lets the legend hide both.
    name: ruleLabel(rule),
    color: ruleColor(rule, look),
    data: shown.map((i, position) => [position, lower[i], upper[i]]),
    encode: { x: 0, y: [1, 2] },
    z: 5,
    silent: true,
    renderItem: (_, api) => {
      const visible = api.currentSeriesIndices().filter((index) => index < slots);
      const layout = api.barLayout({ ...BAR_SPACING, count: visible.length });
      const { offsetCenter = 0, width = 0 } = layout?.[visible.indexOf(slot)] ?? {};
      const [[centre, bottom], [, top]] = [1, 2].map((end) => api.coord([api.value(0), api.value(end)]));
      const x = centre + offsetCenter;
      const cap = Math.min(4, width / 3);
      const segments = [
        { x1: x, y1: bottom, x2: x, y2: top },
        ...[bottom, top].map((y) => ({ x1: x - cap, y1: y, x2: x + cap, y2: y })),
      ];
      return {
        type: 'group',
        children: bottom === top ? [] : segments.map((shape) => ({ type: 'line', shape, style })),
      };
    },
  };
}

/** Weights along some path: stacked areas when all are long, and otherwise lines. Small holdings are summed. */
export function weightPaths(
  look: Look,
  assets: string[],
  path: { x: number; weights: number[] }[],
  step: boolean,
): { series: SeriesOption[]; legend: string[]; axisOptions?: object } {
  if (path.length === 0) return { series: [], legend: [] };
  const averages = assets.map((_, i) => path.reduce((total, { weights }) => total + Math.abs(weights[i]), 0));
  const shown = assetsToShow([averages], ASSET_COLORS.length);
  const stacked = path.every(({ weights }) => weights.every((weight) => weight > -1e-9));
  const style = {
    // Stacked steps leave gaps between the areas.
    step: step && !stacked ? ('end' as const) : undefined,
    ...(stacked
      ? { stack: 'weights', areaStyle: { opacity: 0.85 }, lineStyle: { width: 0 } }
      : { lineStyle: { width: 1.5 } }),
  };
  const series = shown.map((i, k) =>
    line(
      assets[i],
      ASSET_COLORS[k],
      path.map(({ x, weights }) => [x, weights[i]]),
      style,
    ),
  );
  if (stacked && shown.length < assets.length) {
    const rest = path.map(({ x, weights }) => [
      x,
      weights.reduce((total, weight, i) => total + (shown.includes(i) ? 0 : weight), 0),
    ]);
    const others = assets.filter((_, i) => !shown.includes(i));
    series.push(
      line(others.length > 1 ? `${others.length} others` : others[0], paletteOf(look).line, rest, style),
    );
  }
  // A total of 100.0000001% would otherwise stretch the axis to 120%.
  const isFull = stacked && path.every(({ weights }) => Math.abs(weights.reduce((a, b) => a + b) - 1) < 1e-6);
  return {
    series,
    legend: series.map(({ name }) => String(name)),
    axisOptions: isFull ? { min: 0, max: 1 } : {},
  };
}
