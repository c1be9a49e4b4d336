import { app, clipboard } from 'electron';
import { setTimeout } from 'node:timers/promises';
import type { AssetAttributes, EstimateResult, SourceFile } from '../analysis/contract';
import type { JobContext } from '../analysis/runner';
import { loadConstraints } from '../project/constraints-file';
import { readSourceFile } from '../project/disk';
import type { AnalysisInputs } from '../shared/analysis-inputs';
import { withComparisons } from '../shared/rules/comparisons';
import type { DocumentHost, Documents } from './documents';
import { openExample } from './example';
import type { ActionHandlers, JobHandlers } from './ipc';
import { printToPdf } from './pdf';

/** In milliseconds. The window draws the weights meanwhile, and a quick next change finds the workers free. */
const PAUSE_BEFORE_INTERVALS = 150;

export function jobHandlers({ session }: DocumentHost, documents: Documents): JobHandlers {
  const { analyses } = session;
  const ofWeights =
    <Result>(
      job: (inputs: AnalysisInputs, estimate: EstimateResult, context: JobContext) => Promise<Result>,
    ) =>
    async (inputs: AnalysisInputs, context: JobContext): Promise<Result> =>
      job(inputs, await analyses.weights(withComparisons(inputs), context), context);
  return {
    tryData: (inputs, context) => analyses.summary(inputs, context),
    sortFiles: ({ sources }, context) => analyses.sortFiles(sources.files, context),
    readData: (inputs, context) => analyses.summary(inputs, context),
    dataPage: ({ inputs, start, count }, context) => analyses.page(inputs, start, count, context),
    assetFigures: (inputs, context) => analyses.assetFigures(inputs, context),
    assetColumns: (request, context) => analyses.assetColumns(request, context),
    suggest: (inputs, context) => analyses.suggest(inputs, context),
    riskLevels: (inputs, context) => analyses.riskLevels(inputs, context),
    weights: (inputs, context) => analyses.weights(withComparisons(inputs), context),
    estimate: async (inputs, context) => {
      await setTimeout(PAUSE_BEFORE_INTERVALS);
      return analyses.estimate(withComparisons(inputs), context);
    },
    frontier: (inputs, context) => analyses.frontier(inputs, context),
    turnoverCurve: ({ inputs, rule }, context) => analyses.turnoverCurve(inputs, rule, context),
    series: (inputs, context) => analyses.series(inputs, context),
    yearAhead: ofWeights(analyses.yearAhead),
    forecast: ofWeights(analyses.forecast),
    projection: ofWeights(analyses.projection),
    exposures: ofWeights(analyses.exposures),
    shocks: ofWeights(analyses.shocks),
    stress: ofWeights(analyses.stress),
    runBacktest: (inputs, context) => analyses.runBacktest(inputs, context),
    summariseBacktest: ({ inputs, run }, context) => analyses.summariseBacktest(run, inputs, context),
    theory: ({ inputs, explorer }, context) => analyses.theory(inputs, explorer, context),
    study: (inputs, context) => analyses.study(inputs, context),
    previewReport: (project, context) => session.reportHtml(project, context),
    exportTrades: ({ inputs, ...kind }, context) =>
      documents.export(kind.isBare ? 'Orders' : 'Trades', kind.format, async () => {
        const contents = await session.tradeFile(withComparisons(inputs), kind, context);
        // The mark is for spreadsheets, and would spoil the first heading for a broker's system.
        return typeof contents === 'string' && !kind.isBare ? `\uFEFF${contents}` : contents;
      }),
    exportReport: ({ project, format }, context) =>
      documents.export(project.settings.report.title, format, async () => {
        if (format === 'xlsx') return session.reportWorkbook(project, context);
        const html = await session.reportHtml(project, context);
        return format === 'pdf' ? printToPdf(html, project.settings.report) : html;
      }),
  };
}

/** `requested` holds the paths that the system has asked us to open. */
export function actionHandlers(
  { window, session, dialogs, preferences }: DocumentHost,
  documents: Documents,
  requested: string[],
): ActionHandlers {
  const attributesOf = async (inputs: AnalysisInputs, file: SourceFile): Promise<AssetAttributes> =>
    session.analyses.attributes(inputs, await session.files.add(file), {});
  return {
    start: () => ({
      version: app.getVersion(),
      electron: process.versions.electron,
      recent: preferences.values.recent,
      canRecover: documents.recovery.isAvailable,
    }),
    async chooseFiles(purpose) {
      const paths = await dialogs.chooseToOpen(purpose);
      return paths.length > 0 ? documents.openPaths(paths, { remember: purpose === 'open' }) : null;
    },
    addFiles: (files) => documents.openFiles(files),
    openClipboard: () => documents.openClipboard(),
    openExample: () => openExample(session),
    openRecent: (path) => documents.openRecent(path),
    openRequested: () => (requested.length > 0 ? documents.openPaths(requested.splice(0)) : null),
    recover: (accept) => {
      if (accept) return documents.recover();
      documents.recovery.discard();
      return null;
    },
    async chooseAssetTable() {
      const [path] = await dialogs.chooseToOpen('assetTable');
      return path ? readSourceFile(path) : null;
    },
    async chooseAttributes(inputs) {
      const [path] = await dialogs.chooseToOpen('attributes');
      return path ? attributesOf(inputs, await readSourceFile(path)) : null;
    },
    async chooseConstraints(inputs) {
      const [path] = await dialogs.chooseToOpen('constraints');
      return path ? loadConstraints(path, (file) => attributesOf(inputs, file)) : null;
    },
    trackProject(state) {
      documents.track(state);
      return null;
    },
    saveProject: (request) => documents.save(request),
    askAboutUnsaved: (name) => dialogs.askAboutUnsaved(name),
    closeWindow() {
      documents.unsaved = false;
      setImmediate(() => window.close());
      return null;
    },
    // The byte-order mark makes Excel read a CSV file as UTF-8.
    exportFile: ({ name, format, contents }) =>
      documents.export(name, format, async () =>
        format === 'csv' && typeof contents === 'string' ? `\uFEFF${contents}` : contents,
      ),
    async copyText(text) {
      await clipboard.writeText(text);
      return null;
    },
  };
}
