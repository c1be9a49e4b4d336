import type { EChartsOption } from 'echarts';
import { compact, compactPercent, fixed } from '../format';
import { paletteOf, ruleColor, type Look } from '../look';
import { axisTooltip, categoryAxis, DASHED, framed, line, valueAxis } from './common';

export const levelHeading = (level: number): string => `Level ${compactPercent(level)}`;

export function levelAxis(look: Look, name = 'CVaR level'): ReturnType<typeof valueAxis> {
  return valueAxis(look, name, compactPercent, { min: 0, max: 1, splitLine: { show: false } });
}

/** I for every single CVaR level, against the best mixture's I and MVO's J. */
export function singleLevelChart(
  look: Look,
  curve: [number, number][],
  best: { label: string; value: number },
  mvo: number | null,
): EChartsOption {
  const flat = (value: number): number[][] => curve.map(([level]) => [level, value]);
  const lowest = Math.min(best.value, mvo ?? Infinity);
  const highest = Math.max(
    2.2 * Math.min(...curve.map(([, value]) => value)) - lowest,
    1.1 * (mvo ?? 0),
    1.5 * lowest,
  );
  const decade = 10 ** Math.floor(Math.log10(highest - lowest));
  const step = highest - lowest > 3 * decade ? decade : decade / 2;
  const series = [
    line('One CVaR level', paletteOf(look).muted, curve),
    line(best.label, ruleColor('adaptive', look), flat(best.value)),
    ...(mvo === null ? [] : [line('MVO', ruleColor('mvo', look), flat(mvo), DASHED)]),
  ];
  return framed(
    look,
    {
      xAxis: levelAxis(look),
      yAxis: valueAxis(look, 'Error factor (I, J)', compact, {
        min: step * Math.floor(lowest / step - 0.2),
        max: step * Math.ceil(highest / step),
        interval: step,
      }),
      series,
      tooltip: axisTooltip(levelHeading, (value) => fixed(value, 3)),
    },
    series.map(({ name }) => String(name)),
  );
}

export function massChart(
  look: Look,
  { levels, masses }: { levels: number[]; masses: number[] },
): EChartsOption {
  return framed(look, {
    xAxis: categoryAxis(look, levels.map(compactPercent), {}, { name: 'CVaR level' }),
    yAxis: valueAxis(look, 'Share of the mixture', compactPercent),
    series: [
      { type: 'bar', name: 'Share', color: ruleColor('adaptive', look), data: masses, barMaxWidth: 36 },
    ],
    tooltip: axisTooltip((index) => levelHeading(levels[index]), compactPercent),
  });
}
