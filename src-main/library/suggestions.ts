import { InputError } from '../engine/input-error';
import { describeMandate } from '../presentation/settings/mandate';
import { hasAssets } from '../shared/history';
import { applyChange, information, type Note } from '../shared/notes';
import type { Job } from './job';

/** Lets the app choose whatever the caller has not, as the window does. Returns what there is to say of that. */
export async function applySuggestions({ session, project, context }: Job): Promise<Note[]> {
  const { settings } = project;
  if (!hasAssets(project))
    throw new InputError('A start can be suggested only for data of your own. Give files.');
  applyChange(settings, await session.analyses.suggest(project, context));
  const { assets } = (await session.analyses.read(project, context)).panel;
  const mandate = describeMandate(
    settings,
    assets.length,
    settings.portfolio.target === 'rate' ? settings.portfolio.targetRate : null,
  );
  return settings.start.reason ? [information('suggested', `${settings.start.reason} ${mandate}`)] : [];
}
