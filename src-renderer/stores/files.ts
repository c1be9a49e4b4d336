import type { Outcome } from '@main/analysis/contract';
import type { Opened, ReportFormat } from '@main/desktop/bridge';
import { LARGEST_FILE_BYTES, type AnalysisInputs, type FileRef } from '@main/shared/analysis-inputs';
import { startingSettings } from '@main/shared/settings/start';
import { defineStore } from 'pinia';
import { markRaw } from 'vue';
import { bridge } from '../bridge';
import { useTableLoader } from '../screens/assets/load-table';
import { createJob } from './job';
import { useProject } from './project';
import { withRates } from './rate-files';
import { useShell } from './shell';
import { useStart } from './start';
import { COULD_NOT_OPEN, useTrialReading } from './trial-reading';

/** Opening, saving and exporting. Nothing replaces the open project until the new files have been read. */
export const useFiles = defineStore('files', () => {
  const store = useProject();
  const shell = useShell();
  const start = useStart();
  const { jobs, readable, sorted, assuming } = useTrialReading();
  const exporting = createJob('exportReport');
  async function save(saveAs = false): Promise<boolean> {
    // Suggestions that arrived during the write would be missing from the file, and leave the project unsaved.
    await start.settled();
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
    jobs: markRaw({ ...jobs, exporting }),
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
