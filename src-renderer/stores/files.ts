import { defineStore } from 'pinia';
import { markRaw, shallowRef } from 'vue';
import type { Outcome, SortedFiles, SourceFile } from '@main/analysis/contract';
import { LARGEST_FILE_BYTES, type AnalysisInputs, type FileRef } from '@main/shared/analysis-inputs';
import type { Opened, ReportFormat } from '@main/desktop/bridge';
import { changingUniverseOffer } from '@main/presentation/backtest/universe';
import { mergedDetails } from '@main/shared/register/entries';
import { startingSettings } from '@main/shared/settings/start';
import { hasHistory } from '@main/shared/history';
import { useTableLoader, type Attempt } from '../screens/assets/load-table';
import { listed } from '@main/shared/wording';
import { bridge } from '../bridge';
import { answersTo, type Answer } from './answers';
import { assumptionsRequest, withAssumptions } from './open-assumptions';
import { createJob } from './job';
import { useProject } from './project';
import { AS_ASSETS, BASE_ANSWERS, withRates } from './rate-files';
import { useShell } from './shell';
import { useStart } from './start';

const COULD_NOT_OPEN = 'The file could not be opened';
/** Assets that share no period give no estimate, but can still be backtested. */
const KEEP_ALL: Answer = {
  label: 'Keep them all, for a backtest with a changing universe',
  apply: ({ backtest }) => (backtest.universe = 'changing'),
};

/** Opening, saving and exporting. Nothing replaces the open project until the new files have been read. */
export const useFiles = defineStore('files', () => {
  const store = useProject();
  const shell = useShell();
  const start = useStart();
  const trial = createJob('tryData');
  const sorting = createJob('sortFiles');
  const exporting = createJob('exportReport');
  /** What the importer needs to know before it can go on. */
  const asking = shallowRef<{
    message: string;
    answers: Answer[];
    canReview: boolean;
    choose(answer?: Answer | 'review'): void;
  }>();

  async function ask(
    message: string,
    answers: Answer[],
    canReview = false,
  ): Promise<Answer | 'review' | undefined> {
    const answer = await new Promise<Answer | 'review' | undefined>(
      (choose) => (asking.value = { message, answers, canReview, choose }),
    );
    asking.value = undefined;
    return answer;
  }

  /** The candidate with the user's answers to any questions, or undefined if it cannot be read. Files of rates may be among those just `chosen`. */
  async function readable(
    candidate: AnalysisInputs,
    chosen: FileRef[] = [],
  ): Promise<AnalysisInputs | undefined> {
    const outcome = await trial.run(candidate);
    if (!outcome) return undefined;
    const { rateFiles = [] } = (outcome.ok ? outcome.value.reading : outcome.failure.partial) ?? {};
    const rates = chosen.filter(({ name }) => rateFiles.includes(name));
    if (rates.length > 0) return withRatesApart(candidate, rates);
    if (outcome.ok) {
      const { register } = candidate.settings;
      const details = mergedDetails(register.details, outcome.value.reading.details);
      return { ...candidate, settings: { ...candidate.settings, register: { ...register, details } } };
    }
    const { message, partial, code } = outcome.failure;
    const canReview = partial?.outline !== undefined;
    const canChange =
      code === 'empty-window' && changingUniverseOffer(partial?.coverage ?? [], candidate.settings);
    const answers = [...answersTo(outcome.failure), ...(canChange ? [KEEP_ALL] : [])];
    if (answers.length === 0 && !canReview) return shell.attempt(COULD_NOT_OPEN, Promise.resolve(outcome));
    const answer = await ask(message, answers, canReview);
    if (!answer) return undefined;
    if (answer === 'review') return candidate;
    const settings = structuredClone(candidate.settings);
    answer.apply(settings);
    return answer === KEEP_ALL ? { ...candidate, settings } : readable({ ...candidate, settings }, chosen);
  }

  /** Newer rates alone leave the project's prices in place. */
  async function withRatesApart(
    candidate: AnalysisInputs,
    rates: FileRef[],
  ): Promise<AnalysisInputs | undefined> {
    const settings = structuredClone(candidate.settings);
    const isOn = settings.data.currency.base !== undefined;
    const others = candidate.sources.files.filter((file) => !rates.includes(file));
    if (others.length === 0 && !isOn) return readable(candidate);
    if (!isOn) {
      const names = listed(
        rates.map(({ name }) => name),
        3,
      );
      const answer = await ask(
        `There are exchange rates in ${names}. Which currency is yours?`,
        BASE_ANSWERS,
      );
      if (!answer || answer === 'review') return undefined;
      if (answer === AS_ASSETS) return readable(candidate);
      answer.apply(settings);
    }
    const files = others.length > 0 ? others : store.inputs.sources.files;
    return readable({ sources: withRates({ ...candidate.sources, files }, rates), settings });
  }

  /** A matrix could pass for undated returns, so only a dated history is taken without a look for one. */
  async function sorted(files: FileRef[]): Promise<SortedFiles> {
    const candidate = { sources: { files }, settings: startingSettings() };
    const tried = await trial.run(candidate);
    const isHistory =
      tried?.ok && tried.value.dated && !tried.value.reading.notes.some(({ id }) => id.startsWith('names-'));
    const outcome = isHistory ? undefined : await sorting.run(candidate);
    return outcome?.ok ? outcome.value : { assumptions: [], others: files };
  }

  async function assuming(
    inputs: AnalysisInputs,
    files: SourceFile[],
  ): Promise<{ inputs: AnalysisInputs; attempt: Attempt } | undefined> {
    const data = hasHistory(inputs) ? await trial.run(inputs) : undefined;
    if (data && !data.ok) return shell.attempt(COULD_NOT_OPEN, Promise.resolve(data));
    const read = await useTableLoader().readApart(assumptionsRequest(files, inputs.settings, data?.value));
    return (
      read && {
        inputs: { ...inputs, settings: withAssumptions(inputs.settings, read.attempt.request, read.table) },
        attempt: read.attempt,
      }
    );
  }

  async function save(saveAs = false): Promise<boolean> {
    store.dropEmptyLimits();
    const { project, name, path } = store;
    const saved = await shell.attempt(
      'The project could not be saved',
      bridge.saveProject({ project, name, path: saveAs ? undefined : path }),
    );
    if (!saved) return false;
    store.markSaved(project, saved);
    shell.tell(`Saved ${saved.name}.`);
    return true;
  }

  async function mayLeaveProject(): Promise<boolean> {
    if (!store.unsaved) return true;
    const answer = await shell.attempt('The question could not be asked', bridge.askAboutUnsaved(store.name));
    return answer === 'discard' || (answer === 'save' && (await save()));
  }

  async function open(call: Promise<Outcome<Opened | null>>): Promise<void> {
    const opened = await shell.attempt(COULD_NOT_OPEN, call);
    if (!opened) return;
    if (opened.kind === 'project') {
      if (!(await mayLeaveProject())) return;
      store.load(opened.project, opened);
      shell.screen = store.hasData ? 'portfolio' : 'lab';
      return;
    }
    const { assumptions, others: dataFiles } = await sorted(opened.files);
    const fresh = { sources: { files: dataFiles }, settings: startingSettings() };
    const history = dataFiles.length > 0 ? await readable(fresh, dataFiles) : fresh;
    const assumed = history && assumptions.length > 0 ? await assuming(history, assumptions) : undefined;
    const inputs = assumptions.length > 0 ? assumed?.inputs : history;
    if (!inputs || !(await mayLeaveProject())) return;
    const [first, ...others] = opened.files.map(({ name }) => name.replace(/(\.\w{2,4})+$/, ''));
    store.load(
      { ...inputs, runs: {} },
      { name: others.length > 0 ? `${first} and ${others.length} more` : first, isNew: true },
    );
    shell.screen =
      inputs.settings.backtest.universe === 'changing' ? 'backtest' : assumed ? 'assets' : 'data';
    if (assumed) useTableLoader().last = assumed.attempt;
  }

  async function openDropped(dropped: File[]): Promise<void> {
    const refuse = (message: string): void =>
      void (shell.alert = { title: COULD_NOT_OPEN, failure: { kind: 'input', message } });
    // Refused before its bytes are read.
    const huge = dropped.find(({ size }) => size > LARGEST_FILE_BYTES);
    if (huge)
      return refuse(
        `${huge.name} is larger than the limit of ${LARGEST_FILE_BYTES / 2 ** 20} MB. Save only the assets and dates that you need.`,
      );
    const read = async (file: File): Promise<{ name: string; bytes: Uint8Array }> => ({
      name: file.name,
      bytes: new Uint8Array(await file.arrayBuffer()),
    });
    const files = await Promise.all(dropped.map(read)).catch(() => undefined);
    if (!files)
      return refuse('What was dropped cannot be read. If it is a folder, drop the files inside it.');
    await open(bridge.addFiles(files));
  }

  /** Swaps some of the project's files, and keeps its settings. */
  async function changeFiles(
    purpose: 'data' | 'riskFree' | 'rates' | 'factors',
    change: (files: FileRef[]) => AnalysisInputs,
  ): Promise<boolean> {
    const opened = await shell.attempt(COULD_NOT_OPEN, bridge.chooseFiles(purpose));
    if (opened?.kind === 'project')
      shell.alert = {
        title: COULD_NOT_OPEN,
        failure: {
          kind: 'input',
          message: 'That is a project, and a data file is needed here. Use Open for a project.',
        },
      };
    const inputs =
      opened?.kind === 'files'
        ? await readable(change(opened.files), purpose === 'data' ? opened.files : [])
        : undefined;
    if (inputs) store.changeFiles(inputs);
    return inputs !== undefined;
  }

  async function refresh(): Promise<void> {
    if (!store.hasData) return open(bridge.chooseFiles('open'));
    if (
      !(await changeFiles('data', (files) => ({
        ...store.inputs,
        sources: { ...store.inputs.sources, files },
      })))
    )
      return;
    const { to } = store.settings.data;
    shell.tell(`The settings now apply to the new data.${to ? ` The dates still end at ${to}.` : ''}`);
  }

  async function exportReport(format: ReportFormat): Promise<void> {
    if (!store.hasData) return shell.tell('Open a file first: there is nothing to report yet.');
    await start.settled();
    const outcome = await exporting.run({ project: store.project, format });
    const name =
      outcome && (await shell.attempt('The report could not be exported', Promise.resolve(outcome)));
    if (name) shell.tell(`Exported ${name}.`);
  }

  async function exportFile(
    name: string,
    format: 'csv' | 'svg' | 'png' | 'json',
    contents: Uint8Array | string,
  ): Promise<void> {
    const written = await shell.attempt(
      'The file could not be exported',
      bridge.exportFile({ name, format, contents }),
    );
    if (written) shell.tell(`Exported ${written}.`);
  }

  return {
    jobs: markRaw({ trial, exporting }),
    asking,
    open,
    openDropped,
    refresh,
    save,
    mayLeaveProject,
    exportReport,
    exportFile,
    addFiles: () =>
      changeFiles('data', (added) => ({
        ...store.inputs,
        sources: { ...store.inputs.sources, files: [...store.inputs.sources.files, ...added] },
      })),
    addRates: () =>
      changeFiles('rates', (added) => ({ ...store.inputs, sources: withRates(store.inputs.sources, added) })),
    removeRates(file: FileRef): void {
      const { sources, settings } = store.inputs;
      store.changeFiles({
        sources: { ...sources, rates: sources.rates?.filter((own) => own !== file) },
        settings,
      });
    },
    chooseFactors: () =>
      changeFiles('factors', ([factorFile]) => ({
        sources: store.inputs.sources,
        settings: store.changed(({ ahead }) => Object.assign(ahead, { factorFile, factors: [] })),
      })),
    chooseRiskFree: () =>
      changeFiles('riskFree', ([riskFree]) => ({
        sources: { ...store.inputs.sources, riskFree },
        settings: store.changed(
          ({ data }) => (data.riskFree = { ...data.riskFree, source: 'file', read: {} }),
        ),
      })),
  };
});
