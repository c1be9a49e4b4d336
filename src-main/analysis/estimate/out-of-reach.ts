/** Rules that have their own means or risk have their own range, so a goal can be out of one's reach and not another's. */
import { InputError } from '../../engine/input-error';
import type { SearchedFit } from '../../engine/search/choose-holdings';
import { RANK, warning, type Note } from '../../shared/notes';
import { ruleLabel } from '../../shared/rules/rule-names';

type Outcome = { name: string } & (SearchedFit | { error: InputError });

export function withinReach(name: string, fit: () => SearchedFit): Outcome {
  try {
    return Object.assign(fit(), { name });
  } catch (error) {
    if (error instanceof InputError && error.code === 'target-out-of-range') return { name, error };
    throw error;
  }
}

/** Adds a note on each rule that is left out. It is an error if no rule that pursues the goal reaches it. */
export function reached(outcomes: Outcome[], notes: Note[]): (SearchedFit & { name: string })[] {
  const fits = outcomes.filter((own) => 'weights' in own);
  const missed = outcomes.filter((own) => 'error' in own);
  if (missed.length > 0 && !fits.some(({ optimum }) => optimum)) {
    const [{ name, error }] = missed;
    if (missed.every((own) => own.error.message === error.message)) throw error;
    throw new InputError(`No rule reaches the goal. ${ruleLabel(name)}: ${error.message}`, error.code);
  }
  for (const { name, error } of missed)
    notes.push(
      warning('rule-out-of-reach', `${ruleLabel(name)} is left out. ${error.message}`, {
        rank: RANK.decision,
      }),
    );
  return fits;
}
