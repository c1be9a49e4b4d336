import type { TheoryResult } from '../../analysis/contract';
import { ruleLabel } from '../../shared/rules/rule-names';
import { textColumn, type Block } from '../blocks';
import { axisTooltip, DASHED, framed, line, valueAxis } from '../charts/common';
import { levelAxis, levelHeading, singleLevelChart } from '../charts/efficiency';
import { compact, compactPercent, fixed, percent } from '../format';
import { lawLabel } from '../glossary';
import { paletteOf, ruleColor, type Look } from '../look';

const HALF = { kind: 'chart', half: true, height: 280 } as const;
const LEAST_DENSITY = 1e-3;

function finding({ law, efficiency, mvoEfficiency }: TheoryResult): Block {
  const name = law === 'fitted' ? 'the law fitted to your data' : `${lawLabel(law)} returns`;
  if (mvoEfficiency === null) {
    return {
      kind: 'finding',
      text: `Under ${name}, MVO’s error factor J is infinite, because the fourth moment is.`,
      detail: `That holds for 4 or fewer degrees of freedom. The best mixture of CVaRs needs only a variance, and has I = ${fixed(efficiency, 3)}.`,
    };
  }
  const gain = 1 - efficiency / mvoEfficiency;
  const verdict =
    gain > 0.0005
      ? `cuts the part of the error variance that a rule governs by ${percent(gain, 1)} against MVO`
      : 'gains nothing on MVO';
  return {
    kind: 'finding',
    text: `Under ${name}, the best mixture of CVaRs ${verdict}.`,
    detail: `I = ${fixed(efficiency, 3)} and J = ${fixed(mvoEfficiency, 3)}.`,
  };
}

export function theoryBlocks(theory: TheoryResult, look: Look): Block[] {
  const { measure, gaussianMeasure, overTargetIndex: rows, cvarLevels, trim } = theory;
  const best = ruleColor('adaptive', look);
  const { muted } = paletteOf(look);
  const visible = (density: [number, number][]): (number | null)[][] =>
    density.map(([level, value]) => [level, value > LEAST_DENSITY ? value : null]);
  const overIndex = (
    name: string,
    color: string,
    value: (row: (typeof rows)[number]) => number | null,
    style = {},
  ): ReturnType<typeof line> =>
    line(
      name,
      color,
      rows.map((row) => [row.targetIndex, value(row)]),
      style,
    );
  const optimal = overIndex('Best mixture', best, (row) => row.optimal);
  const mvo =
    theory.mvoEfficiency === null ? [] : [overIndex('MVO', ruleColor('mvo', look), (row) => row.mvo, DASHED)];
  const singles = cvarLevels.map((level, k) =>
    overIndex(ruleLabel(`cvar:${level}`), ruleColor(`cvar:${level}`, look), (row) => row.cvar[k], {
      lineStyle: { width: 1.25 },
    }),
  );
  const againstIndex = (series: ReturnType<typeof line>[]): ReturnType<typeof framed> =>
    framed(
      look,
      {
        xAxis: valueAxis(look, 'Pull of the target (c)', compact, {
          min: 'dataMin',
          max: 'dataMax',
          splitLine: { show: false },
        }),
        yAxis: valueAxis(look, 'Error factor (I, J)', compact, { scale: true }),
        series,
        tooltip: axisTooltip(
          (index) => `c = ${fixed(index)}`,
          (value) => fixed(value, 3),
        ),
      },
      series.map(({ name }) => String(name)),
    );
  return [
    finding(theory),
    {
      ...HALF,
      id: 'optimal-measure',
      title: 'The best mixture of CVaRs',
      caption: 'Its density between the ends, on a logarithmic scale. A break is a stretch with no mass.',
      option: framed(
        look,
        {
          xAxis: levelAxis(look),
          yAxis: valueAxis(look, 'Density', compact, { type: 'log' }),
          series: [
            line('This law', best, visible(measure.density)),
            line('Gaussian, closed form', muted, visible(gaussianMeasure.density), DASHED),
          ],
          tooltip: axisTooltip(levelHeading, compact),
        },
        ['This law', 'Gaussian, closed form'],
      ),
    },
    {
      ...HALF,
      id: 'single-levels',
      title: 'Precision of single CVaR levels',
      caption: 'Lower is more precise.',
      option: singleLevelChart(
        look,
        theory.singleLevels,
        { label: 'Best mixture', value: theory.efficiency },
        theory.mvoEfficiency,
      ),
    },
    {
      ...HALF,
      id: 'optimal-against-mvo',
      title: 'The best mixture against MVO',
      caption: 'A harder target adds error that no rule can remove.',
      option: againstIndex([optimal, ...mvo]),
    },
    {
      ...HALF,
      id: 'levels-against-optimal',
      title: 'Fixed levels against the best mixture',
      caption: 'The price of choosing one level in advance.',
      option: againstIndex([optimal, ...singles]),
    },
    {
      kind: 'table',
      id: 'end-masses',
      title: 'Masses at the two ends of the best mixture',
      columns: [
        textColumn('Law'),
        { label: `At level ${compactPercent(trim)}`, format: 'percent' },
        { label: `At level ${compactPercent(1 - trim)}`, format: 'percent' },
      ],
      rows: [
        [lawLabel(theory.law), measure.lowMass, measure.highMass],
        ['Gaussian, closed form', gaussianMeasure.lowMass, gaussianMeasure.highMass],
      ],
    },
  ];
}
