import { defineStore } from 'pinia';
import { computed, markRaw, shallowRef, watch } from 'vue';
import type { EstimateResult } from '@main/analysis/contract';
import { canonical, intervalsKey, keyOf } from '@main/shared/settings/keys';
import { currentRuns } from '@main/presentation/current-runs';
import type { ExplorerSettings } from '@main/shared/settings/schema';
import type { Shown } from '@main/shared/screens';
import { createJob, isSettled, keepCurrent } from './job';
import { useProject } from './project';
import { useShell } from './shell';

export type RiskPart = 'forecast' | 'projection' | 'exposures' | 'shocks' | 'stress';

/** Results that follow the settings as they change, and the two long runs that wait to be started. */
export const useResults = defineStore('results', () => {
  const store = useProject();
  const shell = useShell();
  const explorer = shallowRef<ExplorerSettings>({ law: 't6', targetIndex: 0.5, trim: 0.01 });

  const jobs = {
    data: createJob('readData'),
    assetFigures: createJob('assetFigures'),
    assetColumns: createJob('assetColumns'),
    weights: createJob('weights'),
    intervals: createJob('estimate'),
    frontier: createJob('frontier'),
    series: createJob('series'),
    yearAhead: createJob('yearAhead'),
    forecast: createJob('forecast'),
    projection: createJob('projection'),
    exposures: createJob('exposures'),
    shocks: createJob('shocks'),
    stress: createJob('stress'),
    backtestRun: createJob('runBacktest', (backtest) => store.keepRun({ backtest })),
    backtest: createJob('summariseBacktest'),
    theory: createJob('theory'),
    study: createJob('study', (study) => store.keepRun({ study })),
    report: createJob('previewReport'),
  };
  watch(
    () => store.generation,
    () => Object.values(jobs).forEach((job) => job.reset()),
    { flush: 'sync' },
  );

  // Runs are told apart by identity, since they are too large to put in a key.
  const runIds = new WeakMap<object, number>();
  let runCount = 0;
  const idOf = (run?: object): number =>
    run ? (runIds.get(run) ?? (runIds.set(run, ++runCount), runCount)) : 0;
  const when = (result: Shown | 'always', key: () => string | undefined) => (): string | undefined => {
    const current =
      result === 'always' || (shell.shows(result) && !store.awaitedSuggestion) ? key() : undefined;
    return current && `${store.generation} ${current}`;
  };
  const withData = (key: () => string | undefined) => (): string | undefined =>
    store.hasData ? key() : undefined;
  const inputs = (): typeof store.inputs => store.inputs;

  keepCurrent(
    jobs.data,
    when(
      'always',
      withData(() => keyOf('data', store.inputs)),
    ),
    inputs,
  );
  const assetsKey = (): string =>
    keyOf('data', store.inputs) +
    canonical([
      store.settings.expectations,
      store.settings.risk,
      store.settings.benchmark,
      store.settings.holdings.riskPrice,
    ]);
  keepCurrent(jobs.assetFigures, when('assetFigures', withData(assetsKey)), inputs);
  keepCurrent(
    jobs.weights,
    when(
      'weights',
      withData(() => keyOf('weights', store.inputs)),
    ),
    inputs,
  );

  // The weights are drawn at once, and the intervals follow them.
  const estimateKey = computed(() => keyOf('estimate', store.inputs));
  const weighed = computed(() => isSettled(jobs.weights));
  watch(estimateKey, () => jobs.intervals.reset(), { flush: 'sync' });
  keepCurrent(
    jobs.intervals,
    when('intervals', () => (weighed.value ? estimateKey.value : undefined)),
    inputs,
  );
  const keyOfIntervals = computed(() => intervalsKey(store.inputs));
  const provisional = computed(() => jobs.intervals.progress?.provisional);
  // Until new weights arrive the old ones keep their intervals, which spares a redraw and a flicker. Where the change
  // cannot affect the intervals, they stay until the whole estimate is back.
  const latest = computed<{ result?: EstimateResult; key?: string }>((shown) => {
    const { weights, intervals } = jobs;
    const [result, key] = [intervals.value ?? provisional.value, keyOfIntervals.value];
    if (result) return { result, key };
    const isKept = shown?.key === key && shell.shows('intervals') && !weights.failure && !intervals.failure;
    return weights.value && shown?.result && (weights.busy || isKept) ? shown : { result: weights.value };
  });
  const estimate = computed(() => latest.value.result);

  // The frontier costs many fits, so it waits until it is scrolled to and the portfolio itself is done.
  const frontierInView = shallowRef(false);
  const frontierWanted = (): string | undefined =>
    frontierInView.value && weighed.value ? keyOf('frontier', store.inputs) : undefined;
  keepCurrent(jobs.frontier, when('frontier', frontierWanted), inputs);
  watch(
    () => keyOf('frontier', store.inputs),
    () => jobs.frontier.busy && jobs.frontier.reset(),
    { flush: 'sync' },
  );

  keepCurrent(
    jobs.series,
    when('series', () =>
      isSettled(jobs.data) && store.hasHistory ? keyOf('data', store.inputs) : undefined,
    ),
    inputs,
  );

  // Each part of the Risk screen is computed only while it is the one shown.
  const riskPart = shallowRef<RiskPart>('forecast');
  const aheadKey = (part: RiskPart | 'yearAhead'): string | undefined => {
    const { ahead, stress, holdings, portfolio, register } = store.settings;
    const { horizons, factorFile, factors, shocks, ...plan } = ahead;
    const drawn = [portfolio.seed, holdings.total, holdings.currency];
    const read = {
      yearAhead: drawn,
      forecast: [drawn, horizons],
      projection: [drawn, plan],
      exposures: [factorFile, factors, register.aliases],
      shocks: [drawn, factorFile, shocks, register.aliases],
      stress,
    };
    return weighed.value ? keyOf('weights', store.inputs) + canonical(read[part]) : undefined;
  };
  keepCurrent(
    jobs.yearAhead,
    when('yearAhead', () => aheadKey('yearAhead')),
    inputs,
  );
  for (const part of ['forecast', 'projection', 'exposures', 'shocks', 'stress'] as const)
    keepCurrent<RiskPart>(
      jobs[part],
      when('risk', () => (riskPart.value === part ? aheadKey(part) : undefined)),
      inputs,
    );

  const comparison = (): string | undefined =>
    store.runs.backtest && idOf(store.runs.backtest) + keyOf('comparison', store.inputs);
  keepCurrent(jobs.backtest, when('backtest', comparison), () => ({
    inputs: store.inputs,
    run: store.runs.backtest as NonNullable<typeof store.runs.backtest>,
  }));

  const theoryKey = (): string =>
    canonical(explorer.value) + (explorer.value.law === 'fitted' ? keyOf('estimate', store.inputs) : '');
  keepCurrent(jobs.theory, when('theory', theoryKey), () => ({
    inputs: store.inputs,
    explorer: explorer.value,
  }));

  const reportKey = (): string =>
    canonical([store.inputs, idOf(store.runs.backtest), idOf(store.runs.study), idOf(store.runs.scenarios)]);
  keepCurrent(jobs.report, when('report', withData(reportKey)), () => store.project);

  const upToDate = computed(() => currentRuns(store.project));

  return {
    jobs: markRaw(jobs),
    estimate,
    explorer,
    frontierInView,
    riskPart,
    backtestIsCurrent: computed(() => upToDate.value.backtest !== undefined),
    studyIsCurrent: computed(() => upToDate.value.study !== undefined),
  };
});
