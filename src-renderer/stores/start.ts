import { defineStore } from 'pinia';
import { markRaw, watch } from 'vue';
import { canonical, keyOf } from '@main/shared/settings/keys';
import { createJob, isSettled, keepCurrent } from './job';
import { useProject } from './project';
import { useResults } from './results';
import { useShell } from './shell';

/** What the app suggests for a new analysis, and the levels of risk that stand beside it. */
export const useStart = defineStore('start', () => {
  const store = useProject();
  const shell = useShell();
  const { weights } = useResults().jobs;
  const jobs = { suggesting: createJob('suggest'), levels: createJob('riskLevels') };

  let latest: Promise<void> = Promise.resolve();
  async function suggest(key: string): Promise<void> {
    const outcome = await jobs.suggesting.run(store.inputs);
    // A fault in the inputs stays to be told by the result that it prevents.
    if (outcome && key === store.awaitedSuggestion) store.adopt(outcome.ok ? outcome.value : {});
  }
  watch(
    () => store.awaitedSuggestion,
    (key) => key !== undefined && (latest = suggest(key)),
    { immediate: true },
  );

  async function settled(): Promise<void> {
    for (let awaited; awaited !== latest;) await (awaited = latest);
  }

  const hasLevels = (): boolean => {
    const { target, relative, review } = store.settings.portfolio;
    return target === 'volatility' && !relative && !review;
  };
  // The levels do not depend on which is chosen, and are most wanted when that one cannot be reached.
  function levelsKey(): string | undefined {
    if (!shell.shows('riskLevels') || !hasLevels() || store.awaitedSuggestion) return undefined;
    if (!isSettled(weights) && !weights.failure) return undefined;
    const portfolio = { ...store.settings.portfolio, targetVolatility: 1 };
    const inputs = { ...store.inputs, settings: { ...store.settings, portfolio } };
    return canonical([store.generation, portfolio.lead, keyOf('frontier', inputs)]);
  }
  keepCurrent(jobs.levels, levelsKey, () => store.inputs);
  watch(
    () => [store.generation, keyOf('data', store.inputs)].join(),
    () => jobs.levels.reset(),
    { flush: 'sync' },
  );

  return { jobs: markRaw(jobs), settled, hasLevels };
});
