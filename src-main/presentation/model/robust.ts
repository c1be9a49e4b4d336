import type { EstimateResult } from '../../analysis/contract';
import { counted, listed } from '../../shared/wording';
import type { Block, Chart, Finding } from '../blocks';
import { axisTooltip, DASHED, framed, line, valueAxis } from '../charts/common';
import { timeAxis, timeOf } from '../charts/time';
import { compact, duration, fixed, percent, periodNoun } from '../format';
import { paletteOf, ruleColor, type Look } from '../look';

type RobustResult = NonNullable<EstimateResult['robust']>;

/** Weights that all lie this near to 1 are as good as equal. */
const EVEN = 0.2;
const WILDEST_NAMED = 3;
/** Beyond this many, marks for the eigenvalues would run together. */
const FEW_EIGENVALUES = 40;

function robustFinding(
  { dates, weights, ageing, halfLife, eigenvalues }: RobustResult,
  periodsPerYear: number,
): Finding {
  const noun = periodNoun(periodsPerYear);
  const calmness = weights.map((weight, period) => weight / ageing[period]);
  const wildest = Array.from(weights.keys())
    .sort((a, b) => calmness[a] - calmness[b])
    .slice(0, WILDEST_NAMED)
    .sort((a, b) => a - b);
  const weighing = calmness.every((value) => Math.abs(value - 1) < EVEN)
    ? `The robust covariance finds no wild ${noun}s to discount`
    : `The robust covariance gives less say to wild ${noun}s, such as ${listed(wildest.map((period) => dates[period]))}`;
  const fading =
    halfLife === null
      ? `Volatility shows no sign of clustering, so old ${noun}s count as much as new ones.`
      : `Volatility clusters, so a ${noun}’s weight also halves with every ${duration(halfLife, periodsPerYear)} of age.`;
  const { before, after } = eigenvalues;
  const unseen = after.length - before.length;
  const calmest = (values: number[]): string => {
    const quarter = values.slice(-Math.ceil(values.length / 4));
    return compact(quarter.reduce((a, b) => a + b) / quarter.length);
  };
  const shrinking =
    unseen > 0
      ? `The sample shows no risk at all in ${counted(unseen, 'direction')} of ${fixed(after.length, 0)}; shrinkage gives each a variance of ${compact(after[after.length - 1])}, where the average is about 1.`
      : `Shrinkage moves the lowest quarter of the eigenvalues from ${calmest(before)} to ${calmest(after)} on average.`;
  return { kind: 'finding', text: `${weighing}.`, detail: `${fading} ${shrinking}` };
}

function weightsChart({ dates, weights, ageing, halfLife }: RobustResult, noun: string, look: Look): Chart {
  const own = `Each ${noun}`;
  const times = dates.map(timeOf);
  const dated = (values: number[]): number[][] => values.map((value, period) => [times[period], value]);
  const series = [line(own, ruleColor('robust', look), dated(weights), { lineStyle: { width: 0.75 } })];
  if (halfLife !== null) series.push(line('Age alone', paletteOf(look).text, dated(ageing), DASHED));
  return {
    kind: 'chart',
    id: 'robust-weights',
    height: 250,
    half: !look.interactive,
    title: `The weight of each ${noun} in the robust covariance`,
    caption: `The average is 1, which is what the sample covariance gives every ${noun}. The dips are wild ${noun}s.`,
    option: framed(
      look,
      {
        useUTC: true,
        xAxis: timeAxis(look, dates),
        yAxis: valueAxis(look, 'Weight'),
        series,
        tooltip: axisTooltip((time) => dates[times.indexOf(time)], compact),
      },
      halfLife === null ? [] : [own, 'Age alone'],
    ),
  };
}

function eigenvaluesChart({ eigenvalues: { before, after } }: RobustResult, look: Look): Chart {
  const isFew = after.length <= FEW_EIGENVALUES;
  const ranked = (values: number[]): number[][] => values.map((value, k) => [k + 1, value]);
  const zeros = after.length > before.length ? ' Those that were zero have no point before.' : '';
  return {
    kind: 'chart',
    id: 'robust-eigenvalues',
    height: 270,
    half: !look.interactive,
    title: 'Eigenvalues before and after shrinkage',
    caption: `The variance of each uncorrelated mix of the standardised assets. The calmest look calmer in a sample than they are, and an optimiser would pile into them.${zeros}`,
    option: framed(
      look,
      {
        xAxis: valueAxis(look, 'Rank, largest first', (rank) => fixed(rank, 0), {
          min: 1,
          max: after.length,
          minInterval: 1,
          splitLine: { show: false },
        }),
        yAxis: valueAxis(look, 'Eigenvalue', compact, { type: 'log' }),
        series: [
          line('Before', paletteOf(look).muted, ranked(before), { ...DASHED, showSymbol: isFew }),
          line('After', ruleColor('robust', look), ranked(after), { showSymbol: isFew }),
        ],
        tooltip: axisTooltip((rank) => `Rank ${rank}`, compact),
      },
      ['Before', 'After'],
    ),
  };
}

export function robustBlocks(robust: RobustResult, periodsPerYear: number, look: Look): Block[] {
  const { weights, halfLife, effectivePeriods, clippedShare } = robust;
  const noun = periodNoun(periodsPerYear);
  return [
    robustFinding(robust, periodsPerYear),
    {
      kind: 'figures',
      figures: [
        {
          label: `Effective ${noun}s`,
          value: `${fixed(effectivePeriods, 0)} of ${fixed(weights.length, 0)}`,
          hint: `The weights are as concentrated as equal weights on this many ${noun}s would be.`,
        },
        {
          label: 'Half-life',
          value: halfLife === null ? 'None' : duration(halfLife, periodsPerYear),
          hint: `The age at which a ${noun} counts half as much. It applies only when volatility clusters.`,
        },
        {
          label: 'Returns clipped',
          value: percent(clippedShare, 1),
          hint: `Single returns that were cut back to three standard deviations, at their own ${noun}’s level of volatility.`,
        },
      ],
    },
    weightsChart(robust, noun, look),
    eigenvaluesChart(robust, look),
  ];
}
