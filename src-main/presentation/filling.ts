/** What has been filled in, and how well. */

import type { LineSeriesOption } from 'echarts/charts';
import type { DataSummary } from '../analysis/contract';
import { POOR_FIT } from '../shared/thresholds';
import { formatCount } from '../shared/wording';
import { ASSET_COLUMN, textColumn, type Table } from './blocks';
import { timeOf } from './charts/time';
import { paletteOf, type Look } from './look';

export const FILLED_LABEL = 'Filled in';

export function fillingTable({ reading: { filling } }: DataSummary, look: Look): Table[] {
  if (!filling) return [];
  const { isPanel, first, periods, assets } = filling;
  const [color] = paletteOf(look).diverging;
  return [
    {
      kind: 'table',
      id: 'filling',
      title: 'What is filled in',
      caption: `Back to ${first}, ${isPanel ? 'for every result' : 'for the stress tests and the projection only'}. A filled return is an estimate from older series, with a residual from a real period.`,
      columns: [
        ASSET_COLUMN,
        textColumn('Real from'),
        {
          label: FILLED_LABEL,
          format: 'percent1',
          hint: 'The share of its returns in the long history that are not data.',
        },
        textColumn('From'),
        {
          label: 'Explained',
          format: 'percent1',
          hint: 'The share of its variance that those series explain, in real periods left out of the fit.',
        },
      ],
      rows: [...assets]
        .sort((a, b) => a.explained - b.explained)
        .map(({ asset, realFrom, filledPeriods, source, explained }) => [
          asset,
          realFrom,
          filledPeriods / periods,
          typeof source === 'string' ? source : `${formatCount(source)} older series`,
          explained < POOR_FIT ? { value: explained, color } : explained,
        ]),
      sortable: true,
    },
  ];
}

/** Shades a chart over time up to the date from which everything is real. */
export function filledShade(look: Look, first: string, realFrom: string): LineSeriesOption {
  const { muted } = paletteOf(look);
  return {
    type: 'line',
    data: [],
    silent: true,
    markArea: {
      silent: true,
      itemStyle: { color: muted, opacity: 0.13 },
      label: { position: 'insideTopLeft', color: muted, opacity: 1, fontSize: 11 },
      data: [[{ name: 'Partly filled in', xAxis: timeOf(first) }, { xAxis: timeOf(realFrom) }]],
    },
  };
}
