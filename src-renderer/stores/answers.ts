import type { Failure, LayoutOptions, OptionRef } from '@main/analysis/contract';
import { applyRemedy, leaveOut } from '@main/shared/notes';
import type { Settings } from '@main/shared/settings/schema';

/** A change to the settings that the user can make in one click. */
export interface Answer {
  label: string;
  apply(draft: Settings): void;
}

/** Overrides one of the importer's guesses; `undefined` returns it to the importer. */
export function setReadOption({ data }: Settings, ref: OptionRef, value: string | number | undefined): void {
  const { scope, option } = ref;
  if ('column' in ref) {
    const others = Object.entries(data.currency.quotes).filter(([column]) => column !== ref.column);
    data.currency.quotes = Object.fromEntries(
      value === undefined ? others : [...others, [ref.column, String(value)]],
    );
    return;
  }
  const parts = { assets: data.read, riskFree: data.riskFree.read, rates: data.currency.read };
  Object.assign(parts[scope], { [option]: value });
  // These change which assets there are, or their names.
  if (scope === 'assets' && (option === 'table' || option === 'headingShift')) data.assets = undefined;
}

/** Corrects the layout of the table, whose assets and measures may then be others. */
export function setLayout({ data }: Settings, layout: LayoutOptions): void {
  Object.assign(data.read, layout, layout.columnRoles && { field: undefined });
  data.assets = undefined;
}

export function leavingOut(culprits: string[], selected: string[]): Answer {
  const remedy = leaveOut(culprits);
  return { label: remedy.label, apply: (draft) => applyRemedy(draft, remedy, selected) };
}

/** The choices of a failure's question, or the removal of the assets at fault. */
export function answersTo({ question, culprits, remaining }: Failure, selected?: string[]): Answer[] {
  if (question)
    return question.choices.map(({ value, label }) => ({
      label,
      apply: (draft) => setReadOption(draft, question, value),
    }));
  const assets = remaining ?? selected;
  return culprits && assets ? [leavingOut(culprits, assets)] : [];
}
