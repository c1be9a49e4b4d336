import type { EstimateResult, PortfolioResult } from '../../../analysis/contract';
import { ruleLabel } from '../../rules/rule-names';
import { textColumn, type Cell, type Chart, type Column, type Finding, type Table } from '../blocks';
import { rankedBars, weightBars } from '../charts/weights';
import { fixed, percent, periodNoun } from '../format';
import { GLOSSARY } from '../glossary';
import { ruleColor, type Look } from '../look';
import { gainFinding, leadFinding, meansFinding, precisionFinding } from './findings';
import { intervalText, leadFirst, rankedAssets, sharpeOf, sharpeToExpect } from './lead';

export { weightsTable } from './weights-table';

const METHOD_NAMES = {
  elliptical: 'Elliptical',
  'model-free': 'Model-free',
  bootstrap: 'Block bootstrap',
  none: 'None',
};

export function shownOf(shown: number[], assets: string[], what: string): string {
  return shown.length < assets.length
    ? ` Only the ${shown.length} largest of ${assets.length} ${what} are drawn.`
    : '';
}

function shownHoldings({ lead }: EstimateResult, shown: number[], held: number[]): string {
  return shown.length < held.length
    ? ` Only ${shown.length} assets are drawn: the largest in ${ruleLabel(lead)}.`
    : '';
}

export function portfolioFinding(result: EstimateResult): Finding {
  const sentences = [leadFinding, gainFinding, meansFinding].map((finding) => finding(result));
  return { kind: 'finding', text: sentences.filter(Boolean).join(' '), detail: precisionFinding(result) };
}

export function weightsChart(result: EstimateResult, look: Look): Chart {
  const { assets, portfolios, pending } = result;
  const hasIntervals = pending || portfolios.some(({ errorMethod }) => errorMethod !== 'none');
  const caption = hasIntervals
    ? 'A whisker that reaches zero marks a weight that cannot be told from zero.'
    : 'These weights have no intervals.';
  const { held } = rankedAssets(result);
  const { shown, ...drawing } = rankedBars(look, assets, held, weightBars(leadFirst(result)), 'Weight');
  return {
    kind: 'chart',
    id: 'weights-chart',
    title: hasIntervals ? 'Weights with 95% intervals' : 'Weights',
    caption: caption + shownHoldings(result, shown, held),
    ...drawing,
  };
}

export function comparisonTable(
  { portfolios, periodsPerYear, finiteSample, pending }: EstimateResult,
  look: Look,
): Table {
  const period = periodNoun(periodsPerYear);
  const row = (label: string, cell: (portfolio: PortfolioResult) => Cell): Cell[] => [
    label,
    ...portfolios.map(cell),
  ];
  const measured = (label: string, key: keyof PortfolioResult['outlook'], scale: number): Cell[][] => [
    row(`${label}, to expect`, ({ outlook }) => scale * outlook[key].estimate),
    [
      { value: `${label}, 95% interval`, muted: true },
      ...portfolios.map(({ outlook: { [key]: interval } }) => ({
        value: `${scale * interval.lower} to ${scale * interval.upper}`,
        text: intervalText(interval, scale) ?? 'As given',
        muted: true,
      })),
    ],
    row(`${label}, in the sample`, (portfolio) => scale * portfolio[key]),
  ];
  const ratio = (value: number | null): Cell => (value === null ? null : { value, text: fixed(value) });
  const root = Math.sqrt(periodsPerYear);
  const typicalError = (errors: number[]): number =>
    Math.sqrt(errors.reduce((total, error) => total + error ** 2, 0) / errors.length);
  return {
    kind: 'table',
    id: 'comparison',
    title: 'The rules compared',
    caption:
      '“In the sample” flatters an optimised portfolio. “To expect” removes that. Returns are in excess of the risk-free rate; expected shortfall is the average loss in the worst 5% of periods.',
    columns: [
      textColumn('Measure'),
      ...portfolios.map(({ rule }): Column => ({
        label: ruleLabel(rule),
        format: 'percent',
        color: ruleColor(rule, look),
      })),
    ],
    rows: [
      ...measured('Return a year', 'expectedReturn', periodsPerYear),
      ...measured('Volatility a year', 'volatility', root),
      row('Sharpe ratio, to expect', (own) => ratio(sharpeToExpect(own, periodsPerYear))),
      row('Sharpe ratio, in the sample', (own) =>
        ratio(sharpeOf(own.expectedReturn, own.volatility, periodsPerYear)),
      ),
      ...measured(`Shortfall a ${period}`, 'expectedShortfall', 1),
      ...(portfolios[0].trackingError === undefined
        ? []
        : [
            row('Tracking error a year, in the sample', ({ trackingError = 0 }) => root * trackingError),
            row(
              'Tracking error a year, to expect',
              ({ trackingErrorToExpect = 0 }) => root * trackingErrorToExpect,
            ),
          ]),
      row('Gross exposure', ({ gross }) => gross),
      row('Typical standard error of a weight', ({ standardErrors, errorMethod }) =>
        errorMethod === 'none' || !standardErrors ? null : typicalError(standardErrors),
      ),
      row('Kind of interval for the weights', ({ errorMethod }) =>
        pending
          ? '…'
          : METHOD_NAMES[errorMethod] + (finiteSample && /ellip|free/.test(errorMethod) ? ', corrected' : ''),
      ),
    ],
  };
}

export function solverTable({ portfolios, periodsPerYear }: EstimateResult): Table[] {
  const spectral = portfolios.filter(({ risk }) => risk !== null);
  if (spectral.length === 0) return [];
  return [
    {
      kind: 'table',
      id: 'solver',
      caption: spectral.some(({ search }) => search)
        ? 'For the weights of the chosen holdings. The notes say whether that choice is proved.'
        : undefined,
      title: 'Optimality',
      columns: [
        textColumn('Rule'),
        {
          label: `Spectral risk a ${periodNoun(periodsPerYear)}`,
          format: 'percent',
          hint: GLOSSARY.spectralRisk,
        },
        { label: 'Optimality gap', format: 'scientific', hint: GLOSSARY.gap },
        textColumn('Solver'),
      ],
      rows: spectral.map(({ rule, risk, gap, solver }) => [
        ruleLabel(rule),
        { value: risk ?? 0, text: percent(risk ?? 0, 4) },
        gap,
        solver === 'glpk' ? 'glpk.js' : 'Interior point',
      ]),
    },
  ];
}

export function riskSharesChart(
  result: EstimateResult,
  look: Look,
  measure: 'variance' | 'shortfall',
): Chart {
  const sets = leadFirst(result).map(({ rule, varianceShares, shortfallShares }) => ({
    rule,
    values: measure === 'variance' ? varianceShares : shortfallShares,
  }));
  const { held } = rankedAssets(result);
  const { shown, ...drawing } = rankedBars(look, result.assets, held, sets, 'Share of risk');
  return {
    kind: 'chart',
    id: 'risk-contributions',
    title: `Contributions to ${measure === 'variance' ? 'volatility' : 'expected shortfall'}`,
    caption: GLOSSARY.riskShare + shownHoldings(result, shown, held),
    ...drawing,
  };
}
