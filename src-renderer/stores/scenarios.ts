import { defineStore } from 'pinia';
import { computed, shallowRef, watch } from 'vue';
import type { Scenario } from '@main/analysis/contract';
import {
  freeName,
  giveSameEstimate,
  haveSameFiles,
  PRESENT,
  scenarioOf,
  settingsFrom,
} from '@main/presentation/scenarios/scenario';
import { isSettled } from './job';
import { useProject } from './project';
import { useResults } from './results';
import { useShell } from './shell';

export const useScenarios = defineStore('scenarios', () => {
  const store = useProject();
  const results = useResults();
  const shell = useShell();
  const { data, weights } = results.jobs;

  const kept = computed(() => store.runs.scenarios ?? []);
  const names = computed(() => kept.value.map(({ name }) => name));
  const replace = (scenarios: Scenario[]): void => store.keepRun({ scenarios });

  /** Absent while the result is behind the settings, so that the two are never kept together. */
  const present = computed(() =>
    isSettled(data) && isSettled(weights) && data.value && results.estimate
      ? scenarioOf(PRESENT, store.inputs, data.value, results.estimate)
      : undefined,
  );

  /** The last one removed. Its files are let go with it, so it can come back only while they are the present ones. */
  const removed = shallowRef<Scenario>();
  watch(
    () => store.generation,
    () => (removed.value = undefined),
  );
  const restorable = computed(() =>
    removed.value &&
    haveSameFiles(removed.value.inputs, store.inputs) &&
    !names.value.includes(removed.value.name)
      ? removed.value
      : undefined,
  );

  function keep(name: string): void {
    if (present.value) replace([...kept.value, { ...present.value, name }]);
  }

  function applySettings(scenario: Scenario): void {
    store.edit((draft) => Object.assign(draft, settingsFrom(scenario, draft)));
    shell.tell(`The settings are now those of “${scenario.name}”. Undo takes that back.`);
  }

  /** A change of files cannot be undone, so the present is kept first. */
  function returnTo(scenario: Scenario): void {
    if (haveSameFiles(scenario.inputs, store.inputs)) return applySettings(scenario);
    const isKept = kept.value.some(({ inputs }) => giveSameEstimate(inputs, store.inputs));
    if (!isKept && !present.value)
      return shell.tell(
        'The present data have no result to keep, and would be lost. Mend the settings first.',
      );
    const name = freeName('Before returning', names.value);
    if (!isKept) keep(name);
    store.changeFiles({ sources: scenario.inputs.sources, settings: settingsFrom(scenario, store.settings) });
    shell.tell(
      `Returned to “${scenario.name}” and its data.${isKept ? '' : ` What you had is kept as “${name}”.`}`,
    );
  }

  return {
    kept,
    names,
    present,
    restorable,
    keep,
    applySettings,
    returnTo,
    rename: (scenario: Scenario, name: string) =>
      replace(kept.value.map((other) => (other === scenario ? { ...other, name } : other))),
    remove(scenario: Scenario) {
      removed.value = scenario;
      replace(kept.value.filter((other) => other !== scenario));
    },
    restore() {
      if (restorable.value) replace([...kept.value, restorable.value]);
      removed.value = undefined;
    },
  };
});
