/** The tables of the report's first page. */
import type { EstimateResult, ForecastResult, PortfolioResult } from '../../analysis/contract';
import { COMPARISONS } from '../../shared/rules/comparisons';
import { conditionsText, yearAheadOf } from '../ahead/forecast';
import { ruleCell } from '../ahead/wording';
import { ASSET_COLUMN, textColumn, type Cell, type Column, type Table } from '../blocks';
import { returnLabels } from '../expectations/labels';
import { percent, roundKeepingTotal } from '../format';
import { PRINT } from '../look';
import { leadFirst, leadPortfolio, portfolioOf, sharpeToExpect, withSeries } from './arithmetic';
import { largestHoldings, type Share } from './shares';

const share = (label: string): Column => ({ label, format: 'percent1' });

/** The lead, and then those that a committee measures it by. */
export function chiefPortfolios(result: EstimateResult): PortfolioResult[] {
  const [lead, ...others] = leadFirst(result);
  const references = [...COMPARISONS, 'mvo'].flatMap((name) => others.filter(({ rule }) => rule === name));
  return [lead, ...(references.length > 0 ? references : others.slice(0, 1))];
}

export function besideTable(result: EstimateResult, forecast: ForecastResult): Table {
  const labels = returnLabels(result.expectations);
  const { periodsPerYear } = result;
  const root = Math.sqrt(periodsPerYear);
  const portfolios = withSeries(result, chiefPortfolios(result));
  const isTracked = portfolios[0].trackingErrorToExpect !== undefined;
  const grouped = (group: string, columns: Column[]): Column[] =>
    columns.map((column) => ({ ...column, group }));
  return {
    kind: 'table',
    id: 'beside',
    title: 'Side by side',
    caption:
      `${conditionsText(forecast) || (result.given?.isWhole ? 'Risk follows from the given figures.' : '')} Shortfall is the average loss in the worst year in 20${result.given?.isNormal ? ', if returns are lognormal' : ''}. ${labels.meaning} MVO is mean-variance optimisation.`.trim(),
    columns: [
      textColumn('Portfolio'),
      ...grouped('Next year', ['Volatility', 'Value at risk', 'Shortfall'].map(share)),
      ...grouped('Long-run average, a year', [
        share('Volatility'),
        ...(isTracked ? [share('Tracking error')] : []),
        share('Return'),
        { label: result.expectations.isAboveCash ? 'Sharpe ratio' : 'Return to risk', format: 'number' },
      ]),
    ],
    rows: portfolios.map((own) => {
      const year = yearAheadOf(forecast, own.rule);
      return [
        ruleCell(own.rule, PRINT),
        ...(year
          ? [root * year.volatility.estimate, year.valueAtRisk, year.expectedShortfall]
          : [null, null, null]),
        root * own.outlook.volatility.estimate,
        ...(isTracked ? [root * (own.trackingErrorToExpect ?? 0)] : []),
        own.lacksForecast ? null : periodsPerYear * own.outlook.expectedReturn.estimate,
        sharpeToExpect(own, periodsPerYear),
      ];
    }),
  };
}

/** The weight is always the second column. */
export function sharesTable(id: string, title: string, heading: Column, shares: Share[]): Table {
  const hasToday = shares.some(({ today }) => today !== undefined);
  return {
    kind: 'table',
    id,
    title,
    columns: [heading, share('Weight'), ...(hasToday ? [share('Today')] : [])],
    rows: shares.map(({ label, weight, today, isRest }) => [
      { value: label, muted: isRest },
      { value: weight, muted: isRest },
      ...(hasToday ? [today ?? null] : []),
    ]),
  };
}

/** `withDetail` adds what there is room for across a whole page. */
export function largestHoldingsTable(result: EstimateResult, most: number, withDetail: boolean): Table {
  const shares = largestHoldings(result, most);
  const title = shares.some(({ isRest }) => isRest) ? 'Largest holdings' : 'Holdings';
  const { columns, rows, ...table } = sharesTable('largest-holdings', title, ASSET_COLUMN, shares);
  const { lower, upper, errorMethod, varianceShares, solver } = leadPortfolio(result);
  const benchmark = portfolioOf(result, 'benchmark');
  const details: [Column, (asset: number) => Cell][] = [];
  if (withDetail && lower && upper && errorMethod !== 'none')
    details.push([share('95% interval'), (i) => `${percent(lower[i], 1)} to ${percent(upper[i], 1)}`]);
  if (withDetail && benchmark) details.push([share('Benchmark'), (i) => benchmark.weights[i]]);
  if (withDetail) details.push([share('Share of risk'), (i) => varianceShares[i]]);
  const exact = shares.map(({ weight }) => weight);
  const rounded = solver === 'none' ? exact : roundKeepingTotal(exact, 1);
  return {
    ...table,
    columns: [...columns, ...details.map(([column]) => column)],
    rows: rows.map(([name, , ...today], k) => {
      const { label, weight, isRest } = shares[k];
      const asset = result.assets.indexOf(label);
      return [
        name,
        { value: weight, text: percent(rounded[k], 1), muted: isRest },
        ...today,
        ...details.map(([, cell]) => (asset < 0 ? '' : cell(asset))),
      ];
    }),
  };
}
