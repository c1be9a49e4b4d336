import { defineStore } from 'pinia';
import { computed, shallowRef, watch } from 'vue';
import type { Note } from '@main/analysis/contract';
import { bringToBase, moneyIn } from '@main/shared/holdings/base-currency';
import { mergedDetails, setAlias } from '@main/shared/register/entries';
import { AssetRegister, type Match } from '@main/shared/register/register';
import { namesIn, settleNames, type NamesRead } from '@main/shared/register/settle';
import { IN_SETTINGS, isInexact, matchNotes } from '@main/shared/register/words';
import { referenceSeriesOf } from '@main/shared/settings/keys';
import { useProject } from './project';
import { useResults } from './results';
import { useShell } from './shell';

/** Keeps the names in the settings spelt as the data spell them, and the money in the base currency, as when a project or newer data are opened. */
export const useNames = defineStore('names', () => {
  const store = useProject();
  const shell = useShell();
  const { data } = useResults().jobs;

  // The last reading outlives a failure that got no further than the files.
  const reading = computed<NamesRead | undefined>(() =>
    data.failure?.partial?.coverage.length ? data.failure.partial : data.value?.reading,
  );
  const names = computed(() => namesIn(reading.value ?? { coverage: [] }));
  const register = computed(() => new AssetRegister(names.value.assets, store.settings.register));
  /** The names in the settings that are none of the assets. */
  const unmatched = shallowRef<Match[]>([]);
  /** On the names that were last respelt. */
  const notes = shallowRef<Note[]>([]);
  watch(
    () => store.generation,
    () => ([unmatched.value, notes.value] = [[], []]),
  );

  function settle(): void {
    if (data.busy || !reading.value) return;
    const { details = {}, referenceChoices } = reading.value;
    const before = store.settings;
    let matches: Match[] = [];
    let onMoney: Note[] = [];
    store.tidy((draft) => {
      draft.register.details = mergedDetails(details, draft.register.details);
      matches = settleNames(draft, names.value);
      if (!data.failure) onMoney = bringToBase(draft.holdings, moneyIn(data.value?.reading.currencies));
    });
    if (onMoney.length > 0) shell.tell(onMoney[0].text);
    // A failed import does not know the series of the risk-free file.
    const series =
      referenceChoices || data.failure?.code === 'unknown-benchmark' ? [] : referenceSeriesOf(before);
    unmatched.value = matches.filter(({ name, asset }) => asset === undefined && !series.includes(name));
    const respelt = matches.filter((match) => isInexact(match) && match.by !== 'alias');
    if (respelt.length === 0 || store.settings === before) return;
    notes.value = matchNotes(IN_SETTINGS, respelt);
    shell.tell('Some names were matched to the data’s spelling. The Assets screen lists them.');
  }
  // After the jobs have seen the change, so that a reading that is out of date is marked as busy.
  watch([() => store.settings, () => data.busy, reading], settle, { flush: 'post', immediate: true });

  /** An empty `asset` is none of them. */
  function choose(name: string, asset: string | undefined): void {
    store.edit((draft) => {
      setAlias(draft.register, name, asset);
      settleNames(draft, names.value);
    });
  }

  return { register, unmatched, notes, choose };
});
