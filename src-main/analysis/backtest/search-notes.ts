import type { Note } from '../../data/contract';
import { requestLabels } from '../../engine/search/request';
import { information } from '../../shared/notes';
import type { Settings } from '../../shared/settings/schema';
import { listed } from '../../shared/wording';

export function searchNotes({ constraints, portfolio }: Settings): Note[] {
  const limits = requestLabels(constraints).map((label) => `“${label}”`);
  if (limits.length === 0) return [];
  const timed =
    portfolio.timeLimit === undefined
      ? ''
      : ' The time limit can shorten each of those searches, but never lengthens one.';
  return [
    information(
      'brief-search',
      `Under ${listed(limits)}, the optimised rules choose their holdings afresh in each window, by a brief search whose answer may not be the best.${timed}`,
    ),
  ];
}
