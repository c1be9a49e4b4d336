import type { CustomSeriesOption, EChartsOption, SeriesOption } from 'echarts';
import type { PortfolioResult } from '../../analysis/contract';
import { ruleLabel } from '../../shared/rules/rule-names';
import { compactPercent, percent } from '../format';
import { ASSET_COLORS, paletteOf, ruleColor, type Look } from '../look';
import {
  areCrowded,
  assetAxis,
  categoryAxis,
  framed,
  line,
  shortened,
  tooltip,
  tooltipHtml,
  valueAxis,
} from './common';

const MOST_BARS = 40;
const LONGEST_ROW_LABEL = 34;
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
  horizontal = false,
): EChartsOption {
  const bars: SeriesOption[] = sets.map(({ rule, values }) => ({
    type: 'bar',
    name: ruleLabel(rule),
    color: ruleColor(rule, look),
    data: shown.map((i) => values[i]),
    // Pale whiskers would be lost on the dark theme's bright bars.
    itemStyle: { opacity: look.dark ? 0.75 : 1 },
    ...BAR_SPACING,
  }));
  const whiskers = sets.flatMap((set, slot) =>
    set.lower ? [whiskersOf(look, set, shown, slot, sets.length, horizontal)] : [],
  );
  const describe = ({ values, lower, upper }: BarSet, i: number): string =>
    percent(values[i]) + (lower && upper ? `  (${percent(lower[i], 1)} to ${percent(upper[i], 1)})` : '');
  const names = shown.map((i) => assets[i]);
  const sizeAxis = valueAxis(look, axisName, compactPercent);
  const rowLabels = {
    interval: 0,
    color: paletteOf(look).text,
    fontSize: look.interactive ? 12 : 10,
    formatter: (name: string) => shortened(name, LONGEST_ROW_LABEL),
  };
  return framed(
    look,
    {
      xAxis: horizontal ? sizeAxis : assetAxis(look, names),
      yAxis: horizontal ? categoryAxis(look, names, rowLabels, { inverse: true }) : sizeAxis,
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

/** Columns while the names fit side by side; otherwise rows, for as many of the `ranked` assets as can be read. */
export function rankedBars(
  look: Look,
  assets: string[],
  ranked: number[],
  sets: BarSet[],
  axisName: string,
): { option: EChartsOption; height: number; shown: number[] } {
  const horizontal = areCrowded(ranked.map((i) => assets[i]));
  const [bar, room, columnsHeight] = look.interactive ? [7, 470, 340] : [4, 340, 290];
  const rowHeight = Math.max(2 * bar, bar * sets.length) + 8;
  const shown = horizontal ? ranked.slice(0, Math.floor(room / rowHeight)) : ranked;
  return {
    option: barsByAsset(look, assets, shown, sets, axisName, horizontal),
    height: horizontal ? 84 + rowHeight * shown.length : columnsHeight,
    shown,
  };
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
  horizontal: boolean,
): CustomSeriesOption {
  const style = { stroke: paletteOf(look).text, lineWidth: 1 };
  return {
    type: 'custom',
    // Sharing the bars' name lets the legend hide both.
    name: ruleLabel(rule),
    color: ruleColor(rule, look),
    data: shown.map((i, position) => [position, lower[i], upper[i]]),
    encode: horizontal ? { y: 0, x: [1, 2] } : { x: 0, y: [1, 2] },
    z: 5,
    silent: true,
    renderItem: (_, api) => {
      const visible = api.currentSeriesIndices().filter((index) => index < slots);
      const layout = api.barLayout({ ...BAR_SPACING, count: visible.length });
      const { offsetCenter = 0, width = 0 } = layout?.[visible.indexOf(slot)] ?? {};
      // Pairs are worked out as for columns, and swapped for rows.
      const turned = ([a, b]: number[]): number[] => (horizontal ? [b, a] : [a, b]);
      const [[centre, bottom], [, top]] = [1, 2].map((end) =>
        turned(api.coord(turned([Number(api.value(0)), Number(api.value(end))]))),
      );
      const segment = (from: number[], to: number[]): Record<'x1' | 'y1' | 'x2' | 'y2', number> => {
        const [[x1, y1], [x2, y2]] = [turned(from), turned(to)];
        return { x1, y1, x2, y2 };
      };
      const middle = centre + offsetCenter;
      const cap = Math.min(4, width / 3);
      const segments = [
        segment([middle, bottom], [middle, top]),
        ...[bottom, top].map((end) => segment([middle - cap, end], [middle + cap, end])),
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
