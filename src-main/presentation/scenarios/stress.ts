import type { EstimateResult, StressEpisode, StressResult } from '../../analysis/contract';
import { ruleLabel } from '../../shared/rules/rule-names';
import { listed } from '../../shared/wording';
import {
  notesBlock,
  textColumn,
  type Block,
  type Chart,
  type Column,
  type Finding,
  type Table,
} from '../blocks';
import { axisTooltip, categoryAxis, framed, valueAxis } from '../charts/common';
import { compactPercent, duration, percent } from '../format';
import { paletteOf, ruleColor, type Look } from '../look';

const AVERAGE = 'Average asset';
const IN_SAMPLE =
  'These dates are in the sample that the weights were fitted to, so the figures flatter an optimised portfolio. The backtest shows what could have been known at the time.';

const datesOf = ({ from, to }: StressEpisode): string => (from === to ? from : `${from} to ${to}`);
const moved = (value: number): string => `${value < 0 ? 'lost' : 'gained'} ${percent(Math.abs(value), 1)}`;

export function stressFinding({ episodes }: StressResult, { lead, periods }: EstimateResult): Finding {
  if (periods === 0)
    return { kind: 'finding', text: 'There is no history, so there are no past episodes to replay.' };
  const worst = episodes.find(({ kind }) => kind === 'worst');
  if (!worst) return { kind: 'finding', text: 'The average asset never fell in these data.' };
  const outcomes = worst.portfolios
    .filter(({ rule }) => rule === lead || rule === 'current')
    .map((outcome) => `the ${ruleLabel(outcome.rule)} portfolio would have ${moved(outcome.return)}`);
  return {
    kind: 'finding',
    text: `In the worst episode, ${datesOf(worst)}, the average asset ${moved(worst.average.return)}; ${listed(outcomes)}.`,
    detail: IN_SAMPLE,
  };
}

export function stressTable({ episodes }: StressResult, estimate: EstimateResult, look: Look): Table {
  return {
    kind: 'table',
    id: 'stress',
    title: 'Total return in each episode, in the sample',
    caption:
      'The worst episodes are the deepest falls, from peak to trough, of the assets in equal weights; none overlaps another. Each portfolio is kept at today’s weights throughout, without costs.',
    columns: [
      textColumn('Episode'),
      textColumn('Dates', 'Of the first and the last return.'),
      textColumn('Length'),
      { label: AVERAGE, format: 'percent1', hint: 'All the assets in equal weights.' },
      ...(episodes[0]?.portfolios ?? []).map(({ rule }): Column => ({
        label: ruleLabel(rule),
        format: 'percent1',
        color: ruleColor(rule, look),
      })),
    ],
    rows: episodes.map((episode, k) => [
      episode.kind === 'worst' ? `Fall ${k + 1}` : 'Chosen',
      datesOf(episode),
      duration(episode.periods, estimate.periodsPerYear),
      episode.average.return,
      ...episode.portfolios.map((outcome) => outcome.return),
    ]),
  };
}

function stressChart({ episodes }: StressResult, look: Look): Chart {
  const bars = [
    { name: AVERAGE, color: paletteOf(look).line, data: episodes.map(({ average }) => average.return) },
    ...episodes[0].portfolios.map(({ rule }, k) => ({
      name: ruleLabel(rule),
      color: ruleColor(rule, look),
      data: episodes.map(({ portfolios }) => portfolios[k].return),
    })),
  ];
  const outlined = { borderColor: paletteOf(look).muted, borderWidth: 1 };
  return {
    kind: 'chart',
    id: 'stress-chart',
    title: 'The episodes side by side',
    caption: 'Total return, in the sample.',
    height: 260,
    option: framed(
      look,
      {
        xAxis: categoryAxis(look, episodes.map(datesOf), {
          interval: episodes.length > 8 ? 'auto' : 0,
          fontSize: 11,
          lineHeight: 14,
          formatter: (label: string) => label.replace(' to ', '\n'),
        }),
        yAxis: valueAxis(look, '', compactPercent),
        series: bars.map((bar, k) => ({
          type: 'bar',
          barMaxWidth: 22,
          itemStyle: k === 0 ? outlined : {},
          ...bar,
        })),
        tooltip: axisTooltip((_, name) => name, percent),
      },
      bars.map(({ name }) => name),
    ),
  };
}

export function stressBlocks(stress: StressResult, estimate: EstimateResult, look: Look): Block[] {
  return [
    stressFinding(stress, estimate),
    ...notesBlock(stress.notes),
    ...(stress.episodes.length > 0 ? [stressTable(stress, estimate, look), stressChart(stress, look)] : []),
  ];
}
