/** The mandate as it stands today, from the holdings in the settings. A backtest has holdings of its own. */
import { InputError } from '../../engine/input-error';
import { bookOf, DUST, hasHoldings, managedWeights, totalOf, type Book } from '../../shared/holdings/book';
import { information, RANK, warning } from '../../shared/notes';
import type { Settings } from '../../shared/settings/schema';
import { listed, percentText } from '../../shared/wording';
import type { Note } from '../contract';
import { restingLimitNotes, turnoverLabel } from '../limits/from-holdings';
import { mandateOf, needsHoldings } from '../mandate';
import type { Universe } from '../universe';

type Stated = ReturnType<typeof mandateOf>;

export function heldMandate(settings: Settings, universe: Universe): Stated {
  const { constraints, holdings } = settings;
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
  const limit = maxTurnover === undefined ? undefined : managedLimit(book, maxTurnover, settings);
  const { mandate, notes } = mandateOf(
    { ...settings, constraints: { ...constraints, maxTurnover: limit } },
    {
      ...universe,
      holdings: managedWeights(book, universe.assets),
    },
  );
  // Conflicts and shadow prices name the limit as the user set it.
  const limits = mandate.limits.map((own) =>
    own.id === 'maxTurnover' ? { ...own, label: turnoverLabel(maxTurnover ?? 0) } : own,
  );
  return { mandate: { ...mandate, limits }, notes: [...otherHoldingNotes(book, universe), ...notes] };
}

/**
 * The limit as a share of what is managed. The solvers see holdings that are sold as cash, so the part of their sale
 * that would cancel against other changes in cash is taken off first.
 */
function managedLimit({ positions, cash, managed }: Book, limit: number, { portfolio }: Settings): number {
  const sold = positions.filter(({ fate }) => fate === 'sell').map(({ weight }) => weight);
  const [net, gross] = [totalOf(sold), totalOf(sold.map(Math.abs))];
  const mayHoldCash = portfolio.riskFreeAsset && portfolio.target !== 'max-sharpe';
  const unseen = (mayHoldCash ? gross + Math.abs(net) : gross + Math.abs(cash) - Math.abs(net + cash)) / 2;
  const least = unseen + (mayHoldCash ? 0 : Math.abs(net + cash));
  if (limit < least - DUST) {
    const causes = [
      gross > 0 && 'selling the holdings that are not in use',
      !mayHoldCash && cash !== 0 && 'bringing the cash to zero',
    ];
    throw new InputError(
      `Turnover cannot be at most ${percentText(limit)}: ${listed(causes.filter((cause) => cause !== false))} takes ${percentText(Math.ceil(1e4 * (least - DUST)) / 1e4)}. ` +
        `Raise the limit, or ${gross > 0 ? 'keep those holdings' : 'allow a risk-free asset'}.`,
      'conflict',
    );
  }
  return Math.max(0, limit - unseen) / managed;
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
