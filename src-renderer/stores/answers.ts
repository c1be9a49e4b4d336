import type { OptionRef } from '@main/analysis/contract';
import type { Settings } from '@main/analysis/settings/schema';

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
