import type { EChartsOption, LineSeriesOption, XAXisComponentOption, YAXisComponentOption } from 'echarts';
import textWidth from 'fast-string-width';
import { compact, escapeHtml } from '../format';
import { FONT_FAMILY, paletteOf, type Look } from '../look';

export type Formatter = (value: number) => string;
type Axis = XAXisComponentOption & YAXisComponentOption;

const LONGEST_LABEL = 22;
const LONGEST_LEGEND = 28;

/** Keeps both ends, since the names in a family of funds often differ only in the last few letters. */
export function shortened(name: string, longest = LONGEST_LABEL): string {
  const characters = [...name];
  if (textWidth(name) <= longest) return name;
  const kept = Math.floor(((longest - 1) * characters.length) / textWidth(name));
  const tail = Math.ceil(kept / 3);
  return `${characters.slice(0, kept - tail).join('')}…${characters.slice(-tail).join('')}`;
}

export function valueAxis(look: Look, name: string, format: Formatter = compact, extra: object = {}): Axis {
  const { muted, line } = paletteOf(look);
  return {
    type: 'value',
    name,
    nameLocation: 'middle',
    nameGap: 26,
    nameTextStyle: { color: muted },
    axisLabel: { color: muted, formatter: format, hideOverlap: true },
    axisLine: { show: false },
    axisTick: { show: false },
    splitLine: { lineStyle: { color: line } },
    ...extra,
  } as Axis;
}

export function categoryAxis(
  look: Look,
  labels: string[],
  labelOptions: object = {},
  extra: object = {},
): Axis {
  const { muted, line } = paletteOf(look);
  return {
    type: 'category',
    data: labels,
    nameLocation: 'middle',
    nameGap: 26,
    nameTextStyle: { color: muted },
    axisLabel: { color: muted, formatter: (label: string) => shortened(label), ...labelOptions },
    axisLine: { lineStyle: { color: line } },
    axisTick: { show: false },
    ...extra,
  } as Axis;
}

/** Whether the names would touch if they were written side by side. */
export function areCrowded(names: string[]): boolean {
  return names.length * Math.max(...names.map((name) => textWidth(shortened(name)) + 2)) > 90;
}

/** Every asset is named, slanted if need be. */
export function assetAxis(look: Look, assets: string[]): Axis {
  return categoryAxis(look, assets, {
    interval: 0,
    rotate: areCrowded(assets) ? 45 : 0,
    fontSize: assets.length > 30 || !look.interactive ? 10 : 12,
  });
}

/** Tooltips are HTML, so every piece of text passes through here. */
export function tooltipHtml(
  heading: string,
  lines: { label: string; value: string; color?: string }[],
): string {
  const rows = lines.map(({ label, value, color }) => {
    const dot = color ? `<span style="color:${escapeHtml(color)}">●</span> ` : '';
    return `<div style="display:flex;gap:16px;justify-content:space-between"><span>${dot}${escapeHtml(label)}</span><b>${escapeHtml(value)}</b></div>`;
  });
  return `<b>${escapeHtml(heading)}</b>${rows.join('')}`;
}

/** What ECharts tells a tooltip about one series at the pointer. */
export interface Hovered {
  seriesName: string;
  seriesIndex: number;
  dataIndex: number;
  name: string;
  color: string;
  value: number | number[];
}

export function tooltip(
  trigger: 'axis' | 'item',
  html: (hovered: Hovered[]) => string,
): EChartsOption['tooltip'] {
  return { trigger, formatter: (params) => html([params].flat() as unknown as Hovered[]) };
}

/** Lists each series' value under a heading made from the x value or the category's name. */
export function axisTooltip(
  heading: (x: number, name: string) => string,
  format: Formatter,
): EChartsOption['tooltip'] {
  return tooltip('axis', (hovered) => {
    const coordinates = ({ value, dataIndex }: Hovered): number[] =>
      Array.isArray(value) ? value : [dataIndex, value];
    const lines = hovered
      .filter((item) => Number.isFinite(coordinates(item)[1]))
      .map((item) => ({ label: item.seriesName, value: format(coordinates(item)[1]), color: item.color }));
    return tooltipHtml(heading(coordinates(hovered[0])[0], hovered[0].name), lines);
  });
}

export function line(
  name: string,
  color: string,
  data: (number | null | (number | null)[])[],
  extra: LineSeriesOption = {},
): LineSeriesOption {
  return {
    type: 'line',
    name,
    color,
    data,
    showSymbol: false,
    symbol: 'circle',
    ...extra,
    lineStyle: { width: 2, ...extra.lineStyle },
  };
}

export const DASHED: LineSeriesOption = { lineStyle: { type: 'dashed', width: 1.5 } };

/** The frame that all charts share. `legend` names the series to list. */
export function framed(look: Look, option: EChartsOption, legend: string[] = []): EChartsOption {
  const { text, muted, line: border, surface } = paletteOf(look);
  // A printed legend cannot scroll, so it wraps, and the plot moves down to make room.
  const legendWidth = legend.reduce(
    (width, name) => width + 32 + 6.5 * textWidth(shortened(name, LONGEST_LEGEND)),
    0,
  );
  const legendRows = look.interactive || legend.length <= 3 ? 1 : Math.ceil(legendWidth / 620);
  return {
    animation: false,
    backgroundColor: surface,
    textStyle: { fontFamily: FONT_FAMILY, color: text },
    ...option,
    legend: {
      show: legend.length > 0,
      data: legend,
      type: look.interactive ? 'scroll' : 'plain',
      top: 0,
      left: 0,
      itemWidth: 14,
      itemHeight: 8,
      formatter: (name) => shortened(name, LONGEST_LEGEND),
      textStyle: { color: text, fontSize: look.interactive ? 12 : 11 },
      pageTextStyle: { color: muted },
      pageIconColor: text,
    },
    grid: {
      left: 6,
      right: 14,
      top: legend.length > 0 ? 14 + 22 * legendRows : 12,
      bottom: 6,
      outerBoundsMode: 'same',
      outerBoundsContain: 'all',
      ...option.grid,
    },
    tooltip: {
      confine: true,
      backgroundColor: surface,
      borderColor: border,
      textStyle: { color: text, fontSize: 12 },
      ...option.tooltip,
    },
  };
}
