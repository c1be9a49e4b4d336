import type { EstimateResult, PortfolioResult } from '../../analysis/contract';
import { ruleLabel } from '../../shared/rules/rule-names';
import { ASSET_COLUMN, textColumn, type Cell, type Column, type Table } from '../blocks';
import { fixed, periodNoun } from '../format';
import { GLOSSARY } from '../glossary';
import { ruleColor, type Look } from '../look';

const CAPTION =
  'A shadow price is the change in the rule’s own risk, in basis points, if the limit were one percentage point higher (0.01 higher for a ' +
  'beta or a characteristic).';
const OF_HISTORY =
  ' Spectral risk is a loss net of the mean, so a higher target can lower it. Prices in grey italics bind only within noise.';

/** Volatility is shown a year and spectral risk a period; a target or a tracking error moves by a point a year. */
function basisPoints(
  { unit, shadowPrice }: PortfolioResult['binding'][number],
  { risk }: PortfolioResult,
  periodsPerYear: number,
): number {
  return (
    (100 * shadowPrice * (risk === null ? Math.sqrt(periodsPerYear) : 1)) /
    { return: periodsPerYear, volatility: Math.sqrt(periodsPerYear), weight: 1, number: 1 }[unit]
  );
}

/** The costliest first. Left out when all that binds is an exact target, which always does. */
export function bindingTable(
  { portfolios, periodsPerYear, atLeast, relative, periods }: EstimateResult,
  look: Look,
): Table[] {
  const limited = portfolios.filter(({ binding }) => binding.length > 0);
  if (!limited.some(({ binding }) => binding.some(({ unit }) => atLeast || unit !== 'return'))) return [];
  const limits = new Map<string, { cells: Cell[]; cost: number }>();
  limited.forEach((portfolio, p) => {
    for (const limit of portfolio.binding) {
      const key = JSON.stringify([limit.label, limit.asset]);
      const value = basisPoints(limit, portfolio, periodsPerYear);
      const row = limits.get(key) ?? {
        cells: [limit.label, limit.asset ?? '', ...limited.map(() => null)],
        cost: p === 0 ? Math.abs(value) : 0,
      };
      row.cells[2 + p] = {
        value,
        text: (value >= 0.005 ? '+' : '') + fixed(value),
        muted: limit.firm === false,
      };
      limits.set(key, row);
    }
  });
  const columns = limited.map(({ rule, risk }): Column => ({
    group: ruleLabel(rule),
    color: ruleColor(rule, look),
    label:
      risk === null
        ? `${relative ? 'Tracking error' : 'Volatility'} a year, bp`
        : `Spectral risk a ${periodNoun(periodsPerYear)}, bp`,
    format: 'number',
    hint: GLOSSARY.shadowPrice,
  }));
  return [
    {
      kind: 'table',
      id: 'binding',
      title: 'Limits that bind, and their shadow prices',
      caption: CAPTION + (periods === 0 ? '' : OF_HISTORY),
      columns: [textColumn('Limit'), ASSET_COLUMN, ...columns],
      rows: [...limits.values()].sort((a, b) => b.cost - a.cost).map(({ cells }) => cells),
      sortable: true,
    },
  ];
}
