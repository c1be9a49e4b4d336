import type { EstimateResult, StressEpisode, StressOutcome, StressResult } from '../../analysis/contract';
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
import { FILLED_LABEL } from '../filling';
import { compactPercent, duration, percent } from '../format';
import { paletteOf, ruleColor, type Look } from '../look';
import { leadAndReference, portfolioName } from './wording';

const AVERAGE = 'Average asset';
/** A smaller share rounds to nothing in the table. */
const LEAST_FILLED = 0.0005;
const IN_SAMPLE =
  'These dates are in the sample that the weights were fitted to, so the figures flatter an optimised portfolio. The backtest shows what could have been known at the time.';

const datesOf = ({ from, to }: StressEpisode): string => (from === to ? from : `${from} to ${to}`);

/** A fall that is not well known goes by its years, or by its rank where there are no dates. */
function nameOf({ name, kind, from, to }: StressEpisode, rank: number): string {
  if (name !== null || kind === 'chosen') return name ?? 'Chosen';
  const [first, last] = [from, to].map((date) => /^(\d{4})-/.exec(date)?.[1]);
  if (!first || !last) return `Decline ${rank + 1}`;
  return `Decline of ${first}${first === last ? '' : `–${last.slice(2)}`}`;
}

const moved = (value: number): string => `${value < 0 ? 'lost' : 'gained'} ${percent(Math.abs(value), 1)}`;

const filledIn = ({ portfolios }: StressEpisode, lead: string): number =>
  portfolios.find(({ rule }) => rule === lead)?.filled ?? 0;

const hasFilling = (episodes: StressEpisode[]): boolean => episodes.some(({ average }) => average.filled > 0);

function caveatOf(worst: StressEpisode, lead: string, sampleFrom?: string): string {
  const filled =
    worst.average.filled > 0
      ? `Some assets had not begun, so ${percent(filledIn(worst, lead), 0)} of the returns behind the ${ruleLabel(lead)} portfolio’s figure are filled in. `
      : '';
  return (
    filled +
    (sampleFrom
      ? `The weights were fitted to the dates from ${sampleFrom}, so only those episodes flatter an optimised portfolio.`
      : IN_SAMPLE)
  );
}

export function stressFinding(
  { episodes, sampleFrom }: StressResult,
  { lead, periods }: EstimateResult,
): Finding {
  if (periods === 0)
    return { kind: 'finding', text: 'There is no history, so there are no past episodes to replay.' };
  const worst = episodes.find(({ kind }) => kind === 'worst');
  if (!worst) return { kind: 'finding', text: 'The average asset never fell in these data.' };
  const outcomes = leadAndReference(worst.portfolios, lead).map(
    (outcome) => `${portfolioName(outcome.rule)} would have ${moved(outcome.return)}`,
  );
  return {
    kind: 'finding',
    text: `In the worst episode, ${worst.name ? `${worst.name} (${datesOf(worst)})` : datesOf(worst)}, the average asset ${moved(worst.average.return)}; ${listed(outcomes)}.`,
    detail: caveatOf(worst, lead, sampleFrom),
  };
}

export function stressTable(
  { episodes, sampleFrom }: StressResult,
  estimate: EstimateResult,
  look: Look,
): Table {
  const isFilled = hasFilling(episodes);
  return {
    kind: 'table',
    id: 'stress',
    title: `Total return in each episode${sampleFrom ? '' : ', in the sample'}`,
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
      ...(isFilled
        ? [
            {
              label: FILLED_LABEL,
              format: 'percent1' as const,
              hint: `The share of the ${ruleLabel(estimate.lead)} portfolio’s returns that are estimates and not data, by weight.`,
            },
          ]
        : []),
    ],
    rows: episodes.map((episode, k) => [
      nameOf(episode, k),
      datesOf(episode),
      duration(episode.periods, estimate.periodsPerYear),
      episode.average.return,
      ...episode.portfolios.map((outcome) => outcome.return),
      ...(isFilled ? [filledIn(episode, estimate.lead)] : []),
    ]),
  };
}

function stressChart({ episodes, sampleFrom }: StressResult, look: Look): Chart {
  const pale = {
    opacity: 0.55,
    borderColor: paletteOf(look).text,
    borderWidth: 1,
    borderType: 'dashed',
  } as const;
  const barOf = ({
    return: value,
    filled,
  }: StressOutcome): number | { value: number; itemStyle: typeof pale } =>
    filled >= LEAST_FILLED ? { value, itemStyle: pale } : value;
  const bars = [
    { name: AVERAGE, color: paletteOf(look).line, data: episodes.map(({ average }) => barOf(average)) },
    ...episodes[0].portfolios.map(({ rule }, k) => ({
      name: ruleLabel(rule),
      color: ruleColor(rule, look),
      data: episodes.map(({ portfolios }) => barOf(portfolios[k])),
    })),
  ];
  const outlined = { borderColor: paletteOf(look).muted, borderWidth: 1 };
  return {
    kind: 'chart',
    id: 'stress-chart',
    title: 'The episodes side by side',
    caption: `Total return${sampleFrom ? '' : ', in the sample'}.${hasFilling(episodes) ? ' Pale, dashed bars rest in part on filled-in returns.' : ''}`,
    height: 260,
    option: framed(
      look,
      {
        xAxis: categoryAxis(
          look,
          episodes.map((own, k) => (own.kind === 'worst' ? nameOf(own, k) : datesOf(own))),
          {
            interval: episodes.length > 8 ? 'auto' : 0,
            fontSize: 11,
            lineHeight: 14,
            formatter: (label: string) => label,
            width: 84,
            overflow: 'break',
          },
        ),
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
