/** How the forecast fared on the lead portfolio's own past. */
import type { XAXisComponentOption } from 'echarts';
import type { ForecastResult, TrackRecord } from '../../analysis/contract';
import { warning, type Note } from '../../shared/notes';
import { ruleLabel } from '../../shared/rules/rule-names';
import { counted } from '../../shared/wording';
import { textColumn, type Chart, type Table } from '../blocks';
import { band } from '../charts/band';
import { framed, line, tooltip, tooltipHtml, valueAxis } from '../charts/common';
import { timeAxis, timeOf } from '../charts/time';
import { compactPercent, percent } from '../format';
import { paletteOf, ruleColor, type Look } from '../look';
import { horizonLabel } from './wording';

/** Over fewer periods than this, a realised volatility is mostly chance. */
const LEAST_CHARTED_PERIODS = 3;

function verdictText({ verdict, forecasts, independent }: TrackRecord): string {
  if (forecasts.length === 0) return 'The history is too short for any';
  const evidence = counted(independent, 'separate outcome');
  return {
    sound: 'About as claimed',
    poor: `Poor, on ${evidence}`,
    short: `Too short to judge: ${evidence}`,
  }[verdict];
}

function scoreText({ rangeHeld, lossExceeded }: TrackRecord): string {
  return `the 90% range held ${percent(rangeHeld ?? 0, 0)} of the time, and the value at risk was exceeded ${percent(lossExceeded ?? 0, 0)} of the time`;
}

export function recordCautions({ trackRecord }: ForecastResult): Note[] {
  return trackRecord
    .filter(({ verdict }) => verdict === 'poor')
    .map((record) =>
      warning(
        'poor-record',
        `The forecast for ${horizonLabel(record.horizon)} has a poor record on this portfolio: ${scoreText(record)}. Allow for more than it says.`,
      ),
    );
}

/** The table in a few sentences. */
export function recordText({ trackRecord }: ForecastResult): string {
  return trackRecord
    .map((record) => {
      const horizon = horizonLabel(record.horizon);
      if (record.forecasts.length === 0)
        return `The history is too short to test the forecast for ${horizon}.`;
      return `In ${counted(record.forecasts.length, 'past forecast')} for ${horizon}, ${scoreText(record)}${record.verdict === 'short' ? '; that record is too short to judge' : ''}.`;
    })
    .join(' ');
}

export function recordTable({ trackRecord, lead }: ForecastResult): Table[] {
  if (trackRecord.length === 0) return [];
  return [
    {
      kind: 'table',
      id: 'track-record',
      title: `Its track record on ${ruleLabel(lead)}`,
      caption:
        'Each forecast was made from the returns before its date, and their mean. The weights are today’s throughout, and long horizons overlap.',
      columns: [
        textColumn('Horizon'),
        { label: 'Forecasts', format: 'integer' },
        { label: 'Range held', format: 'percent1', hint: 'It claims 90%.' },
        {
          label: 'Loss exceeded',
          format: 'percent1',
          hint: 'How often the value at risk was exceeded. It claims 5%.',
        },
        textColumn('Record'),
      ],
      rows: trackRecord.map((record) => [
        horizonLabel(record.horizon),
        record.forecasts.length,
        record.rangeHeld,
        record.lossExceeded,
        verdictText(record),
      ]),
    },
  ];
}

function recordChart(
  { horizon, forecasts }: TrackRecord,
  { lead, periodsPerYear }: ForecastResult,
  look: Look,
): Chart {
  const [root, color] = [Math.sqrt(periodsPerYear), ruleColor(lead, look)];
  const pointsOf = (figures: (forecast: TrackRecord['forecasts'][number]) => number[]): number[][] =>
    forecasts.map((own) => [timeOf(own.date), ...figures(own).map((figure) => root * figure)]);
  const describe = ({ date, volatility, valueAtRisk, realised }: TrackRecord['forecasts'][number]): string =>
    tooltipHtml(`Made on ${date}`, [
      { label: 'Forecast', value: percent(root * volatility.estimate, 1) },
      {
        label: '90% range',
        value: `${percent(root * volatility.lower, 1)} to ${percent(root * volatility.upper, 1)}`,
      },
      { label: 'Realised', value: percent(root * realised.volatility, 1) },
      { label: 'Value at risk', value: percent(valueAtRisk, 1) },
      { label: 'Return', value: percent(realised.return, 1) },
    ]);
  return {
    kind: 'chart',
    id: `track-record-${horizon}`,
    title: `Forecast and outcome, ${horizonLabel(horizon)} ahead`,
    caption: 'Volatility as a yearly rate, at the date of the forecast.',
    height: 240,
    half: true,
    option: framed(
      look,
      {
        useUTC: true,
        xAxis: {
          ...timeAxis(
            look,
            forecasts.map(({ date }) => date),
          ),
          splitNumber: 5,
        } as XAXisComponentOption,
        yAxis: valueAxis(look, '', compactPercent),
        series: [
          band(
            '90% range',
            color,
            0.2,
            pointsOf(({ volatility }) => [volatility.lower, volatility.upper]),
          ),
          line(
            'Forecast',
            color,
            pointsOf(({ volatility }) => [volatility.estimate]),
            { lineStyle: { width: 1.5 } },
          ),
          {
            type: 'scatter',
            name: 'Realised',
            color: paletteOf(look).text,
            symbolSize: 3.5,
            data: pointsOf(({ realised }) => [realised.volatility]),
          },
        ],
        tooltip: tooltip('axis', ([{ dataIndex }]) => describe(forecasts[dataIndex])),
      },
      ['Forecast', '90% range', 'Realised'],
    ),
  };
}

export function recordCharts(forecast: ForecastResult, look: Look): Chart[] {
  const [{ ahead }] = forecast.portfolios;
  const charts = forecast.trackRecord
    .filter(({ forecasts }, k) => forecasts.length > 1 && ahead[k].periods >= LEAST_CHARTED_PERIODS)
    .map((record) => recordChart(record, forecast, look));
  return charts.map((chart) => ({ ...chart, half: charts.length % 2 === 0 }));
}
