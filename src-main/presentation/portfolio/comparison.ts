import type { EstimateResult, PortfolioFigures, PortfolioResult } from '../../analysis/contract';
import { ruleLabel } from '../../shared/rules/rule-names';
import { textColumn, type Cell, type Column, type Table } from '../blocks';
import { returnLabels } from '../expectations/labels';
import { fixed, periodNoun } from '../format';
import { isWithoutHistory, shortfallMeaning } from '../given/words';
import { ruleColor, type Look } from '../look';
import { isComparable, sharpeOf, sharpeToExpect, withSeries } from './arithmetic';
import { intervalText } from './lead';

const METHOD_NAMES = {
  elliptical: 'Elliptical',
  'model-free': 'Model-free',
  bootstrap: 'Block bootstrap',
  none: 'None',
};

export function comparisonTable(result: EstimateResult, look: Look): Table {
  const { periodsPerYear, finiteSample, pending, benchmarkSeries } = result;
  const portfolios = withSeries(result, result.portfolios);
  const labels = returnLabels(result.expectations);
  const isAssumed = isWithoutHistory(result);
  const period = periodNoun(periodsPerYear);
  const row = (label: string, cell: (portfolio: PortfolioFigures) => Cell): Cell[] => [
    label,
    ...portfolios.map(cell),
  ];
  const weightsRow = (label: string, cell: (portfolio: PortfolioResult) => Cell): Cell[] => [
    label,
    ...result.portfolios.map(cell),
    ...(benchmarkSeries ? [null] : []),
  ];
  const measured = (label: string, key: keyof PortfolioFigures['outlook'], scale: number): Cell[][] => {
    const cells = (cell: (portfolio: PortfolioFigures) => Cell): Cell[] =>
      portfolios.map((own) => (isComparable(own, key) ? cell(own) : null));
    if (isAssumed) return [[label, ...cells((own) => scale * own[key])]];
    return [
      [
        key === 'expectedReturn' ? label : `${label}, long-run average`,
        ...cells(({ outlook }) => scale * outlook[key].estimate),
      ],
      [
        { value: `${label}, 95% interval`, muted: true },
        ...cells(({ outlook: { [key]: interval } }) => ({
          value: `${scale * interval.lower} to ${scale * interval.upper}`,
          text: intervalText(interval, scale) ?? 'As given',
          muted: true,
        })),
      ],
      [`${label}, in the sample`, ...cells((own) => scale * own[key])],
    ];
  };
  const ofSample = (rows: Cell[][]): Cell[][] => (isAssumed ? [] : rows);
  const ratio = (value: number | null): Cell => (value === null ? null : { value, text: fixed(value) });
  const root = Math.sqrt(periodsPerYear);
  const typicalError = (errors: number[]): number =>
    Math.sqrt(errors.reduce((total, error) => total + error ** 2, 0) / errors.length);
  return {
    kind: 'table',
    id: 'comparison',
    title: 'The rules compared',
    caption:
      `${isAssumed ? 'All follow from the given figures.' : '“In the sample” flatters an optimised portfolio; the long-run averages remove that. Their intervals are not ranges for any one year.'} ${labels.meaning} ${shortfallMeaning(result)}` +
      (benchmarkSeries
        ? ` The benchmark is ${benchmarkSeries.series}${benchmarkSeries.lacksForecast ? ', for which no return was given' : ''}.`
        : ''),
    columns: [
      textColumn('Measure'),
      ...portfolios.map(({ rule }): Column => ({
        label: ruleLabel(rule),
        format: 'percent',
        color: ruleColor(rule, look),
      })),
    ],
    rows: [
      ...measured('Volatility a year', 'volatility', root),
      ...measured(`Shortfall a ${period}`, 'expectedShortfall', 1),
      ...measured(`${labels.return} a year`, 'expectedReturn', periodsPerYear),
      row(labels.ratio, (own) => ratio(sharpeToExpect(own, periodsPerYear))),
      ...ofSample([
        row(`${labels.ratio}, in the sample`, (own) =>
          ratio(own.lacksForecast ? null : sharpeOf(own.expectedReturn, own.volatility, periodsPerYear)),
        ),
      ]),
      ...(portfolios[0].trackingError === undefined
        ? []
        : [
            ...ofSample([
              row('Tracking error a year, in the sample', ({ trackingError = 0 }) => root * trackingError),
            ]),
            row(
              `Tracking error a year${isAssumed ? '' : ', long-run average'}`,
              ({ trackingErrorToExpect = 0 }) => root * trackingErrorToExpect,
            ),
          ]),
      weightsRow('Gross exposure', ({ gross }) => gross),
      ...ofSample([
        weightsRow('Typical standard error of a weight', ({ standardErrors, errorMethod }) =>
          errorMethod === 'none' || !standardErrors ? null : typicalError(standardErrors),
        ),
        weightsRow('Kind of interval for the weights', ({ errorMethod }) =>
          pending
            ? '…'
            : METHOD_NAMES[errorMethod] +
              (finiteSample && /ellip|free/.test(errorMethod) ? ', corrected' : ''),
        ),
      ]),
    ],
  };
}
