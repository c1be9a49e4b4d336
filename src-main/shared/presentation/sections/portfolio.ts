import type { EstimateResult, PortfolioResult } from '../../../analysis/contract';
import { ruleLabel } from '../../rules/rule-names';
import {
  notesBlock,
  textColumn,
  type Block,
  type Cell,
  type Chart,
  type Column,
  type Finding,
  type Table,
} from '../blocks';
import { assetsToShow, barsByAsset, weightBars } from '../charts/weights';
import { percent, periodNoun, roundKeepingTotal } from '../format';
import { GLOSSARY } from '../glossary';
import { ruleColor, type Look } from '../look';
import { bindingTable } from './binding';
import { gainFinding, isDistinctFromZero, leadFinding, meansFinding, precisionFinding } from './findings';
import { sensitivityTable } from './sensitivity';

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

export function portfolioFinding(result: EstimateResult): Finding {
  const sentences = [leadFinding, gainFinding, meansFinding].map((finding) => finding(result));
  return { kind: 'finding', text: sentences.filter(Boolean).join(' '), detail: precisionFinding(result) };
}

export function weightsChart({ assets, portfolios, pending }: EstimateResult, look: Look): Chart {
  const hasIntervals = pending || portfolios.some(({ errorMethod }) => errorMethod !== 'none');
  const caption = hasIntervals
    ? 'A whisker that reaches zero marks a weight that cannot be told from zero.'
    : 'These weights have no intervals.';
  const shown = assetsToShow(portfolios.map(({ weights }) => weights));
  return {
    kind: 'chart',
    id: 'weights-chart',
    title: hasIntervals ? 'Weights with 95% intervals' : 'Weights',
    caption: caption + shownOf(shown, assets, 'positions'),
    option: barsByAsset(look, assets, shown, weightBars(portfolios), 'Weight'),
    height: look.interactive ? 340 : 290,
  };
}

export function weightsTable({ assets, portfolios, riskFreeAsset }: EstimateResult, look: Look): Table {
  const columns = portfolios.flatMap(({ rule, errorMethod }): Column[] => {
    const shared = { group: ruleLabel(rule), color: ruleColor(rule, look), format: 'percent' } as const;
    const weight = { ...shared, label: 'Weight', hint: GLOSSARY.weight };
    if (errorMethod === 'none') return [weight];
    return [
      weight,
      { ...shared, label: 'Std. error', hint: GLOSSARY.standardError },
      { ...shared, label: '95% low', hint: GLOSSARY.interval },
      { ...shared, label: '95% high', hint: GLOSSARY.interval },
    ];
  });
  const rounded = portfolios.map(({ weights, cash }) => roundKeepingTotal([...weights, cash]));
  const across = (cells: (portfolio: PortfolioResult, shown: number[]) => Cell[]): Cell[] =>
    portfolios.flatMap((portfolio, p) =>
      [...cells(portfolio, rounded[p]), '', '', ''].slice(0, portfolio.errorMethod === 'none' ? 1 : 4),
    );
  const rows = assets.map((asset, i) => [
    asset,
    ...across((portfolio, shown) => {
      const { weights, standardErrors, lower, upper } = portfolio;
      const muted = !isDistinctFromZero(portfolio, i);
      return [
        { value: weights[i], text: percent(shown[i]), muted },
        ...[standardErrors, lower, upper].map((values) => values?.[i] ?? null),
      ];
    }),
  ]);
  const cash = [
    'Cash',
    ...across((portfolio, shown) => [{ value: portfolio.cash, text: percent(shown[assets.length]) }]),
  ];
  const total = ['Total', ...across(({ weights, cash: rest }) => [weights.reduce((a, b) => a + b, rest)])];
  return {
    kind: 'table',
    id: 'weights',
    title: 'Weights',
    caption:
      'Weights in grey italics cannot be told from zero. Weights are rounded so as to total 100%; exports keep every digit.',
    columns: [textColumn('Asset'), ...columns],
    rows,
    footer: riskFreeAsset || portfolios.some((own) => own.cash !== 0) ? [cash, total] : [total],
    sortable: true,
  };
}

export function comparisonTable(
  { portfolios, periodsPerYear, finiteSample }: EstimateResult,
  look: Look,
): Table {
  const period = periodNoun(periodsPerYear);
  const row = (label: string, cell: (portfolio: PortfolioResult) => Cell): Cell[] => [
    label,
    ...portfolios.map(cell),
  ];
  const measured = (label: string, key: keyof PortfolioResult['outlook'], scale: number): Cell[][] => [
    row(`${label}, in the sample`, (portfolio) => scale * portfolio[key]),
    row(`${label}, to expect`, ({ outlook }) => scale * outlook[key].estimate),
    [
      { value: `${label}, 95% interval`, text: '95% interval', muted: true },
      ...portfolios.map(
        ({
          outlook: {
            [key]: { lower, upper },
          },
        }) => ({
          value: `${scale * lower} to ${scale * upper}`,
          text: `${percent(scale * lower, 1)} to ${percent(scale * upper, 1)}`,
          muted: true,
        }),
      ),
    ],
  ];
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
      row(
        'Kind of interval',
        ({ errorMethod }) =>
          METHOD_NAMES[errorMethod] + (finiteSample && /ellip|free/.test(errorMethod) ? ', corrected' : ''),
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
  { assets, portfolios }: EstimateResult,
  look: Look,
  measure: 'variance' | 'shortfall',
): Chart {
  const sets = portfolios.map(({ rule, varianceShares, shortfallShares }) => ({
    rule,
    values: measure === 'variance' ? varianceShares : shortfallShares,
  }));
  const shown = assetsToShow(sets.map(({ values }) => values));
  return {
    kind: 'chart',
    id: 'risk-contributions',
    title: `Contributions to ${measure === 'variance' ? 'volatility' : 'expected shortfall'}`,
    caption: GLOSSARY.riskShare + shownOf(shown, assets, 'contributions'),
    option: barsByAsset(look, assets, shown, sets, 'Share of risk'),
    height: 280,
  };
}

export function portfolioBlocks(result: EstimateResult, look: Look): Block[] {
  return [
    portfolioFinding(result),
    weightsChart(result, look),
    ...notesBlock(result.notes),
    comparisonTable(result, look),
    weightsTable(result, look),
    ...sensitivityTable(result),
    ...bindingTable(result, look),
  ];
}
