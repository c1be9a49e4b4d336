import { counted, percentText } from '../../shared/wording';

/** The limits that no convex program can state. At least one of the two is present. */
export interface SearchRequest {
  maxHoldings?: number;
  /** The least size of a weight that is not zero, long or short. */
  minPosition?: number;
  /** In seconds. */
  timeLimit?: number;
}

/** What a search came to. It is plain data, so that another worker can take it up without searching. */
export interface SearchOutcome {
  /** For each asset, its `Status`. */
  choice: number[];
  proved: boolean;
  /** The most by which the objective can miss its best, as a share of itself; null if no bound is known. */
  gap: number | null;
  isExhausted?: boolean;
}

export function requestOf(
  { maxHoldings, minPosition }: Omit<SearchRequest, 'timeLimit'>,
  timeLimit?: number,
): SearchRequest | undefined {
  return maxHoldings === undefined && !minPosition ? undefined : { maxHoldings, minPosition, timeLimit };
}

export const capLabel = (most: number): string => `At most ${counted(most, 'holding')}`;
export const positionLabel = (least: number): string => `Each position at least ${percentText(least, 4)}`;

export function requestLabels({ maxHoldings, minPosition }: SearchRequest): string[] {
  return [
    ...(maxHoldings === undefined ? [] : [capLabel(maxHoldings)]),
    ...(minPosition ? [positionLabel(minPosition)] : []),
  ];
}
