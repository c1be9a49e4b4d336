import type { EChartsOption } from 'echarts';
import textWidth from 'fast-string-width';
import { compact, fixed } from '../format';
import { paletteOf, type Look } from '../look';
import { categoryAxis, framed, shortened, tooltip, tooltipHtml, type Formatter } from './common';
import { heatScale } from './heat-scale';

/** More cells than this on a side cannot be seen, and are slow to draw. */
export const MOST_CELLS = 60;
/** Up to this many on a side, each cell has room for its figure. */
export const MOST_FIGURES = 12;

export interface HeatMap {
  assets: string[];
  /** The assets to show, in order. */
  order: number[];
  valueAt(row: number, column: number): number;
  /** By default, three digits of the largest figure, and as many decimals for the rest. */
  format?: Formatter;
  /** Values that the colours must reach, beside those of the pairs. */
  spans?: number[];
  /** For a map that shares its row with another. */
  small?: boolean;
}

/** Assets in each cell's row or column. */
export function blockSize(count: number): number {
  return Math.ceil(count / MOST_CELLS);
}

/** Averages over square blocks of neighbouring assets when there are too many to show one by one. */
export function heatMap(
  look: Look,
  { assets, order, valueAt, format, spans = [], small }: HeatMap,
): EChartsOption {
  const size = blockSize(order.length);
  const blocks = Array.from({ length: Math.ceil(order.length / size) }, (_, k) =>
    order.slice(k * size, (k + 1) * size),
  );
  const labels = blocks.map((block) =>
    block.length > 1 ? `${assets[block[0]]} +${block.length - 1}` : assets[block[0]],
  );
  const data = blocks.flatMap((rows, y) =>
    blocks.map((columns, x) => {
      // An asset's figure with itself would swamp those of the pairs in its block.
      const skipsOwn = x === y && rows.length > 1;
      let total = 0;
      for (const row of rows)
        for (const column of columns) if (!skipsOwn || row !== column) total += valueAt(row, column);
      return [x, y, total / (rows.length * (columns.length - Number(skipsOwn)))];
    }),
  );
  const pairs = data.filter(([x, y]) => x !== y || blocks[x].length > 1);
  const { low, high, colors, inkFor } = heatScale(
    look,
    pairs.map(([, , value]) => value),
    spans,
  );
  const decimals = Math.min(8, Math.max(0, 2 - Math.floor(Math.log10(Math.max(high, -low)))));
  const figure = format ?? ((value: number): string => fixed(value, decimals));
  const { muted, surface } = paletteOf(look);
  const labelOptions = {
    interval: Math.ceil(blocks.length / (small ? 16 : 32)) - 1,
    fontSize: blocks.length > 16 || small ? 10 : 12,
    formatter: (label: string) => shortened(label, small ? 12 : 20),
  };
  const withNumbers = blocks.length <= (small ? 5 : MOST_FIGURES);
  return framed(look, {
    grid: { right: 78 },
    xAxis: categoryAxis(look, labels, {
      ...labelOptions,
      rotate:
        blocks.length * Math.max(...labels.map((label) => textWidth(label))) > (small ? 22 : 60) ? 45 : 0,
    }),
    yAxis: categoryAxis(look, labels, labelOptions, { inverse: true }),
    visualMap: {
      min: low,
      max: high,
      text: [`≥ ${figure(high)}`, `≤ ${figure(low)}`],
      right: 0,
      top: 8,
      itemWidth: 12,
      hoverLink: false,
      inRange: { color: colors },
      textStyle: { color: muted, fontSize: 11 },
    },
    series: [
      {
        type: 'heatmap',
        progressive: 0,
        data: withNumbers
          ? data.map((value) => ({
              value,
              label: { color: inkFor(value[2]) },
            }))
          : data,
        label: {
          show: withNumbers,
          fontSize: small || !look.interactive ? 11 : 12,
          formatter: ({ value }) => figure((value as number[])[2]),
        },
        itemStyle: blocks.length <= 32 ? { borderColor: surface, borderWidth: 1 } : {},
      },
    ],
    tooltip: tooltip('item', ([{ value }]) => {
      const [x, y, cell] = value as number[];
      return tooltipHtml(`${labels[y]} and ${labels[x]}`, [
        { label: size > 1 ? 'Average' : 'Value', value: (format ?? compact)(cell) },
      ]);
    }),
  });
}
