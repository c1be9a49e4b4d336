/** The mandate as it stands today, from the holdings in the settings. A backtest has holdings of its own. */
import { InputError } from '../../engine/input-error';
import type { Limit } from '../../engine/portfolio/limits';
import {
  afterCashFlow,
  bookOf,
  DUST,
  hasHoldings,
  managedWeights,
  totalOf,
  type Book,
} from '../../shared/holdings/book';
import { information, RANK, warning } from '../../shared/notes';
import type { HoldingSettings } from '../../shared/settings/holdings';
import type { Settings } from '../../shared/settings/schema';
import { listed, percentText } from '../../shared/wording';
import type { Note } from '../contract';
import { restingLimitNotes, turnoverLabel } from '../limits/from-holdings';
import { mandateOf, needsHoldings } from '../mandate';
import type { Universe } from '../universe';
import { taxedTariffs, weighedCosts } from './costs';

type Stated = ReturnType<typeof mandateOf>;

export function heldMandate(settings: Settings, universe: Universe): Stated {
  const { constraints, holdings, portfolio } = settings;
  const { maxTurnover } = constraints;
  const book = bookOf(holdings, universe.assets);
  if ('problem' in book) {
    const isBegun = hasHoldings(holdings);
    if (isBegun && needsHoldings(settings)) throw new InputError(book.problem, 'no-holdings');
    const stated = mandateOf(settings, universe);
    if (isBegun)
      stated.notes.push(
        warning('holdings-unused', `The holdings are not used. ${book.problem}`, { rank: RANK.decision }),
      );
    else stated.notes.push(...restingLimitNotes(settings));
    return stated;
  }
  const traded = bookToTrade(book, holdings);
  const held = managedWeights(traded, universe.assets);
  const { mandate, notes } = mandateOf(
    { ...settings, constraints: { ...constraints, maxTurnover: undefined } },
    { ...universe, holdings: held },
  );
  const mayHoldCash = portfolio.riskFreeAsset && portfolio.target !== 'max-sharpe';
  const limits = [
    ...mandate.limits,
    ...(maxTurnover === undefined ? [] : [turnoverLimit(traded, held, maxTurnover, mayHoldCash)]),
    ...(holdings.buyOnly ? buyOnlyLimits(traded, held) : []),
  ];
  const costs = weighedCosts(
    holdings,
    universe.periodsPerYear,
    held,
    taxedTariffs(traded, holdings, universe.assets),
  );
  return {
    // Trades start from the cash flow, but the current portfolio is the one before it.
    mandate: { ...mandate, limits, costs, holdings: managedWeights(book, universe.assets) },
    notes: [...otherHoldingNotes(book, universe), ...notes],
  };
}

/** With any deposit or withdrawal in its cash. */
export function bookToTrade(book: Book, { cashFlow }: HoldingSettings): Book {
  const traded = afterCashFlow(book, cashFlow);
  if ('problem' in traded) throw new InputError(traded.problem, 'no-holdings');
  return traded;
}

/**
 * Turnover is the greater of all purchases and all sales. The solvers see only the assets in use, so the holdings that
 * are sold beside them come off the limit first. Unless it `mayHoldCash`, one of the two sums settles the other.
 */
export function turnoverLimit(
  { positions, cash, managed }: Book,
  centre: Float64Array,
  limit: number,
  mayHoldCash: boolean,
): Limit {
  const closed = positions.filter(({ fate }) => fate === 'sell').map(({ weight }) => weight);
  const [sold, bought] = [1, -1].map((side) => totalOf(closed.map((weight) => Math.max(0, side * weight))));
  const invested = cash + sold - bought;
  const least = mayHoldCash
    ? Math.max(sold, bought)
    : Math.max(sold - Math.min(0, invested), bought + Math.max(0, invested));
  if (limit < least - DUST) {
    const causes = [
      closed.length > 0 && 'selling the holdings that are not in use',
      !mayHoldCash && cash !== 0 && 'bringing the cash to zero',
    ];
    throw new InputError(
      `Turnover cannot be at most ${percentText(limit)}: ${listed(causes.filter((cause) => cause !== false))} takes ${percentText(Math.ceil(1e4 * (least - DUST)) / 1e4)}. ` +
        `Raise the limit, or ${closed.length > 0 ? 'keep those holdings' : 'allow a risk-free asset'}.`,
      'conflict',
    );
  }
  const most = Math.max(limit, least);
  return {
    id: 'maxTurnover',
    label: turnoverLabel(limit),
    lower: -Infinity,
    upper: (mayHoldCash ? 2 * most : 2 * most - sold - bought - Math.abs(cash)) / managed,
    on: {
      kind: 'distance',
      centre,
      withCash: mayHoldCash,
      beside: { bought: bought / managed, sold: sold / managed },
    },
  };
}

function buyOnlyLimits({ positions }: Book, held: Float64Array): Limit[] {
  const sold = positions
    .filter(({ fate, weight }) => fate === 'sell' && weight > 0)
    .map(({ asset }) => asset);
  if (sold.length > 0)
    throw new InputError(
      `Orders that only buy cannot sell ${listed(sold)}. Keep those holdings, or allow sales.`,
      'conflict',
    );
  return Array.from(held, (lower, asset) => ({
    id: 'buyOnly',
    label: 'Buy only',
    lower,
    upper: Infinity,
    on: { kind: 'each', assets: [asset] },
  }));
}

function otherHoldingNotes({ positions, managed }: Book, { knownAssets }: Universe): Note[] {
  const known = new Set(knownAssets);
  const named = (fate: string): string =>
    listed(
      positions
        .filter((position) => position.fate === fate)
        .map(
          ({ asset, weight }) =>
            `${asset} (${percentText(weight)}, ${known.has(asset) ? 'not in use' : 'no history'})`,
        ),
      12,
    );
  const [kept, sold] = [named('keep'), named('sell')];
  return [
    ...(kept
      ? [
          warning(
            'kept-fixed',
            `Kept fixed: ${kept}. Weights, their limits and risk describe the other ${percentText(managed)} of the portfolio; trades and turnover are shares of the whole.`,
            { rank: RANK.decision },
          ),
        ]
      : []),
    ...(sold
      ? [
          information(
            'to-be-sold',
            `To be sold: ${sold}. In the current portfolio’s risk and return, that share counts as cash.`,
          ),
        ]
      : []),
  ];
}
