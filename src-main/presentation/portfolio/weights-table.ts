import type { EstimateResult, PortfolioResult } from '../../analysis/contract';
import { ruleLabel } from '../../shared/rules/rule-names';
import { counted } from '../../shared/wording';
import { ASSET_COLUMN, type Cell, type Column, type Table } from '../blocks';
import { percent, roundKeepingTotal } from '../format';
import { GLOSSARY } from '../glossary';
import { ruleColor, type Look } from '../look';
import { isDistinctFromZero, leadFirst, rankedAssets } from './arithmetic';
import { isProvisional } from './findings';

const COLUMNS: Omit<Column, 'format'>[] = [
  { id: 'weight', label: 'Weight', hint: GLOSSARY.weight },
  { label: 'Std. error', hint: GLOSSARY.standardError },
  { label: '95% low', hint: GLOSSARY.interval },
  { label: '95% high', hint: GLOSSARY.interval },
];
/** With more portfolios than this, the window has room only for the lead's standard errors. */
const MOST_WITH_ERRORS = 4;
const AWAITED: Cell = { value: '', text: '…', muted: true };

/** `widthOf` says how many of the columns a portfolio with intervals gets. Those still to come keep their place. */
function tableOf(
  { assets, portfolios, riskFreeAsset, pending, periods }: EstimateResult,
  look: Look,
  widthOf: (portfolio: PortfolioResult) => number,
): Table {
  const widths = portfolios.map((own) =>
    own.errorMethod !== 'none' || (pending && periods !== 0 && !own.standardErrors) ? widthOf(own) : 1,
  );
  const columns = portfolios.flatMap(({ rule }, p) =>
    COLUMNS.slice(0, widths[p]).map((column): Column => ({
      ...column,
      group: ruleLabel(rule),
      color: ruleColor(rule, look),
      format: 'percent',
    })),
  );
  const rounded = portfolios.map(({ weights, cash, solver }) =>
    // Equal or given weights would no longer look as they are.
    solver === 'none' ? [...weights, cash] : roundKeepingTotal([...weights, cash]),
  );
  const across = (cells: (portfolio: PortfolioResult, shown: number[]) => Cell[]): Cell[] =>
    portfolios.flatMap((portfolio, p) => [...cells(portfolio, rounded[p]), '', '', ''].slice(0, widths[p]));
  const rows = assets.map((asset, i) => [
    asset,
    ...across((portfolio, shown) => {
      const { weights, standardErrors, lower, upper } = portfolio;
      const muted = !isDistinctFromZero(portfolio, i);
      return [
        { value: weights[i], text: percent(shown[i]), muted },
        ...[standardErrors, lower, upper].map((values) => values?.[i] ?? (pending ? AWAITED : null)),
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
    caption: `${periods !== 0 ? 'Weights in grey italics cannot be told from zero. ' : ''}Optimised weights are rounded so as to total 100%; exports keep every digit.`,
    columns: [ASSET_COLUMN, ...columns],
    rows,
    footer: riskFreeAsset || portfolios.some((own) => own.cash !== 0) ? [cash, total] : [total],
    sortable: true,
  };
}

/** Every asset in the data's order, with every rule's intervals. */
export function weightsTable(result: EstimateResult, look: Look): Table {
  return tableOf(result, look, () => COLUMNS.length);
}

/** For reading: the lead first and alone in having its intervals, the largest holdings on top, and zeros folded away. */
export function holdingsTable(result: EstimateResult, look: Look): Table {
  const portfolios = leadFirst(result);
  const otherWidth = portfolios.length > MOST_WITH_ERRORS ? 1 : 2;
  const table = tableOf({ ...result, portfolios }, look, (own) =>
    own === portfolios[0] ? COLUMNS.length : otherWidth,
  );
  const { held, unheld } = rankedAssets(result);
  return {
    ...table,
    title: isProvisional(result) ? 'Weights, with provisional errors' : table.title,
    rows: [...held, ...unheld].map((i) => table.rows[i]),
    folded:
      unheld.length > 0
        ? { count: unheld.length, label: `${counted(unheld.length, 'asset')} not held` }
        : undefined,
  };
}
