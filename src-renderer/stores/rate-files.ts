/** Files of exchange rates, which may come among those of prices. */
import type { FileRef, Sources } from '@main/shared/analysis-inputs';
import { USUAL_CURRENCIES } from '@main/shared/currencies';
import type { Answer } from './answers';

/** A browser numbers a second download of the same file. */
const stemOf = ({ name }: FileRef): string => name.replace(/(?: ?\(\d+\))?(?:\.\w{2,4})+$/, '').toLowerCase();

/** A newer copy replaces the one that the project had, and the other files stay. */
export function withRates(sources: Sources, added: FileRef[]): Sources {
  const isReplaced = (file: FileRef): boolean =>
    added.some((own) => stemOf(own) === stemOf(file) || own.checksum === file.checksum);
  return { ...sources, rates: [...(sources.rates ?? []).filter((file) => !isReplaced(file)), ...added] };
}

export const AS_ASSETS: Answer = { label: 'None: read the rates as assets', apply: () => {} };

export const BASE_ANSWERS: Answer[] = [
  ...USUAL_CURRENCIES.slice(0, 7).map((base): Answer => ({
    label: base,
    apply: ({ data }) => (data.currency.base = base),
  })),
  AS_ASSETS,
];
