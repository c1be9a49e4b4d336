/** How the weights hang on the given volatilities and correlations. */

import type { EstimateResult } from '../../analysis/contract';
import { totalOf } from '../../shared/holdings/book';
import { ruleLabel } from '../../shared/rules/rule-names';
import { formatCount } from '../../shared/wording';
import { ASSET_COLUMN, textColumn, type Cell, type Column, type Table } from '../blocks';
import { fixed, percent } from '../format';
import { isHeld, leadPortfolio } from '../portfolio/arithmetic';

/** Of the pairs, whose list would otherwise be the longest on the page. */
const MOST_PAIRS = 10;

interface Effect {
  /** One-way, with cash. */
  turnover: number;
  /** The asset whose weight changes most, and that change. */
  most: Cell[];
}

function effectOf(result: EstimateResult, moved: number[]): Effect {
  const changes = leadPortfolio(result).weights.map((weight, i) => moved[i] - weight);
  const sizes = changes.map(Math.abs);
  const most = sizes.indexOf(Math.max(...sizes));
  return {
    turnover: (totalOf(sizes) + Math.abs(totalOf(changes))) / 2,
    most: isHeld(changes[most]) ? [result.assets[most], changes[most]] : ['', null],
  };
}

export const byEffect = <Case extends { weights: number[] }>(
  result: EstimateResult,
  cases: Case[],
): (Case & Effect)[] =>
  cases.map((own) => ({ ...own, ...effectOf(result, own.weights) })).sort((a, b) => b.turnover - a.turnover);

/** The cases that change nothing, which come last. */
export function foldedIdle(cases: Effect[]): Table['folded'] {
  const count = cases.filter(({ turnover }) => !isHeld(turnover)).length;
  return count > 0 ? { count, label: `${formatCount(count)} with no effect` } : undefined;
}

const EFFECT_COLUMNS: Column[] = [
  {
    label: 'Portfolio moved',
    format: 'percent',
    hint: 'The share of the portfolio that would change hands.',
  },
  textColumn('Moves most'),
  { label: 'Its change', format: 'percent' },
];

/** `mostPairs` bounds the table of correlations. */
export function riskSensitivityTables(result: EstimateResult, mostPairs = MOST_PAIRS): Table[] {
  const { riskSensitivity, assets, lead } = result;
  if (!riskSensitivity) return [];
  const [volatilities, pairs] = [riskSensitivity.volatilities, riskSensitivity.correlations].map((cases) =>
    byEffect(result, cases),
  );
  const tried = (count: number, all: number): string =>
    count < all ? ` ${formatCount(count)} of ${formatCount(all)} are tried.` : '';
  const tables: Table[] = [
    {
      kind: 'table',
      id: 'volatility-sensitivity',
      title: `If one volatility were a point higher: ${ruleLabel(lead)}`,
      caption: `Each row raises one given volatility by a percentage point a year, and solves again.${tried(volatilities.length, assets.length)}`,
      columns: [ASSET_COLUMN, { label: 'Volatility', format: 'percent' }, ...EFFECT_COLUMNS],
      rows: volatilities.map(({ assets: [asset], from, turnover, most }) => [asset, from, turnover, ...most]),
      folded: foldedIdle(volatilities),
      sortable: true,
    },
    {
      kind: 'table',
      id: 'correlation-sensitivity',
      title: `If one correlation were a tenth higher: ${ruleLabel(lead)}`,
      caption: `Each row moves one as far as the others allow, or down if it is near 1, and solves again.${tried(pairs.length, (assets.length * (assets.length - 1)) / 2)}${pairs.length > mostPairs ? ` The ${mostPairs} that matter most are listed.` : ''}`,
      columns: [
        textColumn('Pair'),
        { label: 'Now', format: 'number' },
        { label: 'Then', format: 'number' },
        ...EFFECT_COLUMNS,
      ],
      rows: pairs
        .slice(0, mostPairs)
        .map((own) => [own.assets.join(' with '), own.from, own.to, own.turnover, ...own.most]),
      sortable: true,
    },
  ];
  return tables.filter(({ rows }) => rows.length > 0);
}

/** The one given figure that the weights hang on most. Empty until the cases are solved. */
export function dependenceFinding(result: EstimateResult): string {
  const { sensitivity, riskSensitivity, assets } = result;
  const cases = [
    ...(sensitivity?.cases ?? []).map(({ asset, weights }) => ({
      weights,
      step: `a point more return for ${assets[asset]}`,
    })),
    ...(riskSensitivity?.volatilities ?? []).map(({ assets: [asset], weights }) => ({
      weights,
      step: `a point more volatility for ${asset}`,
    })),
    ...(riskSensitivity?.correlations ?? []).map(({ assets: pair, to, weights }) => ({
      weights,
      step: `a correlation of ${fixed(to)} for ${pair.join(' with ')}`,
    })),
  ].map(({ step, weights }) => ({ step, turnover: effectOf(result, weights).turnover }));
  if (!riskSensitivity || cases.length === 0) return '';
  const { step, turnover } = cases.reduce((most, own) => (own.turnover > most.turnover ? own : most));
  return isHeld(turnover)
    ? `Of the figures tried it hangs most on this: ${step} would move ${percent(turnover, 1)} of it.`
    : 'No small change in one given figure moves it.';
}
