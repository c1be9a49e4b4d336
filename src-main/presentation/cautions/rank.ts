/** Ranks notes by what they do to this answer, under these settings. */
import type { EstimateResult, Note } from '../../analysis/contract';
import { totalOf } from '../../shared/holdings/book';
import { RANK, type Rank } from '../../shared/notes';
import type { Settings } from '../../shared/settings/schema';
import { leadPortfolio, LEAST_HOLDING } from '../portfolio/arithmetic';

/** The weights that the answer rests on: the lead's, and today's. */
interface Stakes {
  /** The larger of the two portfolios' shares in some assets. */
  shareIn(assets: string[]): number;
  leadWeightsOf(assets: string[]): number[];
  allWeightsOf(assets: string[]): number[][];
  lead: string;
  /** Whether the lead takes nothing from the data but a robust covariance. */
  clipsOutliers: boolean;
}

const NOTICEABLE_SHARE = 0.05;

function byShare(most: Rank): (note: Note, stakes: Stakes) => Rank {
  return ({ assets }, { shareIn }) => {
    const share = shareIn(assets);
    return share >= NOTICEABLE_SHARE
      ? most
      : share >= LEAST_HOLDING
        ? ((Math.min(most, RANK.answer) - 1) as Rank)
        : RANK.aside;
  };
}

/** Lookalikes mislead only when the weights bet one against another. An index of the rest comes with a higher rank, and keeps it. */
function byBet({ assets, rank }: Note, { leadWeightsOf, allWeightsOf }: Stakes): Rank {
  const betOf = (weights: number[]): number => Math.min(Math.max(...weights), -Math.min(...weights));
  const bet = betOf(leadWeightsOf(assets));
  if (bet > NOTICEABLE_SHARE || rank === RANK.answer) return bet > 0.5 ? RANK.decision : RANK.answer;
  return allWeightsOf(assets).some((weights) => betOf(weights) > NOTICEABLE_SHARE) ? RANK.minor : RANK.aside;
}

/** By the note's id. Any other keeps the rank that it came with. */
const RANKS: Record<string, (note: Note, stakes: Stakes) => Rank> = {
  'near-duplicate': byBet,
  'near-combination': byBet,
  'cash-like': ({ assets }, { leadWeightsOf }) => {
    const share = totalOf(leadWeightsOf(assets).map(Math.abs));
    return share > 0.5 ? RANK.decision : share > 0.2 ? RANK.minor : RANK.aside;
  },
  // A past that is filled only for the stress tests and the projection has its cautions there.
  'poor-fill': (note, stakes) =>
    note.rank === RANK.minor ? RANK.aside : byShare(RANK.decision)(note, stakes),
  smoothed: byShare(RANK.decision),
  'stale-prices': byShare(RANK.answer),
  'filler-zeros': byShare(RANK.answer),
  outliers: (note, stakes) => (stakes.clipsOutliers ? RANK.aside : byShare(RANK.minor)(note, stakes)),
  'few-periods': ({ rank }, { lead }) => (lead === 'robust' || lead === 'shrinkage' ? RANK.aside : rank),
};

function stakesOf(result: EstimateResult): Stakes {
  const positions = new Map(result.assets.map((asset, i) => [asset, i]));
  const among = (weights: number[], assets: string[]): number[] =>
    assets.map((asset) => weights[positions.get(asset) ?? -1] ?? 0);
  const { weights } = leadPortfolio(result);
  return {
    lead: result.lead,
    clipsOutliers:
      (result.riskModel === 'robust' || result.lead === 'robust') &&
      (result.goal === 'none' || result.expectations.source !== 'history'),
    leadWeightsOf: (assets) => among(weights, assets),
    allWeightsOf: (assets) => result.portfolios.map((own) => among(own.weights, assets)),
    shareIn: (assets) =>
      Math.max(
        ...[weights, result.review?.weights ?? []].map((own) => totalOf(among(own, assets).map(Math.abs))),
      ),
  };
}

/** A warning that does nothing to the answer is only a note. */
export const ranked = (note: Note, rank: Rank): Note => ({
  ...note,
  rank,
  severity: rank === RANK.aside ? 'info' : note.severity,
});

export function rankedForAnswer(notes: Note[], result: EstimateResult): Note[] {
  const stakes = stakesOf(result);
  return notes.map((note) =>
    note.severity === 'warning' && Object.hasOwn(RANKS, note.id)
      ? ranked(note, RANKS[note.id](note, stakes))
      : note,
  );
}

/** Before there is an answer, only the settings tell what can matter. */
export function rankedForSettings(notes: Note[], { constraints, portfolio }: Settings): Note[] {
  const isIdle = ({ id, rank }: Note): boolean =>
    id === 'cash-like'
      ? portfolio.target !== 'none'
      : constraints.longOnly && rank === RANK.minor && (id === 'near-duplicate' || id === 'near-combination');
  return notes.map((note) => (isIdle(note) ? ranked(note, RANK.aside) : note));
}

export const MOST_CAUTIONS = 3;

/** The weightiest first. Those that bear on the decision are always shown, however many they are. */
export function foldNotes(notes: Note[]): { shown: Note[]; folded: Note[] } {
  const sorted = [...notes].sort((a, b) => b.rank - a.rank);
  const shown = sorted.filter(
    ({ severity, rank }, k) => severity === 'warning' && (k < MOST_CAUTIONS || rank === RANK.decision),
  );
  return { shown, folded: sorted.filter((note) => !shown.includes(note)) };
}
