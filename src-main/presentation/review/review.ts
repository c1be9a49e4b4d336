/** The holdings as they are: where their risk comes from, what they assume, and what would help. */
import type { EstimateResult, Review } from '../../analysis/contract';
import { totalOf } from '../../shared/holdings/book';
import type { ConstraintSettings } from '../../shared/settings/constraints';
import type { Settings } from '../../shared/settings/schema';
import { ASSET_COLUMN, textColumn, type Block, type Column, type Finding, type Table } from '../blocks';
import { percent } from '../format';
import { GLOSSARY } from '../glossary';
import { LEAST_HOLDING } from '../portfolio/arithmetic';
import { breachFinding } from '../portfolio/findings';
import { membersOfGroups } from '../portfolio/shares';

const share = (label: string, hint?: string): Column => ({ label, format: 'percent1', hint });
const RISK_COLUMNS = [share('Weight'), share('Share of risk', GLOSSARY.riskShare)];

/** The largest sources of risk first. */
function heldAssets({ weights, riskShares }: Review): number[] {
  return [...weights.keys()]
    .filter((i) => Math.abs(weights[i]) >= LEAST_HOLDING)
    .sort((a, b) => riskShares[b] - riskShares[a]);
}

export function reviewFinding(result: EstimateResult, review: Review): Finding {
  const { assets, periodsPerYear, relative } = result;
  const { weights, riskShares, volatility, swaps } = review;
  const [chief] = heldAssets(review);
  if (chief === undefined)
    return {
      kind: 'finding',
      text: 'Nothing is invested in the assets in use, so there is no risk to review.',
    };
  const [best] = swaps;
  const risk = `The holdings have a volatility of ${percent(Math.sqrt(periodsPerYear) * volatility, 1)} a year. ${assets[chief]} is ${percent(weights[chief], 0)} of them, and brings ${percent(riskShares[chief], 0)} of the risk.`;
  return {
    kind: 'finding',
    text: `${breachFinding(result)} ${risk}`.trim(),
    detail: [
      review.breaches.length === 0 && 'They break no limit.',
      best
        ? `${review.areMeansAssumed ? 'If returns go with risk' : 'On the expected returns chosen'}, the swap that would help most${relative ? ' against the benchmark' : ''} is ${percent(best.size, 1)} from ${best.sell} to ${best.buy}.`
        : 'No single swap would help enough to be worth its cost.',
    ]
      .filter(Boolean)
      .join(' '),
  };
}

function holdingsTable({ assets, periodsPerYear }: EstimateResult, review: Review, riskPrice: number): Table {
  const { weights, riskShares, impliedReturns, means, areMeansAssumed } = review;
  return {
    kind: 'table',
    id: 'review',
    title: 'Where the risk comes from, and what it takes to justify it',
    caption: `Returns are above cash, a year. To hold these weights is to believe the implied returns, given a Sharpe ratio of ${riskPrice} for the whole. Expect less of an asset, and you hold too much of it.`,
    columns: [
      ASSET_COLUMN,
      ...RISK_COLUMNS,
      share('Implied return', GLOSSARY.impliedReturn),
      share(areMeansAssumed ? 'If returns go with risk' : 'Expected return'),
    ],
    rows: heldAssets(review).map((i) => [
      assets[i],
      weights[i],
      riskShares[i],
      periodsPerYear * impliedReturns[i],
      periodsPerYear * means[i],
    ]),
    sortable: true,
  };
}

function groupsTable(
  { assets }: EstimateResult,
  { weights, riskShares }: Review,
  groups: ConstraintSettings['groups'],
): Table[] {
  const totals = (members: number[]): number[] =>
    [weights, riskShares].map((values) => totalOf(members.map((i) => values[i])));
  const found = membersOfGroups(assets, groups).map(({ name, members }) => ({
    name,
    figures: totals(members),
  }));
  const rows = found
    .filter(({ figures: [weight] }) => Math.abs(weight) >= LEAST_HOLDING)
    .sort((a, b) => b.figures[1] - a.figures[1]);
  return rows.length === 0
    ? []
    : [
        {
          kind: 'table',
          id: 'review-groups',
          title: 'Risk by group',
          columns: [textColumn('Group'), ...RISK_COLUMNS],
          rows: rows.map(({ name, figures }) => [name, ...figures]),
        },
      ];
}

function swapsTable(
  { periodsPerYear, relative, given }: EstimateResult,
  { swaps, areMeansAssumed }: Review,
): Table[] {
  if (swaps.length === 0) return [];
  const change = (label: string): Column => ({ label, format: 'percent' });
  return [
    {
      kind: 'table',
      id: 'swaps',
      title: 'The swaps that would help most',
      caption: `Each stands alone, and keeps within the limits. Changes are a year’s, before costs and ${given ? 'by the given figures' : 'in the sample'}${areMeansAssumed ? ', and returns are assumed to go with risk' : ''}.`,
      columns: [
        { ...ASSET_COLUMN, label: 'Sell' },
        { ...ASSET_COLUMN, label: 'Buy' },
        share('Weight moved'),
        change(`Change in ${relative ? 'tracking error' : 'volatility'}`),
        change('Change in return'),
      ],
      rows: swaps.map(({ sell, buy, size, riskChange, returnChange }) => [
        sell,
        buy,
        size,
        Math.sqrt(periodsPerYear) * riskChange,
        periodsPerYear * returnChange,
      ]),
    },
  ];
}

/** Empty without holdings. */
export function reviewBlocks(result: EstimateResult, { constraints, holdings }: Settings): Block[] {
  const { review } = result;
  if (!review) return [];
  return [
    reviewFinding(result, review),
    holdingsTable(result, review, holdings.riskPrice),
    ...groupsTable(result, review, constraints.groups),
    ...swapsTable(result, review),
  ];
}
