import type { Failure, OptionRef } from '@main/analysis/contract';
import type { Settings } from '@main/shared/settings/schema';

/** A change to the settings that the user can make in one click. */
export interface Answer {
  label: string;
  apply(draft: Settings): void;
}

/** Overrides one of the importer's guesses; `undefined` returns it to the importer. */
export function setReadOption(
  { data }: Settings,
  { scope, option }: OptionRef,
  value: string | number | undefined,
): void {
  Object.assign(scope === 'assets' ? data.read : data.riskFree.read, { [option]: value });
  // Another table has other columns.
  if (scope === 'assets' && option === 'table') data.assets = undefined;
}

export function leaveOut(culprits: string[], selected: string[]): Answer {
  return {
    label: `Leave out ${culprits.length > 2 ? `these ${culprits.length}` : culprits.join(' and ')}`,
    apply: ({ data }) => (data.assets = selected.filter((asset) => !culprits.includes(asset))),
  };
}

/** The choices of a failure's question, or the removal of the assets at fault. */
export function answersTo({ question, culprits, remaining }: Failure, selected?: string[]): Answer[] {
  if (question)
    return question.choices.map(({ value, label }) => ({
      label,
      apply: (draft) => setReadOption(draft, question, value),
    }));
  const assets = remaining ?? selected;
  return culprits && assets ? [leaveOut(culprits, assets)] : [];
}
