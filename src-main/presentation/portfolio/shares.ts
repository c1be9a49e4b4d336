/** The lead portfolio by holding and by group. */
import type { EstimateResult, PortfolioResult } from '../../analysis/contract';
import { counted } from '../../shared/wording';
import { isHeld, leadPortfolio, portfolioOf, rankedAssets } from './arithmetic';

/** A part of the lead portfolio, and of today's holdings where they are known. */
export interface Share {
  label: string;
  weight: number;
  today?: number;
  /** Whether it only sums what is not listed. */
  isRest?: boolean;
}

function shareOf(result: EstimateResult, label: string, members: number[]): Share {
  const total = ({ weights }: PortfolioResult): number => members.reduce((sum, i) => sum + weights[i], 0);
  const current = result.isReview ? undefined : portfolioOf(result, 'current');
  return { label, weight: total(leadPortfolio(result)), today: current && total(current) };
}

function cashShare(result: EstimateResult): Share[] {
  const { cash } = leadPortfolio(result);
  return isHeld(cash)
    ? [
        {
          label: 'Cash',
          weight: cash,
          today: result.isReview ? undefined : portfolioOf(result, 'current')?.cash,
        },
      ]
    : [];
}

/** At most `most` lines, which total 100%. */
export function largestHoldings(result: EstimateResult, most: number): Share[] {
  const { weights } = leadPortfolio(result);
  const held = rankedAssets(result).held.filter((i) => isHeld(weights[i]));
  const cash = cashShare(result);
  const room = most - cash.length;
  const named = held.length > room ? held.slice(0, room - 1) : held;
  const rest = held.slice(named.length);
  return [
    ...named.map((i) => shareOf(result, result.assets[i], [i])),
    ...(rest.length > 0 ? [{ ...shareOf(result, counted(rest.length, 'other'), rest), isRest: true }] : []),
    ...cash,
  ];
}

/** The groups that have an asset in use and then, as `isRest`, the assets that are in none. */
export function membersOfGroups(
  assets: string[],
  groups: { name: string; assets: string[] }[],
): { name: string; members: number[]; isRest?: boolean }[] {
  const positions = new Map(assets.map((asset, i) => [asset, i]));
  const found = groups
    .map(({ name, assets: named }) => ({
      name,
      members: [...new Set(named)].flatMap((own) => positions.get(own) ?? []),
    }))
    .filter(({ members }) => members.length > 0);
  const grouped = new Set(found.flatMap(({ members }) => members));
  const rest = [...assets.keys()].filter((i) => !grouped.has(i));
  return found.length > 0 ? [...found, { name: 'In no group', members: rest, isRest: true }] : [];
}

/** Largest first. Groups may overlap, so they need not total 100%. */
export function groupShares(result: EstimateResult, groups: { name: string; assets: string[] }[]): Share[] {
  return membersOfGroups(result.assets, groups)
    .map(({ name, members, isRest }) => ({ ...shareOf(result, name, members), isRest }))
    .filter(({ weight, isRest }) => !isRest || isHeld(weight))
    .sort(
      (a, b) =>
        Number(a.isRest ?? false) - Number(b.isRest ?? false) || Math.abs(b.weight) - Math.abs(a.weight),
    );
}
