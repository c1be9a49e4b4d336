import type { EstimateResult, TurnoverCurve } from '../../analysis/contract';
import { ruleLabel } from '../../shared/rules/rule-names';
import type { Block } from '../blocks';
import { axisTooltip, DASHED, framed, line, valueAxis } from '../charts/common';
import { returnLabels } from '../expectations/labels';
import { compactPercent, percent } from '../format';
import { ruleColor, type Look } from '../look';
import type { TradeList } from './trade-list';

export function turnoverChart(
  curve: TurnoverCurve,
  result: EstimateResult,
  list: TradeList,
  look: Look,
): Block {
  const { rule, points, missing } = curve;
  if (points.length < 2)
    return {
      kind: 'paragraph',
      text: 'There is no curve to draw: the other limits leave no choice of turnover.',
    };
  const root = Math.sqrt(result.periodsPerYear);
  const color = ruleColor(rule, look);
  // Where the goal fixes the risk, what turnover buys is return.
  const buysReturn = result.goal === 'same-risk' || result.goal === 'volatility';
  const { return: returnLabel } = returnLabels(result.expectations);
  const markers = result.portfolios
    .filter((own) => own.rule === rule || own.rule === 'current')
    .map((own) => ({
      type: 'scatter' as const,
      name: ruleLabel(own.rule),
      color: ruleColor(own.rule, look),
      symbol: 'diamond',
      symbolSize: 15,
      itemStyle: { opacity: 1 },
      z: 6,
      data: [
        [
          own.rule === rule ? list.turnoverWanted : 0,
          buysReturn ? result.periodsPerYear * own.expectedReturn : root * own.outlook.volatility.estimate,
        ],
      ],
    }));
  const series = [
    line(
      buysReturn ? returnLabel : 'To expect',
      color,
      points.map((own) => [
        own.turnover,
        buysReturn ? result.periodsPerYear * own.expectedReturn : root * own.expectedVolatility,
      ]),
      { showSymbol: true, symbolSize: 4 },
    ),
    ...(buysReturn || result.given?.isWhole
      ? []
      : [
          line(
            'In the sample',
            color,
            points.map((own) => [own.turnover, root * own.volatility]),
            DASHED,
          ),
        ]),
    ...markers,
  ];
  const gaps = missing > 0 ? ' Under the tightest limits tried, the mandate cannot be met.' : '';
  return {
    kind: 'chart',
    id: 'turnover-curve',
    title: `${buysReturn ? 'Return' : 'Risk'} against turnover`,
    caption: `${ruleLabel(rule)} under ever looser limits on turnover${list.fullMove ? ', blind to costs' : ''}.${gaps}${look.interactive ? ' Click to make that turnover the limit.' : ''}`,
    height: 280,
    option: framed(
      look,
      {
        grid: { right: 24 },
        xAxis: valueAxis(look, 'Turnover', compactPercent, { min: 0 }),
        yAxis: valueAxis(look, `${buysReturn ? returnLabel : 'Volatility'} a year`, compactPercent, {
          scale: true,
        }),
        series,
        tooltip: axisTooltip((turnover) => `Turnover ${percent(turnover, 1)}`, percent),
      },
      series.map(({ name }) => String(name)),
    ),
  };
}
