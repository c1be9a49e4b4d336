import { setTimeout } from 'node:timers/promises';
import { app, clipboard } from 'electron';
import type { AssetAttributes, SourceFile } from '../analysis/contract';
import { loadConstraints } from '../project/constraints-file';
import { readSourceFile } from '../project/disk';
import type { Basis } from '../shared/basis';
import { withComparisons } from '../shared/rules/comparisons';
import type { DocumentHost, Documents } from './documents';
import { openExample } from './example';
import type { ActionHandlers, JobHandlers } from './ipc';
import { printToPdf } from './pdf';

/** In milliseconds. The window draws the weights meanwhile, and a quick next change finds the workers free. */
const PAUSE_BEFORE_INTERVALS = 150;

export function jobHandlers({ session }: DocumentHost, documents: Documents): JobHandlers {
  const { analyses } = session;
  return {
    tryData: (basis, context) => analyses.summary(basis, context),
    readData: (basis, context) => analyses.summary(basis, context),
    dataPage: ({ basis, start, count }, context) => analyses.page(basis, start, count, context),
    assetFigures: (basis, context) => analyses.assetFigures(basis, context),
    assetColumns: (request, context) => analyses.assetColumns(request, context),
    weights: (basis, context) => analyses.weights(withComparisons(basis), context),
    estimate: async (basis, context) => {
      await setTimeout(PAUSE_BEFORE_INTERVALS);
      return analyses.estimate(withComparisons(basis), context);
    },
    frontier: (basis, context) => analyses.frontier(basis, context),
    turnoverCurve: ({ basis, rule }, context) => analyses.turnoverCurve(basis, rule, context),
    series: (basis, context) => analyses.series(basis, context),
    stress: async (basis, context) =>
      analyses.stress(basis, await analyses.weights(withComparisons(basis), context), context),
    runBacktest: (basis, context) => analyses.runBacktest(basis, context),
    summariseBacktest: ({ basis, run }, context) => analyses.summariseBacktest(run, basis, context),
    theory: ({ basis, explorer }, context) => analyses.theory(basis, explorer, context),
    study: (basis, context) => analyses.study(basis, context),
    previewReport: (project, context) => session.reportHtml(project, context),
    exportTrades: ({ basis, format }, context) =>
      documents.export('Trades', format, async () => {
        const contents = await session.tradeFile(withComparisons(basis), format, context);
        return typeof contents === 'string' ? `\uFEFF${contents}` : contents;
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
  const attributesOf = async (basis: Basis, file: SourceFile): Promise<AssetAttributes> =>
    session.analyses.attributes(basis, await session.files.add(file), {});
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
    async chooseAttributes(basis) {
      const [path] = await dialogs.chooseToOpen('attributes');
      return path ? attributesOf(basis, await readSourceFile(path)) : null;
    },
    async chooseConstraints(basis) {
      const [path] = await dialogs.chooseToOpen('constraints');
      return path ? loadConstraints(path, (file) => attributesOf(basis, file)) : null;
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
