import { defineStore } from 'pinia';
import { computed, ref, shallowRef } from 'vue';
import type { Project, Runs } from '@main/analysis/contract';
import type { AnalysisInputs } from '@main/shared/analysis-inputs';
import { hasAssets, hasHistory } from '@main/shared/history';
import { applyChange, type SettingsChange } from '@main/shared/notes';
import { withoutEmptyLines } from '@main/shared/settings/empty-limits';
import { canonical } from '@main/shared/settings/keys';
import { defaultSettings, settingsSchema, type Settings } from '@main/shared/settings/schema';
import { markChanged, suggestionKey } from '@main/shared/settings/start';

const UNDO_DEPTH = 200;

export interface Origin {
  name: string;
  path?: string;
  unsaved?: boolean;
  /** A saved project keeps what was suggested for it, until its inputs change. */
  isNew?: boolean;
}

/** The open project. Its parts are never changed in place, so each can be sent, compared or kept for undo as it is. */
export const useProject = defineStore('project', () => {
  const inputs = shallowRef<AnalysisInputs>({ sources: { files: [] }, settings: defaultSettings() });
  const runs = shallowRef<Runs>({});
  const name = ref('Untitled');
  const path = ref<string>();
  /** Counts the projects opened, so that results of one are never shown, even as stale, for the next. */
  const generation = ref(0);
  const past = shallowRef<Settings[]>([]);
  const future = shallowRef<Settings[]>([]);
  const saved = shallowRef<{ inputs: string; runs: Runs } | undefined>({
    inputs: canonical(inputs.value),
    runs: runs.value,
  });

  const settings = computed(() => inputs.value.settings);
  const project = computed<Project>(() => ({ ...inputs.value, runs: runs.value }));
  const hasData = computed(() => hasAssets(inputs.value));
  const unsaved = computed(
    () => saved.value?.runs !== runs.value || saved.value.inputs !== canonical(inputs.value),
  );

  const suggestedFor = ref<string>();
  const awaitedSuggestion = computed(() => {
    const key = suggestionKey(inputs.value);
    return key === suggestedFor.value ? undefined : key;
  });

  function changed(change: (draft: Settings) => void): Settings {
    const draft = structuredClone(settings.value);
    change(draft);
    markChanged(settings.value, draft);
    return settingsSchema.parse(draft);
  }

  function edit(change: (draft: Settings) => void): void {
    const next = changed(change);
    if (canonical(next) === canonical(settings.value)) return;
    past.value = [...past.value.slice(1 - UNDO_DEPTH), settings.value];
    future.value = [];
    inputs.value = { ...inputs.value, settings: next };
  }

  /** Tidying is no step of the user's own, so it is not kept for undo. */
  function tidy(change: (draft: Settings) => void): void {
    const next = changed(change);
    if (canonical(next) !== canonical(settings.value)) inputs.value = { ...inputs.value, settings: next };
  }

  /** What the app suggests is no step of the user's own either, and nothing to save. */
  function adopt(suggested: SettingsChange): void {
    const [draft, wasSaved] = [structuredClone(settings.value), !unsaved.value];
    applyChange(draft, suggested);
    inputs.value = { ...inputs.value, settings: settingsSchema.parse(draft) };
    suggestedFor.value = suggestionKey(inputs.value);
    if (wasSaved) saved.value = { inputs: canonical(inputs.value), runs: runs.value };
  }

  function travel(from: typeof past, to: typeof past): void {
    const target = from.value.at(-1);
    if (!target) return;
    to.value = [...to.value, settings.value];
    from.value = from.value.slice(0, -1);
    inputs.value = { ...inputs.value, settings: target };
  }

  /** Earlier settings may not suit the new files, so they cannot be returned to. */
  function changeFiles(next: AnalysisInputs): void {
    inputs.value = next;
    past.value = future.value = [];
  }

  function load(opened: Project, origin: Origin): void {
    changeFiles({ sources: opened.sources, settings: opened.settings });
    suggestedFor.value = origin.isNew ? undefined : suggestionKey(inputs.value);
    runs.value = opened.runs;
    generation.value++;
    markSaved(opened, origin);
  }

  function markSaved(written: Project, origin: Origin): void {
    name.value = origin.name;
    path.value = origin.path;
    saved.value = origin.unsaved
      ? undefined
      : { inputs: canonical({ sources: written.sources, settings: written.settings }), runs: written.runs };
  }

  return {
    inputs,
    runs,
    name,
    path,
    generation,
    settings,
    project,
    hasData,
    hasHistory: computed(() => hasHistory(inputs.value)),
    unsaved,
    /** A new list at each step of the user's own, and not when the app tidies or suggests. */
    steps: computed(() => past.value),
    canUndo: computed(() => past.value.length > 0),
    canRedo: computed(() => future.value.length > 0),
    changed,
    edit,
    tidy,
    dropEmptyLimits: () => tidy((draft) => (draft.constraints = withoutEmptyLines(draft.constraints))),
    awaitedSuggestion,
    adopt,
    undo: () => travel(past, future),
    redo: () => travel(future, past),
    keepRun: (run: Runs) => void (runs.value = { ...runs.value, ...run }),
    changeFiles,
    load,
    markSaved,
  };
});
