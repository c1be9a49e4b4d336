import { defineStore } from 'pinia';
import { computed, markRaw, watch } from 'vue';
import { bookOf } from '@main/shared/holdings/book';
import { tradesTo, unpricedOrders } from '@main/presentation/trades/trade-list';
import { keyOf } from '@main/shared/settings/keys';
import { createJob, isSettled, keepCurrent } from './job';
import { useProject } from './project';
import { useResults } from './results';
import { useShell } from './shell';

/** The trades from the holdings to the estimate. */
export const useTrades = defineStore('trades', () => {
  const store = useProject();
  const shell = useShell();
  const results = useResults();
  const jobs = { curve: createJob('turnoverCurve'), exporting: createJob('exportTrades') };
  watch(
    () => store.generation,
    () => jobs.curve.reset(),
    { flush: 'sync' },
  );

  const assets = computed(() => results.jobs.data.value?.assets ?? []);
  const problem = computed(() => {
    const book = bookOf(store.settings.holdings, assets.value);
    return 'problem' in book ? book.problem : undefined;
  });
  const list = computed(() => results.estimate && tradesTo(results.estimate, store.settings.holdings));
  /** A yardstick ignores the limit, and so has no curve. */
  const hasCurve = computed(() =>
    results.estimate?.portfolios.some(({ rule, solver }) => rule === list.value?.rule && solver !== 'none'),
  );

  const unpriced = computed(() => (list.value ? unpricedOrders(list.value) : []));

  // The curve spans every limit, so a click on it does not trace it again.
  function curveKey(): string | undefined {
    if (
      !shell.shows('turnoverCurve') ||
      store.awaitedSuggestion ||
      !hasCurve.value ||
      !isSettled(results.jobs.weights)
    )
      return undefined;
    const settings = {
      ...store.settings,
      constraints: { ...store.settings.constraints, maxTurnover: undefined },
    };
    return `${store.generation} ${list.value?.rule} ${keyOf('frontier', { ...store.inputs, settings })}`;
  }
  keepCurrent(jobs.curve, curveKey, () => ({ inputs: store.inputs, rule: list.value?.rule ?? '' }));

  async function exportAs(format: 'csv' | 'xlsx', isBare = false): Promise<void> {
    const outcome = await jobs.exporting.run({ inputs: store.inputs, format, isBare });
    const name =
      outcome && (await shell.attempt('The trades could not be exported', Promise.resolve(outcome)));
    if (name) shell.tell(`Exported ${name}.`);
  }

  return { jobs: markRaw(jobs), assets, problem, list, unpriced, hasCurve, exportAs };
});
