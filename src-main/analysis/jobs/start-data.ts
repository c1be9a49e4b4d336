/** The choices of a new analysis that decide which returns are read, and so come before all the others. */

import { CLOSING_TIMES } from '../../data/hazards/closing-times';
import { LONGER_HISTORY } from '../../data/history/notes';
import type { AnalysisInputs } from '../../shared/analysis-inputs';
import { RANK, warning } from '../../shared/notes';
import { keyOf } from '../../shared/settings/keys';
import type { Settings } from '../../shared/settings/schema';
import { clearSuggested, type Suggestible } from '../../shared/settings/start';
import type { DataSettings, Note } from '../contract';
import type { JobContext } from '../runner';
import { Latest, type JobHost } from './host';
import { read } from './read';

type DataChoices = Partial<Pick<DataSettings, 'frequency' | 'history'>>;

const noted = new Latest<string[]>();

export async function suggestData(
  host: JobHost,
  { sources, settings }: AnalysisInputs,
  context: JobContext,
): Promise<DataChoices> {
  const isOpen = (choice: Suggestible): boolean => settings.start.suggested.includes(choice);
  if (!isOpen('frequency') && !isOpen('history')) return {};
  const plain = { sources, settings: structuredClone(settings) };
  clearSuggested(plain.settings);
  const ids = await noted.get(host, keyOf('data', plain), async () =>
    (await read(host, plain, context)).reading.notes.map(({ id }) => id),
  );
  return {
    ...(isOpen('frequency') && { frequency: ids.includes(CLOSING_TIMES) ? 'weekly' : undefined }),
    ...(isOpen('history') && { history: ids.includes(LONGER_HISTORY) ? 'stress' : 'common' }),
  };
}

/** Weekly returns no longer show why they were chosen. */
export function startNotes({ start, data }: Settings): Note[] {
  if (!start.suggested.includes('frequency') || data.frequency !== 'weekly') return [];
  return [
    warning(
      'weekly-start',
      'The markets seem to close at different times, so daily returns would overrate their diversification. This analysis uses weekly returns.',
      {
        rank: RANK.minor,
        remedies: [{ label: 'Use daily returns', change: { data: { frequency: 'daily' } } }],
      },
    ),
  ];
}
