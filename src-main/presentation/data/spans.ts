import type { CustomSeriesOption } from 'echarts';
import type { Coverage, FillReading } from '../../analysis/contract';
import { formatCount } from '../../shared/wording';
import type { Chart } from '../blocks';
import { categoryAxis, framed, tooltip, tooltipHtml, valueAxis } from '../charts/common';
import { ASSET_COLORS, type Look } from '../look';
import { FILLED_LABEL } from '../filling';

type Span = Coverage & { first: string; last: string };

const MOST_LABELLED = 40;
const ROW_PIXELS = 17;
const YEAR_IN_MS = 365.25 * 86_400_000;
const [SELECTED, LEFT_OUT, WINDOW] = ['Selected', 'Left out', 'Dates in use'];

const timeOf = (date: string): number => Date.parse(date);

/** A bar for each `[row, start, end]`, `rows` tall. */
function bars(name: string, color: string, data: number[][], rows: number): CustomSeriesOption {
  return {
    type: 'custom',
    name,
    color,
    data,
    progressive: 0,
    encode: { y: 0, x: [1, 2] },
    renderItem(_, api) {
      const [[left, middle], [right]] = [1, 2].map((end) => api.coord([api.value(end), api.value(0)]));
      const height = Math.max(0.6, rows * (api.size?.([0, 1]) as number[])[1]);
      const shape = { x: left, y: middle - height / 2, width: Math.max(2, right - left), height };
      return { type: 'rect', shape, style: { fill: color } };
    },
  };
}

function band([from, to]: [string, string]): CustomSeriesOption {
  const color = ASSET_COLORS[3];
  return {
    ...bars(WINDOW, color, [[0, timeOf(from), timeOf(to)]], 1),
    silent: true,
    renderItem({ coordSys }, api) {
      const { y, height } = coordSys as unknown as { y: number; height: number };
      const [left, right] = [1, 2].map((end) => api.coord([api.value(end), 0])[0]);
      const shape = { x: left, y, width: Math.max(2, right - left), height };
      return { type: 'rect', shape, style: { fill: `${color}33`, stroke: color, lineWidth: 1.5 } };
    },
  };
}

/** Each asset's history, from its first return to its last. Nothing if they are all alike or have no dates. */
export function spansChart(
  coverage: readonly Coverage[],
  look: Look,
  window?: [string, string],
  filling?: FillReading,
): Chart[] {
  const spans = coverage
    .filter((span): span is Span => span.first !== null && span.first.includes('-'))
    .sort((a, b) => timeOf(a.first) - timeOf(b.first) || timeOf(a.last) - timeOf(b.last));
  if (new Set(spans.map(({ first, last }) => `${first} ${last}`)).size < 2) return [];
  const isLabelled = spans.length <= MOST_LABELLED;
  const [start, end] = [timeOf(spans[0].first), Math.max(...spans.map(({ last }) => timeOf(last)))];
  const years = (end - start) / YEAR_IN_MS;
  const dateText = (time: number): string => {
    const date = new Date(time).toISOString().slice(0, 10);
    if (years > 4) return date.endsWith('-01-01') ? date.slice(0, 4) : '';
    return years > 1 ? date.slice(0, 7) : date;
  };
  const rowsOf = (selected: boolean): number[][] =>
    spans.flatMap((span, row) =>
      span.selected === selected ? [[row, timeOf(span.first), timeOf(span.last)]] : [],
    );
  const filled = new Set(filling?.assets.map(({ asset }) => asset));
  const filledRows = spans.flatMap(({ asset, first }, row) =>
    filling && filled.has(asset) ? [[row, timeOf(filling.first), timeOf(first)]] : [],
  );
  const thickness = isLabelled ? 0.62 : 1;
  const series = [
    bars(SELECTED, ASSET_COLORS[0], rowsOf(true), thickness),
    bars(FILLED_LABEL, `${ASSET_COLORS[0]}44`, filledRows, thickness),
    bars(LEFT_OUT, look.dark ? '#566173' : '#b4bcc8', rowsOf(false), thickness),
    ...(window ? [band(window)] : []),
  ].filter(({ data }) => (data as unknown[]).length > 0);

  const option = {
    useUTC: true,
    xAxis: valueAxis(look, '', dateText, { type: 'time', min: start, max: end, splitLine: { show: false } }),
    yAxis: categoryAxis(
      look,
      spans.map(({ asset }) => asset),
      { show: isLabelled, interval: 0, fontSize: 11 },
      { inverse: true, name: isLabelled ? '' : `${formatCount(spans.length)} assets`, nameGap: 8 },
    ),
    series,
    tooltip: tooltip('item', ([{ value }]) => {
      const { asset, first, last, observations, gaps } = spans[(value as number[])[0]];
      return tooltipHtml(asset, [
        { label: 'From', value: first },
        { label: 'To', value: last },
        { label: 'Returns', value: formatCount(observations) },
        { label: 'Gaps', value: formatCount(gaps) },
      ]);
    }),
  };
  return [
    {
      kind: 'chart',
      id: 'spans',
      title: 'The history of each asset',
      caption:
        'From the first return to the last, the earliest at the top. Gaps within a history are not drawn.',
      height: isLabelled ? 76 + ROW_PIXELS * spans.length : 340,
      option: framed(
        look,
        option,
        series.map(({ name }) => String(name)),
      ),
    },
  ];
}
