import type { SeriesOption } from 'echarts';
import type { EstimateResult, FrontierResult } from '../../analysis/contract';
import { ruleLabel } from '../../shared/rules/rule-names';
import { counted } from '../../shared/wording';
import type { Block } from '../blocks';
import {
  axisTooltip,
  categoryAxis,
  framed,
  line,
  shortened,
  tooltip,
  tooltipHtml,
  valueAxis,
} from '../charts/common';
import { labelSides } from '../charts/point-labels';
import { weightPaths } from '../charts/weights';
import { returnLabels } from '../expectations/labels';
import { compactPercent, percent } from '../format';
import { paletteOf, ruleColor, type Look } from '../look';
import { withSeries } from './arithmetic';

const MOST_NAMED_ASSETS = 40;
const LONGEST_NAME = 24;

export function frontierBlocks(
  frontier: FrontierResult,
  result: EstimateResult,
  look: Look,
  rule?: string,
): Block[] {
  const { assets, expectations, volatilities, periodsPerYear } = result;
  const portfolios = withSeries(result, result.portfolios).filter(({ lacksForecast }) => !lacksForecast);
  const curves = frontier.curves.filter(({ points }) => points.length > 0);
  if (curves.length === 0)
    return [
      {
        kind: 'paragraph',
        text: 'There is no frontier to draw: the rules and limits leave no choice of expected return.',
      },
    ];
  const annual = (volatility: number, mean: number): number[] => [
    Math.sqrt(periodsPerYear) * volatility,
    periodsPerYear * mean,
  ];
  const { muted, surface } = paletteOf(look);
  const places = assets.map((_, i) => annual(volatilities[i], expectations.means[i]));
  const names = assets.length <= MOST_NAMED_ASSETS ? assets.map((name) => shortened(name, LONGEST_NAME)) : [];
  const marks = [...portfolios, ...curves[0].points].map((own) => annual(own.volatility, own.expectedReturn));
  const sides = labelSides(names, places, marks);
  const series: SeriesOption[] = [
    ...curves.map(({ rule: name, points }) =>
      line(
        ruleLabel(name),
        ruleColor(name, look),
        points.map(({ volatility, expectedReturn }) => annual(volatility, expectedReturn)),
        {
          showSymbol: look.interactive,
          symbolSize: 4,
        },
      ),
    ),
    {
      type: 'scatter',
      name: 'Assets',
      color: muted,
      itemStyle: { opacity: 1 },
      symbolSize: assets.length > MOST_NAMED_ASSETS ? 4 : 6,
      data: assets.map((name, i) => ({
        name,
        value: places[i],
        label: { position: sides[i] },
      })),
      label: {
        show: names.length > 0,
        distance: 3,
        color: muted,
        fontSize: 10,
        formatter: ({ name }) => shortened(name, LONGEST_NAME),
      },
      labelLayout: { hideOverlap: true },
    },
    ...portfolios.map(({ rule: name, volatility, expectedReturn }): SeriesOption => ({
      type: 'scatter',
      name: ruleLabel(name),
      color: ruleColor(name, look),
      symbol: 'diamond',
      symbolSize: name === result.lead ? 16 : 13,
      itemStyle: { borderColor: surface, borderWidth: 1, opacity: 1 },
      z: name === result.lead ? 7 : 6,
      data: [annual(volatility, expectedReturn)],
    })),
  ];
  const path = curves.find((curve) => curve.rule === rule) ?? curves[0];
  const paths = weightPaths(
    look,
    assets,
    path.points.map(({ weights }, x) => ({ x, weights })),
    false,
  );
  const missing = frontier.missing > 0 ? ` ${counted(frontier.missing, 'point')} could not be solved.` : '';
  return [
    {
      kind: 'chart',
      id: 'frontier',
      title: 'Frontier under the limits',
      caption: `Diamonds are the portfolios above. Measured ${result.given ? 'by the given figures' : 'in the sample'}, where MVO has the least volatility by construction.${missing}${look.interactive ? ' Click at any height to make that return the target.' : ''}`,
      height: 380,
      option: framed(
        look,
        {
          grid: { right: 36 },
          xAxis: valueAxis(look, 'Volatility a year', compactPercent, { scale: true }),
          yAxis: valueAxis(look, `${returnLabels(result.expectations).return} a year`, compactPercent, {
            scale: true,
          }),
          series,
          tooltip: tooltip('item', ([{ name, seriesName, value }]) => {
            const [volatility, mean] = value as number[];
            return tooltipHtml(name || seriesName, [
              { label: 'Return', value: percent(mean) },
              { label: 'Volatility', value: percent(volatility) },
            ]);
          }),
        },
        [...portfolios.map(({ rule: name }) => ruleLabel(name)), 'Assets'],
      ),
    },
    {
      kind: 'chart',
      id: 'frontier-weights',
      title: `Weights along the frontier: ${ruleLabel(path.rule)}`,
      caption:
        assets.length > 10
          ? 'The ten largest holdings are named.'
          : 'How the holdings change as the target rises.',
      height: 300,
      option: framed(
        look,
        {
          xAxis: categoryAxis(
            look,
            path.points.map(({ target }) => percent(periodsPerYear * target, 1)),
            {},
            { name: 'Target a year', boundaryGap: false },
          ),
          yAxis: valueAxis(look, 'Weight', compactPercent, paths.axisOptions),
          series: paths.series,
          tooltip: axisTooltip(
            (index) => `Target ${percent(periodsPerYear * path.points[index].target)}`,
            percent,
          ),
        },
        paths.legend,
      ),
    },
  ];
}
