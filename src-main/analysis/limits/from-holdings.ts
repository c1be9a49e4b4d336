/** The limits that are measured from the holdings. Without holdings they rest. */
import { sum } from '../../engine/linalg/vector';
import { RANK, warning } from '../../shared/notes';
import { limitsFromHoldings } from '../../shared/settings/constraints';
import type { Settings } from '../../shared/settings/schema';
import { listed, percentText } from '../../shared/wording';
import type { Note } from '../contract';
import { measuredFrom, sidesOf, weightText, type Enforcer } from './sides';

export const turnoverLabel = (most: number): string => `Turnover at most ${percentText(most)}`;

export function noTrade(id: 'doNotBuy' | 'doNotSell'): Enforcer {
  const [label, side] = id === 'doNotBuy' ? ['Do not buy', 'upper'] : ['Do not sell', 'lower'];
  return ({ settings, universe: { holdings }, locate }) =>
    locate(settings.constraints[id], `“${label}”`).flatMap((asset) =>
      holdings
        ? {
            label,
            lower: -Infinity,
            upper: Infinity,
            [side]: holdings[asset],
            on: { kind: 'each', assets: [asset] },
          }
        : [],
    );
}

export const eachPurchase: Enforcer = ({ settings: { constraints }, universe: { holdings = [] } }) =>
  Array.from(holdings).flatMap((held, asset) =>
    measuredFrom(
      held,
      sidesOf('Each purchase', { max: constraints.maxPurchase }, weightText, {
        kind: 'each',
        assets: [asset],
      }),
    ),
  );

export const turnover: Enforcer = ({ settings: { constraints, portfolio }, universe: { holdings } }) => {
  const { maxTurnover } = constraints;
  if (!holdings || maxTurnover === undefined) return [];
  // Turnover is one-way and counts cash, whose change is known beforehand when the weights must total 1.
  const withCash = portfolio.riskFreeAsset;
  return [
    {
      label: turnoverLabel(maxTurnover),
      lower: -Infinity,
      upper: 2 * maxTurnover - (withCash ? 0 : Math.abs(1 - sum(holdings))),
      on: { kind: 'distance', centre: holdings, withCash },
    },
  ];
};

/** For an estimate that has no holdings. A backtest makes its own. */
export function restingLimitNotes({ constraints }: Settings): Note[] {
  const names = limitsFromHoldings(constraints);
  if (names.length === 0) return [];
  const [verb, pronoun] = names.length > 1 ? ['have', 'they apply'] : ['has', 'it applies'];
  return [
    warning(
      'no-holdings',
      `There are no holdings, so ${listed(names)} ${verb} no effect on these weights. Give your holdings; until then ${pronoun} only in a backtest.`,
      { rank: RANK.decision },
    ),
  ];
}
