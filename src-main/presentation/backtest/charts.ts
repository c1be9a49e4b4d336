import type { EChartsOption, SeriesOption } from 'echarts';
import type { BacktestResult, TrackSummary } from '../../analysis/contract';
import { warning } from '../../shared/notes';
import { ruleLabel } from '../../shared/rules/rule-names';
import { counted, listed } from '../../shared/wording';
import { notesBlock, type Block, type Chart } from '../blocks';
import { axisTooltip, framed, line, valueAxis, type Formatter } from '../charts/common';
import { massChart } from '../charts/efficiency';
import { timeAxis, timeOf } from '../charts/time';
import { assetsToShow, barsByAsset, weightPaths } from '../charts/weights';
import { compact, compactPercent, fixed, percent, periodNoun } from '../format';
import { GLOSSARY } from '../glossary';
import { ASSET_COLORS, paletteOf, type Look } from '../look';
import { shownOf } from '../portfolio/portfolio';
import { contenders } from './summary';

/** More levels than this are summed into bands. */
const MOST_BANDS = 10;

/** The position of each rebalance on the time axis. */
export function rebalancePositions({ windows }: BacktestResult): number[] {
  return windows.map(({ date }) => timeOf(date));
}

interface Plot {
  series: SeriesOption[];
  legend: string[];
  axis: string;
  format: Formatter;
  axisOptions?: object;
  slider?: boolean;
}

function overTime(
  look: Look,
  dates: string[],
  { series, legend, axis, format, axisOptions, slider }: Plot,
): EChartsOption {
  const { muted, line: border } = paletteOf(look);
  const withSlider = slider && look.interactive;
  return framed(
    look,
    {
      // A fixed margin keeps the dates of all the charts in line.
      grid: { left: 72, right: 36, bottom: withSlider ? 56 : 24, outerBoundsMode: 'none' },
      useUTC: true,
      xAxis: timeAxis(look, dates),
      yAxis: valueAxis(look, axis, format, { nameGap: 52, ...axisOptions }),
      series,
      tooltip: axisTooltip((time) => dates.find((date) => timeOf(date) >= time) ?? '', format),
      dataZoom: look.interactive
        ? [
            {
              type: 'slider',
              show: Boolean(withSlider),
              filterMode: 'none',
              height: 18,
              bottom: 8,
              showDetail: false,
              brushSelect: false,
              borderColor: border,
              textStyle: { color: muted },
            },
          ]
        : [],
    },
    legend,
  );
}

export function backtestCharts(result: BacktestResult, look: Look, weightsRule?: string): Chart[] {
  const { dates, rules, windows, assets } = result;
  const positions = rebalancePositions(result);
  const times = dates.map(timeOf);
  const all = contenders(result, look);
  const chart = (id: string, title: string, caption: string, height: number, plot: Plot): Chart => ({
    kind: 'chart',
    id,
    title,
    caption,
    height,
    linked: true,
    option: overTime(look, dates, plot),
  });
  const linesOf = (points: (number | null)[][][]): Pick<Plot, 'series' | 'legend'> => ({
    series: points.map((data, k) => {
      const { label, color, rule } = all[k];
      return line(label, color, data, {
        // Thinned lines keep different dates, so a tooltip would miss some of them.
        sampling: look.interactive ? undefined : 'lttb',
        lineStyle: { width: rule === 'adaptive' ? 2 : 1.25, type: rule ? 'solid' : 'dashed' },
      });
    }),
    legend: points.map((_, k) => all[k].label),
  });
  const pointsAt = (xs: number[], values: (number | null)[]): number[][] =>
    values.flatMap((value, k) => (value === null ? [] : [[xs[k], value]]));
  const byPeriod = (values: (track: TrackSummary) => (number | null)[]): Pick<Plot, 'series' | 'legend'> =>
    linesOf(all.map((track) => pointsAt(times, values(track))));

  /** On paper, half a page wide, and explained by the first chart's legend. */
  const small = (id: string, title: string, caption: string, plot: Plot): Chart =>
    look.interactive
      ? chart(id, title, caption, 220, plot)
      : {
          ...chart(id, title, `${caption} Colours as for the growth.`, 150, { ...plot, legend: [] }),
          half: true,
        };

  const shownRule =
    [weightsRule, 'adaptive']
      .map((name) => rules.findIndex(({ rule }) => rule === name))
      .find((k) => k >= 0) ?? 0;
  const path = windows.flatMap(({ fits: { [shownRule]: fit } }, k) =>
    'weights' in fit ? [{ x: positions[k], weights: fit.weights }] : [],
  );
  const wealths = all.flatMap(({ wealth }) => [
    wealth.reduce((a, b) => (b > 0 ? Math.min(a, b) : a), 1),
    wealth.reduce((a, b) => Math.max(a, b), 1),
  ]);
  const isWide = Math.max(...wealths) / Math.min(...wealths) > 4;
  const ruin = rules.some(({ ruinedOn }) => ruinedOn)
    ? ' A line ends where its portfolio lost everything.'
    : '';
  return [
    chart(
      'growth',
      'Growth of 1',
      `Total returns${isWide ? ', on a logarithmic scale' : ''}.${ruin}${look.interactive ? ' The slider zooms all the charts; click a date to see its fit.' : ''}`,
      320,
      {
        ...byPeriod(({ wealth }) => Array.from(wealth, (value) => (value > 0 ? value : null))),
        axis: 'Wealth',
        format: compact,
        axisOptions: isWide ? { type: 'log', logBase: 2 } : { scale: true },
        slider: true,
      },
    ),
    small('drawdown', 'Drawdown', 'The fall from the highest wealth so far.', {
      ...byPeriod(({ drawdown }) => Array.from(drawdown, (value) => -value)),
      axis: 'Drawdown',
      format: compactPercent,
    }),
    ...(dates.length > result.rollingWindow
      ? [
          small(
            'rolling-volatility',
            'Rolling volatility',
            `Annual, over the last ${counted(result.rollingWindow, periodNoun(result.periodsPerYear))}.`,
            {
              ...byPeriod(({ rollingVolatility }) => rollingVolatility),
              axis: 'Volatility',
              format: compactPercent,
            },
          ),
        ]
      : []),
    chart(
      'weights-over-time',
      `Weights at each rebalance: ${ruleLabel(rules[shownRule].rule)}`,
      assets.length > 10 ? 'The ten largest holdings are named.' : 'As traded, before any drift.',
      280,
      {
        ...weightPaths(look, assets, path, true),
        axis: 'Weight',
        format: compactPercent,
      },
    ),
    chart('turnover', 'Turnover at each rebalance', 'One way, as a share of the portfolio.', 220, {
      ...linesOf(rules.map(({ turnovers }) => pointsAt(positions, turnovers))),
      axis: 'Turnover',
      format: compactPercent,
    }),
    ...(look.interactive ? learningPlots(result) : []).map(([id, title, caption, plot]) =>
      chart(id, title, caption, 220, plot),
    ),
  ];
}

function learningPlots(result: BacktestResult): [string, string, string, Plot][] {
  const positions = rebalancePositions(result);
  const models = result.windows.flatMap(({ model }, k) => (model ? [{ x: positions[k], ...model }] : []));
  if (models.length === 0) return [];
  const { levels } = models[0];
  const width = Math.ceil(levels.length / MOST_BANDS);
  const bands = Array.from({ length: Math.ceil(levels.length / width) }, (_, band) => {
    const inBand = levels.slice(band * width, (band + 1) * width);
    const name = [...new Set([inBand[0], inBand[inBand.length - 1]])].map(compactPercent).join('–');
    const data = models.map(({ x, masses }) => [
      x,
      masses.slice(band * width, (band + 1) * width).reduce((a, b) => a + b),
    ]);
    const color = `hsl(207, 62%, ${82 - (62 * band * width) / levels.length}%)`;
    return line(name, color, data, {
      stack: 'masses',
      areaStyle: { opacity: 1 },
      lineStyle: { width: 0 },
    });
  });
  const scalars = [
    line(
      'Tail weight (E[λ⁴])',
      ASSET_COLORS[5],
      models.map(({ x, fourthMoment }) => [x, fourthMoment]),
    ),
    line(
      'Pull of the target (c)',
      ASSET_COLORS[7],
      models.map(({ x, targetIndex }) => [x, targetIndex]),
    ),
  ];
  const names = (series: SeriesOption[]): string[] => series.map(({ name }) => String(name));
  return [
    [
      'learning',
      'What the adaptive rule learnt',
      'A tail weight of 1 is Gaussian; a pull of 0 is the minimum-risk portfolio.',
      { series: scalars, legend: names(scalars), axis: '', format: compact },
    ],
    [
      'masses-over-time',
      'Its mixture of CVaR levels',
      'The share of each level at each rebalance.',
      { series: bands, legend: names(bands), axis: 'Share', format: compactPercent, axisOptions: { max: 1 } },
    ],
  ];
}

/** One window's fit. */
export function windowBlocks({ windows, rules, assets }: BacktestResult, look: Look, index: number): Block[] {
  const { fits, model, date, from, to } = windows[index];
  const sets = fits.flatMap((fit, r) =>
    'weights' in fit ? [{ rule: rules[r].rule, values: fit.weights }] : [],
  );
  const blocks = notesBlock(
    fits.flatMap((fit, r) => {
      const text =
        'failure' in fit
          ? fit.failure
          : fit.gaveWay &&
            `The turnover limit gave way, and ${percent(fit.gaveWay.turnover)} was traded to meet ${listed(fit.gaveWay.to.map((label) => `"${label}"`)) || 'the other limits'}.`;
      return text ? [warning('window-incident', `${ruleLabel(rules[r].rule)}: ${text}`)] : [];
    }),
  );
  if (sets.length > 0) {
    const shown = assetsToShow(sets.map(({ values }) => values));
    blocks.push({
      kind: 'chart',
      id: 'window-weights',
      title: `Weights bought for ${date}`,
      caption: `Fitted on ${from} to ${to}.${shownOf(shown, assets, 'positions')}`,
      height: 290,
      option: barsByAsset(look, assets, shown, sets, 'Weight'),
    });
  }
  if (!model) return blocks;
  const figures = [
    { label: 'Tail weight (E[λ⁴])', value: fixed(model.fourthMoment, 3), hint: GLOSSARY.fourthMoment },
    { label: 'Pull of the target (c)', value: fixed(model.targetIndex, 3), hint: GLOSSARY.targetIndex },
  ];
  const caption = `The lowest level has ${percent(model.masses[0], 0)}.`;
  return [
    ...blocks,
    { kind: 'figures', figures },
    {
      kind: 'chart',
      id: 'window-masses',
      title: 'That window’s mixture of CVaRs',
      caption,
      height: 200,
      option: massChart(look, model),
    },
  ];
}
